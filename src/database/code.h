/* Giving up the code of procedures. It is freed once nothing runs it; see collector/retired.c. */
#pragma once

#include "database/dictionary.h"

void retire_code(Engine *e, Code *code);

/* Has the next call choose the procedure's code again. */
void unprepare(Engine *e, Procedure *procedure);

/* Does so, and discards the code of its single clauses too. */
void discard_code(Engine *e, Procedure *procedure);

typedef void CodeVisitor(Engine *e, Code *code);

/* Visits all the code there is, whether in use or retired. */
void visit_code(Engine *e, CodeVisitor *visit);
