#include "harness.h"

#include "base/file.h"
#include "output/archive.h"

#include <ftw.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A test may have to compile all of its kernels. */
enum { TIMEOUT_SECONDS = 300 };

struct entry {
    const char *file;
    const TTest *test;
    int repeats;
};

static struct entry *entries;
static int entry_count;
static struct arena strings;
static char folder[] = "/tmp/ibcl-test-XXXXXX";

void harness_add(const char *file, const TTest *test, int repeats)
{
    *APPEND(struct entry, entries, entry_count) = (struct entry){path_name(file), test, repeats};
}

bool harness_says(const struct ibcl_error *error, const char *words)
{
    return strstr(error->message, words) != NULL;
}

ibcl_device *harness_device(bool gpu_shapes, enum precision precision)
{
    setenv("IBCL_TUNING", gpu_shapes ? "gpu" : "cpu", 1);
    struct log log = {.quiet = true};
    ibcl_device *device = NULL;
    ASSERT_OK(device_open((struct device_request){.precision = precision}, &log, &device));
    log_destroy(&log);
    return device;
}

const struct registry *harness_registry(void)
{
    static struct registry *registry;
    if (registry == NULL) {
        struct log log = {0};
        unsetenv("IBCL_PLUGIN_PATH");
        registry = registry_open(&log);
        log_destroy(&log);
    }
    return registry;
}

struct case_file *harness_case(const char *text)
{
    struct log log = {0};
    struct case_file *file = NULL;
    ASSERT_OK(case_read(harness_file("case.ini", text), (const char *const[]){NULL},
                        harness_registry(), &log, &file));
    log_destroy(&log);
    return file;
}

void harness_silence(void)
{
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stderr));
}

double harness_random(void)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (double)(state >> 11) * 0x1p-52 - 1;
}

const char *harness_file(const char *name, const char *content)
{
    const char *path = text_format(&strings, "%s/%s", folder, name);
    struct text text = {0};
    text_add(&text, "%s", content);
    ASSERT_OK(file_write(path, &text));
    text_destroy(&text);
    return path;
}

const char *harness_sample(const char *name)
{
    const char *path = text_format(&strings, "%s/../shared/meshes/%s", SOURCE_FOLDER, name);
    if (access(path, R_OK) == 0)
        return path;
    printf("skipped: there is no %s\n", path);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *facts, int type, struct FTW *walk)
{
    (void)facts, (void)type, (void)walk;
    return remove(path);
}

int main(void)
{
    if (mkdtemp(folder) == NULL)
        return EXIT_FAILURE;
    archive_prepare_library();
    SRunner *runner = srunner_create(NULL);
    Suite *suite = NULL;
    for (int k = 0; k < entry_count; k++) {
        const struct entry *entry = &entries[k];
        if (k == 0 || strcmp(entry->file, entries[k - 1].file) != 0) {
            suite = suite_create(
                text_format(&strings, "%.*s", (int)strcspn(entry->file, "."), entry->file));
            srunner_add_suite(runner, suite);
        }
        TCase *group = tcase_create(entry->test->name);
        tcase_set_timeout(group, TIMEOUT_SECONDS);
        tcase_add_loop_test(group, entry->test, 0, entry->repeats);
        suite_add_tcase(suite, group);
    }
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
