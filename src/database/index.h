/* Chains of clauses, and hashed indexes that are built when a call first needs them. */
#pragma once

#include "database/clause.h"

void chain_insert(Link **first, Link *link, bool in_front);
void chain_remove(Link **first, Link *link);

/* An index only saves time, so these cannot fail: without memory, an index is given up. */
void indexes_add(Pool *pool, Procedure *procedure, Clause *clause);
void indexes_remove(Pool *pool, Clause *clause);
void indexes_free(Pool *pool, Procedure *procedure);

/* Gives two chains which between them hold every clause that may match the arguments. */
void select_chains(Pool *pool, Procedure *procedure, const Cell *arguments, Link *chains[2]);
