#include "database/cursor.h"

#include "database/index.h"
#include "term/error.h"

enum { SAVED_PROCEDURE, SAVED_GENERATION, SAVED_KEYED, SAVED_UNKEYED, SAVED_STAMP };

ALWAYS_INLINE void set_filters(Cursor *cursor, const Cell *arguments) {
    size_t arity = functor_arity(cursor->procedure->functor);
    size_t count = 0;
    for (size_t position = 0; position < arity && count < FILTERED_ARGUMENTS; position++) {
        Cell term = dereference(arguments[position]);
        if (is_variable(term)) continue;
        cursor->filters[count].position = position;
        cursor->filters[count++].key = is_box(term)        ? TAG_BOX
                                       : is_compound(term) ? functor_of(term)
                                                           : term;
    }
    cursor->filter_count = count;
}

ALWAYS_INLINE bool may_match(const Cursor *cursor, const Clause *clause) {
    for (size_t index = 0; index < cursor->filter_count; index++) {
        Cell part = clause->skeleton[cursor->filters[index].position];
        Cell key = cursor->filters[index].key;
        if (part == key || is_variable(part)) continue;
        if (!is_range(part) ||
            key != (is_box(part) ? TAG_BOX : skeleton_functor(clause->skeleton, part))) {
            return false;
        }
    }
    return clause->birth <= cursor->generation && cursor->generation < clause->death;
}

ALWAYS_INLINE Link *first_match(const Cursor *cursor, Link *link) {
    while (link && !may_match(cursor, link->clause)) link = link->next;
    return link;
}

void cursor_open(Engine *e, Cursor *cursor, Procedure *procedure, const Cell *arguments) {
    if (procedure->erased) purge_clauses(e, procedure);
    cursor->procedure = procedure;
    cursor->generation = e->database->generation;
    set_filters(cursor, arguments);
    select_chains(&e->database->pool, procedure, arguments, cursor->chains);
    cursor->chains[0] = first_match(cursor, cursor->chains[0]);
    cursor->chains[1] = first_match(cursor, cursor->chains[1]);
}

Clause *cursor_next(Cursor *cursor) {
    Link **chains = cursor->chains;
    bool second = chains[1] &&
                  (!chains[0] || clause_rank(chains[1]->clause) < clause_rank(chains[0]->clause));
    Link *link = chains[second];
    if (!link) return NULL;
    chains[second] = first_match(cursor, link->next);
    return link->clause;
}

uint64_t newest_cursor(const Engine *e, Procedure *procedure) {
    for (; procedure->visits.count > 0; procedure->visits.count--) {
        const Visit *visit = &vector_last(&procedure->visits);
        if (visit->stamp_place >= e->backtrack->saved && *visit->stamp_place == visit->stamp) {
            return visit->generation;
        }
    }
    return 0;
}

void cursor_update(const Cursor *cursor, Cell *cells) {
    cells[SAVED_KEYED] = disguise(cursor->chains[0]);
    cells[SAVED_UNKEYED] = disguise(cursor->chains[1]);
}

/* Stamps are integers that a program is unlikely to hold. One that does only delays a purge. */
Status cursor_save(Engine *e, const Cursor *cursor, Cell *cells) {
    Procedure *procedure = cursor->procedure;
    cells[SAVED_PROCEDURE] = disguise(procedure);
    cells[SAVED_GENERATION] = small((int64_t)cursor->generation);
    cells[SAVED_STAMP] = small(SMALL_MINIMUM / 3 + e->database->stamps++);
    cursor_update(cursor, cells);
    newest_cursor(e, procedure);
    Visit visit = {&cells[SAVED_STAMP], cells[SAVED_STAMP], cursor->generation};
    return allocated(e, vector_push(&procedure->visits, visit));
}

void cursor_resume(Cursor *cursor, const Cell *cells, const Cell *arguments) {
    cursor->procedure = reveal(cells[SAVED_PROCEDURE]);
    cursor->generation = (uint64_t)small_value(cells[SAVED_GENERATION]);
    cursor->chains[0] = reveal(cells[SAVED_KEYED]);
    cursor->chains[1] = reveal(cells[SAVED_UNKEYED]);
    set_filters(cursor, arguments);
}
