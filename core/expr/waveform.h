/* Functions that are given by rows of a time and a value, with straight lines between them. */
#ifndef EXPR_WAVEFORM_H
#define EXPR_WAVEFORM_H

#include "base/text.h"
#include "expr/expr.h"

/* The rows that kernels may hold in all: 48,000 bytes of the 64 KB of constant memory that OpenCL
 * promises. A waveform whose argument depends on time alone stays on the host. */
enum { WAVEFORM_MAX_DEVICE_ROWS = 3000 };

struct sample {
    double time, value;
};

struct waveform {
    struct sample *rows; /* at least one, at increasing times */
    int count;
    double period; /* 0 to stay level beyond the ends; else the rows span at least this */
};

/* The pool takes over the rows. Returns the waveform's number. */
int waveform_add(struct expr_pool *pool, struct waveform waveform);

expr waveform_call(int number, expr argument);

/* Whether the node is an EXPR_WAVEFORM or an EXPR_WAVEFORM_SLOPE. */
bool waveform_is_call(expr node);

/* The value of such a node. At a row, the slope is that of the line which starts there. */
double waveform_evaluate(expr call, double argument);

/* OpenCL C: the definitions that a call needs, and the call, with its argument in v<name>. */
void waveform_write_definitions(struct text *text, expr call);
void waveform_write_call(struct text *text, expr call, int name);

#endif
