#include "solid/stress.h"

#include "expr/calculus.h"
#include "expr/parse.h"
#include "expr/routine.h"
#include "plugin/law.h"

#include <stdlib.h>

#include "kernels/solid/law.inc"

/* In this file each measure of strain stands for its excess over its value at rest, and I5f
 * for the part of that which is of second order, |(C - I) f|^2. */

/* The Green strains, and the two directions that each is taken between: fibre, sheet, normal. */
static const struct {
    enum strain measure;
    int first, second;
} green[] = {{STRAIN_EFF, 0, 0}, {STRAIN_ESS, 1, 1}, {STRAIN_ENN, 2, 2},
             {STRAIN_EFS, 0, 1}, {STRAIN_EFN, 0, 2}, {STRAIN_ESN, 1, 2}};

static const struct {
    enum strain measure, excess;
    const char *formula; /* b is Eff */
} in_excesses[] = {
    {STRAIN_I1, STRAIN_I1, "3 + a"},     {STRAIN_I2, STRAIN_I2, "3 + a"},
    {STRAIN_J, STRAIN_J, "1 + a"},       {STRAIN_STRETCH, STRAIN_STRETCH, "1 + a"},
    {STRAIN_I4F, STRAIN_EFF, "1 + 2*a"}, {STRAIN_I4S, STRAIN_ESS, "1 + 2*a"},
    {STRAIN_I8FS, STRAIN_EFS, "2*a"},    {STRAIN_I5F, STRAIN_I5F, "1 + (4*b + a)"},
};

static expr measure(struct expr_pool *pool, enum strain strain)
{
    return expr_variable(pool, FAMILY_STRAIN, (int)strain);
}

static expr to_excesses(const struct case_material *material, expr formula)
{
    struct expr_pool *pool = formula->pool;
    expr replacement[STRAIN_COUNT] = {0};
    for (int k = 0; k < COUNT(in_excesses); k++)
        replacement[in_excesses[k].measure] =
            FORMULA(in_excesses[k].formula, measure(pool, in_excesses[k].excess),
                    measure(pool, STRAIN_EFF));
    replacement[STRAIN_ISOCHORIC] = FORMULA(
        material->invariants == INVARIANTS_MODIFIED ? "a^(-2/3)" : "1", replacement[STRAIN_J]);
    return expr_substitute(formula, FAMILY_STRAIN, replacement);
}

static expr slope(expr energy, enum strain strain)
{
    return expr_derivative(energy, measure(energy->pool, strain));
}

/* The isotropic shear modulus at rest, seen in a shear across the fibre. */
static expr shear_modulus(const struct case_material *material, expr energy)
{
    expr rest[STRAIN_COUNT];
    for (int k = 0; k < STRAIN_COUNT; k++)
        rest[k] = expr_number(energy->pool, 0);
    const expr modulus =
        material->shear_modulus != NULL
            ? to_excesses(material, material->shear_modulus)
            : FORMULA("2*(a + b) + c/4", slope(energy, STRAIN_I1), slope(energy, STRAIN_I2),
                      slope(slope(energy, STRAIN_ESN), STRAIN_ESN));
    return expr_substitute(modulus, FAMILY_STRAIN, rest);
}

struct rest_moduli stress_rest_moduli(const struct case_material *material)
{
    const expr shear = shear_modulus(material, to_excesses(material, material->energy));
    if (material->bulk_modulus != NULL)
        return (struct rest_moduli){shear, material->bulk_modulus};
    return (struct rest_moduli){shear,
                                FORMULA("2*a*(1 + b)/(3*(1 - 2*b))", shear, material->poisson)};
}

static expr volumetric_energy(const struct case_material *material)
{
    const expr bulk = stress_rest_moduli(material).bulk;
    return FORMULA(material->volumetric == VOLUMETRIC_LOG_SQUARED ? "a/2*log1p(b)^2"
                                                                  : "a*((1 + b)*log1p(b) - b)",
                   bulk, measure(bulk->pool, STRAIN_J));
}

/* A point's measures of strain, and what their gradients are made of. */
struct strains {
    const struct deformation *state;
    expr value[STRAIN_COUNT];
    expr first, second; /* I1 - 3 and I2 - 3, before `invariants` is applied */
    expr isochoric;
    struct matrix cauchy;                 /* C - I */
    struct vector direction[3], image[3]; /* fibre, sheet and normal, and F times them */
};

static void find_invariants(enum invariants invariants, struct strains *strains)
{
    const struct matrix h = strains->state->gradient;
    const expr swelling = strains->value[STRAIN_J] = strains->state->swelling;
    const expr first = strains->first = FORMULA("2*a + b", matrix_trace(h), matrix_inner(h, h));
    const expr second = strains->second =
        FORMULA("2*a + b", first, matrix_trace(matrix_cofactor(strains->cauchy)));
    const expr shrink =
        FORMULA(invariants == INVARIANTS_MODIFIED ? "expm1(-2/3*log1p(a))" : "0", swelling);
    const expr shift = FORMULA(invariants == INVARIANTS_SHIFTED ? "2*log1p(a)" : "0", swelling);
    strains->isochoric = FORMULA("1 + a", shrink);
    strains->value[STRAIN_I1] = FORMULA("3*a + (1 + a)*b - c", shrink, first, shift);
    strains->value[STRAIN_I2] = FORMULA("3*a*(2 + a) + (1 + a)^2*b - 2*c", shrink, second, shift);
}

static void find_directed_strains(const struct directions *directions, struct strains *strains)
{
    const struct deformation *state = strains->state;
    struct vector *direction = strains->direction;
    struct vector moved[3];
    direction[0] = directions->fiber;
    direction[1] = directions->sheet;
    direction[2] = vector_cross(direction[0], direction[1]);
    for (int k = 0; k < 3; k++) {
        moved[k] = matrix_apply(state->gradient, direction[k]);
        strains->image[k] = vector_add(direction[k], expr_number(state->weight->pool, 1), moved[k]);
    }
    for (int k = 0; k < COUNT(green); k++) {
        const int a = green[k].first;
        const int b = green[k].second;
        strains->value[green[k].measure] =
            FORMULA("0.5*(a + b)", vector_inner(direction[a], moved[b]),
                    vector_inner(moved[a], strains->image[b]));
    }
    const struct vector pulled = matrix_apply(strains->cauchy, direction[0]);
    strains->value[STRAIN_I5F] = vector_inner(pulled, pulled);
}

static expr at_point(const struct strains *strains, expr formula)
{
    return expr_substitute(deformation_place(strains->state, expr_keep_digits(formula)),
                           FAMILY_STRAIN, strains->value);
}

/* With A = F - F^-T, the gradients of I1 and I2 are 2(A + F^-T) and 2(2A + 2F^-T + (I1 - 3)F -
 * F(C - I)). Modifying or shifting the invariants cancels the terms that are left at rest. */
static struct matrix isotropic_stress(enum invariants invariants, expr energy,
                                      const struct strains *strains)
{
    static const char *const pressures[] = {[INVARIANTS_MODIFIED] = "e - (a*c + 2*b*d)*(1/3)",
                                            [INVARIANTS_UNMODIFIED] = "e + a + 2*b",
                                            [INVARIANTS_SHIFTED] = "e"};
    const struct deformation *state = strains->state;
    const struct matrix h = state->gradient;
    const expr one = expr_number(energy->pool, 1);
    const expr minus = expr_number(energy->pool, -1);
    const expr first =
        FORMULA("2*a*b", at_point(strains, slope(energy, STRAIN_I1)), strains->isochoric);
    const expr second =
        FORMULA("2*a*b^2", at_point(strains, slope(energy, STRAIN_I2)), strains->isochoric);
    const expr pressure =
        FORMULA(pressures[invariants], first, second, strains->first, strains->second,
                FORMULA("a*(1 + b)", at_point(strains, slope(energy, STRAIN_J)), state->swelling));

    /* J A = (J - 1) F + H + H' - tr(H) I - cof H */
    struct matrix skew = matrix_add(h, one, matrix_transpose(h));
    skew = matrix_add(skew, minus, matrix_diagonal(matrix_trace(h)));
    skew = matrix_add(matrix_add(skew, minus, matrix_cofactor(h)), state->swelling, state->f);

    struct matrix stress = matrix_diagonal(expr_number(energy->pool, 0));
    stress = matrix_add(
        stress, FORMULA("(a + 2*b - c)*(1/(1 + d))", first, second, pressure, state->swelling),
        skew);
    stress = matrix_add(stress, FORMULA("a + b*c", pressure, second, strains->first), state->f);
    return matrix_add(stress, FORMULA("-a", second), matrix_product(state->f, strains->cauchy));
}

/* The sum over the directions b of (a vector) (x) b. */
static struct matrix add_directed_stress(struct matrix stress, expr energy, expr tension,
                                         const struct strains *strains)
{
    const expr one = expr_number(energy->pool, 1);
    const struct vector none = vector_variable(energy->pool, FAMILY_FIBER, 0);
    const struct vector *image = strains->image;
    struct vector pull[3] = {vector_scale(at_point(strains, tension), image[0]), none, none};
    for (int k = 0; k < COUNT(green); k++) {
        const int a = green[k].first;
        const int b = green[k].second;
        const expr force = at_point(strains, slope(energy, green[k].measure));
        pull[a] = vector_add(pull[a], expr_scale(a == b ? 1 : 0.5, force), image[b]);
        pull[b] = vector_add(pull[b], expr_scale(a == b ? 0 : 0.5, force), image[a]);
    }
    /* With v = (C - I) f, the gradient of v.v is 2 (Ff (x) v + Fv (x) f). */
    const expr fifth = expr_scale(2, at_point(strains, slope(energy, STRAIN_I5F)));
    const struct vector pulled = matrix_apply(strains->cauchy, strains->direction[0]);
    pull[0] = vector_add(pull[0], fifth, matrix_apply(strains->state->f, pulled));
    stress = matrix_add(stress, one, matrix_outer(vector_scale(fifth, image[0]), pulled));
    for (int k = 0; k < 3; k++)
        stress = matrix_add(stress, one, matrix_outer(pull[k], strains->direction[k]));
    return stress;
}

/* Declared first, so that a wrong definition is reported at the plugin's own line. */
static const char law_declaration[] =
    "#line 1 \"ibcl/material.h\"\n"
    "INLINE void law_stress(const lanes f[3][3], const lanes fiber[3], const lanes sheet[3], "
    "const lanes parameter[], const lanes t, lanes p[3][3]);\n";

/* The arguments are laid out as kernels/solid/law.cl reads them. */
static struct matrix plugin_stress(const struct case_material *material,
                                   const struct strains *strains)
{
    enum { DIRECTIONS = 9, TIME = DIRECTIONS + 6, PARAMETERS };
    const int count = PARAMETERS + plugin_parameter_count(&material->law->plugin);
    expr *arguments = ALLOCATE(expr, count);
    for (int k = 0; k < 9; k++)
        arguments[k] = strains->state->f.at[k / 3][k % 3];
    for (int k = 0; k < 6; k++)
        arguments[DIRECTIONS + k] = strains->direction[k / 3].at[k % 3];
    arguments[TIME] = expr_variable(arguments[0]->pool, FAMILY_TIME, 0);
    for (int k = PARAMETERS; k < count; k++)
        arguments[k] =
            at_point(strains, to_excesses(material, material->parameters[k - PARAMETERS]));

    struct text source = {0};
    text_add(&source, "%s%s\n%s", law_declaration, material->law->stress, law_cl);
    expr p[9];
    routine_call(source.data, arguments, count, p, COUNT(p));
    text_destroy(&source);
    free((void *)arguments);
    return (struct matrix){{{p[0], p[1], p[2]}, {p[3], p[4], p[5]}, {p[6], p[7], p[8]}}};
}

/* P = (W'/stretch + T) F. Nodes that have met have no direction to pull in. */
static struct response curve_response(expr energy, expr tension, const struct deformation *state)
{
    const struct strains strains = {.state = state, .value[STRAIN_STRETCH] = state->swelling};
    const expr factor =
        FORMULA("a/max(1 + b, 1e-30) + c", at_point(&strains, slope(energy, STRAIN_STRETCH)),
                state->swelling, at_point(&strains, tension));
    return (struct response){matrix_product(matrix_diagonal(factor), state->f),
                             at_point(&strains, energy)};
}

/* With D = C - I along the surface, the gradient of J is F (I + adj D)/J. */
static struct response membrane_response(expr energy, expr tension, const struct deformation *state)
{
    const expr one = expr_number(energy->pool, 1);
    const struct matrix d = deformation_strain(state);
    const struct strains strains = {
        .state = state,
        .value = {[STRAIN_I1] = expr_add(d.at[0][0], d.at[1][1]), [STRAIN_J] = state->swelling}};
    const expr area = FORMULA("a/max(abs(1 + b), 1e-30)*if(b < -1, -1, 1)",
                              at_point(&strains, slope(energy, STRAIN_J)), state->swelling);
    const expr even = FORMULA("2*a + b + c", at_point(&strains, slope(energy, STRAIN_I1)), area,
                              at_point(&strains, tension));
    const struct matrix adjugate =
        matrix_add(matrix_diagonal(strains.value[STRAIN_I1]), FORMULA("-a", one), d);
    struct matrix second = matrix_add(matrix_diagonal(even), area, adjugate);
    second.at[2][2] = expr_number(energy->pool, 0);
    return (struct response){matrix_product(state->f, second), at_point(&strains, energy)};
}

struct response stress_response(const struct case_material *material,
                                const struct deformation *state,
                                const struct directions *directions)
{
    expr energy = to_excesses(material, material->energy);
    const expr tension = to_excesses(material, material->active_tension);
    if (material->law->family == IBCL_CURVE)
        return curve_response(energy, tension, state);
    if (material->law->family == IBCL_MEMBRANE)
        return membrane_response(energy, tension, state);

    const bool own_stress = material->law->stress != NULL;
    const expr volumetric = volumetric_energy(material);
    energy = expr_add(energy, volumetric);
    const expr potential = own_stress ? volumetric : energy;
    const expr one = expr_number(energy->pool, 1);
    const struct matrix h = state->gradient;
    struct strains strains = {.state = state,
                              .cauchy = matrix_add(matrix_add(h, one, matrix_transpose(h)), one,
                                                   matrix_product(matrix_transpose(h), h))};
    find_invariants(material->invariants, &strains);
    find_directed_strains(directions, &strains);
    struct matrix stress = isotropic_stress(material->invariants, potential, &strains);
    stress = add_directed_stress(stress, potential, tension, &strains);
    if (own_stress)
        stress = matrix_add(stress, one, plugin_stress(material, &strains));
    return (struct response){stress, at_point(&strains, energy)};
}
