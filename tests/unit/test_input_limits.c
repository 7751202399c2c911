/* The limits of docs/input-files.md. */
#include "harness.h"

#include "base/file.h"
#include "case/csv.h"
#include "case/parameters.h"
#include "expr/tape.h"

#include <stdlib.h>
#include <unistd.h>

#define BASE                                                              \
    "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 2, 2\n[time]\nend = 1\n" \
    "[fluid]\ndensity = 1\nviscosity = 1\n"

enum { BASE_ITEMS = 9 };

/* A case of a head, and then a piece so many times, with each @ as its number. */
static const struct excess {
    const char *head, *piece;
    int count;
    const char *words;
} excesses[] = {
    {"", "; a comment\n", DOCUMENT_MAX_BYTES / 10, "larger than the limit"},
    {"; ", "x", DOCUMENT_MAX_LINE, ":10: this line is longer than the limit"},
    {"source = ", "1234567 + \\\n", DOCUMENT_MAX_LINE / 9, "value is longer than the limit"},
    {"[parameters]\n", "p@ = 1\n", DOCUMENT_MAX_ITEMS - BASE_ITEMS, "more than 10000 sections"},
    {"", "[body.b@]\n", DOCUMENT_MAX_ITEMS, "more than 10000 sections"},
    {"source = ", "(", 100000, "nests more than 200"},
    {"source = ", "not ", 10000, "nests more than 200"},
    {"source = ", "2^", 10000, "nests more than 200"},
    {"source = 1[", "(", 100000, "\"]\" after the unit"},
    {"[parameters]\n", "p@ = (x + @)^63 + (y + @)^63 + (t + @)^63\n", 6000, "more than 200000"},
};

static void add_pieces(struct text *text, const char *piece, int count)
{
    for (int k = 0; k < count; k++) {
        for (const char *c = piece; *c != '\0'; c++) {
            if (*c == '@')
                text_add(text, "%d", k);
            else
                text_add_bytes(text, c, 1);
        }
    }
}

TEST_EACH(a_case_past_a_limit_is_refused, COUNT(excesses))
{
    struct text text = {0};
    text_add(&text, BASE "%s", excesses[_i].head);
    add_pieces(&text, excesses[_i].piece, excesses[_i].count);
    struct log log = {0};
    struct case_file *file = NULL;
    ASSERT_FAILS(
        case_read(harness_file("case.ini", text.data), NULL, harness_registry(), &log, &file),
        excesses[_i].words);
    case_destroy(file);
    text_destroy(&text);
}
END_TEST

TEST(each_key_of_the_largest_case_keeps_its_own_value)
{
    const int count = DOCUMENT_MAX_ITEMS - BASE_ITEMS - 2;
    struct text text = {0};
    text_add(&text, BASE "source = 0");
    add_pieces(&text, "+P@^2", count);
    text_add(&text, "\n[parameters]\n");
    add_pieces(&text, "p@ = @\n", count);
    struct case_file *file = harness_case(text.data);
    ck_assert_double_eq(file->fluid.source->value, (count - 1.0) * count * (2 * count - 1) / 6);
    case_destroy(file);
    text_destroy(&text);
}
END_TEST

TEST(parameters_that_double_at_each_link_take_room_in_proportion_to_their_text)
{
    enum { LINKS = 1000 };
    struct text text = {0};
    text_add(&text, BASE "source = p%d\n[parameters]\np0 = x\n", LINKS);
    for (int k = 0; k < LINKS; k++)
        text_add(&text, "p%d = (p%d + p%d)/2\n", k + 1, k, k);
    struct case_file *file = harness_case(text.data);
    const struct bindings at = {{[FAMILY_POSITION] = (const double[3]){3}}};
    ck_assert_double_eq(expr_evaluate(file->fluid.source, &at), 3);
    ck_assert_int_lt(file->pool->count, 3 * LINKS);
    case_destroy(file);
    text_destroy(&text);
}
END_TEST

TEST(a_file_past_its_limit_is_refused_unread)
{
    const char *path = harness_file("wave.csv", "0,1\n");
    ck_assert_int_eq(truncate(path, CSV_MAX_BYTES + 1), 0);
    struct text content = {0};
    ASSERT_FAILS(file_read(path, CSV_MAX_BYTES, &content), "larger than the limit");
    ck_assert_uint_eq(content.capacity, 0);
}
END_TEST

TEST_EACH(a_row_may_be_as_long_as_the_limit_and_no_longer, 2)
{
    struct text text = {0};
    text_add(&text, "t\tp\n0\t1");
    add_pieces(&text, "\t", CSV_MAX_LINE - 3 + _i);
    struct waveform read = {0};
    ibcl_status status =
        csv_read((struct csv_request){harness_file("wave.csv", text.data), "p", NULL, 0}, &read);
    if (_i == 0)
        ck_assert(status == IBCL_OK && read.count == 1);
    else
        ASSERT_FAILS(status, ":2: this line is longer than the limit");
    free(read.rows);
    text_destroy(&text);
}
END_TEST
