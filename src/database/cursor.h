/* Cursors: going through the clauses that may match a goal, as they were when it was called.

   A cursor that has more to give waits in a backtrack record. A cut removes records without telling
   anyone, so each procedure keeps a stack of visits: where its cursors were put, and a stamp that
   shows whether they are still there. */
#pragma once

#include "database/index.h"

enum { CURSOR_CELLS = 3 + MOST_CHAINS, FILTERED_ARGUMENTS = 8 };

typedef struct {
    Selection selection; /* each chain is at its next clause that may match */
    Pool *pool;
    uint64_t generation;

    /* The symbols of the first arguments that are bound, once they are needed. */
    struct {
        size_t position;
        Cell key; /* TAG_BOX for any box */
    } filters[FILTERED_ARGUMENTS];
    size_t filter_count;
    bool has_filters;
    bool is_shallow; /* they tell all that there is to tell */
} Cursor;

/* A call passes over a clause whose pattern it clashes with, but an inspection only goes by its
 * head. */
typedef enum { FOR_INSPECTION, FOR_CALL } Purpose;

void cursor_open(Engine *e, Cursor *cursor, Procedure *procedure, const Cell *arguments,
                 Purpose purpose);

static inline bool cursor_has_more(const Cursor *cursor) {
    return cursor->selection.count > 0;
}

/* NULL at the end. */
Clause *cursor_next(Cursor *cursor);

/* `cells` are in the newest backtrack record. A cursor must be saved before anything is erased. */
Status cursor_save(Engine *e, const Cursor *cursor, Cell *cells);
void cursor_resume(Engine *e, Cursor *cursor, const Cell *cells, const Cell *arguments,
                   Purpose purpose);

/* Saves a resumed cursor where it was, if that record has stayed. */
void cursor_update(const Cursor *cursor, Cell *cells);

/* The generation of the procedure's newest saved cursor, or zero if it has none. */
uint64_t newest_cursor(const Engine *e, Procedure *procedure);
