#include "database/code.h"

#include "database/clause.h"
#include "database/names.h"

void retire_code(Engine *e, Code *code) {
    if (!code) return;
    Database *database = e->database;
    code->next = database->retired;
    database->retired = code;
    database->retirements++;
    database->retired_size += code->size;
    if (database->retired_size > database->retired_limit) post_event(e, EVENT_RETIRED_CODE);
}

void unprepare(Engine *e, Procedure *procedure) {
    if (has_flag(procedure, PROCEDURE_NATIVE) || !has_flag(procedure, PROCEDURE_DEFINED)) return;
    retire_code(e, procedure->code);
    procedure->code = NULL;
    procedure->own_entry = NULL;
    if (procedure->start != e->database->unprepared)
        set_start(e, procedure, e->database->unprepared);
}

static const Link *clauses_with_code(const Procedure *procedure) {
    return has_flag(procedure, PROCEDURE_CLAUSE_CODE) ? procedure->clauses : NULL;
}

void discard_code(Engine *e, Procedure *procedure) {
    unprepare(e, procedure);
    for (const Link *link = clauses_with_code(procedure); link; link = link->next) {
        retire_code(e, link->clause->code);
        link->clause->code = NULL;
    }
}

static void visit_procedure(Engine *e, const Procedure *procedure, CodeVisitor *visit) {
    if (procedure->code) visit(e, procedure->code);
    for (const Link *link = clauses_with_code(procedure); link; link = link->next) {
        if (link->clause->code) visit(e, link->clause->code);
    }
}

void visit_code(Engine *e, CodeVisitor *visit) {
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) visit_procedure(e, entry->pointer, visit);
    }
    for (Code *code = e->database->retired; code; code = code->next) visit(e, code);
}
