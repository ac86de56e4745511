/* Switches on the places where the patterns of clauses differ: inside arguments, in boxes, and in
   the arguments that selection.c has not looked at. */
#include "compiler/selector.h"
#include "database/pattern.h"

enum { OF_BOX = -1, MOST_PLACE_SWITCHES = 40 };

/* A place that no switch on the way has looked at, in a list of those. */
typedef struct Column {
    const struct Column *next;
    const struct Column *outer; /* NULL for an argument of the call */
    Cell outer_key;
    Source outer_register;
    int index; /* among the arguments of what is outside; or OF_BOX, for the key of that */
    int depth;
} Column;

static Cell outer_key(const Cell *pattern, Cell part) {
    return is_box(part) ? TAG_BOX : skeleton_key(pattern, part);
}

/* What stands at the place in a pattern. The key of a box passes for an integer. */
static Cell part_at(const Candidate *candidate, const Column *column) {
    if (!column->outer) return candidate->pattern[column->index];
    Cell outer = part_at(candidate, column->outer);
    if (outer_key(candidate->pattern, outer) != column->outer_key) return skeleton_variable(0);
    if (column->index == OF_BOX) return skeleton_key(candidate->pattern, outer) | TAG_INTEGER;
    return skeleton_arguments(candidate->pattern, outer)[column->index];
}

static Cell key_at(const Candidate *candidate, const Column *column) {
    return outer_key(candidate->pattern, part_at(candidate, column));
}

static int count_inner(const Column *column, Cell key) {
    if (key == TAG_BOX) return 1;
    return tag_of(key) == TAG_HEADER && column->depth < DEEPEST_PATH ? (int)functor_arity(key) : 0;
}

static Column inner_column(const Column *outer, Cell key, Source place, int index) {
    return (Column){NULL, outer, key, place, key == TAG_BOX ? OF_BOX : index, outer->depth + 1};
}

/* Whether two of the candidates have different symbols at the place, or inside it. */
static bool tells_apart(Candidates candidates, const Column *column) {
    Cell first = NO_CELL;
    bool shared = false;
    for (size_t index = 0; index < candidates.count; index++) {
        Cell key = key_at(candidates.items[index], column);
        if (key == NO_CELL) continue;
        if (first != NO_CELL && key != first) return true;
        shared = first != NO_CELL;
        first = key;
    }
    for (int index = 0; shared && index < count_inner(column, first); index++) {
        Column inner = inner_column(column, first, 0, index);
        if (tells_apart(candidates, &inner)) return true;
    }
    return false;
}

static const Column *add_column(Selector *selector, Column column, const Column *rest) {
    Column *kept = arena_allocate(selector->arena, sizeof *kept);
    selector->assembler->failed |= !kept;
    if (!kept) return rest;
    *kept = column;
    kept->next = rest;
    return kept;
}

/* Puts in front of `rest` the places inside a term that is known to be in a register, with that
 * key. */
static const Column *open_column(Selector *selector, const Column *column, Cell key, Source place,
                                 const Column *rest) {
    for (int index = count_inner(column, key); index-- > 0;)
        rest = add_column(selector, inner_column(column, key, place, index), rest);
    return rest;
}

typedef struct {
    Selector *selector;
    const Knowledge *known;
    int switches; /* on the way; each may have taken a register beyond the arguments */
} Way;

static Label select_in(Way way, Candidates candidates, const Column *columns);

/* With no key, for the symbols that no candidate has. */
static Label select_key(Way way, Candidates candidates, const Column *column, Source place,
                        Cell key) {
    Selector *selector = way.selector;
    Candidates left = {arena_allocate(selector->arena, candidates.count * sizeof(Candidate *)), 0};
    selector->assembler->failed |= !left.items;
    for (size_t index = 0; left.items && index < candidates.count; index++) {
        Cell own = key_at(candidates.items[index], column);
        if (own == NO_CELL || own == key) left.items[left.count++] = candidates.items[index];
    }
    return select_in(
        way, left, left.count > 1 ? open_column(selector, column, key, place, column->next) : NULL);
}

static Label switch_on_place(Way way, Candidates candidates, const Column *column) {
    Assembler *assembler = way.selector->assembler;
    Source place = column->outer ? (Source)way.selector->width + way.switches : column->index;
    Cases cases;
    if (!new_cases(way.selector, candidates, &cases)) return assembler->failure;
    way.switches++;
    Label other = select_key(way, candidates, column, place, NO_CELL);
    for (Tag tag = 0; tag < (Tag)TAG_COUNT; tag++) cases.by_tag[tag] = other;
    for (size_t index = 0; index < candidates.count; index++) {
        Cell key = key_at(candidates.items[index], column);
        Label *by_tag = key == TAG_BOX        ? &cases.by_tag[TAG_BOX]
                        : key == LIST_FUNCTOR ? &cases.by_tag[TAG_LIST]
                                              : NULL;
        if (!by_tag) add_key(&cases, key);
        if (by_tag && *by_tag == other) *by_tag = select_key(way, candidates, column, place, key);
    }
    for (size_t index = 0; index < cases.count; index++)
        cases.labels[index] = select_key(way, candidates, column, place, cases.keys[index]);
    cases.unbound = column->index == OF_BOX ? other : select_in(way, candidates, column->next);
    Label start = label_here(assembler);
    if (column->index == OF_BOX) {
        EMIT(assembler, OP_load_key, column->outer_register, place);
    } else if (column->outer) {
        EMIT(assembler, OP_load_argument, column->outer_register, column->index, place);
    }
    emit_switch(assembler, place, &cases);
    return start;
}

/* What a tree of moderate size cannot decide is left to a cursor, and to the procedure's indexes.
 */
static Label select_in(Way way, Candidates candidates, const Column *columns) {
    Assembler *assembler = way.selector->assembler;
    if (candidates.count == 0 || assembler->failed) return assembler->failure;
    if (candidates.count == 1) return candidates.items[0]->label;
    while (columns && !tells_apart(candidates, columns)) columns = columns->next;
    if (!columns) return try_in_turn(way.selector, candidates, way.known);
    if (!is_out_of_room(way.selector) && way.switches < MOST_PLACE_SWITCHES &&
        !is_too_deep(way.switches))
        return switch_on_place(way, candidates, columns);
    Label start = label_here(assembler);
    EMIT(assembler, OP_interpret);
    return start;
}

Label select_by_places(Selector *selector, Candidates candidates, const Knowledge *known) {
    const Column *columns = NULL;
    for (int index = (int)selector->arity; index-- > 0;) {
        unsigned tags = index < selector->guarded ? known->tags[index] : 0;
        const Column *column = add_column(selector, (Column){.index = index}, columns);
        Cell key = tags == 1 << TAG_BOX ? TAG_BOX : tags ? known->keys[index] : NO_CELL;
        if (selector->assembler->failed) break;
        columns = tags ? open_column(selector, column, key, index, columns) : column;
    }
    return select_in((Way){selector, known}, candidates, columns);
}
