/* A table is refused, or else it has finite rows at increasing times. */
#include "fuzz.h"

#include "case/csv.h"

#include <math.h>
#include <stdlib.h>

static void check_rows(const struct waveform *waveform)
{
    fuzz_require(waveform->count > 0, "a table has a row");
    for (int k = 0; k < waveform->count; k++) {
        const struct sample *row = &waveform->rows[k];
        fuzz_require(isfinite(row->time) && isfinite(row->value), "a row is finite");
        fuzz_require(k == 0 || row[-1].time < row->time, "the times increase");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file("table.csv", data, size);
    const struct csv_request requests[] = {
        {path, "2", NULL, 0}, {path, "p", NULL, '.'}, {path, "3", "2", ','}};
    for (int k = 0; k < COUNT(requests); k++) {
        struct waveform waveform = {0};
        if (fuzz_accepted(csv_read(requests[k], &waveform)))
            check_rows(&waveform);
        free(waveform.rows);
    }
    return 0;
}
