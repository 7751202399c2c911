#include "solid/conjugate.h"

#include "base/numbers.h"

#include "kernels/solid/conjugate.inc"

/* As in conjugate.cl. */
enum { PART_ROWS = 4 };
enum { PRODUCT, BOUND, NUDGE, FIRST, ITERATIONS, VERDICT, PROGRESS_SIZE };
enum { GOING, CONVERGED, OVERFLOWED };

ibcl_status conjugate_create(ibcl_device *device, int components, int stride,
                             struct conjugate *self)
{
    const int batches = stride / block_batch(device);
    const int groups =
        device_tuning(device)->gpu ? int_min(batches, 128) : int_min(divide_up(batches, 128), 32);
    *self = (struct conjugate){device, stride, .groups = groups};
    const size_t size = (size_t)stride * (size_t)components;
    ibcl_buffer **const vectors[] = {&self->probe, &self->image, &self->residual, &self->direction};
    for (int k = 0; k < COUNT(vectors); k++)
        TRY(device_reals(device, size, NULL, vectors[k]));
    TRY(device_reals(device, size * (size_t)components, NULL, &self->shift));
    TRY(device_reals(device, size * (size_t)components, NULL, &self->inverse));
    TRY(device_reals(device, PART_ROWS * (size_t)groups, NULL, &self->parts));
    for (int k = 0; k < COUNT(self->progress); k++)
        TRY(device_reals(device, PROGRESS_SIZE, NULL, &self->progress[k]));

    struct text head = {0};
    text_add(&head, "#define COMPONENTS %d", components);
    ibcl_program *program = NULL;
    ibcl_status status = device_compile(device, SOURCES(head.data, conjugate_cl), &program);
    text_destroy(&head);
    TRY(status);
    TRY(device_kernel(program, "descend", &self->descend));
    TRY(device_kernel(program, "steer", &self->steer));
    return device_kernel(program, "weigh", &self->weigh);
}

/* Turn 0 only measures the first residual. Each turn leaves its progress in buffer turn % 2. */
static ibcl_status take_turn(const struct conjugate *self, const struct system *system, int turn)
{
    const ibcl_tuning *tuning = device_tuning(self->device);
    const ibcl_items items = ITEMS(self->groups * tuning->group);
    ibcl_buffer *before = turn > 0 ? self->progress[(turn + 1) % 2] : NULL;
    const double goal[] = {system->reduction, system->absolute, system->relative, system->length,
                           tuning->epsilon};
    if (turn > 0) {
        TRY(system->apply(system->context));
        TRY(LAUNCH(self->weigh, items, IBCL_INT(self->stride), IBCL_BUFFER(before),
                   IBCL_BUFFER(self->parts), IBCL_REAL(system->scale), IBCL_BUFFER(self->shift),
                   IBCL_BUFFER(self->direction), IBCL_BUFFER(system->base_image),
                   IBCL_BUFFER(self->image)));
    }
    TRY(LAUNCH(self->descend, items, IBCL_INT(self->stride), IBCL_BUFFER(before),
               IBCL_BUFFER(self->parts), IBCL_BUFFER(self->inverse), IBCL_BUFFER(self->direction),
               IBCL_BUFFER(self->image), IBCL_BUFFER(system->base), IBCL_BUFFER(system->base_image),
               IBCL_BUFFER(self->residual), IBCL_BUFFER(system->x)));
    return LAUNCH(self->steer, items, IBCL_INT(self->stride), IBCL_BUFFER(before),
                  IBCL_BUFFER(self->parts), IBCL_REALS(goal, COUNT(goal)),
                  IBCL_BUFFER(self->inverse), IBCL_BUFFER(self->residual),
                  IBCL_BUFFER(system->base), IBCL_BUFFER(self->direction), IBCL_BUFFER(self->probe),
                  IBCL_BUFFER(self->progress[turn % 2]));
}

ibcl_status conjugate_solve(const struct conjugate *self, const struct system *system,
                            struct outcome *outcome)
{
    double progress[PROGRESS_SIZE] = {0};
    int turn = 0;
    for (int look = system->expected; progress[VERDICT] == GOING && turn <= system->most;
         look += 2 + look / 4) {
        for (; turn <= int_min(look, system->most); turn++)
            TRY(take_turn(self, system, turn));
        TRY(device_read(self->progress[(turn + 1) % 2], 0, PROGRESS_SIZE, progress));
    }
    *outcome = (struct outcome){(int)progress[ITERATIONS], progress[FIRST],
                                progress[VERDICT] == CONVERGED, progress[VERDICT] != OVERFLOWED};
    return IBCL_OK;
}
