/* [picture.NAME], and the pictures of a case that has none. */
#include "case/schema.h"

#include "base/spelling.h"
#include "case/values.h"

#include <math.h>
#include <string.h>

#define AT(member) offsetof(struct case_picture, member)
#define AUTO WORDS({"auto", NAN})

static const char *body_named_by(const struct section *section)
{
    return schema_kind(section->name) == &body_kind ? section_label(section) : NULL;
}

/* It goes by the sections, which a stored case has even where its bodies cannot be read. */
static ibcl_status find_body(const struct document *document, const char *name, const char **found)
{
    struct spelling spelling = {.wanted = name};
    for (const struct section *section = document->sections; section; section = section->next) {
        *found = body_named_by(section);
        if (*found != NULL && text_same(*found, name))
            return IBCL_OK;
        if (*found != NULL)
            spelling_offer(&spelling, *found);
    }
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "there is no body \"%s\"", name));
}

static ibcl_status read_bodies(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    const struct document *document = reading->file->document;
    const bool all = word_find(key, entry->text) != NULL;
    size_t count = strlen(entry->text);
    for (const struct section *section = document->sections; section; section = section->next)
        count++;
    const char **names = *(const char ***)target = ARENA_TAKE(reading->arena, const char *, count);
    for (const struct section *section = document->sections; section; section = section->next) {
        if (all && body_named_by(section) != NULL)
            *names++ = body_named_by(section);
    }
    for (const char *at = entry->text; !all && *at != '\0'; at += *at == ',') {
        const size_t length = strcspn(at, ",");
        TRY(find_body(document, text_trimmed(reading->arena, at, length), names++));
        at += length;
    }
    return IBCL_OK;
}

static const struct value_type bodies_type = {"names of bodies", false, read_bodies};

/* clang-format off */
static const struct key picture_keys[] = {
    {"view", &choice_type, AT(view), "slice",
     .words = WORDS({"slice", VIEW_SLICE}, {"shaded", VIEW_SHADED}),
     .help = "in 3D: a plane through fluid and bodies, or the bodies alone and lit"},
    {"field", &choice_type, AT(field), "speed",
     .words = WORDS({"speed", SHOW_SPEED}, {"vorticity", SHOW_VORTICITY},
                    {"pressure", SHOW_PRESSURE}, {"u", SHOW_U}, {"v", SHOW_V}, {"w", SHOW_W},
                    {"none", SHOW_NOTHING}),
     .help = "what colours the fluid; of the vorticity, its part along the slice's normal"},
    {"min", &number_type, AT(field_range[0]), "auto", .words = AUTO,
     .help = "the lower end of the fluid's colour bar"},
    {"max", &number_type, AT(field_range[1]), "auto", .words = AUTO, .help = "its upper end"},
    {"bodies", &bodies_type, AT(bodies), "all", .words = WORDS({"all", 0}),
     .help = "those that are drawn"},
    {"color", &choice_type, AT(color), "displacement",
     .words = WORDS({"displacement", SHOW_DISPLACEMENT}, {"j", SHOW_J}, {"stress", SHOW_STRESS},
                    {"fiber_stress", SHOW_FIBER_STRESS}, {"none", SHOW_NOTHING}),
     .help = "what colours them; `stress` is von Mises's"},
    {"color_min", &number_type, AT(color_range[0]), "auto", .words = AUTO,
     .help = "the lower end of the bodies' colour bar"},
    {"color_max", &number_type, AT(color_range[1]), "auto", .words = AUTO, .help = "its upper end"},
    {"lower", &point_type, AT(lower), .unit = "length",
     .help = "a corner of what is shown; by default the grid, or the bodies if there is no field"},
    {"upper", &point_type, AT(upper), .unit = "length", .help = "the opposite corner"},
    {"normal", &choice_type, AT(normal), "auto",
     .words = WORDS({"x", 0}, {"y", 1}, {"z", 2}, {"auto", NORMAL_AUTO}),
     .help = "of the slice or the cut; `auto` is the shortest axis"},
    {"at", &number_type, AT(at), "auto", .words = AUTO, .unit = "length",
     .help = "its coordinate along that axis; `auto` is the middle of the bodies at the start"},
    {"cut", &choice_type, AT(cut), "no", .words = yes_or_no,
     .help = "whether a shaded view leaves out the cells that start on the near side of that plane"},
    {"azimuth", &number_type, AT(azimuth), "-60",
     .help = "where a shaded view is seen from, in degrees from x towards y"},
    {"elevation", &number_type, AT(elevation), "22", .range = {-90, 90},
     .help = "and in degrees towards z"},
    {"width", &whole_type, AT(width), "960", .range = {320, 4000},
     .help = "in pixels; a tall picture is narrower"},
    {0},
};
/* clang-format on */

static ibcl_status check_order(const struct section *section, const char *key, const char *other,
                               double low, double high)
{
    if (!(low >= high))
        return IBCL_OK;
    return fail_at(section_origin(section, other), "%s must be above %s\n  They are %g and %g.",
                   other, key, high, low);
}

static ibcl_status check_picture(const struct case_picture *picture, const struct case_grid *grid)
{
    const struct section *section = picture->section;
    TRY(check_order(section, "min", "max", picture->field_range[0], picture->field_range[1]));
    TRY(check_order(section, "color_min", "color_max", picture->color_range[0],
                    picture->color_range[1]));
    if (isnan(picture->lower[0]) != isnan(picture->upper[0]))
        return fail_at(section->origin, "[%s] has only one corner\n  Give both lower and upper.",
                       section->name);
    for (int i = 0; i < grid->dimension; i++)
        TRY(check_order(section, "lower", "upper", picture->lower[i], picture->upper[i]));
    if (grid->dimension == 2 || isnan(picture->at))
        return IBCL_OK;
    if (picture->normal == NORMAL_AUTO)
        return fail_at(section_origin(section, "at"),
                       "at is a coordinate, and needs an axis\n  Add normal = x, y or z.");
    const double lower = grid->lower[picture->normal], upper = grid->upper[picture->normal];
    if (picture->at >= lower && picture->at <= upper)
        return IBCL_OK;
    return fail_at(section_origin(section, "at"),
                   "this plane lies outside the grid\n  Put it between %g and %g.", lower, upper);
}

static ibcl_status read_picture(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_picture *picture = APPEND(struct case_picture, file->pictures, file->picture_count);
    *picture = (struct case_picture){section, section_label(section), .lower = {NAN, NAN, NAN},
                                     .upper = {NAN, NAN, NAN}};
    if (file->vacuum && file->grid.dimension == 3)
        section_imply(reading->arena, section, "view", "shaded");
    TRY(keys_read(reading, section, picture_keys, NULL, picture));
    if (file->grid.dimension == 2)
        picture->view = VIEW_SLICE;
    if (file->vacuum || picture->view == VIEW_SHADED)
        picture->field = SHOW_NOTHING;
    return check_picture(picture, &file->grid);
}

const struct section_kind picture_kind = {
    "picture",    "NAME",       NULL,
    picture_keys, read_picture, .help = "a series of pictures, in place of the defaults"};

static ibcl_status add_default(struct reading *reading, const char *name, const char *const pairs[])
{
    struct section *section = ARENA_TAKE(reading->arena, struct section, 1);
    *section = (struct section){.name = text_format(reading->arena, "picture.%s", name),
                                .origin = {reading->file->path, 0}};
    for (; *pairs != NULL; pairs += 2)
        section_imply(reading->arena, section, pairs[0], pairs[1]);
    return read_picture(reading, section);
}

#define WITH(...) ((const char *const[]){__VA_ARGS__, NULL})

ibcl_status pictures_complete(struct reading *reading)
{
    const struct case_file *file = reading->file;
    if (file->picture_count > 0)
        return IBCL_OK;
    if (file->vacuum)
        return add_default(reading, "bodies", WITH("color", "stress"));
    TRY(add_default(reading, "speed", WITH("field", "speed")));
    if (file->grid.dimension == 3 && file->pictures[0].bodies[0] != NULL)
        return add_default(reading, "bodies", WITH("view", "shaded", "color", "stress"));
    return add_default(reading, "vorticity", WITH("field", "vorticity", "color", "stress"));
}
