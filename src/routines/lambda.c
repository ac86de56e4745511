/* The routines of library(yall), and of the loops of library(apply); see closures.h. */
#include "database/body.h"
#include "database/clause.h"
#include "routines/closures.h"
#include "routines/routines.h"
#include "term/walk.h"

static Cell new_closure(Engine *e, const Lambda *lambda, Cell name, Cell seen) {
    Cell closure = new_compound(e, FUNCTOR_CELL(name, 1 + lambda->hole_count));
    Cell *arguments = arguments_of(closure);
    arguments[0] = seen;
    for (size_t index = 0; index < lambda->hole_count; index++)
        arguments[1 + index] = lambda->holes[index];
    return closure;
}

static Status expect_argument_count(Engine *e, Cell term, size_t *count) {
    *count = (size_t)small_value(term);
    return is_small(term) && *count < WIDEST_CALL ? SUCCEEDED : wrong_type(e, "arity", term);
}

/* Head, Module:Body, the number of arguments, and a closure of the module yall for one call. */
static Status lambda_closure_4(Engine *e, const Cell *args) {
    Lambda lambda;
    size_t count;
    Cell name;
    TRY(expect_argument_count(e, args[2], &count));
    TRY(examine_lambda(e, args[0], args[1], count, &lambda));
    TRY(find_lambda_name(e, &lambda, count, 1, &name));
    return unify(e, args[3], new_closure(e, &lambda, name, NIL));
}

/* Preparing for many calls. */

/* The variables, and each compound term followed by its arguments. */
static Cell note_state(Engine *e, const Lambda *lambda, Cell expression) {
    const Noted *own = &lambda->variables, *shared = &lambda->free.variables;
    Cell variables = new_compound(e, FUNCTOR(lambda, own->count + shared->count));
    memcpy(arguments_of(variables), own->items, own->count * sizeof(Cell));
    memcpy(arguments_of(variables) + own->count, shared->items, shared->count * sizeof(Cell));
    Cell data = NIL;
    for (size_t index = 0; index < lambda->data.count; index++) {
        Cell term = lambda->data.items[index];
        Cell before = new_term(e, ATOM(lambda), arity_of(term), arguments_of(term));
        data = TERM(e, ATOM(lambda), term, before, data);
    }
    return TERM(e, ATOM(lambda), expression, variables, data);
}

static bool is_unchanged(const Engine *e, Cell state) {
    if (!has_functor(state, FUNCTOR(lambda, 3))) return true;
    const Cell *seen = untag(state, TAG_STRUCTURE) + 1;
    if (!is_structure(seen[SEEN_VARIABLES]) || is_watching(e)) return false;
    const Cell *variables = untag(seen[SEEN_VARIABLES], TAG_STRUCTURE);
    for (size_t index = functor_arity(*variables); index > 0; index--) {
        Cell variable = variables[index];
        if (!is_variable(variable) || *address_of(variable) != variable) return false;
    }
    for (Cell data = seen[SEEN_DATA]; is_structure(data); data = argument(data, 2)) {
        const Cell *now = arguments_of(argument(data, 0));
        Cell before = argument(data, 1);
        for (size_t index = arity_of(before); index-- > 0;) {
            if (now[index] != arguments_of(before)[index]) return false;
        }
    }
    return true;
}

/* It gives a verdict, since a condition that is no plain test would push a record. */
static Status lambda_unchanged_2(Engine *e, const Cell *args) {
    return unify_constant(e, args[1], boolean_atom(is_unchanged(e, args[0])));
}

/* Fails if the expression is best left as it is. */
static Status prepare(Engine *e, const Cell *args, Cell *closure) {
    Cell module = argument(args[0], 0), expression = argument(args[0], 1);
    Cell head = argument(expression, 0), body = argument(expression, 1);
    size_t count;
    TRY(expect_argument_count(e, args[1], &count));
    if (!is_atom(module) || !atom_of(e, module)->module || !is_pair(args[2])) return FAILED;
    Cell functor = FUNCTOR_CELL(functor_name(functor_of(expression)), 2 + count);
    const Procedure *meaning = visible_procedure(atom_of(e, module)->module, functor);
    size_t uses = count_elements(args[2], USES_BEFORE_COMPILING);
    if (!meaning && uses == USES_BEFORE_COMPILING)
        return delegate(e, new_term(e, atom_named(e, "$load_and_prepare"), 5, args));
    if (!meaning || meaning->module->name != ATOM(yall) || !meaning->module->library) return FAILED;
    if (has_functor(expression, FUNCTOR(slash, 2))) head = TERM(e, ATOM(slash), head, NIL);
    Lambda lambda;
    Cell name;
    TRY(examine_lambda(e, head, TERM(e, ATOM(colon), module, body), count, &lambda));
    TRY(find_lambda_name(e, &lambda, count, uses, &name));
    *closure = TERM(e, ATOM(colon), ATOM(yall),
                    new_closure(e, &lambda, name, note_state(e, &lambda, args[0])));
    return note_private(e, &lambda);
}

static bool is_qualified_lambda(Cell term) {
    if (!has_functor(term, FUNCTOR(colon, 2))) return false;
    Cell plain = argument(term, 1);
    return has_functor(plain, FUNCTOR(shift_right, 2)) || has_functor(plain, FUNCTOR(slash, 2));
}

static Status check_loop(Engine *e, Cell closure, Cell list) {
    if (!has_functor(closure, FUNCTOR(colon, 2)) || !is_atom(argument(closure, 0))) return FAILED;
    Cell plain = argument(closure, 1);
    return is_callable(plain) ? check_hot_loop(e, functor_of(plain), list) : FAILED;
}

/* Module:Closure, the number of arguments that it will be given for each element of a list, that
   list, a closure that does the same, and whether to compile the loop for it. */
static Status prepare_closure_5(Engine *e, const Cell *args) {
    Cell closure = args[0];
    Status status = is_qualified_lambda(closure) ? prepare(e, args, &closure) : SUCCEEDED;
    if (status == SUCCEEDED) status = check_loop(e, closure, args[2]);
    if (status != SUCCEEDED && status != FAILED) return status;
    TRY(unify_constant(e, args[4], boolean_atom(status == SUCCEEDED)));
    return unify(e, args[3], closure);
}

/* A module, and all the clauses of a static procedure in it. */
static Status define_loop_2(Engine *e, const Cell *args) {
    Module *module;
    Procedure *procedure = NULL;
    TRY(expect_atom(e, args[0]));
    TRY(module_named(e, args[0], &module));
    FOR_EACH_ELEMENT(term, args[1]) {
        ClauseParts parts;
        Clause *clause;
        TRY(split_clause(e, term, module, &parts));
        TRY(convert_body(e, parts.body, &parts.body));
        if (!procedure) {
            TRY(define_procedure(e, module, functor_of(parts.head), &procedure));
            erase_clauses(e, procedure, NO_CELL);
        }
        TRY(succeed_if(functor_of(parts.head) == procedure->functor));
        TRY(add_clause(e, procedure, &parts, NO_ORIGIN, false, &clause));
    }
    return SUCCEEDED;
}

/* Copying. */

/* Puts a variable in each place that holds a free value, until the trial ends. */
static Status hide_values(Engine *e, const Free *free, Cell term, ListBuilder *stand_ins) {
    Cell variables[MOST_FREE_VALUES];
    for (size_t index = 0; index < free->values.count; index++)
        TRY(list_add(e, stand_ins, variables[index] = new_variable(e)));
    if (free->values.count == 0) return SUCCEEDED;
    Walk walk = walk_begin(e, &term, &term);
    Status status = SUCCEEDED;
    for (Cell part; status == SUCCEEDED && walk_next_pair(e, &walk, &part, &part);) {
        if (!is_compound(part)) continue;
        size_t index = 0;
        while (index < free->values.count && free->values.items[index] != part) index++;
        if (index < free->values.count) {
            assign(e, (Cell *)walk.left - 1, variables[index]);
        } else {
            status = walk_enter_pair(e, &walk, part, part);
        }
    }
    return walk_end(e, &walk, status);
}

static Status copy_any_lambda(Engine *e, Cell head, Cell body, Cell *pair) {
    Free free;
    Cell term = TERM(e, ATOM(minus), read_lambda_head(head, &free), body);
    if (!free.braces) return copy_term(e, term, DROP_ATTRIBUTES, pair);
    Cell variables, shared, copy;
    TRY(list_variables(e, free.braces, NIL, &variables));
    TRY(new_list(e, free.values.items, free.values.count, variables, &shared));
    ListBuilder stand_ins = EMPTY_LIST;
    Trial trial = trial_begin(e);
    Status status = hide_values(e, &free, term, &stand_ins);
    Cell whole = TERM(e, ATOM(minus), list_finish(&stand_ins, variables), term);
    if (status == SUCCEEDED) status = copy_term(e, whole, DROP_ATTRIBUTES, &copy);
    trial_end(e, trial);
    TRY(status);
    *pair = argument(copy, 1);
    return unify(e, argument(copy, 0), shared);
}

/* Head, Body, and a copy of Parameters-Body that shares what is free. */
static Status copy_lambda_3(Engine *e, const Cell *args) {
    Lambda lambda;
    Cell pair;
    Status status = examine_lambda(e, args[0], args[1], 0, &lambda);
    if (status == RAISED) return RAISED;
    TRY(status == SUCCEEDED ? build_lambda(e, &lambda, lambda.holes, &pair)
                            : copy_any_lambda(e, args[0], args[1], &pair));
    return unify(e, args[2], pair);
}

const Routine lambda_routines[] = {
    {"$lambda_closure", 4, lambda_closure_4},   {"$lambda_unchanged", 2, lambda_unchanged_2},
    {"$prepare_closure", 5, prepare_closure_5}, {"$define_loop", 2, define_loop_2},
    {"$copy_lambda", 3, copy_lambda_3},         {0},
};
