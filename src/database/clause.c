#include "database/clause.h"

#include "database/blame.h"
#include "database/body.h"
#include "database/code.h"
#include "database/cursor.h"
#include "database/index.h"
#include "database/pattern.h"
#include "term/build.h"
#include "term/expect.h"

Status split_clause(Engine *e, Cell term, Module *module, ClauseParts *parts) {
    TRY(strip_module(e, &term, &module));
    *parts = (ClauseParts){module, module, term, ATOM(true)};
    if (has_functor(term, FUNCTOR(neck, 2))) {
        parts->head = argument(term, 0);
        parts->body = argument(term, 1);
        TRY(strip_module(e, &parts->head, &parts->module));
    }
    if (has_functor(parts->head, FUNCTOR(colon, 2)))
        return wrong_type(e, "module", argument(parts->head, 0));
    return expect_callable(e, parts->head);
}

/* The variables are bound to their numbers. */
static void note_names(Clause *clause, Cell names) {
    Cell *name_of = clause->skeleton + clause->size;
    for (size_t index = 0; index < clause->variables; index++) name_of[index] = NIL;
    FOR_EACH_ELEMENT(binding, names) {
        if (!has_functor(binding, FUNCTOR(equal, 2)) || !is_atom(argument(binding, 0))) continue;
        Cell mark = argument(binding, 1);
        if (tag_of(mark) == TAG_HEADER) name_of[variable_number(mark)] = argument(binding, 0);
    }
}

static void release(Engine *e, Clause *clause) {
    size_t cells = skeleton_and_names(clause);
    if (clause->has_pattern) cells += 1 + clause->skeleton[cells];
    pool_release(&e->database->pool, clause, sizeof(Clause) + cells * sizeof(Cell));
}

static bool is_flat(const Cell *skeleton, size_t arity) {
    for (size_t index = 0; index < arity; index++) {
        Cell part = skeleton[index];
        if (!is_range(part)) continue;
        if (is_box(part)) return false;
        const Cell *end = skeleton + range_offset(part) + range_size(part);
        for (const Cell *inner = skeleton_arguments(skeleton, part); inner < end; inner++) {
            if (!is_variable(*inner)) return false;
        }
    }
    return true;
}

/* The pattern has been made. */
static Status describe(Engine *e, const Cell *roots, size_t count, Origin origin, Clause **result) {
    Cells *cells = &e->database->skeleton;
    const Cells *pattern = &e->database->pattern;
    size_t variables;
    TRY(skeleton_make(e, roots, count, cells, &variables));
    if (variables >> VARIABLE_BITS) return stack_overflow(e);
    Clause descriptor = {
        .death = NEVER,
        .file = (uint32_t)(origin.file >> ATOM_SHIFT),
        .line = origin.line,
        .is_flat = pattern->count == 0 && is_flat(cells->items, count - 1),
        .variables = (uint32_t)variables,
        .size = (uint32_t)cells->count,
        .has_names = origin.names != NIL,
        .has_pattern = pattern->count > 0,
    };
    size_t before_pattern = skeleton_and_names(&descriptor);
    size_t size = before_pattern + descriptor.has_pattern + pattern->count;
    Clause *clause = *result =
        pool_allocate(&e->database->pool, sizeof(Clause) + size * sizeof(Cell));
    TRY(allocated(e, clause));
    *clause = descriptor;
    clause->link.clause = clause;
    memcpy(clause->skeleton, cells->items, cells->count * sizeof(Cell));
    if (clause->has_names) note_names(clause, origin.names);
    if (!clause->has_pattern) return SUCCEEDED;
    clause->skeleton[before_pattern] = pattern->count;
    memcpy(clause->skeleton + before_pattern + 1, pattern->items, pattern->count * sizeof(Cell));
    return SUCCEEDED;
}

static Status new_row(Engine *e, const Cell *arguments, size_t arity, Cell body, Origin origin,
                      Clause **clause) {
    Cell roots[MOST_ARGUMENTS + 1];
    for (size_t index = 0; index < arity; index++) roots[index] = arguments[index];
    roots[arity] = body;
    Cell *mark = e->trail;
    Status status = describe(e, roots, arity + 1, origin, clause);
    undo_to(e, mark);
    return status;
}

static Status new_clause(Engine *e, const ClauseParts *parts, Origin origin, Clause **clause) {
    Cell body = parts->body;
    bool is_guest = body != ATOM(true) && parts->body_module != parts->module;
    if (is_guest) body = TERM(e, ATOM(colon), parts->body_module->name, body);
    TRY(pattern_make(e, parts->module, parts->head, body, &e->database->pattern));
    TRY(new_row(e, arguments_of(parts->head), arity_of(parts->head), body, origin, clause));
    (*clause)->is_guest = is_guest;
    return SUCCEEDED;
}

Status place_clause_body(Engine *e, const Clause *clause, const Module *context, Cell *body) {
    Module *module = clause->procedure->module;
    if (clause->is_guest) {
        TRY(module_named(e, argument(*body, 0), &module));
        *body = argument(*body, 1);
    }
    TRY(place_body(e, module, context, body));
    TRY(reserve(e, 3));
    *body = TERM(e, ATOM(colon), module->name, *body);
    return SUCCEEDED;
}

/* One that runs clause by clause needs no new code when its clauses change. A static one that
   changes between calls runs so until it has been called often enough to pay for compiling it
   again. */
static void note_change(Engine *e, const Clause *clause) {
    enum { CALLS_FOR_A_CLAUSE = 32 };
    Procedure *procedure = clause->procedure;
    if (UNLIKELY(has_flag(procedure, PROCEDURE_FOLLOWED))) e->database->tell_tables(e, clause);
    if (!has_flag(procedure, PROCEDURE_DYNAMIC) &&
        (procedure->own_entry || procedure->patience > 0)) {
        procedure->patience = CALLS_FOR_A_CLAUSE * (procedure->clause_count + 1);
        note_revision(e, procedure->module);
    }
    if (procedure->own_entry != e->database->interpreted) unprepare(e, procedure);
}

static void link_clause(Engine *e, Procedure *procedure, Clause *clause) {
    clause->procedure = procedure;
    clause->birth = ++e->database->generation;
    chain_insert(&procedure->clauses, &clause->link, clause->in_front);
    procedure->clause_count++;
    procedure->rule_count += clause_body(clause) != ATOM(true);
    indexes_add(&e->database->pool, procedure, clause);
}

Status add_row(Engine *e, Procedure *procedure, const Cell *arguments, Cell value,
               Clause **clause) {
    e->database->pattern.count = 0;
    TRY(new_row(e, arguments, functor_arity(procedure->functor), value, NO_ORIGIN, clause));
    link_clause(e, procedure, *clause);
    return SUCCEEDED;
}

Clause *last_resort(const Procedure *procedure) {
    Clause *last = procedure->clauses ? procedure->clauses->previous->clause : NULL;
    if (!last || is_erased(last) || !is_structure(clause_body(last))) return NULL;
    return skeleton_functor(last->skeleton, clause_body(last)) == FUNCTOR(no_rule, 1) ? last : NULL;
}

static uint64_t file_mark(Cell file) {
    return file == NO_CELL ? 0 : (uint64_t)1 << hash_word(file) % 64;
}

/* A program that has a $/0 of its own means that. */
static Status honour_guards(Engine *e, const Procedure *procedure, ClauseParts *parts) {
    const Procedure *meaning = visible_procedure(parts->body_module, FUNCTOR(guard, 0));
    if (e->flags.iso || (meaning && !meaning->module->library)) return SUCCEEDED;
    return spell_out_guards(e, &parts->body, procedure_indicator(e, procedure));
}

/* By the time that a clause asks for a parent_goal, it is too late to begin keeping that goal. */
static Status keep_sought_goals(Engine *e, Module *module, Cell question) {
    Cell key = argument(question, 1);
    Cell goal = argument(question, 2);
    Procedure *procedure;
    TRY(strip_module(e, &goal, &module));
    if (!is_callable(key) || !is_compound(goal) || has_functor(goal, FUNCTOR(colon, 2)) ||
        !atom_is(e, functor_name(functor_of(key)), "parent_goal"))
        return SUCCEEDED;
    procedure = visible_procedure(module, functor_of(goal));
    if (!procedure) TRY(local_procedure(e, module, functor_of(goal), &procedure));
    procedure->flags |= PROCEDURE_KEEPS_GOALS;
    unprepare(e, procedure);
    return SUCCEEDED;
}

Status add_clause(Engine *e, Procedure *procedure, const ClauseParts *parts, Origin origin,
                  bool in_front, Clause **clause) {
    if (UNLIKELY(!in_front && last_resort(procedure))) {
        Status status =
            permission_error(e, "define", "procedure", procedure_indicator(e, procedure));
        explain_error(e,
                      "it is made of => rules, so a :- clause after them would never be reached");
        return status;
    }
    ClauseParts stored = *parts;
    Survey survey = parts->body == ATOM(true) ? (Survey){0} : survey_body(parts->body);
    if (UNLIKELY(survey.has_guard)) TRY(honour_guards(e, procedure, &stored));
    if (UNLIKELY(survey.question)) TRY(keep_sought_goals(e, parts->body_module, survey.question));
    TRY(new_clause(e, &stored, origin, clause));
    Clause *fresh = *clause;
    fresh->in_front = in_front;
    procedure->file_marks |= file_mark(origin.file);
    if (fresh->has_pattern) procedure->flags |= PROCEDURE_PATTERNS;
    if (survey.calls_trace) fresh->runs = UNCOMPILED;
    link_clause(e, procedure, fresh);
    note_change(e, fresh);
    return SUCCEEDED;
}

Status add_hidden_clause(Engine *e, Procedure *procedure, const ClauseParts *parts,
                         Clause **clause) {
    TRY(new_clause(e, parts, NO_ORIGIN, clause));
    (*clause)->procedure = procedure;
    chain_insert(&procedure->clauses, &(*clause)->link, false);
    return SUCCEEDED;
}

void remove_hidden_clause(Engine *e, Clause *clause) {
    retire_code(e, clause->code);
    chain_remove(&clause->procedure->clauses, &clause->link);
    release(e, clause);
}

/* A cursor can only reach clauses that were born before it was opened. */
void purge_clauses(Engine *e, Procedure *procedure) {
    uint64_t newest = newest_cursor(e, procedure);
    while (procedure->erased && procedure->erased->birth > newest) {
        Clause *clause = procedure->erased;
        procedure->erased = clause->next_erased;
        indexes_remove(&e->database->pool, clause);
        chain_remove(&procedure->clauses, &clause->link);
        release(e, clause);
    }
    if (UNLIKELY(e->ran_out_of_memory)) pool_shrink(&e->database->pool);
}

static void mark_erased(Engine *e, Clause *clause) {
    Procedure *procedure = clause->procedure;
    clause->death = ++e->database->generation;
    clause->next_erased = procedure->erased;
    procedure->erased = clause;
    procedure->clause_count--;
    procedure->rule_count -= clause_body(clause) != ATOM(true);
    retire_code(e, clause->code);
    clause->code = NULL;
    table_remove(&e->database->referenced, small((int64_t)clause->birth));
    note_change(e, clause);
}

void erase_clause(Engine *e, Clause *clause) {
    if (is_erased(clause)) return;
    mark_erased(e, clause);
    purge_clauses(e, clause->procedure);
}

void erase_clauses(Engine *e, Procedure *procedure, Cell file) {
    if (file != NO_CELL && !(procedure->file_marks & file_mark(file))) return;
    for (Link *link = procedure->clauses; link; link = link->next) {
        Clause *clause = link->clause;
        bool wanted = file == NO_CELL || ATOM_CELL(clause->file) == file;
        if (wanted && !is_erased(clause)) mark_erased(e, clause);
    }
    purge_clauses(e, procedure);
}

void clauses_free(Engine *e, Procedure *procedure) {
    indexes_free(&e->database->pool, procedure);
    while (procedure->clauses) {
        Clause *clause = procedure->clauses->clause;
        procedure->clauses = clause->link.next;
        free(clause->code);
        release(e, clause);
    }
    if (UNLIKELY(e->ran_out_of_memory)) pool_shrink(&e->database->pool);
}

inline Status forget_bindings(Engine *e, const Clause *clause) {
    Cells *bindings = &e->database->bindings;
    TRY(allocated(e, vector_reserve(bindings, clause->variables)));
    for (size_t index = 0; index < clause->variables; index++) bindings->items[index] = NO_CELL;
    return SUCCEEDED;
}

Status unify_head(Engine *e, const Clause *clause, const Cell *arguments) {
    TRY(forget_bindings(e, clause));
    size_t arity = functor_arity(clause->procedure->functor);
    return skeleton_unify(e, clause->skeleton, clause->skeleton, arguments, arity,
                          e->database->bindings.items);
}

Status copy_part(Engine *e, const Clause *clause, Cell part, Cell *term) {
    return skeleton_copy(e, clause->skeleton, part, e->database->bindings.items, term);
}

Status clause_names(Engine *e, const Clause *clause, Cell *names) {
    ListBuilder list = EMPTY_LIST;
    for (size_t index = 0; clause->has_names && index < clause->variables; index++) {
        Cell name = clause->skeleton[clause->size + index];
        Cell value = e->database->bindings.items[index];
        if (name != NIL) TRY(list_add(e, &list, TERM(e, ATOM(equal), name, value)));
    }
    *names = list.list;
    return SUCCEEDED;
}

Status clause_reference(Engine *e, Clause *clause, Cell *reference) {
    Cell birth = small((int64_t)clause->birth);
    *reference = TERM(e, ATOM(clause), birth);
    return allocated(e, is_erased(clause) || table_put(&e->database->referenced, birth, clause));
}

Status expect_clause(Engine *e, Cell reference, Clause **clause) {
    if (!has_functor(reference, FUNCTOR(clause, 1)) || !is_small(argument(reference, 0))) {
        return wrong_type(e, "db_reference", reference);
    }
    *clause = table_get(&e->database->referenced, argument(reference, 0));
    return succeed_if(*clause && has_flag((*clause)->procedure, PROCEDURE_DEFINED));
}
