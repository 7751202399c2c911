#include "plugin/circuit.h"

#include "expr/parse.h"
#include "plugin/registry.h"

struct circuit_names {
    const ibcl_circuit *circuit;
    const expr *parameters;
    expr variables[1 + IBCL_MAX_STATES]; /* q and the states; NULL where they may not be used */
};

int circuit_state_count(const ibcl_circuit *circuit)
{
    int count = 0;
    while (circuit->states != NULL && circuit->states[count].name != NULL)
        count++;
    return count;
}

static const char *variable_name(const ibcl_circuit *circuit, int index)
{
    return index == 0 ? "q" : circuit->states[index - 1].name;
}

static ibcl_status find(const struct scope *scope, const char *name, expr *value)
{
    const struct circuit_names *names = scope->context;
    const ibcl_plugin *plugin = &names->circuit->plugin;
    for (int k = 0; k < plugin_parameter_count(plugin); k++) {
        if (text_same(name, plugin->parameters[k].name))
            *value = names->parameters[k];
    }
    for (int k = 0; k <= circuit_state_count(names->circuit); k++) {
        if (!text_same(name, variable_name(names->circuit, k)))
            continue;
        *value = names->variables[k];
        if (*value == NULL)
            return fail(IBCL_BAD_INPUT,
                        "an initial value cannot depend on %s\n"
                        "  Use the parameters, and the states that stand before it.",
                        name);
    }
    if (*value != NULL || text_same(name, "t") || text_same(name, "pi"))
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "\"%s\" is neither t, q, a parameter of this circuit nor one of its states\n"
                "  Check its spelling, or make it a parameter.",
                name);
}

ibcl_status circuit_parse(const ibcl_circuit *circuit, struct expr_pool *pool,
                          const expr parameters[], struct circuit_formulas *formulas)
{
    struct circuit_names names = {circuit, parameters, {NULL}};
    const struct scope scope = {.pool = pool, .context = &names, .find = find};
    const int count = circuit_state_count(circuit);
    formulas->state_count = count;
    for (int k = 0; k < count; k++) {
        TRY(status_append(expr_parse(&scope, circuit->states[k].initial, &formulas->initial[k]),
                          "\n  Mend the initial value of %s.", circuit->states[k].name));
        names.variables[1 + k] = formulas->initial[k];
    }
    for (int k = 0; k <= count; k++)
        names.variables[k] = expr_variable(pool, FAMILY_CIRCUIT, k);
    for (int k = 0; k < count; k++)
        TRY(status_append(expr_parse(&scope, circuit->states[k].rate, &formulas->rate[k]),
                          "\n  Mend the rate of %s.", circuit->states[k].name));
    return status_append(expr_parse(&scope, circuit->pressure, &formulas->pressure),
                         "\n  Mend the plugin's pressure.");
}
