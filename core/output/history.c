#include "output/history.h"

#include "output/beat.h"
#include <stdlib.h>
#include <string.h>

static size_t width(const struct history *self)
{
    return (size_t)self->input->column_count;
}

static double *row_at(const struct history *self, size_t row)
{
    return self->rows + row * width(self);
}

static double *new_row(struct history *self)
{
    self->rows = memory_grow(self->rows, self->row_count, width(self) * sizeof(double));
    return row_at(self, self->row_count++);
}

static void add_header(const struct history *self, struct text *lines)
{
    for (size_t k = 0; k < width(self); k++)
        text_add(lines, "%s%c", self->input->columns[k], k + 1 < width(self) ? ',' : '\n');
}

/* Writes the rows from `first` on. Some readers do not take "-nan". */
static ibcl_status write_rows(struct history *self, size_t first)
{
    struct text lines = {0};
    if (self->file.path == NULL)
        return IBCL_OK;
    if (self->file.length == 0)
        add_header(self, &lines);
    for (size_t k = first * width(self); k < self->row_count * width(self); k++)
        text_add(&lines, "%.17g%c", isnan(self->rows[k]) ? fabs(self->rows[k]) : self->rows[k],
                 (k + 1) % width(self) != 0 ? ',' : '\n');
    ibcl_status status = journal_add(&self->file, &lines);
    text_destroy(&lines);
    return status;
}

ibcl_status history_add(struct history *self, const double columns[])
{
    memcpy(new_row(self), columns, width(self) * sizeof *columns);
    return write_rows(self, self->row_count - 1);
}

void history_destroy(struct history *self)
{
    free(self->rows);
    *self = (struct history){0};
}

ibcl_status history_rewind(struct history *self, double time)
{
    while (history_final(self, COLUMN_TIME) > time)
        self->row_count--;
    self->file.length = 0;
    return write_rows(self, 0);
}

void history_save(const struct history *self, struct image *image)
{
    struct text header = {0};
    add_header(self, &header);
    image_add_text(image, "output/columns", text_string(&header));
    text_destroy(&header);
    double *rows = image_add(image, "output/rows", ARRAY_2(self->row_count, width(self)));
    if (self->row_count > 0)
        memcpy(rows, self->rows, self->row_count * width(self) * sizeof *rows);
}

/* -1 if the case has none of that name. */
static int find_column(const struct history *self, const char *name, size_t length)
{
    for (int k = 0; k < self->input->column_count; k++) {
        const char *own = self->input->columns[k];
        if (strlen(own) == length && strncmp(own, name, length) == 0)
            return k;
    }
    return -1;
}

bool history_load(struct history *self, const struct image *image)
{
    const struct image_item *old = image_find(image, "output/rows");
    if (old == NULL || old->shape.rank != 2)
        return false;
    while (self->row_count < old->shape.extent[0]) {
        double *row = new_row(self);
        for (size_t k = 0; k < width(self); k++)
            row[k] = NAN;
    }
    bool complete = true;
    const char *name = image_text(image, "output/columns");
    for (size_t k = 0; k < old->shape.extent[1]; k++) {
        const size_t length = strcspn(name, ",\n");
        const int column = find_column(self, name, length);
        for (size_t row = 0; row < self->row_count && column >= 0; row++)
            row_at(self, row)[column] = old->values[row * old->shape.extent[1] + k];
        complete = complete && column >= 0;
        name += length + (name[length] != '\0');
    }
    return complete;
}

double history_final(const struct history *self, int column)
{
    return self->row_count > 0 ? row_at(self, self->row_count - 1)[column] : NAN;
}

/* A sum of steps may fall short of `statistics_from` by round-off. */
static struct samples samples_of(const struct history *self, int column)
{
    const double from = (1 - 1e-12) * self->input->output.statistics_from;
    size_t first = 0;
    while (first < self->row_count && row_at(self, first)[COLUMN_TIME] < from)
        first++;
    if (first == self->row_count)
        return (struct samples){0};
    const double *row = row_at(self, first);
    return (struct samples){row + COLUMN_TIME, row + column, self->row_count - first, width(self)};
}

struct statistics history_statistics(const struct history *self, int column)
{
    return statistics_of(samples_of(self, column));
}

double history_figure(const struct history *self, const struct case_monitor *monitor,
                      enum clinical figure)
{
    const struct samples samples = samples_of(self, monitor->first_column);
    double figures[CLINICAL_COUNT] = {0};
    if (isnan(statistics_of(samples).mean))
        return NAN;
    if (monitor->type == MONITOR_VALVE)
        beat_of_valve(samples, self->input->fluid.density, figures);
    else
        beat_of_ventricle(samples, figures);
    return figures[figure];
}
