#include "expr/waveform.h"

#include "kernels/expr/waveform.inc"

int waveform_add(struct expr_pool *pool, struct waveform waveform)
{
    *APPEND(struct waveform, pool->waveforms, pool->waveform_count) = waveform;
    return pool->waveform_count - 1;
}

expr waveform_call(int number, expr argument)
{
    return EXPR_APPLY(EXPR_WAVEFORM, argument, expr_number(argument->pool, number));
}

bool waveform_is_call(expr node)
{
    return node->operation == EXPR_WAVEFORM || node->operation == EXPR_WAVEFORM_SLOPE;
}

static int number_of(expr call)
{
    return (int)call->operand[1]->value;
}

/* The last row that is not after the time, or else the first. */
static int find_row(const struct waveform *waveform, double time)
{
    int low = 0;
    for (int high = waveform->count; high - low > 1;) {
        const int middle = (low + high) / 2;
        *(waveform->rows[middle].time <= time ? &low : &high) = middle;
    }
    return low;
}

double waveform_evaluate(expr call, double argument)
{
    const struct waveform *waveform = &call->pool->waveforms[number_of(call)];
    const double start = waveform->rows[0].time;
    const double period = waveform->period;
    if (!isfinite(argument))
        return NAN;
    if (period > 0)
        argument = start + fmax(argument - start - period * floor((argument - start) / period), 0);
    const int low = find_row(waveform, argument);
    const struct sample *row = &waveform->rows[low];
    const bool inside = argument >= row->time && low < waveform->count - 1;
    const double rate = inside ? (row[1].value - row->value) / (row[1].time - row->time) : 0;
    return call->operation == EXPR_WAVEFORM_SLOPE ? rate
                                                  : row->value + rate * (argument - row->time);
}

/* The guards let one program hold several pieces of generated code. */
void waveform_write_definitions(struct text *text, expr call)
{
    const int number = number_of(call);
    const struct waveform *waveform = &call->pool->waveforms[number];
    text_add(text, "%s\n#ifndef WAVEFORM_%d\n#define WAVEFORM_%d\n", waveform_cl, number, number);
    text_add(text, "constant real waveform_%d[] = {\n", number);
    for (int k = 0; k < waveform->count; k++)
        text_add(text, "    R(%.17e), R(%.17e),\n", waveform->rows[k].time,
                 waveform->rows[k].value);
    text_add(text, "};\n#endif\n");
}

void waveform_write_call(struct text *text, expr call, int name)
{
    const struct waveform *waveform = &call->pool->waveforms[number_of(call)];
    text_add(text, "waveform(waveform_%d, %d, R(%.17e), v%d, %d)", number_of(call), waveform->count,
             waveform->period, name, call->operation == EXPR_WAVEFORM_SLOPE);
}
