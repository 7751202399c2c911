/* Named arrays and texts on the host: the state of a run, apart from any device or file. */
#ifndef BASE_IMAGE_H
#define BASE_IMAGE_H

#include "base/numbers.h"
#include "base/text.h"

struct shape_of_array {
    int rank;
    size_t extent[3]; /* the slowest first */
};

#define SCALAR ((struct shape_of_array){0})
#define ARRAY_1(a) ((struct shape_of_array){1, {(size_t)(a)}})
#define ARRAY_2(a, b) ((struct shape_of_array){2, {(size_t)(a), (size_t)(b)}})

size_t array_size(struct shape_of_array shape);

/* The values in one layer along the slowest axis. */
size_t array_layer_size(struct shape_of_array shape);

struct image_item {
    const char *name; /* with its groups, as in "fluid/pressure" */
    struct shape_of_array shape;
    double *values;    /* NULL for a text */
    const char *text;  /* NULL for an array */
    bool divided;      /* among the ranks */
    struct range held; /* of a divided array, what `values` has */
};

/* What a rank needs of a saved image: of the arrays that have this shape, and this in their names,
 * only some layers. With no name, all. */
struct window {
    const char *name;
    struct shape_of_array shape;
    struct range layers;
};

/* Starts as {0}. */
struct image {
    struct arena arena;
    struct image_item *items;
    int count;
};

void image_destroy(struct image *self);

/* All copy their strings. The first two return the array, for the caller to fill. */
double *image_add(struct image *self, const char *name, struct shape_of_array shape);
double *image_add_layers(struct image *self, const char *name, struct shape_of_array shape,
                         struct range held);
void image_add_text(struct image *self, const char *name, const char *text);

/* NULL if there is none. */
const struct image_item *image_find(const struct image *self, const char *name);

/* "" if there is none. */
const char *image_text(const struct image *self, const char *name);

/* Copies the arrays whose names start with `prefix`. */
void image_copy(struct image *self, const struct image *from, const char *prefix);

/* Adds all of another image's items without a copy, so `from` must outlive `self`. */
void image_borrow(struct image *self, const struct image *from);

#endif
