#include "plugin/registry.h"

#include "base/file.h"
#include "base/spelling.h"
#include "plugin/descriptor.h"
#include "plugin/folders.h"

#include <dirent.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const char suffix[] = ".so";

struct module {
    const char *path, *stem;
    dev_t device;
    ino_t inode;
    void *handle;
    const ibcl_plugin *plugin; /* NULL if not even its kind and name are known */
    const char *fault;         /* NULL if it can be used */
};

struct registry {
    struct arena arena;
    const char **folders;
    struct module *modules;
    struct registry_entry *entries;
    int module_count, entry_count;
};

static bool is_called(const ibcl_plugin *plugin, const char *name)
{
    return name != NULL && (text_same(plugin->name, name) ||
                            (plugin->alias != NULL && text_same(plugin->alias, name)));
}

static ibcl_status check_unique(const struct registry *registry, const struct module *module)
{
    const ibcl_plugin *plugin = module->plugin;
    for (const struct module *other = registry->modules; other < module; other++) {
        if (other->fault != NULL || other->plugin->kind != plugin->kind)
            continue;
        const char *name = is_called(other->plugin, plugin->name) ? plugin->name : plugin->alias;
        if (is_called(other->plugin, name))
            return fail(IBCL_BAD_INPUT,
                        "it repeats the name \"%s\" of %s\n"
                        "  Rename one of the two, or take its folder out of IBCL_PLUGIN_PATH.",
                        name, other->path);
    }
    return IBCL_OK;
}

static ibcl_status load(struct registry *registry, struct module *module)
{
    module->handle = dlopen(module->path, RTLD_NOW | RTLD_LOCAL);
    if (module->handle == NULL)
        return fail(IBCL_BAD_INPUT,
                    "it cannot be loaded\n  %s\n  Build it again on this machine, or remove it.",
                    dlerror());
    const ibcl_plugin *exported = dlsym(module->handle, "ibcl_descriptor");
    if (exported == NULL)
        return fail(IBCL_BAD_INPUT, "it is not an ibcl plugin, as it exports no ibcl_descriptor\n"
                                    "  Define that with IBCL_EXPORT, or move the file away.");
    TRY(descriptor_read(&registry->arena, exported, &module->plugin));
    return check_unique(registry, module);
}

static const struct module *find_module(const struct registry *registry, const struct stat *facts)
{
    for (int k = 0; k < registry->module_count; k++) {
        const struct module *module = &registry->modules[k];
        if (module->device == facts->st_dev && module->inode == facts->st_ino)
            return module;
    }
    return NULL;
}

static size_t stem_length(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL ? (size_t)(dot - name) : strlen(name);
}

static void add_file(struct registry *registry, const char *path, struct log *log)
{
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) || find_module(registry, &facts) != NULL)
        return;
    const char *name = path_name(path);
    struct module *module = APPEND(struct module, registry->modules, registry->module_count);
    *module = (struct module){
        .path = path,
        .stem = text_trimmed(&registry->arena, name, stem_length(name)),
        .device = facts.st_dev,
        .inode = facts.st_ino,
    };
    ibcl_status status = load(registry, module);
    if (status == IBCL_OK)
        return;
    module->fault = text_format(&registry->arena, "%s", status->message);
    if (log != NULL)
        log_warn(log, (struct origin){path, 0}, "this file is left out: %s", module->fault);
    status_destroy(status);
}

static int has_suffix(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return dot != NULL && entry->d_name[0] != '.' && strcmp(dot, suffix) == 0;
}

static void add_folder(struct registry *registry, const char *folder, struct log *log)
{
    struct dirent **files = NULL;
    const int count = scandir(folder, &files, has_suffix, alphasort);
    for (int k = 0; k < count; k++) {
        add_file(registry, text_format(&registry->arena, "%s/%s", folder, files[k]->d_name), log);
        free(files[k]);
    }
    free((void *)files);
}

static int by_kind_and_name(const void *first, const void *second)
{
    const ibcl_plugin *a = ((const struct registry_entry *)first)->plugin;
    const ibcl_plugin *b = ((const struct registry_entry *)second)->plugin;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : strcmp(a->name, b->name);
}

static void list_entries(struct registry *registry)
{
    registry->entry_count = 0;
    registry->entries = ARENA_TAKE(&registry->arena, struct registry_entry, registry->module_count);
    for (int k = 0; k < registry->module_count; k++) {
        const struct module *module = &registry->modules[k];
        if (module->fault == NULL)
            registry->entries[registry->entry_count++] =
                (struct registry_entry){module->plugin, module->path};
    }
    qsort(registry->entries, (size_t)registry->entry_count, sizeof *registry->entries,
          by_kind_and_name);
}

struct registry *registry_open(struct log *log)
{
    struct registry *registry = ALLOCATE(struct registry, 1);
    registry->folders = plugin_folders(&registry->arena);
    for (const char **folder = registry->folders; *folder != NULL; folder++)
        add_folder(registry, *folder, log);
    list_entries(registry);
    return registry;
}

ibcl_status registry_add(struct registry *registry, const char *path, struct registry_entry *entry)
{
    const char *absolute = path_absolute(&registry->arena, path);
    struct stat facts;
    const struct module *module = NULL;
    if (absolute != NULL && stat(absolute, &facts) == 0) {
        add_file(registry, absolute, NULL);
        list_entries(registry);
        module = find_module(registry, &facts);
    }
    if (module == NULL)
        return fail_at((struct origin){path, 0},
                       "there is no such file\n  Name the .so that `make` has built.");
    if (module->fault != NULL)
        return fail_at((struct origin){path, 0}, "cannot use this file: %s", module->fault);
    *entry = (struct registry_entry){module->plugin, module->path};
    return IBCL_OK;
}

void registry_destroy(struct registry *registry)
{
    if (registry == NULL)
        return;
    for (int k = 0; k < registry->module_count; k++) {
        if (registry->modules[k].handle != NULL)
            dlclose(registry->modules[k].handle);
    }
    free(registry->modules);
    arena_destroy(&registry->arena);
    free(registry);
}

/* A faulty file spoils its name even if a sound plugin has it too: either may be the one meant. */
static ibcl_status check_sound(const struct module *module, ibcl_kind kind, const char *name)
{
    const ibcl_plugin *plugin = module->plugin;
    if (module->fault == NULL || (plugin != NULL && plugin->kind != kind))
        return IBCL_OK;
    if (!text_same(module->stem, name) && (plugin == NULL || !is_called(plugin, name)))
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT, "cannot use the %s \"%s\" from %s: %s", registry_kind_name(kind),
                name, module->path, module->fault);
}

bool registry_knows(const struct registry *registry, const char *name)
{
    for (int k = 0; k < registry->module_count; k++) {
        const struct module *module = &registry->modules[k];
        if (text_same(module->stem, name) ||
            (module->plugin != NULL && is_called(module->plugin, name)))
            return true;
    }
    return false;
}

static ibcl_status check_name(const struct registry *registry, ibcl_kind kind, const char *name)
{
    for (int k = 0; k < registry->module_count; k++)
        TRY(check_sound(&registry->modules[k], kind, name));
    return IBCL_OK;
}

static ibcl_status add_folders_searched(const struct registry *registry, ibcl_status error)
{
    error = status_append(error, "\n  For a plugin of your own, add its folder to "
                                 "IBCL_PLUGIN_PATH. These were searched:");
    for (const char **folder = registry->folders; *folder != NULL; folder++)
        error = status_append(error, "\n    %s", *folder);
    return error;
}

static ibcl_status missing(const struct registry *registry, ibcl_kind kind, const char *name)
{
    ibcl_status error =
        fail(IBCL_BAD_INPUT, "there is no %s plugin \"%s\"", registry_kind_name(kind), name);
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < registry->entry_count; k++) {
        const ibcl_plugin *plugin = registry->entries[k].plugin;
        if (plugin->kind == kind)
            spelling_offer(&spelling, plugin->name);
        else if (is_called(plugin, name))
            error = status_append(error, "\n  That is the name of a plugin of another kind: %s.",
                                  registry_kind_name(plugin->kind));
    }
    return add_folders_searched(registry, spelling_advise(&spelling, error));
}

/* A file that was copied to start a new plugin may still hold the old name. */
static ibcl_status check_stem(const struct registry *registry, const struct module *module,
                              ibcl_kind kind, const char *name)
{
    if (module->fault != NULL || module->plugin->kind != kind || !text_same(module->stem, name))
        return IBCL_OK;
    TRY(check_name(registry, kind, module->plugin->name));
    return fail(IBCL_BAD_INPUT,
                "the plugin in %s is called \"%s\", not \"%s\"\n"
                "  Use that name, or change the one in its source.",
                module->path, module->plugin->name, name);
}

ibcl_status registry_find(const struct registry *registry, ibcl_kind kind, const char *name,
                          const ibcl_plugin **plugin)
{
    TRY(check_name(registry, kind, name));
    for (int k = 0; k < registry->entry_count; k++) {
        const ibcl_plugin *candidate = registry->entries[k].plugin;
        if (candidate->kind == kind && is_called(candidate, name)) {
            *plugin = candidate;
            return IBCL_OK;
        }
    }
    for (int k = 0; k < registry->module_count; k++)
        TRY(check_stem(registry, &registry->modules[k], kind, name));
    return missing(registry, kind, name);
}

ibcl_status registry_check_name(const struct registry *registry, const char *name)
{
    for (int k = 0; k < registry->module_count; k++) {
        const struct module *module = &registry->modules[k];
        if (module->plugin == NULL && text_same(module->stem, name))
            return fail(IBCL_BAD_INPUT, "cannot use the plugin \"%s\" from %s: %s", name,
                        module->path, module->fault);
        if (module->plugin != NULL)
            TRY(check_sound(module, module->plugin->kind, name));
    }
    struct registry_entry entry = {0};
    if (registry_next_called(registry, name, &entry))
        return IBCL_OK;
    for (int k = 0; k < registry->module_count; k++) {
        const struct module *module = &registry->modules[k];
        if (module->plugin != NULL)
            TRY(check_stem(registry, module, module->plugin->kind, name));
    }
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < registry->entry_count; k++)
        spelling_offer(&spelling, registry->entries[k].plugin->name);
    return add_folders_searched(
        registry,
        spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "there is no plugin \"%s\"", name)));
}

bool registry_next_called(const struct registry *registry, const char *name,
                          struct registry_entry *entry)
{
    for (int k = 0; k < registry->entry_count; k++) {
        const ibcl_plugin *plugin = registry->entries[k].plugin;
        if (is_called(plugin, name) &&
            (entry->plugin == NULL || plugin->kind > entry->plugin->kind)) {
            *entry = registry->entries[k];
            return true;
        }
    }
    return false;
}

static bool reads(const ibcl_reader *reader, const char *path)
{
    const size_t path_length = strlen(path);
    for (const char *at = reader->extensions; *at != '\0'; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        if (length <= path_length && strncasecmp(path + path_length - length, at, length) == 0)
            return true;
        at += length;
    }
    return false;
}

ibcl_status registry_find_reader(const struct registry *registry, const char *path,
                                 const ibcl_reader **reader)
{
    for (int k = 0; k < registry->module_count; k++) {
        const struct module *module = &registry->modules[k];
        const ibcl_reader *candidate = (const ibcl_reader *)module->plugin;
        if (module->fault == NULL && module->plugin->kind == IBCL_READER &&
            reads(candidate, path)) {
            *reader = candidate;
            return check_name(registry, IBCL_READER, module->plugin->name);
        }
    }
    ibcl_status error = fail(IBCL_BAD_INPUT,
                             "no reader plugin knows the extension of \"%s\"\n"
                             "  Convert the mesh to one of:",
                             path_name(path));
    for (int k = 0; k < registry->entry_count; k++) {
        const ibcl_plugin *plugin = registry->entries[k].plugin;
        if (plugin->kind == IBCL_READER)
            error = status_append(error, " %s", ((const ibcl_reader *)plugin)->extensions);
    }
    return add_folders_searched(registry, error);
}

const struct registry_entry *registry_entries(const struct registry *registry, int *count)
{
    *count = registry->entry_count;
    return registry->entries;
}
