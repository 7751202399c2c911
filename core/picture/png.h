/* PNG files that say what they were made from. */
#ifndef PICTURE_PNG_H
#define PICTURE_PNG_H

#include "base/text.h"
#include "picture/raster.h"

void png_encode(struct pixels pixels, uint32_t stamp, struct text *file);

/* Whether the file at `path` was encoded with this stamp. */
bool png_has_stamp(const char *path, uint32_t stamp);

#endif
