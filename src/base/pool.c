#include "base/pool.h"

#include "base/memory.h"

/* Blocks double in size, and are large pages once the pool has outgrown one. */
typedef struct PoolBlock {
    struct PoolBlock *older;
    size_t size;
    size_t used; /* by objects, once it is not the newest */
    size_t idle; /* counted when the pool is trimmed */
    char contents[];
} PoolBlock;

/* A smaller pool keeps what it has. */
#define SMALLEST_TRIMMED (8 * LARGE_PAGE)

/* Under a sanitizer every object is left to malloc, so that its misuse is found. */
static bool is_pooled(size_t size) {
#ifdef SANITIZED
    return false;
#else
    return size <= (size_t)(POOL_CLASSES - 1) * POOL_UNIT;
#endif
}

static size_t units_of(size_t size) {
    return (size + POOL_UNIT - 1) / POOL_UNIT;
}

/* `small` is the newest of the blocks that are not aligned to a large page. */
static PoolBlock *block_of(PoolBlock *small, const void *object) {
    while (small && (uintptr_t)object - (uintptr_t)small >= small->size) small = small->older;
    return small ? small : (PoolBlock *)((uintptr_t)object & ~(LARGE_PAGE - 1));
}

static bool is_idle(const PoolBlock *block) {
    return block->size == LARGE_PAGE && block->idle == block->used;
}

/* Frees the large blocks that hold only released objects. */
static void trim(Pool *pool) {
    PoolBlock *small = NULL;
    for (PoolBlock *block = pool->newest; block; block = block->older) {
        block->idle = 0;
        if (!small && block->size < LARGE_PAGE) small = block;
    }
    for (size_t units = 1; units < POOL_CLASSES; units++) {
        for (void **object = pool->released[units]; object; object = *object)
            block_of(small, object)->idle += units * POOL_UNIT;
    }
    for (void **list = pool->released; list < pool->released + POOL_CLASSES; list++) {
        for (void **link = list; *link;) {
            if (is_idle(block_of(small, *link))) {
                *link = *(void **)*link;
            } else {
                link = *link;
            }
        }
    }
    for (PoolBlock **link = &pool->newest, *block; (block = *link);) {
        if (!is_idle(block)) {
            link = &block->older;
            continue;
        }
        *link = block->older;
        pool->total -= block->size;
        pool->idle -= block->used;
        free(block);
    }
}

/* Each search for idle blocks is paid for by the releases since the last. */
void pool_shrink(Pool *pool) {
    if (pool->total < SMALLEST_TRIMMED || pool->idle < pool->total / 2 ||
        pool->since_trim < pool->idle / 4)
        return;
    pool->since_trim = 0;
    trim(pool);
}

static bool add_block(Pool *pool) {
    pool_shrink(pool);
    size_t size = MINIMUM(MAXIMUM(pool->total, KILOBYTE), LARGE_PAGE);
    PoolBlock *block = allocate_densely(size);
    if (!block) return false;
    if (pool->newest) pool->newest->used = (size_t)(pool->next - pool->newest->contents);
    *block = (PoolBlock){pool->newest, size, SIZE_MAX};
    pool->newest = block;
    pool->next = block->contents;
    pool->room = size - sizeof *block;
    pool->total += size;
    return true;
}

void *pool_allocate(Pool *pool, size_t size) {
    if (!is_pooled(size)) return malloc(size);
    size_t units = units_of(size);
    void **object = pool->released[units];
    size = units * POOL_UNIT;
    if (object) {
        pool->released[units] = *object;
        pool->idle -= size;
        return object;
    }
    if (size > pool->room && !add_block(pool)) return NULL;
    pool->room -= size;
    pool->next += size;
    return pool->next - size;
}

void pool_release(Pool *pool, void *object, size_t size) {
    if (!is_pooled(size)) return free(object);
    *(void **)object = pool->released[units_of(size)];
    pool->released[units_of(size)] = object;
    pool->idle += units_of(size) * POOL_UNIT;
    pool->since_trim += size;
}

void pool_free(Pool *pool) {
    for (PoolBlock *block = pool->newest, *older; block; block = older) {
        older = block->older;
        free(block);
    }
    *pool = (Pool){0};
}
