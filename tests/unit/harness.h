/* What all unit tests share. Each file is a Check suite: CK_RUN_SUITE=test_fluid runs one, and
 * CK_RUN_CASE=NAME one test. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "base/text.h"
#include "case/case.h"
#include "device/device.h"

#include <check.h>

void harness_add(const char *file, const TTest *test, int repeats);

/* A test that runs `repeats` times, with _i counting from 0. Its body ends with END_TEST. */
#define TEST_EACH(name, repeats)                                    \
    static void name##_register(void) __attribute__((constructor)); \
    static const TTest *(name);                                     \
    static void name##_register(void)                               \
    {                                                               \
        harness_add(__FILE__, name, (repeats));                     \
    }                                                               \
    START_TEST(name)

#define TEST(name) TEST_EACH(name, 1)

#define ASSERT_OK(call)                                                                           \
    do {                                                                                          \
        const ibcl_status result_ = (call);                                                       \
        ck_assert_msg(result_ == IBCL_OK, "%.2000s", result_ != IBCL_OK ? result_->message : ""); \
    } while (0)

/* Asserts that the call fails with a message that holds `words`. */
#define ASSERT_FAILS(call, words)                                                           \
    do {                                                                                    \
        const ibcl_status result_ = (call);                                                 \
        ck_assert_msg(result_ != IBCL_OK, "no error, where \"%s\" was expected", (words));  \
        ck_assert_msg(harness_says(result_, (words)), "\"%s\" is not in: %.2000s", (words), \
                      result_->message);                                                    \
        status_destroy(result_);                                                            \
    } while (0)

bool harness_says(const struct ibcl_error *error, const char *words);

/* The default device, in the CPU's or the GPU's kernel shapes. */
ibcl_device *harness_device(bool gpu_shapes, enum precision precision);

/* The plugins of the build tree. It lives until the test ends. */
const struct registry *harness_registry(void);

/* The case with this text, which must be sound. The caller destroys it. */
struct case_file *harness_case(const char *text);

/* For a test that provokes warnings: drops its standard error. The log still has them. */
void harness_silence(void);

/* Uniform in [-1, 1), and the same in every run of a test. */
double harness_random(void);

/* Writes a file in a folder that is removed when the tests end, and returns its path. */
const char *harness_file(const char *name, const char *content);

/* The path of one of the public sample meshes; NULL, with a note, where they are not at hand. */
const char *harness_sample(const char *name);

#endif
