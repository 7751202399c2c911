#include "case/encoding.h"

#include "base/file.h"

#include <string.h>

enum {
    NEXT_LINE = 0x85,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    LAST_CODE = 0x10FFFF
};

/* Western words seldom have this many accented letters in a row, and other scripts always do. */
enum { FOREIGN_RUN = 3 };

/* Windows-1252 from 0x80 to 0x9F. Its other bytes are their own codes. */
static const unsigned windows_codes[] = {
    0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};

struct decoder {
    const char *at, *end;
    int width; /* of a unit, in bytes */
    bool big_endian;
};

static unsigned from_windows(unsigned byte)
{
    return byte >= 0x80 && byte < 0xA0 ? windows_codes[byte - 0x80] : byte;
}

static bool is_character(unsigned code)
{
    return code <= LAST_CODE && (code < 0xD800 || code > 0xDFFF);
}

unsigned encoding_take(const char **at)
{
    static const unsigned least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    const unsigned more = (unsigned)(bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    unsigned code = bytes[0] & (0x7FU >> more);
    unsigned taken = 0;
    while (taken < more && (bytes[taken + 1] & 0xC0U) == 0x80U)
        code = code << 6U | (bytes[++taken] & 0x3FU);
    if (more == 0 || taken < more || code < least[more] || !is_character(code))
        return from_windows(bytes[0]);
    *at += more;
    return code;
}

const char *encoding_as_windows(struct arena *arena, const char *string)
{
    char *bytes = ARENA_TAKE(arena, char, strlen(string) + 1);
    for (char *next = bytes; *string != '\0'; next++) {
        const unsigned code = encoding_take(&string);
        unsigned byte = 0xFF;
        while (byte > 0 && from_windows(byte) != code)
            byte--;
        if (byte == 0)
            return NULL;
        *next = (char)byte;
    }
    return bytes;
}

const char *encoding_after_line(const char *end)
{
    end += *end == '\r';
    return end + (*end == '\n');
}

/* A last unit may be short, as when a shell has added a line ending. */
static unsigned take_unit(struct decoder *decoder)
{
    unsigned unit = 0;
    for (unsigned k = 0; k < (unsigned)decoder->width && decoder->at < decoder->end; k++) {
        const unsigned byte = (unsigned char)*decoder->at++;
        unit = decoder->big_endian ? unit << 8U | byte : unit | byte << (8 * k);
    }
    return unit;
}

static unsigned take_wide(struct decoder *decoder)
{
    const unsigned first = take_unit(decoder);
    struct decoder ahead = *decoder;
    const unsigned second = take_unit(&ahead);
    if (first >> 10U != 0xD800U >> 10U || second >> 10U != 0xDC00U >> 10U)
        return is_character(first) ? first : REPLACEMENT;
    *decoder = ahead;
    return 0x10000U + ((first & 0x3FFU) << 10U | (second & 0x3FFU));
}

/* In the right width and order, text starts with its mark, or else is in good part ASCII. */
static bool fits(struct decoder decoder)
{
    enum { SAMPLE = 1024 };
    int count = 0;
    int ascii = 0;
    for (; count < SAMPLE && decoder.end - decoder.at >= decoder.width; count++) {
        const unsigned unit = take_unit(&decoder);
        if (count == 0 && unit == BYTE_ORDER_MARK)
            return true;
        ascii += unit > 0 && unit < 0x80;
    }
    return 4 * ascii > count;
}

static struct decoder detect(const struct text *saved)
{
    const char *start = text_string(saved);
    for (int k = 0; k < 4; k++) {
        const struct decoder wide = {start, start + saved->length, k < 2 ? 4 : 2, k % 2 == 1};
        if (fits(wide))
            return wide;
    }
    return (struct decoder){start, start + saved->length, 1, false};
}

static void add_code(struct text *text, unsigned code)
{
    static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
    const unsigned more = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4] = {(char)(leads[more] | code >> (6 * more))};
    for (unsigned k = 1; k <= more; k++)
        bytes[k] = (char)(0x80U | (code >> (6 * (more - k)) & 0x3FU));
    text_add_bytes(text, bytes, more + 1);
}

const char *encoding_as_name(struct arena *arena, const char *string)
{
    struct text name = {0};
    text_add(&name, "%s", "");
    while (*string != '\0') {
        const unsigned code = encoding_take(&string);
        add_code(&name, code < ' ' || (code >= 0x7F && code < 0xA0) ? '?' : code);
    }
    return arena_adopt(arena, name.data);
}

/* Whether there was any. */
static bool copy_ascii(struct decoder *decoder, struct text *content)
{
    const char *start = decoder->at;
    while (decoder->width == 1 && (signed char)*decoder->at > 0)
        decoder->at++;
    text_add_bytes(content, start, (size_t)(decoder->at - start));
    return decoder->at > start;
}

/* Stops after a NUL. Returns how far into `content` another code page first shows, or 0. */
static size_t decode(struct decoder decoder, struct text *content)
{
    size_t foreign = 0;
    text_add(content, "%s", "");
    for (unsigned code = 1, run = 0; code != 0 && decoder.at < decoder.end;) {
        run = copy_ascii(&decoder, content) ? 0 : run;
        if (decoder.at == decoder.end)
            break;
        const char *start = decoder.at;
        code = decoder.width > 1 ? take_wide(&decoder) : encoding_take(&decoder.at);
        run = code >= 0x80 ? run + 1 : 0;
        if (foreign == 0 && run >= FOREIGN_RUN && decoder.at == start + 1)
            foreign = content->length;
        if (code == NEXT_LINE || code == LINE_SEPARATOR || code == PARAGRAPH_SEPARATOR)
            add_code(content, '\n');
        else if (code != BYTE_ORDER_MARK)
            add_code(content, code);
    }
    return foreign;
}

static ibcl_status check_lines(const char *path, const struct text *content, size_t limit,
                               size_t foreign, int *foreign_line)
{
    const char *start = text_string(content);
    if (strlen(start) != content->length || text_starts_with(start, "{\\rtf"))
        return fail_at((struct origin){path, 0},
                       "this is not a plain text file\n"
                       "  Save a document as plain text in UTF-8, and a spreadsheet as CSV.");
    struct origin origin = {path, 1};
    for (const char *at = start; *at != '\0'; origin.line++) {
        const size_t length = strcspn(at, "\r\n");
        if (length > limit)
            return fail_at(origin,
                           "this line is longer than the limit of %zu bytes\n"
                           "  Check that this is the file you mean, and that it has line endings.",
                           limit);
        if (at < start + foreign)
            *foreign_line = origin.line;
        at = encoding_after_line(at + length);
    }
    return IBCL_OK;
}

ibcl_status encoding_read(const char *path, struct text_limits limits, struct text *content,
                          int *foreign_line)
{
    struct text saved = {0};
    ibcl_status status = file_read(path, limits.file, &saved);
    const size_t foreign = status == IBCL_OK ? decode(detect(&saved), content) : 0;
    text_destroy(&saved);
    *foreign_line = 0;
    TRY(status);
    return check_lines(path, content, limits.line, foreign, foreign_line);
}
