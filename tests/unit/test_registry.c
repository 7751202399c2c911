#include "harness.h"

#include "base/file.h"
#include "plugin/descriptor.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SOUND BUILD_FOLDER "/tests/plugins/sound/.libs"
#define FAULTY BUILD_FOLDER "/tests/plugins/faulty/.libs"

struct opened {
    struct registry *registry;
    struct log log;
};

static struct opened open_with(const char *search_path)
{
    struct opened opened = {0};
    harness_silence();
    setenv("IBCL_PLUGIN_PATH", search_path, 1);
    opened.registry = registry_open(&opened.log);
    return opened;
}

static void close_all(struct opened *opened)
{
    registry_destroy(opened->registry);
    log_destroy(&opened->log);
}

TEST(every_built_in_plugin_loads_and_the_list_is_sorted)
{
    struct opened opened = open_with("");
    ck_assert_str_eq(text_string(&opened.log.backlog), "");
    int count = 0;
    const struct registry_entry *entries = registry_entries(opened.registry, &count);
    ck_assert_int_ge(count, 3);
    for (int k = 1; k < count; k++) {
        const ibcl_plugin *a = entries[k - 1].plugin;
        const ibcl_plugin *b = entries[k].plugin;
        ck_assert(a->kind < b->kind || (a->kind == b->kind && strcmp(a->name, b->name) < 0));
    }
    close_all(&opened);
}
END_TEST

TEST(a_plugin_is_found_by_name_or_alias_in_any_letter_case)
{
    struct opened opened = open_with("/no/such/folder::" SOUND);
    const ibcl_plugin *by_name = NULL;
    const ibcl_plugin *by_alias = NULL;
    ASSERT_OK(registry_find(opened.registry, IBCL_MATERIAL, "Fibrous", &by_name));
    ASSERT_OK(registry_find(opened.registry, IBCL_MATERIAL, "fibrous_2", &by_alias));
    ck_assert_ptr_eq(by_name, by_alias);
    ASSERT_FAILS(registry_find(opened.registry, IBCL_DELTA, "fibrous", &by_name), "another kind");
    close_all(&opened);
}
END_TEST

TEST(members_that_an_older_descriptor_lacks_read_as_zero)
{
    struct opened opened = open_with(SOUND);
    const ibcl_plugin *plugin = NULL;
    ASSERT_OK(registry_find(opened.registry, IBCL_MATERIAL, "older", &plugin));
    ck_assert_str_eq(((const ibcl_material *)plugin)->energy, "I1 - 3");
    ck_assert_ptr_null(((const ibcl_material *)plugin)->active_tension);
    close_all(&opened);
}
END_TEST

TEST(a_file_that_is_found_twice_is_no_repeat)
{
    struct opened opened =
        open_with(SOUND ":" SOUND "/../.libs:" BUILD_FOLDER "/plugins/material/.libs");
    const ibcl_plugin *plugin = NULL;
    ASSERT_OK(registry_find(opened.registry, IBCL_MATERIAL, "fibrous", &plugin));
    ASSERT_OK(registry_find(opened.registry, IBCL_MATERIAL, "spring", &plugin));
    ck_assert_str_eq(text_string(&opened.log.backlog), "");
    close_all(&opened);
}
END_TEST

TEST(an_empty_entry_of_the_search_path_is_not_the_current_folder)
{
    ck_assert_int_eq(chdir(SOUND), 0);
    struct opened opened = open_with("::");
    const ibcl_plugin *plugin = NULL;
    ASSERT_FAILS(registry_find(opened.registry, IBCL_MATERIAL, "fibrous", &plugin), "there is no");
    close_all(&opened);
}
END_TEST

static const struct {
    const char *name, *words;
    bool warned;
} refusals[] = {
    {"stranger", "not an ibcl plugin", true},
    {"newer", "Use a newer ibcl", true},
    {"spring", "repeats the name \"spring\"", true},
    {"twin", "repeats the name \"spring\"", true},
    {"cord", "\"I1\" is neither a parameter", true},
    {"misspelt", "Mend the plugin's energy", true},
    {"neo_hokean", "Did you mean \"neo_hookean\"?", false},
    {"absent", FAULTY, false},
    {"absent", "plugins/material/.libs", false},
};

TEST_EACH(each_fault_has_its_own_message_and_spares_the_other_plugins, COUNT(refusals))
{
    struct opened opened = open_with(FAULTY);
    const ibcl_plugin *plugin = NULL;
    ASSERT_FAILS(registry_find(opened.registry, IBCL_MATERIAL, refusals[_i].name, &plugin),
                 refusals[_i].words);
    if (refusals[_i].warned)
        ck_assert_ptr_nonnull(strstr(text_string(&opened.log.backlog), refusals[_i].words));
    ASSERT_OK(registry_find(opened.registry, IBCL_MATERIAL, "neo_hookean", &plugin));
    close_all(&opened);
}
END_TEST

TEST(a_file_that_is_no_shared_object_gives_the_loaders_words)
{
    struct arena arena = {0};
    struct opened opened = open_with(path_beside(&arena, harness_file("notes.so", "text"), "."));
    const ibcl_plugin *plugin = NULL;
    ASSERT_FAILS(registry_find(opened.registry, IBCL_DELTA, "notes", &plugin), "cannot be loaded");
    close_all(&opened);
    arena_destroy(&arena);
}
END_TEST

#define NAMED .plugin.name = "a", .plugin.summary = "b"
#define LAW(...)                                                                              \
    &((const ibcl_material){IBCL_MATERIAL_PLUGIN, NAMED, .energy = "J",                       \
                            .plugin.parameters = (const ibcl_parameter[]){__VA_ARGS__, {0}}}) \
         .plugin

TEST(a_descriptor_is_refused_with_what_it_lacks)
{
    const struct {
        const ibcl_plugin *plugin;
        const char *words;
    } faults[] = {
        {&(const ibcl_plugin){.name = "a"}, "its kind's macro"},
        {&(const ibcl_plugin){1, sizeof(ibcl_plugin), .kind = (ibcl_kind)99}, "its kind's macro"},
        {&(const ibcl_delta){IBCL_DELTA_PLUGIN, .plugin.name = "A b"}.plugin, "a name"},
        {&(const ibcl_delta){IBCL_DELTA_PLUGIN, .plugin.name = "a"}.plugin, "a summary"},
        {&(const ibcl_delta){IBCL_DELTA_PLUGIN, NAMED, .normal_width = 9}.plugin, "widths"},
        {&(const ibcl_material){IBCL_MATERIAL_PLUGIN, NAMED}.plugin, "an energy"},
        {&(const ibcl_material){IBCL_MATERIAL_PLUGIN, NAMED, .energy = "t*J"}.plugin, "neither"},
        {&(const ibcl_material){IBCL_MATERIAL_PLUGIN, NAMED, .energy = "(J"}.plugin, "ends too"},
        {&(const ibcl_material){IBCL_MATERIAL_PLUGIN, NAMED, .stress = "f"}.plugin, "law_stress"},
        {&(const ibcl_material){IBCL_MATERIAL_PLUGIN, NAMED, .stress = "law_stress"}.plugin,
         "a shear_modulus"},
        {&(const ibcl_integrator){IBCL_INTEGRATOR_PLUGIN, NAMED}.plugin, "a step function"},
        {&(const ibcl_solver){IBCL_SOLVER_PLUGIN, NAMED}.plugin, "create"},
        {&(const ibcl_reader){IBCL_READER_PLUGIN, NAMED, .extensions = "msh"}.plugin, "its dot"},
        {LAW({"K", "1", NULL, {0, 1}, "c", 0}), "parameter names"},
        {LAW({"k", NULL, NULL, {0, 1}, "c", 0}), "a unit"},
        {LAW({"k", "1", NULL, {0, 0}, "c", 0}), "a range"},
        {LAW({"k", "1", NULL, {0, 1}, "c", 0}, {"k", "1", NULL, {0, 1}, "c", 0}), "different"},
    };
    struct arena arena = {0};
    for (int k = 0; k < COUNT(faults); k++) {
        const ibcl_plugin *copy = NULL;
        ASSERT_FAILS(descriptor_read(&arena, faults[k].plugin, &copy), faults[k].words);
    }
    arena_destroy(&arena);
}
END_TEST
