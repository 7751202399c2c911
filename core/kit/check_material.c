/* Errors are relative: to the stress at the same deformation, or at rest to the stiffness. */
#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/specimen.h"
#include "plugin/law.h"

enum { DEFORMATIONS = 12, DIRECTIONS = 64 };

/* The most that an entry of F differs from that of I. It keeps J above 0.4. */
static const double reach = 0.15;

static const char stiffness_claim[] = "the stiffness is finite and positive";

struct bench {
    struct trial *trial;
    const ibcl_material *law;
    struct specimen specimen;
    struct square gradients[DEFORMATIONS];
    double modulus;   /* at rest */
    double round_off; /* the limit where nothing else should cause an error */
};

static struct square add(struct square a, double factor, struct square b)
{
    for (int k = 0; k < 9; k++)
        a.at[k / 3][k % 3] += factor * b.at[k / 3][k % 3];
    return a;
}

static struct square product(struct square a, struct square b)
{
    struct square c = {0};
    for (int k = 0; k < 27; k++)
        c.at[k / 9][k % 3] += a.at[k / 9][k / 3 % 3] * b.at[k / 3 % 3][k % 3];
    return c;
}

static struct square transpose(struct square a)
{
    struct square b;
    for (int k = 0; k < 9; k++)
        b.at[k / 3][k % 3] = a.at[k % 3][k / 3];
    return b;
}

static double inner(struct square a, struct square b)
{
    return vector_dot(a.at[0], b.at[0]) + vector_dot(a.at[1], b.at[1]) +
           vector_dot(a.at[2], b.at[2]);
}

static double norm(struct square a)
{
    return sqrt(inner(a, a));
}

static const struct square zero = {0};
static const struct square identity = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

static struct square random_square(struct trial *trial, double size)
{
    struct square a;
    for (int k = 0; k < 9; k++)
        a.at[k / 3][k % 3] = size * trial_random(trial);
    return a;
}

/* Cayley's form: I + 2 (W + W^2)/(1 + |W|^2/2), with W skew. */
static struct square random_rotation(struct trial *trial)
{
    const struct square a = random_square(trial, 1);
    const struct square w = add(a, -1, transpose(a));
    return add(identity, 2 / (1 + inner(w, w) / 2), add(w, 1, product(w, w)));
}

/* A law may be slack at some deformations, so the stiffness at rest sets a floor. */
static double scale_of(const struct bench *bench, struct square stress)
{
    return fmax(norm(stress) + reach * bench->modulus, 1e-300);
}

/* P, and W if the law has one. */
static ibcl_status respond(const struct bench *bench, struct square gradient, struct square *stress,
                           double *energy)
{
    TRY(specimen_stress(bench->specimen.body, &gradient, stress));
    *energy = 0;
    return bench->law->energy != NULL ? specimen_energy(&bench->specimen, energy) : IBCL_OK;
}

static ibcl_status differentiate_energy(const struct bench *bench, struct square gradient,
                                        struct square *slope)
{
    const double step = trial_by_precision(bench->trial, 1e-6, 2e-3);
    *slope = zero;
    for (int k = 0; k < 2 * 9; k++) {
        const double sign = k < 9 ? 1 : -1;
        struct square nudged = gradient;
        nudged.at[k / 3 % 3][k % 3] += sign * step;
        struct square stress;
        double energy = 0;
        TRY(respond(bench, nudged, &stress, &energy));
        slope->at[k / 3 % 3][k % 3] += sign * energy / (2 * step);
    }
    return IBCL_OK;
}

static ibcl_status check_derivative(struct bench *bench)
{
    static const char claim[] = "the stress is the derivative of the energy";
    if (bench->law->energy == NULL) {
        trial_skip(bench->trial, claim, "the law has no energy");
        return IBCL_OK;
    }
    double worst = 0;
    for (int k = 0; k < DEFORMATIONS; k++) {
        struct square stress, slope;
        TRY(specimen_stress(bench->specimen.body, &bench->gradients[k], &stress));
        TRY(differentiate_energy(bench, bench->gradients[k], &slope));
        worst = worse(worst, norm(add(stress, -1, slope)) / scale_of(bench, stress));
    }
    trial_error(bench->trial, claim, worst, trial_by_precision(bench->trial, 1e-6, 1e-2));
    return IBCL_OK;
}

/* P(QF) = Q P(F), W(QF) = W(F), and P F' is symmetric. */
static ibcl_status check_frames(struct bench *bench)
{
    double worst = 0;
    double worst_torque = 0;
    for (int k = 0; k < DEFORMATIONS; k++) {
        const struct square f = add(identity, 1, bench->gradients[k]);
        const struct square q = random_rotation(bench->trial);
        struct square stress, turned;
        double energy[2];
        TRY(respond(bench, bench->gradients[k], &stress, &energy[0]));
        TRY(respond(bench, add(product(q, f), -1, identity), &turned, &energy[1]));
        const double scale = scale_of(bench, stress);
        const struct square kirchhoff = product(stress, transpose(f));
        worst = worse(worst, norm(add(turned, -1, product(q, stress))) / scale);
        worst = worse(worst, (energy[1] - energy[0]) / (scale + fabs(energy[0])));
        worst_torque = worse(worst_torque, norm(add(kirchhoff, -1, transpose(kirchhoff))) / scale);
    }
    trial_error(bench->trial, "the law is frame-indifferent", worst, bench->round_off);
    trial_error(bench->trial, "the Cauchy stress is symmetric", worst_torque, bench->round_off);
    return IBCL_OK;
}

/* Why the reference shape is meant to be stressed; NULL if it is not. */
static const char *prestress(const struct bench *bench)
{
    const struct case_material *material = bench->specimen.input->materials;
    if (material->invariants == INVARIANTS_UNMODIFIED)
        return "unmodified invariants leave a pressure";
    for (int k = 0; k < plugin_parameter_count(&bench->law->plugin); k++) {
        if (text_same(bench->law->plugin.parameters[k].name, "rest_length") &&
            !expr_is(material->parameters[k], 1))
            return "rest_length is not 1";
    }
    return NULL;
}

static ibcl_status check_rest(struct bench *bench)
{
    static const char stress_claim[] = "there is no stress at rest";
    static const char energy_claim[] = "there is no energy at rest";
    const char *reason = prestress(bench);
    struct square stress;
    double energy = 0;
    TRY(respond(bench, zero, &stress, &energy));
    const double scale = scale_of(bench, stress);
    if (reason != NULL)
        trial_skip(bench->trial, stress_claim, reason);
    else
        trial_error(bench->trial, stress_claim, norm(stress) / scale, bench->round_off);
    if (reason != NULL || bench->law->energy == NULL)
        trial_skip(bench->trial, energy_claim, reason != NULL ? reason : "the law has no energy");
    else
        trial_error(bench->trial, energy_claim, energy / scale, bench->round_off);
    return IBCL_OK;
}

/* The least of dP:E / E:E at rest, among a change of volume and random pure strains E. */
static ibcl_status find_least_stiffness(const struct bench *bench, double *least)
{
    const double step = trial_by_precision(bench->trial, 1e-6, 1e-3);
    *least = HUGE_VAL;
    for (int k = 0; k < DIRECTIONS; k++) {
        const struct square a =
            k > 0 ? random_square(bench->trial, step) : add(zero, step, identity);
        struct square strain = add(a, 1, transpose(a));
        const int dimension = bench->specimen.body->mesh->cells.dimension;
        for (int n = 0; n < 9; n++)
            strain.at[n / 3][n % 3] *= n / 3 < dimension && n % 3 < dimension;
        const struct square opposite = add(zero, -1, strain);
        struct square ahead, behind;
        TRY(specimen_stress(bench->specimen.body, &strain, &ahead));
        TRY(specimen_stress(bench->specimen.body, &opposite, &behind));
        const double modulus = inner(add(ahead, -1, behind), strain) / (2 * inner(strain, strain));
        *least = isnan(modulus) || modulus < *least ? modulus : *least;
    }
    return IBCL_OK;
}

static ibcl_status check_stiffness(struct bench *bench)
{
    double greatest = bench->modulus;
    for (int k = 0; k < DEFORMATIONS; k++) {
        struct square stress;
        double modulus = 0;
        TRY(specimen_stress(bench->specimen.body, &bench->gradients[k], &stress));
        TRY(specimen_stiffness(&bench->specimen, &modulus));
        greatest = worse(greatest, modulus);
    }
    trial_judge(bench->trial, stiffness_claim, isfinite(greatest) && greatest > 0,
                "%.4g at rest, up to %.4g", bench->modulus, greatest);
    double least = 0;
    TRY(find_least_stiffness(bench, &least));
    trial_judge(bench->trial, "no small strain meets a negative stiffness",
                least >= -trial_by_precision(bench->trial, 1e-5, 1e-2) * bench->modulus,
                "at least %.4g", least);
    return IBCL_OK;
}

static ibcl_status check_shapes(struct bench *bench)
{
    double worst = 0;
    for (int k = 0; k < DEFORMATIONS; k++) {
        struct square stress, twin;
        TRY(specimen_stress(bench->specimen.body, &bench->gradients[k], &stress));
        TRY(specimen_stress(&bench->specimen.twin, &bench->gradients[k], &twin));
        worst = worse(worst, norm(add(stress, -1, twin)) / scale_of(bench, stress));
    }
    trial_error(bench->trial, "the GPU's kernel shapes agree with the CPU's", worst,
                bench->round_off);
    return IBCL_OK;
}

static ibcl_status check_all(struct bench *bench)
{
    struct trial *trial = bench->trial;
    ibcl_status status = specimen_create(trial, &bench->specimen);
    if (specimen_is_singular(&bench->specimen)) {
        status_destroy(status);
        trial_judge(trial, stiffness_claim, false, "the stress is not a number at or near rest");
        return IBCL_OK;
    }
    TRY(status);
    TRY(specimen_stiffness(&bench->specimen, &bench->modulus));
    TRY(check_derivative(bench));
    TRY(check_frames(bench));
    TRY(check_rest(bench));
    TRY(check_stiffness(bench));
    return check_shapes(bench);
}

ibcl_status check_material_plugin(struct trial *trial)
{
    TRY(trial_open_devices(trial));
    struct bench bench = {.trial = trial,
                          .law = (const ibcl_material *)trial->plugin,
                          .round_off = trial_by_precision(trial, 1e-10, 1e-4)};
    for (int k = 0; k < DEFORMATIONS; k++)
        bench.gradients[k] = random_square(trial, reach);
    ibcl_status status = check_all(&bench);
    specimen_destroy(&bench.specimen);
    return status;
}
