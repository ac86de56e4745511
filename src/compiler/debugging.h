/* The calls of library(debug) that a program leaves in its loops. Each is put behind tests that
   pass over it when it would do nothing. */
#pragma once

#include "compiler/planner.h"

/* Returns false if the goal is to be called like any other. */
bool plan_debugging(Planner *planner, Scope scope, Procedure *name, const Cell *arguments);
