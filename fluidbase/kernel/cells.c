/* Polynomials in cells. cells.py does the same in the same order of operations, so both give the same bits. */
#include "kernel.h"
#include <stdint.h>

#define TERMS 15
#define CHUNK 256
#define AT(view, i) (*(double *)((char *)(view).buf + (i) * (view).strides[0]))

/* As cells.py packs them. `side` is 1 for a liquid and -1 for a gas; `boundary` comes multiplied by it. */
typedef struct {
    double T_slope, T_offset, p_slope, p_offset, per_ideal_gas;
    double cold, hot, low, high, least, side, sure_from, slope, offset, usual_p;
} Figures;

typedef struct {
    Caller caller;
    Figures figures;
    Py_ssize_t rows, columns;
    double last_step;
    const int16_t *cell_at;
    const double *terms, *boundary;
} Table;

/* The terms of a state's cell; those of row 0, which are NaN, unless it is surely in range and in phase. */
static inline const double *locate(const Table *table, double T, double p) {
    const Figures *f = &table->figures;
    if (!(f->cold <= T && T <= f->hot && f->low <= p && p <= f->high)) return table->terms;
    double along = T * f->slope + f->offset;
    along = along > 0 ? along : 0;
    along = along < table->last_step ? along : table->last_step;
    if (!(f->side * p > table->boundary[(Py_ssize_t)along] || T >= f->sure_from)) return table->terms;
    Py_ssize_t x = T * f->T_slope + f->T_offset, y = sqrt(p) * f->p_slope + f->p_offset;
    return table->terms + TERMS * table->cell_at[x * table->columns + y];
}

/* Whether all of the fence's range lies on the lattice, so that `locate` need not check. */
static int is_on_lattice(const Figures *f, Py_ssize_t rows, Py_ssize_t columns) {
    return f->T_slope > 0 && f->cold * f->T_slope + f->T_offset >= 0 && f->hot * f->T_slope + f->T_offset < rows &&
           f->p_slope > 0 && sqrt(f->low) * f->p_slope + f->p_offset >= 0 &&
           sqrt(f->high) * f->p_slope + f->p_offset < columns;
}

static inline double quartic(const Figures *f, const double *t, double T, double p) {
    double x = T * f->T_slope + f->T_offset;
    double value = (t[0] * p + (t[1] * x + t[2])) * p + ((t[3] * x + t[4]) * x + t[5]);
    value = value * p + (((t[6] * x + t[7]) * x + t[8]) * x + t[9]);
    value = value * p + ((((t[10] * x + t[11]) * x + t[12]) * x + t[13]) * x + t[14]);
    return f->per_ideal_gas ? value * p / T : value;
}

static inline double if_sound(const Figures *f, double value) {
    return f->least < value && value < INFINITY ? value : NAN;
}

static PyObject *table_at(PyObject *self, PyObject *const *args, Py_ssize_t count, PyObject *names) {
    const Table *table = (Table *)self;
    double T, p;
    if (!names && read_state(&table->caller, args, count, table->figures.usual_p, &T, &p)) {
        double value = if_sound(&table->figures, quartic(&table->figures, locate(table, T, p), T, p));
        if (!isnan(value) || table->caller.otherwise == Py_None) return PyFloat_FromDouble(value);
    }
    return pass_on(&table->caller, args, count, names);
}

static int is_row_of_doubles(const Py_buffer *view, Py_ssize_t length) {
    return view->ndim == 1 && view->shape[0] == length && view->format[0] == 'd' && !view->format[1];
}

/* Replaces the NaN that it can in `values`, and counts them. */
static Py_ssize_t fill(const Table table, const Py_buffer T, const Py_buffer p, const Py_buffer values) {
    Py_ssize_t length = values.shape[0], filled = 0;
    /* In two short loops the processor overlaps more states than in one long one. */
    for (Py_ssize_t start = 0; start < length; start += CHUNK) {
        const double *terms[CHUNK];
        Py_ssize_t end = start + CHUNK < length ? start + CHUNK : length;
        for (Py_ssize_t i = start; i < end; i++)
            terms[i - start] = isnan(AT(values, i)) ? locate(&table, AT(T, i), AT(p, i)) : table.terms;
        for (Py_ssize_t i = start; i < end; i++) {
            if (terms[i - start] == table.terms) continue;
            AT(values, i) = if_sound(&table.figures, quartic(&table.figures, terms[i - start], AT(T, i), AT(p, i)));
            filled += !isnan(AT(values, i));
        }
    }
    return filled;
}

/* Writes all values, for states that are known to be within the fence. Off the lattice they are NaN. */
static Py_ssize_t write_all(const Table table, const Py_buffer T, const Py_buffer p, const Py_buffer values) {
    const Figures *f = &table.figures;
    Py_ssize_t length = values.shape[0];
    for (Py_ssize_t start = 0; start < length; start += CHUNK) {
        int16_t cells[CHUNK];
        Py_ssize_t end = start + CHUNK < length ? start + CHUNK : length;
        for (Py_ssize_t i = start; i < end; i++) {
            Py_ssize_t x = AT(T, i) * f->T_slope + f->T_offset, y = sqrt(AT(p, i)) * f->p_slope + f->p_offset;
            int is_on_it = (size_t)x < (size_t)table.rows && (size_t)y < (size_t)table.columns;
            cells[i - start] = is_on_it ? table.cell_at[x * table.columns + y] : 0;
        }
        for (Py_ssize_t i = start; i < end; i++)
            AT(values, i) = quartic(f, table.terms + TERMS * cells[i - start], AT(T, i), AT(p, i));
    }
    return length;
}

static PyObject *on_rows(PyObject *self, PyObject *const *args, Py_ssize_t count, int is_fenced) {
    Py_buffer views[3];
    PyObject *result = NULL;
    int held = 0;
    if (count != 3) return PyErr_Format(PyExc_TypeError, "it takes T, p and values");
    /* One pressure for all stands as a row without a stride. */
    double one_p = PyFloat_Check(args[1]) ? PyFloat_AsDouble(args[1]) : NAN;
    Py_ssize_t no_stride = 0;
    for (; held < 3; held++)
        if (held == 1 && PyFloat_Check(args[1])) {
            views[1] = views[0];
            views[1].obj = NULL, views[1].buf = &one_p, views[1].strides = &no_stride;
        } else if (PyObject_GetBuffer(args[held], &views[held], held == 2 ? PyBUF_RECORDS : PyBUF_RECORDS_RO) < 0) {
            goto done;
        }
    Py_ssize_t length = views[2].ndim == 1 ? views[2].shape[0] : -1, filled;
    if (!is_row_of_doubles(&views[0], length) || !is_row_of_doubles(&views[1], length) ||
        !is_row_of_doubles(&views[2], length)) {
        PyErr_SetString(PyExc_TypeError, "it takes three aligned 1-D arrays of float64, of one length");
        goto done;
    }
    Py_BEGIN_ALLOW_THREADS
    /* They get copies, which the compiler knows that `values` cannot change. */
    filled = (is_fenced ? fill : write_all)(*(Table *)self, views[0], views[1], views[2]);
    Py_END_ALLOW_THREADS
    result = PyLong_FromSsize_t(filled);
done:
    while (held--) PyBuffer_Release(&views[held]);
    return result;
}

static PyObject *table_fill(PyObject *self, PyObject *const *args, Py_ssize_t count) {
    return on_rows(self, args, count, 1);
}

static PyObject *table_write(PyObject *self, PyObject *const *args, Py_ssize_t count) {
    return on_rows(self, args, count, 0);
}

static PyObject *table_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    PyObject *figures, *cell_at, *terms, *boundary, *otherwise, *T_endings, *p_endings;
    Py_ssize_t columns;
    if (!PyArg_ParseTuple(arguments, "SSnSSOO!O!", &figures, &cell_at, &columns, &terms, &boundary, &otherwise,
                          &PyDict_Type, &T_endings, &PyDict_Type, &p_endings))
        return NULL;
    Py_ssize_t squares = PyBytes_Size(cell_at) / sizeof(int16_t), steps = PyBytes_Size(boundary) / sizeof(double);
    Py_ssize_t cells = PyBytes_Size(terms) / (TERMS * sizeof(double));
    const int16_t *numbers = (const int16_t *)PyBytes_AsString(cell_at);
    int is_sound = PyBytes_Size(figures) == sizeof(Figures) && columns > 0 && steps > 0 && cells > 0 &&
                   is_on_lattice((const Figures *)PyBytes_AsString(figures), squares / columns, columns);
    for (Py_ssize_t i = 0; i < squares; i++) is_sound &= 0 <= numbers[i] && numbers[i] < cells;
    if (!is_sound) return PyErr_Format(PyExc_ValueError, "the cells, their terms and their fence do not match");
    Table *table = (Table *)PyType_GenericAlloc(type, 0);
    if (!table) return NULL;
    table->figures = *(const Figures *)PyBytes_AsString(figures);
    table->columns = columns;
    table->rows = squares / columns;
    table->last_step = steps - 1;
    table->cell_at = numbers;
    table->terms = (const double *)PyBytes_AsString(terms);
    table->boundary = (const double *)PyBytes_AsString(boundary);
    table->caller.otherwise = otherwise;
    table->caller.T_endings = T_endings;
    table->caller.p_endings = p_endings;
    table->caller.arguments = Py_NewRef(arguments);
    return (PyObject *)table;
}

static PyMethodDef table_methods[] = {
    {"at", FUNCTION(table_at), METH_FASTCALL | METH_KEYWORDS, "at($self, T, p=None)\n--\n\nThe value in SI."},
    {"fill", FUNCTION(table_fill), METH_FASTCALL, "Replaces the NaN that it can in `values`, and counts them."},
    {"write", FUNCTION(table_write), METH_FASTCALL, "Writes `values` for states that the fence encloses."},
    {NULL},
};
static PyType_Slot table_slots[] = {
    {Py_tp_new, table_new}, {Py_tp_traverse, caller_traverse}, {Py_tp_dealloc, caller_dealloc},
    {Py_tp_methods, table_methods}, {0, NULL},
};
PyType_Spec table_spec = {
    "fluidbase.kernel._compiled.Table", sizeof(Table), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC, table_slots,
};
