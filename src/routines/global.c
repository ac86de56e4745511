/* Setting and reading global variables. */
#include "routines/routines.h"
#include "term/globals.h"

static Status expect_place(Engine *e, Cell name, Cell **place) {
    TRY(expect_atom(e, name));
    if (!global_place(e, name)) {
        TRY(allocated(e, vector_push(&e->globals, TERM(e, ATOM(minus), name, ATOM(unset)))));
        atom_of(e, name)->global = (uint32_t)e->globals.count;
        freeze_copies(e);
    }
    *place = global_place(e, name);
    return SUCCEEDED;
}

static Status b_setval_2(Engine *e, const Cell *args) {
    Cell *place;
    TRY(expect_place(e, args[0], &place));
    assign(e, place, args[1]);
    return SUCCEEDED;
}

static Status nb_linkval_2(Engine *e, const Cell *args) {
    Cell *place;
    TRY(expect_place(e, args[0], &place));
    return assign_for_good(e, place, args[1]);
}

static Status nb_setval_2(Engine *e, const Cell *args) {
    Cell copy;
    TRY(copy_term(e, args[1], KEEP_ATTRIBUTES, &copy));
    return nb_linkval_2(e, (Cell[]){args[0], copy});
}

static Status nb_delete_1(Engine *e, const Cell *args) {
    return nb_linkval_2(e, (Cell[]){args[0], ATOM(unset)});
}

static Status get_value(Engine *e, const Cell *args, const char *caller) {
    TRY(expect_atom(e, args[0]));
    const Cell *place = global_place(e, args[0]);
    if (LIKELY(place && *place != ATOM(unset))) return unify(e, args[1], *place);
    const Procedure *hook = visible_procedure(e->database->user, FUNCTOR(exception, 3));
    if (!hook || hook->clause_count == 0) return existence_error(e, "variable", args[0]);
    Cell indicator = new_indicator(e, FUNCTOR_CELL(atom_named(e, caller), 2));
    return delegate(e, NAMED(e, "$ask_for_variable", args[0], args[1], indicator));
}

static Status b_getval_2(Engine *e, const Cell *args) {
    return get_value(e, args, "b_getval");
}

static Status nb_getval_2(Engine *e, const Cell *args) {
    return get_value(e, args, "nb_getval");
}

static Status nb_current_2(Engine *e, const Cell *args) {
    if (!is_variable(args[0])) {
        TRY(expect_atom(e, args[0]));
        const Cell *place = global_place(e, args[0]);
        return place && *place != ATOM(unset) ? unify(e, args[1], *place) : FAILED;
    }
    ListBuilder pairs = EMPTY_LIST;
    FOR_EACH(pair, &e->globals) {
        Cell value = argument(*pair, 1);
        if (value != ATOM(unset))
            TRY(list_add(e, &pairs, TERM(e, ATOM(minus), argument(*pair, 0), value)));
    }
    return unify_each(e, TERM(e, ATOM(minus), args[0], args[1]), pairs.list);
}

const Routine global_routines[] = {
    {"b_setval", 2, b_setval_2},   {"b_getval", 2, b_getval_2},
    {"nb_setval", 2, nb_setval_2}, {"nb_linkval", 2, nb_linkval_2},
    {"nb_getval", 2, nb_getval_2}, {"nb_current", 2, nb_current_2},
    {"nb_delete", 1, nb_delete_1}, {0},
};
