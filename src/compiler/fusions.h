/* Runs of instructions that have one handler between them, which saves the jumps from one to the
   next. Only the first word of a run changes, so a jump into the middle of it is still right.
   A run is two to four long. */
#pragma once

// clang-format off
#define FUSIONS(X)                                                  \
    X(get_list, unify_variable, unify_variable, none)               \
    X(get_list, unify_value, unify_variable, none)                  \
    X(deallocate, execute, none, none)                              \
    X(deallocate, proceed, none, none)
// clang-format on
