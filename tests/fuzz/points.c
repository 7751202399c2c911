/* Point files are refused at a place, or else they make a mesh whose records name its nodes.
 *
 * The first byte picks the dialect, the dimension and the body's other keys. Then come the files,
 * parted by `@`. */
#include "fuzz.h"

#include "mesh/web.h"

#include <math.h>
#include <string.h>

static const char *const names[] = {"b.vertex", "b.spring", "b.target", "b.beam", "b.nonInv_beam"};

static const struct {
    const char *grid, *body;
} settings[] = {
    {"lower = -9, -9\nupper = 9, 9\ncells = 8, 8", "dialect = ibamr"},
    {"lower = -9, -9\nupper = 9, 9\ncells = 8, 8", "dialect = ib2d"},
    {"lower = 0, 0\nupper = 1, 1\ncells = 8, 4\nperiodic = x, y", "dialect = pyib2d"},
    {"lower = -9, -9, -9\nupper = 9, 9, 9\ncells = 8, 8, 8\nperiodic = z",
     "dialect = ibamr\nscale = 2\nrotate = 10, 20, 30\nspring_stiffness = 1"},
    {"lower = 0, 0\nupper = 1, 1\ncells = 8, 8\nperiodic = x",
     "dialect = ibamr\nposition = x*x, y"},
};

static void write_files(const uint8_t *at, const uint8_t *end)
{
    for (int k = 0; k < COUNT(names); k++) {
        const uint8_t *mark = memchr(at, '@', (size_t)(end - at));
        const char *path = fuzz_file(names[k], at, (size_t)((mark != NULL ? mark : end) - at));
        if (k > 0 && (at == end || at == mark))
            remove(path);
        at = mark != NULL ? mark + 1 : end;
    }
}

static const struct case_file *case_of(int index, struct log *log)
{
    static const struct registry *registry;
    static struct case_file *files[COUNT(settings)];
    if (registry == NULL)
        registry = registry_open(log);
    if (files[index] != NULL)
        return files[index];
    struct text text = {0};
    text_add(&text,
             "[grid]\n%s\n[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n[body.b]\npoints = "
             "b\n%s\n",
             settings[index].grid, settings[index].body);
    const char *path = fuzz_file("case.ini", (const uint8_t *)text.data, text.length);
    fuzz_require(case_read(path, NULL, registry, log, &files[index]) == IBCL_OK,
                 "the case is sound");
    text_destroy(&text);
    return files[index];
}

static void check_mesh(const ibcl_mesh *mesh)
{
    const struct records *files = mesh->web->files;
    fuzz_require(mesh->node_count == files[RECORD_VERTEX].count, "each vertex is a node");
    for (enum record_kind kind = RECORD_SPRING; kind < RECORD_KIND_COUNT; kind++) {
        for (int k = 0; k < files[kind].count; k++) {
            const struct record *record = &files[kind].all[k];
            fuzz_require(record->stiffness >= 0 && isfinite(record->stiffness),
                         "a stiffness is usable");
            for (int a = 0; a < record_types[kind].width; a++)
                fuzz_require(record->vertex[a] >= 0 && record->vertex[a] < mesh->node_count,
                             "a record names nodes");
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    struct log log = {.quiet = true};
    write_files(data + 1, data + size);
    const struct case_file *file = case_of((uint8_t)(data[0] - '0') % COUNT(settings), &log);
    ibcl_mesh *mesh = NULL;
    ibcl_status status = mesh_create(&file->grid, file->bodies, &log, &mesh);
    fuzz_require(status == IBCL_OK || status->located, "a refusal names its place");
    if (fuzz_accepted(status))
        check_mesh(mesh);
    mesh_destroy(mesh);
    log_destroy(&log);
    return 0;
}
