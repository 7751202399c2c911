/* Reading back what archive_write_image wrote. */
#ifndef OUTPUT_RECALL_H
#define OUTPUT_RECALL_H

#include "base/image.h"

/* Fails unless every item is there and has its checksum, which for those that the window cuts is
 * tested only if `thorough`. The message is a clause with no place. */
ibcl_status recall_image(const char *path, struct window window, bool thorough,
                         struct image *image);

#endif
