/* The variables of a term. */
#include "routines/routines.h"
#include "term/attributes.h"
#include "term/walk.h"

static Status ground_1(Engine *e, const Cell *args) {
    return check_ground(e, args[0]);
}

static Status stop_at_variable(Engine *e, Cell part, void *variable) {
    *(Cell *)variable = part;
    return succeed_if(!is_variable(part));
}

static Status nonground_2(Engine *e, const Cell *args) {
    Cell variable = NO_CELL;
    Status status = visit_parts(e, args[0], stop_at_variable, &variable);
    return status == FAILED ? unify(e, args[1], variable) : status == SUCCEEDED ? FAILED : status;
}

static Status term_variables_2(Engine *e, const Cell *args) {
    Cell list;
    if (e->flags.iso) TRY(expect_partial_list(e, args[1]));
    TRY(list_variables(e, args[0], NIL, &list));
    return unify(e, args[1], list);
}

static Status term_variables_3(Engine *e, const Cell *args) {
    Cell list;
    TRY(list_variables(e, args[0], args[2], &list));
    return unify(e, args[1], list);
}

/* A variable that has been met is bound for now. */
static bool is_new_variable(Engine *e, Cell part) {
    if (!is_variable(part) || is_attributed(part)) return false;
    bind_for_now(e, part, NIL);
    return true;
}

static bool has_only_new_variables(Engine *e, Cell term) {
    if (is_pair(term)) {
        while (is_pair(term) && is_new_variable(e, head_of(term))) term = tail_of(term);
        return term == NIL;
    }
    for (size_t index = 0; index < arity_of(term); index++) {
        if (!is_new_variable(e, argument(term, index))) return false;
    }
    return true;
}

static Status is_most_general_term_1(Engine *e, const Cell *args) {
    if (!is_compound(args[0])) return succeed_if(is_atom(args[0]));
    Cell end = NIL;
    if (is_pair(args[0])) skip_list(args[0], &end);
    Cell *mark = e->trail;
    bool is_general = end == NIL && has_only_new_variables(e, args[0]);
    undo_to(e, mark);
    return succeed_if(is_general);
}

/* A variable that has been met is bound for now to a header that holds its own address, and to []
   once it has been met again. */
static Status note_occurrence(Engine *e, Cell part, void *variables) {
    if (tag_of(part) == TAG_HEADER) *address_of(part) = NIL;
    if (!is_variable(part)) return SUCCEEDED;
    bind_for_now(e, part, tagged(address_of(part), TAG_HEADER));
    return list_add(e, variables, part);
}

static Status term_singletons_2(Engine *e, const Cell *args) {
    ListBuilder variables = EMPTY_LIST;
    Cell *mark = e->trail;
    Status status = visit_parts(e, args[0], note_occurrence, &variables);
    for (Cell *link = &variables.list; *link != NIL;) {
        if (head_of(*link) == NIL) {
            *link = tail_of(*link);
        } else {
            link = &arguments_of(*link)[1];
        }
    }
    undo_to(e, mark);
    return status == SUCCEEDED ? unify(e, args[1], variables.list) : status;
}

static Status numbervars_3(Engine *e, const Cell *args) {
    int64_t number;
    Cell variables;
    TRY(expect_clamped(e, args[1], &number));
    TRY(list_variables(e, args[0], NIL, &variables));
    FOR_EACH_ELEMENT(variable, variables) {
        if (tag_of(variable) == TAG_ATTRIBUTED) return type_error(e, "free_of_attvar", args[0]);
        if (number == SMALL_MAXIMUM) return representation_error(e, "int64_t");
        TRY(reserve(e, 2));
        bind_plain(e, variable, TERM(e, ATOM(numbered), small(number++)));
    }
    return unify_constant(e, args[2], small(number));
}

/* The bindings of a trial are all on the trail. */
static Status list_bindings(Engine *e, const Cell *mark, Cell *list) {
    ListBuilder bindings = EMPTY_LIST;
    for (const Cell *entry = e->trail; entry > mark;) {
        const Cell *address = address_of(*--entry);
        Cell variable = *entry & ASSIGNMENT ? *--entry : *entry;
        TRY(list_add(e, &bindings, TERM(e, ATOM(equal), variable, *address)));
    }
    *list = bindings.list;
    return SUCCEEDED;
}

static Status unifiable_3(Engine *e, const Cell *args) {
    Cell list = NIL;
    Trial trial = trial_begin(e);
    Status status = unify(e, args[0], args[1]);
    if (status == SUCCEEDED) status = list_bindings(e, trial.trail, &list);
    trial_end(e, trial);
    return status == SUCCEEDED ? unify(e, args[2], list) : status;
}

const Routine variable_routines[] = {
    {"ground", 1, ground_1, ISO},
    {"nonground", 2, nonground_2},
    {"term_variables", 2, term_variables_2, ISO},
    {"term_variables", 3, term_variables_3},
    {"is_most_general_term", 1, is_most_general_term_1},
    {"term_singletons", 2, term_singletons_2},
    {"numbervars", 3, numbervars_3},
    {"unifiable", 3, unifiable_3},
    {0},
};
