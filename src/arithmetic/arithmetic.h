/* Evaluating arithmetic expressions. */
#pragma once

#include "term/compare.h"

/* The operands are numbers; one that the function does not have is NO_CELL. */
typedef Status Function(Engine *e, Cell a, Cell b, Cell *result);

typedef enum {
    TAKES_NUMBERS,
    TAKES_INTEGERS,
    TAKES_RATIONALS,
    TAKES_ROUNDING, /* an expression, and the mode of rounding in which to evaluate it */
} Takes;

typedef enum {
    EXACTLY_ROUNDED,     /* by the processor, in whatever mode */
    ESTIMATED,           /* by the C library, which can be trusted only when rounding to nearest */
    ESTIMATED_UP_TO_ONE, /* likewise, and known to lie from -1 to 1 */
} Accuracy;

typedef struct Evaluable {
    const char *name;
    unsigned arity;
    Function *function;     /* NULL if `real` does it all */
    double (*real)(double); /* if it always gives a float: its value wherever that is finite */
    Takes takes;
    Accuracy accuracy; /* of a result that is a float */
} Evaluable;

extern const Evaluable integer_functions[];
extern const Evaluable rational_functions[];
extern const Evaluable float_functions[];
extern const Evaluable number_functions[];

bool arithmetic_create(Engine *e);
void arithmetic_free(Engine *e);

Status evaluate(Engine *e, Cell expression, Cell *number);

enum { UNORDERED = 8 };

static inline unsigned real_outcome(double a, double b) {
    return a < b ? BELOW : a > b ? ABOVE : a == b ? EQUAL : UNORDERED;
}

/* Succeeds if the values of the expressions compare with one of the outcomes. */
Status compare_values(Engine *e, Cell a, Cell b, unsigned outcomes);

/* For instructions, whose operands may be boxes in code or in float registers. */
Status evaluate_operand(Engine *e, Cell operand, Cell *number);
Status apply_function(Engine *e, const Evaluable *function, Cell a, Cell b, Cell *result);
Status apply_named(Engine *e, Cell functor, Cell a, Cell b, Cell *result);

/* For the functions themselves. */

/* These raise the error that an infinite, undefined or subnormal value stands for, unless a flag
   lets it pass. */
Status float_result(Engine *e, double value, Cell *result);
Status to_float(Engine *e, Cell number, double *value);
Status to_floats(Engine *e, Cell a, Cell b, double *x, double *y);

/* Likewise for the infinity that comes of dividing by zero. */
Status pole_result(Engine *e, double value, Cell *result);

/* Refuses a result of so many bits if it cannot fit, before GMP asks for the memory. */
Status reserve_bits(Engine *e, double bits);

Function add_numbers, subtract_numbers, multiply_numbers, divide_numbers, caret_power, star_power;
Status integer_power(Engine *e, Cell base, Cell exponent, Cell *result);
