#include "data.h"

#include "../common/report.h"

#include <stdlib.h>

struct view {
    char name[WORD_SIZE];
    int width;
    int64_t count;
};

/* Three lists of tags, as text: strings that begin with the name, reals, and integers that begin
 * with the time step, the width and the count. */
static struct view read_header(struct input *input)
{
    struct view view = {.name = "view"};
    const int64_t strings = input_plausible(input, input_text_integer(input), 1);
    input_line(input);
    for (int64_t k = 0; k < strings && input_ok(input); k++)
        if (k == 0)
            input_name(input, view.name);
        else
            input_line(input);
    for (int64_t left = input_plausible(input, input_text_integer(input), 1); left > 0; left--)
        input_word(input);
    int64_t integers[3] = {0};
    const int64_t count = input_plausible(input, input_text_integer(input), 1);
    for (int64_t k = 0; k < count && input_ok(input); k++) {
        const int64_t integer = input_text_integer(input);
        if (k < 3)
            integers[k] = integer;
    }
    input_line(input);
    view.width = integers[1] > 0 && integers[1] < WORD_SIZE ? (int)integers[1] : 0;
    view.count = input_plausible(input, integers[2], 1 + view.width);
    return view;
}

static int compare_sources(const void *left, const void *right)
{
    const int64_t a = ((const struct reported *)left)->source;
    const int64_t b = ((const struct reported *)right)->source;
    return (a > b) - (a < b);
}

static void sort_cells(struct list *cells)
{
    const struct reported *all = cells->items;
    size_t k = 1;
    while (k < cells->count && all[k - 1].source <= all[k].source)
        k++;
    if (k < cells->count)
        qsort(cells->items, cells->count, sizeof *all, compare_sources);
}

/* A view may cover elements that were not saved, as they are in no physical group. */
static void set_value(struct task *task, int array, const struct list *cells, int64_t label,
                      const double value[])
{
    if (cells == NULL) {
        task_keep(task, task->host->set_node_value(task->mesh, array, label, value));
    } else if (cells->count > 0) {
        const struct reported *cell = bsearch(&(struct reported){.source = label}, cells->items,
                                              cells->count, sizeof *cell, compare_sources);
        if (cell != NULL)
            task->host->set_cell_value(task->mesh, array, cell->element, cell->cell, value);
    }
}

void data_read(struct input *input, struct list *cells)
{
    const struct view view = read_header(input);
    const int array =
        report_array(&input->task, &(ibcl_array){view.name, cells != NULL, view.width, false});
    if (array < 0) {
        input_skip_section(input);
        return;
    }
    if (cells != NULL)
        sort_cells(cells);
    for (int64_t n = 0; n < view.count && input_ok(input); n++) {
        const int64_t label = input->binary ? input_int(input) : input_text_integer(input);
        double value[WIDEST_VALUE];
        for (int i = 0; i < view.width; i++)
            value[i] = input_real(input);
        if (input_ok(input))
            set_value(&input->task, array, cells, label, value);
    }
    input_end_section(input);
}
