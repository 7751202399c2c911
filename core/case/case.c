#include "case/case.h"

#include "base/spelling.h"
#include "case/fingerprint.h"
#include "case/ini.h"
#include "case/scan.h"
#include "case/schema.h"
#include "case/settings.h"
#include "case/vacuum.h"

#include <stdlib.h>
#include <string.h>

static const char *const common_columns[COLUMN_FIRST_MONITOR] = {
    [COLUMN_TIME] = "time",
    [COLUMN_DT] = "dt",
    [COLUMN_KINETIC_ENERGY] = "kinetic_energy",
    [COLUMN_MAX_SPEED] = "max_speed",
    [COLUMN_MAX_DIVERGENCE] = "max_divergence",
};

static void write_section(struct text *text, const struct section *section)
{
    if (section->entries != NULL)
        text_add(text, "\n[%s]\n", section->name);
    for (const struct entry *entry = section->entries; entry != NULL; entry = entry->next) {
        text_add(text, "%s = ", entry->key);
        scan_write_value(text, entry->text);
        text_add(text, "%s\n", entry->implied ? "  ; default" : entry->option ? "  ; --set" : "");
    }
}

/* A section that only --set names may be a misspelling of one in the file. */
static ibcl_status doubt_name(ibcl_status status, const struct document *document,
                              const struct section *section)
{
    if (status == IBCL_OK || section->origin.line > 0 || section_label(section) == NULL ||
        (schema_kind(section->name)->labels != NULL && strchr(section_label(section), '.') == NULL))
        return status;
    struct spelling spelling = {.wanted = section->name};
    for (const struct section *other = document->sections; other != NULL; other = other->next) {
        if (other->origin.line > 0 && schema_kind(other->name) == schema_kind(section->name))
            spelling_offer(&spelling, other->name);
    }
    return spelling_advise(&spelling,
                           status_append(status, "\n  The file has no [%s].", section->name));
}

static ibcl_status read_sections(struct reading *reading, const struct section_kind *const kinds[])
{
    const struct document *document = reading->file->document;
    for (const struct section_kind *const *kind = kinds; *kind != NULL; kind++) {
        for (struct section *section = document->sections; section; section = section->next) {
            if (schema_kind(section->name) != *kind)
                continue;
            reading->map_dimension = 0;
            if (reading->file->vacuum && vacuum_lacks(*kind))
                TRY(vacuum_read(reading, document, section));
            else
                TRY(doubt_name((*kind)->read(reading, section), document, section));
        }
    }
    return pictures_complete(reading);
}

static const char *write_case(struct case_file *file)
{
    struct text text = {0};
    text_add(&text, "; The case as run, with its defaults and overrides written out.\n");
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++) {
        for (struct section *section = file->document->sections; section; section = section->next) {
            if (schema_kind(section->name) == *kind)
                write_section(&text, section);
        }
    }
    return arena_adopt(&file->arena, text.data);
}

static ibcl_status load(const char *path, const char *text, const char *const *settings,
                        struct log *log, struct case_file **read)
{
    struct case_file *file = ALLOCATE(struct case_file, 1);
    *read = file;
    file->pool = expr_pool_create();
    file->path = text_format(&file->arena, "%s", path);
    for (int k = 0; k < COUNT(common_columns); k++)
        *APPEND(const char *, file->columns, file->column_count) = common_columns[k];

    struct document *document = ARENA_TAKE(&file->arena, struct document, 1);
    *document = (struct document){.arena = &file->arena, .path = file->path};
    file->document = document;
    TRY(ini_load(document, text, log));
    TRY(settings_apply(settings, document, log));
    TRY(schema_complete(document));
    file->vacuum = vacuum_is_meant(document);
    return IBCL_OK;
}

static ibcl_status read_whole(struct reading *reading)
{
    struct case_file *file = reading->file;
    TRY(read_sections(reading, section_kinds));
    TRY(parameters_finish(reading->parameters, reading->log));
    file->as_run = write_case(file);
    file->fingerprint = fingerprint_take(reading, file->document);
    return IBCL_OK;
}

ibcl_status case_read(const char *path, const char *const *settings,
                      const struct registry *registry, struct log *log, struct case_file **read)
{
    return case_read_text(path, NULL, settings, registry, log, read);
}

ibcl_status case_read_text(const char *path, const char *text, const char *const *settings,
                           const struct registry *registry, struct log *log,
                           struct case_file **read)
{
    TRY(load(path, text, settings, log, read));
    struct case_file *file = *read;
    struct reading reading = {file, &file->arena, parameters_create(file), registry, log, 0, NULL};
    ibcl_status status = read_whole(&reading);
    parameters_destroy(reading.parameters);
    return status;
}

ibcl_status case_read_outline(const char *path, const char *const *settings, struct log *log,
                              struct case_file **read)
{
    static const struct section_kind *const kinds[] = {&parameters_kind, &case_kind, &grid_kind,
                                                       &picture_kind, NULL};
    TRY(load(path, NULL, settings, log, read));
    struct case_file *file = *read;
    struct reading reading = {file, &file->arena, parameters_create(file), NULL, log, 0, NULL};
    ibcl_status status = read_sections(&reading, kinds);
    parameters_destroy(reading.parameters);
    return status;
}

void case_destroy(struct case_file *self)
{
    if (self == NULL)
        return;
    for (int k = 0; k < self->body_count; k++)
        free((void *)self->bodies[k].regions);
    for (int face = 0; face < COUNT(self->boundaries); face++)
        free((void *)self->boundaries[face].patches);
    free(self->materials);
    free(self->bodies);
    free(self->tethers);
    free(self->loads);
    free(self->monitors);
    free(self->pictures);
    free(self->expectations);
    free((void *)self->columns);
    expr_pool_destroy(self->pool);
    arena_destroy(&self->arena);
    free(self);
}
