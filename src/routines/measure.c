/* The loops of library(terms) and library(error) that go over a whole term. */
#include "routines/routines.h"
#include "term/walk.h"

/* In the words that SWI-Prolog would take. */
static int64_t box_words(Cell box) {
    if (is_float(box)) return 3;
    if (is_string(box)) return 3 + (int64_t)string_text(box).length / 8;
    return 2 + (int64_t)box_size(box_of(box));
}

/* Once a compound term has been counted, this stands in its first cell. A variable may lead to it,
   if that is the head of a list cell, whose contents are then in hand already. */
#define COUNTED BOX_HEADER(HEADER_FLOAT, 0)

/* `marked` gets the address and the contents of each cell that is changed. */
static Status count_words(Engine *e, Cell term, Cells *marked, int64_t *words) {
    size_t base = e->work.count;
    for (;; term = vector_pop(&e->work)) {
        while (is_compound(term) && *address_of(term) != COUNTED) {
            size_t arity = arity_of(term);
            *words += 1 + (int64_t)arity;
            if (arity == 0) break;
            TRY(allocated(e, vector_reserve(&e->work, arity) && vector_reserve(marked, 2)));
            for (size_t index = 0; index < arity - 1; index++) {
                Cell part = argument(term, index);
                if (is_compound(part) || is_box(part)) e->work.items[e->work.count++] = part;
            }
            Cell *first = address_of(term);
            term = argument(term, arity - 1);
            marked->items[marked->count++] = (Cell)first;
            marked->items[marked->count++] = *first;
            *first = COUNTED;
        }
        if (is_box(term)) *words += box_words(term);
        if (e->work.count == base) return SUCCEEDED;
    }
}

static Status term_size_2(Engine *e, const Cell *args) {
    size_t base = e->work.count;
    Cells *marked = &e->database->skeleton;
    int64_t words = 0;
    marked->count = 0;
    Status status = count_words(e, args[0], marked, &words);
    e->work.count = base;
    for (; marked->count > 0; marked->count -= 2)
        *(Cell *)marked->items[marked->count - 2] = vector_last(marked);
    return status == SUCCEEDED ? unify_constant(e, args[1], small(words)) : status;
}

/* A list, and `codes` or `chars`. */
static Status is_character_list_2(Engine *e, const Cell *args) {
    enum { LAST_CODE = 0x10FFFF };
    bool of_codes = atom_is(e, args[1], "codes");
    Cell list = args[0];
    for (size_t count = 0; is_pair(list); list = tail_of(list), count++) {
        Cell element = head_of(list), end = NIL;
        bool fits = of_codes ? is_small(element) && (uint64_t)small_value(element) <= LAST_CODE
                             : is_atom(element) && atom_of(e, element)->length == 1;
        if (count == SUSPICIOUS_SIZE) skip_list(list, &end);
        if (!fits || end != NIL) return FAILED;
    }
    return succeed_if(list == NIL);
}

const Routine measure_routines[] = {
    {"$term_size", 2, term_size_2},
    {"$is_character_list", 2, is_character_list_2},
    {0},
};
