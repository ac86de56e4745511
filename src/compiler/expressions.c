/* Code for arithmetic and for tests. */
#include "arithmetic/arithmetic.h"
#include "compiler/generator.h"
#include "term/atom.h"

/* The last step of an expression, with its operands computed and its target still open. */
typedef struct {
    Opcode opcode;
    const void *function;
    Source left;
    Source right;
} Operation;

static Opcode opcode_for(Cell functor) {
    switch (functor) {
    case FUNCTOR(plus, 2): return OP_add;
    case FUNCTOR(minus, 2): return OP_subtract;
    case FUNCTOR(star, 2): return OP_multiply;
    case FUNCTOR(slash, 2): return OP_divide;
    case FUNCTOR(slashes, 2): return OP_quotient;
    case FUNCTOR(mod, 2): return OP_modulo;
    case FUNCTOR(bit_and, 2): return OP_bit_and;
    case FUNCTOR(bit_or, 2): return OP_bit_or;
    case FUNCTOR(shift_left, 2): return OP_shift_left;
    case FUNCTOR(shift_right, 2): return OP_shift_right;
    default: return functor_arity(functor) == 1 ? OP_function_1 : OP_function_2;
    }
}

/* Anything else is built as a term, for the instruction that needs its value to evaluate. */
static const void *inline_function(const Generator *g, Cell part, int depth) {
    if (!is_structure(part) || depth + 1 >= OPERAND_REGISTERS) return NULL;
    Cell functor = skeleton_functor(g->skeleton, part);
    size_t arity = functor_arity(functor);
    const Evaluable *function = table_get(&g->assembler->e->evaluables, functor);
    return function && function->takes != TAKES_ROUNDING && (arity == 1 || arity == 2) ? function
                                                                                       : NULL;
}

static void finish(Generator *g, Operation operation, Source target) {
    intptr_t function = (intptr_t)operation.function;
    if (operation.opcode == OP_evaluate) {
        EMIT(g->assembler, OP_evaluate, operation.left, target);
    } else if (operation.opcode == OP_function_1) {
        EMIT(g->assembler, OP_function_1, function, operation.left, target);
    } else if (operation.opcode == OP_function_2) {
        EMIT(g->assembler, OP_function_2, function, operation.left, operation.right, target);
    } else {
        EMIT(g->assembler, operation.opcode, operation.left, operation.right, target);
    }
}

static Operation prepare(Generator *g, Cell part, int depth, int nesting);

/* Uses the operand registers from `depth` on. */
static Source operand(Generator *g, Cell part, int depth, int nesting) {
    if (is_box(part)) return constant_source(g->assembler, g->skeleton, part);
    if (is_too_deep(nesting) || !inline_function(g, part, depth)) return term_source(g, part);
    finish(g, prepare(g, part, depth, nesting + 1), FIRST_OPERAND_REGISTER + depth);
    return FIRST_OPERAND_REGISTER + depth;
}

static Operation prepare(Generator *g, Cell part, int depth, int nesting) {
    Operation operation = {.opcode = OP_evaluate, .function = inline_function(g, part, depth)};
    if (!operation.function) {
        operation.left = operand(g, part, depth, nesting);
        return operation;
    }
    const Cell *arguments = skeleton_arguments(g->skeleton, part);
    operation.opcode = opcode_for(skeleton_functor(g->skeleton, part));
    operation.left = operand(g, arguments[0], depth, nesting);
    if (operation.opcode != OP_function_1)
        operation.right = operand(g, arguments[1], depth + 1, nesting);
    return operation;
}

void generate_is(Generator *g, const Goal *goal) {
    Cell result = goal->arguments[0];
    Operation operation = prepare(g, goal->arguments[1], 0, 0);
    if (is_unseen_variable(g, result)) {
        g->live = goal->live_after;
        finish(g, operation, define_variable(g, variable_number(result)));
    } else {
        Source value = take_temporary(g);
        finish(g, operation, value);
        unify_temporary(g, value, result);
    }
}

static void test_values(Generator *g, const Goal *goal, Label otherwise) {
    Source left = operand(g, goal->arguments[0], 0, 0);
    Source right = operand(g, goal->arguments[1], 1, 0);
    switch (goal->test->detail) {
    case BELOW: return EMIT(g->assembler, OP_less, left, right, otherwise);
    case ABOVE: return EMIT(g->assembler, OP_less, right, left, otherwise);
    case BELOW | EQUAL: return EMIT(g->assembler, OP_at_most, left, right, otherwise);
    case ABOVE | EQUAL: return EMIT(g->assembler, OP_at_most, right, left, otherwise);
    case EQUAL: return EMIT(g->assembler, OP_same_value, left, right, otherwise);
    default: return EMIT(g->assembler, OP_other_value, left, right, otherwise);
    }
}

void generate_test(Generator *g, const Goal *goal, Label otherwise) {
    const Test *test = goal->test;
    if (test->kind == TEST_MEANING)
        return EMIT(g->assembler, OP_test_meaning, (intptr_t)goal->procedure,
                    (intptr_t)goal->procedure->meaning, otherwise);
    if (test->kind == TEST_VALUES) return test_values(g, goal, otherwise);
    Source left = term_source(g, goal->arguments[0]);
    if (test->kind == TEST_TAGS || test->kind == TEST_TYPE) {
        Opcode opcode = test->kind == TEST_TAGS ? OP_test_tags : OP_test_type;
        return EMIT(g->assembler, opcode, left, test->detail, otherwise);
    }
    Source right = FIRST_OPERAND_REGISTER;
    if (test->kind == TEST_RESULT) {
        finish(g, prepare(g, goal->arguments[1], 0, 0), right);
    } else {
        right = term_source(g, goal->arguments[1]);
    }
    switch (test->detail) {
    case EQUAL: return EMIT(g->assembler, OP_identical, left, right, otherwise);
    case BELOW | ABOVE: return EMIT(g->assembler, OP_not_identical, left, right, otherwise);
    default: return EMIT(g->assembler, OP_ordered, left, right, test->detail, otherwise);
    }
}
