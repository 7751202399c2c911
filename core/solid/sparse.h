/* Sparse matrices with a row for each node, and buffers whose size may change. */
#ifndef SOLID_SPARSE_H
#define SOLID_SPARSE_H

#include "device/device.h"

/* Starts as {0}. One that is too small is replaced by a larger, with room to spare. */
struct store {
    ibcl_buffer *buffer;
    size_t room;
};

/* With NULL for `values`, the content is left undefined. */
ibcl_status store_reals(ibcl_device *device, struct store *store, size_t count,
                        const double *values);
ibcl_status store_ints(ibcl_device *device, struct store *store, size_t count, const int *values);

struct sparse {
    int rows;
    size_t *first;
    int *length, *column;
    double *value;
};

/* Empty, with room[row] places in each row. It belongs to `arena`. */
struct sparse sparse_create(struct arena *arena, int rows, const int room[]);
void sparse_add(const struct sparse *matrix, int row, int column, double value);

/* On the device, the rows of each batch are padded with zeros to one length, and interleaved. */
struct rows {
    struct store starts, columns, values;
};

/* The number of rows is that of whole batches. */
ibcl_status sparse_upload(const struct sparse *matrix, ibcl_device *device, struct rows *rows);

#define ROWS_ARGUMENTS(rows)                                                 \
    IBCL_BUFFER((rows)->starts.buffer), IBCL_BUFFER((rows)->columns.buffer), \
        IBCL_BUFFER((rows)->values.buffer)

#endif
