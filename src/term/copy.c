#include "term/copy.h"

#include "term/error.h"
#include "term/stacks.h"

/* A copy is made breadth first: the cells between `scan` and the top of the stack still refer to
   the original, so they serve as the queue. Each variable of the original is bound to its copy
   meanwhile. */
typedef struct {
    Cell *start;
    Cell *limit;
    Copy manner;
    Table *copied; /* compound term -> its copy, if sharing is to be kept */
} Copying;

ALWAYS_INLINE void copy_variable(Engine *e, const Copying *copying, Cell variable, Cell *scan) {
    if (address_of(variable) >= copying->start) {
        *scan = variable;
        return;
    }
    if (tag_of(variable) == TAG_ATTRIBUTED && copying->manner != DROP_ATTRIBUTES) {
        Cell *cells = allocate(e, 2);
        *scan = cells[0] = tagged(cells, TAG_ATTRIBUTED);
        cells[1] = address_of(variable)[1];
    } else {
        *scan = tagged(scan, TAG_REFERENCE);
    }
    bind_for_now(e, variable, *scan);
}

/* Fails at the limit. */
ALWAYS_INLINE Status copy_block(Engine *e, const Copying *copying, Cell term, Cell *scan) {
    const Cell *original = address_of(term);
    size_t size = is_pair(term) ? 2 : is_box(term) ? box_size(original) : 1 + arity_of(term);
    if (copying->copied) {
        Entry *entry = table_add(copying->copied, term);
        TRY(allocated(e, entry));
        *scan = entry->word;
        if (*scan != NO_CELL) return SUCCEEDED;
        entry->word = tagged(e->top, tag_of(term));
    }
    if ((ptrdiff_t)size > copying->limit - e->top) return FAILED;
    Cell *cells = allocate(e, size);
    for (size_t index = 0; index < size; index++) cells[index] = original[index];
    *scan = tagged(cells, tag_of(term));
    return SUCCEEDED;
}

/* The copy begins with a list cell whose head is the term. */
ALWAYS_INLINE Status copy_within(Engine *e, const Copying *copying, Cell term) {
    Cell *mark = e->trail;
    Status status = SUCCEEDED;
    e->top = copying->start;
    *e->top++ = term;
    *e->top++ = small(0);
    for (Cell *scan = copying->start; status == SUCCEEDED && scan < e->top; scan++) {
        Cell cell = dereference(*scan);
        if (is_variable(cell)) {
            copy_variable(e, copying, cell, scan);
            bool unshared = tag_of(*scan) == TAG_ATTRIBUTED && !copying->copied;
            if (e->top > copying->limit || unshared) status = FAILED;
        } else if (has_tag_in(cell, TAGS_POINTER)) {
            status = copy_block(e, copying, cell, scan);
        } else if (tag_of(cell) == TAG_HEADER) {
            scan += raw_size(cell);
        } else {
            *scan = cell;
        }
    }
    undo_to(e, mark);
    return status;
}

/* A copy that outgrows all that is on the stack has met shared or cyclic parts. Only then is it
   worth remembering what has been copied; or if there are attributes, since constraints that share
   a part change it in place. */
static Status copy_to_top(Engine *e, Cell term, Copy manner) {
    Copying copying = {e->top, e->stacks.copy_limit, manner, NULL};
    if (has_room(e, copies_in_use(e) + 64)) copying.limit = e->top + copies_in_use(e) + 64;
    Status status = manner == KEEP_SHARING ? FAILED : copy_within(e, &copying, term);
    if (status == FAILED) {
        Table copied = {0};
        copying.limit = e->stacks.copy_limit;
        copying.copied = &copied;
        status = copy_within(e, &copying, term);
        table_free(&copied);
    }
    if (status != FAILED) return status;
    e->top = copying.start;
    return stack_overflow(e);
}

Status copy_term(Engine *e, Cell term, Copy manner, Cell *copy) {
    *copy = dereference(term);
    if (is_atomic(*copy)) return SUCCEEDED;
    const Cell *start = e->top;
    TRY(copy_to_top(e, term, manner));
    *copy = *start;
    return SUCCEEDED;
}

static void move_cells(Cell *target, const Cell *source, size_t count, Cell distance) {
    for (size_t index = 0; index < count; index++) {
        Cell cell = source[index];
        target[index] = has_tag_in(cell, TAGS_POINTER) ? cell + distance : cell;
        if (tag_of(cell) == TAG_HEADER && raw_size(cell) > 0) {
            memcpy(&target[index + 1], &source[index + 1], raw_size(cell) * sizeof(Cell));
            index += raw_size(cell);
        }
    }
}

Status bag_add(Engine *e, Bag *bag, Cell term) {
    Cell *start = e->top;
    TRY(copy_to_top(e, term, KEEP_ATTRIBUTES));
    size_t size = (size_t)(e->top - start);
    size_t offset = bag->cells.count;
    e->top = start;
    TRY(reserve(e, offset + size));
    TRY(allocated(e, vector_reserve(&bag->cells, size)));
    move_cells(&bag->cells.items[offset], start, size, offset * sizeof(Cell) - (Cell)start);
    if (offset > 0) bag->cells.items[bag->last_tail] = offset * sizeof(Cell) + TAG_LIST;
    bag->last_tail = offset + 1;
    bag->cells.count += size;
    return SUCCEEDED;
}

Status bag_list(Engine *e, const Bag *bag, Cell tail, Cell *list) {
    *list = tail;
    if (bag->cells.count == 0) return SUCCEEDED;
    TRY(reserve(e, bag->cells.count));
    Cell *cells = allocate(e, bag->cells.count);
    move_cells(cells, bag->cells.items, bag->cells.count, (Cell)cells);
    cells[bag->last_tail] = tail;
    *list = tagged(cells, TAG_LIST);
    return SUCCEEDED;
}
