#include "tabling/refreshing.h"

#include "machine/control.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/error.h"
#include "term/expect.h"

/* A search is a term, so an exception leaves nothing to clear away. No node that it names is freed
   before the next apply_changes. Backtracking never has to undo a change to it. */
typedef struct {
    Cell functor;
    Cell module, goal, manner;
    Cell root, stamp, has_evaluated;
    Cell path;    /* a Step, or [] */
    Cell waiting; /* a list of the nodes that wait for a cycle */
} Search;

typedef struct {
    Cell functor;
    Cell node;
    Cell next; /* the index of the next use to look at */
    Cell outer;
} Step;

#define FUNCTOR_OF_TYPE(type) FUNCTOR(value, sizeof(type) / sizeof(Cell) - 1)

static Status enter_node(Engine *e, Search *search, Node *node) {
    TRY(reserve(e, sizeof(Step) / sizeof(Cell)));
    node->stamp = (uint64_t)small_value(search->stamp);
    search->path = TERM(e, ATOM(value), disguise(node), small(0), search->path);
    return SUCCEEDED;
}

static bool is_complete(const Node *node) {
    return node->subgoal && node->subgoal->height == 0;
}

static bool is_sound(const Node *node) {
    return node->validity == VALID && (!node->subgoal || is_complete(node));
}

static Status conclude(Engine *e, Search *search, Node *node) {
    FOR_EACH(used, &node->uses) {
        if (is_sound(*used)) continue;
        TRY(reserve(e, 2));
        search->waiting = new_pair(e, disguise(node), search->waiting);
        return SUCCEEDED;
    }
    node->validity = VALID;
    return SUCCEEDED;
}

/* A use that is being evaluated, or that the search has failed to have evaluated, may be anything.
 */
static Status look_at_use(Engine *e, Search *search, Step *step, Node *node, Node *used) {
    bool is_met = used->stamp == (uint64_t)small_value(search->stamp);
    if (is_sound(used) || (is_met && is_complete(used) && used->validity == SUSPECT)) {
        step->next = small(small_value(step->next) + 1);
    } else if (!is_complete(used) || (is_met && used->validity == STALE)) {
        make_stale(e, node);
    } else {
        return enter_node(e, search, used);
    }
    return SUCCEEDED;
}

/* Goes on until it has a `stale` node to evaluate, or the path is empty. */
static Status advance(Engine *e, Search *search, Node **stale) {
    while (search->path != NIL) {
        Step *step = (Step *)address_of(search->path);
        Node *node = reveal(step->node);
        size_t next = (size_t)small_value(step->next);
        bool is_suspect = is_complete(node) && node->validity == SUSPECT;
        if (is_suspect && next < node->uses.count) {
            TRY(look_at_use(e, search, step, node, node->uses.items[next]));
            continue;
        }
        search->path = step->outer;
        if (is_suspect) TRY(conclude(e, search, node));
        if (is_complete(node) && node->validity == STALE && search->path != NIL) {
            *stale = node;
            break;
        }
    }
    return SUCCEEDED;
}

static Status begin_search(Engine *e, Search *search) {
    search->stamp = small((int64_t)++e->tables->graph->stamps);
    search->has_evaluated = ATOM(false);
    search->waiting = NIL;
    return enter_node(e, search, reveal(search->root));
}

/* It is called for nothing but its table, so it has only failure to go on with. */
static const Word *evaluate(Engine *e, const Search *search, const Subgoal *subgoal) {
    Cell goal;
    if (subgoal_term(e, subgoal, &goal) != SUCCEEDED) return e->control->throw.code;
    Backtrack *record = push_record(e, e->control->continue_refreshing.code, 1);
    *record->saved = tagged(&search->functor, TAG_STRUCTURE);
    if (!is_refreshing(e)) e->tables->graph->refreshing = record;
    for (size_t index = 0; index < arity_of(goal); index++)
        e->registers[index] = arguments_of(goal)[index];
    push_stub_frame(e, &e->control->fail);
    e->context = subgoal->procedure->module;
    return enter(e, subgoal->procedure);
}

static const Word *go_on(Engine *e, Search *search) {
    const Node *root = reveal(search->root);
    for (;;) {
        Node *stale = NULL;
        if (advance(e, search, &stale) != SUCCEEDED) return e->control->throw.code;
        if (stale) {
            search->has_evaluated = ATOM(true);
            return evaluate(e, search, stale->subgoal);
        }
        if (!is_complete(root) || root->validity != SUSPECT) break;
        if (search->has_evaluated == ATOM(false)) {
            FOR_EACH_ELEMENT(node, search->waiting) ((Node *)reveal(node))->validity = VALID;
            break;
        }
        if (begin_search(e, search) != SUCCEEDED) return e->control->throw.code;
    }
    Cell goal = TERM(e, ATOM(colon), search->module, search->goal);
    delegate(e, NAMED(e, "$call_table", goal, search->manner));
    return call_delegate(e);
}

const Word *refresh(Engine *e, Node *node, unsigned manner) {
    Cell goal = goal_of(e, e->procedure, e->registers);
    Search *search = (Search *)allocate(e, sizeof(Search) / sizeof(Cell));
    *search = (Search){FUNCTOR_OF_TYPE(Search),
                       e->procedure->module->name,
                       goal,
                       small(manner),
                       disguise(node),
                       .path = NIL};
    return begin_search(e, search) == SUCCEEDED ? go_on(e, search) : e->control->throw.code;
}

/* It goes on in a copy, since a collection may have made the search old. */
const Word *continue_refreshing(Engine *e) {
    const Backtrack *record = e->backtrack;
    Search *search = (Search *)allocate(e, sizeof(Search) / sizeof(Cell));
    *search = *(const Search *)address_of(*record->saved);
    cut_to(e, record->previous);
    return go_on(e, search);
}
