#include "expr/numeral.h"

#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static size_t digits(const char *at)
{
    return strspn(at, "0123456789");
}

static size_t exponent_length(const char *at)
{
    if (*at == '\0' || strchr("eEdD", *at) == NULL)
        return 0;
    const size_t lead = at[1] == '+' || at[1] == '-' ? 2 : 1;
    return digits(at + lead) > 0 ? lead + digits(at + lead) : 0;
}

/* For a message: as far as the text could be one number. */
static int shown_length(const char *start)
{
    int length = 0;
    while (length < 40 && (digits(start + length) > 0 ||
                           (start[length] != '\0' && digits(start + length + 1) > 0 &&
                            strchr(".,'_ ", start[length]) != NULL)))
        length++;
    return length;
}

/* No list has an item such as the 04 of 0,04. */
static ibcl_status check_marks(const char *start, const char *end)
{
    if (*end == ',' && end == start + digits(start) && end[1] == '0' && digits(end + 1) > 1)
        return fail(IBCL_BAD_INPUT,
                    "\"%.*s\" has a decimal comma, or a mark for thousands\n"
                    "  Write a decimal point, and leave thousands unmarked.",
                    shown_length(start), start);
    if (*end != '\0' && strchr(".'_ ", *end) != NULL && digits(end + 1) == 3)
        return fail(IBCL_BAD_INPUT,
                    "\"%.*s\" seems to have a mark for thousands\n"
                    "  Leave it out. If these are two numbers, part them by a comma.",
                    shown_length(start), start);
    return IBCL_OK;
}

ibcl_status numeral_take(const char **at, double *number)
{
    const char *start = *at;
    size_t length = digits(start);
    if (start[length] == '.')
        length += 1 + digits(start + length + 1);
    if ((length == 1 && start[0] == '.') ||
        (start[0] == '0' && tolower((unsigned char)start[1]) == 'x'))
        return fail(IBCL_BAD_INPUT,
                    "cannot read the expression from \"%.40s\"\n  Expected a decimal number there.",
                    start);
    const size_t exponent = exponent_length(start + length);
    struct text copy = {0};
    text_add_bytes(&copy, start, length + exponent);
    if (exponent > 0)
        copy.data[length] = 'e';
    *number = strtod(copy.data, NULL);
    text_destroy(&copy);
    *at += length + exponent;
    return check_marks(start, *at);
}

/* The start of the number, if the comma lies between a whole number and a digit; else NULL. */
static const char *number_around(const char *text, const char *comma)
{
    const char *start = comma;
    while (start > text && isdigit((unsigned char)start[-1]))
        start--;
    const bool whole =
        start == text || !(isalpha((unsigned char)start[-1]) || strchr("._", start[-1]) != NULL);
    return start < comma && whole && isdigit((unsigned char)comma[1]) ? start : NULL;
}

bool numeral_commas_differ(const char *list)
{
    bool tight = false;
    bool loose = false;
    int depth = 0;
    for (const char *c = list; *c != '\0' && depth >= 0; c++) {
        depth += (*c == '(') - (*c == ')');
        if (*c == ',' && depth == 0) {
            tight = tight || number_around(list, c) != NULL;
            loose = loose || isspace((unsigned char)c[1]);
        }
    }
    return tight && loose;
}

ibcl_status numeral_advise(ibcl_status error, const char *text)
{
    for (const char *c = text; error != IBCL_OK && (c = strchr(c, ',')) != NULL; c++) {
        const char *start = number_around(text, c);
        if (start != NULL)
            return status_append(error, "\n  If \"%.*s\" has a decimal comma, write a point.%s",
                                 (int)(c + 1 + digits(c + 1) - start), start,
                                 digits(c + 1) == 3 ? " Leave out a mark for thousands." : "");
    }
    return error;
}
