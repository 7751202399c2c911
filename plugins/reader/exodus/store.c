#include "store.h"

#include "../common/content.h"
#include "classic.h"
#include "config.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct name name_of(const char *format, ...)
{
    struct name name;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(name.text, sizeof name.text, format, arguments);
    va_end(arguments);
    return name;
}

#ifdef HAVE_NETCDF

#include <netcdf.h>

struct variable {
    int id;
    nc_type type;
    size_t lengths[NC_MAX_VAR_DIMS], count;
};

static bool succeeds(const struct store *store, int result)
{
    if (result != NC_NOERR)
        task_fail(store->task, "the file cannot be read (%s)" CUT_SHORT, nc_strerror(result));
    return result == NC_NOERR;
}

/* netCDF takes some paths for addresses on a network, but never one that is absolute and tidy. */
struct store store_open(struct task *task, const char *path)
{
    struct content content = content_open(task, path);
    struct store store = {task, -1, span_length(content.bytes)};
    if (span_starts_with(content.bytes, "CDF"))
        classic_check(task, content.bytes);
    else if (!span_starts_with(content.bytes, "\x89HDF"))
        task_fail(task, "this is not an Exodus II file, as it is not in a netCDF format\n"
                        "  Check that it is the file you mean.");
    content_close(&content);
    char *absolute = task_ok(task) ? realpath(path, NULL) : NULL;
    int id = -1;
    if (task_ok(task) && succeeds(&store, absolute ? nc_open(absolute, NC_NOWRITE, &id) : NC_EIO))
        store.id = id;
    free(absolute);
    return store;
}

void store_close(struct store *store)
{
    if (store->id >= 0)
        nc_close(store->id);
    store->id = -1;
}

size_t store_length(const struct store *store, const char *dimension)
{
    int id = 0;
    size_t length = 0;
    if (task_ok(store->task) && nc_inq_dimid(store->id, dimension, &id) == NC_NOERR)
        succeeds(store, nc_inq_dimlen(store->id, id, &length));
    return length;
}

static void find_variable(const struct store *store, const char *name, struct variable *variable)
{
    int rank = 0;
    int dimensions[NC_MAX_VAR_DIMS];
    int time = -1;
    variable->count = 0;
    if (!task_ok(store->task) || nc_inq_varid(store->id, name, &variable->id) != NC_NOERR ||
        !succeeds(store, nc_inq_var(store->id, variable->id, NULL, &variable->type, &rank,
                                    dimensions, NULL)))
        return;
    nc_inq_dimid(store->id, "time_step", &time);
    double count = 1;
    for (int r = 0; r < rank; r++) {
        size_t *length = &variable->lengths[r];
        if (!succeeds(store, nc_inq_dimlen(store->id, dimensions[r], length)))
            return;
        *length = dimensions[r] == time && *length > 0 ? 1 : *length;
        count *= (double)*length;
    }
    if (count <= (double)store->file_size * BEST_COMPRESSION &&
        count <= (double)IBCL_MAX_CELLS * IBCL_MAX_CELL_NODES)
        variable->count = (size_t)count;
    else
        task_fail(store->task, "%s has a count of %.0f, which the file cannot hold" DAMAGED, name,
                  count);
}

size_t store_size(const struct store *store, const char *variable)
{
    struct variable found;
    find_variable(store, variable, &found);
    return found.count;
}

struct numbers store_read(const struct store *store, const char *variable)
{
    static const size_t start[NC_MAX_VAR_DIMS] = {0};
    static const struct number_type types[] = {
        [NC_BYTE] = {NUMBER_SIGNED, 1, false},    [NC_CHAR] = {NUMBER_UNSIGNED, 1, false},
        [NC_SHORT] = {NUMBER_SIGNED, 2, false},   [NC_INT] = {NUMBER_SIGNED, 4, false},
        [NC_FLOAT] = {NUMBER_REAL, 4, false},     [NC_DOUBLE] = {NUMBER_REAL, 8, false},
        [NC_UBYTE] = {NUMBER_UNSIGNED, 1, false}, [NC_USHORT] = {NUMBER_UNSIGNED, 2, false},
        [NC_UINT] = {NUMBER_UNSIGNED, 4, false},  [NC_INT64] = {NUMBER_SIGNED, 8, false},
        [NC_UINT64] = {NUMBER_UNSIGNED, 8, false}};
    struct variable found;
    find_variable(store, variable, &found);
    if (found.count == 0 || found.type < NC_BYTE || found.type > NC_UINT64)
        return (struct numbers){0};
    struct numbers numbers = numbers_create(store->task, types[found.type], found.count);
    if (numbers.data != NULL &&
        !succeeds(store, nc_get_vara(store->id, found.id, start, found.lengths, numbers.data)))
        numbers_destroy(&numbers);
    return numbers;
}

struct name store_attribute(const struct store *store, const char *variable, const char *attribute)
{
    struct name value = {0};
    int id = NC_GLOBAL;
    nc_type type = NC_NAT;
    size_t length = 0;
    if (!task_ok(store->task) ||
        (variable != NULL && nc_inq_varid(store->id, variable, &id) != NC_NOERR) ||
        nc_inq_att(store->id, id, attribute, &type, &length) != NC_NOERR)
        return value;
    char *string = NULL;
    if (type == NC_CHAR && length < NAME_SIZE)
        succeeds(store, nc_get_att_text(store->id, id, attribute, value.text));
    else if (type == NC_STRING && length == 1 &&
             succeeds(store, nc_get_att_string(store->id, id, attribute, &string))) {
        value = name_of("%s", string != NULL ? string : "");
        nc_free_string(1, &string);
    }
    return value;
}

#else

struct store store_open(struct task *task, const char *path)
{
    task->path = path;
    task_fail(task, "this ibcl was built without netCDF, and so cannot read Exodus II\n"
                    "  Install libnetcdf-dev (or netcdf-devel) and configure again, as ./bootstrap "
                    "does.");
    return (struct store){task, -1, 0};
}

void store_close(struct store *store)
{
    store->id = -1;
}

size_t store_length(const struct store *store, const char *dimension)
{
    (void)store, (void)dimension;
    return 0;
}

size_t store_size(const struct store *store, const char *variable)
{
    return store_length(store, variable);
}

struct numbers store_read(const struct store *store, const char *variable)
{
    return (struct numbers){.count = store_size(store, variable)};
}

struct name store_attribute(const struct store *store, const char *variable, const char *attribute)
{
    (void)store, (void)variable, (void)attribute;
    return (struct name){0};
}

#endif
