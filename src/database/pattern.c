#include "database/pattern.h"

#include "database/names.h"
#include "term/atom.h"
#include "term/walk.h"

/* Only nesting in an argument other than the last counts. What lies deeper is taken to match. */
enum { DEEPEST_NESTING = 48, MOST_LEADING_GOALS = 32 };

/* Making a pattern. */

static bool is_plain_test(Cell functor) {
    switch (functor) {
    case FUNCTOR(true, 0):
    case FUNCTOR(var, 1):
    case FUNCTOR(nonvar, 1):
    case FUNCTOR(atom, 1):
    case FUNCTOR(atomic, 1):
    case FUNCTOR(number, 1):
    case FUNCTOR(integer, 1):
    case FUNCTOR(float, 1):
    case FUNCTOR(compound, 1):
    case FUNCTOR(callable, 1):
    case FUNCTOR(not_identical, 2): return true;
    default: return false;
    }
}

typedef struct {
    const Module *module;
    Cell head;
    int goals;
    bool narrowed; /* a variable of the head has been bound */
} Leading;

static bool equate(Engine *e, Leading *leading, Cell goal) {
    size_t side = !is_variable(argument(goal, 0));
    Cell variable = argument(goal, side);
    Cell value = argument(goal, !side);
    if (!is_variable(variable) || check_absent(e, variable, value) != SUCCEEDED) return false;
    leading->narrowed |= !is_variable(value) && check_absent(e, variable, leading->head) == FAILED;
    bind_for_now(e, variable, value);
    return true;
}

/* Returns whether the goals after these may be looked at too: these raise nothing and have no
 * effect. */
static bool make_leading(Engine *e, Leading *leading, Cell goals) {
    for (; ++leading->goals < MOST_LEADING_GOALS; goals = argument(goals, 1)) {
        Cell functor = functor_of(goals);
        if (functor == FUNCTOR(comma, 2)) {
            if (!make_leading(e, leading, argument(goals, 0))) return false;
            continue;
        }
        bool equates = functor == FUNCTOR(equal, 2) || functor == FUNCTOR(identical, 2);
        if (!equates && !is_plain_test(functor)) return false;
        const Procedure *meaning = visible_procedure(leading->module, functor);
        if (meaning && meaning->module != e->database->system) return false;
        return !equates || equate(e, leading, goals);
    }
    return false;
}

Status pattern_make(Engine *e, const Module *module, Cell head, Cell body, Cells *cells) {
    cells->count = 0;
    if (body == ATOM(true) || !is_compound(head)) return SUCCEEDED;
    Cell *mark = e->trail;
    Leading leading = {module, head};
    make_leading(e, &leading, body);
    Status status = leading.narrowed
                        ? skeleton_make(e, arguments_of(head), arity_of(head), cells, &(size_t){0})
                        : SUCCEEDED;
    undo_to(e, mark);
    return status;
}

/* Comparing a call with a pattern. */

/* Neither is a variable. */
ALWAYS_INLINE bool symbols_clash(const Cell *pattern, Cell part, Cell term) {
    if (!is_range(part) || tag_of(part) != tag_of(term)) return part != term || is_range(part);
    if (is_box(part)) return !boxes_equal(pattern + range_offset(part), box_of(term));
    return skeleton_functor(pattern, part) != functor_of(term);
}

static bool clashes_within(const Cell *pattern, Cell part, Cell term, int nesting) {
    for (;;) {
        if (is_variable(part) || is_variable(term = dereference(term))) return false;
        if (symbols_clash(pattern, part, term)) return true;
        if (!is_compound(part) || arity_of(term) == 0) return false;
        const Cell *parts = skeleton_arguments(pattern, part);
        size_t last = arity_of(term) - 1;
        for (size_t index = 0; index < last && nesting < DEEPEST_NESTING; index++) {
            if (clashes_within(pattern, parts[index], arguments_of(term)[index], nesting + 1))
                return true;
        }
        part = parts[last];
        term = arguments_of(term)[last];
    }
}

bool pattern_clashes(const Cell *pattern, Cell part, Cell term) {
    return clashes_within(pattern, part, term, 0);
}

typedef struct {
    const Cell *pattern;
    Place *next;
    const Place *end;
} Clashes;

static void add_clashes(Clashes *clashes, Place place, Cell part, Cell term) {
    if (clashes->next == clashes->end || is_variable(part) || is_variable(term)) return;
    if (symbols_clash(clashes->pattern, part, term)) {
        *clashes->next++ = place;
    } else if (is_compound(part) && place.depth++ < DEEPEST_PATH) {
        for (size_t index = 0; index < MINIMUM(arity_of(term), (size_t)WIDEST_STEP); index++) {
            place.steps[place.depth - 1] = (uint8_t)index;
            add_clashes(clashes, place, skeleton_arguments(clashes->pattern, part)[index],
                        argument(term, index));
        }
    }
}

/* The whole of an argument comes after the places in it, which are cheaper, and serve more calls.
 */
size_t list_clashes(const Cell *pattern, const Cell *arguments, size_t arity, Place *places,
                    size_t most) {
    Clashes clashes = {pattern, places};
    for (size_t index = 0; index < arity && clashes.next + 2 <= places + most; index++) {
        Cell term = dereference(arguments[index]);
        if (!pattern_clashes(pattern, pattern[index], term)) continue;
        clashes.end = MINIMUM(clashes.next + most / 4, places + most - 1);
        add_clashes(&clashes, (Place){(uint16_t)index}, pattern[index], term);
        if (is_compound(term)) *clashes.next++ = (Place){(uint16_t)index, .whole = true};
    }
    return (size_t)(clashes.next - places);
}

/* Keys. `pattern` is NULL if the cells are those of a call. */

ALWAYS_INLINE Cell symbol_key(const Cell *pattern, Cell part) {
    return pattern ? skeleton_key(pattern, part) : term_key(part);
}

ALWAYS_INLINE Cell part_within(const Cell *pattern, Cell part, size_t index) {
    return pattern ? skeleton_arguments(pattern, part)[index] : argument(part, index);
}

ALWAYS_INLINE Cell combine(Cell key, Cell more) {
    return more == NO_CELL ? NO_CELL : (hash_word(key) * 31 + more) | (Cell)1 << 63;
}

typedef struct {
    const Cell *pattern;
    size_t parts;
    size_t most;
} Hashing;

static Cell whole_key(Hashing *hashing, Cell key, Cell part, int nesting) {
    for (;;) {
        if (hashing->parts++ >= hashing->most) return key;
        Cell symbol = symbol_key(hashing->pattern, part);
        key = combine(key, symbol);
        if (!is_compound(part) || functor_arity(symbol) == 0) return key;
        size_t last = functor_arity(symbol) - 1;
        for (size_t index = 0; index < last && nesting < DEEPEST_NESTING; index++) {
            key = whole_key(hashing, key, part_within(hashing->pattern, part, index), nesting + 1);
            if (key == NO_CELL || hashing->parts > hashing->most) return key;
        }
        part = part_within(hashing->pattern, part, last);
    }
}

/* A path that a term is too small for ends where the term does. */
ALWAYS_INLINE Cell path_key(const Cell *pattern, Cell part, const Place *place) {
    Cell symbol = symbol_key(pattern, part);
    Cell key = symbol;
    for (size_t depth = 0;
         depth < place->depth && is_compound(part) && place->steps[depth] < functor_arity(symbol);
         depth++) {
        part = part_within(pattern, part, place->steps[depth]);
        symbol = symbol_key(pattern, part);
        key = combine(key, symbol);
    }
    return key;
}

Cell pattern_key(const Cell *pattern, const Place *place, size_t *size) {
    if (!place->whole) return path_key(pattern, pattern[place->argument], place);
    Hashing hashing = {pattern, 0, SIZE_MAX};
    Cell key = whole_key(&hashing, NIL, pattern[place->argument], 0);
    *size = MAXIMUM(*size, hashing.parts);
    return key;
}

Cell call_key(const Cell *arguments, const Place *place, size_t size) {
    Cell term = dereference(arguments[place->argument]);
    if (!place->whole) return path_key(NULL, term, place);
    if (is_variable(term)) return NO_CELL;
    Hashing hashing = {NULL, 0, size};
    Cell key = whole_key(&hashing, NIL, term, 0);
    return hashing.parts > size ? NIL : key;
}
