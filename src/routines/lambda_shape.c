#include "routines/lambda_shape.h"

#include "database/body.h"
#include "term/build.h"
#include "term/walk.h"

/* A symbol is a functor, or else a number with one of these marks, which no functor has. */
enum { MARK_MASK = 7 << TAG_BITS, VARIABLE_MARK = 1 << TAG_BITS, HOLE_MARK = 2 << TAG_BITS };

enum { SEARCHED_CELLS = 24 };

static bool note(Noted *noted, Cell cell) {
    if (noted->count == MOST_NOTED) return false;
    noted->items[noted->count++] = cell;
    return true;
}

static void search_value(Free *free, Cell value, size_t *budget) {
    if (is_variable(value) && !is_noted(&free->variables, value)) note(&free->variables, value);
    if (!is_compound(value)) return;
    size_t arity = arity_of(value);
    if (arity > *budget) {
        free->is_complete = false;
        return;
    }
    *budget -= arity;
    for (size_t index = 0; index < arity; index++)
        search_value(free, argument(value, index), budget);
}

static void read_free(Cell braces, Free *free) {
    size_t budget = SEARCHED_CELLS;
    free->braces = braces;
    Cell rest = argument(braces, 0);
    for (size_t count = 1;; count++, rest = argument(rest, 1)) {
        bool is_last = count == MOST_FREE_VALUES || !has_functor(rest, FUNCTOR(comma, 2));
        Cell value = is_last ? rest : argument(rest, 0);
        if (is_compound(value)) note(&free->values, value);
        search_value(free, value, &budget);
        if (is_last) return;
    }
}

Cell read_lambda_head(Cell head, Free *free) {
    free->braces = NO_CELL;
    free->values.count = free->variables.count = 0;
    free->is_complete = true;
    if (!has_functor(head, FUNCTOR(slash, 2))) return head;
    Cell braces = argument(head, 0);
    if (has_functor(braces, FUNCTOR(curly, 1))) read_free(braces, free);
    return free->braces || braces == ATOM(curly) ? argument(head, 1) : head;
}

typedef enum { IN_GOAL, IN_EXPRESSION, IN_DATA } Position;

ALWAYS_INLINE bool add_symbol(Lambda *lambda, Cell symbol) {
    if (lambda->length == MOST_SYMBOLS) return false;
    lambda->symbols[lambda->length++] = symbol | TAG_INTEGER;
    lambda->hash = (lambda->hash ^ symbol) * 0x9E3779B97F4A7C15U + (lambda->hash >> 32);
    return true;
}

ALWAYS_INLINE bool add_hole(Lambda *lambda, Cell filling) {
    if (lambda->hole_count == MOST_HOLES) return false;
    lambda->holes[lambda->hole_count++] = filling;
    return add_symbol(lambda, HOLE_MARK);
}

ALWAYS_INLINE bool add_variable(Lambda *lambda, Cell variable, const Cell *place, bool in_data) {
    if (is_noted(&lambda->free.variables, variable)) return add_hole(lambda, variable);
    if (lambda->place_count == MOST_SYMBOLS) return false;
    size_t number = 0;
    while (number < lambda->variables.count && lambda->variables.items[number] != variable)
        number++;
    if (number == lambda->variables.count && !note(&lambda->variables, variable)) return false;
    lambda->homes |= (uint64_t)(address_of(variable) == place && !in_data) << number;
    lambda->places[lambda->place_count++] = place;
    return add_symbol(lambda, number << SIZE_SHIFT | VARIABLE_MARK);
}

static Position inside_goal(Cell functor) {
    switch (functor) {
    case FUNCTOR(is, 2):
    case FUNCTOR(less, 2):
    case FUNCTOR(greater, 2):
    case FUNCTOR(at_most, 2):
    case FUNCTOR(at_least, 2):
    case FUNCTOR(same_value, 2):
    case FUNCTOR(other_value, 2): return IN_EXPRESSION;
    default: return is_control_functor(functor) ? IN_GOAL : IN_DATA;
    }
}

static bool add_compound(Lambda *lambda, Cell term, Position position);

ALWAYS_INLINE bool add_part(Lambda *lambda, const Cell *place, Position position, bool in_data) {
    Cell part = dereference(*place);
    if (is_compound(part) && !is_noted(&lambda->free.values, part))
        return add_compound(lambda, part, position);
    if (position == IN_GOAL) lambda->is_body &= is_atom(part) && part != ATOM(trace);
    if (is_variable(part)) return add_variable(lambda, part, place, in_data);
    if (part == NIL || (position == IN_GOAL && is_atom(part)))
        return add_symbol(lambda, FUNCTOR_CELL(part, 0));
    if (is_box(part)) lambda->cells += MINIMUM(box_size(box_of(part)), SEARCHED_CELLS);
    return add_hole(lambda, part);
}

/* It goes no deeper than MOST_SYMBOLS. */
static bool add_compound(Lambda *lambda, Cell term, Position position) {
    Cell functor = functor_of(term);
    size_t arity = functor_arity(functor);
    if (arity == 0 || !add_symbol(lambda, functor)) return false;
    bool is_data = position == IN_DATA;
    if (is_data && (is_noted(&lambda->data, term) || !note(&lambda->data, term))) return false;
    lambda->cells += arity + is_structure(term);
    if (position == IN_GOAL && functor == FUNCTOR(colon, 2)) {
        lambda->is_body &= is_atom(argument(term, 0));
    } else if (position == IN_GOAL) {
        position = inside_goal(functor);
    }
    for (size_t index = 0; index < arity; index++) {
        if (!add_part(lambda, arguments_of(term) + index, position, is_data)) return false;
    }
    return true;
}

static bool add_parameters(Lambda *lambda, Cell list) {
    for (; is_pair(list); list = tail_of(list), lambda->parameter_count++) {
        lambda->cells += 2;
        if (!add_symbol(lambda, LIST_FUNCTOR) ||
            !add_part(lambda, arguments_of(list), IN_DATA, false))
            return false;
    }
    return list == NIL && add_symbol(lambda, FUNCTOR_CELL(NIL, 0));
}

Status take_lambda_apart(Cell head, Cell body, size_t arguments, Lambda *lambda) {
    lambda->homes = lambda->cells = lambda->place_count = 0;
    lambda->parameter_count = lambda->length = lambda->hole_count = lambda->hash = 0;
    lambda->variables.count = lambda->data.count = 0;
    lambda->is_body = true;
    add_symbol(lambda, small((int64_t)arguments));
    if (!add_parameters(lambda, read_lambda_head(head, &lambda->free))) return FAILED;
    lambda->in_parameters = lambda->variables.count;
    return succeed_if(add_part(lambda, &body, IN_GOAL, false));
}

typedef struct {
    const Cell *symbol;
    const Cell *hole;
    Cell variables[MOST_NOTED];
} Building;

static Cell build_part(Engine *e, Building *building) {
    Cell symbol = *building->symbol++;
    if ((symbol & MARK_MASK) == HOLE_MARK) return *building->hole++;
    if ((symbol & MARK_MASK) == VARIABLE_MARK) return building->variables[symbol >> SIZE_SHIFT];
    Cell functor = symbol - TAG_INTEGER + TAG_HEADER;
    if (functor_arity(functor) == 0) return functor_name(functor);
    Cell term = new_compound(e, functor);
    for (size_t index = 0; index < functor_arity(functor); index++)
        arguments_of(term)[index] = build_part(e, building);
    return term;
}

Status build_lambda(Engine *e, const Lambda *lambda, const Cell *holes, Cell *pair) {
    TRY(reserve(e, 3 * lambda->length));
    Building building = {lambda->symbols + 1, holes};
    for (size_t number = 0; number < lambda->variables.count; number++)
        building.variables[number] = new_variable(e);
    Cell parameters = build_part(e, &building);
    *pair = TERM(e, ATOM(minus), parameters, build_part(e, &building));
    return SUCCEEDED;
}
