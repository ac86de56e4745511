#include "term/attributes.h"

#include "term/build.h"

Cell *find_attribute(Cell variable, Cell module) {
    Cell *link = attributes_of(variable);
    while (*link != NIL && argument(*link, 0) != module) link = &arguments_of(*link)[2];
    return link;
}

Cell put_attribute(Engine *e, Cell variable, Cell module, Cell value) {
    if (!is_attributed(variable)) {
        Cell *cells = allocate(e, 2);
        cells[0] = tagged(cells, TAG_ATTRIBUTED);
        cells[1] = NIL;
        bind_plain(e, variable, cells[0]);
        variable = cells[0];
    }
    Cell *link = find_attribute(variable, module);
    if (*link == NIL) {
        assign(e, link, TERM(e, ATOM(attribute), module, value, NIL));
    } else {
        assign(e, &arguments_of(*link)[1], value);
    }
    return variable;
}
