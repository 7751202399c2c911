#include "mesh/quadrature.h"

#include "case/case.h"

#include <float.h>
#include <string.h>

enum {
    MOST_ALONG = QUADRATURE_MAX_DEGREE / 2 + 1,
    MOST_POINTS = MOST_ALONG * MOST_ALONG * MOST_ALONG
};

struct rule {
    int count;
    double at[MOST_POINTS][3], weight[MOST_POINTS];
};

/* All distinct orderings of some barycentric coordinates, and the share of the measure that each
 * of those points has. */
struct orbit {
    double share, barycentric[4];
};

struct symmetric_rule {
    int dimension, degree;
    struct orbit orbits[6];
};

/* clang-format off */
#define THIRDS {1. / 3, 1. / 3, 1. / 3}
#define AAB(a) {a, a, 1 - 2 * (a)}
#define ABC(a, b) {a, b, 1 - (a) - (b)}
#define AAAB(a) {a, a, a, 1 - 3 * (a)}
#define AABB(a) {a, a, .5 - (a), .5 - (a)}
#define AABC(a, b) {a, a, b, 1 - 2 * (a) - (b)}

/* Known solutions of the moment equations, in rising degree. */
static const struct symmetric_rule symmetric_rules[] = {
    {2, 1, {{1, THIRDS}}},
    {2, 2, {{1. / 3, AAB(1. / 6)}}},
    {2, 4, {{.223381589678011, AAB(.445948490915965)},
            {.109951743655322, AAB(.091576213509771)}}},
    {2, 5, {{.225, THIRDS},
            {.132394152788506, AAB(.470142064105115)},
            {.125939180544827, AAB(.101286507323456)}}},
    {2, 6, {{.116786275726379, AAB(.249286745170910)},
            {.050844906370207, AAB(.063089014491502)},
            {.082851075618374, ABC(.053145049844817, .310352451033784)}}},
    {2, 8, {{.144315607677787, THIRDS},
            {.095091634267285, AAB(.459292588292723)},
            {.103217370534718, AAB(.170569307751760)},
            {.032458497623198, AAB(.050547228317031)},
            {.027230314174435, ABC(.008394777409958, .263112829634638)}}},
    {2, 9, {{.097135796282799, THIRDS},
            {.031334700227139, AAB(.489682519198738)},
            {.077827541004774, AAB(.437089591492937)},
            {.079647738927210, AAB(.188203535619033)},
            {.025577675658698, AAB(.044729513394453)},
            {.043283539377289, ABC(.036838412054736, .221962989160766)}}},
    {3, 1, {{1, AAAB(.25)}}},
    {3, 2, {{.25, AAAB(.1381966011250105)}}},
    {3, 5, {{.1126879257180159, AAAB(.3108859192633006)},
            {.0734930431163619, AAAB(.0927352503108912)},
            {.0425460207770815, AABB(.0455037041256496)}}},
    {3, 6, {{.0399227502581679, AAAB(.214602871259152)},
            {.0100772110553207, AAAB(.0406739585346114)},
            {.0553571815436544, AAAB(.322337890142276)},
            {27. / 560, AABC(.0636610018750175, .269672331458316)}}},
};
/* clang-format on */

static void add_once(struct rule *rule, const double at[3], double weight)
{
    for (int q = 0; q < rule->count; q++)
        if (rule->at[q][0] == at[0] && rule->at[q][1] == at[1] && rule->at[q][2] == at[2])
            return;
    memcpy(rule->at[rule->count], at, sizeof rule->at[0]);
    rule->weight[rule->count++] = weight;
}

static void add_orbit(struct rule *rule, int dimension, const struct orbit *orbit)
{
    const double *b = orbit->barycentric;
    for (int i = 0; i <= dimension; i++) {
        for (int j = 0; j <= dimension; j++) {
            for (int k = 0; k <= dimension; k++) {
                if (i != j && j != k && k != i)
                    add_once(rule, (double[]){b[i], b[j], dimension == 3 ? b[k] : 0},
                             orbit->share / (dimension == 3 ? 6 : 2));
            }
        }
    }
}

/* Leaves the rule empty if none is known. */
static void make_symmetric(struct rule *rule, int dimension, int degree)
{
    for (int n = 0; n < COUNT(symmetric_rules) && rule->count == 0; n++) {
        const struct symmetric_rule *known = &symmetric_rules[n];
        if (known->dimension != dimension || known->degree < degree)
            continue;
        for (int k = 0; k < COUNT(known->orbits) && known->orbits[k].share > 0; k++)
            add_orbit(rule, dimension, &known->orbits[k]);
    }
}

/* The polynomials that are orthonormal on [0, 1] with the weight (1 - x)^alpha obey
 * b[k+1] p[k+1] = (x - a[k]) p[k] - b[k] p[k-1]. */
static void jacobi_values(int alpha, int degree, double x, double p[])
{
    p[0] = sqrt(alpha + 1);
    double below = 0;
    for (int k = 0; k < degree; k++) {
        const double m = 2 * k + alpha;
        const double a = alpha == 0 ? .5 : .5 - .5 * alpha * alpha / (m * (m + 2));
        const double b = (k + 1) * (k + 1 + alpha) / ((m + 2) * sqrt((m + 1) * (m + 3)));
        p[k + 1] = ((x - a) * p[k] - below) / b;
        below = b * p[k];
    }
}

/* By bisection: p[0] ... p[count] change sign once for each root of the last that is above x. */
static double jacobi_root(int alpha, int count, int which)
{
    double ends[2] = {0, 1};
    for (int bit = 0; bit < DBL_MANT_DIG; bit++) {
        const double x = (ends[0] + ends[1]) / 2;
        double p[MOST_ALONG + 1];
        jacobi_values(alpha, count, x, p);
        int roots_below = count;
        for (int k = 0; k < count; k++)
            roots_below -= (p[k] < 0) != (p[k + 1] < 0);
        ends[roots_below > which] = x;
    }
    return ends[1];
}

static double jacobi_weight(int alpha, int count, double root)
{
    double p[MOST_ALONG + 1];
    jacobi_values(alpha, count, root, p);
    double sum = 0;
    for (int k = 0; k < count; k++)
        sum += p[k] * p[k];
    return 1 / sum;
}

/* Sweeps a rule along axis r. A simplex shrinks by 1 - x on the way, which gives the Gauss rule
 * the weight (1 - x)^r. */
static void sweep(struct rule *rule, int r, int count, bool simplex)
{
    const struct rule section = *rule;
    const int alpha = simplex ? r : 0;
    rule->count = 0;
    for (int k = 0; k < count; k++) {
        const double x = jacobi_root(alpha, count, k);
        const double weight = jacobi_weight(alpha, count, x);
        for (int q = 0; q < section.count; q++) {
            double at[3] = {0};
            for (int j = 0; j < r; j++)
                at[j] = section.at[q][j] * (simplex ? 1 - x : 1);
            at[r] = x;
            add_once(rule, at, section.weight[q] * weight);
        }
    }
}

static void make_exact(struct rule *rule, const struct element *type, int degree)
{
    if (type->simplex)
        make_symmetric(rule, type->dimension, degree);
    if (rule->count > 0)
        return;
    add_once(rule, (double[3]){0}, 1);
    for (int r = 0; r < type->dimension; r++)
        sweep(rule, r, degree / 2 + 1, type->simplex);
}

/* The diagonal of the mass matrix, scaled to the element's measure (Li et al., eq. 19). On lines
 * and cubes this is the trapezoidal rule or Simpson's. */
static void make_nodal(struct rule *rule, ibcl_element element)
{
    const struct element *type = &elements[element];
    struct rule exact = {0};
    make_exact(&exact, type, 2 * type->order);
    double diagonal[IBCL_MAX_CELL_NODES] = {0};
    double trace = 0;
    double measure = 0;
    for (int q = 0; q < exact.count; q++) {
        const struct shapes shapes = element_shapes(element, exact.at[q]);
        measure += exact.weight[q];
        for (int a = 0; a < type->node_count; a++) {
            const double term = exact.weight[q] * shapes.value[a] * shapes.value[a];
            diagonal[a] += term;
            trace += term;
        }
    }
    for (int a = 0; a < type->node_count; a++)
        add_once(rule, type->nodes[a], diagonal[a] * measure / trace);
}

struct quadrature quadrature_create(struct arena *arena, ibcl_element element, int degree)
{
    const struct element *type = &elements[element];
    struct rule *rule = ARENA_TAKE(arena, struct rule, 1);
    if (degree == QUADRATURE_NODAL)
        make_nodal(rule, element);
    else
        make_exact(rule, type, degree == QUADRATURE_DEFAULT ? type->default_degree : degree);
    return (struct quadrature){rule->count, (const double(*)[3])rule->at, rule->weight};
}
