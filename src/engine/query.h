/* Running a goal from C. Queries nest: only the innermost may be stepped or ended. A query inside
   another never moves what was on the copy stack when it opened, so a routine's cells stay good. */
#pragma once

#include "machine/control.h"

Status query_open(Engine *e, Query *query, Cell goal, Module *module);

/* The same for a clean-up handler or the message of an error, which must also run where queries are
   nested too deeply for another. */
Status query_open_urgently(Engine *e, Query *query, Cell goal, Module *module);

Status query_next(Engine *e, Query *query);

/* Wherever the collector has moved it. */
Cell query_goal(const Query *query);

/* Ends a query and keeps its bindings. A clean-up handler may raise. */
Status query_cut(Engine *e, Query *query);

/* Ends a query and undoes all that it did, which includes any ball that it raised. */
void query_close(Engine *e, Query *query);

/* The first answer, with its bindings. */
Status call_once(Engine *e, Cell goal, Module *module);

/* Collects with no goal running. Inside a query it takes only the cells from `top` on, and whatever
   has bound an older cell to one of them must be on the trail from `trail` on. */
void collect_for_host(Engine *e, Cell *top, Cell *trail);
