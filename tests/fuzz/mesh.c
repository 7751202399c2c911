/* A mesh file is refused at a place, or else it makes a sound body. The target is linked with the
 * sources of one reader. */
#include "fuzz.h"

#include "mesh/import.h"

/* The readers have one of their own. */
#undef COUNT
#include "../../plugins/reader/common/content.h"

#include <float.h>
#include <string.h>

/* Packed files of a few bytes can hold meshes that take too long to refine. */
enum { MOST_POINTS = 2000, MOST_MEMBERS = 20000 };

extern const ibcl_reader ibcl_descriptor;

static const char *input_path;

/* An input could name any file of the machine, so the linker puts this in place of content_find. It
 * gives the one HDF5 file among the seeds, or else the input itself. */
const char *find_sample(struct task *task, struct span name) __asm__("__wrap_content_find");

const char *find_sample(struct task *task, struct span name)
{
    if (!task_ok(task))
        return NULL;
    return span_find(name, ".h5") != NULL ? SOURCE_FOLDER "/tests/meshes/tet_meshio.h5"
                                          : input_path;
}

static bool accepted(ibcl_status status)
{
    fuzz_require(status == IBCL_OK || strstr(status->message, "\n  ") != NULL,
                 "a refusal gives a remedy");
    return fuzz_accepted(status);
}

static void check_cells(const ibcl_mesh *mesh, const struct cell_set *cells)
{
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        for (int k = 0; k < cells->of[e].count * elements[e].node_count; k++) {
            const int point = cells->of[e].points[k];
            fuzz_require(point >= 0 && point < mesh->point_count, "a cell has the mesh's points");
        }
    }
}

static void make_body(const struct case_geometry *geometry)
{
    static const struct case_grid grid = {.dimension = 3,
                                          .lower = {-FLT_MAX, -FLT_MAX, -FLT_MAX},
                                          .upper = {FLT_MAX, FLT_MAX, FLT_MAX}};
    const struct case_body body = {.name = "body", .geometry = *geometry};
    struct log log = {.quiet = true};
    ibcl_mesh *mesh = NULL;
    if (accepted(mesh_create(&grid, &body, &log, &mesh))) {
        check_cells(mesh, &mesh->cells);
        for (int g = 0; g < mesh->group_count; g++)
            check_cells(mesh, &mesh->groups[g].cells);
    }
    mesh_destroy(mesh);
    log_destroy(&log);
}

static bool is_small(const struct draft *draft)
{
    int members = 0;
    for (int g = 0; g < draft->group_count; g++)
        members += draft->groups[g].member_count;
    return draft->point_count <= MOST_POINTS && members <= MOST_MEMBERS;
}

/* The size picks one of the ways to use the file, so that each input stays quick. */
static void use(const struct case_source *file, const struct draft *draft, size_t size)
{
    struct case_geometry geometry = {.shape = SHAPE_FILE, .file = *file, .scale = 1};
    for (int a = 0; a < draft->array_count; a++)
        if (draft->arrays[a].about.width == 3)
            geometry.arrays[DIRECTION_FIBER].name = draft->arrays[a].about.name;
    geometry.refine = size % 8 == 0;
    if (size % 8 == 1) {
        geometry.faces = file;
        geometry.face_count = 1;
        geometry.arrays[DIRECTION_FIBER].file = *file;
    }
    make_body(&geometry);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input_path = fuzz_file("mesh", data, size);
    const struct case_source file = {input_path, &ibcl_descriptor};
    struct draft draft = {0};
    ibcl_status status = import_read(&file, &(struct import_wishes){.all_arrays = true}, &draft);
    fuzz_require(status == IBCL_OK || status->located, "a refusal names its place");
    if (accepted(status) && is_small(&draft))
        use(&file, &draft, size);
    draft_destroy(&draft);
    return 0;
}
