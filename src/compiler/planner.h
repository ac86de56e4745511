/* What goals.c and comparisons.c share while they make a plan. */
#pragma once

#include "compiler/goals.h"

typedef struct {
    Engine *e;
    Arena *arena;
    Plan *plan;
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
} Scope;

/* goals.c */

Goal *add_goal(Planner *planner, Sequence *sequence, GoalKind kind, const Cell *arguments,
               size_t arity);
Goal *add_choice(Planner *planner, Scope scope, Commit commit);
void add_system_call(Planner *planner, Scope scope, Cell functor, const Cell *arguments);

size_t new_barrier(Planner *planner);

Scope branch_scope(Scope scope, Sequence *sequence);

/* A cut in a condition goes no further than the condition. */
Scope condition_scope(Scope scope, Goal *choice);

/* Returns false if the built-in takes goals or is not compiled in line. */
bool plan_primitive(Planner *planner, Scope scope, Cell functor, const Cell *arguments);

/* comparisons.c. Returns false if the goal is not a comparison of library(clpfd). */

bool plan_comparison(Planner *planner, Scope scope, const Procedure *procedure, const Cell *sides);
