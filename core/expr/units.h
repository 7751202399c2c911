/* Units, as they are written between brackets: mmHg*s/ml. */
#ifndef EXPR_UNITS_H
#define EXPR_UNITS_H

#include "expr/dimension.h"

/* x of this unit are x * times / over of the system's. Dividing keeps 3 mm at exactly 0.3 cm. */
struct unit {
    double times, over;
    struct dimension dimension;
};

ibcl_status unit_parse(const char *text, size_t length, enum unit_system system, struct unit *unit);

/* Whether the text begins with the symbol of a unit. */
bool unit_leads(const char *text);

#endif
