/* The formulas of a circuit plugin, as expressions. */
#ifndef PLUGIN_CIRCUIT_H
#define PLUGIN_CIRCUIT_H

#include "base/status.h"
#include "expr/expr.h"

#include <ibcl/circuit.h>

/* In the parameters' own variables, t and FAMILY_CIRCUIT; `initial` does without the last. */
struct circuit_formulas {
    int state_count;
    expr initial[IBCL_MAX_STATES], rate[IBCL_MAX_STATES], pressure;
};

int circuit_state_count(const ibcl_circuit *circuit);

/* `parameters` holds a value for each row of the plugin's table. */
ibcl_status circuit_parse(const ibcl_circuit *circuit, struct expr_pool *pool,
                          const expr parameters[], struct circuit_formulas *formulas);

#endif
