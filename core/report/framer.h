/* Chooses one window and one range of colours for all the scenes of a series. */
#ifndef REPORT_FRAMER_H
#define REPORT_FRAMER_H

#include "report/stage.h"

/* Of a quantity: all of its values, and all but the few that would wash a picture out. */
struct spread {
    double least, most, low, high;
};

struct framer {
    struct spread field, color;
    struct box bodies;
    int scenes;
};

struct framer framer_start(void);
void framer_add(struct framer *self, const struct stage *stage, const struct scene *scene);

/* Its texts belong to the stage. */
struct framing framer_finish(const struct framer *self, struct stage *stage);

#endif
