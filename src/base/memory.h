/* Two kinds of allocation beside malloc: reserved address space, and arenas. */
#pragma once

#include "base/common.h"

#define LARGE_PAGE (2 * MEGABYTE)

/* Address space that takes memory only where it is touched. NULL if there is not enough. */
void *region_reserve(size_t size);
void region_release(void *region, size_t size);

/* Says that some memory is used densely if at all, so that large pages would save faults. */
void region_prefer_large_pages(void *start, size_t size);

/* The same for a block from malloc, if it is large enough to have a mapping of its own. */
void block_prefer_large_pages(void *block, size_t size);

/* Gives back the memory of the whole pages between two addresses of a region. */
void region_discard(void *start, void *end);

/* As malloc, for a size that is a power of two and memory that will all be touched. A large
   page or more is aligned to one. */
void *allocate_densely(size_t size);

/* How much more address space the limits of the process let it reserve; or SIZE_MAX. */
size_t address_space_limit(void);

/* Allocations that are freed together. A zeroed arena is empty. */
typedef struct {
    struct ArenaBlock *newest;
    char *next;
    size_t room;
} Arena;

/* Zeroed memory, or NULL. */
void *arena_allocate(Arena *arena, size_t size);

/* As realloc does, for a block that came from here and so follows its size. */
void *arena_resize(Arena *arena, void *old, size_t size);

void arena_free(Arena *arena);
