#include "engine/ancestors.h"

void keep_goal(Engine *e) {
    Cell goal = with_qualified_arguments(e, e->procedure, e->registers, e->context);
    Cell *slots = push_stub_frame(e, &e->control->leave_goal);
    slots[GOAL_TERM] = goal;
    slots[GOAL_PROCEDURE] = disguise(e->procedure);
}

const Word *leave_goal(Engine *e) {
    pop_frame(e);
    return e->control->proceed.code;
}

static bool is_within(const Code *code, const Word *place) {
    return code && (uintptr_t)place - (uintptr_t)code < code->size;
}

/* A block has a landmark for each clause of its procedure. */
static Clause *owner_in(const Procedure *procedure, const Word *place) {
    const Code *code = procedure->code;
    bool in_block = is_within(code, place);
    if (!has_flag(procedure, PROCEDURE_DEFINED) ||
        !(in_block || has_flag(procedure, PROCEDURE_CLAUSE_CODE)))
        return NULL;
    size_t next = 0;
    for (const Link *link = procedure->clauses; link; link = link->next) {
        if (is_erased(link->clause)) continue;
        bool is_last =
            in_block && (++next >= code->landmark_count ||
                         code->landmarks[next].offset >= (uintptr_t)place - (uintptr_t)code);
        if (is_last || is_within(link->clause->code, place)) return link->clause;
    }
    return NULL;
}

static Clause *search_for_owner(const Engine *e, const Word *place) {
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) {
            Clause *clause = owner_in(entry->pointer, place);
            if (clause) return clause;
        }
    }
    return NULL;
}

void forget_owners(Engine *e) {
    if (e->control) table_free(&e->control->owners);
}

/* NULL for a stub, or for code whose clause is gone. What is found holds until code is retired. */
static Clause *owner_of(Engine *e, const Word *place) {
    Control *control = e->control;
    if (control->owners_from != e->database->retirements) forget_owners(e);
    control->owners_from = e->database->retirements;
    const Entry *entry = table_find(&control->owners, (uint64_t)place);
    if (entry) return entry->pointer;
    Clause *clause = search_for_owner(e, place);
    if (clause || (uintptr_t)place - (uintptr_t)control < sizeof *control)
        table_put(&control->owners, (uint64_t)place, clause);
    return clause;
}

/* Cuatro's private procedures have such names. */
static bool is_hidden(const Engine *e, const Procedure *procedure) {
    return procedure->module->library && (*atom_name(e, functor_name(procedure->functor)) == '$' ||
                                          *atom_name(e, procedure->module->name) == '$');
}

static Status find_ancestor(Engine *e, const Frame *frame, const Word *place, Ancestor *ancestor) {
    const Word *kept = e->control->leave_goal.code;
    for (; frame->parent; place = frame->continuation, frame = frame->parent) {
        bool has_goal = place == kept;
        Clause *clause = has_goal ? NULL : owner_of(e, place);
        if (!has_goal && (!clause || is_hidden(e, clause->procedure))) continue;
        if (clause && frame->continuation == kept &&
            reveal(frame->parent->slots[GOAL_PROCEDURE]) == clause->procedure) {
            frame = frame->parent;
            has_goal = true;
        }
        *ancestor = has_goal ? (Ancestor){frame, reveal(frame->slots[GOAL_PROCEDURE]), clause,
                                          frame->slots[GOAL_TERM]}
                             : (Ancestor){frame, clause->procedure, clause};
        return SUCCEEDED;
    }
    return FAILED;
}

Status first_ancestor(Engine *e, Ancestor *ancestor) {
    return find_ancestor(e, e->frame, e->continuation, ancestor);
}

Status next_ancestor(Engine *e, Ancestor *ancestor) {
    return find_ancestor(e, ancestor->frame->parent, ancestor->frame->continuation, ancestor);
}
