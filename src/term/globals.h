/* Global variables. Each is the argument of a term that backtracking never takes away. */
#pragma once

#include "term/atom.h"

/* NULL if it has never been set. */
static inline Cell *global_place(const Engine *e, Cell name) {
    uint32_t number = atom_of(e, name)->global;
    return number ? arguments_of(e->globals.items[number - 1]) + 1 : NULL;
}

static inline Cell global_value(const Engine *e, Cell name) {
    const Cell *place = global_place(e, name);
    return place ? dereference(*place) : ATOM(unset);
}
