#include "tabling/tables.h"

#include "database/skeleton.h"
#include "machine/control.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/error.h"
#include "term/unify.h"

/* Fewer cells of answers than this are searched without an index. */
enum { FEWEST_INDEXED = 24 };

Status charge_table_space(Engine *e, size_t bytes) {
    TableSpace *space = e->tables;
    space->used += bytes;
    return space->used <= space->limit ? SUCCEEDED : resource_error(e, "table_space");
}

static size_t answers_size(const Subgoal *subgoal) {
    return subgoal->answers.capacity * sizeof(Cell) + subgoal->index.capacity * sizeof(Entry);
}

static size_t own_size(const Subgoal *subgoal) {
    return sizeof *subgoal + subgoal->size * sizeof(Cell) + 2 * sizeof(Entry);
}

static uint64_t hash_cells(uint64_t hash, const Cell *cells, size_t count) {
    for (size_t index = 0; index < count; index++) hash = hash_word(hash + cells[index]);
    return hash | 1;
}

static bool same_cells(const Cell *a, const Cell *b, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (a[index] != b[index]) return false;
    }
    return true;
}

/* Makes the scratch skeleton. The variables are left on the copy stack, in order, from the old top
   on. */
static Status make_skeleton(Engine *e, const Cell *roots, size_t count, size_t *variables) {
    Cells *skeleton = &e->tables->skeleton;
    Cell *mark = e->trail;
    skeleton->count = *variables = 0;
    TRY(allocated(e, vector_reserve(skeleton, count + 1)));
    for (Cell root; skeleton->count < count; skeleton->items[skeleton->count++] = root) {
        root = dereference(roots[skeleton->count]);
        if (has_tag_in(root, TAGS_POINTER)) break;
    }
    if (skeleton->count == count) return SUCCEEDED;
    skeleton->count = 0;
    Status status = skeleton_make(e, roots, count, skeleton, variables);
    for (const Cell *entry = mark; status == SUCCEEDED && entry < e->trail; entry++) {
        if (tag_of(*entry) == TAG_ATTRIBUTED) status = type_error(e, "free_of_attvar", *entry);
    }
    if (status == SUCCEEDED) status = reserve(e, *variables + count + 2);
    if (status == SUCCEEDED) memcpy(allocate(e, *variables), mark, *variables * sizeof(Cell));
    undo_to(e, mark);
    return status;
}

/* Subgoals. */

static uint64_t hash_call(const Procedure *procedure, const Cell *skeleton, size_t size) {
    return hash_cells(hash_word((uintptr_t)procedure), skeleton, size);
}

static bool has_mode(const Engine *e, const Procedure *procedure, size_t position) {
    return procedure->table_modes && atom_name(e, procedure->table_modes)[position] != MODE_INDEX;
}

static Status make_template(Engine *e, const Procedure *procedure, const Cell *arguments,
                            Cell *template) {
    size_t arity = functor_arity(procedure->functor);
    size_t variables;
    Cell *keys = allocate(e, arity);
    for (size_t index = 0; index < arity; index++)
        keys[index] = has_mode(e, procedure, index) ? NIL : arguments[index];
    Cell *header = allocate(e, 1);
    *header = NIL;
    TRY(make_skeleton(e, keys, arity, &variables));
    for (size_t index = 0; procedure->table_modes && index < arity; index++) {
        if (has_mode(e, procedure, index)) *allocate(e, 1) = arguments[index];
    }
    *header = FUNCTOR(value, e->top - header - 1);
    *template = tagged(header, TAG_STRUCTURE);
    return SUCCEEDED;
}

Status find_subgoal(Engine *e, Procedure *procedure, const Cell *arguments, Subgoal **subgoal,
                    Cell *template) {
    const TableSpace *space = e->tables;
    const Cells *call = &space->skeleton;
    TRY(make_template(e, procedure, arguments, template));
    Subgoal *found = table_get(&space->subgoals, hash_call(procedure, call->items, call->count));
    while (found && (found->procedure != procedure || found->size != call->count ||
                     !same_cells(found->skeleton, call->items, call->count))) {
        found = found->next;
    }
    *subgoal = found;
    return SUCCEEDED;
}

static void free_subgoal(TableSpace *space, Subgoal *subgoal) {
    space->used -= own_size(subgoal) + answers_size(subgoal);
    vector_free(&subgoal->answers);
    table_free(&subgoal->index);
    free(subgoal);
}

Status add_subgoal(Engine *e, Procedure *procedure, Cell template, Subgoal **subgoal) {
    TableSpace *space = e->tables;
    const Cells *call = &space->skeleton;
    Subgoal *fresh = *subgoal = malloc(sizeof *fresh + call->count * sizeof(Cell));
    TRY(allocated(e, fresh));
    *fresh = (Subgoal){.procedure = procedure, .size = (uint32_t)call->count};
    memcpy(fresh->skeleton, call->items, call->count * sizeof(Cell));
    fresh->keys = fresh->width = (uint32_t)arity_of(template);
    for (size_t index = 0; index < functor_arity(procedure->functor); index++)
        fresh->keys -= has_mode(e, procedure, index);
    Entry *entry = charge_table_space(e, own_size(fresh)) == SUCCEEDED
                       ? table_add(&space->subgoals, hash_call(procedure, call->items, call->count))
                       : NULL;
    if (!entry) {
        bool full = space->used > space->limit;
        free_subgoal(space, fresh);
        return full ? RAISED : memory_error(e);
    }
    fresh->next = entry->pointer;
    entry->pointer = fresh;
    fresh->incremental = has_flag(procedure, PROCEDURE_INCREMENTAL);
    space->incremental += fresh->incremental;
    return SUCCEEDED;
}

static Status clear_bindings(Engine *e, size_t count, Cell **bindings) {
    Cells *scratch = &e->tables->bindings;
    TRY(allocated(e, vector_reserve(scratch, count + 1)));
    *bindings = scratch->items;
    for (size_t index = 0; index < count; index++) scratch->items[index] = NO_CELL;
    return SUCCEEDED;
}

Status subgoal_term(Engine *e, const Subgoal *subgoal, Cell *term) {
    const Procedure *procedure = subgoal->procedure;
    Cell *bindings;
    *term = functor_name(procedure->functor);
    if (functor_arity(procedure->functor) == 0) return SUCCEEDED;
    TRY(clear_bindings(e, subgoal->keys, &bindings));
    TRY(new_general_term(e, procedure->functor, term));
    for (size_t index = 0; index < arity_of(*term); index++) {
        if (has_mode(e, procedure, index)) continue;
        TRY(skeleton_copy(e, subgoal->skeleton, subgoal->skeleton[index], bindings,
                          &arguments_of(*term)[index]));
    }
    return SUCCEEDED;
}

void complete_subgoal(Engine *e, Subgoal *subgoal) {
    e->tables->used -= subgoal->index.capacity * sizeof(Entry);
    table_free(&subgoal->index);
    subgoal->height = 0;
    if (subgoal->doomed) abolish_subgoal(e, subgoal);
}

/* Abolishing. */

void abolish_subgoal(Engine *e, Subgoal *subgoal) {
    TableSpace *space = e->tables;
    uint64_t hash = hash_call(subgoal->procedure, subgoal->skeleton, subgoal->size);
    Entry *entry = table_find(&space->subgoals, hash);
    Subgoal **link = (Subgoal **)&entry->pointer;
    while (*link != subgoal) link = &(*link)->next;
    *link = subgoal->next;
    if (!entry->pointer) table_remove(&space->subgoals, hash);
    space->incremental -= subgoal->incremental;
    subgoal->next = space->abolished;
    space->abolished = subgoal;
}

Status abolish_subgoals(Engine *e, SubgoalFilter *filter, const void *data) {
    Table *subgoals = &e->tables->subgoals;
    VECTOR(Subgoal *) chosen = {0};
    TRY(allocated(e, vector_reserve(&chosen, subgoals->count)));
    bool listed = true;
    FOR_EACH_ENTRY(entry, subgoals) {
        for (Subgoal *subgoal = entry->pointer; subgoal; subgoal = subgoal->next) {
            if (filter && !filter(subgoal, data)) continue;
            subgoal->doomed = true;
            if (subgoal->height == 0) listed &= vector_push(&chosen, subgoal);
        }
    }
    FOR_EACH(subgoal, &chosen) abolish_subgoal(e, *subgoal);
    vector_free(&chosen);
    if (subgoals->count == 0) table_free(subgoals);
    free_abolished(e);
    return allocated(e, listed);
}

void free_abolished(Engine *e) {
    TableSpace *space = e->tables;
    if (!space->abolished) return;
    for (Subgoal *subgoal = space->abolished; subgoal; subgoal = subgoal->next)
        subgoal->in_use = false;
    for (const Backtrack *record = e->backtrack; record; record = record->previous) {
        if (record->alternative == e->control->next_answer.code)
            ((Subgoal *)reveal(record->saved[ANSWERS_SOURCE]))->in_use = true;
    }
    for (Subgoal **link = &space->abolished; *link;) {
        Subgoal *subgoal = *link;
        if (subgoal->in_use) {
            link = &subgoal->next;
        } else {
            *link = subgoal->next;
            free_subgoal(space, subgoal);
        }
    }
}

static void free_chain(TableSpace *space, Subgoal *subgoal) {
    for (Subgoal *next; subgoal; subgoal = next) {
        next = subgoal->next;
        free_subgoal(space, subgoal);
    }
}

void table_space_free(TableSpace *space) {
    FOR_EACH_ENTRY(entry, &space->subgoals) free_chain(space, entry->pointer);
    free_chain(space, space->abolished);
    table_free(&space->subgoals);
    vector_free(&space->skeleton);
    vector_free(&space->bindings);
}

/* Answers. A skeleton is depth first, so the parts of the keys follow the roots directly. */

static size_t end_of_keys(const Subgoal *subgoal, const Answer *answer) {
    for (size_t index = subgoal->keys; index < subgoal->width; index++) {
        if (is_range(answer->skeleton[index])) return range_offset(answer->skeleton[index]);
    }
    return answer->size;
}

static uint64_t hash_keys(const Subgoal *subgoal, const Answer *answer) {
    return hash_cells(hash_cells(0, answer->skeleton, subgoal->keys),
                      answer->skeleton + subgoal->width,
                      end_of_keys(subgoal, answer) - subgoal->width);
}

static bool same_keys(const Subgoal *subgoal, const Answer *a, const Answer *b) {
    size_t end = end_of_keys(subgoal, a);
    return same_cells(a->skeleton, b->skeleton, subgoal->keys) && end == end_of_keys(subgoal, b) &&
           same_cells(a->skeleton + subgoal->width, b->skeleton + subgoal->width,
                      end - subgoal->width);
}

static bool same_answer(const Answer *a, const Answer *b) {
    return a->size == b->size && same_cells(a->skeleton, b->skeleton, a->size);
}

/* The entry of the answer with the same keys, or a new one. Answers whose hashes collide take the
   odd numbers that follow. */
static Entry *index_entry(Subgoal *subgoal, const Answer *answer) {
    for (uint64_t hash = hash_keys(subgoal, answer);; hash += 2) {
        Entry *entry = table_add(&subgoal->index, hash);
        if (!entry || !entry->word ||
            same_keys(subgoal, answer_at(subgoal, entry->word - 1), answer))
            return entry;
    }
}

static bool index_answers(Subgoal *subgoal) {
    const Answer *answer;
    for (size_t offset = 0; (answer = take_answer(subgoal, &offset));) {
        Entry *entry = index_entry(subgoal, answer);
        if (!entry) return false;
        entry->word = offset - answer->size;
    }
    return true;
}

/* Finds the rival of the answer that lies just past the end, and has the index name that answer if
   there is none or it is `replacing`. */
static bool find_rival(Subgoal *subgoal, bool replacing, const Answer **rival) {
    size_t end = subgoal->answers.count;
    const Answer *answer = answer_at(subgoal, end);
    if (subgoal->index.count == 0) {
        if (end < FEWEST_INDEXED) {
            for (size_t offset = 0; (*rival = take_answer(subgoal, &offset));) {
                if (same_keys(subgoal, *rival, answer)) break;
            }
            return true;
        }
        if (!index_answers(subgoal)) return false;
    }
    Entry *entry = index_entry(subgoal, answer);
    if (!entry) return false;
    *rival = entry->word ? answer_at(subgoal, entry->word - 1) : NULL;
    if (!*rival || (replacing && !same_answer(*rival, answer))) entry->word = end + 1;
    return true;
}

static Status place_answer(Engine *e, Subgoal *subgoal, size_t variables, bool replacing,
                           const Answer **rival) {
    const Cells *skeleton = &e->tables->skeleton;
    TRY(allocated(e, vector_reserve(&subgoal->answers, 1 + skeleton->count)));
    Answer *answer = answer_at(subgoal, subgoal->answers.count);
    *answer = (Answer){.size = (uint32_t)skeleton->count, .variables = variables & INT32_MAX};
    for (size_t index = 0; index < skeleton->count; index++)
        answer->skeleton[index] = skeleton->items[index];
    TRY(allocated(e, find_rival(subgoal, replacing, rival)));
    if (*rival && (!replacing || same_answer(*rival, answer))) return FAILED;
    if (*rival) ((Answer *)*rival)->superseded = true;
    subgoal->answers.count += 1 + answer->size;
    return SUCCEEDED;
}

Status add_answer(Engine *e, Subgoal *subgoal, Cell template, bool replacing,
                  const Answer **rival) {
    size_t variables;
    size_t before = answers_size(subgoal);
    TRY(make_skeleton(e, arguments_of(template), subgoal->width, &variables));
    Status status = place_answer(e, subgoal, variables, replacing, rival);
    if (answers_size(subgoal) > before) TRY(charge_table_space(e, answers_size(subgoal) - before));
    return status;
}

Status unify_answer(Engine *e, const Answer *answer, Cell template) {
    Cell *bindings;
    TRY(clear_bindings(e, answer->variables, &bindings));
    return skeleton_unify(e, answer->skeleton, answer->skeleton, arguments_of(template),
                          arity_of(template), bindings);
}
