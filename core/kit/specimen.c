#include "kit/specimen.h"

#include "base/numbers.h"
#include "kit/settings.h"
#include "run/state.h"
#include "solid/census.h"

#include <stdlib.h>
#include <string.h>

/* The step is only tried, and is short enough for any modulus. */
static const char surroundings[] = "[grid]\nlower = -1, -1, -1\nupper = 2, 2, 2\ncells = 6, 6, 6\n"
                                   "periodic = x, y, z\n"
                                   "[fluid]\ndensity = 1\nviscosity = 1\nconvection = none\n"
                                   "[time]\nend = 1e-10\nstep = 1e-12\n";

/* Each formula is for a parameter that is itself an energy. It uses every measure of strain, and
 * has neither energy nor stress at rest. */
static const struct {
    const char *body, *formula;
} families[] = {
    [IBCL_SOLID] = {"shape = box\nlower = 0, 0, 0\nupper = 1, 1, 1\ndivisions = 1\n"
                    "element = tet4\nfiber = 2, 3, 6\nsheet = 3, -6, 2\n",
                    "I1 - 3 + (I2 - 3)/4 + isochoric*(J - 1)^2 + (I4f - 1)^2 + (I4s - 1)^2/2 + "
                    "(I5f - 1)^2/8 + I8fs^2 + Eff*Ess + Enn^2 + Efs^2 + 2*Efn^2 + 3*Esn^2"},
    [IBCL_CURVE] = {"shape = mapped\nmap = s1, 0, 0\ndivisions = 2\n", "(stretch - 1)^2"},
    [IBCL_MEMBRANE] = {"shape = mapped\nmap = s1, s2, 0\ndivisions = 1\nelement = tri3\n",
                       "(I1 - 3)^2 + (J - 1)^2"},
};

ibcl_status specimen_create(struct trial *trial, struct specimen *specimen)
{
    const char *const *settings = NULL;
    const ibcl_material *law = (const ibcl_material *)trial->plugin;
    TRY(settings_choose(trial, "material.sample", families[law->family].formula, &settings));
    struct text text = {0};
    text_add(&text, "[material.sample]\nlaw = %s\n[body.sample]\nmaterial = sample\n%s%s",
             law->plugin.name, families[law->family].body, surroundings);
    ibcl_status status = case_read_text("plugin test", text.data, settings, trial->registry,
                                        trial->log, &specimen->input);
    text_destroy(&text);
    TRY(status);
    struct case_material *material = specimen->input->materials;
    if (!expr_is(material->active_tension, 0))
        trial_note(trial, "with the active tension turned off");
    material->active_tension = expr_number(specimen->input->pool, 0);
    TRY(run_create(specimen->input, trial->cpu_shaped, trial->log, &specimen->run));
    specimen->body = specimen->run->bodies;
    TRY(body_create(specimen->input, 0, trial->gpu_shaped, trial->log, &specimen->twin));
    TRY(parts_create(&specimen->twin, trial->log));
    return body_finish(&specimen->twin);
}

void specimen_destroy(struct specimen *specimen)
{
    body_destroy(&specimen->twin);
    run_destroy(specimen->run);
    case_destroy(specimen->input);
}

bool specimen_is_singular(const struct specimen *specimen)
{
    const ibcl_run *run = specimen->run;
    return run != NULL && run->pace.stiffness.moduli != NULL &&
           !isfinite(run->pace.stiffness.moduli[0]);
}

/* `nodal` is [3][stride]: displacements in, forces out. */
static ibcl_status find_forces(const struct body *body, double nodal[])
{
    const size_t size = 3 * (size_t)body->nodes.stride;
    TRY(device_write(body->nodes.displacement[IBCL_NOW], 0, size, nodal));
    TRY(body_force(body, (struct moment){IBCL_NOW, 0, 1, 0}));
    return device_read(body->nodes.force, 0, size, nodal);
}

/* The integral of P is minus the sum of force (x) X over the nodes. */
ibcl_status specimen_stress(const struct body *body, const struct square *gradient,
                            struct square *stress)
{
    const struct mesh_point *points = body->mesh->points;
    const int stride = body->nodes.stride;
    double *nodal = ALLOCATE(double, 3 * stride);
    for (int k = 0; k < 3 * stride; k++)
        nodal[k] = vector_dot(gradient->at[k / stride],
                              points[int_min(k % stride, body->nodes.count - 1)].reference);
    ibcl_status status = find_forces(body, nodal);
    *stress = (struct square){0};
    for (int node = 0; node < body->nodes.count; node++) {
        for (int k = 0; k < 9; k++)
            stress->at[k / 3][k % 3] -=
                nodal[k / 3 * stride + node] * points[node].reference[k % 3];
    }
    free(nodal);
    return status;
}

ibcl_status specimen_energy(const struct specimen *specimen, double *energy)
{
    struct body_figures figures;
    TRY(census_figures(specimen->body, &specimen->run->readout, 0, &figures));
    *energy = figures.energy;
    return IBCL_OK;
}

ibcl_status specimen_stiffness(const struct specimen *specimen, double *modulus)
{
    return census_stiffness(specimen->body, &specimen->run->readout, 0, modulus);
}
