#include "compiler/precondition.h"

#include "compiler/instructions.h"

static bool is_new(Cell part, Variables *met) {
    bool fresh = is_variable(part) && !has_variable(met, variable_number(part));
    if (fresh) add_variable(met, variable_number(part));
    return fresh;
}

static void demand_symbol(Demand *demand, const Cell *skeleton, Cell part) {
    demand->tags &= 1U << tag_of(part);
    if (!is_box(part)) demand->key = skeleton_key(skeleton, part);
}

static Demand head_demand(const Cell *skeleton, Cell part, Variables *met) {
    Demand demand = {.tags = TAGS_ANY, .sure = TAGS_ANY, .plain = is_new(part, met)};
    if (is_variable(part)) return demand;
    demand_symbol(&demand, skeleton, part);
    demand.shallow = !is_box(part);
    for (size_t index = 0; is_compound(part) && index < functor_arity(demand.key); index++) {
        demand.shallow &= is_new(skeleton_arguments(skeleton, part)[index], met);
    }
    note_variables(skeleton, part, met, met);
    return demand;
}

static bool find_path(const Plan *plan, Cell part, Path *path) {
    *path = (Path){is_small(part) ? part : NO_CELL, NO_ARGUMENT, WHOLE_ARGUMENT};
    if (!is_variable(part)) return is_small(part);
    int count = (int)MINIMUM(plan->arity, (size_t)GUARDED_ARGUMENTS);
    for (path->argument = 0; path->argument < count; path->argument++) {
        if (plan->skeleton[path->argument] == part) return true;
    }
    for (path->argument = 0; path->argument < count; path->argument++) {
        Cell outer = plan->skeleton[path->argument];
        int arity =
            is_compound(outer) ? (int)functor_arity(skeleton_functor(plan->skeleton, outer)) : 0;
        for (path->inner = 0; path->inner < arity; path->inner++) {
            if (skeleton_arguments(plan->skeleton, outer)[path->inner] == part) return true;
        }
    }
    return false;
}

/* The demand on the argument that a part is, if it is one. */
static Demand *demand_on(const Plan *plan, Precondition *precondition, Cell part) {
    Path path;
    bool whole = is_variable(part) && find_path(plan, part, &path) && path.inner == WHOLE_ARGUMENT;
    return whole ? &precondition->demands[path.argument] : NULL;
}

static void note_type_test(Demand *demand, const Test *test) {
    bool integers = test->detail == TYPE_INTEGER || test->detail == TYPE_NUMBER;
    unsigned sure = test->kind == TEST_TAGS ? test->detail : integers ? 1 << TAG_INTEGER : 0;
    demand->sure &= sure;
    demand->tags &= test->kind == TEST_TAGS ? sure : sure | 1 << TAG_BOX;
}

/* Returns whether later goals may be looked at: this one raises nothing and has no effect. */
static bool note_goal(const Plan *plan, Precondition *precondition, const Goal *goal) {
    if (goal->kind != GOAL_TEST && goal->kind != GOAL_UNIFY) return false;
    const Test *test = goal->test;
    Demand *demand = demand_on(plan, precondition, goal->arguments[0]);
    if (test && (test->kind == TEST_TAGS || test->kind == TEST_TYPE)) {
        if (demand) note_type_test(demand, test);
        precondition->cuts &= demand != NULL;
        return true;
    }
    if (test && test->kind != TEST_ORDER) return false;
    bool equates = !test || test->detail == EQUAL;
    if (demand && equates && !is_variable(goal->arguments[1])) {
        demand_symbol(demand, plan->skeleton, goal->arguments[1]);
    }
    precondition->cuts = false;
    return true;
}

void find_precondition(const Plan *plan, Precondition *precondition) {
    *precondition = (Precondition){.cuts = true};
    Variables met = {0};
    for (size_t index = 0; index < plan->arity; index++) {
        Demand demand = head_demand(plan->skeleton, plan->skeleton[index], &met);
        if (index < GUARDED_ARGUMENTS) precondition->demands[index] = demand;
        precondition->cuts &= index < GUARDED_ARGUMENTS || demand.plain;
    }
    const Goal *goal = plan->body.first;
    while (goal && note_goal(plan, precondition, goal)) goal = goal->next;

    Comparison *comparison = &precondition->comparison;
    if (goal && goal->kind == GOAL_TEST && goal->test->kind == TEST_VALUES &&
        find_path(plan, goal->arguments[0], &comparison->left) &&
        find_path(plan, goal->arguments[1], &comparison->right)) {
        comparison->outcomes = goal->test->detail;
        goal = goal->next;
    }
    precondition->cuts &= goal && goal->kind == GOAL_CUT;
}
