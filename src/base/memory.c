#include "base/memory.h"

#ifdef __linux__
#include <malloc.h>
#endif
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

void *region_reserve(size_t size) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    void *region = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    return region == MAP_FAILED ? NULL : region;
}

void region_release(void *region, size_t size) {
    if (region) munmap(region, size);
}

void region_prefer_large_pages(void *start, size_t size) {
#ifdef MADV_HUGEPAGE
    uintptr_t first = ((uintptr_t)start + LARGE_PAGE - 1) & ~(LARGE_PAGE - 1);
    uintptr_t last = ((uintptr_t)start + size) & ~(LARGE_PAGE - 1);
    if (first < last) madvise((void *)first, last - first, MADV_HUGEPAGE);
#endif
}

/* The advice covers the whole mapping, since realloc cannot move one that has been split. */
void block_prefer_large_pages(void *block, size_t size) {
#ifdef MADV_HUGEPAGE
    if (size < 16 * LARGE_PAGE) return;
    uintptr_t first = (uintptr_t)block & ~((uintptr_t)sysconf(_SC_PAGESIZE) - 1);
    madvise((void *)first, (uintptr_t)block + malloc_usable_size(block) - first, MADV_HUGEPAGE);
#endif
}

void region_discard(void *start, void *end) {
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    uintptr_t first = ((uintptr_t)start + page - 1) & ~(page - 1);
    uintptr_t last = (uintptr_t)end & ~(page - 1);
    if (first < last) madvise((void *)first, last - first, MADV_DONTNEED);
}

void *allocate_densely(size_t size) {
    if (size < LARGE_PAGE) return malloc(size);
    void *memory = aligned_alloc(LARGE_PAGE, size);
    if (memory) region_prefer_large_pages(memory, size);
    return memory;
}

static size_t limit_on(int resource) {
    struct rlimit limit;
    bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return limited ? limit.rlim_cur : SIZE_MAX;
}

static size_t left_of(size_t limit, size_t pages) {
    return limit - MINIMUM(limit, pages * (size_t)sysconf(_SC_PAGESIZE));
}

/* A region counts as data too, touched or not. Who limits data has the heap in mind, so part of
   that limit is not offered. */
size_t address_space_limit(void) {
    size_t all = limit_on(RLIMIT_AS);
    size_t data = limit_on(RLIMIT_DATA);
    if (all == SIZE_MAX && data == SIZE_MAX) return SIZE_MAX;
    enum { ALL_PAGES = 0, DATA_PAGES = 5, FIELDS };
    size_t used[FIELDS];
    char line[128] = "";
    FILE *file = fopen("/proc/self/statm", "re");
    if (file && !fgets(line, sizeof line, file)) *line = '\0';
    if (file) fclose(file);
    char *rest = line;
    for (size_t field = 0; field < FIELDS; field++) used[field] = strtoul(rest, &rest, 10);
    return MINIMUM(left_of(all, used[ALL_PAGES]), left_of(data, used[DATA_PAGES]) / 10 * 7);
}

struct ArenaBlock {
    struct ArenaBlock *older;
    max_align_t contents[];
};

void *arena_allocate(Arena *arena, size_t size) {
    size = (size / _Alignof(max_align_t) + 1) * _Alignof(max_align_t);
    if (size > arena->room) {
        size_t room = MAXIMUM(size, 16 * KILOBYTE);
        struct ArenaBlock *block = malloc(sizeof *block + room);
        if (!block) return NULL;
        block->older = arena->newest;
        *arena = (Arena){block, (char *)block->contents, room};
    }
    void *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memset(memory, 0, size);
}

void *arena_resize(Arena *arena, void *old, size_t size) {
    max_align_t *block = arena_allocate(arena, sizeof *block + size);
    if (!block) return NULL;
    memcpy(block++, &size, sizeof size);
    return old ? memcpy(block, old, MINIMUM(size, *(size_t *)((max_align_t *)old - 1))) : block;
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        struct ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
    *arena = (Arena){0};
}
