/* Routines: built-in predicates written in C. */
#pragma once

#include "term/engine.h"

/* The arguments come dereferenced. */
typedef Status RoutineFunction(Engine *e, const Cell *args);

enum {
    ISO = 1,        /* part of the standard, so no program may replace it */
    CONTROL = 2,    /* pushes backtrack records, so it is not compiled in line */
    CONTEXTUAL = 4, /* needs the caller's module, in `context` */
    ADAPTIVE = 8,   /* follows the iso dialect for the program, but not for a library */
};

typedef struct {
    const char *name;
    unsigned arity;
    RoutineFunction *function;
    unsigned flags;
} Routine;
