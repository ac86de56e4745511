/* Cursors: going through the clauses that may match a goal, as they were when it was called.

   A cursor that has more to give waits in a backtrack record. A cut removes records without telling
   anyone, so each procedure keeps a stack of visits: where its cursors were put, and a stamp that
   shows whether they are still there. */
#pragma once

#include "database/clause.h"

enum { CURSOR_CELLS = 5, FILTERED_ARGUMENTS = 8 };

typedef struct {
    Procedure *procedure;
    uint64_t generation;
    Link *chains[2]; /* each at its next clause that may match, or NULL */

    struct {
        size_t position;
        Cell key; /* TAG_BOX for any box */
    } filters[FILTERED_ARGUMENTS];
    size_t filter_count;
} Cursor;

void cursor_open(Engine *e, Cursor *cursor, Procedure *procedure, const Cell *arguments);

static inline bool cursor_has_more(const Cursor *cursor) {
    return cursor->chains[0] || cursor->chains[1];
}

/* NULL at the end. */
Clause *cursor_next(Cursor *cursor);

/* `cells` are in the newest backtrack record. A cursor must be saved before anything is erased. */
Status cursor_save(Engine *e, const Cursor *cursor, Cell *cells);
void cursor_resume(Cursor *cursor, const Cell *cells, const Cell *arguments);

/* Saves a resumed cursor where it was, if that record has stayed. */
void cursor_update(const Cursor *cursor, Cell *cells);

/* The generation of the procedure's newest saved cursor, or zero if it has none. */
uint64_t newest_cursor(const Engine *e, Procedure *procedure);
