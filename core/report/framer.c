#include "report/framer.h"

#include "base/numbers.h"
#include "picture/shell.h"
#include "picture/ticks.h"
#include "report/labels.h"

#include <stdlib.h>

enum { MOST_SAMPLES = 4000 };

/* Of the bodies' size; and of the core's, on each side of it. */
static const double body_margin = 0.06, core_margin = 2;

/* Of the window: a body that moves less is rigid to the eye. */
static const double unseen_motion = 1e-3;

static const struct {
    const char *name;
    enum measure measure;
    double rest;     /* where it is at rest, if that is the middle of its range or else its start */
    bool centered;   /* on `rest` */
    double outliers; /* the share of the values at each end that may be off the scale */
} looks[SHOWN_COUNT] = {
    [SHOW_SPEED] = {"speed", MEASURE_SPEED, 0, false, 0},
    [SHOW_VORTICITY] = {"vorticity", MEASURE_RATE, 0, true, 0.02},
    [SHOW_PRESSURE] = {"pressure", MEASURE_PRESSURE, NAN, false, 0.005},
    [SHOW_U] = {"u", MEASURE_SPEED, 0, true, 0},
    [SHOW_V] = {"v", MEASURE_SPEED, 0, true, 0},
    [SHOW_W] = {"w", MEASURE_SPEED, 0, true, 0},
    [SHOW_DISPLACEMENT] = {"displacement", MEASURE_LENGTH, 0, false, 0},
    [SHOW_J] = {"volume ratio J", MEASURE_NONE, 1, true, 0.01},
    [SHOW_STRESS] = {"von Mises stress", MEASURE_PRESSURE, 0, false, 0.02},
    [SHOW_FIBER_STRESS] = {"fibre stress", MEASURE_PRESSURE, NAN, false, 0.01},
};

struct framer framer_start(void)
{
    const struct spread nothing = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    return (struct framer){nothing, nothing, EMPTY_BOX, 0};
}

static int compare_values(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The samples follow the golden ratio, so as not to fall in step with a grid's rows. */
static void widen(struct spread *self, const double values[], size_t count, double outliers)
{
    double samples[MOST_SAMPLES];
    size_t taken = 0;
    struct spread own = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (size_t k = 0; k < count; k++) {
        own.least = isfinite(values[k]) && values[k] < own.least ? values[k] : own.least;
        own.most = isfinite(values[k]) && values[k] > own.most ? values[k] : own.most;
    }
    for (size_t k = 0; k < count && k < MOST_SAMPLES && outliers > 0; k++) {
        const size_t place = (size_t)(fmod((double)k * 0.6180339887498949, 1) * (double)count);
        samples[taken] = values[count > MOST_SAMPLES ? place : k];
        taken += isfinite(samples[taken]) != 0;
    }
    qsort(samples, taken, sizeof *samples, compare_values);
    const size_t skipped = (size_t)(outliers * (double)taken);
    own.low = taken > 0 ? samples[skipped] : own.least;
    own.high = taken > 0 ? samples[taken - 1 - skipped] : own.most;
    *self = (struct spread){fmin(self->least, own.least), fmax(self->most, own.most),
                            fmin(self->low, own.low), fmax(self->high, own.high)};
}

/* The pressure of a sudden start dwarfs all that follows. */
void framer_add(struct framer *self, const struct stage *stage, const struct scene *scene)
{
    const struct case_picture *picture = stage->picture;
    const struct slice *slice = &scene->slice;
    if (self->scenes++ == 1 && picture->field == SHOW_PRESSURE)
        self->field.low = INFINITY, self->field.high = -INFINITY;
    if (slice->values != NULL)
        widen(&self->field, slice->values, (size_t)slice->count[0] * (size_t)slice->count[1],
              looks[picture->field].outliers);
    for (const struct figure *f = scene->figures; f < scene->figures + scene->figure_count; f++) {
        figure_bound(f, &self->bodies);
        if (f->on_points != NULL)
            widen(&self->color, f->on_points, (size_t)f->point_count, 0);
        for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
            if (f->on_cells[e] != NULL)
                widen(&self->color, f->on_cells[e], (size_t)f->shell->counts[e],
                      looks[picture->color].outliers);
        }
    }
}

static struct box box_round_bodies(const struct box *bodies)
{
    const double size = vector_distance(bodies->lower, bodies->upper);
    const double margin = size > 0 ? body_margin * size : 1, step = ticks_step(margin, 2);
    struct box box;
    for (int i = 0; i < 3; i++) {
        box.lower[i] = step * floor((bodies->lower[i] - margin / 2) / step);
        box.upper[i] = step * ceil((bodies->upper[i] + margin / 2) / step);
    }
    return box;
}

static struct box choose_window(const struct framer *self, const struct stage *stage)
{
    const struct case_picture *picture = stage->picture;
    const struct case_grid *grid = &stage->input->grid;
    struct box box = {0};
    if (isnan(picture->lower[0]) && picture->field == SHOW_NOTHING &&
        isfinite(vector_distance(self->bodies.lower, self->bodies.upper)))
        return box_round_bodies(&self->bodies);
    for (int i = 0; i < grid->dimension; i++) {
        const double margin = core_margin * (grid->core_upper[i] - grid->core_lower[i]);
        const bool given = !isnan(picture->lower[0]);
        box.lower[i] =
            given ? picture->lower[i] : fmax(grid->lower[i], grid->core_lower[i] - margin);
        box.upper[i] =
            given ? picture->upper[i] : fmin(grid->upper[i], grid->core_upper[i] + margin);
    }
    return box;
}

/* Round ends change seldom as a run goes on, so that few pictures need drawing again. */
static void choose_range(enum shown quantity, struct spread spread, double range[2])
{
    const double rest = looks[quantity].rest;
    const bool narrow = spread.high - spread.low <= 1e-6 * (spread.most - spread.least);
    double low = fmin(narrow ? spread.least : spread.low, rest);
    double high = fmax(narrow ? spread.most : spread.high, rest);
    if (looks[quantity].centered) {
        high = fmax(high, 2 * rest - low);
        low = 2 * rest - high;
    }
    if (!(high - low > fmax(1e-9 * fabs(high), 1e-14))) {
        const double middle = isfinite(high) ? high : 0,
                     reach = middle != 0 ? fabs(middle) / 10 : 1;
        high = middle + reach;
        low = looks[quantity].centered || isnan(rest) ? middle - reach : middle;
    }
    const double step = ticks_step(high - low, 20);
    range[0] = step * floor(low / step + 1e-6);
    range[1] = step * ceil(high / step - 1e-6);
}

static struct legend make_legend(struct stage *stage, enum shown quantity, struct spread spread,
                                 const double given[2], enum palette_kind kind)
{
    double range[2];
    choose_range(quantity, spread, range);
    const double span = range[1] - range[0];
    double lower = isnan(given[0]) ? range[0] : given[0],
           upper = isnan(given[1]) ? range[1] : given[1];
    if (lower >= upper)
        *(isnan(given[0]) ? &lower : &upper) = isnan(given[0]) ? upper - span : lower + span;
    const char *name = looks[quantity].name;
    if (quantity == SHOW_VORTICITY && stage->input->grid.dimension == 3)
        name = text_format(&stage->arena, "%s along %c", name, "xyz"[stage->normal]);
    return (struct legend){
        label_with_unit(&stage->arena, stage->input, name, looks[quantity].measure),
        palette_create(kind, lower, upper),
        {spread.least<lower - 1e-3 * span, spread.most> upper + 1e-3 * span}};
}

static bool is_worth_colouring(const struct framer *self, const struct framing *framing)
{
    const struct case_picture *picture = framing->picture;
    const double rest = isnan(looks[picture->color].rest) ? 0 : looks[picture->color].rest;
    const double least =
        picture->color == SHOW_DISPLACEMENT
            ? unseen_motion * vector_distance(framing->window.lower, framing->window.upper)
            : 0;
    return self->color.least <= self->color.most &&
           (!isnan(picture->color_range[1]) ||
            fmax(self->color.most - rest, rest - self->color.least) > least);
}

struct framing framer_finish(const struct framer *self, struct stage *stage)
{
    const struct case_file *input = stage->input;
    const struct case_picture *picture = stage->picture;
    struct framing framing = {input->title,
                              label_unit(input, MEASURE_LENGTH),
                              label_unit(input, MEASURE_TIME),
                              picture,
                              input->grid.dimension,
                              stage->normal,
                              stage->at,
                              .window = choose_window(self, stage)};
    for (int i = 0; i < input->grid.dimension && picture->field != SHOW_NOTHING; i++)
        framing.periods[i] =
            input->grid.periodic[i] ? input->grid.upper[i] - input->grid.lower[i] : 0;
    const bool diverges = looks[picture->field].centered;
    if (picture->field != SHOW_NOTHING)
        framing.field = make_legend(stage, picture->field, self->field, picture->field_range,
                                    diverges ? PALETTE_DIVERGING : PALETTE_COOL);
    const enum palette_kind own = looks[picture->color].centered ? PALETTE_DIVERGING : PALETTE_WARM;
    if (is_worth_colouring(self, &framing))
        framing.color = make_legend(stage, picture->color, self->color, picture->color_range,
                                    diverges ? PALETTE_GREEN : own);
    return framing;
}
