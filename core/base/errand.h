/* A piece of work on a thread of its own. */
#ifndef BASE_ERRAND_H
#define BASE_ERRAND_H

#include "base/status.h"

#include <pthread.h>

/* Starts as {0}, and may be sent again once it has been awaited. */
struct errand {
    ibcl_status (*work)(void *context);
    void *context;
    pthread_t thread;
    bool away;
    ibcl_status status;
};

/* If no thread can be had, the work is done at once. */
void errand_send(struct errand *self, ibcl_status (*work)(void *context), void *context);

/* The work's result; IBCL_OK if none was sent. */
ibcl_status errand_await(struct errand *self);

#endif
