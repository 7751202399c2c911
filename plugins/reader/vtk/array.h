/* The numbers in a DataArray of a VTK XML file, however they are encoded. */
#ifndef VTK_ARRAY_H
#define VTK_ARRAY_H

#include "../common/numbers.h"
#include "../common/xml.h"

#pragma GCC visibility push(hidden)

/* What holds for all binary arrays of a file. */
struct encoding {
    struct number_type header;
    const char *compressor; /* or NULL */
    struct span appended;
    bool appended_as_base64;
};

struct encoding encoding_of(struct task *task, const struct xml_file *file);

/* False for strings and bits. */
bool array_type(const struct xml_node *array, struct number_type *type);

/* Fails unless it has just `count` numbers. */
struct numbers array_read(struct task *task, const struct encoding *encoding,
                          const struct xml_node *array, size_t count);

#pragma GCC visibility pop

#endif
