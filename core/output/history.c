#include "output/history.h"

#include <stdlib.h>
#include <string.h>

static size_t width(const struct history *self)
{
    return (size_t)self->input->column_count;
}

/* A sum of steps may fall short of `statistics_from` by round-off. */
static bool has_statistics(const struct history *self)
{
    return self->row_count > 0 &&
           self->rows[COLUMN_TIME] >= (1 - 1e-12) * self->input->output.statistics_from;
}

static void keep(struct history *self, const double columns[])
{
    const size_t size = width(self) * sizeof *columns;
    if (self->row_count == 0 || has_statistics(self))
        self->rows = memory_grow(self->rows, self->row_count++, size);
    memcpy(self->rows + (self->row_count - 1) * width(self), columns, size);
}

ibcl_status history_add(struct history *self, const double columns[])
{
    keep(self, columns);
    const int count = self->input->column_count;
    struct text lines = {0};
    for (int k = 0; k < count && self->file.length == 0; k++)
        text_add(&lines, "%s%c", self->input->columns[k], k + 1 < count ? ',' : '\n');
    /* Some readers do not take "-nan". */
    for (int k = 0; k < count; k++)
        text_add(&lines, "%.17g%c", isnan(columns[k]) ? fabs(columns[k]) : columns[k],
                 k + 1 < count ? ',' : '\n');
    ibcl_status status = journal_add(&self->file, &lines);
    text_destroy(&lines);
    return status;
}

void history_destroy(struct history *self)
{
    free(self->rows);
    *self = (struct history){0};
}

double history_final(const struct history *self, int column)
{
    if (self->row_count == 0)
        return NAN;
    return self->rows[(self->row_count - 1) * width(self) + (size_t)column];
}

struct statistics history_statistics(const struct history *self, int column)
{
    if (!has_statistics(self))
        return statistics_of((struct samples){0});
    return statistics_of((struct samples){self->rows + COLUMN_TIME, self->rows + column,
                                          self->row_count, width(self)});
}
