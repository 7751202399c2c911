#include "case/encoding.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    MINUS_SIGN = 0x2212,
    EN_DASH = 0x2013,
    WINDOWS_EN_DASH = 0x96,
    NO_BREAK_SPACE = 0xA0,
    NARROW_NO_BREAK_SPACE = 0x202F
};

struct bytes {
    const unsigned char *at, *end;
};

static unsigned take_unit(struct bytes *bytes, bool big_endian)
{
    const unsigned char *at = bytes->at;
    const bool whole = bytes->end - at >= 2;
    bytes->at += whole ? 2 : 1;
    return whole ? (unsigned)at[!big_endian] << 8U | at[big_endian] : at[0];
}

static unsigned take_utf16(struct bytes *bytes, bool big_endian)
{
    const unsigned first = take_unit(bytes, big_endian);
    if ((first & 0xFC00U) != 0xD800U || bytes->at == bytes->end)
        return first;
    return 0x10000U + ((first & 0x3FFU) << 10U | (take_unit(bytes, big_endian) & 0x3FFU));
}

/* A byte that starts no sequence stands for itself. */
static unsigned take_utf8(struct bytes *bytes)
{
    const unsigned lead = *bytes->at++;
    const unsigned more = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    unsigned code = lead & (0x3FU >> more);
    for (unsigned k = 0; k < more; k++) {
        if (bytes->at + k == bytes->end || (bytes->at[k] & 0xC0U) != 0x80U)
            return lead;
        code = code << 6U | (bytes->at[k] & 0x3FU);
    }
    bytes->at += more;
    return more > 0 ? code : lead;
}

static void add_code(struct text *text, unsigned code)
{
    static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    char bytes[4] = {(char)(leads[more] | code >> (6 * more))};
    for (unsigned k = 1; k <= more; k++)
        bytes[k] = (char)(0x80U | (code >> (6 * (more - k)) & 0x3FU));
    text_add_bytes(text, bytes, more + 1);
}

void encoding_decode(const struct text *saved, struct text *plain)
{
    const char *start = text_string(saved);
    const bool big_endian = text_starts_with(start, "\xFE\xFF");
    const bool wide = big_endian || text_starts_with(start, "\xFF\xFE");
    struct bytes bytes = {(const unsigned char *)start,
                          (const unsigned char *)start + saved->length};
    text_add(plain, "%s", "");
    while (bytes.at < bytes.end) {
        const unsigned code = wide ? take_utf16(&bytes, big_endian) : take_utf8(&bytes);
        if (code == MINUS_SIGN || code == EN_DASH || code == WINDOWS_EN_DASH)
            add_code(plain, '-');
        else if (code == NO_BREAK_SPACE || code == NARROW_NO_BREAK_SPACE)
            add_code(plain, ' ');
        else if (code != BYTE_ORDER_MARK)
            add_code(plain, code);
    }
}
