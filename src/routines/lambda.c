/* Calling the lambda expressions of library(yall).

   A call means: copy the expression, unify its parameters, and call its body. A shape of expression
   that comes up often gets a procedure that does the same,

       '$lambda_N'(Seen, Holes..., Arguments...) :-
           ( '$lambda_unchanged'(Seen) -> Arguments = Parameters, Body ; call the expression ).

   maplist/2 and its kin make the closure once for a whole list. Then Seen notes all that one call
   could bind or assign in the expression, which the next call would have to see. */
#include <stdio.h>

#include "database/clause.h"
#include "routines/lambda_shape.h"
#include "routines/routines.h"
#include "term/walk.h"

/* The cache is a term. It has the shapes that have procedures, as Name(Symbols...) in an open hash
   table, and counts of the uses of the others. No shape is dropped, since a closure may need it. */
enum { SHAPE_SLOTS = 4096, MOST_SHAPES = SHAPE_SLOTS * 3 / 4, COUNTERS = 256 };
enum { SHAPE_COUNT = SHAPE_SLOTS + COUNTERS, CACHE_CELLS };

#ifdef CUATRO_STRESS
enum { USES_BEFORE_COMPILING = 2 };
#else
enum { USES_BEFORE_COMPILING = 48 };
#endif

enum { SEEN_EXPRESSION, SEEN_VARIABLES, SEEN_DATA };

/* It hangs from a global variable that has no value, so no program comes across it. */
static Status find_cache(Engine *e, Cell **cache) {
    Atom *name = atom_of(e, ATOM(lambda));
    if (UNLIKELY(!name->global)) {
        TRY(reserve(e, CACHE_CELLS));
        Cell term = new_compound(e, FUNCTOR(lambda, CACHE_CELLS));
        for (size_t index = 0; index < CACHE_CELLS; index++) arguments_of(term)[index] = small(0);
        Cell holder = TERM(e, ATOM(minus), ATOM(lambda), ATOM(unset), term);
        TRY(allocated(e, vector_push(&e->globals, holder)));
        name->global = (uint32_t)e->globals.count;
        freeze_copies(e);
    }
    Cell holder = e->globals.items[name->global - 1];
    if (arity_of(holder) < 3) return FAILED;
    *cache = arguments_of(argument(holder, 2));
    return SUCCEEDED;
}

static Cell *find_slot(Cell *cache, const Lambda *lambda) {
    for (size_t index = lambda->hash >> 40;; index++) {
        Cell *slot = &cache[index % SHAPE_SLOTS];
        if (is_small(*slot) ||
            (arity_of(*slot) == lambda->length &&
             memcmp(arguments_of(*slot), lambda->symbols, lambda->length * sizeof(Cell)) == 0))
            return slot;
    }
}

/* A counter keeps some bits of the hash, so that shapes which are used once do not add up. */
static bool is_hot(Cell *cache, const Lambda *lambda, size_t uses) {
    Cell *counter = &cache[SHAPE_SLOTS + (lambda->hash >> 56) % COUNTERS];
    int64_t mark = (int64_t)(lambda->hash >> 32) * USES_BEFORE_COMPILING;
    uint64_t count = (uint64_t)(small_value(*counter) - mark);
    count = uses + (count < USES_BEFORE_COMPILING ? count : 0);
    if (count >= USES_BEFORE_COMPILING) return true;
    *counter = small(mark + (int64_t)count);
    return false;
}

static Cell new_call(Engine *e, Cell closure, const Cell *arguments, size_t count) {
    Cell goal = new_compound(e, FUNCTOR(call, 1 + count));
    arguments_of(goal)[0] = closure;
    memcpy(arguments_of(goal) + 1, arguments, count * sizeof(Cell));
    return goal;
}

static Status build_body(Engine *e, const Lambda *lambda, Cell head, size_t count, Cell *body) {
    const Cell *holes = arguments_of(head) + 1;
    const Cell *arguments = holes + lambda->hole_count;
    size_t extra = count - lambda->parameter_count;
    Cell pair, given;
    TRY(build_lambda(e, lambda, holes, &pair));
    Cell goal = argument(pair, 1);
    if (extra > 0 || !lambda->is_body)
        goal = new_call(e, goal, arguments + lambda->parameter_count, extra);
    ListBuilder patterns = EMPTY_LIST, values = EMPTY_LIST;
    const Cell *value = arguments;
    FOR_EACH_ELEMENT(parameter, argument(pair, 0)) {
        if (is_variable(parameter) && address_of(parameter) >= arguments + count) {
            *address_of(parameter) = *value++;
            continue;
        }
        TRY(list_add(e, &patterns, parameter));
        TRY(list_add(e, &values, *value++));
    }
    if (patterns.list != NIL)
        goal = TERM(e, ATOM(arrow), TERM(e, ATOM(equal), values.list, patterns.list), goal);
    given = new_variable(e);
    Cell seen = arguments_of(head)[0];
    Cell otherwise =
        TERM(e, ATOM(comma), TERM(e, ATOM(arg), small(SEEN_EXPRESSION + 1), seen, given),
             new_call(e, given, arguments, count));
    *body = TERM(e, ATOM(semicolon),
                 TERM(e, ATOM(arrow), NAMED(e, "$lambda_unchanged", seen), goal), otherwise);
    return SUCCEEDED;
}

static Status add_shape(Engine *e, Cell *cache, Cell *slot, const Lambda *lambda, size_t count) {
    Module *module = atom_of(e, ATOM(yall))->module;
    int64_t number = small_value(cache[SHAPE_COUNT]) + 1;
    if (!module || number > MOST_SHAPES) return FAILED;
    cache[SHAPE_COUNT] = small(number);
    char text[32];
    Cell name;
    TRY(intern(e, text, (size_t)snprintf(text, sizeof text, "$lambda_%d", (int)number), &name));
    Cell functor = FUNCTOR_CELL(name, 1 + lambda->hole_count + count);
    ClauseParts parts = {module, module};
    Procedure *procedure;
    Clause *clause;
    TRY(new_general_term(e, functor, &parts.head));
    TRY(build_body(e, lambda, parts.head, count, &parts.body));
    TRY(define_procedure(e, module, functor, &procedure));
    TRY(add_clause(e, procedure, &parts, NO_ORIGIN, false, &clause));
    return assign_for_good(e, slot, new_term(e, name, lambda->length, lambda->symbols));
}

/* Fails if the lambda is to be copied. The debugger has to see each goal called. */
static Status find_name(Engine *e, const Lambda *lambda, size_t count, size_t uses, Cell *name) {
    if (lambda->parameter_count > count || e->database->tracing != TRACING_NOTHING) return FAILED;
    Cell *cache;
    TRY(find_cache(e, &cache));
    Cell *slot = find_slot(cache, lambda);
    if (UNLIKELY(is_small(*slot))) {
        if (!is_hot(cache, lambda, uses)) return FAILED;
        TRY(add_shape(e, cache, slot, lambda, count));
    }
    *name = functor_name(functor_of(*slot));
    return SUCCEEDED;
}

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
    TRY(take_lambda_apart(e, args[0], args[1], count, &lambda));
    TRY(find_name(e, &lambda, count, 1, &name));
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

static Status lambda_unchanged_1(Engine *e, const Cell *args) {
    if (!has_functor(args[0], FUNCTOR(lambda, 3))) return SUCCEEDED;
    const Cell *seen = untag(args[0], TAG_STRUCTURE) + 1;
    if (!is_structure(seen[SEEN_VARIABLES]) || e->database->tracing != TRACING_NOTHING)
        return FAILED;
    const Cell *variables = untag(seen[SEEN_VARIABLES], TAG_STRUCTURE);
    for (size_t index = functor_arity(*variables); index > 0; index--) {
        Cell variable = variables[index];
        if (!is_variable(variable) || *address_of(variable) != variable) return FAILED;
    }
    for (Cell data = seen[SEEN_DATA]; is_structure(data); data = argument(data, 2)) {
        const Cell *now = arguments_of(argument(data, 0));
        Cell before = argument(data, 1);
        for (size_t index = arity_of(before); index-- > 0;) {
            if (now[index] != arguments_of(before)[index]) return FAILED;
        }
    }
    return SUCCEEDED;
}

static size_t count_uses(Cell list) {
    size_t uses = 0;
    for (; is_pair(list) && uses < USES_BEFORE_COMPILING; list = tail_of(list)) uses++;
    return uses;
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
    size_t uses = count_uses(args[2]);
    if (!meaning && uses == USES_BEFORE_COMPILING)
        return delegate(e, NAMED(e, "$load_and_prepare", args[0], args[1], args[2], args[3]));
    if (!meaning || meaning->module->name != ATOM(yall) || !meaning->module->library) return FAILED;
    if (has_functor(expression, FUNCTOR(slash, 2))) head = TERM(e, ATOM(slash), head, NIL);
    Lambda lambda;
    Cell name;
    TRY(take_lambda_apart(e, head, TERM(e, ATOM(colon), module, body), count, &lambda));
    TRY(find_name(e, &lambda, count, uses, &name));
    *closure = TERM(e, ATOM(colon), ATOM(yall),
                    new_closure(e, &lambda, name, note_state(e, &lambda, args[0])));
    return SUCCEEDED;
}

static bool is_qualified_lambda(Cell term) {
    if (!has_functor(term, FUNCTOR(colon, 2))) return false;
    Cell plain = argument(term, 1);
    return has_functor(plain, FUNCTOR(shift_right, 2)) || has_functor(plain, FUNCTOR(slash, 2));
}

/* Module:Closure, the number of arguments that it will be given for each element of a list, that
   list, and a closure that does the same. */
static Status prepare_closure_4(Engine *e, const Cell *args) {
    Cell closure = args[0];
    Status status = is_qualified_lambda(closure) ? prepare(e, args, &closure) : FAILED;
    return status == SUCCEEDED || status == FAILED ? unify(e, args[3], closure) : status;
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
    Status status = take_lambda_apart(e, args[0], args[1], 0, &lambda);
    if (status == RAISED) return RAISED;
    TRY(status == SUCCEEDED ? build_lambda(e, &lambda, lambda.holes, &pair)
                            : copy_any_lambda(e, args[0], args[1], &pair));
    return unify(e, args[2], pair);
}

const Routine lambda_routines[] = {
    {"$lambda_closure", 4, lambda_closure_4},
    {"$lambda_unchanged", 1, lambda_unchanged_1},
    {"$prepare_closure", 4, prepare_closure_4},
    {"$copy_lambda", 3, copy_lambda_3},
    {0},
};
