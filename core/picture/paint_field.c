#include "picture/paint.h"

#include "base/numbers.h"

#include <stdlib.h>

/* Between the centres of two cells. `first` is -1 beyond the grid. */
struct between {
    int first, second;
    double share; /* of the second */
};

/* For each pixel along one axis of the slice, in rising order. */
static struct between *locate_pixels(const struct slice *slice, int which, double center,
                                     double scale, int pixels)
{
    struct between *places = ALLOCATE(struct between, pixels);
    const double *faces = slice->faces[which];
    const int last = slice->count[which] - 1;
    for (int k = 0, cell = 0; k < pixels; k++) {
        const double x = center + (k + 0.5 - pixels / 2.0) / scale;
        while (cell < last && (faces[cell + 1] + faces[cell + 2]) / 2 < x)
            cell++;
        const int next = int_min(cell + 1, last);
        const double from = (faces[cell] + faces[cell + 1]) / 2;
        const double to = (faces[next] + faces[next + 1]) / 2;
        const bool inside = x >= faces[0] - 0.5 / scale && x <= faces[last + 1] + 0.5 / scale;
        places[k] = (struct between){inside ? cell : -1, next,
                                     next > cell ? clamp((x - from) / (to - from), 0, 1) : 0};
    }
    return places;
}

static double mix(const double values[], struct between place)
{
    return values[place.first] + place.share * (values[place.second] - values[place.first]);
}

void paint_field(const struct framing *framing, const struct camera *camera,
                 const struct slice *slice, struct pixels pixels)
{
    struct between *columns = locate_pixels(slice, 0, vector_dot(camera->center, camera->right),
                                            camera->scale, pixels.width);
    struct between *rows = locate_pixels(slice, 1, vector_dot(camera->center, camera->up),
                                         camera->scale, pixels.height);
    const size_t length = (size_t)slice->count[0];
    for (int j = 0; j < pixels.height; j++) {
        if (rows[j].first < 0)
            continue;
        uint32_t *row = pixels.first + (size_t)(pixels.height - 1 - j) * (size_t)pixels.stride;
        const double *below = slice->values + (size_t)rows[j].first * length;
        const double *above = slice->values + (size_t)rows[j].second * length;
        for (int i = 0; i < pixels.width; i++) {
            if (columns[i].first < 0)
                continue;
            const double low = mix(below, columns[i]), high = mix(above, columns[i]);
            row[i] = palette_color(&framing->field.palette, low + rows[j].share * (high - low));
        }
    }
    free(columns);
    free(rows);
}
