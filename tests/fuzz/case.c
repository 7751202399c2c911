/* A case is refused at a place, or else its text as run is a sound case too. */
#include "fuzz.h"

#include "case/case.h"
#include "case/csv.h"

/* An input could name any file of the machine, so the linker puts this in place of csv_read. */
ibcl_status read_one_row(struct csv_request request,
                         struct waveform *waveform) __asm__("__wrap_csv_read");

ibcl_status read_one_row(struct csv_request request, struct waveform *waveform)
{
    (void)request;
    *APPEND(struct sample, waveform->rows, waveform->count) = (struct sample){0, 1};
    return IBCL_OK;
}

static void read_again(const struct case_file *first, const struct registry *registry,
                       struct log *log)
{
    struct case_file *again = NULL;
    ibcl_status status = case_read_text(first->path, first->as_run, NULL, registry, log, &again);
    fuzz_require(status == IBCL_OK, status != IBCL_OK ? status->message : "");
    case_destroy(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct registry *registry;
    struct log log = {.quiet = true};
    if (registry == NULL) {
        registry = registry_open(&log);
        fuzz_file("pressures.csv", data, 0);
        fuzz_file("a.msh", data, 0);
        fuzz_file("band.vertex", data, 0);
    }
    struct case_file *file = NULL;
    ibcl_status status = case_read(fuzz_file("case.ini", data, size), NULL, registry, &log, &file);
    fuzz_require(status == IBCL_OK || status->located, "a refusal names its place");
    if (fuzz_accepted(status))
        read_again(file, registry, &log);
    case_destroy(file);
    log_destroy(&log);
    return 0;
}
