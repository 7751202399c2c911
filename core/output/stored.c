#include "output/stored.h"

#include <hdf5.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { MAX_RANK = 4 };

struct stored {
    const char *path;
    struct arena *arena;
    hid_t file;
    double size; /* of the file, which no array can exceed */
};

static ibcl_status unreadable(const struct stored *self, const char *what)
{
    return fail_at((struct origin){self->path, 0}, "cannot read %s", what);
}

ibcl_status stored_open(const char *path, struct arena *arena, struct stored **stored)
{
    struct stored *self = *stored = ALLOCATE(struct stored, 1);
    struct stat facts;
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    *self = (struct stored){path, arena, H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT),
                            stat(path, &facts) == 0 ? (double)facts.st_size : 0};
    return self->file >= 0 ? IBCL_OK : unreadable(self, "this snapshot");
}

void stored_destroy(struct stored *self)
{
    if (self != NULL && self->file >= 0)
        H5Fclose(self->file);
    free(self);
}

bool stored_has(const struct stored *self, const char *name)
{
    return H5Lexists(self->file, name, H5P_DEFAULT) > 0;
}

/* An array, with what is selected of it. */
struct selection {
    hid_t set, space;
};

static struct selection select_all(const struct stored *self, const char *name)
{
    const hid_t set = H5Dopen2(self->file, name, H5P_DEFAULT);
    return (struct selection){set, H5Dget_space(set)};
}

/* Closes the selection. NULL unless it has `count` values. */
static void *take(struct stored *self, struct selection selection, hid_t type, size_t count)
{
    void *values = NULL;
    if (H5Sget_select_npoints(selection.space) == (hssize_t)count && (double)count < self->size) {
        const hid_t memory = H5Screate_simple(1, (const hsize_t[]){count}, NULL);
        values = arena_adopt(self->arena, memory_allocate(count, H5Tget_size(type)));
        if (H5Dread(selection.set, type, memory, selection.space, H5P_DEFAULT, values) < 0)
            values = NULL;
        H5Sclose(memory);
    }
    H5Sclose(selection.space);
    H5Dclose(selection.set);
    return values;
}

static void *take_rows(struct stored *self, const char *name, hid_t type, int *rows, int width)
{
    const struct selection selection = select_all(self, name);
    const hssize_t found = H5Sget_select_npoints(selection.space) / width;
    if (*rows < 0)
        *rows = found > 0 && found < INT_MAX ? (int)found : 1;
    return take(self, selection, type, (size_t)*rows * (size_t)width);
}

ibcl_status stored_reals(struct stored *self, const char *name, int *rows, int width,
                         double **values)
{
    *values = take_rows(self, name, H5T_NATIVE_DOUBLE, rows, width);
    return *values != NULL ? IBCL_OK : unreadable(self, name);
}

ibcl_status stored_ints(struct stored *self, const char *name, int *rows, int width, int **values)
{
    *values = take_rows(self, name, H5T_NATIVE_INT, rows, width);
    return *values != NULL ? IBCL_OK : unreadable(self, name);
}

ibcl_status stored_layer(struct stored *self, const char *name, int dimension, int axis, int layer,
                         size_t count, double **values)
{
    const struct selection selection = select_all(self, name);
    hsize_t start[MAX_RANK] = {0}, extent[MAX_RANK] = {0};
    if (axis < dimension && H5Sget_simple_extent_ndims(selection.space) <= MAX_RANK) {
        H5Sget_simple_extent_dims(selection.space, extent, NULL);
        start[dimension - 1 - axis] = (hsize_t)layer;
        extent[dimension - 1 - axis] = 1;
        H5Sselect_hyperslab(selection.space, H5S_SELECT_SET, start, NULL, extent, NULL);
    }
    *values = take(self, selection, H5T_NATIVE_DOUBLE, count);
    return *values != NULL ? IBCL_OK : unreadable(self, name);
}
