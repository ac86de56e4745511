/* Raising an error only notes some addresses of code; finding their
   clauses waits until somebody asks. */
#include "engine/backtrace.h"

#include "database/blame.h"
#include "database/clause.h"
#include "term/build.h"

void note_backtrace(Engine *e, const Word *place) {
    const Word **next = e->control->backtrace;
    const Word **last = next + BACKTRACE_DEPTH - 1;
    *next++ = place;
    *next++ = e->continuation;
    const Frame *frame = e->frame;
    for (int steps = 0; frame->parent && next < last && steps < 4 * BACKTRACE_DEPTH; steps++) {
        if (frame->continuation != next[-1]) *next++ = frame->continuation;
        frame = frame->parent;
    }
    *next = NULL;
}

typedef struct {
    Procedure *procedure;
    const Landmark *landmark;
} Owner;

static void find_in_code(const Engine *e, Procedure *procedure, const Code *code, Owner *owners) {
    for (size_t index = 0; code && e->control->backtrace[index]; index++) {
        size_t offset = (uintptr_t)e->control->backtrace[index] - (uintptr_t)code;
        for (size_t mark = 0; offset < code->size && mark < code->landmark_count; mark++) {
            if (code->landmarks[mark].offset <= offset)
                owners[index] = (Owner){procedure, &code->landmarks[mark]};
        }
    }
}

static void find_in_module(const Engine *e, const Module *module, Owner *owners) {
    FOR_EACH_ENTRY(entry, &module->procedures) {
        Procedure *procedure = entry->pointer;
        find_in_code(e, procedure, procedure->code, owners);
        if (!has_flag(procedure, PROCEDURE_CLAUSE_CODE) || !has_flag(procedure, PROCEDURE_DEFINED))
            continue;
        for (const Link *link = procedure->clauses; link; link = link->next) {
            find_in_code(e, procedure, link->clause->code, owners);
        }
    }
}

Procedure *running_procedure(Engine *e) {
    Owner owners[BACKTRACE_DEPTH] = {0};
    note_backtrace(e, e->caller);
    FOR_EACH(module, &e->database->modules) {
        if (*module != e->database->system) find_in_module(e, *module, owners);
    }
    size_t index = 0;
    while (index + 1 < BACKTRACE_DEPTH && !owners[index].procedure) index++;
    return owners[index].procedure;
}

Status list_backtrace(Engine *e, Cell *list) {
    Owner owners[BACKTRACE_DEPTH] = {0};
    FOR_EACH(module, &e->database->modules) {
        if (!(*module)->library) find_in_module(e, *module, owners);
    }
    ListBuilder calls = EMPTY_LIST;
    const Landmark *previous = NULL;
    for (const Owner *owner = owners; owner < owners + BACKTRACE_DEPTH; owner++) {
        if (!owner->landmark || owner->landmark == previous) continue;
        previous = owner->landmark;
        Cell indicator = procedure_indicator(e, owner->procedure);
        TRY(list_add(
            e, &calls,
            TERM(e, ATOM(call), indicator, ATOM_CELL(previous->file), small(previous->line))));
    }
    *list = calls.list;
    return SUCCEEDED;
}
