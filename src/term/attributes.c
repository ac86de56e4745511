#include "term/attributes.h"

#include "term/build.h"

Cell *find_attribute(Cell variable, Cell module) {
    Cell *link = attributes_of(variable);
    while (*link != NIL && argument(*link, 0) != module) link = &arguments_of(*link)[2];
    return link;
}

/* Stands where a variable had its attributes. No integer has no limbs, so nothing else is this. */
#define VACANT BOX_HEADER(HEADER_POSITIVE, 0)

void drop_attributes(Engine *e, Cell variable) {
    Cell *cells = address_of(variable);
    assign(e, &cells[0], tagged(cells, TAG_REFERENCE));
    assign(e, &cells[1], VACANT);
}

/* A variable that had attributes gets its cells back. Otherwise one that gains and loses them in a
   loop would become an ever longer chain of references. */
static Cell make_attributed(Engine *e, Cell variable) {
    Cell *cells = address_of(variable);
    if (&cells[1] < e->top && cells[1] == VACANT) {
        assign(e, &cells[0], tagged(cells, TAG_ATTRIBUTED));
        assign(e, &cells[1], NIL);
    } else {
        cells = allocate(e, 2);
        cells[0] = tagged(cells, TAG_ATTRIBUTED);
        cells[1] = NIL;
        bind_plain(e, variable, cells[0]);
    }
    return cells[0];
}

Cell put_attribute(Engine *e, Cell variable, Cell module, Cell value) {
    if (!is_attributed(variable)) variable = make_attributed(e, variable);
    if (keeps_residue(e)) add_to_residue(e, variable);
    Cell *link = find_attribute(variable, module);
    if (*link == NIL) {
        assign(e, link, TERM(e, ATOM(attribute), module, value, NIL));
    } else {
        assign(e, &arguments_of(*link)[1], value);
    }
    return variable;
}

void add_to_residue(Engine *e, Cell variable) {
    Cell *place = global_place(e, ATOM(residue));
    Cell list = dereference(*place);
    if (head_of(list) != variable) assign(e, place, new_pair(e, variable, list));
}

Status add_copies_to_residue(Engine *e, const Cell *first) {
    for (const Cell *cell = first, *end = e->top; cell < end; cell++) {
        if (*cell != tagged(cell, TAG_ATTRIBUTED)) continue;
        TRY(reserve(e, 2));
        add_to_residue(e, *cell);
    }
    return SUCCEEDED;
}
