#include "term/build.h"

Status new_general_term(Engine *e, Cell functor, Cell *term) {
    size_t arity = functor_arity(functor);
    TRY(reserve(e, 1 + arity));
    *term = new_compound(e, functor);
    Cell *arguments = arguments_of(*term);
    for (size_t index = 0; index < arity; index++) {
        arguments[index] = tagged(&arguments[index], TAG_REFERENCE);
    }
    return SUCCEEDED;
}

Status new_list(Engine *e, const Cell *elements, size_t count, Cell tail, Cell *list) {
    TRY(reserve(e, 2 * count));
    Cell *cells = allocate(e, 2 * count);
    for (size_t index = count; index-- > 0;) {
        cells[2 * index] = elements[index];
        cells[2 * index + 1] = tail;
        tail = tagged(&cells[2 * index], TAG_LIST);
    }
    *list = tail;
    return SUCCEEDED;
}

Status new_box(Engine *e, const Cell *original, Cell *box) {
    size_t size = box_size(original);
    TRY(reserve(e, size));
    *box = tagged(memcpy(allocate(e, size), original, size * sizeof(Cell)), TAG_BOX);
    return SUCCEEDED;
}
