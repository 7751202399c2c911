#include "solid/links.h"

#include "base/numbers.h"

#include <stdlib.h>

#include "kernels/solid/links.inc"

static ibcl_status upload_values(const double values[], int padded, struct links *links)
{
    const size_t batch = (size_t)block_batch(links->device);
    const size_t width = (size_t)links->value_count;
    double *table = ALLOCATE(double, width *(size_t)padded);
    for (size_t link = 0; link < (size_t)padded; link++) {
        const double *own =
            values + (size_t)(links->own.first + int_min((int)link, links->own.count - 1)) * width;
        for (size_t k = 0; k < width; k++)
            table[(link / batch * width + k) * batch + link % batch] = own[k];
    }
    ibcl_status status = device_reals(links->device, width * (size_t)padded, table, &links->values);
    free(table);
    return status;
}

ibcl_status links_create(ibcl_device *device, const ibcl_mesh *mesh, const double values[],
                         const char *source, struct links *links)
{
    links->own = team_own_part(device_team(device), links->cells.count);
    const int padded = round_up(links->own.count, block_batch(device));
    links->device = device;
    TRY(block_upload_nodes(device, mesh, links->cells, links->width, &links->nodes));
    TRY(upload_values(values, padded, links));
    TRY(tally_create(device, padded, 1, 0, &links->energies));
    struct text head = {0};
    text_add(&head, "#define DIMENSION %d\n#define NODES %d\n#define VALUES %d", mesh->space,
             links->width, links->value_count);
    ibcl_program *program = NULL;
    ibcl_status status = device_compile(device, SOURCES(head.data, links_cl, source), &program);
    text_destroy(&head);
    TRY(status);
    return device_kernel(program, "pull_links", &links->kernel);
}

ibcl_status links_launch(const struct links *links, const struct nodes *nodes, ibcl_stage stage,
                         int first_share, ibcl_buffer *shares)
{
    return LAUNCH(links->kernel,
                  ITEMS(links->energies.length / device_tuning(links->device)->lanes),
                  IBCL_INT(links->own.count), IBCL_BUFFER(links->nodes), IBCL_BUFFER(links->values),
                  IBCL_INT(nodes->stride), IBCL_BUFFER(nodes->displacement[stage]),
                  IBCL_INT(first_share), IBCL_BUFFER(shares), IBCL_BUFFER(links->energies.parts));
}

ibcl_status links_add_energy(const struct links *links, const struct nodes *nodes,
                             const struct readout *readout, double *energy)
{
    double own = 0;
    TRY(links_launch(links, nodes, IBCL_NOW, 0, NULL));
    TRY(readout_total(readout, &links->energies, &own));
    *energy += own;
    return IBCL_OK;
}
