#include "term/marks.h"

uint32_t *find_page(Marks *marks, uint64_t key) {
    Entry *entry = table_add(&marks->pages, key);
    if (!entry) return NULL;
    if (!entry->pointer)
        entry->pointer = arena_allocate(&marks->arena, MARKS_IN_PAGE * sizeof(uint32_t));
    marks->last_key = key;
    return marks->last_page = entry->pointer;
}

void marks_free(Marks *marks) {
    table_free(&marks->pages);
    arena_free(&marks->arena);
}
