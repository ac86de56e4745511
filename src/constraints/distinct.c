#include "constraints/distinct.h"

#include "constraints/domain.h"
#include "constraints/graph.h"
#include "term/build.h"
#include "term/expect.h"

/* Each of the variables has a propagator of its own. */
enum { DIFFERENT_VARIABLES, DIFFERENT_POSITION, DIFFERENT_NAME, DIFFERENT_ARGUMENTS };

Status post_different(Solver *s, Cell list, Cell name) {
    size_t length;
    Cell variables;
    TRY(expect_list(s->e, list, &length));
    TRY(new_general_term(s->e, FUNCTOR(value, length), &variables));
    Cell *next = arguments_of(variables);
    FOR_EACH_ELEMENT(element, list) *next++ = element;
    for (size_t index = 0; index < length; index++) {
        Propagator *propagator;
        TRY(new_propagator(s, KIND_different, (Cell[]){variables, small((int64_t)index), name},
                           DIFFERENT_ARGUMENTS, &propagator));
        TRY(watch(s, propagator, &arguments_of(variables)[index], ON_VALUE));
    }
    return SUCCEEDED;
}

Status propagate_different(Solver *s, Propagator *propagator) {
    Cell all = propagator->arguments[DIFFERENT_VARIABLES];
    const Cell *own = arguments_of(all) + small_value(propagator->arguments[DIFFERENT_POSITION]);
    Range value = range_of(s, *own);
    if (!IS_FIXED(value)) return SUCCEEDED;
    for (const Cell *other = arguments_of(all), *end = other + arity_of(all); other < end;
         other++) {
        if (other != own && contains(s, domain_of(s, *other), value.low))
            TRY(exclude(s, *other, value.low));
    }
    return SUCCEEDED;
}

/* Removes each value from the variables that no matching gives it to. */
static Status prune(Solver *s, const Matching *matching, const Cell *variables, const Cell *values,
                    size_t stride) {
    for (size_t value = 0; value < node_count(matching->takers); value++) {
        FOR_EACH_EDGE(variable, matching->takers, value) {
            if (!can_take(matching, *variable, value))
                TRY(exclude(s, variables[*variable], values[value * stride]));
        }
    }
    return SUCCEEDED;
}

/* all_distinct/1. Its variables are all different too, so those that are bound can be left out. */

/* The solver's `values` begin with the open variables, those first that have fewer values than
   there are variables; only these can use values up. Fails if too few are that narrow to do so. */
static Status list_open(Solver *s, Cell all, size_t *narrow_count) {
    Cells *open = &s->values;
    open->count = *narrow_count = 0;
    TRY(allocated(s->e, vector_reserve(open, 2 * arity_of(all) + 1)));
    for (size_t index = 0; index < arity_of(all); index++) {
        if (is_variable(argument(all, index))) open->items[open->count++] = argument(all, index);
    }
    uint32_t *with_size = take_numbers(s, &s->numbers[NUMBERS_SEARCH], open->count, 0);
    if (!with_size) return RAISED;
    FOR_EACH(variable, open) {
        Bound size = domain_size(s, domain_of(s, *variable));
        if (!below(size, small((int64_t)open->count))) continue;
        Cell swapped = *variable;
        with_size[small_value(size)]++;
        *variable = open->items[*narrow_count];
        open->items[(*narrow_count)++] = swapped;
    }
    for (size_t size = 2, within = 0; size < open->count; size++) {
        within += with_size[size];
        if (within >= size) return SUCCEEDED;
    }
    return FAILED;
}

/* Goes through the domains in step. After the variables come their next members, then the values.
 */
static Graph link_values(Solver *s, size_t open, size_t count) {
    Cells *cells = &s->values;
    Graph takers = new_graph(s, NUMBERS_STARTS);
    Bound value = SUP;
    for (size_t index = 0; index < count; index++) {
        cells->items[cells->count++] = domain_of(s, cells->items[index]).low;
        value = lesser(value, vector_last(cells));
    }
    while (value != SUP && !s->raised) {
        Bound following = SUP;
        for (size_t index = 0; index < count; index++) {
            Bound *next = &cells->items[open + index];
            if (same(*next, value)) {
                add_edge(s, takers, index);
                *next = member_after(s, domain_of(s, cells->items[index]), value);
                if (*next == NO_CELL) *next = SUP;
            }
            following = lesser(following, *next);
        }
        add_node(s, takers);
        note_status(s, allocated(s->e, vector_push(cells, value)));
        value = following;
    }
    return takers;
}

Status propagate_distinct(Solver *s, Propagator *propagator) {
    size_t count;
    Status status = list_open(s, propagator->arguments[0], &count);
    if (status != SUCCEEDED) return status == FAILED ? SUCCEEDED : status;
    size_t open = s->values.count;
    Matching matching = {link_values(s, open, count), count};
    const Cell *variables = s->values.items;
    const Cell *values = variables + open + count;
    size_t value_count = s->values.count - open - count;
    matching.least = take_numbers(s, &s->numbers[NUMBERS_LEAST], value_count, 0);
    matching.most = take_numbers(s, &s->numbers[NUMBERS_MOST], value_count, 1);
    TRY(find_matching(s, &matching));
    TRY(prune(s, &matching, variables, values, 1));
    for (size_t value = 0; value < value_count; value++) {
        if (can_spare(&matching, value)) continue;
        for (size_t wide = count; wide < open; wide++)
            TRY(exclude(s, variables[wide], values[value]));
    }
    return SUCCEEDED;
}

/* global_cardinality/2: the variables, and each key followed by its count. */
Status propagate_cardinality(Solver *s, Propagator *propagator) {
    const Cell *variables = arguments_of(propagator->arguments[0]);
    const Cell *pairs = arguments_of(propagator->arguments[1]);
    size_t keys = arity_of(propagator->arguments[1]) / 2;
    uint32_t *least = take_numbers(s, &s->numbers[NUMBERS_LEAST], keys, 0);
    uint32_t *most = take_numbers(s, &s->numbers[NUMBERS_MOST], keys, 0);
    Matching matching = {new_graph(s, NUMBERS_STARTS), arity_of(propagator->arguments[0]), least,
                         most};
    for (size_t key = 0; key < keys && !s->raised; key++) {
        Range takers = {ZERO, ZERO};
        TRY(expect_integer(s->e, pairs[2 * key]));
        for (size_t index = 0; index < matching.variables; index++) {
            Domain domain = domain_of(s, variables[index]);
            if (!contains(s, domain, pairs[2 * key])) continue;
            takers =
                (Range){plus(s, takers.low, small(IS_FIXED(domain))), plus(s, takers.high, ONE)};
            add_edge(s, matching.takers, index);
        }
        add_node(s, matching.takers);
        TRY(narrow(s, pairs[2 * key + 1], takers));
        takers = range_of(s, pairs[2 * key + 1]);
        least[key] = (uint32_t)small_value(takers.low);
        most[key] = (uint32_t)small_value(takers.high);
    }
    TRY(find_matching(s, &matching));
    return prune(s, &matching, variables, pairs, 2);
}

/* circuit/1, whose variables are distinct too. Every node must be able to reach every other. */
Status propagate_circuit(Solver *s, Propagator *propagator) {
    Cell all = propagator->arguments[0];
    Graph graph = new_graph(s, NUMBERS_STARTS);
    const uint32_t *components;
    for (size_t node = 0; node < arity_of(all); node++) {
        TRY(narrow(s, arguments_of(all)[node], (Range){ONE, small((int64_t)arity_of(all))}));
        Domain successors = domain_of(s, arguments_of(all)[node]);
        FOR_EACH_MEMBER(successor, s, successors)
        add_edge(s, graph, (size_t)small_value(successor) - 1);
        add_node(s, graph);
    }
    TRY(find_components(s, graph, &components));
    for (size_t node = 1; node < arity_of(all); node++) {
        if (components[node] != components[0]) return FAILED;
    }
    return SUCCEEDED;
}
