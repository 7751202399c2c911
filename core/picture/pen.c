#include "picture/pen.h"

#include "base/numbers.h"
#include "picture/ticks.h"

#include <stdio.h>

/* In points. */
static const double tick_length = 5, tick_gap = 75;

void pen_color(cairo_t *cairo, uint32_t color)
{
    cairo_set_source_rgb(cairo, (color >> 16U & 0xffU) / 255.0, (color >> 8U & 0xffU) / 255.0,
                         (color & 0xffU) / 255.0);
}

double pen_measure(cairo_t *cairo, const char *text)
{
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, text, &extents);
    return extents.x_advance;
}

void pen_write(cairo_t *cairo, double x, double y, double across, const char *text)
{
    cairo_font_extents_t font;
    cairo_font_extents(cairo, &font);
    pen_color(cairo, PEN_TEXT);
    cairo_move_to(cairo, x - across * pen_measure(cairo, text),
                  y + (font.ascent - font.descent) / 2);
    cairo_show_text(cairo, text);
    cairo_new_path(cairo);
}

void pen_line(cairo_t *cairo, double x0, double y0, double x1, double y1, uint32_t color)
{
    pen_color(cairo, color);
    cairo_move_to(cairo, x0, y0);
    cairo_line_to(cairo, x1, y1);
    cairo_stroke(cairo);
}

static void write_axis_name(cairo_t *cairo, const struct framing *framing, int axis, double x,
                            double y)
{
    char name[TICK_LABEL_SIZE];
    snprintf(name, sizeof name, framing->length_unit[0] != '\0' ? "%c (%s)" : "%c%s", "xyz"[axis],
             framing -> length_unit);
    pen_write(cairo, x, y, 0.5, name);
}

/* In points, with a window's corner moved to `value` along one axis. */
static struct vertex place_of(const struct camera *camera, const double corner[3], int axis,
                              double value, double zoom)
{
    double position[3] = {corner[0], corner[1], corner[2]};
    position[axis] = value;
    const struct vertex pixel = camera_project(camera, position);
    return (struct vertex){.x = pixel.x / zoom, .y = pixel.y / zoom};
}

/* Along the edge through `corner`, with the labels in the direction (dx, dy) from it. */
static void draw_axis(cairo_t *cairo, const struct framing *framing, const struct camera *camera,
                      const double corner[3], int axis, struct vertex out, double zoom)
{
    const double lower = framing->window.lower[axis], upper = framing->window.upper[axis];
    const struct vertex from = place_of(camera, corner, axis, lower, zoom);
    const struct vertex to = place_of(camera, corner, axis, upper, zoom);
    const double length = hypot(to.x - from.x, to.y - from.y);
    if (length < 1)
        return;
    const double gap = tick_gap * (1 - 0.45 * fabs(to.y - from.y) / length);
    const struct ticks ticks = ticks_between(lower, upper, clamp(length / gap, 3, 10));
    double widest = 0;
    for (int k = 0; k < ticks.count && (k == 0 || length > gap / 2); k++) {
        const struct vertex at = place_of(camera, corner, axis, ticks.at[k], zoom);
        pen_line(cairo, at.x, at.y, at.x + tick_length * out.x, at.y + tick_length * out.y,
                 PEN_LINE);
        pen_write(cairo, at.x + 9 * out.x, at.y + 15 * out.y, clamp(0.5 - out.x, 0, 1),
                  ticks.labels[k]);
        widest = fmax(widest, pen_measure(cairo, ticks.labels[k]));
    }
    pen_line(cairo, from.x, from.y, to.x, to.y, PEN_LINE);
    cairo_save(cairo);
    const double distance = 24 + fabs(out.x) * widest + 11 * fabs(out.y);
    cairo_translate(cairo, (from.x + to.x) / 2 + distance * out.x,
                    (from.y + to.y) / 2 + distance * out.y);
    cairo_rotate(cairo, fabs(out.x) > 0.95 && framing->length_unit[0] != '\0' ? -M_PI / 2 : 0);
    write_axis_name(cairo, framing, axis, 0, 0);
    cairo_restore(cairo);
}

void axes_draw_flat(cairo_t *cairo, const struct framing *framing, const struct camera *camera,
                    double zoom)
{
    pen_color(cairo, PEN_LINE);
    cairo_rectangle(cairo, 0, 0, camera->width / zoom, camera->height / zoom);
    cairo_stroke(cairo);
    draw_axis(cairo, framing, camera, framing->window.lower, slice_axis(framing->normal, 0),
              (struct vertex){.y = 1}, zoom);
    draw_axis(cairo, framing, camera, framing->window.lower, slice_axis(framing->normal, 1),
              (struct vertex){.x = -1}, zoom);
}

static void corner_of(const struct box *box, unsigned bits, double corner[3])
{
    for (unsigned i = 0; i < 3; i++)
        corner[i] = (bits >> i & 1U) != 0 ? box->upper[i] : box->lower[i];
}

/* The face normal to `axis` that has the corner `far`. */
static void draw_pane(cairo_t *cairo, const struct box *box, const struct camera *camera,
                      unsigned far, unsigned axis, double zoom)
{
    const unsigned a = 1U << (axis + 1) % 3, b = 1U << (axis + 2) % 3;
    const unsigned round[4] = {far, far ^ a, far ^ a ^ b, far ^ b};
    for (int k = 0; k < 4; k++) {
        double corner[3];
        corner_of(box, round[k], corner);
        const struct vertex at = camera_project(camera, corner);
        cairo_line_to(cairo, at.x / zoom, at.y / zoom);
    }
    cairo_close_path(cairo);
    pen_color(cairo, PEN_PANE);
    cairo_fill_preserve(cairo);
    pen_color(cairo, PEN_FAINT);
    cairo_stroke(cairo);
}

/* Each axis has two edges on the box's silhouette: x and y take the lower, and z the left. */
void axes_draw_box(cairo_t *cairo, const struct framing *framing, const struct camera *camera,
                   double zoom)
{
    unsigned far = 0;
    for (unsigned i = 0; i < 3; i++)
        far |= (camera->towards[i] < 0 ? 1U : 0) << i;
    for (unsigned axis = 0; axis < 3; axis++)
        draw_pane(cairo, &framing->window, camera, far, axis, zoom);
    for (unsigned axis = 0; axis < 3; axis++) {
        const double along = hypot(camera->right[axis], camera->up[axis]);
        struct vertex out = {camera->up[axis] / along, camera->right[axis] / along, 0, 0};
        const double sign = copysign(1, axis == 2 ? -out.x : out.y + 1e-9 * out.x);
        out = (struct vertex){sign * out.x, sign * out.y, 0, 0};
        unsigned bits = 0;
        for (unsigned i = 0; i < 3; i++)
            bits |= (out.x * camera->right[i] - out.y * camera->up[i] > 0 ? 1U : 0) << i;
        double corner[3];
        corner_of(&framing->window, bits, corner);
        draw_axis(cairo, framing, camera, corner, (int)axis, out, zoom);
    }
}
