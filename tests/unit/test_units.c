#include "harness.h"

#include "case/values.h"
#include "expr/parse.h"

#include <string.h>

static ibcl_status parse(enum unit_system system, const char *text, double *number)
{
    const struct scope scope = {.pool = expr_pool_create(), .units = system};
    expr value = NULL;
    ibcl_status status = expr_parse(&scope, text, &value);
    *number = status == IBCL_OK ? value->value : NAN;
    expr_pool_destroy(scope.pool);
    return status;
}

/* Each sum parses only if both sides have one dimension. The constants are those of NIST SP 811. */
static const char *const definitions[][2] = {
    {"1[in]", "2.54[cm]"},
    {"1[ft]", "0.3048[m]"},
    {"1[micron]", "1[\xC2\xB5m]"},
    {"1e3[nm]", "1[um]"},
    {"1[h]", "60[min]"},
    {"1[min]", "6e4[msec]"},
    {"1[lb]", "453.59237[g]"},
    {"1[N]", "1[kg*m/s^2]"},
    {"1[dyn]", "1[g cm s^-2]"},
    {"1[kdyne]", "10[mN]"},
    {"1[kgf]", "9.80665[N]"},
    {"1[lbf]", "4.4482216152605[N]"},
    {"1[MPa]", "1[N/mm2]"},
    {"1[Ba]", "1[dyn/cm\xC2\xB2]"},
    {"1[mbar]", "1[hPa]"},
    {"1[atm]", "101.325[kPa]"},
    {"760[Torr]", "1[atm]"},
    {"1[mmHg]", "133.322387415[Pa]"},
    {"1[cmHg]", "10[mm Hg]"},
    {"1[cmH2O]", "98.0665[Pa]"},
    {"1[mmH2O]", "1[kgf/m**2]"},
    {"1[psi]", "1[lbf/in^2]"},
    {"1[cP]", "1[mPa.s]"},
    {"1[P]", "1[g/(cm*s)]"},
    {"1[cSt]", "1[mm^2/s]"},
    {"1[l]", "1[dm^3]"},
    {"1[mL]", "1[cc]"},
    {"1[lpm]", "1000[cm3/min]"},
    {"180[deg]", "pi[rad]"},
    {"1[rev]", "360[\xC2\xB0]"},
    {"1[kHz]", "1[1/ms]"},
    {"60[bpm]", "1[s^(-1)]"},
    {"60[rpm]", "1[Hz]"},
    {"1[J]", "1e7[dyn*cm]"},
    {"1e7[erg]", "1[W*s]"},
};

TEST_EACH(each_unit_agrees_with_its_definition_in_both_systems, COUNT(definitions))
{
    struct arena arena = {0};
    const char *a = definitions[_i][0];
    const char *text = text_format(&arena, "(%s + %s)/%s", a, definitions[_i][1], a);
    for (enum unit_system system = UNITS_SI; system <= UNITS_CGS; system++) {
        double ratio = 0;
        ASSERT_OK(parse(system, text, &ratio));
        ck_assert_double_eq_tol(ratio, 2, 1e-14);
    }
    arena_destroy(&arena);
}
END_TEST

static const struct {
    const char *text;
    double si, cgs;
} conversions[] = {
    {"3[mm]", 0.003, 0.3},    {"4 [cP]", 0.004, 0.04}, {"1060[kg/m^3]", 1060, 1.06},
    {"-2[kPa]", -2000, -2e4}, {"2[m]^2", 4, 4e4},      {"(1 + 2)[ml/s]", 3e-6, 3},
};

TEST_EACH(powers_of_ten_convert_without_rounding, COUNT(conversions))
{
    double value = 0;
    ASSERT_OK(parse(UNITS_SI, conversions[_i].text, &value));
    ck_assert_double_eq(value, conversions[_i].si);
    ASSERT_OK(parse(UNITS_CGS, conversions[_i].text, &value));
    ck_assert_double_eq(value, conversions[_i].cgs);
}
END_TEST

static const char *const faults[][2] = {
    {"1[mmhg]", "Did you mean \"mmHg\"?"},
    {"1[Mpa]", "Did you mean \"MPa\"?"},
    {"1[kmin]", "unknown unit"},
    {"1[]", "a unit such as cm"},
    {"1[cm/]", "at its end"},
    {"1[2cm]", "a unit such as cm"},
    {"1[cm", "after the unit"},
    {"1[(cm]", "Expected \")\""},
    {"1[cm)]", "* or /"},
    {"1[g/cm s]", "parentheses"},
    {"1[cm^0.5]", "whole power"},
    {"1[cm^]", "whole power"},
    {"1[Gm^99]", "out of range"},
    {"1[((((((((((((((((((((cm]", "cannot read the unit"},
    {"85 mmHg", "goes in brackets"},
    {"(1[cm])[mm]", "has a unit already"},
    {"1[cm] + 1[s]", "length [cm] and time [s]"},
    {"t - 1[cm]", "a sum mixes"},
    {"x < 1[s]", "a comparison mixes"},
    {"ramp(t, 2[cm])", "ramp mixes"},
    {"if(t, 1[Pa], 1[N])", "pressure [g/cm/s^2] and force [g*cm/s^2]"},
    {"sin(2[s])", "argument of sin must be a pure number"},
    {"10^-3[m]", "(10^-3)[m]"},
};

TEST_EACH(a_faulty_unit_is_refused_with_its_cause, COUNT(faults))
{
    ASSERT_FAILS(parse(UNITS_CGS, faults[_i][0], &(double){0}), faults[_i][1]);
}
END_TEST

#define CASE                                                                                  \
    "[case]\nunits = cgs\n[parameters]\nk = 1\nn = 2\nr = 5[mm]\nmu = 4[cP]\nrho = 1[g/ml]\n" \
    "g = 0, -9.81[m/s^2]\narea = r^n + 1[cm^2]\n[fluid]\ndensity = rho\nviscosity = mu\n"     \
    "[time]\nend = 800[ms]\n[grid]\nlower = 0, 0\nupper = 40[mm], 3\ncells = 8, 6\n"          \
    "[body.b]\nshape = disk\ncenter = 1, 1\nradius = r\n[tether.t]\nbody = b\n"               \
    "[material.m]\nlaw = neo_hookean\nshear_modulus = 1[kPa]\n"                               \
    "[monitor.f]\ntype = flow\nboundary = xmax\n[boundary.xmax]\ntype = windkessel\n"         \
    "rc = 0\nrp = 1[mmHg*s/cm^2]\nc = 1[cm^2/mmHg]\n"

/* An override of that case, and the words of its error if it has one. */
static const char *const settings[][2] = {
    {"fluid.velocity=5[cm]*k, 0.5[cm]*sin(t)*(1 - y^2)", NULL},
    {"fluid.velocity=10[cm/s]*y*(1 - y), 2*pi*r*cos(2*pi*t)", NULL},
    {"fluid.velocity=sqrt(80[mmHg]/rho), area/r/1[s]*tanh(t)", NULL},
    {"fluid.velocity=sin(t), h", NULL},
    {"fluid.force=rho*g", NULL},
    {"fluid.source=if(x < r, 2[Hz], 0)", NULL},
    {"boundary.xmin.pressure=80[mmHg]*ramp(t, 0.1[s]) + sin(t) + k[kPa]", NULL},
    {"grid.cells=round(4[cm]/r), 6", NULL},
    {"body.b.fiber=r, 1[cm]", NULL},
    {"tether.t.stiffness=1[dyn/cm^3]", NULL},
    {"tether.t.stiffness=1[dyn/cm^4]", NULL},
    {"expect.f.p.mean=90[mmHg] +- 5%", NULL},
    {"expect.f.q.frequency=> 60[bpm]", NULL},
    {"case.units=", "Add units = si or units = cgs to [case]"},
    {"fluid.density=4[cP]", "it is viscosity [g/cm/s], and must be density [g/cm^3]"},
    {"fluid.density=mu", "must be density"},
    {"fluid.viscosity=mu/rho", "it is kinematic viscosity"},
    {"fluid.force=g", "it is acceleration [cm/s^2], and must be force per volume"},
    {"fluid.velocity=0, -r", "must be velocity"},
    {"boundary.xmin.pressure=80[cm]*ramp(t, 1)", "it is length [cm], and must be pressure"},
    {"boundary.xmin.pressure=1 + r^n", "it is area"},
    {"parameters.n=3", "a sum mixes"},
    {"body.b.radius=30[deg]", "it is a pure number"},
    {"body.b.mfac=r", "must be a pure number"},
    {"material.m.shear_modulus=1[N]", "it is force"},
    {"boundary.xmax.c=1[mmHg/ml]", "must be compliance in 2D [cm^3*s^2/g]"},
    {"tether.t.stiffness=1[dyn]", "force per length and measure"},
    {"expect.f.q=1 +- 1[mmHg]", "must be flow in 2D [cm^2/s]"},
};

static ibcl_status read_with(const char *setting, struct log *log)
{
    struct case_file *file = NULL;
    harness_silence();
    ibcl_status status = case_read(harness_file("case.ini", CASE), (const char *[]){setting, NULL},
                                   harness_registry(), log, &file);
    case_destroy(file);
    return status;
}

TEST_EACH(a_key_refuses_only_a_dimension_that_is_known_to_be_wrong, COUNT(settings))
{
    struct log log = {0};
    if (settings[_i][1] == NULL)
        ASSERT_OK(read_with(settings[_i][0], &log));
    else
        ASSERT_FAILS(read_with(settings[_i][0], &log), settings[_i][1]);
    ck_assert_str_eq(text_string(&log.backlog), "");
    log_destroy(&log);
}
END_TEST

TEST(a_whole_resistance_in_a_2d_case_is_taken_for_unit_depth_with_a_warning)
{
    struct log log = {0};
    ASSERT_OK(read_with("boundary.xmax.rc=0.033[mmHg*s/ml]", &log));
    ck_assert_ptr_nonnull(strstr(text_string(&log.backlog), "taken to be 1 cm deep"));
    log_destroy(&log);
}
END_TEST

TEST(a_key_in_degrees_takes_any_unit_of_angle_and_an_unknown_word_any_unit)
{
    struct case_file *file = harness_case(CASE);
    struct reading reading = {file, &file->arena, .parameters = parameters_create(file)};
    const char *const rows[][2] = {{"degrees", "90"},
                                   {"degrees", "90[deg]"},
                                   {"degrees", "2*(pi/4)[rad]"},
                                   {"charge", "90[cm]"}};
    for (int k = 0; k < COUNT(rows); k++) {
        const struct key key = {"angle", .range = {0, 90}, .unit = rows[k][0]};
        double angle = 0;
        ASSERT_OK(number_type.read(&reading, &key, &(struct entry){.text = rows[k][1]}, &angle));
        ck_assert_double_eq(angle, 90);
    }
    parameters_destroy(reading.parameters);
    case_destroy(file);
}
END_TEST

TEST(a_case_with_units_runs_again_as_it_was_written_out)
{
    struct case_file *first = harness_case(CASE "[expect]\nf.p = 1[kPa] +- 2[Pa]\n");
    struct case_file *second = harness_case(first->as_run);
    ck_assert(second->fluid.viscosity == 0.04 && second->time.end == 0.8);
    ck_assert(second->grid.upper[0] == 4 && second->output.interval == first->output.interval);
    ck_assert(second->expectations[0].value == 1e4 && second->expectations[0].tolerance == 20);
    case_destroy(first);
    case_destroy(second);
}
END_TEST
