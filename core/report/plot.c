#include "report/plot.h"

#include "base/numbers.h"
#include "picture/ticks.h"
#include "report/labels.h"

#include <string.h>

enum { WIDTH = 460, HEIGHT = 230, LEFT = 72, RIGHT = 16, TOP = 10, FOOT = 42, MOST_LINES = 3 };

/* The endings of columns' names. Neighbours that are in one row share a plot. */
static const struct {
    const char *names[MOST_LINES];
    enum measure measure;
} families[] = {
    {{"dt"}, MEASURE_TIME},
    {{"kinetic_energy", "energy"}, MEASURE_ENERGY},
    {{"max_speed"}, MEASURE_SPEED},
    {{"max_divergence"}, MEASURE_RATE},
    {{"dx", "dy", "dz"}, MEASURE_LENGTH},
    {{"cx", "cy", "cz"}, MEASURE_LENGTH},
    {{"u", "v", "w"}, MEASURE_SPEED},
    {{"fx", "fy", "fz"}, MEASURE_FORCE},
    {{"p", "p_grid", "p_body"}, MEASURE_PRESSURE},
    {{"u_l1", "u_l2", "u_linf"}, MEASURE_SPEED},
    {{"p_l1", "p_l2", "p_linf"}, MEASURE_PRESSURE},
    {{"jmin", "jmax"}, MEASURE_NONE},
    {{"volume"}, MEASURE_VOLUME},
    {{"q"}, MEASURE_FLOW},
    {{"p_drop"}, MEASURE_PRESSURE},
    {{"velocity"}, MEASURE_SPEED},
    {{"billow"}, MEASURE_LENGTH},
};

struct plot {
    const struct record *record;
    int columns[MOST_LINES], count;
    double lower[2], upper[2];
};

static const char *ending_of(const char *column)
{
    const char *dot = strrchr(column, '.');
    return dot != NULL ? dot + 1 : column;
}

/* -1 if it is in none. */
static int family_of(const char *column)
{
    for (int k = 0; k < COUNT(families) * MOST_LINES; k++) {
        const char *name = families[k / MOST_LINES].names[k % MOST_LINES];
        if (name != NULL && strcmp(name, ending_of(column)) == 0)
            return k / MOST_LINES;
    }
    return -1;
}

static double value_at(const struct record *record, size_t row, int column)
{
    return record->rows[row * (size_t)record->column_count + (size_t)column];
}

static void bound(struct plot *self, int axis, const int columns[], int count)
{
    double lower = INFINITY, upper = -INFINITY;
    for (size_t k = 0; k < self->record->row_count * (size_t)count; k++) {
        const double value = value_at(self->record, k / (size_t)count, columns[k % (size_t)count]);
        lower = isfinite(value) ? fmin(lower, value) : lower;
        upper = isfinite(value) ? fmax(upper, value) : upper;
    }
    if (lower > upper)
        lower = upper = 0;
    const bool level = upper - lower <= 1e-9 * fabs(upper);
    const double margin = !level       ? 0.05 * axis * (upper - lower)
                          : upper != 0 ? fabs(upper) / 10
                                       : 1;
    self->lower[axis] = lower - (axis > 0 ? margin : 0);
    self->upper[axis] = upper + margin;
}

static double place(const struct plot *self, int axis, double value)
{
    const double share = (value - self->lower[axis]) / (self->upper[axis] - self->lower[axis]);
    return axis == 0 ? LEFT + share * (WIDTH - LEFT - RIGHT)
                     : HEIGHT - FOOT - share * (HEIGHT - FOOT - TOP);
}

/* Long labels are squeezed into the margin. */
static void add_axes(const struct plot *self, const char *label, struct text *page)
{
    const struct ticks across = ticks_between(self->lower[0], self->upper[0], 6);
    const struct ticks up = ticks_between(self->lower[1], self->upper[1], 6);
    for (int k = 0; k < across.count; k++) {
        const double x = place(self, 0, across.at[k]);
        text_add(page,
                 "<path class=\"grid\" d=\"M%.1f %dV%d\"/><text x=\"%.1f\" y=\"%d\">%s</text>", x,
                 TOP, HEIGHT - FOOT, x, HEIGHT - FOOT + 16, across.labels[k]);
    }
    for (int k = 0; k < up.count; k++) {
        const double y = place(self, 1, up.at[k]);
        text_add(page,
                 "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text class=\"left\" x=\"%d\" y=\"%.1f\"",
                 LEFT, y, WIDTH - RIGHT, LEFT - 6, y + 4);
        if (strlen(up.labels[k]) > 9)
            text_add(page, " textLength=\"%d\" lengthAdjust=\"spacingAndGlyphs\"", LEFT - 8);
        text_add(page, ">%s</text>", up.labels[k]);
    }
    text_add(page, "<text x=\"%d\" y=\"%d\">%s</text>\n", (LEFT + WIDTH - RIGHT) / 2, HEIGHT - 6,
             label);
}

/* Of the rows that fall in one unit of the width, only the lowest and the highest are drawn. */
static void add_line(const struct plot *self, int line, struct text *page)
{
    const struct record *record = self->record;
    const int column = self->columns[line];
    const char *move = "M";
    text_add(page, "<path class=\"line line%d\" d=\"", line);
    for (size_t first = 0, end = 0; first < record->row_count; first = end) {
        const double x = place(self, 0, value_at(record, first, 0));
        size_t low = first, high = first;
        for (end = first + 1;
             end < record->row_count && place(self, 0, value_at(record, end, 0)) < x + 1; end++) {
            low = value_at(record, end, column) < value_at(record, low, column) ? end : low;
            high = value_at(record, end, column) > value_at(record, high, column) ? end : high;
        }
        for (int k = low == high; k < 2; k++) {
            const size_t row = (k == 0) == (low < high) ? low : high;
            const double y = place(self, 1, value_at(record, row, column));
            if (isfinite(x + y))
                text_add(page, "%s%.1f %.1f%s", move, place(self, 0, value_at(record, row, 0)), y,
                         move[0] == 'M' ? "h0" : "");
            move = isfinite(x + y) ? "L" : "M";
        }
    }
    text_add(page, "\"/>\n");
}

static void add_figure(struct plot *self, const struct case_file *input, struct text *page)
{
    const struct record *record = self->record;
    const int family = family_of(record->columns[self->columns[0]]);
    const char *unit = label_unit(input, family >= 0 ? families[family].measure : MEASURE_NONE);
    bound(self, 0, (const int[]){0}, 1);
    bound(self, 1, self->columns, self->count);
    text_add(page, "<figure><figcaption>");
    for (int k = 0; k < self->count; k++) {
        text_add(page, "<span><b class=\"line%d\">", k);
        text_add_xml(page, record->columns[self->columns[k]]);
        text_add(page, "</b> %.6g %s</span> ",
                 value_at(record, record->row_count - 1, self->columns[k]), unit);
    }
    text_add(page, "</figcaption>\n<svg viewBox=\"0 0 %d %d\" role=\"img\">\n", WIDTH, HEIGHT);
    add_axes(self, input->units != UNITS_NONE ? "t (s)" : "t", page);
    for (int k = 0; k < self->count; k++)
        add_line(self, k, page);
    text_add(page, "</svg></figure>\n");
}

static bool shares_plot(const char *column, const char *next)
{
    const size_t stem = (size_t)(ending_of(column) - column);
    return family_of(column) >= 0 && family_of(column) == family_of(next) && stem > 0 &&
           strncmp(column, next, stem) == 0;
}

/* The monitors come first, and then the columns that every run has. In 2D, z is left out. */
void plot_columns(const struct record *record, const struct case_file *input, struct text *page)
{
    struct plot plot = {.record = record};
    const int count = record->column_count;
    for (int k = COLUMN_FIRST_MONITOR; k < count + COLUMN_FIRST_MONITOR && record->row_count > 0;
         k++) {
        const char *name = record->columns[k % count], *ending = ending_of(name);
        const bool along_z =
            strcmp(ending, "w") == 0 || (ending[0] != '\0' && strcmp(ending + 1, "z") == 0);
        if (k % count != COLUMN_TIME && !(along_z && input->grid.dimension == 2))
            plot.columns[plot.count++] = k % count;
        if (plot.count == 0 ||
            (plot.count < MOST_LINES && shares_plot(name, record->columns[(k + 1) % count])))
            continue;
        add_figure(&plot, input, page);
        plot.count = 0;
    }
}

void plot_loop(const struct record *record, const char *monitor, const struct scale scales[2],
               struct text *page)
{
    struct arena scratch = {0};
    const char *name = text_format(&scratch, "%s.volume", monitor);
    struct plot plot = {.record = record};
    int volume = 0;
    while (volume + 1 < record->column_count && strcmp(record->columns[volume], name) != 0)
        volume++;
    for (int axis = 0; axis < 2 && volume + 1 < record->column_count; axis++) {
        bound(&plot, 1, (const int[]){volume + axis}, 1);
        plot.lower[axis] = scales[axis].factor * plot.lower[1];
        plot.upper[axis] = scales[axis].factor * plot.upper[1];
    }
    if (plot.upper[0] > plot.lower[0]) {
        text_add(page, "<figure><figcaption><span><b class=\"line0\">");
        text_add_xml(page, monitor);
        text_add(page,
                 "</b> pressure-volume loop, %s</span></figcaption>\n<svg viewBox=\"0 0 %d %d\" "
                 "role=\"img\">\n",
                 scales[1].unit[0] != '\0' ? scales[1].unit : "p", WIDTH, HEIGHT);
        add_axes(&plot, text_format(&scratch, "volume %s", scales[0].unit), page);
        text_add(page, "<path class=\"line line0\" d=\"");
        const char *move = "M";
        for (size_t row = 0; row < record->row_count; row++) {
            const double x = place(&plot, 0, scales[0].factor * value_at(record, row, volume));
            const double y = place(&plot, 1, scales[1].factor * value_at(record, row, volume + 1));
            if (isfinite(x + y))
                text_add(page, "%s%.1f %.1f", move, x, y);
            move = isfinite(x + y) ? "L" : "M";
        }
        text_add(page, "\"/>\n</svg></figure>\n");
    }
    arena_destroy(&scratch);
}
