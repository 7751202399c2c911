#include "expr/dimension.h"

#include <string.h>

/* Powers such as 3 * (1/3) are not exact. */
static const double rounding = 1e-9;

/* The first row that fits gives a dimension its name. */
static const struct meaning {
    const char *word;
    double power[3];
    double depth; /* what 2D adds to the power of length */
    double slack; /* by how much that power may be lower, as for a surface or a curve */
} meanings[] = {
    {"1", {0, 0, 0}, 0, 0},
    {"angle", {0, 0, 0}, 0, 0},
    {"degrees", {0, 0, 0}, 0, 0},
    {"length", {1, 0, 0}, 0, 0},
    {"area", {2, 0, 0}, 0, 0},
    {"section", {2, 0, 0}, -1, 0},
    {"volume", {3, 0, 0}, -1, 0},
    {"measure", {3, 0, 0}, 0, 3},
    {"mass", {0, 1, 0}, -1, 0},
    {"time", {0, 0, 1}, 0, 0},
    {"rate", {0, 0, -1}, 0, 0},
    {"frequency", {0, 0, -1}, 0, 0},
    {"velocity", {1, 0, -1}, 0, 0},
    {"speed", {1, 0, -1}, 0, 0},
    {"acceleration", {1, 0, -2}, 0, 0},
    {"flow", {3, 0, -1}, -1, 0},
    {"density", {-3, 1, 0}, 0, 0},
    {"viscosity", {-1, 1, -1}, 0, 0},
    {"kinematic viscosity", {2, 0, -1}, 0, 0},
    {"force", {1, 1, -2}, -1, 0},
    {"pressure", {-1, 1, -2}, 0, 0},
    {"stress", {-1, 1, -2}, 0, 0},
    {"energy", {2, 1, -2}, -1, 0},
    {"power", {2, 1, -3}, -1, 0},
    {"resistance", {-4, 1, -1}, 1, 0},
    {"compliance", {4, -1, 2}, -1, 0},
    {"inertance", {-4, 1, 0}, 1, 0},
};

static bool alike(const double a[], const double b[])
{
    return fabs(a[0] - b[0]) + fabs(a[1] - b[1]) + fabs(a[2] - b[2]) <= rounding;
}

bool dimension_is_physical(struct dimension a)
{
    return a.certainty == DIMENSION_KNOWN && !alike(a.power, (const double[3]){0});
}

struct dimension dimension_product(struct dimension a, struct dimension b, double exponent)
{
    struct dimension product = {DIMENSION_FREE, {0}};
    if (a.certainty >= DIMENSION_PURE && b.certainty >= DIMENSION_PURE)
        product.certainty = a.certainty > b.certainty ? a.certainty : b.certainty;
    for (int k = product.certainty == DIMENSION_FREE ? BASE_ANGLE : 0; k < BASE_COUNT; k++)
        product.power[k] = a.power[k] + exponent * b.power[k];
    return product;
}

struct dimension dimension_power(struct dimension a, double exponent)
{
    return dimension_product((struct dimension){DIMENSION_PURE, {0}}, a, exponent);
}

static bool has_powers(struct dimension a)
{
    return a.certainty == DIMENSION_KNOWN || a.certainty == DIMENSION_NATURAL;
}

bool dimension_join(struct dimension a, struct dimension b, struct dimension *sum)
{
    const bool known = a.certainty == DIMENSION_KNOWN || b.certainty == DIMENSION_KNOWN;
    const bool same = alike(a.power, b.power);
    *sum = a.certainty > b.certainty ? a : b;
    if (!known && (a.certainty != b.certainty || !same))
        *sum = (struct dimension){DIMENSION_FREE, {0}};
    sum->power[BASE_ANGLE] = a.power[BASE_ANGLE] != 0 ? a.power[BASE_ANGLE] : b.power[BASE_ANGLE];
    return !known || same || !has_powers(a) || !has_powers(b);
}

static ibcl_status append_unit(ibcl_status error, const double power[], enum unit_system system)
{
    static const int order[] = {BASE_MASS, BASE_LENGTH, BASE_TIME};
    static const char *const symbols[2][3] = {{"m", "kg", "s"}, {"cm", "g", "s"}};
    struct text unit = {0};
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (int k = 0; k < COUNT(order); k++) {
            const double exponent = sign * power[order[k]];
            if (exponent <= rounding)
                continue;
            text_add(&unit, "%s%s",
                     sign < 0          ? "/"
                     : unit.length > 0 ? "*"
                                       : "",
                     symbols[system == UNITS_CGS][order[k]]);
            if (fabs(exponent - 1) > rounding)
                text_add(&unit, "^%g", exponent);
        }
        if (unit.length == 0)
            text_add(&unit, "1");
    }
    error = status_append(error, "[%s]", unit.data);
    text_destroy(&unit);
    return error;
}

ibcl_status dimension_append(ibcl_status error, struct dimension a, enum unit_system system)
{
    for (int k = 0; k < COUNT(meanings); k++) {
        if (!alike(meanings[k].power, a.power))
            continue;
        if (k == 0)
            return status_append(error, "a pure number");
        return append_unit(status_append(error, "%s ", meanings[k].word), a.power, system);
    }
    return append_unit(error, a.power, system);
}

static const struct meaning *leading_word(const char *words)
{
    for (int k = 0; k < COUNT(meanings); k++) {
        const size_t length = strlen(meanings[k].word);
        if (text_starts_with(words, meanings[k].word) && strchr(" ", words[length]) != NULL)
            return &meanings[k];
    }
    return NULL;
}

/* "A per B and C" is A/(B C). A slack that is negative lets the power of length be higher. */
static bool interpret(const char *words, struct meaning *whole)
{
    for (double sign = 1; words != NULL;) {
        const struct meaning *part = leading_word(words);
        if (part == NULL)
            return false;
        for (int k = 0; k < COUNT(part->power); k++)
            whole->power[k] += sign * part->power[k];
        whole->depth += sign * part->depth;
        whole->slack += sign * part->slack;
        words += strlen(part->word);
        if (*words == '\0')
            return true;
        const char *link = sign > 0 ? " per " : " and ";
        words = text_starts_with(words, link) ? words + strlen(link) : NULL;
        sign = -1;
    }
    return false;
}

/* Whether the powers are those wanted, once that of length has gained from `least` to `most`. */
static bool fits(const double given[], const double wanted[], double least, double most)
{
    const double gain = fmin(fmax(given[BASE_LENGTH] - wanted[BASE_LENGTH], least), most);
    return alike(given, (const double[]){wanted[0] + gain, wanted[1], wanted[2]});
}

ibcl_status dimension_check(struct dimension_demand demand, struct dimension given, bool *whole)
{
    struct meaning wanted = {0};
    if (given.certainty != DIMENSION_KNOWN || !interpret(demand.words, &wanted))
        return IBCL_OK;
    const double depth = demand.planar && wanted.slack == 0 ? wanted.depth : 0;
    if (fits(given.power, wanted.power, depth, depth))
        return IBCL_OK;
    const bool simple = strstr(demand.words, " per ") == NULL;
    if (fits(given.power, wanted.power, fmin(-wanted.slack, 0), fmax(-wanted.slack, 0))) {
        *whole = *whole || (simple && depth != 0);
        return IBCL_OK;
    }
    ibcl_status error = fail(IBCL_BAD_INPUT, "%s has the wrong dimension: it is ", demand.name);
    error = status_append(dimension_append(error, given, demand.system), ", and must be ");
    if (strcmp(demand.words, "1") == 0)
        return status_append(error, "a pure number\n  Leave out the unit, or divide by its like.");
    wanted.power[BASE_LENGTH] += simple ? depth : 0;
    error = status_append(error, "%s%s ", demand.words, simple && depth != 0 ? " in 2D" : "");
    return status_append(append_unit(error, wanted.power, demand.system),
                         "\n  Check its units, and those of the parameters in it.");
}
