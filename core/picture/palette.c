#include "picture/palette.h"

#include "base/numbers.h"

enum { ANCHORS = 5 };

/* Lightness, chroma and hue in degrees, in Ottosson's Oklab, at equal steps along each map. */
static const double anchors[][ANCHORS][3] = {
    [PALETTE_COOL] = {{0.27, 0.10, 285},
                      {0.435, 0.11, 250},
                      {0.60, 0.10, 205},
                      {0.765, 0.15, 155},
                      {0.93, 0.17, 105}},
    [PALETTE_WARM] =
        {{0.97, 0.02, 80}, {0.84, 0.10, 60}, {0.71, 0.17, 38}, {0.58, 0.21, 18}, {0.45, 0.18, -5}},
    [PALETTE_DIVERGING] =
        {{0.38, 0.14, 262}, {0.675, 0.11, 245}, {0.97, 0, 0}, {0.675, 0.14, 38}, {0.38, 0.14, 22}},
    [PALETTE_GREEN] = {{0.94, 0.10, 105},
                       {0.815, 0.15, 125},
                       {0.69, 0.16, 145},
                       {0.565, 0.12, 162},
                       {0.44, 0.08, 180}},
};

static const double lab_to_cones[3][3] = {{1, 0.3963377774, 0.2158037573},
                                          {1, -0.1055613458, -0.0638541728},
                                          {1, -0.0894841775, -1.2914855480}};
static const double cones_to_rgb[3][3] = {{4.0767416621, -3.3077115913, 0.2309699292},
                                          {-1.2684380046, 2.6097574011, -0.3413193965},
                                          {-0.0041960863, -0.7034186147, 1.7076147010}};

static uint32_t to_srgb(const double lab[3])
{
    double cones[3];
    for (int i = 0; i < 3; i++)
        cones[i] = pow(vector_dot(lab_to_cones[i], lab), 3);
    uint32_t color = 0;
    for (int i = 0; i < 3; i++) {
        const double light = clamp(vector_dot(cones_to_rgb[i], cones), 0, 1);
        const double coded =
            light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
        color = color << 8U | (uint32_t)lround(255 * coded);
    }
    return color;
}

struct palette palette_create(enum palette_kind kind, double lower, double upper)
{
    struct palette self = {.lower = lower, .upper = upper};
    for (int k = 0; k < PALETTE_SIZE; k++) {
        const double place = (k + 0.5) / PALETTE_SIZE * (ANCHORS - 1);
        double lab[3] = {0};
        for (int end = 0; end < 2; end++) {
            const double *anchor = anchors[kind][(int)place + end];
            const double share = 1 - fabs(place - (int)place - end);
            lab[0] += share * anchor[0];
            lab[1] += share * anchor[1] * cos(anchor[2] * M_PI / 180);
            lab[2] += share * anchor[1] * sin(anchor[2] * M_PI / 180);
        }
        self.colors[k] = to_srgb(lab);
    }
    return self;
}
