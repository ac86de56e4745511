/* Making terms on the copy stack. Those of a fixed size live on the stack's slack. */
#pragma once

#include "term/atom.h"
#include "term/stacks.h"

static inline Cell new_variable(Engine *e) {
    Cell *cell = allocate(e, 1);
    return *cell = tagged(cell, TAG_REFERENCE);
}

static inline Cell new_pair(Engine *e, Cell head, Cell tail) {
    Cell *cells = allocate(e, 2);
    cells[0] = head;
    cells[1] = tail;
    return tagged(cells, TAG_LIST);
}

static inline Cell new_float(Engine *e, double value) {
    return float_at(allocate(e, FLOAT_CELLS), value);
}

/* The caller must fill in the arguments. */
static inline Cell new_compound(Engine *e, Cell functor) {
    if (functor == LIST_FUNCTOR) return tagged(allocate(e, 2), TAG_LIST);
    Cell *cells = allocate(e, 1 + functor_arity(functor));
    cells[0] = functor;
    return tagged(cells, TAG_STRUCTURE);
}

/* The name alone, if there are no arguments. */
static inline Cell new_term(Engine *e, Cell name, size_t arity, const Cell *arguments) {
    if (arity == 0) return name;
    Cell term = new_compound(e, FUNCTOR_CELL(name, arity));
    memcpy(arguments_of(term), arguments, arity * sizeof(Cell));
    return term;
}

#define CELL_COUNT(...) (sizeof((Cell[]){__VA_ARGS__}) / sizeof(Cell))

/* TERM(e, ATOM(minus), key, value) and NAMED(e, "alias", name). */
#define TERM(e, name, ...) new_term(e, name, CELL_COUNT(__VA_ARGS__), (Cell[]){__VA_ARGS__})
#define NAMED(e, name, ...) TERM(e, atom_named(e, name), __VA_ARGS__)

static inline Cell new_indicator(Engine *e, Cell functor) {
    return TERM(e, ATOM(slash), functor_name(functor), small((int64_t)functor_arity(functor)));
}

/* A term whose arguments are fresh variables. */
Status new_general_term(Engine *e, Cell functor, Cell *term);

Status new_list(Engine *e, const Cell *elements, size_t count, Cell tail, Cell *list);
Status new_box(Engine *e, const Cell *original, Cell *box);

/* Builds a list from the front. It is a proper list at every step. */
typedef struct {
    Cell list;
    Cell *last;
} ListBuilder;

#define EMPTY_LIST ((ListBuilder){NIL, NULL})

static inline Cell list_finish(ListBuilder *builder, Cell tail) {
    *(builder->last ? builder->last : &builder->list) = tail;
    return builder->list;
}

static inline Status list_add(Engine *e, ListBuilder *builder, Cell element) {
    TRY(reserve(e, 2));
    Cell pair = new_pair(e, element, NIL);
    list_finish(builder, pair);
    builder->last = &arguments_of(pair)[1];
    return SUCCEEDED;
}
