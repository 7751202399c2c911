#include "case/keys.h"

#include "base/spelling.h"
#include "case/values.h"
#include "plugin/descriptor.h"

#include <stdlib.h>
#include <string.h>

/* A key, with the place for its value. */
struct slot {
    struct key key;
    void *target;
};

/* A section and all the keys that it could have. */
struct form {
    struct reading *reading;
    struct section *section;
    const struct variant *variant;
    struct slot *slots;
    int count;
};

struct addition addition_create(struct reading *reading, const struct entry *chosen_by,
                                const ibcl_plugin *plugin)
{
    return (struct addition){chosen_by, plugin,
                             ARENA_TAKE(reading->arena, expr, plugin_parameter_count(plugin))};
}

const double *addition_numbers(struct reading *reading, const struct addition *addition)
{
    const int count = addition->plugin != NULL ? plugin_parameter_count(addition->plugin) : 0;
    double *numbers = ARENA_TAKE(reading->arena, double, count);
    for (int k = 0; k < count; k++)
        numbers[k] = addition->values[k]->value;
    return numbers;
}

static bool matches(const struct key *key, const char *name)
{
    const size_t stem = strcspn(key->name, ".");
    if (key->name[stem] == '\0')
        return strcmp(key->name, name) == 0;
    return strncmp(key->name, name, stem + 1) == 0 && name[stem + 1] != '\0';
}

static struct slot *slot_of(const struct form *form, const char *name)
{
    for (int k = 0; k < form->count; k++) {
        if (matches(&form->slots[k].key, name))
            return &form->slots[k];
    }
    return NULL;
}

static bool applies(const struct form *form, const struct key *key)
{
    return key->variants == 0 || form->variant->chosen_by == NULL ||
           (key->variants & VARIANT(form->variant->number)) != 0;
}

static bool lists(const char *names, const char *name)
{
    for (const char *at = names; at != NULL && *at != '\0'; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        if (length == strlen(name) && strncmp(at, name, length) == 0)
            return true;
        at += length;
    }
    return false;
}

/* An entry that cannot stand beside the key, or NULL. */
static const struct entry *rival_of(const struct form *form, const struct key *key)
{
    for (int k = 0; k < form->count; k++) {
        const struct key *other = &form->slots[k].key;
        const struct entry *entry = section_find(form->section, other->name);
        if (entry != NULL &&
            (lists(key->excludes, other->name) || lists(other->excludes, key->name)))
            return entry;
    }
    return NULL;
}

/* Of two keys that exclude each other, a later --set wins. */
static ibcl_status settle_rivals(const struct form *form, const struct key *key)
{
    for (;;) {
        const struct entry *entry = section_find(form->section, key->name);
        const struct entry *rival = entry != NULL ? rival_of(form, key) : NULL;
        if (rival == NULL)
            return IBCL_OK;
        if (entry->option == rival->option)
            return fail_at(entry->origin.line > rival->origin.line ? entry->origin : rival->origin,
                           "[%s] has both %s and %s\n  Keep one of them.", form->section->name,
                           entry->key, rival->key);
        section_remove(form->reading->arena, form->section,
                       entry->option < rival->option ? entry : rival);
    }
}

static ibcl_status unknown(const struct form *form, const struct entry *entry)
{
    struct spelling spelling = {.wanted = entry->key};
    for (int k = 0; k < form->count; k++) {
        if (applies(form, &form->slots[k].key))
            spelling_offer(&spelling, form->slots[k].key.name);
    }
    return spelling_advise(&spelling, fail_at(entry->origin, "unknown key \"%s\" in [%s]",
                                              entry->key, form->section->name));
}

static ibcl_status leave_out(const struct form *form, const struct entry *entry,
                             const struct entry *chooser)
{
    log_warn(form->reading->log, entry->origin, "%s is left out, as it is not for %s = %s",
             entry->key, chooser->key, chooser->text);
    section_remove(form->reading->arena, form->section, entry);
    return IBCL_OK;
}

/* A --set that changes the variant, or a plugin, leaves the keys of the old one behind. */
static ibcl_status check_known(const struct form *form, const struct entry *entry)
{
    const struct slot *slot = slot_of(form, entry->key);
    if (slot != NULL && applies(form, &slot->key))
        return IBCL_OK;
    for (int k = 0; k < form->variant->addition_count && slot == NULL; k++) {
        const struct entry *chooser = form->variant->additions[k].chosen_by;
        if (chooser != NULL && chooser->replaces && entry->option == 0)
            return leave_out(form, entry, chooser);
    }
    const struct entry *chooser = form->variant->chosen_by;
    if (chooser == NULL || (slot == NULL && form->slots[0].key.kind == 0))
        return unknown(form, entry);
    if (chooser->option > 0 && entry->option == 0)
        return leave_out(form, entry, chooser);
    if (slot == NULL)
        return unknown(form, entry);
    return fail_at(entry->origin, "%s does not go with %s = %s\n  Remove it, or change the %s.",
                   entry->key, chooser->key, chooser->text, chooser->key);
}

static ibcl_status missing(const struct section *section, const struct key *key)
{
    ibcl_status error =
        section->implied
            ? fail_at(section->origin, "the case has no [%s] section\n  Add one, with %s = ...",
                      section->name, key->name)
            : fail_at(section->origin, "[%s] needs the key \"%s\"\n  Add %s = ...", section->name,
                      key->name, key->name);
    error = status_append(error, " (%s)", key->help);
    for (const struct word *word = key->words; word != NULL && word->name != NULL; word++)
        error = status_append(error, "%s%s", word == key->words ? "\n  Choose from: " : ", ",
                              word->name);
    return error;
}

static const char *fallback_of(const struct reading *reading, const struct key *key)
{
    const char *comma = strrchr(key->fallback, ',');
    if (!key->type->per_axis || comma == NULL || reading->file->grid.dimension == 3)
        return key->fallback;
    return text_trimmed(reading->arena, key->fallback, (size_t)(comma - key->fallback));
}

static ibcl_status read_slot(const struct form *form, const struct slot *slot)
{
    const struct key *key = &slot->key;
    struct reading *reading = form->reading;
    if (section_find(form->section, key->name) == NULL && rival_of(form, key) == NULL) {
        if (key->required)
            return missing(form->section, key);
        if (key->fallback != NULL)
            section_imply(reading->arena, form->section, key->name, fallback_of(reading, key));
    }
    for (struct entry *entry = form->section->entries; entry != NULL; entry = entry->next) {
        if (matches(key, entry->key))
            TRY(status_locate(key->type->read(reading, key, entry, slot->target), entry->origin));
    }
    return IBCL_OK;
}

static ibcl_status add_parameter(struct form *form, const struct addition *from, int index,
                                 unsigned uses)
{
    const ibcl_parameter *parameter = &from->plugin->parameters[index];
    /* It may take a name that only other variants use. */
    struct slot *slot = slot_of(form, parameter->name);
    if (slot != NULL && applies(form, &slot->key))
        return fail_at(from->chosen_by->origin,
                       "the plugin \"%s\" has a parameter \"%s\", which is a key of ibcl's own\n"
                       "  Rename that parameter in the plugin.",
                       from->plugin->name, parameter->name);
    const bool strained = (parameter->flags & IBCL_USES_STRAIN) != 0;
    const struct key key = {
        .name = parameter->name,
        .type = &formula_type,
        .fallback = parameter->fallback,
        .required = parameter->fallback == NULL,
        .range = parameter->range,
        .uses = uses | (strained && uses != 0 ? USES(FAMILY_STRAIN) : 0),
        .unit = parameter->unit,
        .help = parameter->help,
    };
    slot = slot != NULL ? slot : APPEND(struct slot, form->slots, form->count);
    *slot = (struct slot){key, (void *)&from->values[index]};
    return IBCL_OK;
}

static ibcl_status add_parameters(struct form *form, const struct addition *from, unsigned uses)
{
    for (int k = 0; from->plugin != NULL && k < plugin_parameter_count(from->plugin); k++)
        TRY(add_parameter(form, from, k, uses));
    return IBCL_OK;
}

static ibcl_status lay_out(struct form *form, const struct key keys[], void *object)
{
    for (const struct key *key = keys; key->name != NULL; key++)
        *APPEND(struct slot, form->slots, form->count) =
            (struct slot){*key, (char *)object + key->offset};
    const struct variant *variant = form->variant;
    TRY(add_parameters(form,
                       &(struct addition){variant->chosen_by, variant->plugin, variant->values},
                       variant->uses));
    for (int k = 0; k < variant->addition_count; k++)
        TRY(add_parameters(form, &variant->additions[k], 0));
    for (int k = 0; k < form->count; k++)
        TRY(settle_rivals(form, &form->slots[k].key));
    return IBCL_OK;
}

/* Where the selector is absent, a key that looks like it is the likelier fault. */
static ibcl_status read_selector(const struct form *form)
{
    const struct slot *selector = &form->slots[0];
    const bool absent = section_find(form->section, selector->key.name) == NULL &&
                        rival_of(form, &selector->key) == NULL;
    for (const struct entry *entry = form->section->entries; absent && entry; entry = entry->next) {
        if (slot_of(form, entry->key) != NULL)
            continue;
        if (selector->key.kind == 0 || selector->key.excludes != NULL ||
            spelling_distance(entry->key, selector->key.name) == 1)
            return unknown(form, entry);
    }
    return read_slot(form, selector);
}

static ibcl_status read_all(const struct form *form)
{
    for (const struct entry *entry = form->section->entries; entry != NULL; entry = entry->next)
        TRY(check_known(form, entry));
    for (int k = 0; k < form->count; k++) {
        if (applies(form, &form->slots[k].key))
            TRY(read_slot(form, &form->slots[k]));
    }
    return IBCL_OK;
}

static ibcl_status with_form(struct form form, const struct key keys[], void *object,
                             ibcl_status (*read)(const struct form *form))
{
    ibcl_status status = lay_out(&form, keys, object);
    if (status == IBCL_OK)
        status = read(&form);
    free(form.slots);
    return status;
}

static const struct variant any_variant = {0};

ibcl_status keys_read_selector(struct reading *reading, struct section *section,
                               const struct key keys[], void *object)
{
    return with_form((struct form){reading, section, &any_variant, NULL, 0}, keys, object,
                     read_selector);
}

ibcl_status keys_read(struct reading *reading, struct section *section, const struct key keys[],
                      const struct variant *variant, void *object)
{
    return with_form((struct form){reading, section, variant ? variant : &any_variant, NULL, 0},
                     keys, object, read_all);
}
