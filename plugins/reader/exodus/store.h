/* The named dimensions and variables of a netCDF file. */
#ifndef EXODUS_STORE_H
#define EXODUS_STORE_H

#include "../common/numbers.h"

#pragma GCC visibility push(hidden)

enum { NAME_SIZE = 260 };

struct store {
    struct task *task;
    int id; /* negative unless it is open */
    size_t file_size;
};

struct name {
    char text[NAME_SIZE];
};

/* Exodus numbers the dimensions and variables of its blocks and sets from 1. */
struct name name_of(const char *format, ...) IBCL_PRINTF(1, 2);

struct store store_open(struct task *task, const char *path);
void store_close(struct store *store);

/* 0 if there is no such dimension. */
size_t store_length(const struct store *store, const char *dimension);

/* The numbers in a variable, or in its first time step; 0 if there is none. */
size_t store_size(const struct store *store, const char *variable);
struct numbers store_read(const struct store *store, const char *variable);

/* Text, of a variable or, if that is NULL, of the file; empty if there is none. */
struct name store_attribute(const struct store *store, const char *variable, const char *attribute);

#pragma GCC visibility pop

#endif
