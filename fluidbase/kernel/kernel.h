/* What the parts of the optional compiled kernel share. It keeps to the stable ABI. */
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <math.h>

#define FUNCTION(name) (PyCFunction)(void (*)(void))(name)

extern PyType_Spec table_spec, lanes_spec;

/* How the objects of both types begin. They call `otherwise` with what they cannot answer. */
typedef struct {
    PyObject_HEAD
    PyObject *arguments; /* keeps the constructor's bytes and objects alive */
    PyObject *otherwise, *T_endings, *p_endings;
} Caller;

int read_state(const Caller *caller, PyObject *const *args, Py_ssize_t count, double usual_p, double *T, double *p);
PyObject *pass_on(const Caller *caller, PyObject *const *args, Py_ssize_t count, PyObject *names);
int caller_traverse(PyObject *self, visitproc visit, void *arg);
void caller_dealloc(PyObject *self);
