#include "fuzz.h"

#include "base/file.h"

#include <ftw.h>
#include <sanitizer/common_interface_defs.h>
#include <stdlib.h>

static struct text folder, path;

static int remove_entry(const char *entry, const struct stat *facts, int type, struct FTW *walk)
{
    (void)facts, (void)type, (void)walk;
    return remove(entry);
}

static void remove_folder(void)
{
    nftw(folder.data, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *fuzz_file(const char *name, const uint8_t *data, size_t size)
{
    if (folder.data == NULL) {
        text_add(&folder, "%s/ibcl-fuzz-XXXXXX", file_is_folder("/dev/shm") ? "/dev/shm" : "/tmp");
        fuzz_require(mkdtemp(folder.data) != NULL, "a scratch folder can be made");
        atexit(remove_folder);
    }
    path.length = 0;
    text_add(&path, "%s/%s", folder.data, name);
    FILE *file = fopen(path.data, "wb");
    fuzz_require(file != NULL && fwrite(data, 1, size, file) == size && fclose(file) == 0,
                 "the input can be written");
    return path.data;
}

/* The sanitizers' channel stays open when a target's standard error is closed. */
void fuzz_require(bool holds, const char *fact)
{
    if (holds)
        return;
    struct text message = {0};
    text_add(&message, "this should hold: %s", fact);
    __sanitizer_report_error_summary(message.data);
    abort();
}

bool fuzz_accepted(ibcl_status status)
{
    const bool accepted = status == IBCL_OK;
    fuzz_require(accepted || status->failure == IBCL_BAD_INPUT, "a refusal is for bad input");
    status_destroy(status);
    return accepted;
}
