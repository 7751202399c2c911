/* cairo's own writer tries every filter and compresses hard, which takes longer than the drawing.
 */
#include "picture/png.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define STAMP "Comment%cibcl %08lx"

enum { FILTER_UP = 2, EFFORT = 3, STAMP_PLACE = 41, STAMP_SIZE = 21 };

static void add_number(struct text *file, uLong number)
{
    for (unsigned shift = 32; shift > 0; shift -= 8)
        text_add_bytes(file, &(char){(char)(number >> (shift - 8) & 0xffU)}, 1);
}

/* Takes the content. */
static void add_chunk(struct text *file, const char type[4], struct text *content)
{
    add_number(file, content->length);
    const size_t start = file->length;
    text_add_bytes(file, type, 4);
    text_add_bytes(file, text_string(content), content->length);
    add_number(file, crc32(0, (const Bytef *)file->data + start, (uInt)(file->length - start)));
    text_destroy(content);
}

static struct text compress_rows(struct pixels pixels)
{
    const size_t width = (size_t)pixels.width, size = (1 + 3 * width) * (size_t)pixels.height;
    Bytef *bytes = ALLOCATE(Bytef, size), *next = bytes;
    for (size_t j = 0; j < (size_t)pixels.height; j++) {
        const uint32_t *row = pixels.first + j * (size_t)pixels.stride;
        *next++ = FILTER_UP;
        for (size_t i = 0; i < width; i++) {
            const uint32_t above = j > 0 ? (row - pixels.stride)[i] : 0;
            *next++ = (Bytef)((row[i] >> 16U) - (above >> 16U));
            *next++ = (Bytef)((row[i] >> 8U) - (above >> 8U));
            *next++ = (Bytef)(row[i] - above);
        }
    }
    uLongf length = compressBound(size);
    char *packed = ALLOCATE(char, length);
    compress2((Bytef *)packed, &length, bytes, size, EFFORT);
    free(bytes);
    return (struct text){packed, length, length};
}

void png_encode(struct pixels pixels, uint32_t stamp, struct text *file)
{
    struct text content = {0};
    text_add_bytes(file, "\x89PNG\r\n\x1a\n", 8);
    add_number(&content, (uLong)pixels.width);
    add_number(&content, (uLong)pixels.height);
    text_add_bytes(&content, (const char[]){8, 2, 0, 0, 0}, 5); /* 8 bits of red, green and blue */
    add_chunk(file, "IHDR", &content);
    text_add(&content, STAMP, '\0', (unsigned long)stamp);
    add_chunk(file, "tEXt", &content);
    content = compress_rows(pixels);
    add_chunk(file, "IDAT", &content);
    add_chunk(file, "IEND", &content);
}

bool png_has_stamp(const char *path, uint32_t stamp)
{
    char start[STAMP_PLACE + STAMP_SIZE] = "", expected[STAMP_SIZE + 1];
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return false;
    const bool whole = fread(start, sizeof start, 1, file) == 1;
    fclose(file);
    snprintf(expected, sizeof expected, STAMP, '\0', (unsigned long)stamp);
    return whole && memcmp(start + STAMP_PLACE, expected, STAMP_SIZE) == 0;
}
