/* Pools of small objects. */
#pragma once

#include "base/common.h"

enum { POOL_UNIT = sizeof(void *), POOL_CLASSES = 48 };

/* For many small objects: they need no header, and lie densely enough for large pages. What is
   released serves the next object of its size. A zeroed pool is empty. */
typedef struct {
    struct PoolBlock *newest;
    char *next;
    size_t room;
    size_t total;
    size_t idle;       /* how many bytes have been released and not used again */
    size_t since_trim; /* how many have been released since idle blocks were last sought */
    void *released[POOL_CLASSES];
} Pool;

/* NULL if there is not enough memory. */
void *pool_allocate(Pool *pool, size_t size);
void pool_release(Pool *pool, void *object, size_t size);

/* If the pool is large and mostly idle, frees what it can. It does so itself before it grows. */
void pool_shrink(Pool *pool);

/* Every object must have been released. */
void pool_free(Pool *pool);
