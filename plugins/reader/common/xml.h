/* An XML file as a tree. Names are compared without regard to letter case. */
#ifndef READER_XML_H
#define READER_XML_H

#include "content.h"

#pragma GCC visibility push(hidden)

struct xml_node {
    const char *name;
    const char *const *attributes; /* names and values in turn, and then NULL */
    struct list text;              /* of chars: its own, from the first that is not blank */
    const char *path;
    int line, text_line;
    struct xml_node *parent, *first_child, *last_child, *next;
    bool visited; /* for the reader to use */
};

struct xml_file {
    struct content content;
    struct xml_node *top; /* has no name; its child is the root. NULL after an error */
    struct span rest;     /* what follows the tag at which parsing stopped */
};

/* Parsing stops after the opening tag of `last_tag`, unless that is NULL. */
struct xml_file xml_open(struct task *task, const char *path, const char *last_tag);
void xml_close(struct xml_file *file);

bool xml_is(const struct xml_node *node, const char *name);

/* NULL if there is none, or if the node is NULL. */
struct xml_node *xml_child(const struct xml_node *node, const char *name);
const char *xml_attribute(const struct xml_node *node, const char *name);

/* The node after this one in the file that lies within `top`, or NULL. */
struct xml_node *xml_following(const struct xml_node *node, const struct xml_node *top);

/* Makes the node the task's present place. */
void xml_visit(struct task *task, const struct xml_node *node);

/* Likewise, for where the text begins. */
struct span xml_text(struct task *task, const struct xml_node *node);

/* A whole number that is not negative, or `fallback` if the attribute is absent. */
size_t xml_count(struct task *task, const struct xml_node *node, const char *name, size_t fallback);

#pragma GCC visibility pop

#endif
