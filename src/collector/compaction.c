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
        if (is_pair(term) || tag_of(term) == TAG_ATTRIBUTED) {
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

/* Any cell below the base that leads above it was bound or assigned after it became old, so it is
   on the trail or is remembered. */
static void mark_from_changes(Engine *e, Compaction *compaction, const Cell *trail) {
    for (Cell *entry = e->trail; entry > trail;) {
        Cell *address = address_of(*--entry);
        if (*entry & ASSIGNMENT) visit_root(compaction, --entry, true);
        if (address < compaction->base) visit_root(compaction, address, true);
    }
    FOR_EACH(address, &e->stacks.remembered) {
        if (*address < compaction->base) visit_root(compaction, *address, true);
    }
}

/* The trail. */

/* Of several assignments to a cell under one record, only the oldest has to be undone. `newer` has
   the entries met so far. */
static void drop_newer_assignment(Table *newer, Cell *entry) {
    Entry *known = table_add(newer, *entry);
    if (!known) return;
    Cell *redundant = known->pointer;
    if (redundant) redundant[0] = redundant[-1] = NO_CELL;
    known->pointer = entry;
}

/* Clears the entries from `first` to `end` that backtracking to the record would not need. */
static void tidy_entries(const Engine *e, const Compaction *compaction, const Backtrack *record,
                         const Cell *first, Cell *end) {
    const Cell *kept_below = MAXIMUM(record->top, e->stacks.frozen);
    Table assignments = {0};
    while (end > first) {
        Cell *entry = --end;
        Cell *address = address_of(*entry);
        bool assignment = *entry & ASSIGNMENT;
        end -= assignment;
        if (address >= kept_below ||
            (address >= compaction->base && !is_marked(compaction, address))) {
            *entry = *end = NO_CELL;
        } else {
            *entry = (Cell)new_address(compaction, address) + assignment;
            if (assignment) drop_newer_assignment(&assignments, entry);
        }
    }
    table_free(&assignments);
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
    compaction->failed = compaction->updating = false;
    if (!vector_reserve(&compaction->marks, words) || !vector_reserve(&compaction->ranks, words))
        return false;
    compaction->marks.count = words;
    memset(compaction->marks.items, 0, words * sizeof(uint64_t));
    visit_roots(e, compaction, oldest);
    mark_from_changes(e, compaction, trail);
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
    vector_free(&compaction->unvisited);
}
