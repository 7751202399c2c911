#include "links.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FILES = 1000, MOST_HOPS = 8, MOST_EFFORT = 20000000 };

struct xml_node *links_open(struct links *links, const char *path)
{
    struct task *task = links->task;
    const struct xml_file *files = links->files.items;
    for (size_t k = 0; k < links->files.count && task_ok(task); k++)
        if (strcmp(files[k].top->path, path) == 0)
            return files[k].top;
    task_check_limit(task, links->files.count + 1, "or more included files", MOST_FILES);
    struct xml_file file = xml_open(task, path, NULL);
    task_append(task, &links->files, &file, sizeof file);
    if (!task_ok(task))
        xml_close(&file);
    return file.top;
}

void links_destroy(struct links *links)
{
    struct xml_file *files = links->files.items;
    for (size_t k = 0; k < links->files.count; k++)
        xml_close(&files[k]);
    free(files);
}

static bool spend(struct links *links)
{
    if (++links->effort > MOST_EFFORT)
        task_fail(links->task, "the links in this file take too long to follow\n"
                               "  Save the mesh in a file of its own.");
    return task_ok(links->task);
}

static void add_node(struct links *links, struct list *nodes, struct xml_node *node)
{
    task_append(links->task, nodes, (const void *)&node, sizeof(struct xml_node *));
}

/* Takes the text before the first of those letters that is not in quotes. */
static struct span take_until(struct span *text, const char *letters)
{
    const char *start = text->at;
    for (char quote = '\0'; text->at < text->end; text->at++) {
        const char letter = *text->at;
        if (quote == '\0' && strchr(letters, letter) != NULL)
            break;
        if (letter == quote)
            quote = '\0';
        else if (quote == '\0' && (letter == '"' || letter == '\''))
            quote = letter;
    }
    return span_trimmed((struct span){start, text->at});
}

static bool take_letter(struct span *text, char letter)
{
    const bool there = text->at < text->end && *text->at == letter;
    text->at += there;
    return there;
}

/* @Name="value" */
static bool has_attribute(const struct xml_node *node, struct span test)
{
    const struct span name = take_until(&test, "=");
    const bool compared = take_letter(&test, '=');
    struct span value = span_trimmed(test);
    if (span_length(value) >= 2 && (*value.at == '"' || *value.at == '\''))
        value = (struct span){value.at + 1, value.end - 1};
    for (size_t k = 0; node->attributes[k] != NULL; k += 2) {
        const char *own = node->attributes[k + 1];
        if (span_is(name, node->attributes[k]))
            return !compared ||
                   (strlen(own) == span_length(value) && memcmp(own, value.at, strlen(own)) == 0);
    }
    return false;
}

/* A place among those that have passed so far, an attribute, or: self::A or self::B */
static bool passes(const struct xml_node *node, struct span test, int64_t place)
{
    int64_t wanted = 0;
    if (span_to_integer(test, &wanted))
        return place == wanted;
    if (take_letter(&test, '@'))
        return has_attribute(node, test);
    for (int line = 0; test.at < test.end;) {
        const struct span word = span_take_word(&test, &line);
        if (span_starts_with(word, "self::") &&
            span_is((struct span){word.at + strlen("self::"), word.end}, node->name))
            return true;
    }
    return false;
}

/* One step of an XPath, such as Grid[@Name="a"][1]. A bare number is the child in that place. */
static void select_children(struct links *links, const struct xml_node *parent, struct span step,
                            struct list *found)
{
    const struct span name = take_until(&step, "[");
    int64_t places[4] = {0};
    int64_t wanted = 0;
    const bool by_place = span_to_integer(name, &wanted);
    for (struct xml_node *node = parent->first_child; node != NULL && spend(links);
         node = node->next) {
        bool chosen = by_place ? --wanted == 0 : span_is(name, "*") || span_is(name, node->name);
        struct span tests = step;
        for (size_t k = 0; chosen && k < COUNT(places) && take_letter(&tests, '['); k++) {
            chosen = passes(node, take_until(&tests, "]"), ++places[k]);
            take_letter(&tests, ']');
        }
        if (chosen)
            add_node(links, found, node);
        wanted = wanted < 0 ? 0 : wanted;
    }
}

static struct list select_path(struct links *links, struct xml_node *top, struct span path)
{
    struct list nodes = {0};
    add_node(links, &nodes, top);
    while (path.at < path.end && task_ok(links->task)) {
        take_letter(&path, '/');
        const bool at_any_depth = take_letter(&path, '/');
        const struct span step = take_until(&path, "/");
        struct xml_node *const *parents = nodes.items;
        struct list found = {0};
        for (size_t k = 0; k < nodes.count; k++)
            for (const struct xml_node *parent = parents[k]; parent != NULL && spend(links);
                 parent = at_any_depth ? xml_following(parent, parents[k]) : NULL)
                select_children(links, parent, step, &found);
        free(nodes.items);
        nodes = found;
    }
    return nodes;
}

static struct xml_node *top_of(struct links *links, struct xml_node *node)
{
    while (node->parent != NULL && spend(links))
        node = node->parent;
    return node;
}

/* The pointer is xpointer(PATH) or element(/1/2); without one, the whole file is meant. */
static struct list follow_include(struct links *links, struct xml_node *link)
{
    const struct span file = span_of(xml_attribute(link, "href"));
    struct span pointer = span_trimmed(span_of(xml_attribute(link, "xpointer")));
    struct xml_node *top = file.at < file.end ? links_open(links, content_find(links->task, file))
                                              : top_of(links, link);
    if (top == NULL)
        return (struct list){0};
    take_until(&pointer, "(");
    if (!take_letter(&pointer, '('))
        return select_path(links, top, span_of("/*"));
    return select_path(links, top, take_until(&pointer, ")"));
}

/* The path is the attribute or, if that is "XML", the text. A file's name may come before it. */
static struct list follow_reference(struct links *links, struct xml_node *link)
{
    struct span path = span_trimmed(span_of(xml_attribute(link, "Reference")));
    if (span_is(path, "XML"))
        path = span_trimmed(xml_text(links->task, link));
    struct xml_node *top = top_of(links, link);
    const char *colon = span_find(path, ":/");
    if (colon != NULL && *path.at != '/') {
        top = links_open(links, content_find(links->task, (struct span){path.at, colon}));
        path.at = colon + 1;
    }
    struct list found = top != NULL ? select_path(links, top, path) : (struct list){0};
    found.count = found.count > 0;
    return found;
}

struct search {
    struct links *links;
    const char *name;
    struct list found;
};

static void gather(struct search *search, struct xml_node *node, int hops)
{
    struct task *task = search->links->task;
    const bool included = xml_is(node, "xi:include") || xml_is(node, "include");
    if (!spend(search->links) || !(included || xml_is(node, search->name)))
        return;
    if (!included && xml_attribute(node, "Reference") == NULL) {
        add_node(search->links, &search->found, node);
        return;
    }
    xml_visit(task, node);
    if (hops == MOST_HOPS) {
        task_fail(task, "this link leads round in a circle" DAMAGED);
        return;
    }
    struct list targets = (included ? follow_include : follow_reference)(search->links, node);
    for (size_t k = 0; k < targets.count; k++)
        gather(search, ((struct xml_node **)targets.items)[k], hops + 1);
    free(targets.items);
}

static struct list find_children(struct links *links, const struct xml_node *node, const char *name,
                                 size_t enough)
{
    struct search search = {.links = links, .name = name};
    for (struct xml_node *child = node != NULL ? node->first_child : NULL;
         child != NULL && search.found.count < enough; child = child->next)
        gather(&search, child, 0);
    if (!task_ok(links->task))
        search.found.count = 0;
    return search.found;
}

struct list links_children(struct links *links, const struct xml_node *node, const char *name)
{
    return find_children(links, node, name, SIZE_MAX);
}

struct xml_node *links_child(struct links *links, const struct xml_node *node, const char *name)
{
    const struct list found = find_children(links, node, name, 1);
    struct xml_node *first = found.count > 0 ? *(struct xml_node **)found.items : NULL;
    free(found.items);
    return first;
}
