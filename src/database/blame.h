/* Naming procedures in errors. */
#pragma once

#include "database/dictionary.h"

/* Name/Arity, with its module unless that is user or system. */
Cell procedure_indicator(Engine *e, const Procedure *procedure);

/* Names the predicate in an error that has no context yet. */
void set_error_context(Engine *e, Cell functor);
