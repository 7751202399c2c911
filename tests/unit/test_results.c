#include "base/file.h"
#include "harness.h"
#include "output/archive.h"
#include "output/expect.h"
#include "output/json.h"

#include <signal.h>
#include <sys/resource.h>

static void assert_file_holds(const char *path, const char *expected)
{
    struct text content = {0};
    ASSERT_OK(file_read(path, 1 << 20, &content));
    ck_assert_str_eq(text_string(&content), expected);
    text_destroy(&content);
}

static ibcl_status add_entry(struct journal *journal, const char *entry)
{
    struct text text = {0};
    text_add(&text, "%s", entry);
    ibcl_status status = journal_add(journal, &text);
    text_destroy(&text);
    return status;
}

/* Stands in for a full disk, and returns the limit before. Check writes a file too, so no
 * assertion may run under it. */
static rlim_t limit_file_size(rlim_t bytes)
{
    struct rlimit limit = {0};
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, limit.rlim_max});
    return limit.rlim_cur;
}

TEST(a_journal_is_whole_after_each_entry_and_after_a_failed_one)
{
    struct journal journal = {.path = harness_file("journal", ""), .tail = "</>"};
    ASSERT_OK(add_entry(&journal, "<>a"));
    assert_file_holds(journal.path, "<>a</>");
    ASSERT_OK(add_entry(&journal, "b"));
    const rlim_t before = limit_file_size(10);
    ibcl_status status = add_entry(&journal, "more than there is room for");
    limit_file_size(before);
    ASSERT_FAILS(status, "cannot write");
    assert_file_holds(journal.path, "<>ab</>");
}
END_TEST

TEST_EACH(an_archive_that_does_not_fit_leaves_the_old_file, 3)
{
    static const double values[10000];
    static const rlim_t room[] = {10, 1000, 50000};
    const char *path = harness_file("archive.h5", "old");
    const rlim_t before = limit_file_size(room[_i]);
    struct archive *archive = archive_create(NULL, path);
    archive_add(archive, "group/values",
                (struct array){values, false, 1, .extent = {COUNT(values)}});
    ibcl_status status = archive_finish(archive, IBCL_OK);
    limit_file_size(before);
    ASSERT_FAILS(status, "archive.h5: File too large");
    assert_file_holds(path, "old");
}
END_TEST

TEST(statistics_begin_at_their_time_and_the_file_has_every_row)
{
    const struct case_file input = {
        .columns = (const char *[]){"time", "a.b"}, .column_count = 2, .output.statistics_from = 2};
    struct history history = {.input = &input, .file = {harness_file("rows.csv", ""), "", 0}};
    ASSERT_OK(history_add(&history, (const double[]){0, -NAN}));
    ASSERT_OK(history_add(&history, (const double[]){1, 0.1}));
    ck_assert_double_eq(history_final(&history, 1), 0.1);
    ck_assert_double_nan(history_statistics(&history, 1).mean);
    ASSERT_OK(history_add(&history, (const double[]){2, 4}));
    ASSERT_OK(history_add(&history, (const double[]){3, 6}));
    ck_assert_double_eq(history_statistics(&history, 1).mean, 5);
    assert_file_holds(history.file.path, "time,a.b\n0,nan\n1,0.10000000000000001\n2,4\n3,6\n");
    history_destroy(&history);
}
END_TEST

static const struct {
    enum relation relation;
    double meets, misses;
} verdicts[] = {{RELATION_NEAR, 1.25, 0.7}, {RELATION_BELOW, 0.9, 1}, {RELATION_ABOVE, 1.1, 1}};

TEST_EACH(an_expectation_is_met_on_its_own_side_and_never_by_nan, COUNT(verdicts))
{
    const struct case_expectation line = {
        .relation = verdicts[_i].relation, .value = 1, .tolerance = 0.25};
    ck_assert(expect_is_met(&line, verdicts[_i].meets));
    ck_assert(!expect_is_met(&line, verdicts[_i].misses));
    ck_assert(!expect_is_met(&line, NAN));
}
END_TEST

TEST(json_stays_valid_with_infinity_quotes_and_stray_bytes)
{
    struct json json = {0};
    json_open(&json, NULL);
    json_number(&json, "x", -INFINITY);
    json_open(&json, "empty");
    json_close(&json);
    json_string(&json, "s", "\"\\\té€ \xe9 \xc0\xaf \xf0");
    json_close(&json);
    ck_assert_str_eq(json.text.data,
                     "{\n  \"x\": null,\n  \"empty\": {},\n"
                     "  \"s\": \"\\\"\\\\\\u0009é€ \ufffd \ufffd\ufffd \ufffd\"\n}\n");
    text_destroy(&json.text);
}
END_TEST
