/* From skeletons to threaded code. */
#pragma once

#include "database/clause.h"
#include "io/stream.h"

/* Sets `own_entry` of a procedure that has clauses or is dynamic. A static one of moderate size
   becomes one block of code; any other is interpreted, clause by clause. */
Status compile_procedure(Engine *e, Procedure *procedure);

/* Gives one clause of an interpreted procedure its own code, if it can. */
void compile_clause(Engine *e, Clause *clause);

/* Writes the code that the procedure runs as. */
Status list_code(Engine *e, Stream *stream, Procedure *procedure);
