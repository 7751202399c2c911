#include "harness.h"

#include <string.h>

/* Pieces of sound cases. In a faulty case, @ marks the line that the error must name. */
#define BOX "[grid]\nlower = 0, 0\nupper = 4, 3\n"
#define TIME "[time]\nend = 1\n"
#define FLUID "[fluid]\ndensity = 1\nviscosity = 1\n"
#define BASE BOX "cells = 8, 8\n" TIME FLUID
#define MATERIAL BASE "[material.m]\nlaw = neo_hookean\nshear_modulus = 1\n"
#define DISK MATERIAL "[body.b]\nshape = disk\ncenter = 1, 1\nradius = 1\n"
#define CURVE BASE "[body.b]\nshape = mapped\nmap = s1, 1\n"
#define PROBE BASE "[monitor.p]\ntype = probe\nat = 1, 1\n[expect]\n"
#define METER CURVE "[monitor.f]\ntype = flow\n"
#define WINDKESSEL BASE "[boundary.xmax]\ntype = windkessel\nrc = 0\nrp = 1\n"

static const char *const faults[][2] = {
    /* Stretched grids, open faces and meters. */
    {BASE "[grid]\n@core_lower = 0.1, 0\n", "only 0.21 of a cell"},
    {BASE "[grid]\n@core_upper = 4, 3.5\n", "beyond the grid's face"},
    {BASE "[grid]\n@core_lower = 4, 0\n", "core_upper greater than"},
    {BASE "[grid]\n@growth = 1\n", "no cell grows"},
    {BASE "[grid]\n@growth = 2.1\n", "at most 2"},
    {BASE "[grid]\ncore_upper = 1e-6, 1e-6\n@growth = 1 + 1e-12\n", "more growth"},
    {BASE "@[boundary.xmin.in]\nvelocity = 1, 0\n", "needs the key \"where\""},
    {BASE "@[boundary.xmin.]\n", "name of a patch"},
    {BASE "@[boundary.xmin.a.b]\n", "name of a patch"},
    {BASE "@[boundary.xmn.in]\n", "Did you mean \"xmin\"?"},
    {BASE "@[boundary.zmin.in]\nwhere = 1\n", "2D case has no face"},
    {BASE "[boundary.xmin.in]\n@where = t < 1\n", "cannot depend on t"},
    {BASE "[boundary.xmin]\n@where = y < 1\n", "unknown key"},
    {BASE "[boundary.xmin]\ntype = outflow\n@pressure = 1\n", "does not go with"},
    {BASE "[boundary.xmin]\n@type = windkesel\n", "Did you mean \"windkessel\"?"},
    {BASE "[boundary.xmin]\n@type = spring\n", "another kind"},
    {BASE "[boundary.xmin]\n@pressure = q\n", "unknown name"},
    {WINDKESSEL "@c = 0\n", "positive"},
    {WINDKESSEL "@c = y\n", "cannot depend on y"},
    {BASE "[boundary.xmax]\n@type = windkessel\nrc = 0\nrp = 1\nc = 1\ninitial_pressure = 1/t\n",
     "is infinite"},
    {CURVE "@[monitor.f]\ntype = flow\n", "where to measure"},
    {CURVE "@[monitor.f]\ntype = flow\nat = 1, 1\n", "needs the key \"normal\""},
    {CURVE "@[monitor.f]\ntype = flow\nbody = b\n", "which nodes"},
    {METER "@boundary = xmin.in\n", "no boundary \"xmin.in\""},
    {METER "@boundary = zmax\n", "no boundary"},
    {METER "boundary = xmin\n@at = 1, 1\n", "does not go with boundary"},
    {METER "at = 1, 1\n@normal = 0, 0\n", "no direction"},
    {METER "@at = 5, 1\nnormal = 1, 0\n", "outside the grid"},
    {METER "body = b\n@where = s2\n", "cannot depend on s2"},

    /* Lines and sections. */
    {"@m = 1\n" BASE, "before any section"},
    {BASE "@[output\n", "cannot read the header"},
    {BASE "@[output] interval = 1\n", "cannot read the header"},
    {BASE "@[]\n", "missing"},
    {BASE "@= 1\n", "missing"},
    {BASE "@convection: none\n", "KEY = VALUE"},
    {BASE "@force = ; none\n", "has no value"},
    {BASE "@force = 1, \\\n", "nothing continues it"},
    {BASE "@force = 1, \\\n[output]\n", "nothing continues it"},
    {BASE "force = 1, \\\n 2\r\n\r\n@DENSITY = 2", "given twice in [fluid], first on line 8"},
    {BASE "[time]\n@end = 2\n", "given twice"},
    {DISK "@[body.B]\n", "[body.b] is given twice"},
    {BASE "@[outptu]\n", "Did you mean \"output\"?"},
    {BASE "@[body beam]\n", "A dot joins"},
    {BASE "@[body]\n", "needs a name"},
    {BASE "@[grid.fine]\n", "takes no name"},
    {BASE "@[body.../up]\n", "only letters"},
    {BASE "@[monitor.a,b]\n", "only letters"},
    {BASE "@[body.Fluid]\n", "cannot be named"},
    {BASE "@[boundary.xmix]\n", "Did you mean \"xmin\"?"},

    /* Keys. */
    {BOX "cells = 8, 8\n" TIME "[fluid]\ndensity = 1\n@viscocity = 1\n", "mean \"viscosity\"?"},
    {BOX "cells = 8, 8\n" TIME "@[fluid]\ndensity = 1\n", "needs the key \"viscosity\""},
    {BOX "cells = 8, 8\n" FLUID, "no [time] section"},
    {"", "no [grid] section"},
    {BASE "@convection = centred\n", "Did you mean \"centered\"?"},
    {BASE "@solver = dierct\n", "Did you mean \"direct\"?"},

    /* Numbers and formulas. */
    {BOX "@cells = 8\n", "two for a 2D case"},
    {BOX "@cells = 8, 8, 8, 8\n", "at most three"},
    {BOX "@cells = 8, 8.5\n", "must be whole"},
    {BOX "@cells = 8, 0\n", "at least 1"},
    {BOX "@cells = 8, 1e30\n", "at most"},
    {BOX "@cells = 46340, 46340\n", "too large"},
    {BOX "@cells = 8, 3/h\n", "cannot depend on h"},
    {BOX "cells = 8, n\n[parameters]\n@n = 1/h\n", "cannot depend on h"},
    {BOX "cells = 8, 8\n@periodic = x, z\n", "the case is 2D"},
    {"[grid]\n@lower = 0, 0\nupper = 1, 1, 1\ncells = 2, 2, 2\n", "the case is 3D"},
    {"[grid]\nlower = 0, 1\n@upper = 1, 1\ncells = 2, 2\n", "along y"},
    {BASE "@force = 1, 2, 3\n", "the case is 2D"},
    {BASE "@force = z, 0\n", "it may use parameters, h, t, x, y."},
    {BASE "@force = x0, 0\n", "cannot depend on x0"},
    {BASE "@force = x*log(0), 0\n", "a part of force is infinite"},
    {BASE "@velocity = 1/t, 0\n", "at t = 0 is infinite"},
    {BASE "[time]\n@step = 0,04\n", "decimal comma"},
    {BASE "[time]\n@step = 0\n", "must be positive"},
    {BASE "[time]\n@step = t\n", "must be a constant"},
    {BASE "[time]\n@step = atuo\n", "may also be \"auto\""},
    {BASE "[time]\n@step = sqrt(-1)\n", "not a number"},
    {BASE "[time]\n@step = 1e999\n", "infinite"},

    /* Parameters, used or not. */
    {BASE "[parameters]\n@T = 1\n", "it is the time"},
    {BASE "[parameters]\n@H = 1\n", "finest cell"},
    {BASE "[parameters]\n@min = 1\n", "a function"},
    {BASE "[parameters]\n@a-b = 1\n", "cannot be the name"},
    {BASE "[parameters]\n@a = a + 1\n", "depends on itself"},
    {BASE "[parameters]\na = b\nb = c\n@c = a\n",
     "by c, which is needed by b, which is needed by a"},
    {BASE "[parameters]\nspeed = 1\n@a = sped\n", "Did you mean \"speed\"?"},
    {BASE "[parameters]\n@a = 1/0\n", "infinite"},
    {BASE "[parameters]\n@a = 1, 2, 3, 4\n", "at most three"},
    {BASE "@force = a, 1\n[parameters]\na = 1, 2\n", "is a vector"},
    {BASE "@force = a + b\n[parameters]\na = 1, 2\nb = 1, 2, 0\n", "differ in length"},

    /* Boundaries and materials. */
    {BOX "cells = 8, 8\nperiodic = y\n" TIME FLUID "@[boundary.ymax]\n", "periodic along y"},
    {BASE "@[boundary.zmin]\n", "no face zmin"},
    {BASE "[boundary.xmin]\ntype = wall\n@velocity = 1, 0\n", "does not go with type = wall"},
    {BASE "@[material.m]\nshear_modulus = 1\n", "needs the key \"law\""},
    {BASE "[material.m]\n@lwa = spring\n", "Did you mean \"law\"?"},
    {BASE "[material.m]\n@law = neohookean\n", "Did you mean \"neo_hookean\"?"},
    {BASE "@[material.m]\nlaw = spring\n", "needs the key \"stiffness\""},
    {BASE "[material.m]\nlaw = spring\n@stifness = 1\n", "Did you mean \"stiffness\"?"},
    {BASE "[material.m]\nlaw = spring\n@stiffness = -1\n", "at least 0"},
    {BASE "[material.m]\nlaw = spring\n@poisson = 0\n", "does not go with law = spring"},
    {MATERIAL "@poisson = 0.5\n", "at most 0.499999"},
    {MATERIAL "poisson = 0\n@bulk_modulus = 1\n", "has both"},

    /* Bodies. */
    {BASE "@[body.b]\n", "unless the key mesh"},
    {BASE "[body.b]\n@mseh = a.msh\n", "Did you mean \"mesh\"?"},
    {BASE "[body.b]\n@mesh = absent.msh\n", "absent.msh: No such file"},
    {BASE "[body.b]\n@mesh = .\n", "directory"},
    {BASE "[body.b]\n@mesh = faulty.ini\n", "Convert the mesh to one of: "},
    {BASE "[body.b]\nshape = ring\ncenter = 1, 1\ninner_radius = 2\n@outer_radius = 1\n",
     "greater"},
    {BASE "[body.b]\nshape = mapped\n@map = 1, 1\n", "single point"},
    {BASE "[body.b]\nshape = mapped\n@map = s2, 1\n", "skips"},
    {BASE "[body.b]\nshape = mapped\n@map = s1, s3\n", "h, s1, s2."},
    {CURVE "@wrap = s2\n", "does not use"},
    {CURVE "@position = s1, s2\n", "cannot depend on s2"},
    {CURVE "@divisions = 2.5\n", "must be whole"},
    {DISK "@mesh = a.msh\n", "has both"},
    {DISK "mfac = 1\n@divisions = 4\n", "has both"},
    {DISK "@scale = 2\n", "does not go with shape = disk"},
    {DISK "@element = quad8\n", "Choose from"},
    {DISK "@material = n\n", "there is no material \"n\""},
    {DISK "@material. = m\n", "unknown key"},
    {DISK "@fiber = 0, 0\n", "no direction"},
    {DISK "@fiber = s1, 1\n", "cannot depend on s1"},
    {DISK "@sheet = 0, 1\n", "there are none"},
    {DISK "@position = x + t, y\n", "cannot depend on t"},
    {DISK "@quadrature = 10\n", "at most 9"},
    {DISK "@coupling = elementary\n", "Choose from: nodal"},
    {DISK "@material = n\n[material.n]\nlaw = neo_hookean\nshear_modulus = 1 + s1\n", "on s1"},
    {DISK "@material = n\n[material.n]\nlaw = neo_hookean\nshear_modulus = 1\nactive_tension = t\n",
     "needs fibres"},

    /* Tethers, loads, monitors and expectations. */
    {BASE "[tether.t]\n@body = b\n", "there is no body \"b\""},
    {DISK "[tether.t]\nbody = b\n@where = s1 < 1\n", "cannot depend on s1"},
    {DISK "[tether.t]\nbody = b\naxes = x\n@direction = 1, 1\n", "has both"},
    {DISK "[tether.t]\nbody = b\n@direction2 = 1, 1\n", "no direction"},
    {DISK "[tether.t]\nbody = b\n@axes = none\n", "Choose from: x, y"},
    {DISK "@[load.l]\nbody = b\n", "a pressure or a force"},
    {DISK "[load.l]\nbody = b\nforce = 1, 1\n@pressure = 1\n", "has both"},
    {BASE "@[monitor.p]\nat = 1, 1\n", "Choose from: point, probe"},
    {BASE "[monitor.p]\ntype = probe\n@at = 1, 3.01\n", "outside the grid"},
    {BASE "@[monitor.p]\ntype = error\n", "nothing to compare"},
    {PROBE "@q.u = < 1\n", "Did you mean \"p.u\"?"},
    {PROBE "@p.u.maen = < 1\n", "Did you mean \"p.u.mean\"?"},
    {PROBE "@p.u = 1\n", "VALUE +- TOLERANCE"},
    {PROBE "@p.u = < 1 +- 2\n", "VALUE +- TOLERANCE"},
    {PROBE "@p.u = 1 +- -2\n", "at least 0"},
    {PROBE "@p.u = 1 +- %\n", "ends too early"},
    {PROBE "@p.u = > t\n", "must be a constant"},
};

/* Removes the mark and returns its line, or 0. */
static int unmark(char *text)
{
    char *mark = strchr(text, '@');
    if (mark == NULL)
        return 0;
    memmove(mark, mark + 1, strlen(mark));
    int line = 1;
    for (const char *c = text; c < mark; c++)
        line += *c == '\n';
    return line;
}

static void assert_refused(struct origin origin, const char *words)
{
    struct log log = {0};
    struct case_file *file = NULL;
    ibcl_status error = case_read(origin.file, NULL, harness_registry(), &log, &file);
    ck_assert_msg(error != IBCL_OK, "no error, where \"%s\" was expected", words);
    struct text place = {0};
    text_add_origin(&place, origin);
    ck_assert_msg(text_starts_with(error->message, place.data), "not at %s%s", place.data,
                  error->message);
    ck_assert_int_eq(error->failure, IBCL_BAD_INPUT);
    ck_assert_msg(harness_says(error, "\n  "), "no remedy in: %s", error->message);
    ASSERT_FAILS(error, words);
    text_destroy(&place);
    case_destroy(file);
    log_destroy(&log);
}

TEST_EACH(bad_input_is_refused_with_its_line_its_cause_and_a_remedy, COUNT(faults))
{
    struct arena arena = {0};
    char *text = text_format(&arena, "%s", faults[_i][0]);
    const int line = unmark(text);
    assert_refused((struct origin){harness_file("faulty.ini", text), line}, faults[_i][1]);
    arena_destroy(&arena);
}
END_TEST

TEST(a_file_that_is_no_case_is_refused)
{
    assert_refused((struct origin){BUILD_FOLDER "/absent.ini", 0}, "No such file");
    assert_refused((struct origin){BUILD_FOLDER, 0}, "directory");
    assert_refused((struct origin){"/dev/zero", 0}, "larger than the limit");
    assert_refused((struct origin){harness_file("rich.ini", "{\\rtf1 [grid]}"), 0}, "plain text");
}
END_TEST

TEST(a_case_with_any_one_byte_changed_is_read_or_refused_at_a_place)
{
    static const char sound[] =
        DISK "material = m\n[tether.t]\nbody = b\ntarget = x, y*ramp(t, a)\n"
             "[parameters]\na = 2\n[expect]\ndt = 1 +- 2%\n";
    static const char replacements[] = "\n\\\"[]=.,;(0-%z ";
    harness_silence();
    for (size_t at = 0; at < strlen(sound); at++) {
        char text[sizeof sound];
        memcpy(text, sound, sizeof sound);
        text[at] = replacements[(int)((harness_random() + 1) / 2 * (double)strlen(replacements))];
        struct log log = {0};
        struct case_file *file = NULL;
        ibcl_status status =
            case_read(harness_file("changed.ini", text), NULL, harness_registry(), &log, &file);
        ck_assert(status == IBCL_OK ? file->as_run != NULL
                                    : status->located && status->failure == IBCL_BAD_INPUT);
        status_destroy(status);
        case_destroy(file);
        log_destroy(&log);
    }
}
END_TEST
