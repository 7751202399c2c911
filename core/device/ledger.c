#include "device/ledger.h"

#include <stdlib.h>
#include <string.h>

void ledger_group(struct ledger *self, const char *format, ...)
{
    struct text group = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_v(&group, format, arguments);
    va_end(arguments);
    self->group = arena_adopt(&self->arena, group.data);
}

bool ledger_restores(const struct ledger *self)
{
    return self->from != NULL && self->status == IBCL_OK;
}

void ledger_check(struct ledger *self, ibcl_status status)
{
    self->status = status_first(self->status, status);
}

ibcl_status ledger_finish(struct ledger *self)
{
    arena_destroy(&self->arena);
    return self->status;
}

/* Those layers of an item, or all of it for NULL. NULL if it lacks any. */
static double *find_within(const struct image_item *item, const struct range *layers)
{
    if (layers == NULL)
        return item->divided ? NULL : item->values;
    const struct range held =
        item->divided ? item->held : (struct range){0, (int)item->shape.extent[0]};
    if (layers->first < held.first || layers->first + layers->count > held.first + held.count)
        return NULL;
    return item->values + (size_t)(layers->first - held.first) * array_layer_size(item->shape);
}

/* The entry's array in the image, or its `layers`; NULL if there is nothing to move. */
static double *find_array(struct ledger *self, const char *name, struct shape_of_array shape,
                          const struct range *layers)
{
    if (self->status != IBCL_OK)
        return NULL;
    const char *path = text_format(&self->arena, "%s/%s/%s", self->root, self->group, name);
    if (self->to != NULL)
        return layers != NULL ? image_add_layers(self->to, path, shape, *layers)
                              : image_add(self->to, path, shape);
    const struct image_item *item = image_find(self->from, path);
    if (item != NULL && item->values != NULL && array_size(item->shape) == array_size(shape) &&
        find_within(item, layers) != NULL)
        return find_within(item, layers);
    if (item != NULL || !self->optional)
        self->status = fail(IBCL_BAD_INPUT,
                            "the checkpoint has no %s that fits this case\n"
                            "  Resume with the case and the plugins that wrote it.",
                            path);
    return NULL;
}

void ledger_doubles(struct ledger *self, const char *name, struct shape_of_array shape,
                    double values[])
{
    double *array = find_array(self, name, shape, NULL);
    if (array != NULL)
        memcpy(self->to != NULL ? array : values, self->to != NULL ? values : array,
               array_size(shape) * sizeof *values);
}

void ledger_ints(struct ledger *self, const char *name, struct shape_of_array shape, int values[])
{
    double *array = find_array(self, name, shape, NULL);
    for (size_t k = 0; array != NULL && k < array_size(shape); k++) {
        if (self->to != NULL)
            array[k] = values[k];
        else
            values[k] = (int)array[k];
    }
}

void ledger_double(struct ledger *self, const char *name, double *value)
{
    ledger_doubles(self, name, SCALAR, value);
}

void ledger_long(struct ledger *self, const char *name, long *value)
{
    double number = (double)*value;
    ledger_double(self, name, &number);
    *value = (long)number;
}

void ledger_int(struct ledger *self, const char *name, int *value)
{
    ledger_ints(self, name, SCALAR, value);
}

void ledger_bool(struct ledger *self, const char *name, bool *value)
{
    int number = *value;
    ledger_int(self, name, &number);
    *value = number != 0;
}

static void move_rows(const struct placing *placing, bool saving, double array[], double padded[])
{
    const struct shape_of_array *shape = &placing->shape;
    const size_t length = shape->extent[shape->rank - 1];
    const size_t rows = shape->rank > 1 ? shape->extent[shape->rank - 2] : 1;
    for (size_t k = 0; k * length < array_size(*shape); k++) {
        double *row =
            padded + placing->origin + k / rows * placing->plane + k % rows * placing->row;
        double *packed = array + k * length;
        memcpy(saving ? packed : row, saving ? row : packed, length * sizeof *row);
        for (size_t i = length; placing->repeats && i < placing->row; i++)
            row[i] = row[length - 1];
    }
}

void ledger_buffer(struct ledger *self, const char *name, ibcl_buffer *buffer,
                   struct placing placing)
{
    double *array = find_array(self, name, placing.shape, placing.divided ? &placing.layers : NULL);
    if (array == NULL)
        return;
    if (placing.divided)
        placing.shape.extent[0] = (size_t)placing.layers.count;
    double *padded = ALLOCATE(double, placing.span);
    if (self->to != NULL)
        ledger_check(self, device_read(buffer, placing.first, placing.span, padded));
    move_rows(&placing, self->to != NULL, array, padded);
    if (self->from != NULL)
        ledger_check(self, device_write(buffer, placing.first, placing.span, padded));
    free(padded);
}
