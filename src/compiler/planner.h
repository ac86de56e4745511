/* What goals.c, comparisons.c and debugging.c share while they make a plan. */
#pragma once

#include "compiler/goals.h"

typedef struct {
    Engine *e;
    Arena *arena;
    Plan *plan;
    const Procedure *procedure; /* that the clause belongs to */
    bool has_called;            /* so the names that follow may have changed their meaning */
    bool is_part;
    size_t goal_count;
    Variables met; /* on some way to the goal that is being planned */
    bool failed;
    Goal spare; /* stands in for every goal once planning has failed */
} Planner;

/* What a goal is planned within. */
typedef struct {
    Sequence *sequence;
    Module *module;
    size_t barrier;
    int depth;
    bool in_condition;
    bool transparent; /* a goal that asks for its caller gets the caller of the clause */
} Scope;

/* goals.c */

Goal *add_goal(Planner *planner, Sequence *sequence, GoalKind kind, const Cell *arguments,
               size_t arity);
Goal *add_choice(Planner *planner, Scope scope, Commit commit);
void add_system_call(Planner *planner, Scope scope, Cell functor, const Cell *arguments);

/* Up to three arguments that are not in the skeleton as they stand. */
const Cell *new_arguments(Planner *planner, Cell first, Cell second, Cell third);

/* For a routine that the last goal of the sequence calls, and that few runs come to. */
void mark_seldom(Planner *planner, Scope scope);

size_t new_barrier(Planner *planner);

Scope branch_scope(Scope scope, Sequence *sequence);

/* A cut in a condition goes no further than the condition. */
Scope condition_scope(Scope scope, Goal *choice);

/* Returns false if the built-in takes goals or is not compiled in line. */
bool plan_primitive(Planner *planner, Scope scope, Cell functor, const Cell *arguments);

/* comparisons.c: those of library(clpfd). */

bool is_comparison(const Procedure *procedure);
void plan_comparison(Planner *planner, Scope scope, const Procedure *procedure, const Cell *sides);
