/* Recursive descent, from the loosest binding to the tightest:
 *     or    and    not    < <= > >= == !=    + -    * /    unary + -    ^ **    [unit]    atoms */
#include "expr/parse.h"

#include "expr/functions.h"
#include "expr/numeral.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MAX_DEPTH = 200, MAX_NAME = 128, MAX_ARGUMENTS = 16 };

static const struct dimension truth_value = {DIMENSION_PURE, {0}};

struct parser {
    const struct scope *scope;
    const char *text, *at;
    int depth;
};

static ibcl_status parse_or(struct parser *parser, struct quantity *value);
static ibcl_status parse_signed(struct parser *parser, struct quantity *value);

static bool in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static char peek(struct parser *parser)
{
    while (isspace((unsigned char)*parser->at))
        parser->at++;
    return *parser->at;
}

/* Passes a symbol or a whole word if it comes next. */
static bool accept(struct parser *parser, const char *token)
{
    peek(parser);
    const size_t length = strlen(token);
    if (strncasecmp(parser->at, token, length) != 0 ||
        (in_name(token[0]) && in_name(parser->at[length])))
        return false;
    parser->at += length;
    return true;
}

static ibcl_status expected(struct parser *parser, const char *what)
{
    if (peek(parser) == '\0')
        return fail(IBCL_BAD_INPUT, "the expression ends too early\n  Add %s.", what);
    ibcl_status error =
        fail(IBCL_BAD_INPUT, "cannot read the expression from \"%.40s\"\n  Expected %s there.",
             parser->at, what);
    if ((unsigned char)*parser->at >= 0x80)
        return status_append(error, "\n  Outside a unit, an expression is written in ASCII.");
    if (strchr(",[{", *parser->at) != NULL)
        error = status_append(error, "\n  A vector has no brackets around it: write 1, 2.");
    return *parser->at == ',' ? numeral_advise(error, parser->text) : error;
}

/* Calls a rule that can lead back to itself. */
static ibcl_status descend(struct parser *parser,
                           ibcl_status (*rule)(struct parser *, struct quantity *),
                           struct quantity *value)
{
    if (++parser->depth > MAX_DEPTH)
        return fail(IBCL_BAD_INPUT,
                    "the expression nests more than %d deep\n  Name its parts in [parameters].",
                    MAX_DEPTH);
    TRY(rule(parser, value));
    parser->depth--;
    return IBCL_OK;
}

static ibcl_status parse_list(struct parser *parser, struct quantity values[], int capacity,
                              int *count)
{
    *count = 0;
    do {
        struct quantity value = {0};
        TRY(descend(parser, parse_or, &value));
        if (*count < capacity)
            values[*count] = value;
        ++*count;
    } while (accept(parser, ","));
    return IBCL_OK;
}

static ibcl_status parse_number(struct parser *parser, struct quantity *value)
{
    double number = 0;
    TRY(numeral_take(&parser->at, &number));
    *value = (struct quantity){.value = expr_number(parser->scope->pool, number)};
    return IBCL_OK;
}

static ibcl_status call(const struct scope *scope, const char *name,
                        const struct quantity arguments[], int count, struct quantity *value)
{
    *value = (struct quantity){0};
    if (scope->resolve != NULL)
        TRY(scope->resolve(scope, name, arguments, count, value));
    if (value->value != NULL)
        return IBCL_OK;
    expr operands[MAX_ARGUMENTS];
    for (int k = 0; k < count; k++)
        operands[k] = arguments[k].value;
    TRY(function_call(name, operands, count, &value->value));
    return quantity_call(scope->units, name, arguments, count, &value->dimension);
}

static ibcl_status parse_call(struct parser *parser, const char *name, struct quantity *value)
{
    struct quantity arguments[MAX_ARGUMENTS];
    const char *list = parser->at;
    int count = 0;
    TRY(parse_list(parser, arguments, MAX_ARGUMENTS, &count));
    if (!accept(parser, ")"))
        return expected(parser, "\")\"");
    if (count > MAX_ARGUMENTS)
        return fail(IBCL_BAD_INPUT, "%s has more than %d arguments\n  Nest several calls.", name,
                    MAX_ARGUMENTS);
    if ((text_same(name, "min") || text_same(name, "max")) && numeral_commas_differ(list))
        return numeral_advise(fail(IBCL_BAD_INPUT,
                                   "cannot tell how many arguments %s has\n"
                                   "  Put a blank after each comma that parts two.",
                                   name),
                              list);
    ibcl_status status = call(parser->scope, name, arguments, count, value);
    return status != IBCL_OK && count > 1 ? numeral_advise(status, list) : status;
}

static ibcl_status unknown_name(const struct scope *scope, const char *name)
{
    if (function_is_reserved(name))
        return fail(IBCL_BAD_INPUT, "%s is a function\n  Give its arguments, as in %s(...).", name,
                    name);
    struct spelling spelling = {.wanted = name};
    if (scope->offer != NULL)
        scope->offer(scope, &spelling);
    spelling_offer(&spelling, "pi");
    for (const struct variable_name *variable = variable_names; variable->name; variable++)
        spelling_offer(&spelling, variable->name);
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT,
                                           "unknown name \"%s\"\n"
                                           "  Names of your own are defined in [parameters].",
                                           name));
}

static ibcl_status look_up(const struct scope *scope, const char *name, struct quantity *value)
{
    *value = (struct quantity){0};
    if (scope->resolve != NULL)
        TRY(scope->resolve(scope, name, NULL, 0, value));
    else if (scope->find != NULL)
        TRY(scope->find(scope, name, &value->value));
    if (value->value != NULL)
        return IBCL_OK;
    const struct variable_name *variable = variable_find(name);
    if (variable != NULL)
        *value = quantity_variable(scope->pool, variable);
    else if (text_same(name, "pi"))
        value->value = expr_number(scope->pool, M_PI);
    else
        return unknown_name(scope, name);
    return IBCL_OK;
}

static ibcl_status parse_atom(struct parser *parser, struct quantity *value)
{
    const char first = peek(parser);
    if (isdigit((unsigned char)first) || first == '.')
        return parse_number(parser, value);
    if (accept(parser, "(")) {
        TRY(descend(parser, parse_or, value));
        return accept(parser, ")") ? IBCL_OK : expected(parser, "\")\"");
    }
    if (!in_name(first))
        return expected(parser, "a number, a name or \"(\"");
    char name[MAX_NAME] = {0};
    for (int k = 0; k < MAX_NAME - 1 && in_name(*parser->at); k++)
        name[k] = *parser->at++;
    if (accept(parser, "("))
        return parse_call(parser, name, value);
    return look_up(parser->scope, name, value);
}

static ibcl_status parse_unit(struct parser *parser, struct quantity *value)
{
    const char *start = parser->at;
    const size_t length = strcspn(start, "]");
    parser->at += length;
    if (!accept(parser, "]"))
        return expected(parser, "\"]\" after the unit");
    struct unit unit = {0};
    TRY(unit_parse(start, length, parser->scope->units, &unit));
    return quantity_give_unit(parser->scope->units, value, unit);
}

static ibcl_status parse_power(struct parser *parser, struct quantity *value)
{
    TRY(parse_atom(parser, value));
    if (accept(parser, "["))
        TRY(parse_unit(parser, value));
    if (accept(parser, "^") || accept(parser, "**")) {
        struct quantity exponent = {0};
        TRY(descend(parser, parse_signed, &exponent));
        TRY(quantity_operate(parser->scope->units, EXPR_POWER, value, exponent));
    }
    return IBCL_OK;
}

static ibcl_status parse_signed(struct parser *parser, struct quantity *value)
{
    bool negative = false;
    while (peek(parser) == '-' || peek(parser) == '+')
        negative ^= *parser->at++ == '-';
    TRY(parse_power(parser, value));
    if (negative)
        value->value = EXPR_APPLY(EXPR_NEGATE, value->value);
    return IBCL_OK;
}

static ibcl_status parse_product(struct parser *parser, struct quantity *value)
{
    TRY(parse_signed(parser, value));
    while (peek(parser) == '*' || peek(parser) == '/') {
        const enum expr_operation operation = *parser->at++ == '*' ? EXPR_MULTIPLY : EXPR_DIVIDE;
        struct quantity right = {0};
        TRY(parse_signed(parser, &right));
        TRY(quantity_operate(parser->scope->units, operation, value, right));
    }
    return IBCL_OK;
}

static ibcl_status parse_sum(struct parser *parser, struct quantity *value)
{
    TRY(parse_product(parser, value));
    while (peek(parser) == '+' || peek(parser) == '-') {
        const enum expr_operation operation = *parser->at++ == '+' ? EXPR_ADD : EXPR_SUBTRACT;
        struct quantity right = {0};
        TRY(parse_product(parser, &right));
        TRY(quantity_operate(parser->scope->units, operation, value, right));
    }
    return IBCL_OK;
}

static const struct comparison {
    const char *token;
    enum expr_operation operation;
    bool swapped, negated;
} comparisons[] = {
    {"<=", EXPR_LESS_EQUAL, false, false}, {">=", EXPR_LESS_EQUAL, true, false},
    {"<", EXPR_LESS, false, false},        {">", EXPR_LESS, true, false},
    {"==", EXPR_EQUAL, false, false},      {"!=", EXPR_EQUAL, false, true},
};

static const struct comparison *accept_comparison(struct parser *parser)
{
    for (int k = 0; k < COUNT(comparisons); k++) {
        if (accept(parser, comparisons[k].token))
            return &comparisons[k];
    }
    return NULL;
}

static expr negation(const struct parser *parser, expr truth)
{
    return EXPR_APPLY(EXPR_EQUAL, truth, expr_number(parser->scope->pool, 0));
}

/* a < b < c means what it does in mathematics. */
static ibcl_status parse_comparison(struct parser *parser, struct quantity *value)
{
    struct quantity left = {0};
    TRY(parse_sum(parser, &left));
    expr all = NULL;
    for (const struct comparison *rule; (rule = accept_comparison(parser)) != NULL;) {
        struct quantity right = {0};
        TRY(parse_sum(parser, &right));
        struct quantity truth = rule->swapped ? right : left;
        TRY(quantity_operate(parser->scope->units, rule->operation, &truth,
                             rule->swapped ? left : right));
        const expr holds = rule->negated ? negation(parser, truth.value) : truth.value;
        all = all != NULL ? expr_multiply(all, holds) : holds;
        left = right;
    }
    *value = all != NULL ? (struct quantity){all, truth_value} : left;
    return IBCL_OK;
}

static ibcl_status parse_not(struct parser *parser, struct quantity *value)
{
    if (!accept(parser, "not"))
        return parse_comparison(parser, value);
    TRY(descend(parser, parse_not, value));
    *value = (struct quantity){negation(parser, value->value), truth_value};
    return IBCL_OK;
}

static ibcl_status parse_and(struct parser *parser, struct quantity *value)
{
    TRY(parse_not(parser, value));
    while (accept(parser, "and")) {
        struct quantity right = {0};
        TRY(parse_not(parser, &right));
        *value =
            (struct quantity){FORMULA("if(a, b != 0, 0)", value->value, right.value), truth_value};
    }
    return IBCL_OK;
}

static ibcl_status parse_or(struct parser *parser, struct quantity *value)
{
    TRY(parse_and(parser, value));
    while (accept(parser, "or")) {
        struct quantity right = {0};
        TRY(parse_and(parser, &right));
        *value =
            (struct quantity){FORMULA("if(a, 1, b != 0)", value->value, right.value), truth_value};
    }
    return IBCL_OK;
}

ibcl_status expr_parse_list(const struct scope *scope, const char *text, struct quantity values[],
                            int capacity, int *count)
{
    struct parser parser = {.scope = scope, .text = text, .at = text};
    TRY(parse_list(&parser, values, capacity, count));
    if (peek(&parser) == '\0')
        return IBCL_OK;
    return status_append(expected(&parser, "an operator, such as *, or a comma"), "%s",
                         unit_leads(parser.at) ? "\n  A unit goes in brackets, as in 85[mmHg]."
                                               : "");
}

ibcl_status expr_parse(const struct scope *scope, const char *text, expr *value)
{
    int count = 0;
    struct quantity first = {0};
    TRY(expr_parse_list(scope, text, &first, 1, &count));
    *value = first.value;
    if (count != 1)
        return fail(IBCL_BAD_INPUT,
                    "\"%.60s\" is a list of %d values, and one is needed\n"
                    "  If that is a decimal comma, write a point.",
                    text, count);
    return IBCL_OK;
}

struct letters {
    const expr *values;
    int count;
};

static ibcl_status find_letter(const struct scope *scope, const char *name, expr *value)
{
    const struct letters *letters = scope->context;
    if (name[1] == '\0' && name[0] >= 'a' && name[0] < 'a' + letters->count)
        *value = letters->values[name[0] - 'a'];
    return IBCL_OK;
}

expr expr_formula(const char *formula, const expr arguments[], int count)
{
    struct letters letters = {arguments, count};
    const struct scope scope = {arguments[0]->pool, &letters, .find = find_letter};
    expr value = NULL;
    ibcl_status status = expr_parse(&scope, formula, &value);
    assert(status == IBCL_OK);
    status_destroy(status);
    return value;
}

const char *expr_reserved(const char *name)
{
    const struct variable_name *variable = variable_find(name);
    if (variable != NULL && variable->family != FAMILY_STRAIN)
        return variable->meaning;
    if (text_same(name, "pi"))
        return "a constant";
    if (text_same(name, "and") || text_same(name, "or") || text_same(name, "not"))
        return "an operator";
    return function_is_reserved(name) ? "a function" : NULL;
}
