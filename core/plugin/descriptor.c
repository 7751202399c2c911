#include "plugin/descriptor.h"

#include "plugin/circuit.h"
#include "plugin/law.h"
#include "plugin/registry.h"

#include <ibcl/delta.h>
#include <ibcl/inertia.h>
#include <ibcl/integrator.h>
#include <ibcl/reader.h>
#include <ibcl/shape.h>
#include <ibcl/solver.h>
#include <ibcl/split.h>

#include <stdlib.h>
#include <string.h>

static ibcl_status require(bool holds, const char *what)
{
    if (holds)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "its descriptor needs %s\n  Mend the plugin's source and build it again.", what);
}

static bool is_name(const char *name)
{
    return name != NULL && *name != '\0' &&
           name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")] == '\0';
}

int plugin_parameter_count(const ibcl_plugin *plugin)
{
    int count = 0;
    while (plugin->parameters != NULL && plugin->parameters[count].name != NULL)
        count++;
    return count;
}

static ibcl_status check_formula(const ibcl_material *law, const char *formula)
{
    struct expr_pool *pool = expr_pool_create();
    const int count = plugin_parameter_count(&law->plugin);
    expr *parameters = ALLOCATE(expr, count);
    for (int k = 0; k < count; k++)
        parameters[k] = expr_variable(pool, FAMILY_CELL_VALUE, k);
    expr value = NULL;
    ibcl_status status = law_parse(law, pool, parameters, formula, &value);
    free((void *)parameters);
    expr_pool_destroy(pool);
    return status;
}

static ibcl_status check_stress(const ibcl_material *law)
{
    if (law->stress == NULL)
        return require(law->energy != NULL, "an energy or a stress");
    TRY(require(law->family == IBCL_SOLID, "the family IBCL_SOLID, as it gives a stress"));
    TRY(require(strstr(law->stress, "law_stress") != NULL, "a stress that defines law_stress"));
    TRY(require((law->directions & ~(IBCL_NEEDS_FIBER | IBCL_NEEDS_SHEET)) == 0,
                "directions made of IBCL_NEEDS_FIBER and IBCL_NEEDS_SHEET"));
    return require(law->shear_modulus != NULL || law->energy != NULL,
                   "a shear_modulus beside its stress");
}

static ibcl_status check_material(const ibcl_plugin *plugin)
{
    const ibcl_material *law = (const ibcl_material *)plugin;
    TRY(require((unsigned)law->family <= IBCL_MEMBRANE,
                "a family of IBCL_SOLID, IBCL_CURVE or IBCL_MEMBRANE"));
    TRY(check_stress(law));
    const char *const formulas[][2] = {{"energy", law->energy},
                                       {"active_tension", law->active_tension},
                                       {"shear_modulus", law->shear_modulus}};
    for (int k = 0; k < COUNT(formulas); k++) {
        if (formulas[k][1] != NULL)
            TRY(status_append(check_formula(law, formulas[k][1]), "\n  Mend the plugin's %s.",
                              formulas[k][0]));
    }
    return IBCL_OK;
}

static bool is_width(int width)
{
    return width >= 1 && width <= IBCL_DELTA_MAX_WIDTH;
}

static ibcl_status check_delta(const ibcl_plugin *plugin)
{
    const ibcl_delta *delta = (const ibcl_delta *)plugin;
    TRY(require(is_width(delta->normal_width) && is_width(delta->tangential_width),
                "widths from 1 to " IBCL_QUOTE(IBCL_DELTA_MAX_WIDTH)));
    return require(delta->source != NULL, "a source");
}

static ibcl_status check_integrator(const ibcl_plugin *plugin)
{
    const ibcl_integrator *integrator = (const ibcl_integrator *)plugin;
    TRY(require(integrator->step != NULL, "a step function"));
    return require(integrator->order >= 0, "an order that is not negative");
}

static ibcl_status check_solver(const ibcl_plugin *plugin)
{
    const ibcl_solver *solver = (const ibcl_solver *)plugin;
    return require(solver->create != NULL && solver->destroy != NULL && solver->prepare != NULL &&
                       solver->solve != NULL,
                   "the functions create, destroy, prepare and solve");
}

static ibcl_status check_split(const ibcl_plugin *plugin)
{
    return require(((const ibcl_split *)plugin)->update != NULL, "an update function");
}

static ibcl_status check_inertia(const ibcl_plugin *plugin)
{
    const ibcl_inertia *inertia = (const ibcl_inertia *)plugin;
    return require(inertia->create != NULL && inertia->destroy != NULL && inertia->step != NULL,
                   "the functions create, destroy and step");
}

static ibcl_status check_shape(const ibcl_plugin *plugin)
{
    const ibcl_shape *shape = (const ibcl_shape *)plugin;
    TRY(require(shape->space == 2 || shape->space == 3, "a space of 2 or 3"));
    TRY(require((unsigned)shape->fibers <= IBCL_VENTRICLE_FIBERS, "fibers from <ibcl/shape.h>"));
    return require(shape->build != NULL, "a build function");
}

static ibcl_status check_reader(const ibcl_plugin *plugin)
{
    const ibcl_reader *reader = (const ibcl_reader *)plugin;
    TRY(require(reader->extensions != NULL && reader->extensions[0] == '.',
                "extensions, each with its dot"));
    return require(reader->read != NULL, "a read function");
}

/* Whether a name is free for a circuit's state, given the states and parameters before it. */
static bool is_free(const ibcl_circuit *circuit, const char *name, int states, int parameters)
{
    bool taken = text_same(name, "t") || text_same(name, "q");
    for (int k = 0; k < states; k++)
        taken = taken || text_same(name, circuit->states[k].name);
    for (int k = 0; k < parameters; k++)
        taken = taken || text_same(name, circuit->plugin.parameters[k].name);
    return !taken;
}

static ibcl_status check_circuit_formulas(const ibcl_circuit *circuit)
{
    struct expr_pool *pool = expr_pool_create();
    const int count = plugin_parameter_count(&circuit->plugin);
    expr *parameters = ALLOCATE(expr, count);
    for (int k = 0; k < count; k++)
        parameters[k] = expr_variable(pool, FAMILY_CELL_VALUE, k);
    ibcl_status status = circuit_parse(circuit, pool, parameters, &(struct circuit_formulas){0});
    free((void *)parameters);
    expr_pool_destroy(pool);
    return status;
}

static ibcl_status check_circuit(const ibcl_plugin *plugin)
{
    const ibcl_circuit *circuit = (const ibcl_circuit *)plugin;
    const int parameters = plugin_parameter_count(plugin);
    const int states = circuit_state_count(circuit);
    TRY(require(circuit->pressure != NULL, "a formula for the pressure"));
    TRY(require(states <= IBCL_MAX_STATES, "at most " IBCL_QUOTE(IBCL_MAX_STATES) " states"));
    for (int k = 0; k < parameters; k++)
        TRY(require(is_free(circuit, plugin->parameters[k].name, 0, 0),
                    "parameters with other names than t and q"));
    for (int k = 0; k < states; k++) {
        const ibcl_state *state = &circuit->states[k];
        TRY(require(is_name(state->name) && is_free(circuit, state->name, k, parameters),
                    "a lower-case name of its own for each state, other than t and q"));
        TRY(require(state->initial != NULL && state->rate != NULL,
                    "an initial value and a rate for each state"));
    }
    return check_circuit_formulas(circuit);
}

static const struct kind {
    const char *name;
    size_t size;
    ibcl_status (*check)(const ibcl_plugin *plugin);
} kinds[] = {
    [IBCL_MATERIAL] = {"material", sizeof(ibcl_material), check_material},
    [IBCL_DELTA] = {"delta", sizeof(ibcl_delta), check_delta},
    [IBCL_INTEGRATOR] = {"integrator", sizeof(ibcl_integrator), check_integrator},
    [IBCL_SOLVER] = {"solver", sizeof(ibcl_solver), check_solver},
    [IBCL_READER] = {"reader", sizeof(ibcl_reader), check_reader},
    [IBCL_CIRCUIT] = {"circuit", sizeof(ibcl_circuit), check_circuit},
    [IBCL_SPLIT] = {"split", sizeof(ibcl_split), check_split},
    [IBCL_INERTIA] = {"inertia", sizeof(ibcl_inertia), check_inertia},
    [IBCL_SHAPE] = {"shape", sizeof(ibcl_shape), check_shape},
};

const char *registry_kind_name(ibcl_kind kind)
{
    return (unsigned)kind < COUNT(kinds) ? kinds[kind].name : NULL;
}

static ibcl_status check_parameters(const ibcl_parameter *table)
{
    for (const ibcl_parameter *row = table; row != NULL && row->name != NULL; row++) {
        TRY(require(is_name(row->name), "parameter names of lower-case letters, digits and _"));
        TRY(require(row->unit != NULL && row->help != NULL, "a unit and help for each parameter"));
        TRY(require(row->range.lower < row->range.upper,
                    "a range for each parameter, such as IBCL_ANY_VALUE"));
        for (const ibcl_parameter *earlier = table; earlier < row; earlier++)
            TRY(require(!text_same(earlier->name, row->name),
                        "a different name for each parameter"));
    }
    return IBCL_OK;
}

static ibcl_status check_version(const ibcl_plugin *exported)
{
    if (exported->abi_version > IBCL_ABI_VERSION)
        return fail(IBCL_BAD_INPUT,
                    "it was built for plugin ABI %u, and this ibcl knows only up to %d\n"
                    "  Use a newer ibcl, or build the plugin again with this one's headers.",
                    exported->abi_version, IBCL_ABI_VERSION);
    return require(exported->abi_version > 0 && exported->size >= sizeof *exported &&
                       registry_kind_name(exported->kind) != NULL,
                   "to begin with its kind's macro, such as IBCL_MATERIAL_PLUGIN");
}

ibcl_status descriptor_read(struct arena *arena, const ibcl_plugin *exported,
                            const ibcl_plugin **copy)
{
    TRY(check_version(exported));
    TRY(require(is_name(exported->name), "a name of lower-case letters, digits and _"));
    const struct kind *kind = &kinds[exported->kind];
    *copy = memcpy(arena_adopt(arena, memory_allocate(1, kind->size)), exported,
                   exported->size < kind->size ? exported->size : kind->size);
    TRY(require(exported->summary != NULL, "a summary"));
    TRY(check_parameters(exported->parameters));
    return kind->check(*copy);
}
