#include "output/fields.h"

#include "base/errand.h"
#include "base/file.h"
#include "output/xdmf.h"
#include "team/collective.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What one series shows at one time. */
struct subject {
    const char *name, *group;
    struct fluid_snapshot fluid;
    struct body_snapshot body; /* it has no mesh for the fluid */
};

/* The snapshot that is being written while the run goes on. */
struct delivery {
    struct errand errand;
    struct arena arena;
    struct subject *subjects;
    struct xdmf_grid *grids;
    int number;
    double time;
    atomic_bool hurry;
};

/* The fluid's series comes first, unless the case is in vacuum, and the bodies' follow. */
struct fields {
    struct arena arena;
    const struct case_file *input;
    struct team *team;
    struct folder *folder;
    struct journal *series;
    double *times; /* of each snapshot */
    int series_count, snapshot_count;
    int synced; /* the snapshots that are known to be on the disk */
    struct delivery delivery;
    struct follower follower;
};

struct fields *fields_create(const struct case_file *input, struct team *team,
                             struct folder *folder)
{
    struct fields *self = ALLOCATE(struct fields, 1);
    self->input = input;
    self->team = team;
    self->folder = folder;
    self->series_count = !input->vacuum + input->body_count;
    self->series = ARENA_TAKE(&self->arena, struct journal, self->series_count);
    return self;
}

void fields_destroy(struct fields *self)
{
    if (self == NULL)
        return;
    status_destroy(fields_wait(self));
    free(self->times);
    arena_destroy(&self->arena);
    free(self);
}

const char *fields_name(struct arena *arena, int number)
{
    return text_format(arena, "fields/%06d.h5", number);
}

static const char *snapshot_path(const struct fields *self, struct arena *arena, int number)
{
    return folder_path(self->folder, fields_name(arena, number), arena);
}

static ibcl_status take_subject(const struct fields *self, ibcl_run *run, int series,
                                struct arena *scratch, struct subject *subject)
{
    const int body = series - !self->input->vacuum;
    *subject = (struct subject){.name = "fluid", .group = "fluid"};
    if (body < 0)
        return snapshot_fluid(run, scratch, &subject->fluid);
    subject->name = self->input->bodies[body].name;
    subject->group = text_format(scratch, "bodies/%s", subject->name);
    return snapshot_body(run, body, scratch, &subject->body);
}

static void store_subject(const struct subject *subject, struct xdmf_grid *grid)
{
    grid->name = subject->name;
    grid->group = subject->group;
    if (subject->body.mesh != NULL)
        xdmf_store_body(grid, &subject->body);
    else
        xdmf_store_fluid(grid, &subject->fluid);
}

static ibcl_status write_archive(struct fields *self)
{
    struct delivery *delivery = &self->delivery;
    const char *name = fields_name(&delivery->arena, delivery->number);
    const char *path = NULL;
    struct xdmf_grid *grids = delivery->grids =
        ARENA_TAKE(&delivery->arena, struct xdmf_grid, self->series_count);
    if (team_leads(self->team))
        TRY(folder_add(self->folder, name, &delivery->arena, &path));
    struct archive *archive = archive_create(self->team, path);
    archive_add(archive, "time", (struct array){.values = &delivery->time});
    for (int k = 0; k < self->series_count; k++) {
        grids[k] =
            (struct xdmf_grid){.time = delivery->time, .archive = archive, .archive_name = name};
        store_subject(&delivery->subjects[k], &grids[k]);
        arena_adopt(&delivery->arena, grids[k].xml.data);
    }
    return archive_finish(archive, IBCL_OK);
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
static ibcl_status deliver(void *context)
{
    struct fields *self = context;
    struct delivery *delivery = &self->delivery;
    ibcl_status status = self->team == NULL ? write_archive(self) : IBCL_OK;
    for (int k = 0; k < self->series_count && status == IBCL_OK; k++)
        status = extend_series(self, &self->series[k], &delivery->grids[k]);
    arena_destroy(&delivery->arena);
    if (status == IBCL_OK && self->follower.call != NULL)
        self->follower.call(self->follower.context, &delivery->hurry);
    return status;
}

ibcl_status fields_wait(struct fields *self)
{
    struct delivery *delivery = &self->delivery;
    delivery->hurry = true;
    ibcl_status status = errand_await(&delivery->errand);
    delivery->hurry = false;
    arena_destroy(&delivery->arena);
    self->snapshot_count -= status != IBCL_OK;
    return status;
}

ibcl_status fields_write(struct fields *self, ibcl_run *run)
{
    struct delivery *delivery = &self->delivery;
    TRY(fields_wait(self));
    delivery->subjects = ARENA_TAKE(&delivery->arena, struct subject, self->series_count);
    for (int k = 0; k < self->series_count; k++)
        TRY(take_subject(self, run, k, &delivery->arena, &delivery->subjects[k]));
    delivery->number = self->snapshot_count;
    delivery->time = run_figures(run).time;
    /* Only this thread may talk to the other ranks. */
    if (self->team != NULL)
        TRY(write_archive(self));
    *APPEND(double, self->times, self->snapshot_count) = delivery->time;
    if (team_leads(self->team))
        errand_send(&delivery->errand, deliver, self);
    else
        arena_destroy(&delivery->arena);
    return IBCL_OK;
}

void fields_follow(struct fields *self, struct follower follower)
{
    self->follower = follower;
}

static int compare_numbers(const void *first, const void *second)
{
    return *(const int *)first - *(const int *)second;
}

int *fields_list(const struct folder *folder, struct arena *arena, int *count)
{
    int *numbers = NULL;
    DIR *listing = opendir(folder_path(folder, "fields", arena));
    if (listing == NULL)
        return NULL;
    for (const struct dirent *entry = readdir(listing); entry != NULL; entry = readdir(listing)) {
        const size_t digits = strspn(entry->d_name, "0123456789");
        if (digits >= 6 && digits <= 9 && strcmp(entry->d_name + digits, ".h5") == 0)
            *APPEND(int, numbers, *count) = (int)strtol(entry->d_name, NULL, 10);
    }
    closedir(listing);
    if (numbers == NULL)
        return NULL;
    qsort(numbers, (size_t)*count, sizeof *numbers, compare_numbers);
    return arena_adopt(arena, numbers);
}

double fields_latest(const struct fields *self)
{
    return self->snapshot_count > 0 ? self->times[self->snapshot_count - 1] : NAN;
}

/* All snapshots have the same arrays, so the present state describes each. Those that the user has
 * removed are left out. */
static ibcl_status rewrite_series(struct fields *self, ibcl_run *run, int series,
                                  struct arena *scratch)
{
    struct subject subject;
    TRY(take_subject(self, run, series, scratch, &subject));
    if (!team_leads(self->team))
        return IBCL_OK;
    struct xdmf_grid grid = {.name = subject.name};
    for (int k = 0; k < self->snapshot_count; k++) {
        grid.time = self->times[k];
        grid.archive_name = fields_name(scratch, k);
        if (access(snapshot_path(self, scratch, k), F_OK) == 0)
            store_subject(&subject, &grid);
    }
    self->series[series].length = 0;
    ibcl_status status = extend_series(self, &self->series[series], &grid);
    text_destroy(&grid.xml);
    return status;
}

/* From the last down, so that a kill leaves no gap behind which some would hide. */
static void remove_later(const struct fields *self, struct arena *scratch)
{
    int end = self->snapshot_count;
    while (access(snapshot_path(self, scratch, end), F_OK) == 0)
        end++;
    remove(text_format(scratch, "%s.part", snapshot_path(self, scratch, end)));
    while (end > self->snapshot_count)
        remove(snapshot_path(self, scratch, --end));
}

ibcl_status fields_rewind(struct fields *self, ibcl_run *run)
{
    TRY(fields_wait(self));
    while (fields_latest(self) > run_figures(run).time)
        self->snapshot_count--;
    self->synced = 0;
    struct arena scratch = {0};
    const bool leads = team_leads(self->team);
    bool any =
        self->snapshot_count > 0 || (leads && access(snapshot_path(self, &scratch, 0), F_OK) == 0);
    ibcl_status status = team_broadcast(self->team, &any, sizeof any);
    for (int k = 0; k < self->series_count && any && status == IBCL_OK; k++)
        status = rewrite_series(self, run, k, &scratch);
    if (status == IBCL_OK && leads)
        remove_later(self, &scratch);
    arena_destroy(&scratch);
    return status;
}

ibcl_status fields_save(struct fields *self, struct image *image)
{
    TRY(fields_wait(self));
    if (!team_leads(self->team))
        return IBCL_OK;
    double *times = image_add(image, "output/snapshots", ARRAY_1(self->snapshot_count));
    for (int k = 0; k < self->snapshot_count; k++)
        times[k] = self->times[k];
    for (; self->synced < self->snapshot_count; self->synced++) {
        const char *path = snapshot_path(self, &image->arena, self->synced);
        if (!file_sync(path))
            return file_write_failed(path);
    }
    const char *folder = folder_path(self->folder, "fields", &image->arena);
    return file_sync(folder) ? IBCL_OK : file_write_failed(folder);
}

void fields_load(struct fields *self, const struct image *image)
{
    const struct image_item *times = image_find(image, "output/snapshots");
    for (size_t k = 0; times != NULL && times->values != NULL && k < array_size(times->shape); k++)
        *APPEND(double, self->times, self->snapshot_count) = times->values[k];
}
