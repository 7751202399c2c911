#include "picture/camera.h"

#include "base/numbers.h"

static void aim(struct camera *self, const struct framing *framing)
{
    if (framing->picture->view == VIEW_SLICE) {
        self->right[slice_axis(framing->normal, 0)] = self->up[slice_axis(framing->normal, 1)] = 1;
        return;
    }
    const double azimuth = framing->picture->azimuth * M_PI / 180;
    const double elevation = framing->picture->elevation * M_PI / 180;
    self->right[0] = -sin(azimuth);
    self->right[1] = cos(azimuth);
    self->towards[0] = cos(elevation) * cos(azimuth);
    self->towards[1] = cos(elevation) * sin(azimuth);
    self->towards[2] = sin(elevation);
    vector_product(self->towards, self->right, self->up);
}

struct camera camera_create(const struct framing *framing, double width, double height)
{
    const struct box *window = &framing->window;
    struct camera self = {0};
    aim(&self, framing);
    double across = 0, up = 0;
    for (int i = 0; i < 3; i++) {
        self.center[i] = (window->lower[i] + window->upper[i]) / 2;
        across += fabs(self.right[i]) * (window->upper[i] - window->lower[i]);
        up += fabs(self.up[i]) * (window->upper[i] - window->lower[i]);
    }
    self.scale = fmin(width / across, height / up);
    self.width = (int)clamp(round(self.scale * across), 1, width);
    self.height = (int)clamp(round(self.scale * up), 1, height);
    return self;
}

struct vertex camera_project(const struct camera *self, const double position[3])
{
    double arm[3];
    for (int i = 0; i < 3; i++)
        arm[i] = self->scale * (position[i] - self->center[i]);
    return (struct vertex){self->width / 2.0 + vector_dot(self->right, arm),
                           self->height / 2.0 - vector_dot(self->up, arm),
                           vector_dot(self->towards, arm), 0};
}
