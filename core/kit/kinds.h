/* What the kit knows of each kind of plugin. A kind's template is templates/KIND.c. */
#ifndef KIT_KINDS_H
#define KIT_KINDS_H

#include "kit/trial.h"

struct kit_kind {
    ibcl_kind kind;
    ibcl_status (*check)(struct trial *trial);
    bool takes_settings, takes_sample;
    const char *usage, *section; /* the line that picks the plugin, up to its name, and where */
};

/* By the registry's name for it. */
ibcl_status kit_find_kind(const char *name, const struct kit_kind **kind);

ibcl_status check_material_plugin(struct trial *trial);
ibcl_status check_delta_plugin(struct trial *trial);
ibcl_status check_integrator_plugin(struct trial *trial);
ibcl_status check_solver_plugin(struct trial *trial);
ibcl_status check_reader_plugin(struct trial *trial);
ibcl_status check_circuit_plugin(struct trial *trial);
ibcl_status check_split_plugin(struct trial *trial);
ibcl_status check_inertia_plugin(struct trial *trial);
ibcl_status check_shape_plugin(struct trial *trial);

#endif
