#include "report/clinic.h"

#include "report/plot.h"

#include <stdlib.h>
#include <string.h>

/* Of the CGS unit of each dimension, in SI. */
static const struct {
    const char *unit;
    double size;
} cgs[] = {
    {"measure", 1e-6}, {"pressure", 0.1}, {"energy", 1e-7}, {"velocity", 1e-2}, {"section", 1e-4}};

/* Without units, or in 2D where volumes are areas, only pure numbers can be converted. */
static struct scale scale_of(const struct case_file *input, enum clinical which)
{
    const struct clinical_figure *figure = &clinical_figures[which];
    struct scale scale = {1 / figure->size, figure->customary};
    for (int k = 0; k < COUNT(cgs); k++) {
        if (strcmp(cgs[k].unit, figure->unit) != 0)
            continue;
        if (input->units == UNITS_NONE || input->grid.dimension == 2)
            return (struct scale){1, ""};
        scale.factor *= input->units == UNITS_CGS ? cgs[k].size : 1;
    }
    return scale;
}

/* CLINICAL_COUNT if the member is no figure. */
static enum clinical figure_of(const struct member *member)
{
    enum clinical which = 0;
    if (member->path[2] == NULL || strcmp(member->path[0], "clinical") != 0)
        return CLINICAL_COUNT;
    while (which < CLINICAL_COUNT && strcmp(clinical_figures[which].name, member->path[2]) != 0)
        which++;
    return which;
}

static void add_row(const struct member *member, struct scale scale, struct text *page)
{
    text_add(page, "<tr><td>");
    text_add_xml(page, member->path[1]);
    text_add(page, "</td><td>");
    for (const char *at = member->path[2]; *at != '\0'; at++)
        text_add(page, "%c", *at == '_' ? ' ' : *at);
    if (strcmp(member->value, "null") == 0)
        text_add(page, "</td><td>none</td></tr>\n");
    else
        text_add(page, "</td><td>%.4g %s</td></tr>\n", scale.factor * strtod(member->value, NULL),
                 scale.unit);
}

void clinic_write(const struct record *record, const struct case_file *input, struct text *page)
{
    struct text rows = {0}, loops = {0};
    for (const struct member *m = record->members; m < record->members + record->member_count;
         m++) {
        const enum clinical which = figure_of(m);
        if (which < CLINICAL_COUNT)
            add_row(m, scale_of(input, which), &rows);
        if (which == CLINICAL_STROKE_VOLUME)
            plot_loop(record, m->path[1],
                      (const struct scale[]){scale_of(input, which),
                                             scale_of(input, CLINICAL_PEAK_PRESSURE)},
                      &loops);
    }
    if (rows.length > 0)
        text_add(
            page,
            "<h2>Clinical figures</h2>\n<table>\n%s</table>\n<div class=\"plots\">\n%s</div>\n",
            rows.data, text_string(&loops));
    text_destroy(&rows);
    text_destroy(&loops);
}
