#include "classic.h"

#include "../common/numbers.h"

#include <stdlib.h>

enum { LONGEST_NAME = 256, HIGHEST_RANK = 32 };

/* The header is "CDF", a version, the number of records, and three lists: of dimensions, of
 * attributes and of variables. Sizes are doubles here, so that their products cannot wrap round. */
struct header {
    struct task *task;
    struct span rest;
    size_t count_size, offset_size; /* in bytes; they grew with versions 5 and 2 */
    struct list dimensions;         /* of doubles; 0 for that of the records */
    double end;                     /* of the fixed variables */
    double record_end, record_size; /* of the first record */
};

static void require(struct header *self, bool sound)
{
    if (!sound)
        task_fail(self->task, "the netCDF header has a count that the file cannot hold" CUT_SHORT);
}

static double padded(double size)
{
    return 4 * ceil(size / 4);
}

static void skip(struct header *self, double size)
{
    require(self, size <= (double)span_length(self->rest));
    if (task_ok(self->task))
        self->rest.at += (size_t)size;
}

static double take(struct header *self, size_t size)
{
    const char *at = self->rest.at;
    skip(self, (double)size);
    const struct number_type type = {NUMBER_UNSIGNED, size, !machine_is_big_endian()};
    return task_ok(self->task) ? number_real(type, at) : 0;
}

/* Of things that each take some room in the header. */
static size_t take_count(struct header *self)
{
    const double count = take(self, self->count_size);
    require(self, count <= (double)span_length(self->rest));
    return task_ok(self->task) ? (size_t)count : 0;
}

static size_t take_list_length(struct header *self)
{
    skip(self, 4);
    return take_count(self);
}

static void skip_name(struct header *self)
{
    const size_t length = take_count(self);
    require(self, length > 0 && length <= LONGEST_NAME);
    skip(self, padded((double)length));
}

static double take_type_size(struct header *self)
{
    static const double sizes[] = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    const double type = take(self, 4);
    require(self, type >= 1 && type <= (self->count_size == 8 ? 11 : 6));
    return task_ok(self->task) ? sizes[(size_t)type] : 0;
}

static void skip_attributes(struct header *self)
{
    for (size_t left = take_list_length(self); left > 0 && task_ok(self->task); left--) {
        skip_name(self);
        const double size = take_type_size(self);
        skip(self, padded(size * (double)take_count(self)));
    }
}

static void take_variable(struct header *self)
{
    const double *dimensions = self->dimensions.items;
    skip_name(self);
    const size_t rank = take_count(self);
    require(self, rank <= HIGHEST_RANK);
    double size = 1;
    bool in_records = false;
    for (size_t r = 0; r < rank && task_ok(self->task); r++) {
        const double index = take(self, self->count_size);
        require(self, index < (double)self->dimensions.count);
        const double length = task_ok(self->task) ? dimensions[(size_t)index] : 1;
        in_records = in_records || length == 0;
        size *= fmax(length, 1);
    }
    skip_attributes(self);
    size *= take_type_size(self);
    require(self, size < 0x1p60);
    skip(self, (double)self->count_size);
    double *end = in_records ? &self->record_end : &self->end;
    *end = fmax(*end, take(self, self->offset_size) + size);
    self->record_size += in_records ? size : 0;
}

void classic_check(struct task *task, struct span bytes)
{
    struct header self = {.task = task, .rest = bytes};
    skip(&self, 3);
    const double version = take(&self, 1);
    self.count_size = version == 5 ? 8 : 4;
    self.offset_size = version == 1 ? 4 : 8;
    const double records = take(&self, self.count_size);
    for (size_t left = take_list_length(&self); left > 0 && task_ok(task); left--) {
        skip_name(&self);
        const double length = take(&self, self.count_size);
        require(&self, length < 0x1p60);
        task_append(task, &self.dimensions, &length, sizeof length);
    }
    skip_attributes(&self);
    for (size_t left = take_list_length(&self); left > 0 && task_ok(task); left--)
        take_variable(&self);
    free(self.dimensions.items);
    if (records > 0)
        self.end = fmax(self.end, self.record_end + (records - 1) * self.record_size);
    if (self.end > (double)span_length(bytes))
        task_fail(task, "the file has %zu bytes, and its header has a count of %.0f" CUT_SHORT,
                  span_length(bytes), self.end);
}
