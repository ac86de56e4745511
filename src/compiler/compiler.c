#include "compiler/compiler.h"

#include "compiler/generator.h"
#include "compiler/listing.h"
#include "compiler/parts.h"
#include "compiler/selection.h"
#include "term/error.h"

/* Beyond this, hashed indexes and skeletons serve better than one block of code. */
enum { MOST_COMPILED_CLAUSES = 256 };

static Label begin_clause(Assembler *assembler, const Clause *clause) {
    Landmark landmark = {(uint32_t)(sizeof(Code) + assembler->words.count * sizeof(Word)),
                         clause->file, clause->line};
    assembler->procedure = clause->procedure;
    assembler->failed |=
        clause->runs == UNCOMPILED || !vector_push(&assembler->landmarks, landmark);
    return label_here(assembler);
}

static void assemble_clause(Assembler *assembler, const Clause *clause, Candidate *candidate) {
    Arena arena = {0};
    Plan plan;
    candidate->label = begin_clause(assembler, clause);
    candidate->pattern = clause_pattern(clause);
    assembler->failed = assembler->failed || !plan_clause(assembler->e, &arena, clause, &plan);
    if (!assembler->failed) {
        generate_clause(assembler, &arena, &plan);
        find_precondition(&plan, &candidate->precondition);
    }
    arena_free(&arena);
}

static Label assemble_clauses(Assembler *assembler, const Procedure *procedure) {
    Arena arena = {0};
    Candidate *candidates = arena_allocate(&arena, procedure->clause_count * sizeof *candidates);
    size_t count = 0;
    assembler->failed |= !candidates;
    for (const Link *link = procedure->clauses; link && !assembler->failed; link = link->next) {
        if (!is_erased(link->clause))
            assemble_clause(assembler, link->clause, &candidates[count++]);
    }
    Label start = generate_selection(assembler, &arena, candidates, count, procedure);
    arena_free(&arena);
    return start;
}

static Label emit_prologue(Assembler *assembler, const Procedure *procedure) {
    Label start = label_here(assembler);
    for (uint32_t rest = procedure->meta_arguments; rest; rest &= rest - 1) {
        EMIT(assembler, OP_qualify, __builtin_ctz(rest));
    }
    if (has_flag(procedure, PROCEDURE_TRANSPARENT))
        EMIT(assembler, OP_take_context, (intptr_t)functor_arity(procedure->functor));
    return start;
}

/* Returns false, with nothing to free, if the procedure is not to be one block. */
static bool assemble_whole(Engine *e, const Procedure *procedure, Assembler *assembler,
                           Label *start) {
    if (has_flag(procedure, PROCEDURE_DYNAMIC) || procedure->clause_count > MOST_COMPILED_CLAUSES ||
        procedure->patience > 0) {
        return false;
    }
    assembler_begin(e, assembler);
    *start = assemble_clauses(assembler, procedure);
    if (has_flag(procedure, PROCEDURE_CONTEXTUAL)) {
        Label selection = *start;
        *start = emit_prologue(assembler, procedure);
        EMIT(assembler, OP_jump, selection);
    }
    if (!assembler->failed) return true;
    assembler_free(assembler);
    return false;
}

/* None of these is too large, and some, such as `X == Y :- X == Y`, have no meaning but as code. */
static bool is_from_boot(const Engine *e, const Procedure *procedure) {
    return procedure->module == e->database->system && !procedure->file &&
           !has_flag(procedure, PROCEDURE_DYNAMIC | PROCEDURE_MULTIFILE | PROCEDURE_EXTERNAL);
}

Status compile_procedure(Engine *e, Procedure *procedure) {
    Assembler assembler;
    Label start;
    if (!assemble_whole(e, procedure, &assembler, &start)) {
        if (is_from_boot(e, procedure) && procedure->patience == 0) return memory_error(e);
        if (!has_flag(procedure, PROCEDURE_CONTEXTUAL)) {
            procedure->own_entry = e->database->interpreted;
            return SUCCEEDED;
        }
        assembler_begin(e, &assembler);
        start = emit_prologue(&assembler, procedure);
        EMIT(&assembler, OP_interpret);
    }
    procedure->code = assemble(&assembler, start);
    assembler_free(&assembler);
    TRY(allocated(e, procedure->code));
    procedure->own_entry = procedure->code->start;
    return SUCCEEDED;
}

static Label assemble_alone(Engine *e, const Clause *clause, Assembler *assembler) {
    Candidate candidate;
    assembler_begin(e, assembler);
    assemble_clause(assembler, clause, &candidate);
    if (!assembler->failed) return candidate.label;
    assembler_free(assembler);
    assembler_begin(e, assembler);
    Label start = begin_clause(assembler, clause);
    if (!assembler->failed) assemble_in_parts(assembler, clause);
    return start;
}

void compile_clause(Engine *e, Clause *clause) {
    Assembler assembler;
    Label start = assemble_alone(e, clause, &assembler);
    clause->code = assemble(&assembler, start);
    clause->runs = clause->code || is_from_boot(e, clause->procedure) ? 0 : UNCOMPILED;
    clause->procedure->flags |= PROCEDURE_CLAUSE_CODE;
    assembler_free(&assembler);
}

static Status list_and_free(Assembler *assembler, Label start, Stream *stream) {
    Status status = SUCCEEDED;
    if (assembler->failed) {
        stream_write_text(stream,
                          "% A clause that is too large to compile, or that calls trace/0.\n");
    } else {
        status = list_assembly(assembler, start, stream);
    }
    assembler_free(assembler);
    return status;
}

Status list_code(Engine *e, Stream *stream, Procedure *procedure) {
    Assembler assembler;
    Label start;
    if (assemble_whole(e, procedure, &assembler, &start))
        return list_and_free(&assembler, start, stream);
    stream_write_text(stream, "% Interpreted. A rule that is run often gets the code below.\n");
    for (const Link *link = procedure->clauses; link; link = link->next) {
        if (is_erased(link->clause)) continue;
        start = assemble_alone(e, link->clause, &assembler);
        TRY(list_and_free(&assembler, start, stream));
    }
    return SUCCEEDED;
}
