/* The plugins at hand: those in IBCL_PLUGIN_PATH, then those that came with the program. */
#ifndef PLUGIN_REGISTRY_H
#define PLUGIN_REGISTRY_H

#include "base/log.h"

#include <ibcl/reader.h>

struct registry;

/* A file that cannot be used is a warning here, and an error when it is asked for. */
struct registry *registry_open(struct log *log);
void registry_destroy(struct registry *registry);

/* By name or alias, in any letter case. *plugin begins a whole descriptor of that kind. */
ibcl_status registry_find(const struct registry *registry, ibcl_kind kind, const char *name,
                          const ibcl_plugin **plugin);

/* Whether any file on the path, sound or not, has this name or holds a plugin that has. */
bool registry_knows(const struct registry *registry, const char *name);

/* The first reader on the search path that knows the extension of a mesh file. */
ibcl_status registry_find_reader(const struct registry *registry, const char *path,
                                 const ibcl_reader **reader);

struct registry_entry {
    const ibcl_plugin *plugin;
    const char *path;
};

/* Sorted by kind and then by name. */
const struct registry_entry *registry_entries(const struct registry *registry, int *count);

/* Loads one more file, as if it were last on the search path. */
ibcl_status registry_add(struct registry *registry, const char *path, struct registry_entry *entry);

/* Fails unless a plugin of some kind has this name, and no faulty file may be meant by it. */
ibcl_status registry_check_name(const struct registry *registry, const char *name);

/* Moves *entry, which starts as {0}, on to the plugin of the next kind that has this name. */
bool registry_next_called(const struct registry *registry, const char *name,
                          struct registry_entry *entry);

/* "material", "delta"...; NULL if there is no such kind. */
const char *registry_kind_name(ibcl_kind kind);

int plugin_parameter_count(const ibcl_plugin *plugin);

#endif
