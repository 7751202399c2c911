#include "report/gallery.h"

#include "base/checksum.h"
#include "base/errand.h"
#include "base/file.h"
#include "base/numbers.h"
#include "config.h"
#include "output/fields.h"
#include "picture/page.h"
#include "picture/png.h"
#include "report/framer.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_THREADS = 8 };

const char *gallery_name(struct arena *arena, const struct case_picture *picture, int number)
{
    return text_format(arena, "pictures/%s_%06d.png", picture->name, number);
}

#ifdef HAVE_CAIRO
const bool gallery_can_draw = true;

/* One picture on its way to its file. */
struct easel {
    struct errand errand;
    struct arena arena;
    const struct framing *framing;
    struct scene scene;
    const char *path;
    uint32_t stamp;
};

struct series {
    struct folder *folder;
    struct allowance allowance;
    struct gallery *gallery;
    struct arena *arena; /* the gallery's */
    struct stage stage;
    struct framing framing;
    struct easel easels[MOST_THREADS];
};

static bool may_go_on(struct series *self)
{
    const struct allowance *allowance = &self->allowance;
    self->gallery->unfinished |= wall_clock() >= allowance->deadline ||
                                 (allowance->hurry != NULL && *allowance->hurry) ||
                                 (allowance->interrupted != NULL && allowance->interrupted() != 0);
    return !self->gallery->unfinished;
}

static const char *snapshot_path(const struct series *self, struct arena *arena, int number)
{
    return folder_path(self->folder, fields_name(arena, number), arena);
}

/* One bad snapshot does not cost the others their pictures. */
static bool read_scene(struct series *self, int number, struct arena *arena, struct scene *scene)
{
    ibcl_status status = stage_read(&self->stage, snapshot_path(self, arena, number), arena, scene);
    const bool read = status == IBCL_OK;
    if (!read && self->gallery->fault == NULL)
        self->gallery->fault = text_format(self->arena, "%s", status->message);
    status_destroy(status);
    return read;
}

static void frame_series(struct series *self)
{
    struct framer framer = framer_start();
    for (int k = 0; k < self->gallery->count && may_go_on(self); k++) {
        struct arena scratch = {0};
        struct scene scene;
        if (read_scene(self, self->gallery->numbers[k], &scratch, &scene))
            framer_add(&framer, &self->stage, &scene);
        arena_destroy(&scratch);
    }
    self->framing = framer_finish(&framer, &self->stage);
}

/* A sum of all that a picture depends on. */
static uint32_t stamp_of(const struct framing *framing, const char *snapshot)
{
    const struct case_picture *picture = framing->picture;
    struct stat facts = {0};
    stat(snapshot, &facts);
    const double numbers[] = {(double)facts.st_mtim.tv_sec,
                              (double)facts.st_mtim.tv_nsec,
                              picture->view,
                              picture->field,
                              picture->color,
                              picture->cut,
                              picture->azimuth,
                              picture->elevation,
                              picture->width,
                              framing->normal,
                              framing->at};
    uint32_t sum = checksum_numbers(checksum_text(0, framing->title), numbers, COUNT(numbers));
    sum =
        checksum_numbers(checksum_numbers(sum, framing->window.lower, 3), framing->window.upper, 3);
    for (int k = 0; k < 2; k++) {
        const struct legend *legend = k == 0 ? &framing->field : &framing->color;
        const double ends[] = {legend->palette.lower, legend->palette.upper, legend->exceeded[0],
                               legend->exceeded[1]};
        sum = checksum_numbers(sum, ends, COUNT(ends));
    }
    for (const char *const *body = picture->bodies; *body != NULL; body++)
        sum = checksum_text(sum, *body);
    return sum;
}

static ibcl_status paint(void *context)
{
    const struct easel *easel = context;
    struct text file = {0};
    ibcl_status status = page_draw(easel->framing, &easel->scene, easel->stamp, &file);
    if (status == IBCL_OK)
        status = file_write(easel->path, &file);
    text_destroy(&file);
    return status;
}

static ibcl_status clear(struct easel *easel)
{
    ibcl_status status = errand_await(&easel->errand);
    arena_destroy(&easel->arena);
    return status;
}

static ibcl_status start_picture(struct series *self, int number, struct easel *easel)
{
    TRY(clear(easel));
    struct arena *arena = &easel->arena;
    const char *name = gallery_name(arena, self->stage.picture, number);
    easel->framing = &self->framing;
    easel->path = folder_path(self->folder, name, arena);
    easel->stamp = stamp_of(&self->framing, snapshot_path(self, arena, number));
    if ((!self->allowance.anew && png_has_stamp(easel->path, easel->stamp)) ||
        !read_scene(self, number, arena, &easel->scene))
        return IBCL_OK;
    if (access(easel->path, F_OK) != 0)
        TRY(folder_add(self->folder, name, arena, &easel->path));
    errand_send(&easel->errand, paint, easel);
    return IBCL_OK;
}

/* Those of snapshots that a retry or a resumed run has dropped. */
static void remove_later(const struct series *self)
{
    const struct gallery *gallery = self->gallery;
    int number = gallery->count > 0 ? gallery->numbers[gallery->count - 1] + 1 : 0;
    while (remove(folder_path(self->folder, gallery_name(self->arena, self->stage.picture, number),
                              self->arena)) == 0)
        number++;
}

static ibcl_status draw_series(struct series *self)
{
    const int threads = int_min(int_max(self->allowance.threads, 1), MOST_THREADS);
    ibcl_status status = IBCL_OK;
    remove_later(self);
    frame_series(self);
    for (int k = 0; k < self->gallery->count && status == IBCL_OK && may_go_on(self); k++)
        status = start_picture(self, self->gallery->numbers[k], &self->easels[k % threads]);
    for (int k = 0; k < threads; k++)
        status = status_first(status, clear(&self->easels[k]));
    stage_destroy(&self->stage);
    return status;
}
#else
const bool gallery_can_draw = false;
#endif

ibcl_status gallery_draw(struct folder *folder, const struct case_file *input,
                         struct allowance allowance, struct arena *arena, struct gallery *gallery)
{
    *gallery = (struct gallery){0};
    gallery->numbers = fields_list(folder, arena, &gallery->count);
#ifdef HAVE_CAIRO
    for (int k = 0; k < input->picture_count; k++)
        TRY(draw_series(
            &(struct series){folder, allowance, gallery, arena,
                             .stage = {.input = input, .picture = &input->pictures[k]}}));
#else
    (void)input, (void)allowance;
#endif
    return IBCL_OK;
}
