/* Text as editors and spreadsheets save it. */
#ifndef CASE_ENCODING_H
#define CASE_ENCODING_H

#include "base/text.h"

/* From UTF-8, UTF-16 with its byte order mark, or the Latin letters of Windows-1252, to UTF-8
 * without a mark. Typographic minus signs and no-break spaces become the plain ones. */
void encoding_decode(const struct text *saved, struct text *plain);

#endif
