#include "routines/closures.h"

#include <stdio.h>

#include "database/clause.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/walk.h"

/* The cache is a term. It has the shapes that have procedures, as Name(Symbols...) in an open hash
   table, and counts of the uses of the others. No shape is dropped, since a closure may need it. */
enum { SHAPE_SLOTS = 4096, MOST_SHAPES = SHAPE_SLOTS * 3 / 4, COUNTERS = 256 };
enum { NOTES = 16, SHAPE_COUNT = SHAPE_SLOTS + COUNTERS, FIRST_NOTE };
enum { CACHE_CELLS = FIRST_NOTE + NOTES };

/* It hangs from a global variable that has no value, so no program comes across it. */
static Status find_cache(Engine *e, Cell **cache) {
    Atom *name = atom_of(e, ATOM(lambda));
    if (UNLIKELY(!name->global)) {
        TRY(reserve(e, CACHE_CELLS));
        Cell term = new_compound(e, FUNCTOR(lambda, CACHE_CELLS));
        for (size_t index = 0; index < CACHE_CELLS; index++) arguments_of(term)[index] = small(0);
        Cell holder = TERM(e, ATOM(minus), ATOM(lambda), ATOM(unset), term);
        TRY(allocated(e, vector_push(&e->globals, holder)));
        name->global = (uint32_t)e->globals.count;
        freeze_copies(e);
    }
    Cell holder = e->globals.items[name->global - 1];
    if (arity_of(holder) < 3) return FAILED;
    *cache = arguments_of(argument(holder, 2));
    return SUCCEEDED;
}

static Cell *find_slot(Cell *cache, const Lambda *lambda) {
    for (size_t index = lambda->hash >> 40;; index++) {
        Cell *slot = &cache[index % SHAPE_SLOTS];
        if (is_small(*slot) ||
            (arity_of(*slot) == lambda->length &&
             memcmp(arguments_of(*slot), lambda->symbols, lambda->length * sizeof(Cell)) == 0))
            return slot;
    }
}

/* A counter keeps some bits of the hash, so that what is used once does not add up. */
static Status count_uses(Engine *e, uint64_t hash, size_t uses, size_t enough) {
    enum { COUNT_BITS = 16 };
    Cell *cache;
    TRY(find_cache(e, &cache));
    Cell *counter = &cache[SHAPE_SLOTS + (hash >> 56) % COUNTERS];
    int64_t mark = (int64_t)(hash >> 32 << COUNT_BITS);
    uint64_t count = (uint64_t)(small_value(*counter) - mark);
    count = MINIMUM(enough, uses + (count >> COUNT_BITS ? 0 : count));
    *counter = small(mark + (int64_t)count);
    return succeed_if(count == enough);
}

size_t count_elements(Cell list, size_t most) {
    size_t count = 0;
    for (; is_pair(list) && count < most; list = tail_of(list)) count++;
    return count;
}

Status check_hot_loop(Engine *e, Cell functor, Cell list) {
    if (count_elements(list, SHORTEST_LOOP) < SHORTEST_LOOP || is_watching(e)) return FAILED;
    uint64_t hash = functor * 0x9E3779B97F4A7C15U;
    Status status = count_uses(e, hash, 0, ELEMENTS_BEFORE_COMPILING);
    if (status != FAILED) return status;
    return count_uses(e, hash, count_elements(list, ELEMENTS_BEFORE_COMPILING),
                      ELEMENTS_BEFORE_COMPILING);
}

/* Whether a large free value holds a variable of the lambda. A search of it is spared if the
   variable was made with the lambda, and no newer cell leads to it. */

static Cell *find_note(Cell *cache, const Lambda *lambda) {
    return &cache[FIRST_NOTE + (lambda->hash >> 48) % NOTES];
}

/* The note's own address tells which cells are newer. Backtracking takes it away. */
Status note_private(Engine *e, const Lambda *lambda) {
    if (!lambda->is_private) return SUCCEEDED;
    Cell *cache;
    Status status = find_cache(e, &cache);
    if (status != SUCCEEDED) return status == FAILED ? SUCCEEDED : status;
    Cell variables = new_term(e, ATOM(lambda), lambda->variables.count, lambda->variables.items);
    assign(e, find_note(cache, lambda), TERM(e, ATOM(lambda), lambda->free.braces, variables));
    return SUCCEEDED;
}

static bool is_note_of(Cell note, const Lambda *lambda) {
    if (!is_structure(note) || argument(note, 0) != lambda->free.braces) return false;
    Cell variables = argument(note, 1);
    return arity_of(variables) == lambda->variables.count &&
           memcmp(arguments_of(variables), lambda->variables.items,
                  lambda->variables.count * sizeof(Cell)) == 0;
}

/* Such a variable lies in the expression, so it is as near to the braces as that is large. */
static bool is_made_with_lambda(const Lambda *lambda, size_t number) {
    enum { CELLS_OF_HEAD = 8 };
    const Free *free = &lambda->free;
    size_t reach = lambda->cells + CELLS_OF_HEAD + 3 * (free->values.count + free->variables.count);
    ptrdiff_t distance = address_of(lambda->variables.items[number]) - address_of(free->braces);
    return lambda->homes >> number & 1 && (size_t)labs(distance) <= reach;
}

static bool may_be_reached_since(const Engine *e, const Lambda *lambda, const Cell *start) {
    enum { LONGEST_STRETCH = 32 * 1024 };
    if (e->top - start > LONGEST_STRETCH) return true;
    for (const Cell *cell = start; cell < e->top; cell++) {
        if (tag_of(*cell) == TAG_HEADER) {
            cell += raw_size(*cell);
        } else if (is_variable(*cell) && is_noted(&lambda->variables, *cell)) {
            size_t index = 0;
            while (index < lambda->place_count && lambda->places[index] != cell) index++;
            if (index == lambda->place_count) return true;
        }
    }
    return false;
}

static Status reject_own(Engine *e, Cell part, void *lambda) {
    return succeed_if(!is_variable(part) || !is_noted(&((Lambda *)lambda)->variables, part));
}

Status examine_lambda(Engine *e, Cell head, Cell body, size_t count, Lambda *lambda) {
    TRY(take_lambda_apart(head, body, count, lambda));
    lambda->is_private = false;
    if (lambda->free.is_complete || lambda->variables.count == 0) return SUCCEEDED;
    Cell *cache;
    TRY(find_cache(e, &cache));
    Cell note = *find_note(cache, lambda);
    bool is_noted_private = is_note_of(note, lambda);
    const Cell *start = address_of(is_noted_private ? note : lambda->free.braces);
    bool is_doubtful = false;
    for (size_t number = 0; number < lambda->variables.count && !is_noted_private; number++) {
        if (is_made_with_lambda(lambda, number)) {
            start = MINIMUM(start, address_of(lambda->variables.items[number]));
        } else {
            is_doubtful |= number >= lambda->in_parameters;
        }
    }
    if (is_doubtful || may_be_reached_since(e, lambda, start))
        return visit_parts(e, lambda->free.braces, reject_own, lambda);
    lambda->is_private = true;
    return note_private(e, lambda);
}

static Cell new_call(Engine *e, Cell closure, const Cell *arguments, size_t count) {
    Cell goal = new_compound(e, FUNCTOR(call, 1 + count));
    arguments_of(goal)[0] = closure;
    memcpy(arguments_of(goal) + 1, arguments, count * sizeof(Cell));
    return goal;
}

static Status build_body(Engine *e, const Lambda *lambda, Cell head, size_t count, Cell *body) {
    const Cell *holes = arguments_of(head) + 1;
    const Cell *arguments = holes + lambda->hole_count;
    size_t extra = count - lambda->parameter_count;
    Cell pair;
    TRY(build_lambda(e, lambda, holes, &pair));
    Cell goal = argument(pair, 1);
    if (extra > 0 || !lambda->is_body)
        goal = new_call(e, goal, arguments + lambda->parameter_count, extra);
    ListBuilder patterns = EMPTY_LIST, values = EMPTY_LIST;
    const Cell *value = arguments;
    FOR_EACH_ELEMENT(parameter, argument(pair, 0)) {
        /* A variable that is newer than the head is the lambda's own, and not yet taken. */
        if (is_variable(parameter) && address_of(parameter) >= arguments + count) {
            *address_of(parameter) = *value++;
            continue;
        }
        TRY(list_add(e, &patterns, parameter));
        TRY(list_add(e, &values, *value++));
    }
    if (patterns.list != NIL)
        goal = TERM(e, ATOM(arrow), TERM(e, ATOM(equal), values.list, patterns.list), goal);
    Cell given = new_variable(e);
    Cell seen = arguments_of(head)[0];
    Cell otherwise =
        TERM(e, ATOM(comma), TERM(e, ATOM(arg), small(SEEN_EXPRESSION + 1), seen, given),
             new_call(e, given, arguments, count));
    Cell verdict = new_variable(e);
    goal = TERM(e, ATOM(arrow), TERM(e, ATOM(identical), verdict, ATOM(true)), goal);
    *body = TERM(e, ATOM(comma), NAMED(e, "$lambda_unchanged", seen, verdict),
                 TERM(e, ATOM(semicolon), goal, otherwise));
    return SUCCEEDED;
}

static Status add_shape(Engine *e, Cell *cache, Cell *slot, const Lambda *lambda, size_t count) {
    Module *module = atom_of(e, ATOM(yall))->module;
    int64_t number = small_value(cache[SHAPE_COUNT]) + 1;
    if (!module || number > MOST_SHAPES) return FAILED;
    cache[SHAPE_COUNT] = small(number);
    char text[32];
    Cell name;
    TRY(intern(e, text, (size_t)snprintf(text, sizeof text, "$lambda_%d", (int)number), &name));
    Cell functor = FUNCTOR_CELL(name, 1 + lambda->hole_count + count);
    ClauseParts parts = {module, module};
    Procedure *procedure;
    Clause *clause;
    TRY(new_general_term(e, functor, &parts.head));
    TRY(build_body(e, lambda, parts.head, count, &parts.body));
    TRY(define_procedure(e, module, functor, &procedure));
    TRY(add_clause(e, procedure, &parts, NO_ORIGIN, false, &clause));
    return assign_for_good(e, slot, new_term(e, name, lambda->length, lambda->symbols));
}

Status find_lambda_name(Engine *e, const Lambda *lambda, size_t count, size_t uses, Cell *name) {
    if (lambda->parameter_count > count || is_watching(e)) return FAILED;
    Cell *cache;
    TRY(find_cache(e, &cache));
    Cell *slot = find_slot(cache, lambda);
    if (UNLIKELY(is_small(*slot))) {
        TRY(count_uses(e, lambda->hash, uses, USES_BEFORE_COMPILING));
        TRY(add_shape(e, cache, slot, lambda, count));
    }
    *name = functor_name(functor_of(*slot));
    return SUCCEEDED;
}
