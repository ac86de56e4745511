/* The comparisons of library(clpfd). When their variables are integers they are plain arithmetic,
   so that case is put in line, behind guards. */
#include "compiler/planner.h"
#include "term/atom.h"

enum { DEEPEST_EXPRESSION = 16, MOST_GUARDS = 12 };

typedef struct {
    Cell functor;               /* of the arithmetic built-in */
    Cell arguments[2];          /* for is/2, the first is a variable that may be unbound */
    Cell integers[MOST_GUARDS]; /* the variables that must be integers */
    Cell divisors[MOST_GUARDS]; /* those that must not be zero */
    size_t integer_count;
    size_t divisor_count;
} KnownCase;

static const Test assignable_test = {NO_CELL, TEST_TAGS, TAGS_VARIABLE | 1 << TAG_INTEGER};

static Cell arithmetic_counterpart(const Procedure *procedure) {
    if (!procedure->module->library) return NO_CELL;
    switch (procedure->functor) {
    case FUNCTOR(fd_equal, 2): return FUNCTOR(same_value, 2);
    case FUNCTOR(fd_unequal, 2): return FUNCTOR(other_value, 2);
    case FUNCTOR(fd_less, 2): return FUNCTOR(less, 2);
    case FUNCTOR(fd_greater, 2): return FUNCTOR(greater, 2);
    case FUNCTOR(fd_at_most, 2): return FUNCTOR(at_most, 2);
    case FUNCTOR(fd_at_least, 2): return FUNCTOR(at_least, 2);
    default: return NO_CELL;
    }
}

static bool add_guard(Cell *variables, size_t *count, Cell variable) {
    for (size_t index = 0; index < *count; index++) {
        if (variables[index] == variable) return true;
    }
    if (*count == MOST_GUARDS) return false;
    variables[(*count)++] = variable;
    return true;
}

/* Whether an operation has a value, once the guards have been passed. */
static bool is_total(Cell functor, const Cell *operands, KnownCase *known) {
    switch (functor) {
    case FUNCTOR(plus, 2):
    case FUNCTOR(minus, 2):
    case FUNCTOR(minus, 1):
    case FUNCTOR(star, 2):
    case FUNCTOR(abs, 1):
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2): return true;
    case FUNCTOR(caret, 2): return is_small(operands[1]) && small_value(operands[1]) >= 0;
    case FUNCTOR(slashes, 2):
    case FUNCTOR(div, 2):
    case FUNCTOR(mod, 2):
    case FUNCTOR(rem, 2):
        if (is_variable(operands[1]))
            return add_guard(known->divisors, &known->divisor_count, operands[1]);
        return is_small(operands[1]) && operands[1] != small(0);
    default: return false;
    }
}

static bool is_arithmetic(const Cell *skeleton, Cell part, KnownCase *known, int depth) {
    if (is_variable(part)) return add_guard(known->integers, &known->integer_count, part);
    if (!is_structure(part) || depth == DEEPEST_EXPRESSION) return is_small(part);
    Cell functor = skeleton_functor(skeleton, part);
    const Cell *operands = skeleton_arguments(skeleton, part);
    return is_total(functor, operands, known) &&
           is_arithmetic(skeleton, operands[0], known, depth + 1) &&
           (functor_arity(functor) == 1 || is_arithmetic(skeleton, operands[1], known, depth + 1));
}

static bool is_new(const Planner *planner, Cell part) {
    return is_variable(part) && !has_variable(&planner->met, variable_number(part));
}

/* Returns false if the sides are too large, or arithmetic could treat them otherwise. */
static bool find_known_case(const Planner *planner, Cell counterpart, const Cell *sides,
                            bool assigns, KnownCase *known) {
    const Cell *skeleton = planner->plan->skeleton;
    size_t result = is_variable(sides[0]) && !is_new(planner, sides[1]) ? 0 : 1;
    if (assigns && counterpart == FUNCTOR(same_value, 2) && is_variable(sides[result])) {
        *known = (KnownCase){FUNCTOR(is, 2), {sides[result], sides[1 - result]}};
    } else {
        *known = (KnownCase){counterpart, {sides[0], sides[1]}};
        if (!is_arithmetic(skeleton, sides[0], known, 0)) return false;
    }
    if (!is_arithmetic(skeleton, known->arguments[1], known, 0)) return false;
    for (size_t index = 0; index < known->integer_count; index++) {
        if (is_new(planner, known->integers[index])) return false;
    }
    return true;
}

static void add_primitive(Planner *planner, Scope scope, Cell functor, Cell first, Cell second) {
    plan_primitive(planner, scope, functor, new_arguments(planner, first, second, NO_CELL));
}

static Goal *add_guards(Planner *planner, Scope scope, const KnownCase *known) {
    Goal *choice = add_choice(planner, scope, COMMIT_HARD);
    scope = condition_scope(scope, choice);
    for (size_t index = 0; index < known->integer_count; index++)
        add_primitive(planner, scope, FUNCTOR(integer, 1), known->integers[index], NO_CELL);
    for (size_t index = 0; index < known->divisor_count; index++)
        add_primitive(planner, scope, FUNCTOR(not_identical, 2), known->divisors[index], small(0));
    if (known->functor == FUNCTOR(is, 2) && !is_new(planner, known->arguments[0])) {
        const Cell *result = new_arguments(planner, known->arguments[0], NO_CELL, NO_CELL);
        add_goal(planner, scope.sequence, GOAL_TEST, result, 1)->test = &assignable_test;
    }
    return choice;
}

bool is_comparison(const Procedure *procedure) {
    return arithmetic_counterpart(procedure) != NO_CELL;
}

void plan_comparison(Planner *planner, Scope scope, const Procedure *procedure, const Cell *sides) {
    Cell counterpart = arithmetic_counterpart(procedure);
    KnownCase known;
    if (find_known_case(planner, counterpart, sides, !scope.in_condition, &known)) {
        Goal *guarded = add_guards(planner, scope, &known);
        add_primitive(planner, branch_scope(scope, &guarded->then), known.functor,
                      known.arguments[0], known.arguments[1]);
        scope = branch_scope(scope, &guarded->otherwise);
    }
    add_system_call(planner, scope, FUNCTOR(fd_compare, 3),
                    new_arguments(planner, functor_name(procedure->functor), sides[0], sides[1]));
    mark_seldom(planner, scope);
}
