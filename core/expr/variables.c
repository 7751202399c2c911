#include "expr/variables.h"

#include "base/text.h"

const struct variable_name variable_names[] = {
    {"t", FAMILY_TIME, 0, "the time"},
    {"x", FAMILY_POSITION, 0, "a coordinate"},
    {"y", FAMILY_POSITION, 1, "a coordinate"},
    {"z", FAMILY_POSITION, 2, "a coordinate"},
    {"x0", FAMILY_REFERENCE, 0, "a body's reference coordinate"},
    {"y0", FAMILY_REFERENCE, 1, "a body's reference coordinate"},
    {"z0", FAMILY_REFERENCE, 2, "a body's reference coordinate"},
    {"s1", FAMILY_MAP, 0, "a mapped body's coordinate"},
    {"s2", FAMILY_MAP, 1, "a mapped body's coordinate"},
    {"s3", FAMILY_MAP, 2, "a mapped body's coordinate"},
    {"I1", FAMILY_STRAIN, STRAIN_I1, "an invariant of the strain"},
    {"I2", FAMILY_STRAIN, STRAIN_I2, "an invariant of the strain"},
    {"J", FAMILY_STRAIN, STRAIN_J, "the ratio of volumes"},
    {"isochoric", FAMILY_STRAIN, STRAIN_ISOCHORIC, "the factor that `invariants` gives I1"},
    {"I4f", FAMILY_STRAIN, STRAIN_I4F, "an invariant of the strain"},
    {"I4s", FAMILY_STRAIN, STRAIN_I4S, "an invariant of the strain"},
    {"I5f", FAMILY_STRAIN, STRAIN_I5F, "an invariant of the strain"},
    {"I8fs", FAMILY_STRAIN, STRAIN_I8FS, "an invariant of the strain"},
    {"Eff", FAMILY_STRAIN, STRAIN_EFF, "a Green strain"},
    {"Ess", FAMILY_STRAIN, STRAIN_ESS, "a Green strain"},
    {"Enn", FAMILY_STRAIN, STRAIN_ENN, "a Green strain"},
    {"Efs", FAMILY_STRAIN, STRAIN_EFS, "a Green strain"},
    {"Efn", FAMILY_STRAIN, STRAIN_EFN, "a Green strain"},
    {"Esn", FAMILY_STRAIN, STRAIN_ESN, "a Green strain"},
    {"stretch", FAMILY_STRAIN, STRAIN_STRETCH, "the ratio of a curve's lengths"},
    {0},
};

const struct variable_name *variable_find(const char *name)
{
    for (const struct variable_name *variable = variable_names; variable->name; variable++) {
        if (text_same(variable->name, name))
            return variable;
    }
    return NULL;
}
