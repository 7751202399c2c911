#include "picture/page.h"

#include "base/numbers.h"
#include "picture/paint.h"
#include "picture/pen.h"
#include "picture/png.h"
#include "picture/ticks.h"

#include <string.h>

/* In points. */
enum { WIDEST = 960, NARROWEST = 620, TALLEST_FRAME = 560 };
enum {
    LEFT = 84,
    RIGHT = 44,
    HEAD = 52,
    FOOT = 56,
    LEGEND = 70,
    BAR = 14,
    BAR_GAP = 64,
    EDGE = 24
};

/* The frame's corner is on a pixel. */
struct layout {
    double zoom; /* pixels for a point */
    struct camera camera;
    double width, height;
    int frame_x, frame_y;
};

static struct layout lay_out(const struct framing *framing)
{
    const double zoom = framing->picture->width / (double)WIDEST;
    const double right = framing->picture->view == VIEW_SHADED ? LEFT : RIGHT;
    struct layout self = {zoom, .camera = camera_create(framing, zoom * (WIDEST - LEFT - right),
                                                        zoom * TALLEST_FRAME)};
    const double needed = LEFT + self.camera.width / zoom + right;
    const bool legends = framing->field.label != NULL || framing->color.label != NULL;
    self.width = clamp(needed, NARROWEST, WIDEST);
    self.height = HEAD + self.camera.height / zoom + FOOT + (legends ? LEGEND : 0);
    self.frame_x = (int)(zoom * (LEFT + fmax(self.width - needed, 0) / 2));
    self.frame_y = (int)(zoom * HEAD);
    return self;
}

static void set_font(cairo_t *cairo, double size, bool bold)
{
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, size);
}

/* cairo gives up on a whole picture over one code point that is no character. */
static bool can_write(cairo_t *cairo, const char *text)
{
    cairo_t *trial = cairo_create(cairo_get_target(cairo));
    pen_measure(trial, text);
    const bool fine = cairo_status(trial) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(trial);
    return fine;
}

/* Cut between two characters. */
static void write_shortened(cairo_t *cairo, const char *title, double room)
{
    struct text line = {0};
    text_add(&line, "%s", title);
    for (size_t length = strnlen(title, 400); length > 0 && pen_measure(cairo, line.data) > room;) {
        while (length > 0 && ((unsigned char)title[--length] & 0xc0U) == 0x80U) {
        }
        line.length = 0;
        text_add(&line, "%.*s…", (int)length, title);
    }
    pen_write(cairo, EDGE, HEAD / 2.0, 0, line.data);
    text_destroy(&line);
}

static void draw_heading(cairo_t *cairo, const struct framing *framing, double time, double width)
{
    struct text moment = {0};
    if (framing->dimension == 3 && framing->picture->view == VIEW_SLICE)
        text_add(&moment, "%c = %.4g %s    ", "xyz"[framing->normal], framing -> at,
                 framing -> length_unit);
    text_add(&moment, "t = %.4g %s", time, framing->time_unit);
    set_font(cairo, 15, false);
    pen_write(cairo, width - EDGE, HEAD / 2.0, 1, moment.data);
    const double room = width - 3 * EDGE - pen_measure(cairo, moment.data);
    text_destroy(&moment);
    set_font(cairo, 15, true);
    write_shortened(cairo, can_write(cairo, framing->title) ? framing->title : "", room);
}

/* A pointed end says that some values lie beyond it. */
static void draw_bar(cairo_t *cairo, const struct legend *legend, double x, double y, double width)
{
    const struct palette *palette = &legend->palette;
    const double tips[2] = {legend->exceeded[0] ? BAR * 0.8 : 0,
                            legend->exceeded[1] ? BAR * 0.8 : 0};
    cairo_pattern_t *colors = cairo_pattern_create_linear(x, 0, x + width, 0);
    for (int k = 0; k < PALETTE_SIZE; k += 5)
        cairo_pattern_add_color_stop_rgb(
            colors, k / (PALETTE_SIZE - 1.0), (palette->colors[k] >> 16U) / 255.0,
            (palette->colors[k] >> 8U & 0xffU) / 255.0, (palette->colors[k] & 0xffU) / 255.0);
    cairo_move_to(cairo, x, y);
    cairo_line_to(cairo, x + width, y);
    cairo_line_to(cairo, x + width + tips[1], y + BAR / 2.0);
    cairo_line_to(cairo, x + width, y + BAR);
    cairo_line_to(cairo, x, y + BAR);
    cairo_line_to(cairo, x - tips[0], y + BAR / 2.0);
    cairo_close_path(cairo);
    cairo_set_source(cairo, colors);
    cairo_fill_preserve(cairo);
    cairo_pattern_destroy(colors);
    pen_color(cairo, PEN_LINE);
    cairo_stroke(cairo);
}

static void draw_legend(cairo_t *cairo, const struct legend *legend, double x, double y,
                        double width)
{
    const double lower = legend->palette.lower, upper = legend->palette.upper;
    struct ticks ticks = ticks_between(lower, upper, 7);
    const double widest = fmax(pen_measure(cairo, ticks.labels[0]),
                               pen_measure(cairo, ticks.labels[int_max(ticks.count - 1, 0)]));
    ticks = ticks_between(lower, upper, fmin(width / (widest + 14), 7));
    pen_write(cairo, x + width / 2, y - 12, 0.5, legend->label);
    draw_bar(cairo, legend, x, y, width);
    for (int k = 0; k < ticks.count; k++) {
        const double at = x + width * (ticks.at[k] - lower) / (upper - lower);
        pen_line(cairo, at, y + BAR, at, y + BAR + 4, PEN_LINE);
        pen_write(cairo, at, y + BAR + 14, 0.5, ticks.labels[k]);
    }
}

static void draw_legends(cairo_t *cairo, const struct framing *framing, const struct layout *layout)
{
    const struct legend *legends[2] = {&framing->field, &framing->color};
    const int count = (legends[0]->label != NULL) + (legends[1]->label != NULL);
    const double width =
        fmin((layout->width - (count + 1) * BAR_GAP * 0.9) / int_max(count, 1), 380);
    double x = (layout->width - count * width - (count - 1) * BAR_GAP) / 2;
    for (int k = 0; k < 2; k++) {
        if (legends[k]->label == NULL)
            continue;
        draw_legend(cairo, legends[k], round(x) + 0.5, round(layout->height) - LEGEND + 22.5,
                    width);
        x += width + BAR_GAP;
    }
}

static struct pixels pixels_of(cairo_surface_t *surface)
{
    cairo_surface_flush(surface);
    return (struct pixels){(uint32_t *)(void *)cairo_image_surface_get_data(surface),
                           cairo_image_surface_get_width(surface),
                           cairo_image_surface_get_height(surface),
                           cairo_image_surface_get_stride(surface) / (int)sizeof(uint32_t)};
}

static void draw_frame(cairo_t *cairo, const struct framing *framing, const struct scene *scene,
                       const struct layout *layout)
{
    const struct camera *camera = &layout->camera;
    cairo_save(cairo);
    cairo_translate(cairo, layout->frame_x / layout->zoom, layout->frame_y / layout->zoom);
    if (framing->picture->view == VIEW_SHADED)
        axes_draw_box(cairo, framing, camera, layout->zoom);
    const struct pixels all = pixels_of(cairo_get_target(cairo));
    const struct pixels frame = {all.first + (ptrdiff_t)layout->frame_y * all.stride +
                                     layout->frame_x,
                                 camera->width, camera->height, all.stride};
    if (scene->slice.values != NULL)
        paint_field(framing, camera, &scene->slice, frame);
    paint_bodies(framing, camera, scene, frame);
    cairo_surface_mark_dirty(cairo_get_target(cairo));
    if (framing->picture->view == VIEW_SLICE)
        axes_draw_flat(cairo, framing, camera, layout->zoom);
    cairo_restore(cairo);
}

/* Video encoders want even sizes. */
ibcl_status page_draw(const struct framing *framing, const struct scene *scene, uint32_t stamp,
                      struct text *file)
{
    const struct layout layout = lay_out(framing);
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, round_up((int)(layout.zoom * layout.width), 2),
        round_up((int)(layout.zoom * layout.height), 2));
    cairo_t *cairo = cairo_create(surface);
    pen_color(cairo, 0xffffff);
    cairo_paint(cairo);
    cairo_scale(cairo, layout.zoom, layout.zoom);
    cairo_set_line_width(cairo, 1);
    if (cairo_status(cairo) == CAIRO_STATUS_SUCCESS) {
        draw_heading(cairo, framing, scene->time, layout.width);
        set_font(cairo, 13, false);
        draw_frame(cairo, framing, scene, &layout);
        draw_legends(cairo, framing, &layout);
    }
    const cairo_status_t outcome = cairo_status(cairo);
    if (outcome == CAIRO_STATUS_SUCCESS)
        png_encode(pixels_of(surface), stamp, file);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    if (outcome == CAIRO_STATUS_SUCCESS)
        return IBCL_OK;
    return fail(IBCL_RUN_FAILED, "cannot draw the picture \"%s\": %s\n  Try a smaller width.",
                framing->picture->name, cairo_status_to_string(outcome));
}
