/* Handing nodes, cells and arrays to ibcl. */
#ifndef READER_REPORT_H
#define READER_REPORT_H

#include "numbers.h"

#pragma GCC visibility push(hidden)

/* The widest value that ibcl takes. */
enum { WIDEST_VALUE = 9 };

enum form {
    FORM_POINT,
    FORM_LINE,
    FORM_TRIANGLE,
    FORM_QUADRILATERAL,
    FORM_TETRAHEDRON,
    FORM_HEXAHEDRON,
    FORM_PRISM,
    FORM_PYRAMID,
    FORM_POLYGON,
    FORM_POLYHEDRON
};

/* Fails for a cell that ibcl lacks, and names it both in words and as the file does. */
ibcl_element report_element(struct task *task, enum form form, int64_t node_count,
                            const char *own_name);

/* What became of the file's cell `source`, which may have been cut into several. */
struct reported {
    int64_t source;
    ibcl_element element;
    int cell;
};

void report_node(struct task *task, int64_t label, const double position[3]);

/* `order` has the place in `labels` of each node in VTK's order, or is NULL if they agree. */
void report_reorder(int64_t labels[], const int order[], int count);

/* Returns the cell's index. */
int report_cell(struct task *task, ibcl_element element, const int64_t labels[]);

/* The same, with an entry in a list of struct reported. */
void report_listed_cell(struct task *task, struct list *cells, int64_t source, ibcl_element element,
                        const int64_t labels[]);

/* The labels of a cell: `count` of the numbers, from `first` on. */
struct run {
    const struct numbers *labels;
    size_t first, count;
    int64_t base; /* is subtracted from each */
};

void report_run(struct task *task, struct list *cells, int64_t source, enum form form,
                struct run run, const char *own_name);

/* Several points, a line through several, or a strip of triangles, as cells of that element. */
void report_chain(struct task *task, struct list *cells, int64_t source, ibcl_element element,
                  struct run run);

/* The index of an array whose values are to be read, or -1. */
int report_array(struct task *task, const ibcl_array *array);

/* `values` has `width` numbers for each node, from label 0 on; or for each source of the cells. */
void report_node_values(struct task *task, int array, int width, const struct numbers *values);
void report_cell_values(struct task *task, int array, int width, const struct numbers *values,
                        const struct list *cells);

#pragma GCC visibility pop

#endif
