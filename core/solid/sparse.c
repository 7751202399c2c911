#include "solid/sparse.h"

#include "base/numbers.h"
#include "solid/block.h"

static bool grow(struct store *store, size_t count)
{
    if (store->buffer != NULL && count <= store->room)
        return false;
    store->room = store->buffer != NULL ? count + count / 2 : count;
    return true;
}

ibcl_status store_reals(ibcl_device *device, struct store *store, size_t count,
                        const double *values)
{
    if (grow(store, count))
        TRY(device_reals(device, store->room, NULL, &store->buffer));
    return values != NULL ? device_write(store->buffer, 0, count, values) : IBCL_OK;
}

ibcl_status store_ints(ibcl_device *device, struct store *store, size_t count, const int *values)
{
    if (grow(store, count))
        TRY(device_ints(device, store->room, NULL, &store->buffer));
    return device_write_ints(store->buffer, count, values);
}

struct sparse sparse_create(struct arena *arena, int rows, const int room[])
{
    size_t *first = ARENA_TAKE(arena, size_t, rows + 1);
    for (int row = 0; row < rows; row++)
        first[row + 1] = first[row] + (size_t)room[row];
    return (struct sparse){rows, first, ARENA_TAKE(arena, int, rows),
                           ARENA_TAKE(arena, int, first[rows]),
                           ARENA_TAKE(arena, double, first[rows])};
}

void sparse_add(const struct sparse *matrix, int row, int column, double value)
{
    const size_t end = matrix->first[row] + (size_t)matrix->length[row];
    size_t place = matrix->first[row];
    while (place < end && matrix->column[place] != column)
        place++;
    matrix->length[row] += place == end;
    matrix->column[place] = column;
    matrix->value[place] += value;
}

ibcl_status sparse_upload(const struct sparse *matrix, ibcl_device *device, struct rows *rows)
{
    const int batch = block_batch(device);
    const int batches = matrix->rows / batch;
    struct arena scratch = {0};
    int *starts = ARENA_TAKE(&scratch, int, batches + 1);
    for (int row = 0; row < matrix->rows; row++)
        starts[row / batch + 1] =
            int_max(starts[row / batch + 1], starts[row / batch] + matrix->length[row]);
    const size_t size = (size_t)starts[batches] * (size_t)batch;
    int *columns = ARENA_TAKE(&scratch, int, size);
    double *values = ARENA_TAKE(&scratch, double, size);
    for (int row = 0; row < matrix->rows; row++) {
        size_t place = (size_t)starts[row / batch] * (size_t)batch + (size_t)(row % batch);
        for (size_t k = 0; k < (size_t)matrix->length[row]; k++, place += (size_t)batch) {
            columns[place] = matrix->column[matrix->first[row] + k];
            values[place] = matrix->value[matrix->first[row] + k];
        }
    }
    ibcl_status status = store_ints(device, &rows->starts, (size_t)batches + 1, starts);
    status = status_first(status, store_ints(device, &rows->columns, size, columns));
    status = status_first(status, store_reals(device, &rows->values, size, values));
    arena_destroy(&scratch);
    return status;
}
