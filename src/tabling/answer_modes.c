#include "tabling/answer_modes.h"

#include "term/build.h"
#include "term/compare.h"

/* The same keys, with new variables for the values. */
static Cell open_values(Engine *e, const Subgoal *subgoal, Cell template) {
    Cell open = new_compound(e, functor_of(template));
    Cell *parts = arguments_of(open);
    for (size_t index = 0; index < subgoal->width; index++) {
        parts[index] = index < subgoal->keys ? arguments_of(template)[index]
                                             : tagged(&parts[index], TAG_REFERENCE);
    }
    return open;
}

Cell open_arguments(Engine *e, const Subgoal *subgoal, Cell template) {
    Cell open = open_values(e, subgoal, template);
    const Cell *value = arguments_of(open) + subgoal->keys;
    const char *modes = atom_name(e, subgoal->procedure->table_modes);
    for (size_t index = 0; modes[index]; index++) {
        if (modes[index] != MODE_INDEX) e->registers[index] = *value++;
    }
    return open;
}

static Cell join_goal(Engine *e, const Procedure *procedure, size_t position, Cell old, Cell new,
                      Cell joined) {
    Cell indicator =
        TERM(e, ATOM(colon), procedure->module->name, new_indicator(e, procedure->functor));
    return NAMED(e, "$join_values", indicator, small((int64_t)position + 1), old, new, joined);
}

static Status choose_values(Engine *e, const Subgoal *subgoal, Cell offered, Cell best,
                            Cell *goal) {
    const char *modes = atom_name(e, subgoal->procedure->table_modes);
    bool changed = false;
    for (size_t position = 0, index = subgoal->keys; modes[position]; position++) {
        char mode = modes[position];
        if (mode == MODE_INDEX) continue;
        Cell old = argument(best, index);
        Cell new = argument(offered, index);
        if (mode == MODE_JOIN) {
            Cell joined = new_variable(e);
            Cell join = join_goal(e, subgoal->procedure, position, old, new, joined);
            *goal = *goal == NO_CELL ? join : TERM(e, ATOM(comma), *goal, join);
            new = joined;
        }
        bool better = mode == MODE_MINIMUM   ? compare_terms(e, new, old) < 0
                      : mode == MODE_MAXIMUM ? compare_terms(e, new, old) > 0
                                             : mode != MODE_FIRST;
        if (better) arguments_of(best)[index] = new;
        changed |= better;
        index++;
    }
    return succeed_if(changed);
}

Status combine_answers(Engine *e, const Subgoal *subgoal, const Answer *rival, Cell offered,
                       Cell *best, Cell *goal) {
    TRY(reserve(e, 2 * (1 + (size_t)subgoal->width)));
    Cell old = open_values(e, subgoal, offered);
    TRY(unify_answer(e, rival, old));
    *best = new_term(e, ATOM(value), subgoal->width, arguments_of(old));
    *goal = NO_CELL;
    return choose_values(e, subgoal, offered, *best, goal);
}
