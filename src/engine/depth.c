#include "engine/depth.h"

#include "database/body.h"
#include "term/globals.h"

enum { CURRENT, LIMIT, DEEPEST, DEPTH_CELLS };

/* Small integers, or NULL. */
ALWAYS_INLINE Cell *depths(const Engine *e) {
    Cell state = global_value(e, ATOM(depth_limit));
    return has_functor(state, FUNCTOR(depth_limit, DEPTH_CELLS)) ? arguments_of(state) : NULL;
}

/* Notes the level below the current one, and returns whether it is within the limit. */
static bool go_deeper(Cell *state) {
    int64_t level = small_value(state[CURRENT]) + 1;
    if (level > small_value(state[DEEPEST])) state[DEEPEST] = small(level);
    return level <= small_value(state[LIMIT]);
}

ALWAYS_INLINE bool is_frontier(const Cell *state) {
    return state[CURRENT] == state[DEEPEST] || state[CURRENT] == state[LIMIT];
}

bool is_at_frontier(const Engine *e) {
    const Cell *state = depths(e);
    return state && is_frontier(state);
}

bool reach_body(Engine *e) {
    Cell *state = depths(e);
    return !state || !is_frontier(state) || go_deeper(state);
}

bool begins_with_goal(const Clause *clause) {
    Cell goal = clause_body(clause);
    while (skeleton_functor(clause->skeleton, goal) == FUNCTOR(comma, 2))
        goal = skeleton_arguments(clause->skeleton, goal)[0];
    Cell functor = skeleton_functor(clause->skeleton, goal);
    return !is_control_functor(functor) && functor != FUNCTOR(cut, 0) &&
           functor != FUNCTOR(negation, 1) && functor != FUNCTOR(colon, 2);
}

/* Whether it has a few clauses, all of which fail if their bodies are too deep. */
static bool needs_a_level_below(const Procedure *procedure) {
    enum { FEW_CLAUSES = 8 };
    if (procedure->clause_count > FEW_CLAUSES || procedure->erased) return false;
    for (const Link *link = procedure->clauses; link; link = link->next) {
        if (clause_body(link->clause) == ATOM(true) || !begins_with_goal(link->clause))
            return false;
    }
    return true;
}

const Word *enter_level(Engine *e, const Word *start) {
    const Procedure *procedure = e->procedure;
    Cell *state = depths(e);
    if (!state) return NULL;
    if (!go_deeper(state)) return e->control->fail.code;
    bool runs_clauses = start == procedure->own_entry && procedure->clause_count > 0;
    bool is_last_level = small_value(state[CURRENT]) + 1 == small_value(state[LIMIT]);
    if (is_last_level && state[DEEPEST] != state[LIMIT] && runs_clauses &&
        needs_a_level_below(procedure))
        return e->control->fail.code;
    if (e->continuation != e->control->leave_level.code) /* a last call needs no way back */
        *push_stub_frame(e, &e->control->leave_level) = state[CURRENT];
    assign(e, &state[CURRENT], small(small_value(state[CURRENT]) + 1));
    if (!runs_clauses || !is_frontier(state)) return start;
    use_context(e);
    return e->control->interpret.code;
}

const Word *leave_level(Engine *e) {
    Cell *state = depths(e);
    Cell level = *pop_frame(e);
    if (state) assign(e, &state[CURRENT], level);
    return e->control->proceed.code;
}
