/* Attributed variables. The attributes are a chain att(Module, Value, More) that ends in []. */
#include "routines/routines.h"
#include "term/walk.h"

static bool is_attributed(Cell term) {
    return tag_of(term) == TAG_ATTRIBUTED;
}

static Cell *attributes_of(Cell variable) {
    return &address_of(variable)[1];
}

/* The cell that holds the module's link, or else the end of the chain. */
static Cell *find_link(Cell variable, Cell module) {
    Cell *link = attributes_of(variable);
    while (*link != NIL && argument(*link, 0) != module) link = &arguments_of(*link)[2];
    return link;
}

static Status attvar_1(Engine *e, const Cell *args) {
    return succeed_if(is_attributed(args[0]));
}

static Status get_attr_3(Engine *e, const Cell *args) {
    if (!is_attributed(args[0])) return FAILED;
    TRY(expect_atom(e, args[1]));
    Cell link = *find_link(args[0], args[1]);
    return link == NIL ? FAILED : unify(e, args[2], arguments_of(link)[1]);
}

/* A program gets a copy of the chain, so that it cannot spoil it. */
static Status get_attrs_2(Engine *e, const Cell *args) {
    if (!is_attributed(args[0])) return FAILED;
    Cell chain = *attributes_of(args[0]);
    for (Cell *link = &chain; *link != NIL; link = &arguments_of(*link)[2]) {
        TRY(reserve(e, 4));
        *link = new_term(e, ATOM(attribute), 3, arguments_of(*link));
    }
    return unify(e, args[1], chain);
}

static Status put_attr_3(Engine *e, const Cell *args) {
    TRY(expect_unbound(e, args[0]));
    TRY(expect_atom(e, args[1]));
    Cell variable = args[0];
    if (!is_attributed(variable)) {
        Cell *cells = allocate(e, 2);
        variable = cells[0] = tagged(cells, TAG_ATTRIBUTED);
        cells[1] = NIL;
        bind_plain(e, args[0], variable);
    }
    Cell *link = find_link(variable, args[1]);
    if (*link == NIL) {
        assign(e, link, TERM(e, ATOM(attribute), args[1], args[2], NIL));
    } else {
        assign(e, &arguments_of(*link)[1], args[2]);
    }
    return SUCCEEDED;
}

static Status del_attrs_1(Engine *e, const Cell *args) {
    if (is_attributed(args[0])) assign(e, address_of(args[0]), new_variable(e));
    return SUCCEEDED;
}

static Status del_attr_2(Engine *e, const Cell *args) {
    if (!is_attributed(args[0])) return SUCCEEDED;
    TRY(expect_atom(e, args[1]));
    Cell *link = find_link(args[0], args[1]);
    if (*link != NIL) assign(e, link, arguments_of(*link)[2]);
    return *attributes_of(args[0]) == NIL ? del_attrs_1(e, args) : SUCCEEDED;
}

/* A variable that has been listed is bound for now, so that it is met once. */
static Status note_attributed(Engine *e, Cell part, void *variables) {
    if (!is_attributed(part)) return SUCCEEDED;
    bind_for_now(e, part, NIL);
    return list_add(e, variables, part);
}

static Status term_attvars_2(Engine *e, const Cell *args) {
    ListBuilder variables = EMPTY_LIST;
    Cell *mark = e->trail;
    Status status = visit_parts(e, args[0], note_attributed, &variables);
    for (Cell rest = variables.list; status == SUCCEEDED && rest != NIL; rest = tail_of(rest))
        status = visit_parts(e, *attributes_of(*arguments_of(rest)), note_attributed, &variables);
    undo_to(e, mark);
    return status == SUCCEEDED ? unify(e, args[1], variables.list) : status;
}

const Routine attribute_routines[] = {
    {"attvar", 1, attvar_1},
    {"get_attr", 3, get_attr_3},
    {"get_attrs", 2, get_attrs_2},
    {"put_attr", 3, put_attr_3},
    {"del_attr", 2, del_attr_2},
    {"del_attrs", 1, del_attrs_1},
    {"term_attvars", 2, term_attvars_2},
    {0},
};
