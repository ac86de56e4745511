/* Code that builds terms, unifies them, and puts them where a call expects its arguments. */
#include "compiler/generator.h"

enum { LARGEST_SPELLED_GROUND_TERM = 8 }; /* in cells */

static bool is_constant(Cell part) {
    return is_atom(part) || is_small(part);
}

/* Such a part is copied or unified from a skeleton, by one instruction. */
static bool is_literal(const Generator *g, Cell part) {
    if (!is_compound(part) || range_size(part) <= LARGEST_SPELLED_GROUND_TERM) return is_box(part);
    Variables variables = variables_of(g->skeleton, part);
    return next_variable(&variables, 0) == MOST_VARIABLES;
}

static bool is_in_slot_only(const Generator *g, Cell part) {
    return is_variable(part) && is_seen(g, part) &&
           g->state.homes[variable_number(part)] == NOWHERE;
}

/* Room for a register for each argument of a compound part, or NULL to give up. */
static Source *argument_places(Generator *g, size_t arity, int depth) {
    Source *places =
        !is_too_deep(depth + 1) ? arena_allocate(g->arena, arity * sizeof *places) : NULL;
    g->assembler->failed |= !places;
    return g->assembler->failed ? NULL : places;
}

/* Building. */

static void set_argument(Generator *g, Cell part, Source built) {
    if (is_range(part)) {
        EMIT(g->assembler, OP_set_value, built);
    } else if (is_void(g, part)) {
        EMIT(g->assembler, OP_set_void);
    } else if (is_unseen_variable(g, part)) {
        EMIT(g->assembler, OP_set_variable, define_variable(g, variable_number(part)));
    } else if (is_in_slot_only(g, part)) {
        EMIT(g->assembler, OP_set_slot, g->slots[variable_number(part)]);
    } else {
        EMIT(g->assembler, OP_set_value, term_source(g, part));
    }
}

/* Such a list cell reads both its parts before it writes its target. */
static bool is_ready_pair(const Generator *g, Cell part) {
    if (!is_pair(part)) return false;
    const Cell *parts = skeleton_arguments(g->skeleton, part);
    return !is_unseen_variable(g, parts[0]) && !is_unseen_variable(g, parts[1]);
}

/* Inner terms come first, from the right, so that a long list needs only two registers. If the
   target is NOWHERE, it is a new temporary. */
static Source build(Generator *g, Cell part, Source target, int depth) {
    Assembler *assembler = g->assembler;
    if (is_literal(g, part)) {
        if (target == NOWHERE) target = take_temporary(g);
        EMIT(assembler, OP_put_term, add_skeleton(assembler, g->skeleton, part), target);
        return target;
    }
    Cell functor = skeleton_functor(g->skeleton, part);
    const Cell *arguments = skeleton_arguments(g->skeleton, part);
    size_t arity = functor_arity(functor);
    Source *built = argument_places(g, arity, depth);
    if (!built) return 0;
    for (size_t index = arity; index-- > 0;) {
        built[index] =
            is_range(arguments[index]) ? build(g, arguments[index], NOWHERE, depth + 1) : NOWHERE;
    }
    if (target == NOWHERE) target = take_temporary(g);
    if (is_ready_pair(g, part)) {
        Source head = is_range(arguments[0]) ? built[0] : term_source(g, arguments[0]);
        Source tail = is_range(arguments[1]) ? built[1] : term_source(g, arguments[1]);
        EMIT(assembler, OP_put_pair, head, tail, target);
    } else {
        if (is_pair(part)) EMIT(assembler, OP_put_list, target);
        if (!is_pair(part)) EMIT(assembler, OP_put_structure, (intptr_t)functor, target);
        for (size_t index = 0; index < arity; index++)
            set_argument(g, arguments[index], built[index]);
    }
    for (size_t index = 0; index < arity; index++) release(g, built[index]);
    return target;
}

Source term_source(Generator *g, Cell part) {
    if (is_variable(part)) return fetch_variable(g, variable_number(part));
    return is_constant(part) ? constant_source(g->assembler, g->skeleton, part)
                             : build(g, part, NOWHERE, 0);
}

/* Unifying. */

static void unify_with(Generator *g, Source place, Cell part, int depth);

/* Returns the register in which an inner term waits for its turn, if there is one. */
static Source unify_argument(Generator *g, Cell part) {
    Source waiting = is_range(part) ? take_temporary(g) : NOWHERE;
    if (is_range(part)) {
        EMIT(g->assembler, OP_unify_variable, waiting);
    } else if (is_constant(part)) {
        EMIT(g->assembler, OP_unify_constant, (intptr_t)part);
    } else if (is_void(g, part)) {
        EMIT(g->assembler, OP_unify_void);
    } else if (is_seen(g, part)) {
        EMIT(g->assembler, OP_unify_value, fetch_variable(g, variable_number(part)));
    } else {
        EMIT(g->assembler, OP_unify_variable, define_variable(g, variable_number(part)));
    }
    return waiting;
}

static void unify_compound(Generator *g, Source place, Cell part, int depth) {
    Cell functor = skeleton_functor(g->skeleton, part);
    const Cell *arguments = skeleton_arguments(g->skeleton, part);
    size_t arity = functor_arity(functor);
    Source *waiting = argument_places(g, arity, depth);
    if (!waiting) return;
    if (is_pair(part)) EMIT(g->assembler, OP_get_list, place);
    if (!is_pair(part)) EMIT(g->assembler, OP_get_structure, place, (intptr_t)functor);
    for (size_t index = 0; index < arity; index++)
        waiting[index] = unify_argument(g, arguments[index]);
    for (size_t index = 0; index < arity; index++) {
        if (waiting[index] != NOWHERE) unify_with(g, waiting[index], arguments[index], depth + 1);
    }
}

/* A new variable takes over the register if nothing else needs it. */
static void give_value(Generator *g, Source place, size_t variable) {
    int holder = holder_of(g, place);
    bool vacant = place >= 0 && (holder == NOWHERE || !has_variable(&g->live, (size_t)holder));
    if (vacant && g->state.homes[variable] == NOWHERE) set_home(g, variable, place);
    Source home = define_variable(g, variable);
    if (home != place) EMIT(g->assembler, OP_move, place, home);
}

static void unify_with(Generator *g, Source place, Cell part, int depth) {
    Assembler *assembler = g->assembler;
    Source other =
        is_variable(part) && is_seen(g, part) ? fetch_variable(g, variable_number(part)) : NOWHERE;
    release(g, place);
    if (is_unseen_variable(g, part)) return give_value(g, place, variable_number(part));
    g->state.may_wake = true;
    if (is_variable(part)) {
        EMIT(assembler, OP_get_value, place, other);
    } else if (is_constant(part)) {
        EMIT(assembler, OP_get_constant, place, (intptr_t)part);
    } else if (is_literal(g, part)) {
        EMIT(assembler, OP_get_term, place, add_skeleton(assembler, g->skeleton, part));
    } else {
        unify_compound(g, place, part, depth);
    }
}

void unify_temporary(Generator *g, Source place, Cell part) {
    unify_with(g, place, part, 0);
}

/* A variable that is a whole argument stays in that argument's register. */
void generate_head(Generator *g) {
    const Cell *arguments = g->skeleton;
    for (size_t index = 0; index < g->plan->arity; index++) {
        g->locked[index] = !is_unseen_variable(g, arguments[index]);
        if (!g->locked[index] && !is_void(g, arguments[index])) {
            give_value(g, (Source)index, variable_number(arguments[index]));
        }
    }
    for (size_t index = 0; index < g->plan->arity; index++) {
        if (g->locked[index]) unify_with(g, (Source)index, arguments[index], 0);
    }
}

void generate_unification(Generator *g, const Goal *goal) {
    Cell left = goal->arguments[0];
    Cell right = goal->arguments[1];
    if (is_unseen_variable(g, right) || (!is_variable(left) && is_variable(right))) {
        left = goal->arguments[1];
        right = goal->arguments[0];
    }
    if (is_unseen_variable(g, left)) {
        size_t variable = variable_number(left);
        Variables inside = variables_of(g->skeleton, right);
        if (is_range(right) && !has_variable(&inside, variable)) {
            build(g, right, define_variable(g, variable), 0);
            return;
        }
        if (!has_variable(&inside, variable)) {
            Source value = term_source(g, right);
            g->live = goal->live_after;
            return give_value(g, value, variable);
        }
    }
    unify_with(g, term_source(g, left), right, 0);
}

/* The arguments of a call. */

typedef struct {
    const Goal *goal;
    bool done[MOST_COMPILED_ARGUMENTS];
    Variables *uses; /* of each argument */
} Arguments;

/* Whether filling an argument's register would destroy what some argument has yet to read. */
static bool is_blocked(const Generator *g, const Arguments *arguments, size_t index) {
    int holder = holder_of(g, (Source)index);
    Cell part = arguments->goal->arguments[index];
    if (holder == NOWHERE || part == skeleton_variable((size_t)holder)) return false;
    for (size_t other = 0; other < arguments->goal->arity; other++) {
        if (arguments->done[other] || (other == index && is_ready_pair(g, part))) continue;
        if (has_variable(&arguments->uses[other], (size_t)holder)) return true;
    }
    return false;
}

/* If all are blocked they form a cycle, which one variable must leave. */
static size_t next_argument(Generator *g, const Arguments *arguments) {
    size_t blocked = 0;
    for (size_t index = 0; index < arguments->goal->arity; index++) {
        if (arguments->done[index]) continue;
        if (!is_blocked(g, arguments, index)) return index;
        blocked = index;
    }
    size_t holder = (size_t)holder_of(g, (Source)blocked);
    g->state.homes[holder] = NOWHERE;
    if (!has_variable(&g->state.stored, holder)) {
        Source aside = take_temporary(g);
        EMIT(g->assembler, OP_move, (Source)blocked, aside);
        set_home(g, holder, aside);
    }
    return blocked;
}

static void put_argument(Generator *g, Cell part, Source target) {
    g->locked[target] = true;
    if (is_range(part)) {
        build(g, part, target, 0);
    } else if (is_unseen_variable(g, part)) {
        EMIT(g->assembler, OP_put_variable, target);
        add_variable(&g->state.seen, variable_number(part));
    } else if (is_in_slot_only(g, part)) {
        EMIT(g->assembler, OP_load, g->slots[variable_number(part)], target);
    } else {
        Source source = term_source(g, part);
        if (source != target) EMIT(g->assembler, OP_move, source, target);
    }
    int previous = holder_of(g, target);
    if (previous != NOWHERE) g->state.homes[previous] = NOWHERE;
    if (is_variable(part)) set_home(g, variable_number(part), target);
}

void generate_arguments(Generator *g, const Goal *goal) {
    Arguments arguments = {
        goal, {false}, arena_allocate(g->arena, goal->arity * sizeof(Variables))};
    g->assembler->failed |= !arguments.uses;
    if (g->assembler->failed) return;
    size_t count = 0;
    for (size_t index = 0; index < goal->arity; index++) {
        Cell part = goal->arguments[index];
        arguments.uses[index] = variables_of(g->skeleton, part);
        bool in_place = is_variable(part) && is_seen(g, part) &&
                        holder_of(g, (Source)index) == (int)variable_number(part);
        arguments.done[index] = g->locked[index] = in_place;
        count += in_place;
    }
    for (; count < goal->arity; count++) {
        size_t index = next_argument(g, &arguments);
        put_argument(g, goal->arguments[index], (Source)index);
        arguments.done[index] = true;
        store_variables(g, &goal->live_after);
    }
}
