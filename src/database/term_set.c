#include "database/term_set.h"

#include "database/pattern.h"
#include "term/atom.h"
#include "term/error.h"
#include "term/stacks.h"

Status term_set_new(Engine *e, size_t arity, TermSet **set) {
    *set = calloc(1, sizeof **set);
    if (!*set || !table_put(&e->database->term_sets, (uint64_t)*set, *set)) {
        free(*set);
        *set = NULL;
        return memory_error(e);
    }
    (*set)->procedure =
        (Procedure){.functor = FUNCTOR(value, arity), .module = e->database->system};
    return SUCCEEDED;
}

void term_set_free(Engine *e, TermSet *set) {
    if (!set) return;
    table_remove(&e->database->term_sets, (uint64_t)set);
    for (const Link *link = set->procedure.clauses; link; link = link->next)
        table_remove(&e->database->referenced, small((int64_t)link->clause->birth));
    clauses_free(e, &set->procedure);
    vector_free(&set->procedure.visits);
    table_free(&set->variants);
    free(set);
}

/* A skeleton is depth first, so the parts of the arguments lie between the roots and the value's.
 */
typedef struct {
    const Cell *roots;
    size_t arity;
    size_t parts;
} Row;

static Row row_of(const Cell *skeleton, size_t size, size_t arity) {
    size_t end = is_range(skeleton[arity]) ? range_offset(skeleton[arity]) : size;
    return (Row){skeleton, arity, end - arity - 1};
}

static Row entry_row(const Clause *entry) {
    return row_of(entry->skeleton, entry->size, functor_arity(entry->procedure->functor));
}

static uint64_t hash_row(Row row) {
    return hash_cells(hash_cells(0, row.roots, row.arity), row.roots + row.arity + 1, row.parts);
}

static bool same_rows(Row a, Row b) {
    return a.parts == b.parts && same_cells(a.roots, b.roots, a.arity) &&
           same_cells(a.roots + a.arity + 1, b.roots + a.arity + 1, a.parts);
}

Status term_set_find(Engine *e, const TermSet *set, const Cell *arguments, Clause **entry) {
    Cells *cells = &e->database->skeleton;
    size_t arity = functor_arity(set->procedure.functor);
    Cell roots[MOST_ARGUMENTS + 1];
    memcpy(roots, arguments, arity * sizeof(Cell));
    roots[arity] = NIL;
    Cell *mark = e->trail;
    Status status = skeleton_make(e, roots, arity + 1, cells, &(size_t){0});
    if (status == SUCCEEDED) status = expect_plain_variables(e, mark);
    undo_to(e, mark);
    TRY(status);
    Row row = row_of(cells->items, cells->count, arity);
    *entry = table_get(&set->variants, hash_row(row));
    while (*entry && !same_rows(entry_row(*entry), row)) *entry = (*entry)->next_variant;
    return succeed_if(*entry);
}

Status term_set_add(Engine *e, TermSet *set, const Cell *arguments, Cell value, Clause **entry) {
    TRY(add_row(e, &set->procedure, arguments, value, entry));
    Entry *chain = table_add(&set->variants, hash_row(entry_row(*entry)));
    if (!chain) {
        erase_clause(e, *entry);
        *entry = NULL;
        return memory_error(e);
    }
    (*entry)->next_variant = chain->pointer;
    chain->pointer = *entry;
    return SUCCEEDED;
}

void term_set_remove(Engine *e, Clause *entry) {
    TermSet *set = (TermSet *)entry->procedure;
    uint64_t hash = hash_row(entry_row(entry));
    Entry *chain = table_find(&set->variants, hash);
    Clause **link = (Clause **)&chain->pointer;
    while (*link != entry) link = &(*link)->next_variant;
    *link = entry->next_variant;
    if (!chain->pointer) table_remove(&set->variants, hash);
    erase_clause(e, entry);
}

static bool row_clashes(const Clause *entry, const Cell *arguments) {
    for (size_t index = 0; index < functor_arity(entry->procedure->functor); index++) {
        if (pattern_clashes(entry->skeleton, entry->skeleton[index], arguments[index])) return true;
    }
    return false;
}

/* A cursor gives a lone candidate without looking at it. */
Status term_set_visit(Engine *e, TermSet *set, const Cell *arguments, EntryVisitor *visit,
                      void *data) {
    Cursor cursor;
    cursor_open(e, &cursor, &set->procedure, arguments, FOR_INSPECTION);
    for (Clause *entry; (entry = cursor_next(&cursor));) {
        if (cursor_has_more(&cursor) || !row_clashes(entry, arguments)) TRY(visit(e, entry, data));
    }
    return SUCCEEDED;
}
