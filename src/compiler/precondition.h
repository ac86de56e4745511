/* What the head of a clause and its leading tests say about the calls that it can serve. */
#pragma once

#include "compiler/goals.h"

enum { GUARDED_ARGUMENTS = 8, WHOLE_ARGUMENT = -1, NO_ARGUMENT = -1 };

/* An integer; or an argument of the call, or an argument of that. */
typedef struct {
    Cell constant; /* or NO_CELL */
    int argument;
    int inner;
} Path;

typedef struct {
    Path left;
    Path right;
    unsigned outcomes; /* BELOW, EQUAL, ABOVE; none if there is no comparison */
} Comparison;

typedef struct {
    Cell key;      /* that the argument must have unless it is unbound; or NO_CELL */
    unsigned tags; /* likewise, the tags that it may have */
    unsigned sure; /* the tags with which it certainly passes the tests */
    bool plain;    /* the head has a new variable here */
    bool shallow;  /* or a symbol with only new variables in it */
} Demand;

typedef struct {
    Demand demands[GUARDED_ARGUMENTS];
    Comparison comparison;
    bool cuts; /* nothing but the above can fail before a cut */
} Precondition;

void find_precondition(const Plan *plan, Precondition *precondition);
