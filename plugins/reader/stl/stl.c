/* STL surfaces, as text or binary. Each triangle has its own corners, which ibcl merges. */
#include "../common/content.h"
#include "../common/report.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Binary: a title, a count, and then for each triangle a normal, three corners and two bytes. */
enum { TITLE_SIZE = 80, HEADER_SIZE = 84, NORMAL_SIZE = 12, RECORD_SIZE = 50 };

/* What is smaller than this part of the whole is round-off, as in r sin(pi). */
static const double negligible = 1e-12;

struct triangle {
    double corners[3][3];
    int group; /* or -1 */
};

struct reader {
    struct task task;
    struct span text;
    struct list triangles;
};

static uint64_t declared_count(struct span bytes)
{
    const struct number_type type = {NUMBER_UNSIGNED, 4, machine_is_big_endian()};
    return span_length(bytes) < HEADER_SIZE ? 0
                                            : (uint64_t)number_integer(type, bytes.at + TITLE_SIZE);
}

static bool has_binary_size(struct span bytes)
{
    return span_length(bytes) == HEADER_SIZE + RECORD_SIZE * declared_count(bytes);
}

/* A binary file's title may begin with "solid" too, but its numbers soon have a zero byte. */
static bool is_text(struct span text)
{
    const size_t sample = span_length(text) < 512 ? span_length(text) : 512;
    return span_starts_with(span_trimmed(text), "solid") && memchr(text.at, 0, sample) == NULL;
}

/* A program that writes to a stream cannot go back, and leaves the count at zero. */
static void read_binary(struct reader *self, struct span bytes)
{
    const struct number_type type = {NUMBER_REAL, 4, machine_is_big_endian()};
    const size_t size = span_length(bytes);
    const uint64_t room = size < HEADER_SIZE ? 0 : (size - HEADER_SIZE) / RECORD_SIZE;
    const uint64_t declared = declared_count(bytes);
    const uint64_t count =
        declared == 0 && size == HEADER_SIZE + RECORD_SIZE * room ? room : declared;
    if (size < HEADER_SIZE)
        task_fail(&self->task, "this is too short for an STL file" CUT_SHORT);
    if (count > room)
        task_fail(&self->task,
                  "the header has a count of %" PRIu64
                  " triangles, and the file has room for %" PRIu64
                  "\n  It is cut short, or is not an STL file. Copy it again, or save it again.",
                  count, room);
    task_check_limit(&self->task, count, "triangles", IBCL_MAX_CELLS);
    struct triangle *all = task_extend(&self->task, &self->triangles, count, sizeof *all);
    for (size_t t = 0; all != NULL && t < count; t++) {
        const char *numbers = bytes.at + HEADER_SIZE + t * RECORD_SIZE + NORMAL_SIZE;
        for (size_t k = 0; k < 9; k++)
            all[t].corners[k / 3][k % 3] = number_real(type, numbers + k * type.size);
        all[t].group = -1;
    }
}

static struct span next_word(struct reader *self)
{
    const struct span word = span_take_word(&self->text, &self->task.line);
    if (word.at == word.end)
        task_fail(&self->task, "the file ends before \"endsolid\"" CUT_SHORT);
    return word;
}

static void check_word(struct reader *self, struct span word, const char *expected)
{
    if (!span_is(word, expected))
        task_fail(&self->task, "there is \"%.*s\" where \"%s\" should be" CUT_SHORT, QUOTED(word),
                  expected);
}

/* A program in a German or French locale writes decimal commas. Nothing else here has a comma. */
static double next_real(struct reader *self)
{
    struct span word = next_word(self);
    char pointed[64];
    const char *comma = span_find(word, ",");
    if (comma != NULL && span_length(word) <= sizeof pointed) {
        memcpy(pointed, word.at, span_length(word));
        pointed[comma - word.at] = '.';
        word = (struct span){pointed, pointed + span_length(word)};
    }
    double value = 0;
    if (!span_to_real(word, &value) || !isfinite(value))
        task_fail(&self->task, "there is \"%.*s\" where a number should be" DAMAGED, QUOTED(word));
    return value;
}

/* The normal is passed over: it is often missing, zero or not a number. */
static void read_facet(struct reader *self, int group)
{
    struct triangle triangle = {.group = group};
    struct span word = next_word(self);
    for (int k = 0; k < 4 && !span_is(word, "outer"); k++)
        word = next_word(self);
    check_word(self, word, "outer");
    check_word(self, next_word(self), "loop");
    for (int a = 0; a < 3; a++) {
        check_word(self, next_word(self), "vertex");
        for (int i = 0; i < 3; i++)
            triangle.corners[a][i] = next_real(self);
    }
    check_word(self, next_word(self), "endloop");
    check_word(self, next_word(self), "endfacet");
    task_append(&self->task, &self->triangles, &triangle, sizeof triangle);
}

/* A name runs to the end of its line, which may be a lone carriage return. */
static const char *take_name(struct reader *self)
{
    const char *start = self->text.at;
    while (self->text.at < self->text.end && *self->text.at != '\n' && *self->text.at != '\r')
        self->text.at++;
    const struct span name = span_trimmed((struct span){start, self->text.at});
    return name.at < name.end ? task_copy(&self->task, name.at, span_length(name)) : NULL;
}

/* The solids are groups, numbered from 1. */
static void read_text(struct reader *self)
{
    struct task *task = &self->task;
    task->line = 1;
    struct span word = next_word(self);
    for (int number = 1; word.at < word.end && task_ok(task); number++) {
        check_word(self, word, "solid");
        const int group = task->host->add_group(task->mesh, take_name(self), number);
        for (word = next_word(self); span_is(word, "facet") && task_ok(task);
             word = next_word(self))
            read_facet(self, group);
        if (!span_is(word, "end"))
            check_word(self, word, "endsolid");
        take_name(self);
        word = span_take_word(&self->text, &task->line);
    }
    task->line = 0;
}

static bool is_flat(const struct triangle *triangle)
{
    const double(*x)[3] = triangle->corners;
    double area = 0;
    double size = 0;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        area += fabs((x[1][i] - x[0][i]) * (x[2][j] - x[0][j]) -
                     (x[1][j] - x[0][j]) * (x[2][i] - x[0][i]));
        size += fabs(x[1][i] - x[0][i]) + fabs(x[2][i] - x[0][i]);
    }
    return isfinite(area) && area <= negligible * size * size;
}

static void report_triangle(struct task *task, const struct triangle *triangle)
{
    task->host->start_piece(task->mesh);
    for (int a = 0; a < 3; a++)
        report_node(task, a + 1, triangle->corners[a]);
    const int cell = report_cell(task, IBCL_TRI3, (const int64_t[]){1, 2, 3});
    if (task_ok(task) && triangle->group >= 0)
        task->host->add_to_group(task->mesh, triangle->group, IBCL_TRI3, cell);
}

/* CAD programs leave triangles with no area, at poles and along seams. */
static void report_triangles(struct reader *self)
{
    struct triangle *all = self->triangles.items;
    const size_t count = task_ok(&self->task) ? self->triangles.count : 0;
    double farthest = 0;
    for (size_t t = 0; t < count; t++)
        for (int k = 0; k < 9; k++)
            farthest = fmax(farthest, fabs(all[t].corners[k / 3][k % 3]));
    size_t reported = 0;
    for (size_t t = 0; t < count && task_ok(&self->task); t++) {
        for (int k = 0; k < 9; k++)
            if (fabs(all[t].corners[k / 3][k % 3]) < negligible * farthest)
                all[t].corners[k / 3][k % 3] = 0;
        if (!is_flat(&all[t])) {
            report_triangle(&self->task, &all[t]);
            reported++;
        }
    }
    if (reported == 0)
        task_fail(&self->task, "the file has no triangles\n  Select the surface before saving it.");
}

static ibcl_status read_stl(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    struct reader self = {.task = {.host = host, .mesh = mesh}};
    struct content content = content_open(&self.task, path);
    const bool binary = has_binary_size(content.bytes);
    if (!binary)
        content_as_text(&self.task, &content);
    self.text = content.bytes;
    if (!binary && is_text(content.bytes))
        read_text(&self);
    else
        read_binary(&self, content.bytes);
    content_close(&content);
    report_triangles(&self);
    free(self.triangles.items);
    return task_finish(&self.task);
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "stl",
    .plugin.summary = "STL surfaces, text or binary",
    .extensions = ".stl .stla .stlb",
    .read = read_stl,
};
