/* The ways in which one part of an XDMF file stands for another: xi:include, and Reference. */
#ifndef XDMF_LINKS_H
#define XDMF_LINKS_H

#include "../common/xml.h"

#pragma GCC visibility push(hidden)

/* Start with the task alone. */
struct links {
    struct task *task;
    struct list files; /* of struct xml_file */
    long effort;       /* the nodes that searches have passed */
};

/* The top of a file's tree, or NULL. */
struct xml_node *links_open(struct links *links, const char *path);

/* A list of pointers to the node's children of that name, with what each link stands for in its
 * place. A link to nothing in its own file stands for nothing. The caller frees the items. */
struct list links_children(struct links *links, const struct xml_node *node, const char *name);

/* The first of those, or NULL. */
struct xml_node *links_child(struct links *links, const struct xml_node *node, const char *name);

void links_destroy(struct links *links);

#pragma GCC visibility pop

#endif
