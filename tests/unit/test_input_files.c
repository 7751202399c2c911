/* Case files as people type, paste and save them. */
#include "harness.h"

#include "base/file.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define GRID "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 2, 2\n[time]\nend = 1\n"
#define FLUID GRID "[fluid]\ndensity = 1\n"
#define BASE FLUID "viscosity = 1\n"

/* By the C library, which shares no code with the reader. */
static const char *save_in(const char *encoding, const char *utf8)
{
    char bytes[4096];
    char *in = (char *)utf8;
    char *out = bytes;
    size_t left = strlen(utf8);
    size_t room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    ck_assert_uint_eq(iconv(converter, &in, &left, &out, &room), 0);
    iconv_close(converter);
    const char *path = harness_file("case.ini", "");
    ASSERT_OK(file_write(path, &(struct text){bytes, sizeof bytes - room, 0}));
    return path;
}

#define TITLE "Größe – “5 €”, œ"
#define SAVED "[Case]\r\nTitle = " TITLE "\r\n" FLUID "VISCOSITY =\u00A0–1 × –4.0D–2 ; µ\\"
#define ASTRAL "# \U0001F600\r"

static const char *const encodings[][2] = {
    {"UTF-8", SAVED},
    {"UTF-8", "\uFEFF\uFEFF" SAVED},
    {"WINDOWS-1252", SAVED},
    {"UTF-16LE", SAVED},
    {"UTF-16BE", SAVED},
    {"UTF-16LE", "\uFEFF" ASTRAL SAVED},
    {"UTF-16BE", "\uFEFF" ASTRAL SAVED},
    {"UTF-16LE", "# 心臓の弁\u2028" SAVED},
    {"UTF-32LE", "\uFEFF" SAVED},
    {"UTF-32BE", ASTRAL SAVED},
};

TEST_EACH(a_case_is_the_same_in_every_encoding, COUNT(encodings))
{
    struct log log = {0};
    struct case_file *file = NULL;
    const char *path = save_in(encodings[_i][0], encodings[_i][1]);
    ASSERT_OK(case_read(path, NULL, harness_registry(), &log, &file));
    ck_assert_str_eq(file->title, TITLE);
    ck_assert_double_eq(file->fluid.viscosity, 0.04);
    ck_assert_str_eq(text_string(&log.backlog), "");
    case_destroy(file);
}
END_TEST

TEST(another_code_page_gets_a_warning_at_its_line)
{
    harness_silence();
    struct log log = {0};
    struct case_file *file = NULL;
    const char *path = save_in("WINDOWS-1251", "\n[case]\ntitle = Клапан\n" BASE);
    ASSERT_OK(case_read(path, NULL, harness_registry(), &log, &file));
    ck_assert_ptr_nonnull(strstr(text_string(&log.backlog), ":3: warning: this line is not UTF-8"));
    case_destroy(file);
    log_destroy(&log);
}
END_TEST

static const char *const hundredths[] = {
    "viscosity = 4.0d-2",
    "viscosity = .4D-1",
    "viscosity = 4e\u22122",
    "viscosity = 1.04 \u2014 1",
    "viscosity = 4 × 10⁻²",
    "viscosity = 4·10⁻¹²·10¹⁰",
    "viscosity = (1 ≤ 2)*π÷(25*pi)",
    "viscosity = ０．０４",
    "viscosity = \"0.04\" # quoted",
    "viscosity = ' 0.04 '",
    "viscosity = “0.04”",
    "viscosity = „0.04“ ; so in German",
    "viscosity = ‘0.04'",
    "viscosity = \"0.04”",
    "\u00A0vis\u00ADcosity\u200B\u00A0=\u202F0.\u200B04\u2060",
    "\u200B; a comment\n\u3000\n\uFEFFviscosity = 0.04\n\x1A",
    "viscosity = 0.01 + \\\u00A0 ; a comment\n\n # and one more \\\n 0.03",
    "[\u00A0Fluid\u200B]\u00A0; again\nviscosity = 0.04",
    "viscosity = mu\n[parameters]\nd = 2\nmu = “2d\u22122*d”",
    "viscosity = 4[g·m⁻¹·s⁻¹]\n[case]\nunits = “CGS”\u00A0",
    "viscosity = max(0,0.04,0) + min(0, 5, 7)",
};

TEST_EACH(a_number_is_the_same_however_it_was_typed_or_pasted, COUNT(hundredths))
{
    struct arena arena = {0};
    struct case_file *first = harness_case(text_format(&arena, FLUID "%s", hundredths[_i]));
    struct case_file *again = harness_case(first->as_run);
    ck_assert_double_eq_tol(first->fluid.viscosity, 0.04, 1e-16);
    ck_assert_double_eq(again->fluid.viscosity, first->fluid.viscosity);
    case_destroy(first);
    case_destroy(again);
    arena_destroy(&arena);
}
END_TEST

static const char *const titles[][2] = {
    {"\u00A0a\u00A0b – c²\u200B", "a\u00A0b – c²"},
    {"“run #3; it’s fine” ; a comment", "run #3; it’s fine"},
    {"\"the “big” one\"", "the “big” one"},
    {"“A” and “B”", "“A” and “B”"},
    {"'“A”'", "“A”"},
    {"\"a\u00A0\"", "a\u00A0"},
    {"Cook's", "Cook's"},
};

TEST_EACH(a_title_keeps_its_characters_also_in_the_case_as_run, COUNT(titles))
{
    struct arena arena = {0};
    struct case_file *first =
        harness_case(text_format(&arena, BASE "[case]\ntitle = %s", titles[_i][0]));
    struct case_file *again = harness_case(first->as_run);
    ck_assert_str_eq(first->title, titles[_i][1]);
    ck_assert_str_eq(again->title, titles[_i][1]);
    case_destroy(first);
    case_destroy(again);
    arena_destroy(&arena);
}
END_TEST

TEST(an_expectation_and_a_setting_may_be_pasted_too)
{
    const char *const settings[] = {"fluid.viscosity=\u00A0“4d\u22122”", NULL};
    struct log log = {0};
    struct case_file *file = NULL;
    ASSERT_OK(case_read(harness_file("case.ini", BASE "[expect]\ndt = \u22122 +\u2212 5\u202F%"),
                        settings, harness_registry(), &log, &file));
    ck_assert_double_eq(file->fluid.viscosity, 0.04);
    ck_assert(file->expectations[0].value == -2 && file->expectations[0].tolerance == 0.1);
    case_destroy(file);
}
END_TEST

/* As typed, and the file in the folder "my meshes". */
static const char *const paths[][2] = {
    {"my meshes/a b.msh", "a b.msh"},
    {".\\my meshes\\new.msh", "new.msh"},
    {"\"my meshes\\\\a;b.msh\"", "a;b.msh"},
    {"“my meshes/it's.msh”", "it's.msh"},
    {"my\\ meshes/a\\ \\(1\\).msh", "a (1).msh"},
    {"my meshes/back\\slash.msh", "back\\slash.msh"},
    {"my meshes/en – dash.msh", "en – dash.msh"},
    {"\u202Amy\u00A0meshes/soft–wall.msh", "soft-wall.msh"},
    {"my meshes/h\xE9.msh", "hé.msh"},
    {"my meshes/\xE9t\xE9.msh", "\xE9t\xE9.msh"},
    {"~/my meshes/home.msh", "home.msh"},
};

static const char *make_mesh(struct arena *arena, const char *name)
{
    const char *top = path_beside(arena, harness_file("case.ini", ""), ".");
    setenv("HOME", top, 1);
    mkdir(text_format(arena, "%s/my meshes", top), S_IRWXU);
    return path_absolute(arena, harness_file(text_format(arena, "my meshes/%s", name), ""));
}

TEST_EACH(a_path_finds_its_file_however_it_was_typed, COUNT(paths))
{
    struct arena arena = {0};
    const char *mesh = make_mesh(&arena, paths[_i][1]);
    struct case_file *first =
        harness_case(text_format(&arena, BASE "[body.b]\nmesh = %s\n", paths[_i][0]));
    struct case_file *again = harness_case(first->as_run);
    ck_assert_ptr_nonnull(strstr(first->as_run, mesh));
    ck_assert_ptr_nonnull(strstr(again->as_run, mesh));
    case_destroy(first);
    case_destroy(again);
    arena_destroy(&arena);
}
END_TEST

/* The fault is on line 9. */
static const char *const doubts[][2] = {
    {"viscosity = 0,04", "\"0,04\" has a decimal comma"},
    {"viscosity = 2*(0,4)", "If \"0,4\" has a decimal comma"},
    {"viscosity = 1,5e-3", "If \"1,5\" has a decimal comma"},
    {"viscosity = 1,200.5", "mark for thousands"},
    {"viscosity = 1,000", "mark for thousands"},
    {"viscosity = 1.000.000", "\"1.000.000\" seems to have a mark for thousands"},
    {"viscosity = 1\u202F000", "mark for thousands"},
    {"viscosity = 1’000", "mark for thousands"},
    {"viscosity = mu\n[parameters]\nmu = 2*nu\nnu = 0,4", "nu = 0,4\n  If \"0,4\" has a decimal"},
    {"viscosity = ramp(1, 2,5)", "If \"2,5\" has a decimal comma"},
    {"viscosity = max(1, 0,5)", "If \"0,5\" has a decimal comma"},
    {"velocity = 0,04\nviscosity = 1", "decimal comma"},
    {"velocity = 1,5, 0\nviscosity = 1", "If \"1,5\" has a decimal comma"},
    {"velocity = 0,5, 1,5\nviscosity = 1", "If \"0,5\" has a decimal comma"},
    {"velocity = (1, 2)\nviscosity = 1", "no brackets"},
    {"velocity = [1, 2]\nviscosity = 1", "no brackets"},
    {"viscosity = 2*μ", "ASCII"},
    {"viscosity = 4d", "from \"d\""},
    {"// a comment", "starts with ; or #"},
};

static ibcl_status refusal(const char *text)
{
    struct log log = {0};
    struct case_file *file = NULL;
    ibcl_status error =
        case_read(harness_file("case.ini", text), NULL, harness_registry(), &log, &file);
    case_destroy(file);
    log_destroy(&log);
    return error;
}

TEST_EACH(what_could_be_misread_is_refused_with_its_cause, COUNT(doubts))
{
    struct arena arena = {0};
    const char *text = text_format(&arena, FLUID "%s", doubts[_i][0]);
    ASSERT_FAILS(refusal(text), "case.ini:9: ");
    ASSERT_FAILS(refusal(text), doubts[_i][1]);
    arena_destroy(&arena);
}
END_TEST

TEST(a_vector_needs_no_blanks_after_its_commas)
{
    struct case_file *file = harness_case(BASE "velocity = 1,5,0\nforce = 10,0.5");
    ck_assert(expr_is(file->fluid.velocity[1], 5) && expr_is(file->fluid.force[1], 0.5));
    case_destroy(file);
}
END_TEST

TEST(a_path_from_windows_that_names_nothing_here_is_explained)
{
    struct arena arena = {0};
    make_mesh(&arena, "Valve.msh");
    ASSERT_FAILS(refusal(BASE "[body.b]\nmesh = my meshes\\valve.MSH"), "mean \"Valve.msh\"?");
    ASSERT_FAILS(refusal(BASE "[body.b]\nmesh = My Meshes\\Valve.msh"), "mean \"my meshes\"?");
    ASSERT_FAILS(refusal(BASE "[body.b]\nmesh = C:\\meshes\\Valve.msh"), "drive of Windows");
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(a_case_cut_off_at_any_byte_is_read_or_refused_at_a_place, 3)
{
    static const char *const kinds[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    harness_silence();
    struct text whole = {0};
    const char *path = save_in(kinds[_i], "\uFEFF" ASTRAL SAVED "\nforce = 1[m]/2[m], \\\n “\"\n");
    ASSERT_OK(file_read(path, 4096, &whole));
    for (size_t length = 0; length < whole.length; length++) {
        ASSERT_OK(file_write(path, &(struct text){whole.data, length, 0}));
        struct log log = {0};
        struct case_file *file = NULL;
        ibcl_status status = case_read(path, NULL, harness_registry(), &log, &file);
        ck_assert(status == IBCL_OK ? file->fluid.density == 1
                                    : status->located && status->failure == IBCL_BAD_INPUT);
        status_destroy(status);
        case_destroy(file);
        log_destroy(&log);
    }
    text_destroy(&whole);
}
END_TEST
