#include "mesh/shape.h"

#include "mesh/lattice.h"

/* Steps that are only this much too long are so through round-off. */
static const double spacing_slack = 1e-9;

/* Cells a direction in a first look at a shape, by dimension. They are prime, so that they do not
 * fall in step with a wavy map. */
static const int trial_counts[] = {0, 211, 37, 11};

enum { MOST_REFINEMENTS = 60 };

static struct origin origin_of(const struct layout *layout, const char *key)
{
    return section_origin(layout->placement->body->section, key);
}

ibcl_status shape_check_element(const struct case_body *body, const char *shape, int dimension)
{
    static const char *const nouns[] = {"", "a curve", "an area", "a volume"};
    const int chosen = body->geometry.element;
    if (chosen == ELEMENT_DEFAULT || elements[chosen].dimension == dimension)
        return IBCL_OK;
    ibcl_status status =
        fail_at(section_origin(body->section, "element"),
                "%s does not suit this %s, which is %s\n  Choose from:", elements[chosen].name,
                shape, nouns[dimension]);
    const char *separator = " ";
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        if (elements[e].dimension == dimension) {
            status = status_append(status, "%s%s", separator, elements[e].name);
            separator = ", ";
        }
    }
    return status;
}

static ibcl_status choose_element(struct layout *layout)
{
    static const ibcl_element defaults[] = {IBCL_POINT1, IBCL_LINE2, IBCL_QUAD4, IBCL_HEX8};
    const int chosen = layout->geometry->element;
    layout->element =
        chosen == ELEMENT_DEFAULT ? defaults[layout->dimension] : (ibcl_element)chosen;
    return shape_check_element(layout->placement->body, layout->kind->name, layout->dimension);
}

static ibcl_status check_size(const struct layout *layout, const double counts[3])
{
    const struct lattice_size size = lattice_size(layout, counts);
    if (size.nodes <= MESH_MAX_NODES && size.cells <= MESH_MAX_CELLS)
        return IBCL_OK;
    const bool typed = layout->geometry->division_count > 0;
    return fail_at(origin_of(layout, typed ? "divisions" : "mfac"),
                   "body \"%s\" would have %.3g nodes in %.3g cells; the limits are %.3g and %.3g\n"
                   "  %s",
                   layout->placement->body->name, size.nodes, size.cells, (double)MESH_MAX_NODES,
                   (double)MESH_MAX_CELLS,
                   typed ? "Use fewer divisions."
                         : "Raise mfac or give divisions, and check that no formula of it jumps.");
}

static ibcl_status use_divisions(struct layout *layout)
{
    bool suits = layout->kind->divide(layout);
    for (int k = 0; k < 3; k++)
        suits = suits && layout->counts[k] >= layout->least[k];
    if (!suits)
        return fail_at(origin_of(layout, "divisions"),
                       "these divisions do not suit this %s\n  Give %s.", layout->kind->name,
                       layout->kind->divisions);
    return check_size(layout, (double[]){layout->counts[0], layout->counts[1], layout->counts[2]});
}

/* Each count's longest step, over the one that is allowed. */
static ibcl_status measure_excess(const struct layout *layout, double excess[3],
                                  struct bounds *bounds)
{
    const double allowed =
        layout->geometry->mfac * layout->placement->grid->finest * (1 + spacing_slack);
    struct lattice_survey survey;
    TRY(lattice_survey(layout, &survey));
    for (int k = 0; k < 3; k++)
        excess[k] = survey.longest[k] / allowed;
    if (bounds != NULL)
        *bounds = survey.bounds;
    return IBCL_OK;
}

static bool is_fine_enough(const double excess[3])
{
    return excess[0] <= 1 && excess[1] <= 1 && excess[2] <= 1;
}

/* Steps shrink about in proportion as cells are added. */
static ibcl_status scale_counts(struct layout *layout, const double factor[3])
{
    double counts[3];
    for (int k = 0; k < 3; k++)
        counts[k] = fmax(ceil(layout->counts[k] * factor[k]), layout->least[k]);
    TRY(check_size(layout, counts));
    for (int k = 0; k < 3; k++)
        layout->counts[k] = (int)counts[k];
    return IBCL_OK;
}

static ibcl_status refine(struct layout *layout)
{
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
        double excess[3];
        TRY(measure_excess(layout, excess, NULL));
        if (is_fine_enough(excess))
            return IBCL_OK;
        TRY(scale_counts(layout,
                         (double[]){fmax(excess[0], 1), fmax(excess[1], 1), fmax(excess[2], 1)}));
    }
    return fail_at(origin_of(layout, "mfac"),
                   "more cells do not bring the nodes of body \"%s\" within mfac of each other\n"
                   "  Remove the jump from its map or position, or give divisions.",
                   layout->placement->body->name);
}

/* Takes cells from one count while the steps allow it, more at a time after each success. */
static ibcl_status coarsen(struct layout *layout, int k)
{
    for (int cut = 1; cut > 0;) {
        bool fits = layout->counts[k] - cut >= layout->least[k];
        if (fits) {
            double excess[3];
            layout->counts[k] -= cut;
            TRY(measure_excess(layout, excess, NULL));
            fits = is_fine_enough(excess);
            layout->counts[k] += fits ? 0 : cut;
        }
        cut = fits ? 2 * cut : cut / 2;
    }
    return IBCL_OK;
}

static ibcl_status use_mfac(struct layout *layout)
{
    for (int k = 0; k < 3; k++)
        layout->counts[k] = layout->least[k] > 0 ? trial_counts[layout->dimension] : 0;
    double excess[3];
    struct bounds bounds;
    TRY(measure_excess(layout, excess, &bounds));
    /* A body in the wrong units is better told so than that it has too many nodes. */
    TRY(placement_check(layout->placement, &bounds));
    TRY(scale_counts(layout, excess));
    TRY(refine(layout));
    for (int k = 0; k < 3; k++)
        TRY(coarsen(layout, k));
    return IBCL_OK;
}

static ibcl_status build(struct layout *layout, struct draft *draft)
{
    TRY(layout->kind->lay_out(layout));
    TRY(choose_element(layout));
    TRY(layout->geometry->division_count > 0 ? use_divisions(layout) : use_mfac(layout));
    return lattice_build(layout, draft);
}

ibcl_status shape_draft(const struct placement *placement, struct draft *draft)
{
    const struct case_geometry *geometry = &placement->body->geometry;
    struct layout layout = {
        .kind = &shape_kinds[geometry->shape], .geometry = geometry, .placement = placement};
    ibcl_status status = build(&layout, draft);
    arena_destroy(&layout.arena);
    return status;
}
