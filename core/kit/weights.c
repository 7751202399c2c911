#include "kit/weights.h"

#include "base/numbers.h"
#include "kit/trial.h"

#include "kernels/kit/weights.inc"

/* Each width has this many rows of samples, as a faulty kernel may set too many. */
enum { ROWS = 2 * IBCL_DELTA_MAX_WIDTH };

static struct weights gather_rows(int width, const double samples[], int length)
{
    struct weights weights = {.width = width};
    for (int k = 0; k < ROWS; k++) {
        const double *row = samples + k * length;
        bool stray = false;
        for (int s = 0; s < WEIGHTS_SAMPLES; s++)
            stray = stray || (k < width ? !isfinite(row[s]) : !isnan(row[s]));
        weights.strays += stray;
        if (k < width)
            weights.at[k] = row;
    }
    return weights;
}

ibcl_status weights_sample(struct arena *arena, ibcl_device *device, const ibcl_delta *delta,
                           struct weights weights[WEIGHTS_WIDTHS])
{
    const int lanes = device_tuning(device)->lanes;
    const int length = round_up(WEIGHTS_SAMPLES, lanes);
    const int count = WEIGHTS_WIDTHS * ROWS * length;
    const char *sizes =
        text_format(arena, "#define NORMAL %d\n#define TANGENTIAL %d\n#define ROWS %d",
                    delta->normal_width, delta->tangential_width, ROWS);
    ibcl_program *program = NULL;
    ibcl_kernel *kernel = NULL;
    ibcl_buffer *buffer = NULL;
    TRY(device_compile(device, SOURCES(delta->source, sizes, weights_cl), &program));
    TRY(device_kernel(program, "sample_weights", &kernel));
    TRY(device_reals(device, (size_t)count, NULL, &buffer));
    TRY(LAUNCH(kernel, ITEMS(length / lanes), IBCL_BUFFER(buffer), IBCL_INT(length),
               IBCL_REAL(1.0 / WEIGHTS_INTERVALS)));
    double *samples = ARENA_TAKE(arena, double, count);
    TRY(device_read(buffer, 0, (size_t)count, samples));
    weights[WEIGHTS_NORMAL] = gather_rows(delta->normal_width, samples, length);
    weights[WEIGHTS_TANGENTIAL] =
        gather_rows(delta->tangential_width, samples + ROWS * length, length);
    return IBCL_OK;
}

struct weights_sum weights_sum(const struct weights *weights, int weight_power, int power,
                               int every)
{
    double sums[WEIGHTS_SAMPLES] = {0};
    long double total = 0;
    for (int s = 0; s < WEIGHTS_SAMPLES; s++) {
        const double position = (double)s / WEIGHTS_INTERVALS + weights->width / 2.0 - 1;
        for (int k = 0; k < weights->width; k += every)
            sums[s] += pow(weights->at[k][s], weight_power) * pow(position - k, power);
        total += sums[s];
    }
    struct weights_sum sum = {(double)(total / WEIGHTS_SAMPLES), 0};
    for (int s = 0; s < WEIGHTS_SAMPLES; s++)
        sum.variation = worse(sum.variation, sums[s] - sum.mean);
    return sum;
}

/* Zero for a point beyond the width. */
static double weight(const struct weights *weights, int k, int s)
{
    return k >= 0 && k < weights->width ? weights->at[k][s] : 0;
}

double weights_jump(const struct weights *weights)
{
    double jump = 0;
    for (int k = 0; k <= weights->width; k++)
        jump = worse(jump, weight(weights, k, WEIGHTS_INTERVALS) - weight(weights, k - 1, 0));
    return jump;
}

/* The kernel as one function, at sample n from where it begins. */
static double profile(const struct weights *weights, int n)
{
    if (n < 0)
        return 0;
    return weight(weights, weights->width - 1 - n / WEIGHTS_INTERVALS, n % WEIGHTS_INTERVALS);
}

static double greatest_difference(const struct weights *weights, int order, int spacing)
{
    double greatest = 0;
    for (int n = -order * spacing; n <= weights->width * WEIGHTS_INTERVALS; n += spacing) {
        double difference = 0;
        double binomial = 1;
        for (int j = 0; j <= order; j++) {
            difference += binomial * profile(weights, n + j * spacing);
            binomial *= (double)(j - order) / (j + 1);
        }
        greatest = worse(greatest, difference);
    }
    return greatest;
}

double weights_smoothness(const struct weights *weights, int order, double noise)
{
    int spacing = 1;
    while (spacing < WEIGHTS_INTERVALS / 8 &&
           greatest_difference(weights, order, spacing) < ldexp(noise, order))
        spacing *= 2;
    return log2(greatest_difference(weights, order, 2 * spacing) /
                greatest_difference(weights, order, spacing));
}

/* Both sides are integrated from r = 0, by Simpson's rule, as slopes would lose digits. */
double weights_divergence(const struct weights weights[WEIGHTS_WIDTHS])
{
    const struct weights *normal = &weights[WEIGHTS_NORMAL];
    const struct weights *across = &weights[WEIGHTS_TANGENTIAL];
    double worst = 0;
    for (int k = 0; k < int_max(normal->width, across->width + 1); k++) {
        double integral = 0;
        for (int s = 0; s < WEIGHTS_INTERVALS; s += 2) {
            for (int j = 0; j < 3; j++)
                integral += (weight(across, k - 1, s + j) - weight(across, k, s + j)) *
                            (j == 1 ? 4 : 1) / (3 * WEIGHTS_INTERVALS);
            worst = worse(worst, weight(normal, k, s + 2) - weight(normal, k, 0) - integral);
        }
    }
    return worst;
}
