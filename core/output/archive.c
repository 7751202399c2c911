#include "output/archive.h"

#include "base/checksum.h"
#include "base/file.h"
#include "team/stream.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct archive {
    struct arena arena;
    struct team *team;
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

/* From its version 1.8 on, HDF5 has checksums on its own structures. */
static struct archive *create(struct team *team, const char *path, bool lasting)
{
    struct archive *self = ALLOCATE(struct archive, 1);
    self->team = team;
    if (!team_leads(team))
        return self;
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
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

struct archive *archive_create(struct team *team, const char *path)
{
    return create(team, path, false);
}

static void add_attribute(struct archive *self, hid_t owner, const char *name, uint32_t value)
{
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t note = H5Acreate2(owner, name, H5T_STD_U32LE, space, H5P_DEFAULT, H5P_DEFAULT);
    check(self, note >= 0 && H5Awrite(note, H5T_NATIVE_UINT32, &value) >= 0);
    check(self, H5Aclose(note) >= 0);
    H5Sclose(space);
}

/* A dataset on its way to the file. */
struct filling {
    struct archive *archive;
    struct array array;
    hid_t set, space;
    uint32_t checksum;
};

static void write_piece(void *context, struct piece piece)
{
    struct filling *self = context;
    const size_t *whole = self->array.extent;
    const hsize_t start[4] = {piece.first}, extent[4] = {piece.count, whole[1], whole[2], whole[3]};
    if (self->archive->status != IBCL_OK)
        return;
    const hid_t memory = H5Screate_simple(self->array.rank, extent, NULL);
    check(self->archive,
          H5Sselect_hyperslab(self->space, H5S_SELECT_SET, start, NULL, extent, NULL) >= 0 &&
              H5Dwrite(self->set, H5T_NATIVE_DOUBLE, memory, self->space, H5P_DEFAULT,
                       piece.values) >= 0);
    H5Sclose(memory);
    if (self->archive->lasting)
        self->checksum = checksum_numbers(self->checksum, piece.values, piece.count * piece.width);
}

/* The leader takes the others' layers even if it can no longer write them. */
static void stream(struct filling *self)
{
    const struct array *array = &self->array;
    struct piece own = {array->values, (size_t)array->held.first, (size_t)array->held.count, 1};
    for (int k = 1; k < array->rank; k++)
        own.width *= array->extent[k];
    ibcl_status status = team_stream(self->archive->team, own, write_piece, self);
    self->archive->status = status_first(self->archive->status, status);
}

/* A lasting archive keeps the `checksum`, which for a divided array is found here. */
static void add_set(struct archive *self, const char *name, hid_t type, struct array array,
                    uint32_t checksum)
{
    struct filling filling = {self, array, .checksum = checksum};
    const bool writes = team_leads(self->team) && self->status == IBCL_OK;
    const hsize_t extent[4] = {array.extent[0], array.extent[1], array.extent[2], array.extent[3]};
    if (writes) {
        filling.space =
            array.rank > 0 ? H5Screate_simple(array.rank, extent, NULL) : H5Screate(H5S_SCALAR);
        filling.set = H5Dcreate2(self->file, name, type, filling.space, self->with_groups,
                                 H5P_DEFAULT, H5P_DEFAULT);
        check(self,
              filling.set >= 0 && (array.divided || H5Dwrite(filling.set, type, H5S_ALL, H5S_ALL,
                                                             H5P_DEFAULT, array.values) >= 0));
    }
    if (array.divided)
        stream(&filling);
    if (!writes)
        return;
    if (self->lasting)
        add_attribute(self, filling.set, "crc32", filling.checksum);
    check(self, H5Dclose(filling.set) >= 0);
    H5Sclose(filling.space);
}

void archive_add(struct archive *self, const char *name, struct array array)
{
    add_set(self, name, array.integers ? H5T_NATIVE_INT : H5T_NATIVE_DOUBLE, array, 0);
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

static void close_file(struct archive *self)
{
    H5Pclose(self->with_groups);
    check(self, H5Fclose(self->file) >= 0);
    if (self->status == IBCL_OK)
        check(self, put_in_place(self));
    if (self->status != IBCL_OK)
        remove(self->draft);
    /* A thread that ends does not free its own stack of errors. */
    H5Eclear2(H5E_DEFAULT);
}

ibcl_status archive_finish(struct archive *self, ibcl_status status)
{
    self->status = status_first(status, self->status);
    if (team_leads(self->team))
        close_file(self);
    status = self->status;
    arena_destroy(&self->arena);
    free(self);
    return status;
}

static void add_item(struct archive *self, const struct image_item *item)
{
    if (item->text == NULL) {
        struct array array = {item->values, .rank = item->shape.rank, .divided = item->divided,
                              .held = item->held};
        memcpy(array.extent, item->shape.extent, sizeof item->shape.extent);
        add_set(self, item->name, H5T_NATIVE_DOUBLE, array,
                item->divided ? 0 : checksum_numbers(0, item->values, array_size(item->shape)));
        return;
    }
    const hid_t type = H5Tcopy(H5T_C_S1);
    check(self, H5Tset_size(type, strlen(item->text) + 1) >= 0);
    add_set(self, item->name, type, (struct array){.values = item->text},
            checksum_text(0, item->text));
    H5Tclose(type);
}

ibcl_status archive_write_image(struct team *team, const char *path, const char *previous,
                                const struct image *image)
{
    struct archive *self = create(team, path, true);
    self->previous = previous;
    for (int k = 0; k < image->count; k++) {
        if (team_leads(team) || image->items[k].divided)
            add_item(self, &image->items[k]);
    }
    if (team_leads(team))
        add_attribute(self, self->file, "datasets", (uint32_t)image->count);
    return archive_finish(self, IBCL_OK);
}
