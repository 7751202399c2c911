/* Tables as spreadsheets, instruments and scripts save them. */
#include "harness.h"

#include "case/csv.h"

#include <stdlib.h>
#include <string.h>

/* Each holds the rows (0, -1.5) and (0.5, 1200). */
static const struct {
    const char *text, *column, *time_column;
    int decimal_mark;
} layouts[] = {
    {"sep=;\r\n0;-1,5\r\n0,5;1200", "2", NULL, 0},
    {"\"sep=|\"\nt|p\n0|-1.5\n0.5|1200\n", "p", NULL, 0},
    {"0,0 -1,5\n0,5 1200\n", "2", NULL, 0},
    {"0;-1,5;;\n0,5;1,2E+03;;\n;;;\n\x1A", "2", NULL, 0},
    {"Run 7,,,\n,,,\n,t,a,p\n,0,7,-1.5\n,0.5,7,1200\n", "p", NULL, 0},
    {";;t;p\n;;0;-1,5\n;;0,5;1200\n", "2", NULL, 0},
    {"\tt\ta\tp\n\t0\t\t-1.5\n\t0.5\t\t1200\n", "p", NULL, 0},
    {";9;9\n0,-1.5\n0.5,1200\n", "2", NULL, 0},
    {"t,\"Flow\r\n(ml/s)\",p,note\r\n0,7,-1.5,\"a\n\"\"b\"\"\"\r\n0.5,7,1200,\r\n", "p", NULL, 0},
    {"0,-1.5,\"\n0.5,1200,\"\n", "2", NULL, 0},
    {"Time (s)  Flow (ml/s)  P [Pa]\n0  7  -1.5\n0.5  7  1200\n", "p", NULL, 0},
    {"“t”,“dp–dt”\n\u200B0,\u20111.5\n０．５,1\u200B200\n", "dp-dt", NULL, 0},
    {"```csv\nt,p\n0,-1.5\n0.5,1200\n```\n", "2", NULL, 0},
    {"p,Time (s)\n-1.5,0\n1200,0.5\n", "p", NULL, 0},
    {",t,p\n0,0,-1.5\n1,0.5,1200\n", "p", NULL, 0},
    {"s,T,p\n0,37,-1.5\n0.5,37,1200\n", "p", NULL, 0},
    {"s,time,p\n0,12:00,-1.5\n0.5,12:01,1200\n", "p", NULL, 0},
    {"-1.5,0\n1200,0.5\n", "1", "2", 0},
    {"0;-1,500\n0,500;1200\n", "2", NULL, 0},
    {"0;-1,5\n0,5;1.200\n", "2", NULL, ','},
    {"0;-1,5\n0,5;1\u202F200,00\n", "2", NULL, ','},
    {"0,-1.5\n0.5,\"1,200.0\"\n", "2", NULL, '.'},
    {"0;-1.5\n0.5;1’200\n", "2", NULL, '.'},
};

TEST_EACH(a_table_gives_its_rows_in_any_layout, COUNT(layouts))
{
    const struct csv_request request = {harness_file("wave.csv", layouts[_i].text),
                                        layouts[_i].column, layouts[_i].time_column,
                                        layouts[_i].decimal_mark};
    struct waveform read = {0};
    ASSERT_OK(csv_read(request, &read));
    ck_assert_int_eq(read.count, 2);
    ck_assert(read.rows[0].time == 0 && read.rows[0].value == -1.5);
    ck_assert(read.rows[1].time == 0.5 && read.rows[1].value == 1200);
    free(read.rows);
}
END_TEST

/* The file, the column, and what the message says. */
static const char *const doubts[][3] = {
    {"0;950\n1;1.200\n", "2", ":2: cannot tell whether the point in \"1.200\""},
    {"0,950\n1,\"1,234\"\n", "2", ":2: cannot tell whether the comma"},
    {"0\t950\n1\t1.200\n", "2", ":2: cannot tell whether the point"},
    {"950;1\n1.200;2\n", "2", ":2: cannot tell whether the point"},
    {"0;1.234,5\n", "2",
     "mark for thousands\n  Save the table without them, or add decimal = comma"},
    {"0;5\n1;1 200\n", "2", ":2: \"1 200\" in column 2 has a mark for thousands"},
    {"t,p\n0.5,1,200.5\n", "2", ":2: this row has 3 cells, and the header has 2"},
    {"0.5,1,200.5\n1.5,950.5\n", "2", ":1: this row has 3 cells and another has 2"},
    {"0.5,950.5\n1.5,1,200.5\n", "2", ":2: this row has 3 cells and another has 2"},
    {"t left side p\n0 1 2\n", "p", ":1: cannot tell which column"},
    {"NaN,1\n1,2\n", "2", ":1: \"NaN\" in column 1"},
    {",1\n1,2\n", "2", ":1: this row has nothing in column 1"},
    {"0,1\n#DIV/0!,2\n", "2", ":2: \"#DIV/0!\" in column 1"},
    {"0,1\n#N/A,2\n", "2", ":2: \"#N/A\" in column 1"},
    {"t,\"p\nq\"\n0,1\nTotal,1\n", "2", ":4: \"Total\""},
    {"p,time\n1,2\n", "2", "it is the time"},
    {"0,1\n", "0", "count from 1"},
    {"12:00:01,1\n12:00:02,2\n", "2", "times of day"},
};

TEST_EACH(a_table_that_could_be_misread_is_refused_with_the_cause, COUNT(doubts))
{
    const struct csv_request request = {harness_file("wave.csv", doubts[_i][0]), doubts[_i][1],
                                        NULL, 0};
    struct waveform read = {0};
    ASSERT_FAILS(csv_read(request, &read), doubts[_i][2]);
    free(read.rows);
}
END_TEST

TEST_EACH(the_case_settles_what_a_mark_means_and_where_the_time_is, 2)
{
    struct arena arena = {0};
    harness_file("wave.csv", "Δp (µbar);Dauer\n1.200;3\n");
    struct case_file *file = harness_case(text_format(
        &arena,
        "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 2, 2\n[time]\nend = 1\n"
        "[fluid]\ndensity = wave(0)\nviscosity = 1\n"
        "[table.wave]\nfile = wave.csv\ncolumn = Δp\ntime_column = dauer\ndecimal = %s\n",
        _i == 0 ? "point" : "comma"));
    ck_assert_double_eq(file->fluid.density, _i == 0 ? 1.2 : 1200);
    ck_assert_double_eq(file->pool->waveforms[0].rows[0].time, 3);
    case_destroy(file);
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(a_table_cut_off_or_with_a_byte_changed_is_read_or_refused_with_a_remedy, COUNT(layouts))
{
    static const char replacements[] = "\n\r\t\";,. #0\xE2";
    struct arena arena = {0};
    for (size_t k = 0; k < 2 * strlen(layouts[_i].text); k++) {
        char *text = text_format(&arena, "%s", layouts[_i].text);
        const int choice = (int)((harness_random() + 1) / 2 * (double)strlen(replacements));
        text[k / 2] = (char)(k % 2 == 0 ? '\0' : replacements[choice]);
        struct waveform read = {0};
        ibcl_status status = csv_read(
            (struct csv_request){harness_file("wave.csv", text), layouts[_i].column, NULL, 0},
            &read);
        ck_assert(status == IBCL_OK
                      ? read.count > 0
                      : status->failure == IBCL_BAD_INPUT && harness_says(status, "\n  "));
        status_destroy(status);
        free(read.rows);
    }
    arena_destroy(&arena);
}
END_TEST
