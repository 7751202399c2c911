#include "output/json.h"

/* The bytes of the UTF-8 character that starts here; 0 if none does. */
static size_t character_length(const unsigned char *bytes)
{
    static const unsigned least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80)
        return 1;
    size_t length = 0;
    while ((bytes[0] & (0x80U >> length)) != 0)
        length++;
    if (length < 2 || length > 4)
        return 0;
    unsigned code = bytes[0] & (0x7fU >> length);
    for (size_t k = 1; k < length; k++) {
        if ((bytes[k] & 0xc0U) != 0x80)
            return 0;
        code = code << 6 | (bytes[k] & 0x3fU);
    }
    const bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= least_code[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

static void add_string(struct json *self, const char *string)
{
    struct text valid = {0};
    while (*string != '\0') {
        const size_t length = character_length((const unsigned char *)string);
        if (length > 0)
            text_add_bytes(&valid, string, length);
        else
            text_add(&valid, "\xef\xbf\xbd");
        string += length > 0 ? length : 1;
    }
    text_add_json(&self->text, text_string(&valid));
    text_destroy(&valid);
}

static void add_key(struct json *self, const char *key)
{
    text_add(&self->text, "%s\n%*s", self->has_members ? "," : "", 2 * self->depth, "");
    add_string(self, key);
    text_add(&self->text, ": ");
    self->has_members = true;
}

void json_open(struct json *self, const char *key)
{
    if (key != NULL)
        add_key(self, key);
    text_add(&self->text, "{");
    self->depth++;
    self->has_members = false;
}

void json_close(struct json *self)
{
    self->depth--;
    if (self->has_members)
        text_add(&self->text, "\n%*s", 2 * self->depth, "");
    text_add(&self->text, "}%s", self->depth == 0 ? "\n" : "");
    self->has_members = true;
}

void json_number(struct json *self, const char *key, double value)
{
    add_key(self, key);
    if (isfinite(value))
        text_add(&self->text, "%.17g", value);
    else
        text_add(&self->text, "null");
}

void json_boolean(struct json *self, const char *key, bool value)
{
    add_key(self, key);
    text_add(&self->text, "%s", value ? "true" : "false");
}

void json_string(struct json *self, const char *key, const char *value)
{
    add_key(self, key);
    add_string(self, value);
}
