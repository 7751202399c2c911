#include "case/fingerprint.h"

#include "base/checksum.h"
#include "case/schema.h"
#include "expr/waveform.h"

#include <stdlib.h>
#include <string.h>

/* Tables count through the formulas that call them, as parameters do. */
static const struct section_kind *const fixed_kinds[] = {
    &grid_kind, &fluid_kind, &boundary_kind, &material_kind, &body_kind, &tether_kind, &load_kind};

/* Endings of names. Files count by their content, and the rest only say how closely to solve. */
static const char *const free_keys[] = {".mesh",   ".points",     ".faces",    "_file",
                                        ".solver", "_iterations", "_tolerance"};

static bool is_fixed(const struct section *section, const char *name)
{
    const size_t length = strlen(name);
    for (int k = 0; k < COUNT(free_keys) && schema_kind(section->name) != &material_kind; k++) {
        const size_t ending = strlen(free_keys[k]);
        if (length >= ending && strcmp(name + length - ending, free_keys[k]) == 0)
            return false;
    }
    for (int k = 0; k < COUNT(fixed_kinds); k++) {
        if (schema_kind(section->name) == fixed_kinds[k])
            return true;
    }
    return false;
}

/* The checksums of a pool's waveforms, and of its nodes so far. */
struct sums {
    const struct expr_pool *pool;
    double *of_waveform, *of_node;
    int count;
};

static uint32_t sum_waveform(const struct waveform *waveform)
{
    uint32_t sum = checksum_numbers(0, &waveform->period, 1);
    for (const struct sample *row = waveform->rows; row < waveform->rows + waveform->count; row++)
        sum = checksum_numbers(sum, (const double[]){row->time, row->value}, 2);
    return sum;
}

static double sum_formula(struct sums *sums, expr formula)
{
    while (sums->count <= formula->id) {
        const expr node = sums->pool->nodes[sums->count];
        double parts[] = {0, 0, 0, node->operation, node->value, node->family, node->index};
        for (int k = 0; k < COUNT(node->operand); k++) {
            const expr operand = node->operand[k];
            if (operand != NULL)
                parts[k] = k == 1 && waveform_is_call(node) ? sums->of_waveform[(int)operand->value]
                                                            : sums->of_node[operand->id];
        }
        *APPEND(double, sums->of_node, sums->count) = checksum_numbers(0, parts, COUNT(parts));
    }
    return sums->of_node[formula->id];
}

/* What does not read as formulas is a name. */
static uint32_t sum_value(const struct reading *reading, struct sums *sums, const char *text)
{
    struct list list = {0};
    ibcl_status status = parameters_parse(reading->parameters, text, &list);
    const bool named = status != IBCL_OK;
    status_destroy(status);
    if (named)
        return checksum_text(0, text_lower(text_format(reading->arena, "%s", text)));
    uint32_t sum = 0;
    for (int k = 0; k < list.count && k < COUNT(list.item); k++)
        sum = checksum_numbers(sum, (const double[]){sum_formula(sums, list.item[k])}, 1);
    return sum;
}

static uint32_t sum_definitions(const struct document *document, const struct sums *sums)
{
    uint32_t sum = checksum_numbers(0, sums->of_waveform, (size_t)sums->pool->waveform_count);
    const struct section *section = document_find(document, parameters_kind.name);
    for (const struct entry *entry = section != NULL ? section->entries : NULL; entry != NULL;
         entry = entry->next)
        sum = checksum_text(checksum_text(checksum_text(sum, entry->key), "="), entry->text);
    return sum;
}

static void add_line(struct text *lines, const char *name, uint32_t sum, const char *text)
{
    text_add(lines, "%s\t%08lx\t", name, (unsigned long)sum);
    for (; *text != '\0'; text++)
        text_add_bytes(lines, *text == '\t' || *text == '\n' ? " " : text, 1);
    text_add(lines, "\n");
}

const char *fingerprint_take(const struct reading *reading, const struct document *document)
{
    const struct expr_pool *pool = reading->file->pool;
    struct sums sums = {pool, .of_waveform = ALLOCATE(double, pool->waveform_count),
                        .of_node = ALLOCATE(double, 1)};
    for (int k = 0; k < pool->waveform_count; k++)
        sums.of_waveform[k] = sum_waveform(&pool->waveforms[k]);
    struct text lines = {0};
    add_line(&lines, parameters_kind.name, sum_definitions(document, &sums), "");
    for (const struct section *section = document->sections; section; section = section->next) {
        for (const struct entry *entry = section->entries; entry != NULL; entry = entry->next) {
            const char *name = text_format(reading->arena, "%s.%s", section->name, entry->key);
            if (is_fixed(section, name))
                add_line(&lines, name, sum_value(reading, &sums, entry->text), entry->text);
        }
    }
    free(sums.of_waveform);
    free(sums.of_node);
    return arena_adopt(reading->arena, lines.data);
}

struct line {
    const char *name, *sum, *text;
    struct line *next;
};

struct lines {
    struct line *first;
    struct index *index;
};

static const char *take_field(struct arena *arena, const char **at)
{
    const size_t length = strcspn(*at, "\t\n");
    const char *field = text_trimmed(arena, *at, length);
    *at += length + ((*at)[length] != '\0');
    return field;
}

static struct lines split_lines(struct arena *arena, const char *at)
{
    struct lines lines = {0};
    struct line **end = &lines.first;
    do {
        struct line *line = *end = ARENA_TAKE(arena, struct line, 1);
        line->name = take_field(arena, &at);
        line->sum = take_field(arena, &at);
        line->text = take_field(arena, &at);
        index_set(arena, &lines.index, line->name, line);
        end = &line->next;
    } while (*at != '\0');
    return lines;
}

/* A key's own name may hold a dot too. NULL if the case does not have it. */
static const struct entry *find_entry(struct arena *arena, const struct document *document,
                                      const char *name)
{
    for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.')) {
        const struct section *section =
            document_find(document, text_trimmed(arena, name, (size_t)(dot - name)));
        if (section != NULL && section_find(section, dot + 1) != NULL)
            return section_find(section, dot + 1);
    }
    return NULL;
}

static ibcl_status refuse(struct origin origin, const char *name, const char *was, const char *now)
{
    ibcl_status error = fail_at(origin, "cannot resume, as %s has changed\n", name);
    if (strcmp(was, now) == 0)
        error = status_append(error, "  A parameter or a table differs in: %.200s\n", now);
    else
        error = status_append(error, "  was: %.200s\n  now: %.200s\n", was, now);
    return status_append(error,
                         "  Undo the change: case.ini in the results folder is the case as it "
                         "was run. Or start afresh, without --resume.");
}

/* Another release may sum a value differently, so the same words with the same definitions count
 * as the same value. A default that the earlier case lacks belongs to a key that is newer. */
static ibcl_status compare(struct arena *arena, const struct case_file *input, struct lines was,
                           struct lines now)
{
    const bool same_definitions = strcmp(was.first->sum, now.first->sum) == 0;
    for (const struct line *line = now.first->next; line != NULL; line = line->next) {
        const struct line *old = index_find(was.index, line->name);
        const struct entry *entry = find_entry(arena, input->document, line->name);
        if (entry == NULL || (old == NULL && entry->implied))
            continue;
        if (old == NULL || (strcmp(old->sum, line->sum) != 0 &&
                            !(same_definitions && strcmp(old->text, line->text) == 0)))
            return refuse(entry->origin, line->name, old != NULL ? old->text : "not given",
                          line->text);
    }
    for (const struct line *old = was.first->next; old != NULL; old = old->next) {
        if (find_entry(arena, input->document, old->name) == NULL)
            return refuse((struct origin){input->path, 0}, old->name, old->text, "not given");
    }
    return IBCL_OK;
}

ibcl_status fingerprint_check(const struct case_file *input, const char *earlier)
{
    struct arena scratch = {0};
    ibcl_status status = compare(&scratch, input, split_lines(&scratch, earlier),
                                 split_lines(&scratch, input->fingerprint));
    arena_destroy(&scratch);
    return status;
}
