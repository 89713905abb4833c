/* Reads the arguments of a property's call, or passes the call on. */
#include "kernel.h"
#include <string.h>

#define LONGEST_TEXT 40
#define DIGITS "0123456789"

/* Text like "20 degC" or "2,5 bar" whose unit Python has read before. NaN for all else. */
static double text_in_si(PyObject *given, PyObject *endings) {
    Py_ssize_t size;
    const char *original = PyUnicode_AsUTF8AndSize(given, &size);
    if (!original || size >= LONGEST_TEXT) return NAN;
    char text[LONGEST_TEXT], *end;
    memcpy(text, original, size + 1);
    char *first = text + (text[0] == '-' || text[0] == '+'), *mark = first + strspn(first, DIGITS);
    if (mark == first) return NAN;
    size_t decimals = *mark == ',' ? strspn(mark + 1, DIGITS) : 0;
    if (decimals && decimals != 3) *mark = '.'; /* before three digits, a comma may group thousands */
    double number = PyOS_string_to_double(text, &end, NULL);
    PyObject *ending = PyUnicode_FromStringAndSize(end, text + size - end);
    PyObject *unit = ending ? PyDict_GetItem(endings, ending) : NULL;
    Py_XDECREF(ending);
    if (!unit || PyTuple_Size(unit) != 2) return NAN;
    return number * PyFloat_AsDouble(PyTuple_GetItem(unit, 0)) + PyFloat_AsDouble(PyTuple_GetItem(unit, 1));
}

static double in_si(PyObject *given, PyObject *endings) {
    if (PyFloat_Check(given)) return PyFloat_AsDouble(given);
    double value = NAN;
    if (PyLong_CheckExact(given)) value = PyLong_AsDouble(given);
    if (PyUnicode_CheckExact(given)) value = text_in_si(given, endings);
    if (!PyErr_Occurred()) return value;
    PyErr_Clear(); /* Python reads it again, and says what is wrong */
    return NAN;
}

static int is_on_error(PyObject *choice) {
    return PyUnicode_CheckExact(choice) &&
           (!PyUnicode_CompareWithASCIIString(choice, "raise") || !PyUnicode_CompareWithASCIIString(choice, "nan"));
}

/* Whether the call is one with T and perhaps p, and no quality. Either is NaN unless it could be read. */
int read_state(const Caller *caller, PyObject *const *args, Py_ssize_t count, double usual_p, double *T, double *p) {
    if (!(count == 1 || count == 2 || (count == 4 && args[2] == Py_None && is_on_error(args[3])))) return 0;
    *T = in_si(args[0], caller->T_endings);
    *p = count == 1 || args[1] == Py_None ? usual_p : in_si(args[1], caller->p_endings);
    return 1;
}

PyObject *pass_on(const Caller *caller, PyObject *const *args, Py_ssize_t count, PyObject *names) {
    if (caller->otherwise == Py_None) return PyErr_Format(PyExc_TypeError, "it takes two floats");
    PyObject *result = NULL, *positional = PyTuple_New(count), *keywords = names ? PyDict_New() : NULL;
    if (!positional || (names && !keywords)) goto done;
    for (Py_ssize_t i = 0; i < count; i++) PyTuple_SetItem(positional, i, Py_NewRef(args[i]));
    for (Py_ssize_t i = 0; names && i < PyTuple_Size(names); i++)
        if (PyDict_SetItem(keywords, PyTuple_GetItem(names, i), args[count + i]) < 0) goto done;
    result = PyObject_Call(caller->otherwise, positional, keywords);
done:
    Py_XDECREF(positional);
    Py_XDECREF(keywords);
    return result;
}

int caller_traverse(PyObject *self, visitproc visit, void *arg) {
    Py_VISIT(Py_TYPE(self));
    Py_VISIT(((Caller *)self)->arguments);
    return 0;
}

void caller_dealloc(PyObject *self) {
    PyTypeObject *type = Py_TYPE(self);
    PyObject_GC_UnTrack(self);
    Py_XDECREF(((Caller *)self)->arguments);
    PyObject_GC_Del(self);
    Py_DECREF(type);
}
