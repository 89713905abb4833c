/* The optional compiled twin of cubic.py's work for each state: Peng-Robinson's root and Michelsen's test. */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <math.h>

#define MOST_COMPONENTS 64
#define MAX_ITERATIONS 200
#define OMEGA_A 0.4572355289213822
#define OMEGA_B 0.07779607390388846
#define ROOT_2 1.4142135623730951
#define EACH(i) for (int i = 0; i < m->count; i++)

typedef double Vector[MOST_COMPONENTS];
enum { STABLE, SPLIT, UNSETTLED };

/* As cubic.py packs them: the components, and after them the matrix of their affinities. */
#define NODES 29
typedef struct {
    double fraction, Tc, pc, is_water, nodes, T[NODES], alpha_slope[NODES], pressure_slope[NODES];
} Component;

/* A mixture at one state. */
typedef struct {
    int count;
    const Component *components;
    const double *affinity;
    Vector fractions, root_a, b, log_ratios;
} Mixture;

static int read_mixture(PyObject *const *args, Py_ssize_t count, Mixture *m) {
    if (count != 4) return PyErr_Format(PyExc_TypeError, "it takes a packed mixture, its size, T and p"), 0;
    Py_ssize_t size = PyBytes_Size(args[0]), n = PyLong_AsSsize_t(args[1]);
    double T = PyFloat_AsDouble(args[2]), p = PyFloat_AsDouble(args[3]);
    if (PyErr_Occurred()) return 0;
    if (n < 1 || n > MOST_COMPONENTS || (size_t)size != n * (sizeof(Component) + n * sizeof(double)))
        return PyErr_Format(PyExc_ValueError, "the packed mixture does not match its size"), 0;
    m->count = (int)n;
    m->components = (const Component *)PyBytes_AsString(args[0]);
    m->affinity = (const double *)(m->components + n);
    EACH(i) {
        const Component *c = &m->components[i];
        int low = 0, high = 0;
        while (high + 1 < NODES && high + 1 < c->nodes && c->T[high] < T) low = high++;
        double share = high == low ? 0 : fmin((T - c->T[low]) / (c->T[high] - c->T[low]), 1);
        double alpha_slope = c->alpha_slope[low] + share * (c->alpha_slope[high] - c->alpha_slope[low]);
        double pressure_slope = c->pressure_slope[low] + share * (c->pressure_slope[high] - c->pressure_slope[low]);
        double heat = T / c->Tc, pressure = p / c->pc, root_alpha = 1 + alpha_slope * (1 - sqrt(heat));
        m->fractions[i] = c->fraction;
        m->root_a[i] = (root_alpha < 0 ? 0 : root_alpha) * sqrt(OMEGA_A * pressure) / heat;
        m->b[i] = OMEGA_B * pressure / heat;
        m->log_ratios[i] = pressure_slope * (1 - 1 / heat) - log(pressure);
    }
    return 1;
}

static double attraction_integral(double Z, double B) {
    return log((Z + (1 + ROOT_2) * B) / (Z + (1 - ROOT_2) * B)) / (2 * ROOT_2);
}

static double gibbs_energy(double Z, double A, double B) {
    return Z - 1 - log(Z - B) - A / B * attraction_integral(Z, B);
}

static double stable_root(double A, double B) {
    double c2 = B - 1, c1 = A - B * (2 + 3 * B), c0 = B * (B * (1 + B) - A);
    double q = (c2 * c2 - 3 * c1) / 9, r = (c2 * (2 * c2 * c2 - 9 * c1) + 27 * c0) / 54;
    double gap = r * r - q * q * q, root = sqrt(fabs(gap));
    double gas = (gap > 0 ? cbrt(root - r) - cbrt(root + r) : 2 * sqrt(fabs(q)) * cos(atan2(root, -r) / 3)) - c2 / 3;
    double product = -c0 / gas, half_sum = (c1 - product) / gas / 2;
    double liquid = product / (half_sum + sqrt(half_sum * half_sum - product));
    return liquid > B && liquid < gas && gibbs_energy(liquid, A, B) < gibbs_energy(gas, A, B) ? liquid : gas;
}

static void mix(const Mixture *m, const double *fractions, double *pull, double *A, double *B) {
    *A = *B = 0;
    EACH(i) {
        double sum = 0;
        EACH(j) sum += fractions[j] * m->root_a[j] * m->affinity[i * m->count + j];
        pull[i] = m->root_a[i] * sum;
        *A += fractions[i] * pull[i];
        *B += fractions[i] * m->b[i];
    }
}

/* Returns Z, and writes the logarithms of the fugacity coefficients. */
static double phase(const Mixture *m, const double *fractions, double *logs) {
    double A, B;
    mix(m, fractions, logs, &A, &B);
    double Z = stable_root(A, B), integral = attraction_integral(Z, B) / B;
    double by_size = (Z - 1 + A * integral) / B, common = log(Z - B);
    EACH(i) logs[i] = m->b[i] * by_size - 2 * logs[i] * integral - common;
    return Z;
}

static int follow_trial(const Mixture *m, const double *potential, double *log_amounts) {
    Vector amounts, trial = {0}, logs;
    double largest = -INFINITY;
    EACH(i) largest = fmax(largest, log_amounts[i]);
    EACH(i) log_amounts[i] -= largest;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        double total = 0, distance = 1;
        int is_moving = 0;
        EACH(i) total += amounts[i] = exp(log_amounts[i]);
        EACH(i) trial[i] = amounts[i] / total;
        phase(m, trial, logs);
        EACH(i) {
            double better = potential[i] - logs[i];
            distance += amounts[i] * (log_amounts[i] - better - 1);
            is_moving |= fabs(better - log_amounts[i]) > 1e-4;
            log_amounts[i] = better;
        }
        if (distance < -1e-9) return SPLIT;
        if (!is_moving) return STABLE;
    }
    return UNSETTLED;
}

static PyObject *stability(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    Mixture mixture, *m = &mixture;
    if (!read_mixture(args, count, m)) return NULL;
    Vector log_fractions, potential, trial;
    int has_water = 0, verdict = STABLE;
    phase(m, m->fractions, potential);
    EACH(i) potential[i] += log_fractions[i] = log(m->fractions[i]);
    EACH(i) has_water |= m->components[i].is_water != 0;
    /* The trial phases: a vapour, a liquid without water, and water alone. */
    for (int kind = 0; kind < 2 + has_water && verdict != SPLIT; kind++) {
        EACH(i) {
            int is_left_out = kind && (kind == 2) != (m->components[i].is_water != 0);
            trial[i] = is_left_out ? -99 : log_fractions[i] + (kind ? -1 : 1) * m->log_ratios[i];
        }
        int found = follow_trial(m, potential, trial);
        if (found != STABLE) verdict = found;
    }
    return PyLong_FromLong(verdict);
}

static PyObject *one_phase(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    Mixture mixture, *m = &mixture;
    if (!read_mixture(args, count, m)) return NULL;
    Vector logs;
    double Z = phase(m, m->fractions, logs);
    PyObject *list = PyList_New(m->count);
    if (list) EACH(i) PyList_SetItem(list, i, PyFloat_FromDouble(logs[i]));
    return Py_BuildValue("Nd", list, Z);
}

static PyObject *one_fluid(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    Mixture mixture;
    if (!read_mixture(args, count, &mixture)) return NULL;
    Vector pull;
    double A, B;
    mix(&mixture, mixture.fractions, pull, &A, &B);
    return Py_BuildValue("dd", A / B, B);
}

#define FUNCTION(name, text) {#name, (PyCFunction)(void (*)(void))(name), METH_FASTCALL, text}
static PyMethodDef functions[] = {
    FUNCTION(stability, "0 if it stays one phase, 1 if it splits, and 2 if the test did not converge."),
    FUNCTION(one_phase, "The logarithms of the fugacity coefficients, and Z."),
    FUNCTION(one_fluid, "A/B and B of the mixture taken as one fluid."),
    {NULL},
};
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "fluidbase_mixtures._compiled", NULL, -1, functions};

PyMODINIT_FUNC PyInit__compiled(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddIntMacro(module, MOST_COMPONENTS) < 0) Py_CLEAR(module);
    return module;
}
