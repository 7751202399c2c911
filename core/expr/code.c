#include "expr/code.h"

#include "base/text.h"
#include "expr/operations.h"
#include "expr/routine.h"
#include "expr/waveform.h"

#include <stdlib.h>

struct writer {
    struct text text;
    const int *offset;
    bool fused;
    int *name; /* by id: the number in the node's name in the source, or 0 if it needs none */
    int names;
    expr uniforms[CODE_MAX_UNIFORMS];
    int uniform_count;
    int operations;
};

static bool is_uniform(expr node)
{
    return (node->uses & ~(USES(FAMILY_TIME) | USES(FAMILY_STEP))) == 0;
}

/* Each number comes just before its first use, so that the source does not show where in a case
 * it first appeared. The caller frees the list. */
static expr *statement_order(const expr outputs[], int output_count, int *count)
{
    expr *nodes = expr_order(outputs, output_count, count);
    expr *order = ALLOCATE(expr, *count);
    bool *placed = ALLOCATE(bool, outputs[0]->pool->count);
    int next = 0;
    for (int n = 0; n < *count + output_count; n++) {
        const expr node = n < *count ? nodes[n] : outputs[n - *count];
        const int arity = operations[node->operation].arity;
        for (int k = 0; k <= arity && (n >= *count || node->operation != EXPR_NUMBER); k++) {
            const expr part = k < arity ? node->operand[k] : node;
            if (!placed[part->id])
                order[next++] = part;
            placed[part->id] = true;
        }
    }
    free(placed);
    free((void *)nodes);
    return order;
}

/* The two uniform variables can be had in no other way, and a waveform may be too long for a
 * kernel. So room is kept for them; if there are too many waveforms for that, they get half. */
static int room_for(expr node, int waveforms)
{
    enum { SHARED = CODE_MAX_UNIFORMS - 2 };
    if (node->operation == EXPR_VARIABLE)
        return CODE_MAX_UNIFORMS;
    if (waveform_is_call(node))
        return SHARED;
    return waveforms <= SHARED ? SHARED - waveforms : SHARED / 2;
}

/* Marks the nodes that the source names, and picks the largest uniform parts while they fit. */
static void choose_uniforms(struct writer *writer, const expr order[], int count)
{
    int waveforms = 0;
    for (int n = 0; n < count; n++)
        waveforms += waveform_is_call(order[n]) && is_uniform(order[n]);
    for (int n = count - 1; n >= 0; n--) {
        const expr node = order[n];
        if (writer->name[node->id] == 0 || expr_is(node, 0) || expr_is(node, 1))
            continue;
        if (is_uniform(node) && writer->uniform_count < room_for(node, waveforms)) {
            writer->uniforms[writer->uniform_count++] = node;
            continue;
        }
        const int named = node->operation == EXPR_RESULT ? 1 : operations[node->operation].arity;
        for (int k = 0; k < named; k++)
            writer->name[node->operand[k]->id] = -1;
    }
}

/* -1 if the node is not passed as a uniform. */
static int uniform_index(const struct writer *writer, expr node)
{
    int k = writer->uniform_count - 1;
    while (k >= 0 && writer->uniforms[k] != node)
        k--;
    return k;
}

static void write_waveforms(struct writer *writer, const expr order[], int count)
{
    for (int n = 0; n < count; n++) {
        const expr node = order[n];
        if (waveform_is_call(node) && writer->name[node->id] != 0 &&
            uniform_index(writer, node) < 0)
            waveform_write_definitions(&writer->text, node);
    }
}

static void write_operand(struct writer *writer, expr node, expr operand)
{
    const bool sum = node->operation == EXPR_ADD || node->operation == EXPR_SUBTRACT;
    if (writer->fused && sum && operand->operation == EXPR_MULTIPLY &&
        uniform_index(writer, operand) < 0)
        text_add(&writer->text, "v%d * v%d", writer->name[operand->operand[0]->id],
                 writer->name[operand->operand[1]->id]);
    else
        text_add(&writer->text, "v%d", writer->name[operand->id]);
}

static void write_value(struct writer *writer, expr node)
{
    struct text *text = &writer->text;
    if (uniform_index(writer, node) >= 0) {
        text_add(text, "given->value[%d]", uniform_index(writer, node));
        return;
    }
    if (node->operation == EXPR_VARIABLE) {
        text_add(text, "in[%d]", writer->offset[node->family] + node->index);
    } else if (node->operation == EXPR_RESULT) {
        text_add(text, "v%d[%d]", writer->name[node->operand[0]->id], (int)node->operand[1]->value);
    } else if (node->operation == EXPR_NUMBER && isfinite(node->value)) {
        text_add(text, "R(%.17e)", node->value);
    } else if (node->operation == EXPR_NUMBER) {
        text_add(text, isnan(node->value) ? "NAN" : node->value > 0 ? "INFINITY" : "-INFINITY");
    } else if (waveform_is_call(node)) {
        waveform_write_call(text, node, writer->name[node->operand[0]->id]);
    } else {
        for (const char *c = operations[node->operation].opencl; *c != '\0'; c++) {
            if (*c == '$')
                write_operand(writer, node, node->operand[*++c - 'a']);
            else
                text_add_bytes(text, c, 1);
        }
    }
}

static bool is_routine(expr node)
{
    return node->operation == EXPR_VARIABLE && node->family == FAMILY_ROUTINE;
}

static void write_call(struct writer *writer, expr call)
{
    const int name = writer->name[call->id];
    int count = 0;
    for (expr list = call->operand[0]; !is_routine(list); list = list->operand[0])
        count++;
    text_add(&writer->text, "    lanes a%d[%d], v%d[%d];\n", name, count, name,
             ROUTINE_MAX_RESULTS);
    for (expr list = call->operand[0]; !is_routine(list); list = list->operand[0])
        text_add(&writer->text, "    a%d[%d] = v%d;\n", name, --count,
                 writer->name[list->operand[1]->id]);
    text_add(&writer->text, "    routine(a%d, v%d);\n", name, name);
}

/* A function of libm is a polynomial and the reduction of its argument. */
static int cost(expr node)
{
    const enum expr_operation operation = node->operation;
    if (is_uniform(node) || operation == EXPR_VARIABLE)
        return 0;
    return operation == EXPR_POWER || (operation >= EXPR_EXP && operation <= EXPR_ATAN2) ? 30 : 1;
}

static void write_statement(struct writer *writer, expr node)
{
    writer->operations += cost(node);
    writer->name[node->id] = ++writer->names;
    if (node->operation == EXPR_CALL) {
        write_call(writer, node);
        return;
    }
    text_add(&writer->text, "    const lanes v%d = ", writer->names);
    write_value(writer, node);
    text_add(&writer->text, ";\n");
}

static void write_function(struct writer *writer, const expr order[], int count)
{
    for (int n = 0; n < count; n++) {
        if (is_routine(order[n]))
            text_add(&writer->text, "%s\n", routine_source(order[n]));
    }
    text_add(&writer->text,
             "#line 1 \"generated\"\n"
             "typedef struct { real value[%d]; } uniforms;\n"
             "INLINE void evaluate(const lanes in[], const uniforms *given, lanes out[])\n{\n",
             writer->uniform_count);
    for (int n = 0; n < count; n++) {
        const expr node = order[n];
        if (writer->name[node->id] != 0 && node->operation != EXPR_ARGUMENT && !is_routine(node))
            write_statement(writer, node);
    }
}

static struct code *create(struct arena *arena, const expr outputs[], int count,
                           const int offset[FAMILY_COUNT], bool fused)
{
    struct expr_pool *pool = outputs[0]->pool;
    int node_count = 0;
    expr *order = statement_order(outputs, count, &node_count);
    struct writer writer = {.offset = offset, .fused = fused, .name = ALLOCATE(int, pool->count)};
    for (int k = 0; k < count; k++)
        writer.name[outputs[k]->id] = -1;
    choose_uniforms(&writer, order, node_count);
    if (writer.uniform_count == 0) /* a struct cannot be empty */
        writer.uniforms[writer.uniform_count++] = expr_variable(pool, FAMILY_TIME, 0);

    write_waveforms(&writer, order, node_count);
    write_function(&writer, order, node_count);
    for (int k = 0; k < count; k++)
        text_add(&writer.text, "    out[%d] = v%d;\n", k, writer.name[outputs[k]->id]);
    text_add(&writer.text, "}\n");
    free(writer.name);
    free(order);

    struct code *code = ARENA_TAKE(arena, struct code, 1);
    code->source = arena_adopt(arena, writer.text.data);
    code->uniforms = tape_create(arena, writer.uniforms, writer.uniform_count);
    code->uniform_count = writer.uniform_count;
    code->operations = writer.operations;
    return code;
}

struct code *code_create(struct arena *arena, const expr outputs[], int count,
                         const int offset[FAMILY_COUNT])
{
    return create(arena, outputs, count, offset, false);
}

struct code *code_create_fused(struct arena *arena, const expr outputs[], int count,
                               const int offset[FAMILY_COUNT])
{
    return create(arena, outputs, count, offset, true);
}

ibcl_argument code_uniforms(struct code *code, double time, const double step[])
{
    const struct bindings now = {{[FAMILY_TIME] = &time, [FAMILY_STEP] = step}};
    tape_evaluate(code->uniforms, &now, code->values);
    return IBCL_REALS(code->values, code->uniform_count);
}
