#include "tabling/dependencies.h"

#include "machine/control.h"
#include "tabling/answers.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/error.h"

/* Nodes and edges. */

enum { NODE_BYTES = sizeof(Node) + 2 * sizeof(Entry), EDGE_BYTES = sizeof(Node *) + sizeof(Entry) };

static Node *new_node(Engine *e) {
    Node *node = calloc(1, sizeof *node);
    if (node && table_put(&e->tables->graph->nodes, (uint64_t)node, node)) {
        e->tables->used += NODE_BYTES;
        return node;
    }
    free(node);
    return NULL;
}

static void free_node(Node *node) {
    vector_free(&node->uses);
    table_free(&node->other_users);
    free(node);
}

static void free_if_unused(Engine *e, Node *node) {
    Graph *graph = e->tables->graph;
    if (node->subgoal || node->one_user || node->other_users.count > 0 || node->is_changed ||
        node == graph->definitions)
        return;
    if (node->reading) remove_charged(e, node->reading);
    table_remove(&graph->nodes, (uint64_t)node);
    e->tables->used -= NODE_BYTES;
    free_node(node);
}

static void add_edge(Engine *e, Node *used) {
    Node *user = e->tables->reader;
    if (used &&
        (used == user || used->one_user == user || table_find(&used->other_users, (uint64_t)user)))
        return;
    if (!used || !vector_reserve(&user->uses, 1) ||
        (used->one_user && !table_put(&used->other_users, (uint64_t)user, user))) {
        e->tables->graph->has_lost_track = true;
        return;
    }
    if (!used->one_user) used->one_user = user;
    user->uses.items[user->uses.count++] = used;
    e->tables->used += EDGE_BYTES;
}

static void forget_uses(Engine *e, Node *user) {
    FOR_EACH(used, &user->uses) {
        if ((*used)->one_user == user) (*used)->one_user = NULL;
        table_remove(&(*used)->other_users, (uint64_t)user);
        if ((*used)->other_users.count == 0) table_free(&(*used)->other_users);
        free_if_unused(e, *used);
    }
    e->tables->used -= user->uses.count * EDGE_BYTES;
    user->uses.count = 0;
}

/* Pushes those that have this validity on the work stack. */
static void push_users(Graph *graph, const Node *node, Validity those) {
    if (!vector_reserve(&graph->work, node->other_users.count + 1)) {
        graph->has_lost_track = true;
        return;
    }
    if (node->one_user && node->one_user->validity == those)
        graph->work.items[graph->work.count++] = node->one_user;
    FOR_EACH_ENTRY(entry, &node->other_users) {
        if (((Node *)entry->pointer)->validity == those)
            graph->work.items[graph->work.count++] = entry->pointer;
    }
}

/* Invalidating. */

void make_stale(Engine *e, Node *node) {
    Graph *graph = e->tables->graph;
    size_t base = graph->work.count;
    if (node->validity != SUSPECT) push_users(graph, node, VALID);
    node->validity = STALE;
    forget_uses(e, node);
    while (graph->work.count > base) {
        Node *user = vector_pop(&graph->work);
        if (user->validity != VALID) continue;
        user->validity = SUSPECT;
        push_users(graph, user, VALID);
    }
}

/* The node itself must be safe from being freed. */
static void make_users_stale(Engine *e, const Node *node, Validity those) {
    Graph *graph = e->tables->graph;
    size_t base = graph->work.count;
    push_users(graph, node, those);
    while (graph->work.count > base) make_stale(e, vector_pop(&graph->work));
}

void note_changed(Engine *e, Node *node) {
    Graph *graph = e->tables->graph;
    if (node->is_changed) return;
    node->is_changed = vector_push(&graph->changes, node);
    graph->has_lost_track |= !node->is_changed;
}

/* A library keeps its own accounts in dynamic procedures, which no answer depends on. So, it may be
   taken, does a program that declares which are incremental, in any other that its tables change.
 */
static bool is_followed(const Procedure *procedure) {
    bool is_private =
        procedure->module->library || (procedure->tables && procedure->tables->is_bookkeeping);
    return (procedure->flags & (PROCEDURE_DYNAMIC | PROCEDURE_OPAQUE)) == PROCEDURE_DYNAMIC &&
           (!is_private || has_flag(procedure, PROCEDURE_INCREMENTAL));
}

static Status note_entry_changed(Engine *e, Clause *entry, void *data) {
    note_changed(e, reveal(clause_body(entry)));
    return SUCCEEDED;
}

static Status visit_readings(Engine *e, TermSet *readings, const Clause *clause) {
    size_t arity = functor_arity(clause->procedure->functor);
    Cell *bindings;
    TRY(clear_bindings(e, clause->variables, &bindings));
    TRY(reserve(e, arity));
    Cell *arguments = allocate(e, arity);
    for (size_t index = 0; index < arity; index++)
        TRY(skeleton_copy(e, clause->skeleton, clause->skeleton[index], bindings,
                          &arguments[index]));
    return term_set_visit(e, readings, arguments, note_entry_changed, NULL);
}

static void tell_tables(Engine *e, const Clause *clause) {
    Procedure *procedure = clause->procedure;
    TermSet *readings = procedure->tables->readings;
    procedure->tables->is_bookkeeping |= e->tabling->running && e->database->declares_incremental &&
                                         !has_flag(procedure, PROCEDURE_INCREMENTAL);
    if (!is_followed(procedure) || !readings || readings->procedure.clause_count == 0) return;
    Cell *top = e->top;
    if (visit_readings(e, readings, clause) != SUCCEEDED) e->tables->graph->has_lost_track = true;
    e->top = top;
}

static bool is_incremental(const Node *node) {
    return node->subgoal && has_flag(node->subgoal->procedure, PROCEDURE_INCREMENTAL);
}

static void make_all_stale(Engine *e) {
    FOR_EACH(tables, &e->tables->procedures) {
        if (!has_flag((*tables)->procedure, PROCEDURE_INCREMENTAL)) continue;
        FOR_EACH_ENTRY(entry, &(*tables)->subgoals) {
            for (const Subgoal *subgoal = entry->pointer; subgoal; subgoal = subgoal->next) {
                if (!node_of(subgoal)) continue;
                node_of(subgoal)->validity = STALE;
                forget_uses(e, node_of(subgoal));
            }
        }
    }
}

bool is_refreshing(const Engine *e) {
    const Backtrack *record = e->tables->graph->refreshing;
    return record >= e->backtrack && record->alternative == e->control->continue_refreshing.code;
}

void apply_changes(Engine *e) {
    Graph *graph = e->tables->graph;
    const Database *database = e->database;
    if (e->tabling->running || is_refreshing(e)) return;
    if (graph->definitions_seen != database->definitions && graph->definitions)
        note_changed(e, graph->definitions);
    graph->definitions_seen = database->definitions;
    while (graph->changes.count > 0) {
        Node *node = vector_pop(&graph->changes);
        if (is_incremental(node)) {
            make_stale(e, node);
        } else {
            make_users_stale(e, node, VALID);
            make_users_stale(e, node, SUSPECT);
        }
        node->is_changed = false;
        free_if_unused(e, node);
    }
    if (graph->has_lost_track || graph->revision_seen != database->revision) make_all_stale(e);
    graph->has_lost_track = false;
    graph->revision_seen = database->revision;
}

bool leads_to_stale(Engine *e, Node *node) {
    Graph *graph = e->tables->graph;
    size_t base = graph->work.count;
    bool is_found = false;
    for (graph->stamps++; !is_found; node = vector_pop(&graph->work)) {
        is_found = node->validity == STALE || !vector_reserve(&graph->work, node->uses.count);
        for (size_t index = 0; !is_found && index < node->uses.count; index++) {
            Node *used = node->uses.items[index];
            if (used->validity != VALID && used->stamp != graph->stamps)
                graph->work.items[graph->work.count++] = used;
            used->stamp = graph->stamps;
        }
        if (graph->work.count == base) break;
    }
    graph->work.count = base;
    return is_found;
}

/* Recording. */

static Status find_reading(Engine *e, Procedure *procedure, const Cell *arguments, Node **node) {
    size_t arity = functor_arity(procedure->functor);
    Tables *tables;
    Clause *entry;
    TRY(tables_of(e, procedure, &tables));
    TRY(make_outline(e, arguments, arity, &arguments));
    Status status =
        tables->readings ? term_set_find(e, tables->readings, arguments, &entry) : FAILED;
    if (status == SUCCEEDED) *node = reveal(clause_body(entry));
    if (status != FAILED) return status;
    Node *fresh = new_node(e);
    TRY(allocated(e, fresh));
    TRY(add_charged(e, &tables->readings, arity, arguments, disguise(fresh), &fresh->reading));
    fresh->reading->procedure->meaning = procedure;
    *node = fresh;
    return SUCCEEDED;
}

void record_reading(Engine *e, Procedure *procedure, const Cell *arguments) {
    if (!is_followed(procedure)) return;
    Cell *top = e->top;
    Node *node = NULL;
    if (find_reading(e, procedure, arguments, &node) == SUCCEEDED)
        procedure->flags |= PROCEDURE_FOLLOWED;
    e->top = top;
    add_edge(e, node);
}

void record_question(Engine *e, Procedure *procedure) {
    Graph *graph = e->tables->graph;
    if (!procedure) {
        if (!graph->definitions) graph->definitions = new_node(e);
        return add_edge(e, graph->definitions);
    }
    Cell goal = NIL;
    if (!is_followed(procedure)) return;
    if (functor_arity(procedure->functor) > 0 &&
        new_general_term(e, procedure->functor, &goal) != SUCCEEDED)
        return add_edge(e, NULL);
    record_reading(e, procedure, is_compound(goal) ? arguments_of(goal) : &goal);
}

static Status give_node(Engine *e, Subgoal *subgoal) {
    Annex *annex;
    TRY(annex_of(e, subgoal, &annex));
    annex->node = new_node(e);
    TRY(allocated(e, annex->node));
    annex->node->subgoal = subgoal;
    return SUCCEEDED;
}

void record_call(Engine *e, Subgoal *subgoal) {
    if (!node_of(subgoal)) give_node(e, subgoal);
    add_edge(e, node_of(subgoal));
}

/* The life of a subgoal's node. */

Status begin_node(Engine *e, Subgoal *subgoal) {
    TableSpace *space = e->tables;
    if (!space->graph) {
        space->graph = calloc(1, sizeof(Graph));
        TRY(allocated(e, space->graph));
        space->graph->revision_seen = e->database->revision;
        space->graph->definitions_seen = e->database->definitions;
        e->database->tell_tables = tell_tables;
    }
    return node_of(subgoal) ? SUCCEEDED : give_node(e, subgoal);
}

Node *take_node(Engine *e, Subgoal *subgoal) {
    Node *node = node_of(subgoal);
    forget_uses(e, node);
    subgoal->annex->node = NULL;
    if (!node->former) node->former = subgoal;
    node->former->is_former = true;
    return node;
}

Status hand_node_on(Engine *e, Node *node, Subgoal *successor) {
    Annex *annex;
    if (!successor || annex_of(e, successor, &annex) != SUCCEEDED) {
        node->subgoal = NULL;
        orphan_node(e, node);
        return RAISED;
    }
    annex->node = node;
    node->subgoal = successor;
    node->validity = VALID;
    return SUCCEEDED;
}

/* The users that are valid by now have seen the new answers. A doubt has a new number each time, so
   it counts as a change. */
static void end_comparison(Engine *e, Node *node, bool is_changed) {
    node->former->is_former = false;
    node->former = NULL;
    if (is_changed) make_users_stale(e, node, SUSPECT);
}

void finish_node(Engine *e, Node *node) {
    const Subgoal *former = node->former;
    const Subgoal *subgoal = node->subgoal;
    if (former)
        end_comparison(e, node,
                       former->has_doubts || subgoal->has_doubts ||
                           !has_same_answers(subgoal, former));
}

void orphan_node(Engine *e, Node *node) {
    note_changed(e, node);
    forget_uses(e, node);
    if (node->former) end_comparison(e, node, true);
    if (node->subgoal) node->subgoal->annex->node = NULL;
    node->subgoal = NULL;
}

void graph_free(Engine *e) {
    Graph *graph = e->tables->graph;
    if (!graph) return;
    FOR_EACH_ENTRY(entry, &graph->nodes) free_node(entry->pointer);
    table_free(&graph->nodes);
    vector_free(&graph->changes);
    vector_free(&graph->work);
    free(graph);
}
