#include "output/archive.h"

#include "base/file.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>

struct archive {
    struct arena arena;
    const char *path, *draft;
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

struct archive *archive_create(const char *path)
{
    /* HDF5 1.10 crashes in its exit handler if a file has failed to close. */
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);

    struct archive *self = ALLOCATE(struct archive, 1);
    self->path = text_format(&self->arena, "%s", path);
    self->draft = text_format(&self->arena, "%s.part", path);
    self->with_groups = H5Pcreate(H5P_LINK_CREATE);
    check(self, H5Pset_create_intermediate_group(self->with_groups, 1) >= 0);
    self->file = H5Fcreate(self->draft, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    check(self, self->file >= 0);
    return self;
}

void archive_add(struct archive *self, const char *name, struct array array)
{
    if (self->status != IBCL_OK)
        return;
    hsize_t extent[COUNT(array.extent)];
    for (int k = 0; k < COUNT(extent); k++)
        extent[k] = array.extent[k];
    const hid_t type = array.integers ? H5T_NATIVE_INT : H5T_NATIVE_DOUBLE;
    const hid_t space = H5Screate_simple(array.rank, extent, NULL);
    const hid_t set =
        H5Dcreate2(self->file, name, type, space, self->with_groups, H5P_DEFAULT, H5P_DEFAULT);
    check(self, set >= 0 && H5Dwrite(set, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, array.values) >= 0);
    check(self, H5Dclose(set) >= 0);
    H5Sclose(space);
}

ibcl_status archive_finish(struct archive *self, ibcl_status status)
{
    self->status = status_first(status, self->status);
    H5Pclose(self->with_groups);
    check(self, H5Fclose(self->file) >= 0);
    if (self->status == IBCL_OK)
        check(self, rename(self->draft, self->path) == 0);
    status = self->status;
    if (status != IBCL_OK)
        remove(self->draft);
    arena_destroy(&self->arena);
    free(self);
    return status;
}
