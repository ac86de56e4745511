#include "database/skeleton.h"

#include "term/build.h"
#include "term/unify.h"
#include "term/walk.h"

/* While a skeleton is made, the cells from `next` to `end` still hold terms. The work stack holds
   the same for each enclosing part, with the place of the cell that points to the range. */
typedef struct {
    Cells *cells;
    size_t next;
    size_t end;
    size_t variables;
    size_t budget; /* past this size, a cycle is suspected */
    const Cell *roots;
    size_t root_count;
} Making;

static Status check_growth(Engine *e, Making *making) {
    size_t size = making->cells->count;
    if (size >> RANGE_BITS || !has_room(e, size)) return stack_overflow(e);
    if (size <= making->budget) return SUCCEEDED;
    making->budget = SIZE_MAX;
    for (size_t index = 0; index < making->root_count; index++)
        TRY(expect_acyclic(e, making->roots[index]));
    return SUCCEEDED;
}

static Status open_range(Engine *e, Making *making, size_t place, Cell term) {
    Cells *cells = making->cells;
    size_t size = is_pair(term) ? 2 : is_box(term) ? box_size(box_of(term)) : 1 + arity_of(term);
    TRY(allocated(e, vector_reserve(cells, size) && vector_reserve(&e->work, 2)));
    size_t start = cells->count;
    cells->items[place] = skeleton_range(tag_of(term), start, size);
    memcpy(cells->items + start, address_of(term), size * sizeof(Cell));
    cells->count += size;
    if (!is_box(term)) {
        e->work.items[e->work.count++] = place;
        e->work.items[e->work.count++] = making->end;
        making->next = start + is_structure(term);
        making->end = start + size;
    }
    return check_growth(e, making);
}

static void close_range(Engine *e, Making *making) {
    making->end = vector_pop(&e->work);
    making->next = vector_pop(&e->work);
    Cell *part = &making->cells->items[making->next++];
    size_t start = range_offset(*part);
    *part = skeleton_range(tag_of(*part), start, making->cells->count - start);
}

static Status convert_next(Engine *e, Making *making) {
    size_t place = making->next++;
    Cell term = dereference(making->cells->items[place]);
    if (is_range(term)) return open_range(e, making, place, term);
    if (is_variable(term)) {
        Cell mark = skeleton_variable(making->variables++) | TAG_HEADER;
        bind_for_now(e, term, mark);
        term = mark;
    }
    making->cells->items[place] = tag_of(term) == TAG_HEADER ? term - TAG_HEADER : term;
    return SUCCEEDED;
}

Status skeleton_make(Engine *e, const Cell *roots, size_t count, Cells *cells, size_t *variables) {
    TRY(allocated(e, vector_reserve(cells, count)));
    memcpy(cells->items, roots, count * sizeof(Cell));
    cells->count = count;
    Making making = {cells, 0, count, 0, SUSPICIOUS_SIZE, roots, count};
    size_t base = e->work.count;
    Status status = SUCCEEDED;
    while (status == SUCCEEDED && (making.next < making.end || e->work.count > base)) {
        if (making.next < making.end) {
            status = convert_next(e, &making);
        } else {
            close_range(e, &making);
        }
    }
    e->work.count = base;
    *variables = making.variables;
    return status;
}

Status skeleton_copy(Engine *e, const Cell *skeleton, Cell part, Cell *bindings, Cell *term) {
    if (!is_range(part)) {
        Cell *binding = is_variable(part) ? &bindings[variable_number(part)] : &part;
        if (*binding == NO_CELL) *binding = new_variable(e);
        *term = *binding;
        return SUCCEEDED;
    }
    size_t start = range_offset(part);
    size_t size = range_size(part);
    TRY(reserve(e, size));
    const Cell *source = skeleton + start;
    Cell *copy = allocate(e, size);
    for (size_t index = 0; index < size; index++) {
        Cell cell = source[index];
        if (is_range(cell)) {
            cell = tagged(copy + (range_offset(cell) - start), tag_of(cell));
        } else if (is_variable(cell)) {
            Cell *binding = &bindings[variable_number(cell)];
            if (*binding == NO_CELL) *binding = tagged(copy + index, TAG_REFERENCE);
            cell = *binding;
        } else if (tag_of(cell) == TAG_HEADER && raw_size(cell) > 0) {
            memcpy(copy + index, source + index, box_size(&cell) * sizeof(Cell));
            index += raw_size(cell);
            continue;
        }
        copy[index] = cell;
    }
    *term = tagged(copy, tag_of(part));
    return SUCCEEDED;
}

/* Compound parts that match so far wait on the work stack. */
ALWAYS_INLINE Status unify_part(Engine *e, const Cell *skeleton, Cell part, Cell term,
                                Cell *bindings) {
    if (is_variable(part)) {
        Cell *binding = &bindings[variable_number(part)];
        if (*binding != NO_CELL) return unify(e, *binding, term);
        *binding = term;
        return SUCCEEDED;
    }
    if (!is_range(part)) return unify_constant(e, term, part);
    term = dereference(term);
    if (is_variable(term)) {
        TRY(skeleton_copy(e, skeleton, part, bindings, &part));
        return unify(e, term, part);
    }
    if (tag_of(term) != tag_of(part)) return FAILED;
    if (is_box(term)) return succeed_if(boxes_equal(box_of(term), skeleton + range_offset(part)));
    if (functor_of(term) != skeleton_functor(skeleton, part)) return FAILED;
    return allocated(e, vector_push(&e->work, part) && vector_push(&e->work, term));
}

Status skeleton_unify(Engine *e, const Cell *skeleton, const Cell *parts, const Cell *terms,
                      size_t count, Cell *bindings) {
    size_t base = e->work.count;
    for (;;) {
        for (size_t index = 0; index < count; index++) {
            Status status = unify_part(e, skeleton, parts[index], terms[index], bindings);
            if (status != SUCCEEDED) {
                e->work.count = base;
                return status;
            }
        }
        if (e->work.count == base) return SUCCEEDED;
        Cell term = vector_pop(&e->work);
        parts = skeleton_arguments(skeleton, vector_pop(&e->work));
        terms = arguments_of(term);
        count = arity_of(term);
    }
}

/* Of a long box, only the two ends count. */
Cell box_key(const Cell *box) {
    enum { END = 64 };
    size_t size = box_size(box);
    uint64_t hash = hash_bytes(box, MINIMUM(size, (size_t)END) * sizeof(Cell));
    if (size > END) hash += hash_bytes(box + size - END, END * sizeof(Cell));
    return hash << TAG_BITS | TAG_BOX;
}

Status expect_plain_variables(Engine *e, const Cell *mark) {
    for (const Cell *entry = mark; entry < e->trail; entry++) {
        if (tag_of(*entry) == TAG_ATTRIBUTED) return type_error(e, "free_of_attvar", *entry);
    }
    return SUCCEEDED;
}
