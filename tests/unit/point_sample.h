/* Point files for a test, all with the stem "b". */
#ifndef TESTS_POINT_SAMPLE_H
#define TESTS_POINT_SAMPLE_H

#include "harness.h"

/* A file is absent if its text is NULL. */
struct point_sample {
    const char *vertex, *spring, *target, *beam, *noninv_beam;
};

/* Returns the path of the .vertex file. */
static inline const char *point_sample_write(struct point_sample sample)
{
    const char *const names[] = {"b.spring", "b.target", "b.beam", "b.nonInv_beam"};
    const char *const texts[] = {sample.spring, sample.target, sample.beam, sample.noninv_beam};
    for (int k = 0; k < COUNT(names); k++) {
        const char *path = harness_file(names[k], texts[k] != NULL ? texts[k] : "");
        if (texts[k] == NULL)
            remove(path);
    }
    return harness_file("b.vertex", sample.vertex);
}

/* Takes the grid's keys, the path and the body's other keys. */
#define POINT_CASE                                                                          \
    "[grid]\n%s\n[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n[body.b]\npoints = " \
    "%s\n%s\n"

/* The cells of the first are 8 by 4, so the force factor is 2 for ib2d and 4 for pyib2d. */
#define PLANE_GRID "lower = -16, -16\nupper = 16, 16\ncells = 4, 8"
#define SPACE_GRID "lower = -16, -16, -16\nupper = 16, 16, 16\ncells = 4, 4, 4"

#endif
