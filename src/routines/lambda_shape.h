/* Taking a lambda expression of library(yall) apart.

   Its shape is its functors, the names of its goals, and the places of its own variables, which are
   fresh in each call. All else is a hole: the constants, and what it shares with its caller. So one
   clause, with the fillings of the holes as arguments, serves every lambda of a shape. */
#pragma once

#include "term/engine.h"

enum { MOST_SYMBOLS = 256, MOST_HOLES = 96, MOST_NOTED = 64, MOST_FREE_VALUES = 24 };

typedef struct {
    size_t count;
    Cell items[MOST_NOTED];
} Noted;

/* What {Free} declares. A large value is not searched to its end. */
typedef struct {
    Cell braces;  /* or NO_CELL */
    Noted values; /* those that are compound */
    Noted variables;
    bool is_complete;
} Free;

typedef struct {
    Free free;
    size_t parameter_count;
    size_t length;
    size_t hole_count;
    uint64_t hash;
    bool is_body;    /* it could be the body of a clause, whatever its variables are bound to */
    bool is_private; /* no cell outside it leads to its variables; see closures.h */
    Noted variables;
    size_t in_parameters; /* so many of them come first */
    uint64_t homes;       /* a bit for each whose own cell is a parameter or an operand of a goal */
    size_t cells;         /* that the parts take */
    size_t place_count;
    const Cell *places[MOST_SYMBOLS]; /* where the variables occur */
    Noted data; /* the compound terms in the arguments of its goals, but for arithmetic */
    Cell holes[MOST_HOLES];
    Cell symbols[MOST_SYMBOLS]; /* in the guise of integers */
} Lambda;

static inline bool is_noted(const Noted *noted, Cell cell) {
    for (size_t index = 0; index < noted->count; index++) {
        if (noted->items[index] == cell) return true;
    }
    return false;
}

/* Takes a head that is Parameters or {Free}/Parameters, and gives Parameters. */
Cell read_lambda_head(Cell head, Free *free);

/* For a call with so many arguments. Fails if the lambda is ill-formed or large, or uses a compound
   term twice. A variable that lies deep in a free value is taken for one of the lambda's own. */
Status take_lambda_apart(Cell head, Cell body, size_t arguments, Lambda *lambda);

/* Parameters-Body, with fresh variables and these fillings. */
Status build_lambda(Engine *e, const Lambda *lambda, const Cell *holes, Cell *pair);
