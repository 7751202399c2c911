#include "case/typography.h"

#include "case/encoding.h"

#include <string.h>

/* East Asian keyboards have a wide copy of ASCII. */
enum { FIRST_WIDE = 0xFF01, LAST_WIDE = 0xFF5E };

/* clang-format off */
static const struct substitute {
    unsigned first, last;
    const char *plain;
} substitutes[] = {
    /* The end-of-file mark of DOS, the soft hyphen, joiners and marks of direction. */
    {0x1A, 0x1A, ""}, {0xAD, 0xAD, ""}, {0x200B, 0x200F, ""}, {0x202A, 0x202E, ""},
    {0x2060, 0x2069, ""}, {0xFEFF, 0xFEFF, ""},

    {0xA0, 0xA0, " "}, {0x2000, 0x200A, " "}, {0x202F, 0x202F, " "}, {0x205F, 0x205F, " "},
    {0x3000, 0x3000, " "},

    {0x2010, 0x2015, "-"}, {0x2212, 0x2212, "-"}, {0xFE63, 0xFE63, "-"},

    {0x2018, 0x201B, "'"}, {0x2039, 0x203A, "'"},
    {0x201C, 0x201F, "\""}, {0xAB, 0xAB, "\""}, {0xBB, 0xBB, "\""},

    {0xB7, 0xB7, "*"}, {0xD7, 0xD7, "*"}, {0x2217, 0x2217, "*"}, {0x2219, 0x2219, "*"},
    {0x22C5, 0x22C5, "*"}, {0xF7, 0xF7, "/"}, {0x2044, 0x2044, "/"}, {0x2215, 0x2215, "/"},
    {0x2C6, 0x2C6, "^"}, {0x2260, 0x2260, "!="}, {0x2264, 0x2264, "<="}, {0x2265, 0x2265, ">="},
    {0x3C0, 0x3C0, "pi"},

    /* Raised characters. Those in a row share one ^. */
    {0x2070, 0x2070, "^0"}, {0xB9, 0xB9, "^1"}, {0xB2, 0xB2, "^2"}, {0xB3, 0xB3, "^3"},
    {0x2074, 0x2074, "^4"}, {0x2075, 0x2075, "^5"}, {0x2076, 0x2076, "^6"}, {0x2077, 0x2077, "^7"},
    {0x2078, 0x2078, "^8"}, {0x2079, 0x2079, "^9"}, {0x207A, 0x207A, "^+"}, {0x207B, 0x207B, "^-"},
};
/* clang-format on */

static bool is_plain(unsigned code)
{
    return code < 0x80 && code != substitutes[0].first;
}

/* Passes a character, and returns how it is typed, or NULL. `room` may hold the result. */
static const char *take(const char **at, char room[2])
{
    const unsigned code = encoding_take(at);
    if (is_plain(code) || (code >= FIRST_WIDE && code <= LAST_WIDE)) {
        room[0] = (char)(is_plain(code) ? code : code - FIRST_WIDE + '!');
        room[1] = '\0';
        return room;
    }
    for (int k = 0; k < COUNT(substitutes); k++) {
        if (code >= substitutes[k].first && code <= substitutes[k].last)
            return substitutes[k].plain;
    }
    return NULL;
}

char typography_take(const char **at)
{
    char room[2];
    const char *plain = take(at, room);
    if (plain == NULL || strlen(plain) > 1)
        return '\0';
    return (char)(*plain != '\0' ? *plain : ' ');
}

void typography_add_plain(struct text *text, const char *string)
{
    text_add(text, "%s", "");
    for (bool raised = false; *string != '\0';) {
        const char *start = string;
        while (*string != '\0' && is_plain((unsigned char)*string))
            string++;
        char room[2];
        const char *plain = string == start ? take(&string, room) : NULL;
        const bool raises = plain != NULL && plain[0] == '^' && plain[1] != '\0';
        if (plain != NULL)
            text_add(text, "%s", plain + (raises && raised));
        else
            text_add_bytes(text, start, (size_t)(string - start));
        raised = raises;
    }
}

char *typography_plain(struct arena *arena, const char *string)
{
    struct text plain = {0};
    typography_add_plain(&plain, string);
    char *trimmed = text_trimmed(arena, plain.data, plain.length);
    text_destroy(&plain);
    return trimmed;
}

static bool take_blank(const char **at)
{
    const char c = typography_take(at);
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

const char *typography_skip_blanks(const char *at)
{
    for (const char *next = at; *next != '\0' && take_blank(&next);)
        at = next;
    return at;
}

char *typography_trimmed(struct arena *arena, const char *start, size_t length)
{
    const char *first = typography_skip_blanks(start);
    const char *last = first;
    for (const char *at = first; at < start + length;) {
        if (!take_blank(&at))
            last = at;
    }
    return text_trimmed(arena, first, (size_t)(last - first));
}
