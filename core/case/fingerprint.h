/* What a case says about its physics, in a form that tells whether another says the same.
 *
 * It has a line for each key that may not change when a run is resumed: the key's name, a checksum
 * of its value, and its text, parted by tabs. A first line stands for all parameters and tables. */
#ifndef CASE_FINGERPRINT_H
#define CASE_FINGERPRINT_H

#include "case/case.h"

struct reading;

/* Once the whole case has been read. It belongs to the case's arena. */
const char *fingerprint_take(const struct reading *reading, const struct document *document);

/* Bad input, which names the first key that differs, unless the case has this fingerprint. */
ibcl_status fingerprint_check(const struct case_file *input, const char *earlier);

#endif
