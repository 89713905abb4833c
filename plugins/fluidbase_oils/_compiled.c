/* The optional compiled twin of DynamicViscosity.evaluate_one, for one straight line on the chart and one measured
   density. It keeps the order of operations of d341.py, expansion.py and kouzel_factor, so both give the same bits. */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <math.h>

/* As pressed.py packs them. */
typedef struct { double offset, slope, thinnest, thickest, at_15, expansion, greatest_factor; } Oil;

static double from_chart(double height) {
    double total = height > 6.0 ? NAN : exp(exp(height)) - 0.7, centistokes = total;
    if (total >= 6.0) return total * 1e-6;
    for (int round = 0; round < 8; round++) {
        double term = exp(-1.47 - (1.84 + 0.51 * centistokes) * centistokes);
        double step = (centistokes + term - total) / (1.0 - term * (1.84 + 1.02 * centistokes));
        centistokes -= step;
        if (step * step * term < 1e-14) return centistokes * 1e-6;
    }
    return NAN;
}

static PyObject *viscosity(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    if (count != 3 || !PyBytes_Check(args[0]) || PyBytes_Size(args[0]) != sizeof(Oil))
        return PyErr_Format(PyExc_TypeError, "it takes a packed oil, T and p");
    const Oil *oil = (const Oil *)PyBytes_AsString(args[0]);
    double T = PyFloat_AsDouble(args[1]), p = PyFloat_AsDouble(args[2]);
    if (PyErr_Occurred()) return NULL;
    double kinematic = from_chart(oil->offset + oil->slope * log(T)), growth = oil->expansion * (T - 288.15);
    double value = kinematic * (oil->at_15 * exp(-growth * (1.0 + 0.8 * growth)));
    double factor = pow(10.0, (p - 101325.0) / 6894757.293168 * (0.04042 * pow(1e3 * value, 0.181) - 0.0102));
    int is_sound = oil->thinnest <= kinematic && kinematic <= oil->thickest && factor <= oil->greatest_factor;
    return PyFloat_FromDouble(is_sound ? value * factor : NAN);
}

static PyMethodDef functions[] = {
    {"viscosity", (PyCFunction)(void (*)(void))viscosity, METH_FASTCALL, "In Pa s; NaN off the chart."},
    {NULL},
};
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "fluidbase_oils._compiled", NULL, -1, functions};

PyMODINIT_FUNC PyInit__compiled(void) { return PyModule_Create(&definition); }
