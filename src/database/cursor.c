#include "database/cursor.h"

#include "database/pattern.h"
#include "term/error.h"

enum { SAVED_PROCEDURE, SAVED_GENERATION, SAVED_STAMP, SAVED_CHAINS };

/* So many clauses in a row are quicker to pass over than to index. */
enum { LONGEST_SCAN = 6 };

static void set_filters(Cursor *cursor) {
    size_t arity = functor_arity(cursor->selection.procedure->functor);
    size_t count = 0;
    cursor->has_filters = cursor->is_shallow = true;
    for (size_t position = 0; position < arity; position++) {
        Cell term = dereference(cursor->selection.arguments[position]);
        if (is_variable(term)) continue;
        cursor->is_shallow &= !is_range(term) && count < FILTERED_ARGUMENTS;
        if (count == FILTERED_ARGUMENTS) break;
        cursor->filters[count].position = position;
        cursor->filters[count++].key = is_box(term)        ? TAG_BOX
                                       : is_compound(term) ? functor_of(term)
                                                           : term;
    }
    cursor->filter_count = count;
}

ALWAYS_INLINE bool clashes(Cursor *cursor, const Clause *clause) {
    const Selection *selection = &cursor->selection;
    const Cell *pattern = selected_by(clause, selection->by_pattern);
    if (!cursor->has_filters) set_filters(cursor);
    for (size_t index = 0; index < cursor->filter_count; index++) {
        Cell part = pattern[cursor->filters[index].position];
        Cell key = cursor->filters[index].key;
        if (part == key || is_variable(part)) continue;
        if (!is_range(part) || key != (is_box(part) ? TAG_BOX : skeleton_functor(pattern, part)))
            return true;
    }
    if (cursor->is_shallow || (clause->is_flat && cursor->filter_count < FILTERED_ARGUMENTS))
        return false;
    size_t arity = functor_arity(selection->procedure->functor);
    for (size_t index = 0; index < arity; index++) {
        if (!is_variable(pattern[index]) &&
            pattern_clashes(pattern, pattern[index], selection->arguments[index]))
            return true;
    }
    return false;
}

ALWAYS_INLINE bool is_visible(const Cursor *cursor, const Clause *clause) {
    return clause->birth <= cursor->generation && cursor->generation < clause->death;
}

/* Moves a chain on to a clause that may match, or to its end. Others may be added on the way. */
ALWAYS_INLINE void find_match(Cursor *cursor, size_t chain) {
    Link **chains = cursor->selection.chains;
    size_t misses = 0;
    for (Link *link; (link = chains[chain]);) {
        if (is_visible(cursor, link->clause)) {
            if (!clashes(cursor, link->clause)) return;
            if (++misses == LONGEST_SCAN && link->next &&
                narrow_chain(cursor->pool, &cursor->selection, chain)) {
                misses = 0;
                continue;
            }
        }
        chains[chain] = link->next;
    }
}

/* Does so for one chain and for all from `first_new` on, and drops those that have ended. */
static void find_matches(Cursor *cursor, size_t chain, size_t first_new) {
    Selection *selection = &cursor->selection;
    for (; chain < selection->count; chain = first_new++) find_match(cursor, chain);
    for (size_t index = selection->count; index-- > 0;) {
        if (!selection->chains[index])
            selection->chains[index] = selection->chains[--selection->count];
    }
}

ALWAYS_INLINE void begin(Engine *e, Cursor *cursor, Procedure *procedure, const Cell *arguments,
                         Purpose purpose) {
    cursor->selection.procedure = procedure;
    cursor->selection.arguments = arguments;
    cursor->selection.by_pattern = purpose == FOR_CALL && has_flag(procedure, PROCEDURE_PATTERNS);
    cursor->pool = &e->database->pool;
    cursor->has_filters = false;
}

/* If there is only one clause to try, unifying with it is the quickest test. */
void cursor_open(Engine *e, Cursor *cursor, Procedure *procedure, const Cell *arguments,
                 Purpose purpose) {
    if (procedure->erased) purge_clauses(e, procedure);
    begin(e, cursor, procedure, arguments, purpose);
    cursor->generation = e->database->generation;
    Selection *selection = &cursor->selection;
    select_chains(selection);
    if (selection->count != 1 || selection->chains[0]->next ||
        is_erased(selection->chains[0]->clause))
        find_matches(cursor, 0, 1);
}

Clause *cursor_next(Cursor *cursor) {
    Selection *selection = &cursor->selection;
    if (selection->count == 0) return NULL;
    size_t first = 0;
    for (size_t chain = 1; chain < selection->count; chain++) {
        if (clause_rank(selection->chains[chain]->clause) <
            clause_rank(selection->chains[first]->clause))
            first = chain;
    }
    const Link *link = selection->chains[first];
    if (link->next) {
        selection->chains[first] = link->next;
        find_matches(cursor, first, selection->count);
    } else {
        selection->chains[first] = selection->chains[--selection->count];
    }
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
    const Selection *selection = &cursor->selection;
    for (size_t chain = 0; chain < MOST_CHAINS; chain++)
        cells[SAVED_CHAINS + chain] =
            disguise(chain < selection->count ? selection->chains[chain] : NULL);
}

/* Stamps are integers that a program is unlikely to hold. One that does only delays a purge. */
Status cursor_save(Engine *e, const Cursor *cursor, Cell *cells) {
    Procedure *procedure = cursor->selection.procedure;
    cells[SAVED_PROCEDURE] = disguise(procedure);
    cells[SAVED_GENERATION] = small((int64_t)cursor->generation);
    cells[SAVED_STAMP] = small(SMALL_MINIMUM / 3 + e->database->stamps++);
    cursor_update(cursor, cells);
    newest_cursor(e, procedure);
    Visit visit = {&cells[SAVED_STAMP], cells[SAVED_STAMP], cursor->generation};
    return allocated(e, vector_push(&procedure->visits, visit));
}

void cursor_resume(Engine *e, Cursor *cursor, const Cell *cells, const Cell *arguments,
                   Purpose purpose) {
    begin(e, cursor, reveal(cells[SAVED_PROCEDURE]), arguments, purpose);
    cursor->generation = (uint64_t)small_value(cells[SAVED_GENERATION]);
    size_t count = 0;
    for (; count < MOST_CHAINS && cells[SAVED_CHAINS + count] != disguise(NULL); count++)
        cursor->selection.chains[count] = reveal(cells[SAVED_CHAINS + count]);
    cursor->selection.count = count;
}
