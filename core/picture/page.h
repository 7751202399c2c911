/* A whole picture: its heading, its frame with axes, and its colour bars. */
#ifndef PICTURE_PAGE_H
#define PICTURE_PAGE_H

#include "picture/scene.h"

/* Encodes it as PNG. Several threads may draw at once. */
ibcl_status page_draw(const struct framing *framing, const struct scene *scene, uint32_t stamp,
                      struct text *file);

#endif
