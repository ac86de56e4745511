/* What incremental tables have used.

   The graph has a node for each incremental subgoal, for each other subgoal that one has called,
   and for each *reading*: the outline of a call of a dynamic procedure. A clause that is added or
   erased changes the readings that it matches. Their users are then stale, and the users of those,
   and so on, are suspect. See refreshing.h for what becomes of them.

   Changes take effect when no table is being evaluated, so one evaluation sees one state of each
   table. */
#pragma once

#include "tabling/outlines.h"

typedef enum { VALID, SUSPECT, STALE } Validity;

typedef VECTOR(struct Node *) Nodes;

typedef struct Node {
    Subgoal *subgoal; /* NULL if it is a reading, or its subgoal has gone */
    Subgoal *former;  /* while it is evaluated again */
    Clause *reading;  /* its entry; the `meaning` of its set is the procedure that was read */
    Nodes uses;       /* in the order of their first use; a stale node needs none */
    struct Node *one_user;
    Table other_users;
    uint64_t stamp; /* of the last search that met it */
    uint8_t validity;
    bool is_changed; /* it is among the graph's `changes` */
} Node;

typedef struct Graph {
    Table nodes; /* all of them */
    Nodes changes;
    Nodes work;
    Node *definitions; /* what has asked whether a procedure exists uses this */
    uint64_t definitions_seen;
    uint64_t revision_seen;
    bool has_lost_track;         /* for lack of memory */
    const Backtrack *refreshing; /* where the outermost search last had its record */
    uint64_t stamps;
} Graph;

static inline Node *node_of(const Subgoal *subgoal) {
    return subgoal->annex ? subgoal->annex->node : NULL;
}

/* What is to be the `reader` while one of its clauses runs. */
static inline Node *reader_for(const Subgoal *subgoal) {
    return has_flag(subgoal->procedure, PROCEDURE_INCREMENTAL) ? node_of(subgoal) : NULL;
}

static inline bool is_invalid(const Subgoal *subgoal) {
    return node_of(subgoal) && node_of(subgoal)->validity != VALID;
}

/* These do nothing unless there is a `reader`. They cannot fail, but may lose track. */
void record_reading(Engine *e, Procedure *procedure, const Cell *arguments);
void record_question(Engine *e, Procedure *procedure);
void record_call(Engine *e, Subgoal *subgoal);

static inline void note_reading(Engine *e, Procedure *procedure, const Cell *arguments) {
    if (UNLIKELY(e->tables->reader != NULL)) record_reading(e, procedure, arguments);
}

/* About a procedure, or about which there are if it is NULL. */
static inline void note_question(Engine *e, Procedure *procedure) {
    if (UNLIKELY(e->tables->reader != NULL)) record_question(e, procedure);
}

/* Whether a search of refreshing.h is waiting for an evaluation. */
bool is_refreshing(const Engine *e);

/* It does nothing while a table is being evaluated or refreshed. */
void apply_changes(Engine *e);

/* Whether an invalid node is stale, or has used one that is, directly or not. */
bool leads_to_stale(Engine *e, Node *node);

/* It will be evaluated again when it is next called. */
void make_stale(Engine *e, Node *node);

/* The same once no table is being evaluated. */
void note_changed(Engine *e, Node *node);

/* An incremental subgoal is about to be evaluated. */
Status begin_node(Engine *e, Subgoal *subgoal);

/* A stale subgoal is about to be retired, and its node is to go to its successor. */
Node *take_node(Engine *e, Subgoal *subgoal);
Status hand_node_on(Engine *e, Node *node, Subgoal *successor);

/* Its subgoal is complete, and still has its index. */
void finish_node(Engine *e, Node *node);

/* Its subgoal has been retired. */
void orphan_node(Engine *e, Node *node);

void graph_free(Engine *e);
