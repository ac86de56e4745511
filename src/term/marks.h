/* A number for each cell of the copy stack, kept aside. It is zero until it is set. The numbers lie
   in pages, so neighbouring cells cost one look-up in a hash table. A zeroed set is empty. */
#pragma once

#include "term/engine.h"

enum { MARKS_IN_PAGE = 32 };

typedef struct {
    Table pages;
    Arena arena;
    uint64_t last_key;
    uint32_t *last_page;
} Marks;

uint32_t *find_page(Marks *marks, uint64_t key);
void marks_free(Marks *marks);

/* Of the first cell of a compound term, or of a variable. NULL if memory ran out. */
ALWAYS_INLINE uint32_t *mark_of(Marks *marks, Cell term) {
    uint64_t number = term >> TAG_BITS;
    uint64_t key = number / MARKS_IN_PAGE;
    uint32_t *page = key == marks->last_key ? marks->last_page : find_page(marks, key);
    return page ? page + number % MARKS_IN_PAGE : NULL;
}
