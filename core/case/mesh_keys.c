#include "case/mesh_keys.h"

#include "base/file.h"
#include "case/point_keys.h"
#include "case/values.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static ibcl_status read_mesh_file(struct reading *reading, const struct key *key,
                                  struct entry *entry, void *target)
{
    struct case_source *source = target;
    TRY(path_type.read(reading, key, entry, (void *)&source->path));
    if (point_keys_is_vertex_file(source->path))
        return fail(IBCL_BAD_INPUT,
                    "%s is a point file, and not a mesh\n"
                    "  Name it with the key points, and give its dialect.",
                    path_name(source->path));
    return registry_find_reader(reading->registry, source->path, &source->reader);
}

/* The files of the key `faces`, and the list as it reads from any folder. */
struct file_list {
    struct reading *reading;
    const struct key *key;
    const struct entry *entry;
    struct case_source *files;
    int count;
    struct text text;
};

/* Where an item of the list would be, whether or not it is there. */
static const char *place_of(const struct file_list *list, const char *item)
{
    struct arena *arena = list->reading->arena;
    char *typed = text_format(arena, "%s", item);
    for (char *slash = strchr(typed, '\\'); slash != NULL; slash = strchr(slash, '\\'))
        *slash = '/';
    const char *path = path_beside(arena, list->reading->file->path, typed);
    const bool from_here =
        list->entry->option > 0 && !file_is_folder(path_beside(arena, path, "."));
    return from_here ? typed : path;
}

static void add_matches(struct file_list *list, const char *folder, const char *pattern)
{
    struct dirent **names = NULL;
    const int count = scandir(folder, &names, NULL, alphasort);
    for (int k = 0; k < count; k++) {
        struct case_source file = {
            .path = text_format(list->reading->arena, "%s/%s", folder, names[k]->d_name)};
        ibcl_status status = registry_find_reader(list->reading->registry, file.path, &file.reader);
        if (status == IBCL_OK && fnmatch(pattern, names[k]->d_name, FNM_PERIOD) == 0)
            *APPEND(struct case_source, list->files, list->count) = file;
        status_destroy(status);
        free(names[k]);
    }
    free((void *)names);
}

static ibcl_status add_folder(struct file_list *list, const char *folder, const char *pattern)
{
    const char *absolute = path_absolute(list->reading->arena, folder);
    const int before = list->count;
    if (absolute != NULL)
        add_matches(list, absolute, pattern);
    if (list->count == before)
        return fail(IBCL_BAD_INPUT,
                    "no mesh file matches %s in the folder %s\n"
                    "  Check the path, which is relative to the folder of the case file.",
                    pattern, folder);
    text_add(&list->text, "%s/%s", absolute, pattern);
    return IBCL_OK;
}

static ibcl_status add_item(struct file_list *list, const char *item)
{
    const char *path = place_of(list, item);
    text_add(&list->text, "%s", list->count > 0 ? ", " : "");
    if (item[0] == '\0')
        return fail(IBCL_BAD_INPUT, "faces has an empty item\n  Part its files by single commas.");
    if (file_is_folder(path))
        return add_folder(list, path, "*");
    if (access(path, F_OK) != 0 && strpbrk(path_name(path), "*?") != NULL)
        return add_folder(list, path_beside(list->reading->arena, path, "."), path_name(path));
    struct entry alone = *list->entry;
    alone.text = item;
    TRY(read_mesh_file(list->reading, list->key, &alone,
                       APPEND(struct case_source, list->files, list->count)));
    text_add(&list->text, "%s", alone.text);
    return IBCL_OK;
}

/* A comma ends an item unless it is part of the name of a file or folder that exists. */
static size_t item_length(const struct file_list *list, const char *text)
{
    size_t length = strcspn(text, ",");
    for (size_t end = length; text[end] != '\0' && end < FILENAME_MAX;) {
        end += 1 + strcspn(text + end + 1, ",/");
        struct arena scratch = {0};
        const char *path =
            path_beside(&scratch, list->reading->file->path, text_trimmed(&scratch, text, end));
        if (access(path, F_OK) == 0)
            length = end + strcspn(text + end, ",");
        arena_destroy(&scratch);
    }
    return length;
}

static ibcl_status read_face_files(struct reading *reading, const struct key *key,
                                   struct entry *entry, void *target)
{
    struct file_list list = {.reading = reading, .key = key, .entry = entry};
    ibcl_status status = IBCL_OK;
    const char *at = entry_as_typed(entry);
    do {
        const size_t length = item_length(&list, at);
        status = add_item(&list, text_trimmed(reading->arena, at, length));
        at += length + (at[length] == ',');
    } while (status == IBCL_OK && *at != '\0');
    struct case_geometry *geometry = target;
    geometry->faces = list.files != NULL ? arena_adopt(reading->arena, list.files) : NULL;
    geometry->face_count = list.count;
    entry->text = arena_adopt(reading->arena, list.text.data);
    return status;
}

static ibcl_status read_rotation(struct reading *reading, const struct key *key,
                                 struct entry *entry, void *target)
{
    double *angles = target;
    struct list list = {0};
    TRY(parameters_parse(reading->parameters, entry->text, &list));
    if (list.count == 1)
        return number_type.read(reading, key, entry, &angles[2]);
    if (list.count == 3 && reading->file->grid.dimension == 3)
        return point_type.read(reading, key, entry, angles);
    if (list.count == 3 && expr_is(list.item[0], 0) && expr_is(list.item[1], 0)) {
        struct entry last = *entry;
        last.text = strchr(strchr(entry->text, ',') + 1, ',') + 1;
        return number_type.read(reading, key, &last, &angles[2]);
    }
    return fail(IBCL_BAD_INPUT,
                "rotate has %d angles, and the case is %dD\n"
                "  Give one, in degrees about z; or, in 3D, three: about x, then y, then z.",
                list.count, reading->file->grid.dimension);
}

const struct value_type mesh_file_type = {"a path", false, read_mesh_file};
const struct value_type face_files_type = {"a list of paths", false, read_face_files};
const struct value_type rotation_type = {"one angle, or three", false, read_rotation};
