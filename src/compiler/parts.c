#include "compiler/parts.h"

#include "compiler/generator.h"
#include "database/body.h"
#include "term/build.h"

enum { MOST_STEPS = 64, MOST_CELLS = 600 }; /* in one part, unless a single step has more */

/* The offsets in the skeleton at which a variable occurs first and last. */
typedef struct {
    size_t first;
    size_t last;
} Extent;

/* A copy of the clause is cut up, in step with its skeleton. */
typedef struct {
    Assembler *assembler;
    const Clause *clause;
    Extent *extents;
    Cell *variables;
} Cutter;

static void find_extents(const Cutter *cutter) {
    const Clause *clause = cutter->clause;
    for (size_t index = 0; index < clause->variables; index++) {
        cutter->extents[index].first = clause->size;
        cutter->variables[index] = NO_CELL;
    }
    for (size_t offset = 0; offset < clause->size; offset++) {
        Cell cell = clause->skeleton[offset];
        if (tag_of(cell) == TAG_HEADER) offset += raw_size(cell);
        if (!is_variable(cell)) continue;
        Extent *extent = &cutter->extents[variable_number(cell)];
        *extent = (Extent){MINIMUM(extent->first, offset), offset};
    }
}

/* The head of the part that begins at an offset. */
static Status make_junction(const Cutter *cutter, size_t offset, Cell *junction) {
    Engine *e = cutter->assembler->e;
    Cell shared[MOST_COMPILED_ARGUMENTS];
    size_t count = 0;
    for (size_t index = 0; index < cutter->clause->variables; index++) {
        if (cutter->extents[index].first >= offset || cutter->extents[index].last < offset)
            continue;
        if (count == COUNT_OF(shared)) return FAILED;
        shared[count++] = cutter->variables[index];
    }
    TRY(reserve(e, 1 + count));
    *junction = new_term(e, ATOM(next_part), count, shared);
    return SUCCEEDED;
}

/* Moves `*rest` to where the next part begins, and gives that place in the copy; or NULL. */
static Cell *find_cut(const Cell *skeleton, Cell *rest, Cell body) {
    size_t start = range_offset(*rest);
    for (size_t steps = 1; is_control_functor(functor_of(body)); steps++) {
        Cell *place = &arguments_of(body)[1];
        if (functor_of(body) == FUNCTOR(colon, 2)) return NULL;
        *rest = skeleton_arguments(skeleton, *rest)[1];
        if (!is_structure(*rest)) return NULL;
        if (steps == MOST_STEPS || range_offset(*rest) - start > MOST_CELLS) return place;
        body = *place;
    }
    return NULL;
}

static Status assemble_part(const Cutter *cutter, Module *module, Cell head, Cell body) {
    Assembler *assembler = cutter->assembler;
    Engine *e = assembler->e;
    Procedure *holder;
    Clause *part;
    Arena arena = {0};
    Plan plan;
    TRY(local_procedure(e, module, FUNCTOR(next_part, arity_of(head)), &holder));
    TRY(add_hidden_clause(e, holder, &(ClauseParts){module, module, head, body}, &part));
    assembler->failed |= !plan_part(e, &arena, part, cutter->clause->procedure, &plan);
    plan.next_part = new_label(assembler);
    if (!assembler->failed) generate_clause(assembler, &arena, &plan);
    place_label(assembler, plan.next_part);
    arena_free(&arena);
    remove_hidden_clause(e, part);
    return succeed_if(!assembler->failed);
}

static Status assemble_parts(const Cutter *cutter) {
    Engine *e = cutter->assembler->e;
    const Clause *clause = cutter->clause;
    const Cell *skeleton = clause->skeleton;
    Module *module = clause->procedure->module;
    Cell rest = clause_body(clause);
    Cell head;
    Cell body;
    find_extents(cutter);
    TRY(new_general_term(e, clause->procedure->functor, &head));
    for (size_t index = 0; index < arity_of(head); index++) {
        TRY(skeleton_copy(e, skeleton, skeleton[index], cutter->variables,
                          &arguments_of(head)[index]));
    }
    TRY(skeleton_copy(e, skeleton, rest, cutter->variables, &body));
    if (clause->is_guest) {
        TRY(module_named(e, argument(body, 0), &module));
        body = argument(body, 1);
        rest = skeleton_arguments(skeleton, rest)[1];
    }
    for (Cell *cut; (cut = find_cut(skeleton, &rest, body));) {
        Cell later = *cut;
        TRY(make_junction(cutter, range_offset(rest), cut));
        TRY(assemble_part(cutter, module, head, body));
        head = *cut;
        body = later;
    }
    return assemble_part(cutter, module, head, body);
}

void assemble_in_parts(Assembler *assembler, const Clause *clause) {
    Engine *e = assembler->e;
    Cell *top = e->top;
    Cutter cutter = {assembler, clause, calloc(clause->variables + 1, sizeof(Extent)),
                     calloc(clause->variables + 1, sizeof(Cell))};
    assembler->failed |= !cutter.extents || !cutter.variables ||
                         has_flag(clause->procedure, PROCEDURE_TRANSPARENT) ||
                         assemble_parts(&cutter) != SUCCEEDED ||
                         assembler->words.count > LONGEST_CLAUSE;
    e->top = top;
    free(cutter.extents);
    free(cutter.variables);
}
