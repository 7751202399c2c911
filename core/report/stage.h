/* From the file of a snapshot to the scene of a picture. */
#ifndef REPORT_STAGE_H
#define REPORT_STAGE_H

#include "picture/scene.h"

/* What the scenes of one series share. Start as {input, picture}. */
struct stage {
    const struct case_file *input;
    const struct case_picture *picture;
    struct arena arena;
    struct shell *shells; /* one for each body shown; NULL until the first scene has been read */
    int normal;
    double at;
};

void stage_destroy(struct stage *self);

/* The scene's arrays belong to `arena`. The first scene settles the slice. */
ibcl_status stage_read(struct stage *self, const char *path, struct arena *arena,
                       struct scene *scene);

#endif
