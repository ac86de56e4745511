/* Copies of terms, on the copy stack and away from it. */
#pragma once

#include "term/engine.h"

typedef enum { KEEP_ATTRIBUTES, DROP_ATTRIBUTES } Copy;

/* A part that is shared is copied once. Boxes never change, so they are not copied at all. */
Status copy_term(Engine *e, Cell term, Copy manner, Cell *copy);

/* Terms kept safe from backtracking: the cells of a list, with offsets in place of addresses.
   A zeroed bag is empty. */
typedef struct {
    Cells cells;
    size_t last_tail;
} Bag;

Status bag_add(Engine *e, Bag *bag, Cell term);

/* Copies the terms back as a list that ends in `tail`. */
Status bag_list(Engine *e, const Bag *bag, Cell tail, Cell *list);

static inline void bag_clear(Bag *bag) {
    bag->cells.count = 0;
}
