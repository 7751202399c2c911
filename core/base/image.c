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

size_t array_layer_size(struct shape_of_array shape)
{
    shape.extent[0] = 1;
    return array_size(shape);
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

static size_t held_size(const struct image_item *item)
{
    return item->divided ? (size_t)item->held.count * array_layer_size(item->shape)
                         : array_size(item->shape);
}

static double *add_like(struct image *self, struct image_item model)
{
    struct image_item *item = add_item(self, model.name);
    model.name = item->name;
    model.values = ARENA_TAKE(&self->arena, double, held_size(&model));
    *item = model;
    return item->values;
}

double *image_add(struct image *self, const char *name, struct shape_of_array shape)
{
    return add_like(self, (struct image_item){name, .shape = shape});
}

double *image_add_layers(struct image *self, const char *name, struct shape_of_array shape,
                         struct range held)
{
    return add_like(self, (struct image_item){name, shape, .divided = true, .held = held});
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
            memcpy(add_like(self, *item), item->values, held_size(item) * sizeof(double));
    }
}

void image_borrow(struct image *self, const struct image *from)
{
    for (int k = 0; k < from->count; k++)
        *APPEND(struct image_item, self->items, self->count) = from->items[k];
}
