/* Exceptions and clean-up handlers. Each catch/3 and each handler is a backtrack record. */
#pragma once

#include "machine/control.h"

/* Finds the handler of the exception, which was raised at `place`. If that is NO_CELL, it is the
   ball that has been set aside. */
const Word *unwind(Engine *e, const Word *place);

/* A ball that does not fit gives way to the error that says so. */
void keep_exception(Engine *e, Bag *bag);
Cell kept_exception(Engine *e, const Bag *bag);

/* Cuts back to a record, and lists the clean-up handlers that this passes. */
Status cut_through_cleanups(Engine *e, Backtrack *barrier, Cell *handlers);

/* At a clean-up record that has been backtracked to. */
const Word *clean_up_after_failure(Engine *e);
