/* What all fuzz targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "base/text.h"

#include <stdint.h>

/* Each target defines this. libFuzzer calls it with one input after another. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Writes a file in a folder that is removed at exit. The path lasts until the next call. */
const char *fuzz_file(const char *name, const uint8_t *data, size_t size);

/* Reports a finding unless the fact holds. */
void fuzz_require(bool holds, const char *fact);

/* Whether the status is IBCL_OK. Any error but bad input is a finding. Destroys the status. */
bool fuzz_accepted(ibcl_status status);

#endif
