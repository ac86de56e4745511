/* Sets of terms that differ as variants, each with a value. They are the facts of a procedure that
   has no name, so a cursor finds those that may match a term, by the same indexes as any call. */
#pragma once

#include "database/cursor.h"

typedef struct TermSet {
    Procedure procedure;
    Table variants; /* hash -> a chain of clauses */
} TermSet;

/* Each term of the set is a row of so many arguments. */
Status term_set_new(Engine *e, size_t arity, TermSet **set);

/* No cursor may be left in it. */
void term_set_free(Engine *e, TermSet *set);

/* Fails if there is no variant of the arguments. They may hold no attributed variable. */
Status term_set_find(Engine *e, const TermSet *set, const Cell *arguments, Clause **entry);

/* It does not look whether there is a variant already. The value is the body of the clause. */
Status term_set_add(Engine *e, TermSet *set, const Cell *arguments, Cell value, Clause **entry);
void term_set_remove(Engine *e, Clause *entry);

typedef Status EntryVisitor(Engine *e, Clause *entry, void *data);

/* Visits the entries whose symbols do not clash with the arguments, until one does not succeed. */
Status term_set_visit(Engine *e, TermSet *set, const Cell *arguments, EntryVisitor *visit,
                      void *data);

/* In bytes. */
static inline size_t entry_size(const Clause *entry) {
    return sizeof *entry + entry->size * sizeof(Cell);
}
