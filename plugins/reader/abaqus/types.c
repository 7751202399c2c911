#include "types.h"

#include <string.h>

/* The number after one of these is that of the nodes. */
static const struct {
    int dimension;
    bool thin;
    const char *prefixes;
} families[] = {
    {3, false, "C3D DC3D AC3D DCC3D EC3D FC3D Q3D COH3D SC CSS"},
    {2, false, "CPS CPE CPEG CAX CGAX DC2D DCAX AC2D ACAX COH2D COHAX WARP2D"},
    {2, true, "S DS M3D R3D SFM3D F3D"},
    {1, true, "T2D T3D R2D RB2D RB3D RAX DC1D F2D"},
};

/* These are known by their beginnings. */
static const struct {
    int dimension, node_count;
    const char *prefixes;
} others[] = {
    {2, 3, "STRI3"},
    {2, 6, "STRI65"},
    {1, 2, "B21 B23 B31 B33 PIPE21 PIPE31 SAX1 MAX1"},
    {1, 3, "B22 B32 PIPE22 PIPE32 SAX2 MAX2"},
    {0, 0, "MASS ROTARYI HEATCAP SPRING DASHPOT CONN DCOUP GAP JOINT ITT"},
};

/* What follows the first prefix that fits, or NULL. */
static const char *after_prefix(const char *name, const char *prefixes, bool digit_follows)
{
    for (const char *at = prefixes; *at != '\0'; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        size_t same = 0;
        while (same < length && lower_case(name[same]) == lower_case(at[same]))
            same++;
        if (same == length && (!digit_follows || is_digit(name[length])))
            return name + length;
        at += length;
    }
    return NULL;
}

static enum form form_of(int dimension, int nodes)
{
    if (dimension == 1)
        return FORM_LINE;
    if (dimension == 2)
        return nodes == 3 || nodes == 6 ? FORM_TRIANGLE : FORM_QUADRILATERAL;
    if (nodes == 4 || nodes == 10)
        return FORM_TETRAHEDRON;
    if (nodes == 5 || nodes == 13)
        return FORM_PYRAMID;
    return nodes == 6 || nodes == 15 || nodes == 18 ? FORM_PRISM : FORM_HEXAHEDRON;
}

static struct element_type type_of(struct task *task, int dimension, bool thin, int nodes,
                                   const char *name)
{
    if (dimension == 0)
        return (struct element_type){0};
    const ibcl_element element = report_element(task, form_of(dimension, nodes), nodes, name);
    return (struct element_type){element, task_ok(task) ? nodes : 0, thin};
}

struct element_type element_type_named(struct task *task, const char *name)
{
    for (size_t k = 0; k < COUNT(families); k++) {
        const char *digits = after_prefix(name, families[k].prefixes, true);
        if (digits != NULL)
            return type_of(task, families[k].dimension, families[k].thin,
                           is_digit(digits[1]) ? 10 * (digits[0] - '0') + digits[1] - '0'
                                               : digits[0] - '0',
                           name);
    }
    for (size_t k = 0; k < COUNT(others); k++)
        if (after_prefix(name, others[k].prefixes, false) != NULL)
            return type_of(task, others[k].dimension, true, others[k].node_count, name);
    task_fail(task,
              "the mesh has elements of the type \"%.40s\", which ibcl lacks\n"
              "  Use a type of the same shape, such as C3D4, C3D10, C3D8, CPS3, CPS4, S3 or S4.",
              name);
    return (struct element_type){0};
}

/* Solids have S1 and so on, shells E1 for their edges, and beams END1. */
int face_named(struct span name)
{
    if (name.at == name.end)
        return FACE_FREE;
    if (span_is(name, "SPOS") || span_is(name, "SNEG"))
        return FACE_WHOLE;
    const struct span stem = {name.at, name.end - 1};
    const bool known = span_is(stem, "S") || span_is(stem, "E") || span_is(stem, "END");
    return known && *stem.end >= '1' && *stem.end <= '6' ? *stem.end - '0' : FACE_UNKNOWN;
}

int face_side(struct task *task, ibcl_element element, int face)
{
    static const struct {
        int count, sides[6];
    } of_form[] = {
        {2, {0, 1}}, {3, {0, 1, 2}}, {4, {0, 1, 2, 3}}, {4, {3, 0, 1, 2}}, {6, {4, 5, 2, 1, 3, 0}}};
    const size_t form = (element - IBCL_LINE2) / 2;
    if (face == FACE_FREE)
        return IBCL_FREE_SIDES;
    if (face <= of_form[form].count)
        return of_form[form].sides[face - 1];
    task_fail(task, "this surface has side %d of an element with %d sides" DAMAGED, face,
              of_form[form].count);
    return 0;
}
