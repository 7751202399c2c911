#include "solid/restraint.h"

#include "expr/calculus.h"
#include "expr/parse.h"

struct vector restraint_part(struct restraint self, struct vector full)
{
    const struct case_tether *tether = self.input;
    const expr zero = expr_number(full.at[0]->pool, 0);
    if (tether->direction[0][0] == NULL) {
        for (int i = 0; i < 3; i++)
            full.at[i] = tether->axes[i] ? full.at[i] : zero;
        return full;
    }
    const struct vector first = vector_unit(vector_of(tether->direction[0]));
    const struct vector part = vector_scale(vector_inner(first, full), first);
    if (tether->direction[1][0] == NULL)
        return part;
    const struct vector second = vector_unit_across(vector_of(tether->direction[1]), first);
    return vector_add(part, vector_inner(second, full), second);
}

struct vector restraint_target_velocity(struct restraint self)
{
    struct vector velocity = vector_variable(self.body->pool, FAMILY_VELOCITY, 0);
    for (int i = 0; i < 3 && self.input->target[0] != NULL; i++)
        velocity.at[i] =
            expr_derivative(self.input->target[i], expr_variable(self.body->pool, FAMILY_TIME, 0));
    return velocity;
}

struct vector restraint_offset(struct restraint self)
{
    struct expr_pool *pool = self.body->pool;
    if (self.input->target[0] == NULL)
        return vector_variable(pool, FAMILY_POSITION, 0);
    return vector_add(vector_variable(pool, FAMILY_POSITION, self.body->mesh->space),
                      expr_number(pool, -1), vector_of(self.input->target));
}

struct vector restraint_stretch(struct restraint self)
{
    struct expr_pool *pool = self.body->pool;
    return vector_add(vector_variable(pool, FAMILY_DISPLACEMENT, self.body->mesh->space),
                      expr_number(pool, 1), restraint_offset(self));
}

expr restraint_while_held(struct restraint self, expr formula)
{
    const expr where = self.input->place.where;
    if (where != NULL && (where->uses & USES(FAMILY_TIME)) != 0)
        formula = FORMULA("if(b, a, 0)", formula, where);
    return expr_substitute(
        formula, FAMILY_POSITION,
        vector_variable(formula->pool, FAMILY_INITIAL, self.body->mesh->space).at);
}

static expr stiffness_of(struct restraint self)
{
    struct expr_pool *pool = self.body->pool;
    if (self.input->stiffness != NULL)
        return expr_multiply(expr_variable(pool, FAMILY_CELL_VALUE, RESTRAINT_WEIGHT),
                             self.input->stiffness);
    return FORMULA("a*if(b > 0, 1/(b*(1 + c))^2, 0)",
                   expr_variable(pool, FAMILY_CELL_VALUE, RESTRAINT_MASS),
                   expr_variable(pool, FAMILY_STEP, 0), expr_variable(pool, FAMILY_STEP, 1));
}

static expr damping_of(struct restraint self)
{
    struct expr_pool *pool = self.body->pool;
    if (self.input->damping != NULL)
        return expr_multiply(expr_variable(pool, FAMILY_CELL_VALUE, RESTRAINT_WEIGHT),
                             self.input->damping);
    /* What an eased spring leaves of k dt^2 + 2 c dt = 1.5 m goes to the damper. A firmer one
     * has the usual damper. */
    const expr easing =
        self.input->stiffness == NULL ? expr_variable(pool, FAMILY_STEP, 1) : expr_number(pool, 0);
    return FORMULA("a*(b*max(0.75*(1 + c)^2 - 0.5, 0.25*(1 + c)^2))", stiffness_of(self),
                   expr_variable(pool, FAMILY_STEP, 0), easing);
}

struct vector restraint_force(struct restraint self)
{
    struct expr_pool *pool = self.body->pool;
    const struct vector slip =
        vector_add(vector_variable(pool, FAMILY_VELOCITY, self.body->mesh->space),
                   expr_number(pool, -1), restraint_target_velocity(self));
    struct vector force =
        restraint_part(self, vector_add(vector_scale(stiffness_of(self), restraint_stretch(self)),
                                        damping_of(self), slip));
    for (int i = 0; i < 3; i++)
        force.at[i] = restraint_while_held(self, FORMULA("-a", force.at[i]));
    return force;
}

/* The damper counts as a spring with a rate of 1.5/dt. Newton's method mends what that misses. */
void restraint_anchor(struct restraint self, expr outputs[21])
{
    struct expr_pool *pool = self.body->pool;
    const int space = self.body->mesh->space;
    const bool exact = self.input->stiffness == NULL;
    const expr held = expr_number(pool, exact);
    const expr spring = exact ? expr_number(pool, 0)
                              : FORMULA("a + b*if(c > 0, 1.5/c, 0)", stiffness_of(self),
                                        damping_of(self), expr_variable(pool, FAMILY_STEP, 0));
    const struct vector stretch = restraint_part(self, restraint_stretch(self));
    for (int i = 0; i < 3 && i < space; i++) {
        const struct vector row =
            restraint_part(self, matrix_column(matrix_diagonal(expr_number(pool, 1)), i));
        outputs[space * space + i] = expr_multiply(held, stretch.at[i]);
        for (int j = 0; j < 3 && j < space; j++) {
            outputs[space * i + j] = expr_multiply(held, row.at[j]);
            outputs[space * (space + 1 + i) + j] = expr_multiply(spring, row.at[j]);
        }
    }
    for (int k = 0; k < space * (2 * space + 1); k++)
        outputs[k] = restraint_while_held(self, outputs[k]);
}
