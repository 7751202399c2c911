/* The shape is built on a grid that is fitted to it, in several elements. */
#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/settings.h"
#include "mesh/cell.h"
#include "mesh/geometry.h"

/* Cells of the grid along the shape's longest side. */
enum { RESOLUTION = 16 };

struct finding {
    int dimension, nodes;
    double size, measure, skin; /* the last is the measure of its boundary */
    double widest;              /* gap between nodes */
    int undirected;             /* nodes of the body's own cells that have no fibre */
};

static void survey(const ibcl_mesh *mesh, struct finding *found)
{
    struct bounds bounds = NO_BOUNDS;
    for (int point = 0; point < mesh->point_count; point++)
        bounds_include(&bounds, mesh->points[point].reference);
    *found = (struct finding){mesh->cells.dimension,
                              mesh->node_count,
                              bounds_longest_side(&bounds),
                              geometry_measure(mesh, &mesh->cells),
                              geometry_measure(mesh, &mesh->boundary),
                              .widest = geometry_spacing(mesh).most};
    double(*fibers)[3] = mesh->bearings[DIRECTION_FIBER].at_points;
    for (int point = 0; fibers != NULL && point < mesh->point_count; point++)
        found->undirected += vector_length(fibers[point]) < 0.5;
}

/* On a grid of one huge cell, so that mfac alone sets the spacing. */
static ibcl_status build(struct trial *trial, const char *const *settings, const char *element,
                         double spacing, struct finding *found)
{
    const double width = 1e9;
    const bool flat = ((const ibcl_shape *)trial->plugin)->space == 2;
    const char *text = text_format(
        &trial->arena,
        "[parameters]\nall = 1, 1%s\n[grid]\nlower = -%g*all\nupper = %g*all\ncells = 2*all\n"
        "[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n"
        "[body.b]\nshape = %s\nelement = %s\nmfac = %.17g\n",
        flat ? "" : ", 1", width, width, trial->plugin->name, element, spacing / width);
    struct case_file *input = NULL;
    ibcl_mesh *mesh = NULL;
    struct log silence = {.silent = true};
    ibcl_status status =
        case_read_text("plugin test", text, settings, trial->registry, &silence, &input);
    if (status == IBCL_OK)
        status = mesh_create(&input->grid, input->bodies, &silence, &mesh);
    if (status == IBCL_OK)
        survey(mesh, found);
    mesh_destroy(mesh);
    case_destroy(input);
    log_destroy(&silence);
    return status;
}

ibcl_status check_shape_plugin(struct trial *trial)
{
    static const char *const simplices[] = {"", "line3", "tri6", "tet10"};
    const char *const *settings = NULL;
    struct finding rough = {0}, coarse = {0}, fine = {0}, cut = {0};
    TRY(settings_choose(trial, "body.b", NULL, &settings));
    TRY(build(trial, settings, "auto", 0.25, &rough));
    const double spacing = rough.size / RESOLUTION / 2;
    TRY(build(trial, settings, "auto", spacing, &coarse));
    TRY(build(trial, settings, "auto", spacing / 2, &fine));
    TRY(build(trial, settings, simplices[fine.dimension], spacing / 2, &cut));
    trial_judge(trial, "its nodes are as close as mfac asks", fine.widest <= 0.55 * spacing,
                "%d nodes, at most %.3g of that apart", fine.nodes, 2 * fine.widest / spacing);
    trial_error(trial, "its measure converges", coarse.measure / fine.measure - 1, 0.02);
    trial_error(trial, "quadratic simplices fill the same shape", cut.measure / fine.measure - 1,
                0.02);
    trial_error(trial, "and have the same boundary",
                fine.skin > 0 ? cut.skin / fine.skin - 1 : cut.skin, 0.02);
    trial_judge(trial, "no node lacks a fibre that the shape claims", fine.undirected == 0, "%d do",
                fine.undirected);
    return IBCL_OK;
}
