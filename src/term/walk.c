#include "term/walk.h"

#include "term/build.h"

static uint64_t cell_number(const Engine *e, Cell compound) {
    return (uint64_t)(address_of(compound) - e->stacks.copies) + 1;
}

static Entry *pair_entry(const Engine *e, Notes *notes, Cell a, Cell b) {
    return table_add(&notes->pairs, cell_number(e, a) << 32 | cell_number(e, b));
}

static Status take_sample(Engine *e, Notes *notes, Cell a, Cell b) {
    size_t before = notes->pairs.count;
    TRY(allocated(e, pair_entry(e, notes, a, b)));
    if (notes->pairs.count > before) return SUCCEEDED;
    notes->is_exact = ++notes->revisits > notes->pairs.count;
    return succeed_if(a == b);
}

/* The marks up to this one count how often a part has been its own partner. */
enum { MOST_ENTRIES = 2 };

Status guard_note(Engine *e, Notes *notes, Cell a, Cell b) {
    if (!notes) return memory_error(e);
    if (!notes->is_exact) return take_sample(e, notes, a, b);
    uint32_t *mark = mark_of(&notes->partners, a);
    TRY(allocated(e, mark));
    if (a == b && *mark <= MOST_ENTRIES) return succeed_if(*mark < MOST_ENTRIES && ++*mark);
    uint32_t partner = (uint32_t)cell_number(e, b) + MOST_ENTRIES;
    if (*mark == partner) return FAILED;
    if (*mark == 0) {
        *mark = partner;
        return SUCCEEDED;
    }
    Entry *entry = pair_entry(e, notes, a, b);
    TRY(allocated(e, entry));
    return succeed_if(entry->word++ < (a == b ? MOST_ENTRIES : 1));
}

void notes_free(Notes *notes) {
    table_free(&notes->pairs);
    marks_free(&notes->partners);
    free(notes);
}

static Status reject_variable(Engine *e, Cell part, void *data) {
    return succeed_if(!is_variable(part));
}

Status check_ground(Engine *e, Cell term) {
    return visit_parts(e, term, reject_variable, NULL);
}

static Status reject_cell(Engine *e, Cell part, void *unwanted) {
    return succeed_if(part != *(Cell *)unwanted);
}

Status check_absent(Engine *e, Cell variable, Cell term) {
    return visit_parts(e, term, reject_cell, &variable);
}

static Status take_variable(Engine *e, Cell part, void *variables) {
    if (!is_variable(part)) return SUCCEEDED;
    bind_for_now(e, part, small(0));
    return allocated(e, vector_push((Cells *)variables, part));
}

Status collect_variables(Engine *e, Cell term, Cells *variables) {
    Cell *mark = e->trail;
    Status status = visit_parts(e, term, take_variable, variables);
    undo_to(e, mark);
    return status;
}

Status list_variables(Engine *e, Cell term, Cell tail, Cell *list) {
    Cells variables = {0};
    Status status = collect_variables(e, term, &variables);
    if (status == SUCCEEDED) status = new_list(e, variables.items, variables.count, tail, list);
    vector_free(&variables);
    return status;
}

static Status count_occurrence(Engine *e, Cell part, void *counts) {
    if (!is_variable(part)) return SUCCEEDED;
    Entry *entry = table_add(counts, part);
    if (entry) entry->word++;
    return allocated(e, entry);
}

Status count_occurrences(Engine *e, Cell term, Table *counts) {
    return visit_parts(e, term, count_occurrence, counts);
}

static Status accept_part(Engine *e, Cell part, void *data) {
    return SUCCEEDED;
}

typedef enum { UNSEEN, OPEN, OPEN_KNOT, CLOSED } Progress;

/* The work stack holds the open terms, each with the number of its arguments visited so far. */
static Status open_term(Engine *e, Cell term, Marks *progress, Cells *knots) {
    if (!is_compound(term)) return SUCCEEDED;
    uint32_t *mark = mark_of(progress, term);
    TRY(allocated(e, mark));
    if (*mark == OPEN) {
        *mark = OPEN_KNOT;
        return allocated(e, vector_push(knots, term));
    }
    if (*mark != UNSEEN) return SUCCEEDED;
    *mark = OPEN;
    return allocated(e, vector_push(&e->work, term) && vector_push(&e->work, 0));
}

Status collect_cycles(Engine *e, Cell term, Cells *knots) {
    bool whole;
    Status status = visit_and_tell(e, term, accept_part, NULL, &whole);
    if (status != SUCCEEDED || whole) return status;

    Marks progress = {0};
    size_t base = e->work.count;
    status = open_term(e, dereference(term), &progress, knots);
    while (status == SUCCEEDED && e->work.count > base) {
        Cell parent = e->work.items[e->work.count - 2];
        size_t index = vector_last(&e->work)++;
        if (index < arity_of(parent)) {
            status = open_term(e, argument(parent, index), &progress, knots);
        } else {
            *mark_of(&progress, parent) = CLOSED;
            e->work.count -= 2;
        }
    }
    e->work.count = base;
    marks_free(&progress);
    return status;
}

Status check_acyclic(Engine *e, Cell term) {
    Cell end;
    skip_list(term, &end);
    if (is_pair(end)) return FAILED;
    Cells knots = {0};
    Status status = collect_cycles(e, term, &knots);
    free(knots.items);
    return status == SUCCEEDED ? succeed_if(knots.count == 0) : status;
}

Status expect_acyclic(Engine *e, Cell term) {
    Status status = check_acyclic(e, term);
    return status == FAILED ? representation_error(e, "acyclic_term") : status;
}

/* Brent's method: a marker moves up to the current cell at each power of two. */
size_t skip_list(Cell term, Cell *end) {
    size_t count = 0;
    Cell marker = NO_CELL;
    for (term = dereference(term); is_pair(term) && term != marker; term = tail_of(term)) {
        if ((count & (count + 1)) == 0) marker = term;
        count++;
    }
    *end = term;
    return count;
}
