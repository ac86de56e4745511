#include "compiler/comparisons.h"

#include "term/atom.h"

enum { DEEPEST_EXPRESSION = 16 };

Cell arithmetic_counterpart(const Procedure *procedure) {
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

bool find_known_case(const Cell *skeleton, Cell counterpart, const Cell *sides, KnownCase *known) {
    size_t result = is_variable(sides[0]) ? 0 : 1;
    if (counterpart == FUNCTOR(same_value, 2) && is_variable(sides[result])) {
        *known = (KnownCase){FUNCTOR(is, 2), {sides[result], sides[1 - result]}};
        return is_arithmetic(skeleton, sides[1 - result], known, 0);
    }
    *known = (KnownCase){counterpart, {sides[0], sides[1]}};
    return is_arithmetic(skeleton, sides[0], known, 0) &&
           is_arithmetic(skeleton, sides[1], known, 0);
}
