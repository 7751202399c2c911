#include "kit/kinds.h"

#include "base/spelling.h"

static const struct kit_kind kinds[] = {
    {IBCL_MATERIAL, check_material_plugin, true, false, "law = ", "material.NAME"},
    {IBCL_DELTA, check_delta_plugin, false, false, "delta = ", "body.NAME"},
    {IBCL_INTEGRATOR, check_integrator_plugin, false, false, "integrator = ", "time"},
    {IBCL_SOLVER, check_solver_plugin, false, false, "solver = ", "fluid"},
    {IBCL_READER, check_reader_plugin, false, true, "mesh = FILE.", "body.NAME"},
    {IBCL_CIRCUIT, check_circuit_plugin, true, false, "type = ", "boundary.FACE"},
    {IBCL_SPLIT, check_split_plugin, true, false, "split = ", "body.NAME"},
    {IBCL_INERTIA, check_inertia_plugin, true, false, "inertia = ", "body.NAME"},
    {IBCL_SHAPE, check_shape_plugin, true, false, "shape = ", "body.NAME"},
};

ibcl_status kit_find_kind(const char *name, const struct kit_kind **kind)
{
    for (*kind = kinds; *kind < kinds + COUNT(kinds); ++*kind) {
        if (text_same(name, registry_kind_name((*kind)->kind)))
            return IBCL_OK;
    }
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < COUNT(kinds); k++)
        spelling_offer(&spelling, registry_kind_name(kinds[k].kind));
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "\"%s\" is no kind of plugin", name));
}
