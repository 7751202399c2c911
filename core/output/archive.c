#include "output/archive.h"

#include "base/checksum.h"
#include "base/file.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct archive {
    struct arena arena;
    const char *path, *draft;
    const char *previous; /* or NULL */
    bool lasting;         /* it must survive a loss of power */
    hid_t file, with_groups;
    ibcl_status status;
};

/* HDF5 leaves the errno of the system call that failed, if one did. */
static void check(struct archive *self, bool succeeded)
{
    if (!succeeded && self->status == IBCL_OK) {
        errno = errno != 0 ? errno : EIO;
        self->status = file_write_failed(self->path);
    }
    errno = 0;
}

/* HDF5 1.10 crashes in its exit handler if a file has failed to close. Its locks fail on some
 * network file systems, and a file that is renamed into place needs none. */
void archive_prepare_library(void)
{
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
    H5dont_atexit();
}

static void silence_library(void)
{
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

/* From its version 1.8 on, HDF5 has checksums on its own structures. */
static struct archive *create(const char *path, bool lasting)
{
    silence_library();
    struct archive *self = ALLOCATE(struct archive, 1);
    self->path = text_format(&self->arena, "%s", path);
    self->draft = text_format(&self->arena, "%s.part", path);
    self->lasting = lasting;
    self->with_groups = H5Pcreate(H5P_LINK_CREATE);
    check(self, H5Pset_create_intermediate_group(self->with_groups, 1) >= 0);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    if (lasting)
        check(self, H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18) >= 0);
    self->file = H5Fcreate(self->draft, H5F_ACC_TRUNC, H5P_DEFAULT, access);
    check(self, self->file >= 0);
    H5Pclose(access);
    return self;
}

struct archive *archive_create(const char *path)
{
    return create(path, false);
}

static void add_attribute(struct archive *self, hid_t owner, const char *name, uint32_t value)
{
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t note = H5Acreate2(owner, name, H5T_STD_U32LE, space, H5P_DEFAULT, H5P_DEFAULT);
    check(self, note >= 0 && H5Awrite(note, H5T_NATIVE_UINT32, &value) >= 0);
    check(self, H5Aclose(note) >= 0);
    H5Sclose(space);
}

/* `checksum` may be NULL. */
static void add_set(struct archive *self, const char *name, hid_t type, struct array array,
                    const uint32_t *checksum)
{
    if (self->status != IBCL_OK)
        return;
    hsize_t extent[COUNT(array.extent)];
    for (int k = 0; k < COUNT(extent); k++)
        extent[k] = array.extent[k];
    const hid_t space =
        array.rank > 0 ? H5Screate_simple(array.rank, extent, NULL) : H5Screate(H5S_SCALAR);
    const hid_t set =
        H5Dcreate2(self->file, name, type, space, self->with_groups, H5P_DEFAULT, H5P_DEFAULT);
    check(self, set >= 0 && H5Dwrite(set, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, array.values) >= 0);
    if (checksum != NULL)
        add_attribute(self, set, "crc32", *checksum);
    check(self, H5Dclose(set) >= 0);
    H5Sclose(space);
}

void archive_add(struct archive *self, const char *name, struct array array)
{
    add_set(self, name, array.integers ? H5T_NATIVE_INT : H5T_NATIVE_DOUBLE, array, NULL);
}

/* With a link, there is no moment at which the path has no file. */
static bool keep_previous(const struct archive *self)
{
    remove(self->previous);
    return link(self->path, self->previous) == 0 || rename(self->path, self->previous) == 0 ||
           errno == ENOENT;
}

static bool put_in_place(struct archive *self)
{
    if (!self->lasting)
        return rename(self->draft, self->path) == 0;
    return file_sync(self->draft) && (self->previous == NULL || keep_previous(self)) &&
           rename(self->draft, self->path) == 0 &&
           file_sync(path_beside(&self->arena, self->path, "."));
}

ibcl_status archive_finish(struct archive *self, ibcl_status status)
{
    self->status = status_first(status, self->status);
    H5Pclose(self->with_groups);
    check(self, H5Fclose(self->file) >= 0);
    if (self->status == IBCL_OK)
        check(self, put_in_place(self));
    status = self->status;
    if (status != IBCL_OK)
        remove(self->draft);
    /* A thread that ends does not free its own stack of errors. */
    H5Eclear2(H5E_DEFAULT);
    arena_destroy(&self->arena);
    free(self);
    return status;
}

static uint32_t checksum_of(const struct image_item *item)
{
    return item->text != NULL ? checksum_text(0, item->text)
                              : checksum_numbers(0, item->values, array_size(item->shape));
}

static void add_item(struct archive *self, const struct image_item *item)
{
    const uint32_t checksum = checksum_of(item);
    if (item->text == NULL) {
        struct array array = {item->values, .rank = item->shape.rank};
        memcpy(array.extent, item->shape.extent, sizeof item->shape.extent);
        add_set(self, item->name, H5T_NATIVE_DOUBLE, array, &checksum);
        return;
    }
    const hid_t type = H5Tcopy(H5T_C_S1);
    check(self, H5Tset_size(type, strlen(item->text) + 1) >= 0);
    add_set(self, item->name, type, (struct array){.values = item->text}, &checksum);
    H5Tclose(type);
}

ibcl_status archive_write_image(const char *path, const char *previous, const struct image *image)
{
    struct archive *self = create(path, true);
    self->previous = previous;
    for (int k = 0; k < image->count; k++)
        add_item(self, &image->items[k]);
    add_attribute(self, self->file, "datasets", (uint32_t)image->count);
    return archive_finish(self, IBCL_OK);
}

struct loading {
    struct image *image;
    double file_size; /* which no dataset can exceed */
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
    else if (!has_attribute(set, "crc32", checksum_of(&self->image->items[self->image->count - 1])))
        self->status = fail(IBCL_BAD_INPUT, "%s does not match its checksum", name);
    H5Sclose(space);
    H5Tclose(type);
    H5Dclose(set);
    return self->status != IBCL_OK;
}

ibcl_status archive_read_image(const char *path, struct image *image)
{
    struct stat facts;
    if (access(path, R_OK) != 0 || stat(path, &facts) != 0)
        return fail(IBCL_BAD_INPUT, "%s", strerror(errno));
    silence_library();
    const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    if (file < 0)
        return fail(IBCL_BAD_INPUT, "it is no whole HDF5 file");
    struct loading self = {image, (double)facts.st_size, IBCL_OK};
    const bool whole = H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, read_link, &self) == 0 &&
                       has_attribute(file, "datasets", (uint32_t)image->count);
    H5Fclose(file);
    return whole ? IBCL_OK
                 : status_first(self.status, fail(IBCL_BAD_INPUT, "a part of it cannot be read"));
}
