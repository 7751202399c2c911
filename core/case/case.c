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

static ibcl_status read_sections(struct reading *reading, const struct document *document,
                                 struct text *as_run)
{
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++) {
        for (struct section *section = document->sections; section; section = section->next) {
            if (schema_kind(section->name) != *kind)
                continue;
            reading->map_dimension = 0;
            if (reading->file->vacuum && vacuum_lacks(*kind))
                TRY(vacuum_read(reading, document, section));
            else
                TRY(doubt_name((*kind)->read(reading, section), document, section));
            write_section(as_run, section);
        }
    }
    return parameters_finish(reading->parameters, reading->log);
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

    struct reading reading = {file, &file->arena, parameters_create(file), registry, log, 0, NULL};
    struct text as_run = {0};
    text_add(&as_run, "; The case as run, with its defaults and overrides written out.\n");
    ibcl_status status = read_sections(&reading, document, &as_run);
    file->as_run = arena_adopt(&file->arena, as_run.data);
    if (status == IBCL_OK)
        file->fingerprint = fingerprint_take(&reading, document);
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
    free(self->expectations);
    free((void *)self->columns);
    expr_pool_destroy(self->pool);
    arena_destroy(&self->arena);
    free(self);
}
