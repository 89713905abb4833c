/* The optional compiled kernel's module, and Colebrook's equation in the order of operations of friction.py. */
#include "kernel.h"

static PyObject *colebrook(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    if (count != 2) return PyErr_Format(PyExc_TypeError, "colebrook takes Re and k/D");
    double reynolds = PyFloat_AsDouble(args[0]), relative_roughness = PyFloat_AsDouble(args[1]);
    if (PyErr_Occurred()) return NULL;
    double half_ln_10 = log(10.0) / 2, scaled = reynolds * (half_ln_10 / 2.51);
    double rough = scaled * relative_roughness * (1 / 3.7), smooth = log(scaled);
    double total = rough + smooth, log_total = log(total);
    double x = smooth - log_total + log_total / total;
    double inner = rough + x, residual = x + log(inner) - smooth, slope = inner + 1;
    x -= residual * inner * slope / (slope * slope + 0.5 * residual);
    return PyFloat_FromDouble(half_ln_10 * half_ln_10 / (x * x));
}

static PyMethodDef functions[] = {
    {"colebrook", FUNCTION(colebrook), METH_FASTCALL, "The Darcy factor of turbulent flow, unchecked."},
    {NULL},
};
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "fluidbase.kernel._compiled", NULL, -1, functions};

static int add_type(PyObject *module, const char *name, PyType_Spec *spec) {
    PyObject *type = PyType_FromSpec(spec);
    int status = type ? PyModule_AddObjectRef(module, name, type) : -1;
    Py_XDECREF(type);
    return status;
}

PyMODINIT_FUNC PyInit__compiled(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && (add_type(module, "Table", &table_spec) < 0 || add_type(module, "Lanes", &lanes_spec) < 0))
        Py_CLEAR(module);
    return module;
}
