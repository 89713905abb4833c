/* Finds the phase and the lane of one state, and calls that lane. resolver/single_states.py does the same. */
#include "kernel.h"
#include <stdlib.h>

/* As single_states.py packs them. A pair of `boundaries` is a step's liquid_above and gas_below. */
typedef struct { double slope, offset, freezing, critical, least, usual_p, boils_by_default; } Figures;
typedef struct { double cold, hot, low, high; } Box;
typedef struct { double is_liquid; Box box; } Place;

typedef struct {
    Caller caller;
    Figures figures;
    double last_step;
    const double (*boundaries)[2];
    const Place *places;
    PyObject *lanes, *warn, *category, *restate, *units_of_block;
    const char *units_variable;
} Lanes;

enum { VALUE, WARNINGS, CALM, F_BACK, F_GLOBALS, NAME, OURS, WORDS };
static PyObject *words[WORDS];
static const char *spellings[WORDS] = {"value", "warnings", "calm", "f_back", "f_globals", "__name__", "fluidbase"};

static int holds(const Box *box, double T, double p) {
    return box->cold <= T && T <= box->hot && box->low <= p && p <= box->high;
}

static PyObject *call_at(PyObject *lane, PyObject *name, PyObject *T, PyObject *p) {
    PyObject *function = PyObject_GetAttr(lane, name);
    if (!function || function == Py_None) return function;
    PyObject *result = PyObject_CallFunctionObjArgs(function, T, p, NULL);
    Py_DECREF(function);
    return result;
}

/* As in errors.warn: the depth of the line that called fluidbase or one of its plugins. */
static Py_ssize_t callers_depth(void) {
    Py_ssize_t depth = 1;
    PyObject *frame = Py_XNewRef((PyObject *)PyEval_GetFrame());
    while (frame && frame != Py_None) {
        PyObject *globals = PyObject_GetAttr(frame, words[F_GLOBALS]);
        PyObject *module = globals ? PyDict_GetItem(globals, words[NAME]) : NULL;
        int is_ours = module && PyUnicode_Check(module) && PyUnicode_Tailmatch(module, words[OURS], 0, 99, -1) > 0;
        Py_XDECREF(globals);
        if (!is_ours) break;
        PyObject *outer = PyObject_GetAttr(frame, words[F_BACK]);
        Py_DECREF(frame);
        frame = outer;
        depth++;
    }
    Py_XDECREF(frame);
    return depth;
}

/* The lane's standing texts if the state is in its calm box; else NULL. */
static PyObject *calm_texts(PyObject *lane, double T, double p) {
    PyObject *calm = PyObject_GetAttr(lane, words[CALM]), *texts = NULL;
    PyObject *box = calm && calm != Py_None ? PyTuple_GetItem(calm, 0) : NULL;
    if (box && PyBytes_Size(box) == sizeof(Box) && holds((const Box *)PyBytes_AsString(box), T, p))
        texts = Py_XNewRef(PyTuple_GetItem(calm, 1));
    Py_XDECREF(calm);
    return texts;
}

/* Whether nobody has chosen units, so that no text needs restating. os.environ takes longer than a formula. */
static int has_default_units(const Lanes *self) {
    PyObject *chosen = PyObject_CallNoArgs(self->units_of_block);
    int is_default = chosen == Py_None && !getenv(self->units_variable);
    Py_XDECREF(chosen);
    return is_default;
}

static int raise_warnings(const Lanes *self, PyObject *lane, PyObject *T, PyObject *p) {
    PyObject *standing = calm_texts(lane, PyFloat_AsDouble(T), PyFloat_AsDouble(p));
    PyObject *texts = standing || PyErr_Occurred() ? standing : call_at(lane, words[WARNINGS], T, p);
    Py_ssize_t count = !texts || texts == Py_None ? 0 : PySequence_Size(texts);
    PyObject *depth = count > 0 ? PyLong_FromSsize_t(callers_depth()) : NULL;
    int as_stored = depth && has_default_units(self);
    for (Py_ssize_t i = 0; i < count && !PyErr_Occurred(); i++) {
        PyObject *text = PySequence_GetItem(texts, i);
        PyObject *said = text && !as_stored ? PyObject_CallFunctionObjArgs(self->restate, text, NULL) : Py_XNewRef(text);
        PyObject *done = said ? PyObject_CallFunctionObjArgs(self->warn, said, self->category, depth, NULL) : NULL;
        Py_XDECREF(done);
        Py_XDECREF(said);
        Py_XDECREF(text);
    }
    Py_XDECREF(texts);
    Py_XDECREF(depth);
    return PyErr_Occurred() ? -1 : 0;
}

/* The first sound value. NULL without an error leaves the state to the full resolver. */
static PyObject *first_value(const Lanes *self, int is_liquid, double T, double p) {
    PyObject *found = NULL, *at_T = PyFloat_FromDouble(T), *at_p = PyFloat_FromDouble(p);
    for (Py_ssize_t i = 0; at_T && at_p && !found && i < PyTuple_Size(self->lanes); i++) {
        if (self->places[i].is_liquid != is_liquid || !holds(&self->places[i].box, T, p)) continue;
        PyObject *lane = PyTuple_GetItem(self->lanes, i);
        found = call_at(lane, words[VALUE], at_T, at_p);
        double value = found ? PyFloat_AsDouble(found) : NAN;
        if (PyErr_Occurred()) {
            /* The full resolver meets the same fault, and names the model that has it. */
            if (PyErr_ExceptionMatches(PyExc_Exception)) PyErr_Clear();
            Py_CLEAR(found);
            break;
        }
        if (!(self->figures.least < value && value < INFINITY)) {
            Py_CLEAR(found);
        } else if (raise_warnings(self, lane, at_T, at_p) < 0) {
            Py_CLEAR(found);
            break;
        }
    }
    Py_XDECREF(at_T);
    Py_XDECREF(at_p);
    return found;
}

static PyObject *lanes_at(PyObject *object, PyObject *const *args, Py_ssize_t count, PyObject *names) {
    const Lanes *self = (Lanes *)object;
    const Figures *f = &self->figures;
    double T, p;
    if (!names && read_state(&self->caller, args, count, f->usual_p, &T, &p) && !isnan(T + p)) {
        double along = T * f->slope + f->offset;
        const double *boundary = self->boundaries[(Py_ssize_t)(along > 0 ? fmin(along, self->last_step) : 0)];
        int is_liquid = p > boundary[0] && f->freezing <= T && T < f->critical;
        int would_boil = f->boils_by_default && (count == 1 || args[1] == Py_None);
        if (is_liquid || ((p < boundary[1] || f->critical <= T) && !would_boil)) {
            PyObject *value = first_value(self, is_liquid, T, p);
            if (value || PyErr_Occurred()) return value;
        }
    }
    return pass_on(&self->caller, args, count, names);
}

static PyObject *lanes_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    PyObject *figures, *boundaries, *boxes, *lanes, *warn, *category, *restate, *units_of_block;
    PyObject *otherwise, *T_endings, *p_endings;
    const char *units_variable;
    if (!PyArg_ParseTuple(arguments, "SSSO!OOOOsOO!O!", &figures, &boundaries, &boxes, &PyTuple_Type, &lanes, &warn,
                          &category, &restate, &units_of_block, &units_variable, &otherwise, &PyDict_Type, &T_endings,
                          &PyDict_Type, &p_endings))
        return NULL;
    Py_ssize_t steps = PyBytes_Size(boundaries) / sizeof(double[2]);
    if (PyBytes_Size(figures) != sizeof(Figures) || !steps ||
        PyBytes_Size(boxes) != PyTuple_Size(lanes) * (Py_ssize_t)sizeof(Place))
        return PyErr_Format(PyExc_ValueError, "the lanes, their boxes and their guard do not match");
    for (int i = 0; i < WORDS; i++)
        if (!words[i] && !(words[i] = PyUnicode_InternFromString(spellings[i]))) return NULL;
    Lanes *self = (Lanes *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    self->caller.arguments = Py_NewRef(arguments);
    self->caller.otherwise = otherwise;
    self->caller.T_endings = T_endings;
    self->caller.p_endings = p_endings;
    self->figures = *(const Figures *)PyBytes_AsString(figures);
    self->last_step = steps - 1;
    self->boundaries = (const double(*)[2])PyBytes_AsString(boundaries);
    self->places = (const Place *)PyBytes_AsString(boxes);
    self->lanes = lanes;
    self->restate = restate;
    self->warn = warn;
    self->category = category;
    self->units_of_block = units_of_block;
    self->units_variable = units_variable;
    return (PyObject *)self;
}

static PyMethodDef methods[] = {
    {"at", FUNCTION(lanes_at), METH_FASTCALL | METH_KEYWORDS, "at($self, T, p=None)\n--\n\nThe value in SI."},
    {NULL},
};
static PyType_Slot slots[] = {
    {Py_tp_new, lanes_new}, {Py_tp_traverse, caller_traverse}, {Py_tp_dealloc, caller_dealloc},
    {Py_tp_methods, methods}, {0, NULL},
};
PyType_Spec lanes_spec = {
    "fluidbase.kernel._compiled.Lanes", sizeof(Lanes), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC, slots,
};
