#include "device/readout.h"

#include "team/collective.h"

#include <stdlib.h>
#include <string.h>

#include "kernels/device/readout.inc"

enum { GPU_FOLDERS = 1024 };

struct picks {
    int count, first;
    int index[READOUT_MAX_PICKS];
};

ibcl_status readout_create(ibcl_device *device, struct readout *readout)
{
    const ibcl_tuning *tuning = device_tuning(device);
    *readout = (struct readout){device_team(device), .items = tuning->gpu ? GPU_FOLDERS : 1,
                                .lanes = tuning->lanes};
    char sizes[64];
    snprintf(sizes, sizeof sizes, "#define MAX_PICKS %d", READOUT_MAX_PICKS);
    ibcl_program *program = NULL;
    TRY(device_compile(device, SOURCES(sizes, readout_cl), &program));
    TRY(device_kernel(program, "fold", &readout->fold));
    TRY(device_kernel(program, "pick", &readout->pick));
    const int room = READOUT_MAX_ROWS * readout->items * readout->lanes + READOUT_MAX_PICKS;
    return device_reals(device, (size_t)room, NULL, &readout->results);
}

ibcl_status tally_create(ibcl_device *device, int length, int sums, int maxima, struct tally *tally)
{
    *tally = (struct tally){.length = length, .sums = sums, .maxima = maxima};
    return device_reals(device, (size_t)length * (size_t)(sums + maxima), NULL, &tally->parts);
}

ibcl_status readout_fold(const struct readout *readout, const struct tally *tally, double results[])
{
    const int rows = tally->sums + tally->maxima;
    const int width = readout->items * readout->lanes;
    TRY(LAUNCH(readout->fold, ITEMS(readout->items, rows), IBCL_BUFFER(tally->parts),
               IBCL_INT(tally->length), IBCL_INT(tally->sums), IBCL_BUFFER(readout->results)));
    double *folded = ALLOCATE(double, rows *width);
    ibcl_status status = device_read(readout->results, 0, (size_t)rows * (size_t)width, folded);
    for (int row = 0; row < rows; row++) {
        results[row] = row < tally->sums ? 0 : -INFINITY;
        for (int k = 0; k < width; k++) {
            const double part = folded[row * width + k];
            results[row] = row < tally->sums ? results[row] + part : fmax(results[row], part);
        }
    }
    free(folded);
    return status;
}

ibcl_status readout_total(const struct readout *readout, const struct tally *tally,
                          double results[])
{
    TRY(readout_fold(readout, tally, results));
    return team_combine(readout->team, results, (size_t)tally->sums, (size_t)tally->maxima);
}

ibcl_status readout_pick(struct readout *readout, ibcl_buffer *buffer, const int index[], int count)
{
    struct picks picks = {.count = count, .first = readout->picked};
    memcpy(picks.index, index, (size_t)count * sizeof *index);
    readout->picked += count;
    return LAUNCH(readout->pick, ITEMS(1), IBCL_BUFFER(buffer), IBCL_INTS(&picks),
                  IBCL_BUFFER(readout->results));
}

ibcl_status readout_picked(struct readout *readout, double values[])
{
    const int count = readout->picked;
    readout->picked = 0;
    return device_read(readout->results, 0, (size_t)count, values);
}
