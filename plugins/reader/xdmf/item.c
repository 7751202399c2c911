#include "item.h"

#include <hdf5.h>
#include <string.h>

/* No array of a mesh within the limits has more. */
static const int64_t most_numbers = (int64_t)IBCL_MAX_CELLS * (IBCL_MAX_CELL_NODES + 1);

struct extent item_extent(struct task *task, const struct xml_node *item)
{
    const char *given = xml_attribute(item, "Dimensions");
    struct span text = span_trimmed(span_of(given));
    struct extent extent = {0};
    for (int rank = 0, line = 0; text.at < text.end; rank++) {
        int64_t size = 0;
        if (!span_to_integer(span_take_word(&text, &line), &size) || size < 0 ||
            size > most_numbers / (extent.count > 0 ? (int64_t)extent.count : 1)) {
            xml_visit(task, item);
            task_fail(task,
                      "Dimensions is \"%.60s\", which is not a count within ibcl's limits" DAMAGED,
                      given);
            return (struct extent){0};
        }
        extent = (struct extent){(rank > 0 ? extent.count : 1) * (size_t)size,
                                 rank > 0 ? (size_t)size : 0};
    }
    return extent;
}

static enum number_kind kind_of(const struct xml_node *item)
{
    const char *given = xml_attribute(item, "NumberType");
    const struct span name = span_of(given != NULL ? given : xml_attribute(item, "DataType"));
    if (span_is(name, "Int") || span_is(name, "Char") || span_is(name, "Short"))
        return NUMBER_SIGNED;
    return span_starts_with(name, "U") ? NUMBER_UNSIGNED : NUMBER_REAL;
}

bool item_is_integer(const struct xml_node *item)
{
    return kind_of(item) != NUMBER_REAL;
}

static struct numbers read_dataset(struct task *task, hid_t file, hid_t set, const char *name)
{
    const hid_t space = H5Dget_space(set);
    const hid_t stored = H5Dget_type(set);
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    struct number_type type = {NUMBER_REAL, sizeof(double), false};
    hid_t native = H5T_NATIVE_DOUBLE;
    if (H5Tget_class(stored) == H5T_INTEGER) {
        type.kind = H5Tget_sign(stored) == H5T_SGN_NONE ? NUMBER_UNSIGNED : NUMBER_SIGNED;
        native = type.kind == NUMBER_SIGNED ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
    }
    H5Tclose(stored);
    H5Sclose(space);
    hsize_t file_size = 0;
    H5Fget_filesize(file, &file_size);
    if (count < 0 || count > most_numbers || (hsize_t)count / BEST_COMPRESSION > file_size)
        task_fail(task, "%.200s has a count of %lld, which its file cannot hold" DAMAGED, name,
                  (long long)count);
    struct numbers numbers = numbers_create(task, type, (size_t)count);
    if (task_ok(task) && H5Dread(set, native, H5S_ALL, H5S_ALL, H5P_DEFAULT, numbers.data) < 0)
        task_fail(task, "%.200s cannot be read as numbers" DAMAGED, name);
    return numbers;
}

static struct numbers read_hdf5_file(struct task *task, const char *path, const char *name)
{
    struct numbers numbers = {0};
    const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    if (file < 0) {
        task_fail(task,
                  "%.400s cannot be opened as an HDF5 file\n"
                  "  It is cut short or damaged, or a program is still writing it.",
                  path);
        return numbers;
    }
    const hid_t set = H5Dopen2(file, name, H5P_DEFAULT);
    if (set < 0) {
        task_fail(task, "%.400s has no array %.200s\n  Use the file that was saved with this one.",
                  path, name);
    } else {
        numbers = read_dataset(task, file, set, name);
        H5Dclose(set);
    }
    H5Fclose(file);
    return numbers;
}

/* The text is FILE:PATH, where FILE may begin with a Windows drive. HDF5 must not print its own
 * account of an error. */
static struct numbers read_hdf5(struct task *task, struct span text)
{
    const size_t drive = span_length(text) > 2 && text.at[1] == ':' ? 2 : 0;
    const struct span rest = {text.at + drive, text.end};
    const char *colon = span_find(rest, span_find(rest, ":/") != NULL ? ":/" : ":");
    if (colon == NULL) {
        task_fail(task, "\"%.*s\" is not of the form FILE:/ARRAY" DAMAGED, QUOTED(text));
        return (struct numbers){0};
    }
    const char *path = content_find(task, (struct span){text.at, colon});
    const char *name = task_copy(task, colon + 1, (size_t)(text.end - colon - 1));
    if (!task_ok(task))
        return (struct numbers){0};
    H5E_auto2_t printer = NULL;
    void *printer_data = NULL;
    H5Eget_auto2(H5E_DEFAULT, &printer, &printer_data);
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const struct numbers numbers = read_hdf5_file(task, path, name);
    H5Eset_auto2(H5E_DEFAULT, printer, printer_data);
    return numbers;
}

static struct numbers read_binary(struct task *task, const struct xml_node *item, struct span name,
                                  size_t count)
{
    const struct span order = span_of(xml_attribute(item, "Endian"));
    const struct number_type type = {kind_of(item), xml_count(task, item, "Precision", 4),
                                     span_is(order, machine_is_big_endian() ? "Little" : "Big")};
    const size_t start = xml_count(task, item, "Seek", 0);
    if (type.size != 4 && type.size != 8 && (type.kind == NUMBER_REAL || type.size - 1 > 1)) {
        task_fail(task, "there are no such numbers of Precision %zu" DAMAGED, type.size);
        return (struct numbers){0};
    }
    struct content content = content_open(task, content_find(task, name));
    const size_t size = span_length(content.bytes);
    if (start > size || count > (size - start) / type.size)
        task_fail(task, "this file is too short for its %zu numbers" CUT_SHORT, count);
    const struct numbers numbers = numbers_create(task, type, count);
    if (numbers.data != NULL)
        memcpy(numbers.data, content.bytes.at + start, count * type.size);
    content_close(&content);
    return numbers;
}

struct numbers item_read(struct task *task, const struct xml_node *owner,
                         const struct xml_node *item)
{
    struct numbers numbers = {0};
    xml_visit(task, item != NULL ? item : owner);
    const char *kind = xml_attribute(item, "ItemType");
    if (item == NULL)
        task_fail(task, "this %s lacks a DataItem" DAMAGED, owner->name);
    else if (kind != NULL && !span_is(span_of(kind), "Uniform"))
        task_fail(task,
                  "this DataItem is a %.40s, which ibcl does not read\n"
                  "  Save the mesh with plain arrays, as ParaView and meshio do.",
                  kind);
    const struct extent extent = item_extent(task, item);
    if (item == NULL || !task_ok(task))
        return numbers;
    const struct span format = span_of(xml_attribute(item, "Format"));
    const struct span text = span_trimmed(xml_text(task, item));
    if (span_starts_with(format, "HDF"))
        numbers = read_hdf5(task, text);
    else if (span_is(format, "Binary"))
        numbers = read_binary(task, item, text, extent.count);
    else
        numbers = numbers_parse(task, text);
    xml_visit(task, item);
    if (!numbers_expect(task, &numbers, extent.count > 0 ? extent.count : numbers.count,
                        owner->name))
        numbers_destroy(&numbers);
    return numbers;
}
