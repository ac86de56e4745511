/* Directed graphs on numbered nodes, their components, and matching values with variables. */
#pragma once

#include "constraints/solver.h"

/* The edges of a node are the `targets` from its start to the next node's. */
typedef struct {
    Numbers *starts;
    Numbers *targets;
} Graph;

/* The solver's `numbers`, by their uses. */
enum {
    NUMBERS_STARTS,
    NUMBERS_TARGETS,
    NUMBERS_EXCHANGE_STARTS,
    NUMBERS_EXCHANGES,
    NUMBERS_LEAST,
    NUMBERS_MOST,
    NUMBERS_LOAD,
    NUMBERS_MATCH,
    NUMBERS_COMPONENT,
    NUMBERS_SEARCH,
};

/* `first` is NUMBERS_STARTS or NUMBERS_EXCHANGE_STARTS. If memory runs out, the solver has raised.
 */
Graph new_graph(Solver *s, size_t first);
void add_edge(Solver *s, Graph graph, size_t target);

/* The edges added since the last node are this one's. */
void add_node(Solver *s, Graph graph);

static inline size_t node_count(Graph graph) {
    return graph.starts->count - 1;
}

#define FOR_EACH_EDGE(edge, graph, node)                                              \
    for (const uint32_t *edge = (graph).targets->items + (graph).starts->items[node]; \
         (edge) < (graph).targets->items + (graph).starts->items[(node) + 1]; (edge)++)

/* For each node, a number that it shares with just those of its strongly connected component. */
Status find_components(Solver *s, Graph graph, const uint32_t **components);

/* Each variable is to take one value, and each value between so many variables. */
typedef struct {
    Graph takers; /* from each value to the variables that may take it */
    size_t variables;
    const uint32_t *least;
    const uint32_t *most;

    uint32_t *match; /* for each variable, its value */
    uint32_t *load;  /* for each value, how many have it */
    const uint32_t *components;
} Matching;

/* Fills in the rest, or fails if it cannot be done. */
Status find_matching(Solver *s, Matching *matching);

/* Whether any such matching gives the value to the variable. */
static inline bool can_take(const Matching *matching, size_t variable, size_t value) {
    return matching->components[matching->match[variable]] == matching->components[value];
}

/* Whether any leaves the value room for one more. */
static inline bool can_spare(const Matching *matching, size_t value) {
    return matching->load[value] < matching->most[value] ||
           matching->components[value] == matching->components[node_count(matching->takers)];
}
