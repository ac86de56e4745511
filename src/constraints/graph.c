#include "constraints/graph.h"

#include "constraints/bound.h"
#include "term/error.h"

#define NONE UINT32_MAX

static void add_number(Solver *s, Numbers *numbers, size_t number) {
    if (!vector_push(numbers, (uint32_t)number)) note_status(s, memory_error(s->e));
}

Graph new_graph(Solver *s, size_t first) {
    take_numbers(s, &s->numbers[first], 1, 0);
    take_numbers(s, &s->numbers[first + 1], 0, 0);
    return (Graph){&s->numbers[first], &s->numbers[first + 1]};
}

void add_edge(Solver *s, Graph graph, size_t target) {
    add_number(s, graph.targets, target);
}

void add_node(Solver *s, Graph graph) {
    add_number(s, graph.starts, graph.targets->count);
}

/* Components, by Tarjan's method. */

typedef struct {
    uint32_t order;  /* of its first visit, from one */
    uint32_t lowest; /* order that it reaches among the nodes without a component */
    uint32_t edge;   /* the next to follow */
    uint32_t parent;
    uint32_t under; /* the node before it among those without a component */
} Visit;

static void search_from(Graph graph, uint32_t node, Visit *visits, uint32_t *components,
                        uint32_t *order) {
    const uint32_t *starts = graph.starts->items;
    uint32_t top = node;
    ++*order;
    visits[node] = (Visit){*order, *order, starts[node], NONE, NONE};
    while (node != NONE) {
        Visit *visit = &visits[node];
        if (visit->edge < starts[node + 1]) {
            uint32_t next = graph.targets->items[visit->edge++];
            if (visits[next].order == 0) {
                ++*order;
                visits[next] = (Visit){*order, *order, starts[next], node, top};
                node = top = next;
            } else if (components[next] == NONE) {
                visit->lowest = MINIMUM(visit->lowest, visits[next].order);
            }
            continue;
        }
        if (visit->lowest == visit->order) {
            for (; components[node] == NONE; top = visits[top].under) components[top] = node;
        }
        node = visit->parent;
        if (node != NONE) visits[node].lowest = MINIMUM(visits[node].lowest, visit->lowest);
    }
}

Status find_components(Solver *s, Graph graph, const uint32_t **components) {
    if (s->raised) return RAISED;
    size_t count = node_count(graph);
    uint32_t *found = take_numbers(s, &s->numbers[NUMBERS_COMPONENT], count, NONE);
    Visit *visits = (Visit *)take_numbers(s, &s->numbers[NUMBERS_SEARCH],
                                          count * sizeof(Visit) / sizeof(uint32_t), 0);
    if (!found || !visits) return RAISED;
    for (uint32_t node = 0, order = 0; node < count; node++) {
        if (visits[node].order == 0) search_from(graph, node, visits, found, &order);
    }
    *components = found;
    return SUCCEEDED;
}

/* Matching, by augmenting paths. */

typedef struct {
    uint32_t round; /* in which it was reached. A round lasts until a search succeeds. */
    uint32_t from;  /* the value that wants one of its variables */
    uint32_t given; /* that variable */
    uint32_t next;  /* in the queue */
} Step;

/* Gives a value one more variable. Any other that loses one gets another in its place. */
static bool augment(Matching *matching, uint32_t value, Step *steps, uint32_t round) {
    if (steps[value].round == round) return false;
    steps[value] = (Step){round, NONE, NONE, NONE};
    for (uint32_t wanting = value, last = value; wanting != NONE; wanting = steps[wanting].next) {
        FOR_EACH_EDGE(variable, matching->takers, wanting) {
            uint32_t owner = matching->match[*variable];
            if (owner == NONE) {
                matching->match[*variable] = wanting;
                for (; wanting != value; wanting = steps[wanting].from)
                    matching->match[steps[wanting].given] = steps[wanting].from;
                matching->load[value]++;
                return true;
            }
            if (steps[owner].round == round) continue;
            steps[owner] = (Step){round, wanting, *variable, NONE};
            last = steps[last].next = owner;
        }
    }
    return false;
}

static bool fill_values(Matching *matching, Step *steps) {
    uint32_t values = (uint32_t)node_count(matching->takers);
    uint32_t matched = 0;
    for (uint32_t value = 0; value < values; value++) {
        for (; matching->load[value] < matching->least[value]; matched++) {
            if (!augment(matching, value, steps, matched + 1)) return false;
        }
    }
    for (uint32_t value = 0; value < values; value++) {
        while (matched < matching->variables && matching->load[value] < matching->most[value] &&
               augment(matching, value, steps, matched + 1)) {
            matched++;
        }
    }
    return matched == matching->variables;
}

/* An edge says that a value could take a variable from another. One more node has edges to the
   values that could gain one, and from those that could lose one. So a cycle is another matching.
 */
static Graph make_exchanges(Solver *s, const Matching *matching) {
    size_t values = node_count(matching->takers);
    Graph exchanges = new_graph(s, NUMBERS_EXCHANGE_STARTS);
    for (size_t value = 0; value < values; value++) {
        FOR_EACH_EDGE(variable, matching->takers, value)
        add_edge(s, exchanges, matching->match[*variable]);
        if (matching->load[value] > matching->least[value]) add_edge(s, exchanges, values);
        add_node(s, exchanges);
    }
    for (size_t value = 0; value < values; value++) {
        if (matching->load[value] < matching->most[value]) add_edge(s, exchanges, value);
    }
    add_node(s, exchanges);
    return exchanges;
}

Status find_matching(Solver *s, Matching *matching) {
    if (s->raised) return RAISED;
    size_t values = node_count(matching->takers);
    matching->match = take_numbers(s, &s->numbers[NUMBERS_MATCH], matching->variables, NONE);
    matching->load = take_numbers(s, &s->numbers[NUMBERS_LOAD], values, 0);
    Step *steps = (Step *)take_numbers(s, &s->numbers[NUMBERS_SEARCH],
                                       values * sizeof(Step) / sizeof(uint32_t), 0);
    if (!matching->match || !matching->load || !steps) return RAISED;
    if (!fill_values(matching, steps)) return FAILED;
    return find_components(s, make_exchanges(s, matching), &matching->components);
}
