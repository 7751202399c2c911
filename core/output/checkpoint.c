#include "output/checkpoint.h"

#include "config.h"
#include "output/archive.h"
#include "output/recall.h"
#include "team/collective.h"

#include <unistd.h>

#define LAST CHECKPOINT_NAME
#define PREVIOUS "checkpoint.previous.h5"

/* It rises only when an earlier release would misread the file. */
enum { FORMAT_VERSION = 1 };

ibcl_status checkpoint_write(struct checkpoints *self, struct image *image)
{
    if (!team_leads(self->team))
        return archive_write_image(self->team, NULL, NULL, image);
    *image_add(image, "format_version", SCALAR) = FORMAT_VERSION;
    image_add_text(image, "written_by", PACKAGE_STRING);
    const char *last = folder_path(self->folder, LAST, &image->arena);
    const char *previous = folder_path(self->folder, PREVIOUS, &image->arena);
    if (!self->listed) {
        TRY(folder_add(self->folder, LAST, &image->arena, &last));
        TRY(folder_add(self->folder, PREVIOUS, &image->arena, &previous));
        self->listed = true;
    }
    TRY(archive_write_image(self->team, last, self->last_is_ok ? previous : NULL, image));
    self->last_is_ok = true;
    return IBCL_OK;
}

static double format_of(const struct image *image)
{
    const struct image_item *item = image_find(image, "format_version");
    return item != NULL && item->values != NULL && item->shape.rank == 0 ? item->values[0] : 0;
}

static ibcl_status check_format(const char *path, const struct image *image)
{
    if (format_of(image) <= FORMAT_VERSION)
        return IBCL_OK;
    return fail_at((struct origin){path, 0},
                   "this checkpoint has format %g, and this ibcl reads up to format %d\n"
                   "  Resume with %s or later.",
                   format_of(image), FORMAT_VERSION, image_text(image, "written_by"));
}

/* What is wrong with the file; NULL if nothing is. */
static const char *try_to_read(const char *path, struct window window, struct arena *arena,
                               struct image *image)
{
    if (access(path, F_OK) != 0)
        return "is missing";
    ibcl_status status = recall_image(path, window, true, image);
    if (status == IBCL_OK && format_of(image) >= 1)
        return NULL;
    const char *fault = text_format(arena, "is damaged: %s",
                                    status != IBCL_OK ? status->message : "it has no version");
    status_destroy(status);
    image_destroy(image);
    return fault;
}

static ibcl_status read_latest(struct checkpoints *self, struct window window, struct log *log,
                               struct arena *arena, struct image *image)
{
    const char *last = folder_path(self->folder, LAST, arena);
    const char *previous = folder_path(self->folder, PREVIOUS, arena);
    if (access(last, F_OK) != 0 && access(previous, F_OK) != 0)
        return IBCL_OK;
    const char *fault = try_to_read(last, window, arena, image);
    self->last_is_ok = fault == NULL;
    if (fault == NULL)
        return check_format(last, image);
    const char *other_fault = try_to_read(previous, window, arena, image);
    if (other_fault != NULL)
        return fail_at((struct origin){last, 0},
                       "this checkpoint %s\n  The one before, " PREVIOUS ", %s.\n"
                       "  Put a good copy back, or start afresh, without --resume.",
                       fault, other_fault);
    log_warn(log, (struct origin){last, 0},
             "this checkpoint %s\n  Falling back to the one before, " PREVIOUS ".", fault);
    return check_format(previous, image);
}

static ibcl_status follow_leader(const struct checkpoints *self, const char *folder,
                                 struct window window, struct arena *arena, struct image *image)
{
    bool found[2] = {image->count > 0, self->last_is_ok};
    TRY(team_broadcast(self->team, found, sizeof found));
    if (team_leads(self->team) || !found[0])
        return IBCL_OK;
    const char *path = text_format(arena, "%s/%s", folder, found[1] ? LAST : PREVIOUS);
    return status_append(
        status_locate(recall_image(path, window, false, image), (struct origin){path, 0}),
        "\n  To resume, every rank must see the results folder.");
}

ibcl_status checkpoint_read(struct checkpoints *self, const char *path, struct window window,
                            struct log *log, struct image *image)
{
    struct arena scratch = {0};
    ibcl_status status =
        team_leads(self->team) ? read_latest(self, window, log, &scratch, image) : IBCL_OK;
    if (status == IBCL_OK)
        status = follow_leader(self, path, window, &scratch, image);
    arena_destroy(&scratch);
    return status;
}
