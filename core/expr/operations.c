#include "expr/operations.h"

#include "expr/waveform.h"

#include <math.h>

const struct operation operations[EXPR_OPERATION_COUNT] = {
    [EXPR_ADD] = {NULL, 2, "$a + $b", "d + e", NULL},
    [EXPR_SUBTRACT] = {NULL, 2, "$a - $b", "d - e", NULL},
    [EXPR_MULTIPLY] = {NULL, 2, "$a * $b", "d*b + a*e", NULL},
    [EXPR_DIVIDE] = {NULL, 2, "$a / $b", "(d - g*e)/b", NULL},
    [EXPR_NEGATE] = {NULL, 1, "-$a", "-d", NULL},
    [EXPR_POWER] = {NULL, 2, "pow($a, $b)", "b*a^(b - 1)*d + g*log(a)*e", NULL},
    [EXPR_LESS] = {NULL, 2, "$a < $b ? (lanes)1 : (lanes)0", "0", NULL},
    [EXPR_LESS_EQUAL] = {NULL, 2, "$a <= $b ? (lanes)1 : (lanes)0", "0", NULL},
    [EXPR_EQUAL] = {NULL, 2, "$a == $b ? (lanes)1 : (lanes)0", "0", NULL},
    [EXPR_IF] = {"if", 3, "$a != (lanes)0 ? $b : $c", "if(a, e, f)", NULL},
    [EXPR_WAVEFORM] = {NULL, 2, NULL, NULL, NULL},
    [EXPR_WAVEFORM_SLOPE] = {NULL, 2, NULL, "0", NULL},
    [EXPR_ABS] = {"abs", 1, "fabs($a)", "if(a < 0, -d, d)", fabs},
    [EXPR_MIN] = {"min", 2, "($a < $b || $b != $b ? $a : $b)", "if(a < b, d, e)", NULL},
    [EXPR_MAX] = {"max", 2, "($a > $b || $b != $b ? $a : $b)", "if(b < a, d, e)", NULL},
    [EXPR_SQRT] = {"sqrt", 1, "sqrt($a)", "d/(2*g)", sqrt},
    [EXPR_EXP] = {"exp", 1, "lane_exp($a)", "g*d", exp},
    [EXPR_EXPM1] = {"expm1", 1, "lane_expm1($a)", "(g + 1)*d", expm1},
    [EXPR_LOG] = {"log", 1, "lane_log($a)", "d/a", log},
    [EXPR_LOG1P] = {"log1p", 1, "lane_log1p($a)", "d/(1 + a)", log1p},
    [EXPR_SIN] = {"sin", 1, "sin($a)", "cos(a)*d", sin},
    [EXPR_COS] = {"cos", 1, "cos($a)", "-sin(a)*d", cos},
    [EXPR_TAN] = {"tan", 1, "tan($a)", "(1 + g*g)*d", tan},
    [EXPR_TANH] = {"tanh", 1, "tanh($a)", "(1 - g*g)*d", tanh},
    [EXPR_ATAN2] = {"atan2", 2, "atan2($a, $b)", "(d*b - a*e)/(a*a + b*b)", NULL},
    [EXPR_FLOOR] = {"floor", 1, "floor($a)", "0", floor},
    [EXPR_CEIL] = {"ceil", 1, "ceil($a)", "0", ceil},
    [EXPR_ROUND] = {"round", 1, "round($a)", "0", round},
    [EXPR_ARGUMENT] = {NULL, 2, NULL, "0/0", NULL},
    [EXPR_CALL] = {NULL, 1, NULL, "0/0", NULL},
    [EXPR_RESULT] = {NULL, 2, NULL, "0/0", NULL},
};

double operation_evaluate_node(expr node, const double operand[3])
{
    if (waveform_is_call(node))
        return waveform_evaluate(node, operand[0]);
    return operation_evaluate(node->operation, operand[0], operand[1], operand[2]);
}

double operation_evaluate(enum expr_operation operation, double a, double b, double c)
{
    switch (operation) {
    case EXPR_ADD:
        return a + b;
    case EXPR_SUBTRACT:
        return a - b;
    case EXPR_MULTIPLY:
        return a * b;
    case EXPR_DIVIDE:
        return a / b;
    case EXPR_NEGATE:
        return -a;
    case EXPR_POWER:
        return pow(a, b);
    case EXPR_LESS:
        return a < b;
    case EXPR_LESS_EQUAL:
        return a <= b;
    case EXPR_EQUAL:
        return a == b;
    case EXPR_IF:
        return a != 0 ? b : c;
    case EXPR_MIN:
        return fmin(a, b);
    case EXPR_MAX:
        return fmax(a, b);
    case EXPR_ATAN2:
        return atan2(a, b);
    case EXPR_ARGUMENT:
    case EXPR_CALL:
    case EXPR_RESULT:
        return NAN;
    default:
        return operations[operation].function(a);
    }
}
