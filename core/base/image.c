#include "base/image.h"

#include <stdlib.h>
#include <string.h>

size_t array_size(struct shape_of_array shape)
{
    size_t size = 1;
    for (int k = 0; k < shape.rank; k++)
        size *= shape.extent[k];
    return size;
}

void image_destroy(struct image *self)
{
    free(self->items);
    arena_destroy(&self->arena);
    *self = (struct image){0};
}

static struct image_item *add_item(struct image *self, const char *name)
{
    struct image_item *item = APPEND(struct image_item, self->items, self->count);
    item->name = text_format(&self->arena, "%s", name);
    return item;
}

double *image_add(struct image *self, const char *name, struct shape_of_array shape)
{
    struct image_item *item = add_item(self, name);
    item->shape = shape;
    return item->values = ARENA_TAKE(&self->arena, double, array_size(shape));
}

void image_add_text(struct image *self, const char *name, const char *text)
{
    add_item(self, name)->text = text_format(&self->arena, "%s", text);
}

const struct image_item *image_find(const struct image *self, const char *name)
{
    for (int k = 0; k < self->count; k++) {
        if (strcmp(self->items[k].name, name) == 0)
            return &self->items[k];
    }
    return NULL;
}

const char *image_text(const struct image *self, const char *name)
{
    const struct image_item *item = image_find(self, name);
    return item != NULL && item->text != NULL ? item->text : "";
}

void image_copy(struct image *self, const struct image *from, const char *prefix)
{
    for (int k = 0; k < from->count; k++) {
        const struct image_item *item = &from->items[k];
        if (item->values != NULL && text_starts_with(item->name, prefix))
            memcpy(image_add(self, item->name, item->shape), item->values,
                   array_size(item->shape) * sizeof(double));
    }
}

void image_borrow(struct image *self, const struct image *from)
{
    for (int k = 0; k < from->count; k++)
        *APPEND(struct image_item, self->items, self->count) = from->items[k];
}
