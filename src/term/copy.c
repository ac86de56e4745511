#include "term/copy.h"

#include "term/attributes.h"
#include "term/error.h"
#include "term/stacks.h"

/* A copy is made breadth first: the cells between `scan` and the top of the stack still refer to
   the original, so they serve as the queue. Meanwhile each variable of the original is bound to its
   copy, and the first cell of each block that has been copied says where to: a structure or a box
   has the new term in place of its header, and a list cell has a header in place of its head. The
   work stack holds the address and the contents of each such cell. */
typedef struct {
    Cell *start;
    Copy manner;
} Copying;

ALWAYS_INLINE Cell copy_variable(Engine *e, const Copying *copying, Cell variable, Cell *scan) {
    Cell copy = tagged(scan, TAG_REFERENCE);
    if (tag_of(variable) == TAG_ATTRIBUTED && copying->manner != DROP_ATTRIBUTES) {
        Cell *cells = allocate(e, 2);
        copy = cells[0] = tagged(cells, TAG_ATTRIBUTED);
        cells[1] = address_of(variable)[1];
    }
    bind_for_now(e, variable, copy);
    return copy;
}

/* Dereferences as far as the original goes. A variable that this gives belongs to the copy. */
ALWAYS_INLINE Cell follow(Engine *e, const Copying *copying, Cell cell, Cell *scan) {
    while (is_variable(cell) && address_of(cell) < copying->start) {
        Cell target = *address_of(cell);
        if (target == cell) return copy_variable(e, copying, cell, scan);
        cell = tag_of(target) == TAG_HEADER ? target - TAG_HEADER : target;
    }
    return cell;
}

/* Fails for lack of room. */
ALWAYS_INLINE Status copy_block(Engine *e, Cell term, Cell *scan) {
    Cell *original = address_of(term);
    Cell first = *original;
    if (UNLIKELY((tag_of(first) == TAG_HEADER) == is_pair(term))) {
        *scan = tagged(address_of(first), tag_of(term));
        return SUCCEEDED;
    }
    size_t size = is_pair(term) ? 2 : is_box(term) ? box_size(original) : 1 + functor_arity(first);
    if (UNLIKELY((ptrdiff_t)size > e->stacks.copy_limit - e->top || !vector_reserve(&e->work, 2)))
        return FAILED;
    e->work.items[e->work.count++] = (Cell)original;
    e->work.items[e->work.count++] = first;
    Cell *cells = allocate(e, size);
    for (size_t index = 0; index < size; index++) cells[index] = original[index];
    *scan = tagged(cells, tag_of(term));
    *original = is_pair(term) ? tagged(cells, TAG_HEADER) : *scan;
    return SUCCEEDED;
}

/* The copy begins with a list cell whose head is the term. */
ALWAYS_INLINE Status copy_to_top(Engine *e, Cell term, Copy manner, bool with_boxes) {
    const Copying copying = {e->top, manner};
    Cell *mark = e->trail;
    size_t base = e->work.count;
    Status status = SUCCEEDED;
    *e->top++ = term;
    *e->top++ = small(0);
    for (Cell *scan = copying.start; status == SUCCEEDED && scan < e->top; scan++) {
        if (tag_of(*scan) == TAG_HEADER) {
            scan += raw_size(*scan);
            continue;
        }
        Cell cell = *scan = follow(e, &copying, *scan, scan);
        if (is_compound(cell) || (with_boxes && is_box(cell))) status = copy_block(e, cell, scan);
    }
    bool has_memory = status == SUCCEEDED || vector_reserve(&e->work, 2);
    for (; e->work.count > base; e->work.count -= 2)
        *(Cell *)e->work.items[e->work.count - 2] = vector_last(&e->work);
    undo_to(e, mark);
    if (status == SUCCEEDED) return SUCCEEDED;
    e->top = copying.start;
    return has_memory ? stack_overflow(e) : memory_error(e);
}

Status copy_term(Engine *e, Cell term, Copy manner, Cell *copy) {
    *copy = dereference(term);
    if (is_atomic(*copy)) return SUCCEEDED;
    const Cell *start = e->top;
    TRY(copy_to_top(e, term, manner, false));
    *copy = *start;
    return keeps_residue(e) ? add_copies_to_residue(e, start) : SUCCEEDED;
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
    TRY(copy_to_top(e, term, KEEP_ATTRIBUTES, true));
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
    return keeps_residue(e) ? add_copies_to_residue(e, cells) : SUCCEEDED;
}
