/* The attributes of a variable: a chain att(Module, Value, More) that ends in []. */
#pragma once

#include "term/globals.h"

static inline bool is_attributed(Cell term) {
    return tag_of(term) == TAG_ATTRIBUTED;
}

static inline Cell *attributes_of(Cell variable) {
    return &address_of(variable)[1];
}

static inline bool has_one_attribute(Cell variable) {
    return arguments_of(*attributes_of(variable))[2] == NIL;
}

/* The cell that holds the module's link, or else the end of the chain. */
Cell *find_attribute(Cell variable, Cell module);

/* Returns the variable, which is a new one if it was plain. */
Cell put_attribute(Engine *e, Cell variable, Cell module, Cell value);

/* Makes an attributed variable a plain one, until backtracking. */
void drop_attributes(Engine *e, Cell variable);

/* During call_residue_vars/2 the global variable '$residue' is a list, which gains each variable
   whose attributes are made or changed. */
static inline bool keeps_residue(const Engine *e) {
    return UNLIKELY(is_pair(global_value(e, ATOM(residue))));
}

void add_to_residue(Engine *e, Cell variable);

/* For the attributed variables among the newest cells, from `first` on. */
Status add_copies_to_residue(Engine *e, const Cell *first);
