/* Attributed variables. */
#include "routines/routines.h"
#include "term/attributes.h"
#include "term/walk.h"

static Status attvar_1(Engine *e, const Cell *args) {
    return succeed_if(is_attributed(args[0]));
}

static Status get_attr_3(Engine *e, const Cell *args) {
    if (!is_attributed(args[0])) return FAILED;
    TRY(expect_atom(e, args[1]));
    Cell link = *find_attribute(args[0], args[1]);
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
    put_attribute(e, args[0], args[1], args[2]);
    return SUCCEEDED;
}

static Status del_attrs_1(Engine *e, const Cell *args) {
    if (is_attributed(args[0])) drop_attributes(e, args[0]);
    return SUCCEEDED;
}

static Status del_attr_2(Engine *e, const Cell *args) {
    if (!is_attributed(args[0])) return SUCCEEDED;
    TRY(expect_atom(e, args[1]));
    Cell *link = find_attribute(args[0], args[1]);
    if (*link != NIL) assign(e, link, arguments_of(*link)[2]);
    return *attributes_of(args[0]) == NIL ? del_attrs_1(e, args) : SUCCEEDED;
}

/* A variable that has been listed is bound for now, so that it is met once. */
static Status note_attributed(Engine *e, Cell part, void *variables) {
    if (!is_attributed(part)) return SUCCEEDED;
    bind_for_now(e, part, NIL);
    return list_add(e, variables, part);
}

/* One walk takes in the term and then the attributes, which many variables may share. */
static Status list_attributed(Engine *e, Cell term, ListBuilder *variables) {
    Walk walk = walk_begin(e, &term, &term);
    Status status = walk_parts(e, &walk, note_attributed, variables);
    for (Cell rest = variables->list; status == SUCCEEDED && rest != NIL; rest = tail_of(rest)) {
        Cell chain = *attributes_of(*arguments_of(rest));
        status = walk_enter_pair(e, &walk, chain, chain);
        if (status == SUCCEEDED) status = walk_parts(e, &walk, note_attributed, variables);
    }
    return walk_end(e, &walk, status);
}

static Status term_attvars_2(Engine *e, const Cell *args) {
    ListBuilder variables = EMPTY_LIST;
    Cell *mark = e->trail;
    Status status = list_attributed(e, args[0], &variables);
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
