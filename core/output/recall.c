#include "output/recall.h"

#include "base/checksum.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct loading {
    struct image *image;
    double file_size; /* which no dataset can exceed */
    struct window window;
    bool thorough;
    ibcl_status status;
};

static bool has_attribute(hid_t owner, const char *name, uint32_t expected)
{
    uint32_t value = 0;
    const hid_t note = H5Aopen(owner, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(note);
    const bool found =
        H5Sget_simple_extent_npoints(space) == 1 && H5Aread(note, H5T_NATIVE_UINT32, &value) >= 0;
    H5Sclose(space);
    H5Aclose(note);
    return found && value == expected;
}

static bool read_text(struct image *image, hid_t set, hid_t type, const char *name)
{
    char *text = ALLOCATE(char, H5Tget_size(type) + 1);
    const bool done = H5Tis_variable_str(type) == 0 &&
                      H5Dread(set, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, text) >= 0;
    image_add_text(image, name, text);
    free(text);
    return done;
}

static bool read_layers(hid_t set, struct shape_of_array shape, struct range layers,
                        double values[])
{
    const hsize_t start[3] = {(hsize_t)layers.first};
    const hsize_t extent[3] = {(hsize_t)layers.count, shape.extent[1], shape.extent[2]};
    const hid_t file = H5Dget_space(set), memory = H5Screate_simple(shape.rank, extent, NULL);
    const bool done = H5Sselect_hyperslab(file, H5S_SELECT_SET, start, NULL, extent, NULL) >= 0 &&
                      H5Dread(set, H5T_NATIVE_DOUBLE, memory, file, H5P_DEFAULT, values) >= 0;
    H5Sclose(memory);
    H5Sclose(file);
    return done;
}

static bool is_cut(const struct window *window, const char *name, struct shape_of_array shape)
{
    return window->name != NULL && strstr(name, window->name) != NULL &&
           shape.rank == window->shape.rank &&
           memcmp(shape.extent, window->shape.extent, sizeof shape.extent) == 0;
}

/* One that is divided is gone through a layer at a time. */
static bool is_sound(const struct loading *self, hid_t set, const struct image_item *item)
{
    if (item->text != NULL)
        return has_attribute(set, "crc32", checksum_text(0, item->text));
    if (!item->divided)
        return has_attribute(set, "crc32",
                             checksum_numbers(0, item->values, array_size(item->shape)));
    if (!self->thorough)
        return true;
    const size_t size = array_layer_size(item->shape);
    double *layer = ALLOCATE(double, size);
    uint32_t sum = 0;
    bool whole = true;
    for (int k = 0; k < (int)item->shape.extent[0] && whole; k++) {
        whole = read_layers(set, item->shape, (struct range){k, 1}, layer);
        sum = checksum_numbers(sum, layer, size);
    }
    free(layer);
    return whole && has_attribute(set, "crc32", sum);
}

static bool read_values(const struct loading *self, hid_t set, hid_t type, hid_t space,
                        const char *name)
{
    struct shape_of_array shape = {.rank = H5Sget_simple_extent_ndims(space)};
    hsize_t extent[COUNT(shape.extent)] = {0};
    if (shape.rank < 0 || shape.rank > COUNT(extent) ||
        H5Sget_simple_extent_dims(space, extent, NULL) < 0)
        return false;
    double bytes = (double)H5Tget_size(type);
    for (int k = 0; k < shape.rank; k++) {
        shape.extent[k] = (size_t)extent[k];
        bytes *= (double)extent[k];
    }
    if (bytes > self->file_size)
        return false;
    if (H5Tget_class(type) == H5T_STRING)
        return shape.rank == 0 && read_text(self->image, set, type, name);
    if (is_cut(&self->window, name, shape))
        return read_layers(set, shape, self->window.layers,
                           image_add_layers(self->image, name, shape, self->window.layers));
    return H5Dread(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT,
                   image_add(self->image, name, shape)) >= 0;
}

static herr_t read_link(hid_t file, const char *name, const H5L_info_t *link, void *context)
{
    struct loading *self = context;
    const hid_t set = link->type == H5L_TYPE_HARD ? H5Dopen2(file, name, H5P_DEFAULT) : -1;
    if (set < 0)
        return 0;
    const hid_t type = H5Dget_type(set), space = H5Dget_space(set);
    if (!read_values(self, set, type, space, name))
        self->status = fail(IBCL_BAD_INPUT, "%s cannot be read", name);
    else if (!is_sound(self, set, &self->image->items[self->image->count - 1]))
        self->status = fail(IBCL_BAD_INPUT, "%s does not match its checksum", name);
    H5Sclose(space);
    H5Tclose(type);
    H5Dclose(set);
    return self->status != IBCL_OK;
}

ibcl_status recall_image(const char *path, struct window window, bool thorough, struct image *image)
{
    struct stat facts;
    if (access(path, R_OK) != 0 || stat(path, &facts) != 0)
        return fail(IBCL_BAD_INPUT, "%s", strerror(errno));
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    if (file < 0)
        return fail(IBCL_BAD_INPUT, "it is no whole HDF5 file");
    struct loading self = {image, (double)facts.st_size, window, thorough, IBCL_OK};
    /* In any other order, HDF5 1.10 can crash on a group that is damaged. */
    const bool whole = H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, read_link, &self) == 0 &&
                       has_attribute(file, "datasets", (uint32_t)image->count);
    H5Fclose(file);
    return whole ? IBCL_OK
                 : status_first(self.status, fail(IBCL_BAD_INPUT, "a part of it cannot be read"));
}
