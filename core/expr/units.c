#include "expr/units.h"

#include "base/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SYMBOL = 32, MAX_DEPTH = 16, MAX_EXPONENT = 99 };

/* factor 10^decade m^a kg^b s^c rad^d. The decade stands apart so that prefixes cancel exactly. */
struct size {
    double factor, decade;
    double power[BASE_COUNT];
};

#define GRAVITY 9.80665
#define POUND 0.45359237
#define INCH 0.0254
#define MMHG (13.5951 * GRAVITY)

/* clang-format off */
#define LENGTH {1, 0, 0, 0}
#define MASS {0, 1, 0, 0}
#define TIME {0, 0, 1, 0}
#define ANGLE {0, 0, 0, 1}
#define RATE {0, 0, -1, 0}
#define VOLUME {3, 0, 0, 0}
#define FORCE {1, 1, -2, 0}
#define PRESSURE {-1, 1, -2, 0}
#define ENERGY {2, 1, -2, 0}

static const struct symbol {
    const char *name;
    bool prefixed;
    struct size size;
} symbols[] = {
    {"m", true, {1, 0, LENGTH}},
    {"micron", false, {1, -6, LENGTH}},
    {"in", false, {INCH, 0, LENGTH}},
    {"ft", false, {12 * INCH, 0, LENGTH}},
    {"s", true, {1, 0, TIME}},
    {"sec", true, {1, 0, TIME}},
    {"min", false, {60, 0, TIME}},
    {"h", false, {3600, 0, TIME}},
    {"g", true, {1, -3, MASS}},
    {"lb", false, {POUND, 0, MASS}},
    {"N", true, {1, 0, FORCE}},
    {"dyn", true, {1, -5, FORCE}},
    {"dyne", true, {1, -5, FORCE}},
    {"gf", true, {GRAVITY, -3, FORCE}},
    {"lbf", false, {POUND * GRAVITY, 0, FORCE}},
    {"Pa", true, {1, 0, PRESSURE}},
    {"Ba", true, {1, -1, PRESSURE}},
    {"bar", true, {1, 5, PRESSURE}},
    {"atm", false, {101325, 0, PRESSURE}},
    {"Torr", true, {101325.0 / 760, 0, PRESSURE}},
    {"mmHg", false, {MMHG, 0, PRESSURE}},
    {"cmHg", false, {MMHG, 1, PRESSURE}},
    {"mmH2O", false, {GRAVITY, 0, PRESSURE}},
    {"cmH2O", false, {GRAVITY, 1, PRESSURE}},
    {"psi", false, {POUND * GRAVITY / (INCH * INCH), 0, PRESSURE}},
    {"P", true, {1, -1, {-1, 1, -1, 0}}},
    {"St", true, {1, -4, {2, 0, -1, 0}}},
    {"l", true, {1, -3, VOLUME}},
    {"L", true, {1, -3, VOLUME}},
    {"cc", false, {1, -6, VOLUME}},
    {"lpm", false, {1.0 / 60, -3, {3, 0, -1, 0}}},
    {"rad", true, {1, 0, ANGLE}},
    {"deg", false, {M_PI / 180, 0, ANGLE}},
    {"rev", false, {2 * M_PI, 0, ANGLE}},
    {"Hz", true, {1, 0, RATE}},
    {"bpm", false, {1.0 / 60, 0, RATE}},
    {"rpm", false, {1.0 / 60, 0, RATE}},
    {"J", true, {1, 0, ENERGY}},
    {"erg", false, {1, -7, ENERGY}},
    {"W", true, {1, 0, {2, 1, -3, 0}}},
};

static const struct {
    const char *name;
    int decade;
} prefixes[] = {
    {"", 0}, {"G", 9}, {"M", 6}, {"k", 3}, {"h", 2}, {"d", -1}, {"c", -2}, {"m", -3}, {"u", -6},
    {"n", -9}, {"p", -12},
};

/* What is pasted from a paper, and how it would be typed. */
static const char *const typography[][2] = {
    {"\xC2\xB5", "u"}, {"\xCE\xBC", "u"}, {"\xC2\xB0", "deg"}, {"\xC2\xB7", "*"},
    {"\xC2\xB2", "^2"}, {"\xC2\xB3", "^3"}, {"**", "^"}, {"mm Hg", "mmHg"},
};
/* clang-format on */

static bool find_symbol(const char *name, struct size *size)
{
    for (int p = 0; p < COUNT(prefixes); p++) {
        for (int k = 0; text_starts_with(name, prefixes[p].name) && k < COUNT(symbols); k++) {
            if ((p == 0 || symbols[k].prefixed) &&
                strcmp(name + strlen(prefixes[p].name), symbols[k].name) == 0) {
                *size = symbols[k].size;
                size->decade += prefixes[p].decade;
                return true;
            }
        }
    }
    return false;
}

static void offer_with_prefix(struct spelling *spelling, const char *prefix)
{
    for (int k = 0; k < COUNT(symbols); k++) {
        struct text name = {0};
        text_add(&name, "%s%s", prefix, symbols[k].name);
        if (*prefix == '\0' || symbols[k].prefixed)
            spelling_offer(spelling, name.data);
        text_destroy(&name);
    }
}

/* The prefix that was typed comes first, so that Mpa leads to MPa and not to mPa. */
static ibcl_status unknown_symbol(const char *name)
{
    struct spelling spelling = {.wanted = name};
    for (int typed = 1; typed >= 0; typed--) {
        for (int p = 0; p < COUNT(prefixes); p++) {
            if (text_starts_with(name, prefixes[p].name) == typed)
                offer_with_prefix(&spelling, prefixes[p].name);
        }
    }
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT,
                                           "unknown unit \"%s\"\n"
                                           "  Units keep their letter case, and * joins them.",
                                           name));
}

/* The length of the symbol. Digits at its end are a power, as in cm3. */
static size_t take_symbol(const char *text, char name[MAX_SYMBOL])
{
    size_t length = 0;
    while (length < MAX_SYMBOL - 1 && isalnum((unsigned char)text[length]))
        length++;
    while (length > 0 && isdigit((unsigned char)text[length - 1]))
        length--;
    memcpy(name, text, length);
    name[length] = '\0';
    return length;
}

bool unit_leads(const char *text)
{
    char name[MAX_SYMBOL];
    take_symbol(text, name);
    return find_symbol(name, &(struct size){0});
}

struct cursor {
    const char *text, *at;
    int depth;
};

static char peek(struct cursor *cursor)
{
    cursor->at += strspn(cursor->at, " \t");
    return *cursor->at;
}

static ibcl_status expected(const struct cursor *cursor, const char *what)
{
    return fail(IBCL_BAD_INPUT, "cannot read the unit [%.60s]\n  Expected %s %s%.20s%s.",
                cursor->text, what, *cursor->at != '\0' ? "at \"" : "at its end", cursor->at,
                *cursor->at != '\0' ? "\"" : "");
}

static void multiply(struct size *size, struct size by, double exponent)
{
    size->factor *= pow(by.factor, exponent);
    size->decade += exponent * by.decade;
    for (int k = 0; k < BASE_COUNT; k++)
        size->power[k] += exponent * by.power[k];
}

static ibcl_status parse_product(struct cursor *cursor, struct size *size);

static ibcl_status parse_base(struct cursor *cursor, struct size *size)
{
    const char first = peek(cursor);
    if (first == '1' && !isdigit((unsigned char)cursor->at[1])) {
        cursor->at++;
        return IBCL_OK;
    }
    if (first == '(' && cursor->depth < MAX_DEPTH) {
        cursor->at++;
        cursor->depth++;
        TRY(parse_product(cursor, size));
        if (peek(cursor) != ')')
            return expected(cursor, "\")\"");
        cursor->at++;
        cursor->depth--;
        return IBCL_OK;
    }
    if (!isalpha((unsigned char)first))
        return expected(cursor, "a unit such as cm");
    char name[MAX_SYMBOL];
    cursor->at += take_symbol(cursor->at, name);
    return find_symbol(name, size) ? IBCL_OK : unknown_symbol(name);
}

/* ^2, ^-1 or ^(-1); or the number alone, if it touches the symbol. */
static ibcl_status parse_exponent(struct cursor *cursor, long *exponent)
{
    const bool touches = isdigit((unsigned char)cursor->at[*cursor->at == '-']);
    if (!touches && peek(cursor) != '^')
        return IBCL_OK;
    cursor->at += !touches;
    const bool enclosed = peek(cursor) == '(';
    char *end = NULL;
    *exponent = strtol(cursor->at + enclosed, &end, 10);
    if (end == cursor->at + enclosed || *exponent < -MAX_EXPONENT || *exponent > MAX_EXPONENT ||
        (enclosed && *end != ')') || (*end == '.' && isdigit((unsigned char)end[1])))
        return expected(cursor, "a small whole power");
    cursor->at = end + enclosed;
    return IBCL_OK;
}

/* A blank or a dot multiplies too, but g/cm s could be read in two ways. */
static ibcl_status parse_product(struct cursor *cursor, struct size *size)
{
    for (double sign = 1;;) {
        struct size base = {.factor = 1};
        long exponent = 1;
        TRY(parse_base(cursor, &base));
        TRY(parse_exponent(cursor, &exponent));
        multiply(size, base, sign * (double)exponent);
        const char next = peek(cursor);
        if (next == '\0' || next == ')')
            return IBCL_OK;
        if (next != '*' && next != '/' && sign < 0)
            return expected(cursor, "* or /, or parentheses around all that divides,");
        cursor->at += next == '*' || next == '/' || next == '.';
        sign = next == '/' ? -1 : 1;
    }
}

static void add_as_typed(struct text *typed, const char *text, size_t length)
{
    text_add(typed, "%s", "");
    for (const char *at = text; at < text + length;) {
        int k = 0;
        while (k < COUNT(typography) && !text_starts_with(at, typography[k][0]))
            k++;
        const bool plain = k == COUNT(typography);
        text_add_bytes(typed, plain ? at : typography[k][1], plain ? 1 : strlen(typography[k][1]));
        at += plain ? 1 : strlen(typography[k][0]);
    }
}

static ibcl_status convert(const char *text, enum unit_system system, struct unit *unit)
{
    struct cursor cursor = {text, text, 0};
    struct size size = {.factor = 1};
    TRY(parse_product(&cursor, &size));
    if (*cursor.at != '\0')
        return expected(&cursor, "* or /");
    if (system == UNITS_NONE)
        return fail(IBCL_BAD_INPUT,
                    "the unit [%.60s] needs a system of units to be converted to\n"
                    "  Add units = si or units = cgs to [case]. Bare numbers are in that system.",
                    text);
    if (system == UNITS_CGS)
        size.decade += 2 * size.power[BASE_LENGTH] + 3 * size.power[BASE_MASS];
    unit->times = size.factor * pow(10, fmax(size.decade, 0));
    unit->over = pow(10, fmax(-size.decade, 0));
    unit->dimension.certainty = DIMENSION_KNOWN;
    memcpy(unit->dimension.power, size.power, sizeof size.power);
    if (isnormal(unit->times / unit->over))
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT, "the unit [%.60s] is out of range\n  Check its powers.", text);
}

ibcl_status unit_parse(const char *text, size_t length, enum unit_system system, struct unit *unit)
{
    struct text typed = {0};
    add_as_typed(&typed, text, length);
    ibcl_status status = convert(typed.data, system, unit);
    text_destroy(&typed);
    return status;
}
