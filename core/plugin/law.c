#include "plugin/law.h"

#include "expr/parse.h"
#include "plugin/registry.h"

struct law_names {
    const ibcl_material *law;
    const expr *parameters;
};

bool law_has_measure(const ibcl_material *law, enum strain measure)
{
    if (law->family == IBCL_MEMBRANE)
        return measure == STRAIN_I1 || measure == STRAIN_J;
    return (measure == STRAIN_STRETCH) == (law->family == IBCL_CURVE);
}

static ibcl_status find(const struct scope *scope, const char *name, expr *value)
{
    const struct law_names *names = scope->context;
    const ibcl_material *law = names->law;
    for (int k = 0; k < plugin_parameter_count(&law->plugin); k++) {
        if (text_same(name, law->plugin.parameters[k].name)) {
            *value = names->parameters[k];
            return IBCL_OK;
        }
    }
    const struct variable_name *variable = variable_find(name);
    if (variable == NULL ||
        (variable->family == FAMILY_STRAIN && law_has_measure(law, (enum strain)variable->index)))
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "\"%s\" is neither a parameter of this law nor a measure of strain of its family\n"
                "  Make it a parameter: a case can give that as a formula in time and position.",
                name);
}

static void offer(const struct scope *scope, struct spelling *spelling)
{
    const struct law_names *names = scope->context;
    for (int k = 0; k < plugin_parameter_count(&names->law->plugin); k++)
        spelling_offer(spelling, names->law->plugin.parameters[k].name);
}

ibcl_status law_parse(const ibcl_material *law, struct expr_pool *pool, const expr parameters[],
                      const char *formula, expr *value)
{
    struct law_names names = {law, parameters};
    return expr_parse(&(struct scope){pool, &names, find, .offer = offer}, formula, value);
}
