#include "output/fields.h"

#include "output/xdmf.h"

#include <stdlib.h>

/* The fluid's series comes first, unless the case is in vacuum, and the bodies' follow. */
struct fields {
    struct arena arena;
    const struct case_file *input;
    struct folder *folder;
    struct journal *series;
    int series_count, snapshot_count;
};

struct fields *fields_create(const struct case_file *input, struct folder *folder)
{
    struct fields *self = ALLOCATE(struct fields, 1);
    self->input = input;
    self->folder = folder;
    self->series_count = !input->vacuum + input->body_count;
    self->series = ARENA_TAKE(&self->arena, struct journal, self->series_count);
    return self;
}

void fields_destroy(struct fields *self)
{
    if (self != NULL)
        arena_destroy(&self->arena);
    free(self);
}

static ibcl_status store_fluid(ibcl_run *run, struct arena *scratch, struct xdmf_grid *grid)
{
    grid->name = grid->group = "fluid";
    struct fluid_snapshot fluid = {0};
    TRY(snapshot_fluid(run, scratch, &fluid));
    xdmf_store_fluid(grid, &fluid);
    return IBCL_OK;
}

static ibcl_status store_body(const struct fields *self, ibcl_run *run, int index,
                              struct arena *scratch, struct xdmf_grid *grid)
{
    grid->name = self->input->bodies[index].name;
    grid->group = text_format(scratch, "bodies/%s", grid->name);
    struct body_snapshot body = {0};
    TRY(snapshot_body(run, index, scratch, &body));
    xdmf_store_body(grid, &body);
    return IBCL_OK;
}

static ibcl_status write_archive(struct fields *self, ibcl_run *run, struct arena *scratch,
                                 struct xdmf_grid grids[])
{
    const char *name = text_format(scratch, "fields/%06d.h5", self->snapshot_count++);
    const char *path = NULL;
    TRY(folder_add(self->folder, name, scratch, &path));
    const double time = run_figures(run).time;
    struct archive *archive = archive_create(path);
    archive_add(archive, "time", (struct array){.values = &time});
    ibcl_status status = IBCL_OK;
    for (int k = 0; k < self->series_count && status == IBCL_OK; k++) {
        grids[k] = (struct xdmf_grid){.time = time, .archive = archive, .archive_name = name};
        const int body = k - !self->input->vacuum;
        status = body < 0 ? store_fluid(run, scratch, &grids[k])
                          : store_body(self, run, body, scratch, &grids[k]);
    }
    return archive_finish(archive, status);
}

static ibcl_status extend_series(struct fields *self, struct journal *series,
                                 const struct xdmf_grid *grid)
{
    if (series->path == NULL) {
        const char *name = text_format(&self->arena, "%s.xdmf", grid->name);
        const char *path = NULL;
        TRY(folder_add(self->folder, name, &self->arena, &path));
        *series = xdmf_series(path);
    }
    return xdmf_series_add(series, grid);
}

/* No series names an archive before that is whole. */
ibcl_status fields_write(struct fields *self, ibcl_run *run)
{
    struct arena scratch = {0};
    struct xdmf_grid *grids = ARENA_TAKE(&scratch, struct xdmf_grid, self->series_count);
    ibcl_status status = write_archive(self, run, &scratch, grids);
    for (int k = 0; k < self->series_count; k++) {
        if (status == IBCL_OK)
            status = extend_series(self, &self->series[k], &grids[k]);
        text_destroy(&grids[k].xml);
    }
    arena_destroy(&scratch);
    return status;
}
