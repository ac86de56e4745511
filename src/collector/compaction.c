#include "collector/compaction.h"

#include "machine/frames.h"
#include "term/stacks.h"

ALWAYS_INLINE bool leads_in(const Compaction *compaction, Cell cell) {
    return has_tag_in(cell, TAGS_POINTER) && address_of(cell) >= compaction->base;
}

ALWAYS_INLINE bool is_marked(const Compaction *compaction, const Cell *address) {
    size_t index = (size_t)(address - compaction->base);
    return compaction->marks.items[index / 64] >> index % 64 & 1;
}

/* Returns whether the mark is new. */
ALWAYS_INLINE bool mark(Compaction *compaction, const Cell *address) {
    size_t index = (size_t)(address - compaction->base);
    uint64_t *word = &compaction->marks.items[index / 64];
    uint64_t bit = (uint64_t)1 << index % 64;
    bool fresh = !(*word & bit);
    *word |= bit;
    return fresh;
}

/* Marking. Cells are marked one by one, since a variable can outlive the term that it is part of.
   An attributed variable that is bound has no more need of its attributes, unless the trail does.
 */

/* Returns one of the terms that the cells lead to, and leaves the others for later. Taking the
   first before the rest keeps the stack short for a list. */
ALWAYS_INLINE Cell mark_cells(Compaction *compaction, const Cell *cells, size_t count) {
    Cell next = NO_CELL;
    while (count-- > 0) {
        if (!mark(compaction, &cells[count]) || !leads_in(compaction, cells[count])) continue;
        if (next != NO_CELL) compaction->failed |= !vector_push(&compaction->unvisited, next);
        next = cells[count];
    }
    return next;
}

static void mark_term(Compaction *compaction, Cell term) {
    for (;;) {
        const Cell *cells = address_of(term);
        if (is_pair(term) || (tag_of(term) == TAG_ATTRIBUTED && *cells == term)) {
            term = mark_cells(compaction, cells, 2);
        } else if (is_structure(term)) {
            term = mark(compaction, cells)
                       ? mark_cells(compaction, cells + 1, functor_arity(*cells))
                       : NO_CELL;
        } else if (is_box(term)) {
            size_t size = mark(compaction, cells) ? box_size(cells) : 0;
            for (size_t index = 1; index < size; index++) mark(compaction, &cells[index]);
            term = NO_CELL;
        } else {
            term = mark_cells(compaction, cells, 1);
        }
        if (term != NO_CELL) continue;
        if (compaction->unvisited.count == 0) return;
        term = vector_pop(&compaction->unvisited);
    }
}

/* Sliding. A cell's new place follows from the number of marks before it. */

static void count_marks(Compaction *compaction) {
    size_t total = 0;
    for (size_t index = 0; index < compaction->marks.count; index++) {
        compaction->ranks.items[index] = total;
        total += count_bits(compaction->marks.items[index]);
    }
}

ALWAYS_INLINE Cell *new_address(const Compaction *compaction, Cell *address) {
    if (address < compaction->base) return address;
    size_t index = (size_t)(address - compaction->base);
    uint64_t before = compaction->marks.items[index / 64] & (((uint64_t)1 << index % 64) - 1);
    return compaction->base + compaction->ranks.items[index / 64] + count_bits(before);
}

ALWAYS_INLINE Cell new_cell(const Compaction *compaction, Cell cell) {
    return has_tag_in(cell, TAGS_POINTER)
               ? tagged(new_address(compaction, address_of(cell)), tag_of(cell))
               : cell;
}

static void slide(const Compaction *compaction) {
    Cell *target = compaction->base;
    size_t raw = 0; /* how many of the next cells are not terms */
    for (size_t index = 0; index < compaction->marks.count; index++) {
        for (uint64_t bits = compaction->marks.items[index]; bits; bits &= bits - 1) {
            Cell cell = compaction->base[index * 64 + (size_t)__builtin_ctzll(bits)];
            if (raw > 0) {
                raw--;
            } else if (tag_of(cell) == TAG_HEADER) {
                raw = raw_size(cell);
            } else {
                cell = new_cell(compaction, cell);
            }
            *target++ = cell;
        }
    }
}

/* Roots. They are visited twice: to mark, and to update. One that may be met more than once in a
   visit is noted instead, with its value, so that updating it again does no harm. */

ALWAYS_INLINE void visit_root(Compaction *compaction, Cell *place, bool noted) {
    if (!leads_in(compaction, *place)) return;
    if (compaction->updating) {
        if (!noted) *place = new_cell(compaction, *place);
        return;
    }
    if (noted) compaction->failed |= !vector_push(&compaction->roots, (Root){place, *place});
    mark_term(compaction, *place);
}

static void visit_cells(Compaction *compaction, Cell *cells, size_t count) {
    for (size_t index = 0; index < count; index++) visit_root(compaction, &cells[index], false);
}

ALWAYS_INLINE void visit_slots(Frame *frame, const Word *continuation, bool shared,
                               void *compaction) {
    const Live *live = continuation[-1].live;
    for (size_t index = 0; live && index < live->count; index++) {
        visit_root(compaction, &frame->slots[live->items[index]], shared);
    }
}

static void visit_roots(Engine *e, Compaction *compaction, const Backtrack *oldest) {
    visit_cells(compaction, e->registers, functor_arity(e->procedure->functor));
    visit_cells(compaction, e->handles.items, e->handles.count);
    visit_cells(compaction, e->globals.items, e->globals.count);
    visit_all_frames(e, oldest, visit_slots, compaction);
    for (Backtrack *record = e->backtrack; record != oldest; record = record->previous) {
        visit_cells(compaction, record->saved, saved_count(record));
    }
}

/* The trail. */

/* Backtracking to the record discards the cells from here on. */
static const Cell *kept_below(const Engine *e, const Backtrack *record) {
    return MAXIMUM(record->top, e->stacks.frozen);
}

/* Stands for the old value in an assignment that need not be undone. Undoing it does no harm. */
#define FORGOTTEN BOX_HEADER(HEADER_FUNCTOR, 0)

/* Of several assignments to a cell under one record, only the oldest has to be undone. `newer` has
   the entries met so far. Returns whether there was one for this cell. */
static bool forget_newer_assignment(Table *newer, Cell *entry) {
    Entry *known = table_add(newer, *entry);
    if (!known) return false;
    Cell *redundant = known->pointer;
    if (redundant) redundant[-1] = FORGOTTEN;
    known->pointer = entry;
    return redundant;
}

/* Any cell below the base that leads above it was bound or assigned after it became old, so it is
   on the trail or is remembered. */
static void mark_changed_cells(const Engine *e, Compaction *compaction, const Backtrack *record,
                               const Cell *first, Cell *end) {
    Table newer = {0};
    while (end > first) {
        Cell *entry = --end;
        Cell *address = address_of(*entry);
        if (*entry & ASSIGNMENT) {
            end--;
            if (address >= kept_below(e, record)) *end = FORGOTTEN;
            if (*end != FORGOTTEN) {
                compaction->failed |= !vector_push(&compaction->assignments, entry);
                if (forget_newer_assignment(&newer, entry)) continue;
            }
        }
        if (address < compaction->base) visit_root(compaction, address, true);
    }
    table_free(&newer);
}

static void mark_old_value(Compaction *compaction, Cell *entry) {
    Cell *address = address_of(*entry);
    visit_root(compaction, entry - 1, true);
    if (entry[-1] != tagged(address, TAG_ATTRIBUTED) || address < compaction->base) return;
    mark_term(compaction, tagged(address + 1, TAG_REFERENCE));
}

/* An old value is only needed if its cell is, and may itself lead to such a cell. So that this ends
   soon, those that are still in doubt after a few rounds are all kept. */
static void mark_old_values(Compaction *compaction) {
    enum { ROUNDS = 4 };
    bool marked = true;
    for (size_t round = 0; marked; round++) {
        size_t before = compaction->assignments.count;
        compaction->assignments.count = 0;
        marked = false;
        for (size_t index = 0; index < before; index++) {
            Cell *entry = compaction->assignments.items[index];
            const Cell *address = address_of(*entry);
            if (entry[-1] == FORGOTTEN) continue;
            if (round == ROUNDS || address < compaction->base || is_marked(compaction, address)) {
                marked |= leads_in(compaction, entry[-1]);
                mark_old_value(compaction, entry);
            } else {
                compaction->assignments.items[compaction->assignments.count++] = entry;
            }
        }
    }
}

static void mark_from_changes(Engine *e, Compaction *compaction, const Cell *start,
                              const Backtrack *oldest) {
    Cell *end = e->trail;
    for (const Backtrack *record = e->backtrack; record != oldest; record = record->previous) {
        mark_changed_cells(e, compaction, record, record->trail, end);
        end = record->trail;
    }
    mark_changed_cells(e, compaction, oldest, start, end);
    FOR_EACH(address, &e->stacks.remembered) {
        if (*address < compaction->base) visit_root(compaction, *address, true);
    }
    mark_old_values(compaction);
}

/* Clears the entries from `first` to `end` that backtracking to the record would not need. */
static void tidy_entries(const Engine *e, const Compaction *compaction, const Backtrack *record,
                         const Cell *first, Cell *end) {
    while (end > first) {
        Cell *entry = --end;
        Cell *address = address_of(*entry);
        bool assignment = *entry & ASSIGNMENT;
        end -= assignment;
        if (address >= kept_below(e, record) || *end == FORGOTTEN ||
            (address >= compaction->base && !is_marked(compaction, address))) {
            *entry = *end = NO_CELL;
        } else {
            *entry = (Cell)new_address(compaction, address) + assignment;
        }
    }
}

/* Afterwards each record newer than `oldest` has in `trail` how many entries stay above it. */
static void tidy_trail(Engine *e, const Compaction *compaction, Cell *start, Backtrack *oldest) {
    Cell *end = e->trail;
    size_t kept = 0;
    for (Backtrack *record = e->backtrack;; record = record->previous) {
        Cell *first = record == oldest ? start : record->trail;
        tidy_entries(e, compaction, record, first, end);
        while (end > first) kept += *--end != NO_CELL;
        if (record == oldest) break;
        record->trail = start + kept;
    }
    Cell *target = start;
    for (const Cell *entry = start; entry < e->trail; entry++) {
        if (*entry != NO_CELL) *target++ = *entry;
    }
    e->trail = target;
    for (Backtrack *record = e->backtrack; record != oldest; record = record->previous) {
        record->trail = e->trail - (record->trail - start);
        record->top = new_address(compaction, record->top);
    }
}

bool compact(Engine *e, Compaction *compaction, Cell *base, Cell *trail, Backtrack *oldest) {
    size_t words = (size_t)(e->top - base) / 64 + 1;
    compaction->base = base;
    compaction->marks.count = compaction->roots.count = compaction->unvisited.count = 0;
    compaction->assignments.count = 0;
    compaction->failed = compaction->updating = false;
    if (!vector_reserve(&compaction->marks, words) || !vector_reserve(&compaction->ranks, words))
        return false;
    compaction->marks.count = words;
    memset(compaction->marks.items, 0, words * sizeof(uint64_t));
    visit_roots(e, compaction, oldest);
    mark_from_changes(e, compaction, trail, oldest);
    if (compaction->failed) return false;

    count_marks(compaction);
    compaction->updating = true;
    visit_roots(e, compaction, oldest);
    FOR_EACH(root, &compaction->roots) *root->place = new_cell(compaction, root->value);
    tidy_trail(e, compaction, trail, oldest);
    slide(compaction);
    e->stacks.frozen = new_address(compaction, e->stacks.frozen);
    e->top = new_address(compaction, e->top);
    return true;
}

void compaction_free(Compaction *compaction) {
    vector_free(&compaction->marks);
    vector_free(&compaction->ranks);
    vector_free(&compaction->roots);
    vector_free(&compaction->assignments);
    vector_free(&compaction->unvisited);
}
