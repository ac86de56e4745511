#include "tabling/tables.h"

#include "machine/control.h"
#include "tabling/answers.h"
#include "tabling/dependencies.h"
#include "tabling/doubts.h"
#include "tabling/outlines.h"
#include "tabling/tabling.h"
#include "term/build.h"
#include "term/error.h"

Status charge_table_space(Engine *e, size_t bytes) {
    TableSpace *space = e->tables;
    space->used += bytes;
    if (LIKELY(table_space_used(space) <= space->limit)) return SUCCEEDED;
    space->patience = -1;
    return resource_error(e, "table_space");
}

Status tables_of(Engine *e, Procedure *procedure, Tables **tables) {
    if (!procedure->tables) {
        TRY(allocated(e, vector_reserve(&e->tables->procedures, 1)));
        procedure->tables = malloc(sizeof(Tables));
        TRY(allocated(e, procedure->tables));
        *procedure->tables = (Tables){procedure, .limits = {NO_LIMIT, NO_LIMIT, NO_LIMIT}};
        e->tables->procedures.items[e->tables->procedures.count++] = procedure->tables;
    }
    *tables = procedure->tables;
    return SUCCEEDED;
}

Status annex_of(Engine *e, Subgoal *subgoal, Annex **annex) {
    if (!subgoal->annex) {
        subgoal->annex = calloc(1, sizeof(Annex));
        TRY(allocated(e, subgoal->annex));
        e->tables->used += sizeof(Annex);
    }
    *annex = subgoal->annex;
    return SUCCEEDED;
}

Status make_skeleton(Engine *e, const Cell *roots, size_t count, size_t *variables) {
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
    if (status == SUCCEEDED) status = expect_plain_variables(e, mark);
    if (status == SUCCEEDED) status = reserve(e, *variables + count + 2);
    if (status == SUCCEEDED) memcpy(allocate(e, *variables), mark, *variables * sizeof(Cell));
    undo_to(e, mark);
    return status;
}

Status clear_bindings(Engine *e, size_t count, Cell **bindings) {
    Cells *scratch = &e->tables->bindings;
    TRY(allocated(e, vector_reserve(scratch, count + 1)));
    *bindings = scratch->items;
    for (size_t index = 0; index < count; index++) scratch->items[index] = NO_CELL;
    return SUCCEEDED;
}

/* Finding and adding subgoals. */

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

static const Cell *skeleton_of(const Engine *e, const Subgoal *subgoal) {
    return is_packed(subgoal)
               ? unpack_skeleton(&e->tables->chunks, reveal(subgoal->skeleton[PACKED_ROOT]))
               : subgoal->skeleton;
}

static uint64_t hash_of(const Subgoal *subgoal) {
    return is_packed(subgoal) ? subgoal->skeleton[PACKED_HASH]
                              : hash_cells(0, subgoal->skeleton, subgoal->size);
}

static size_t stored_cells(size_t size) {
    return size >= FEWEST_PACKED ? PACKED_CELLS : size;
}

static size_t own_size(const Subgoal *subgoal) {
    return sizeof *subgoal + stored_cells(subgoal->size) * sizeof(Cell) + 2 * sizeof(Entry);
}

Status find_subgoal(Engine *e, Procedure *procedure, const Cell *arguments, Subgoal **subgoal,
                    Cell *template) {
    const Cells *call = &e->tables->skeleton;
    TRY(make_template(e, procedure, arguments, template));
    e->tables->hash = hash_cells(0, call->items, call->count);
    Subgoal *found = table_get(&procedure->tables->subgoals, e->tables->hash);
    while (found && (found->size != call->count ||
                     !same_cells(skeleton_of(e, found), call->items, call->count)))
        found = found->next;
    *subgoal = found;
    return SUCCEEDED;
}

static void free_subgoal(Engine *e, Subgoal *subgoal) {
    TableSpace *space = e->tables;
    Annex *annex = subgoal->annex;
    space->used -= own_size(subgoal) + answers_size(subgoal);
    if (annex) {
        free_doubts(e, subgoal);
        free_charged_set(e, annex->answer_set);
        free_charged_set(e, annex->views);
        free_answer_index(&annex->index);
        vector_free(&annex->doubters);
        space->used -= sizeof *annex;
        free(annex);
    }
    if (is_packed(subgoal) && subgoal->skeleton[PACKED_ROOT] != disguise(NULL))
        release_chunk(&space->chunks, reveal(subgoal->skeleton[PACKED_ROOT]));
    vector_free(&subgoal->answers);
    free(subgoal);
}

static Status store_subgoal(Engine *e, Subgoal *fresh) {
    TableSpace *space = e->tables;
    const Cells *call = &space->skeleton;
    if (is_packed(fresh)) {
        fresh->skeleton[PACKED_ROOT] =
            disguise(pack_skeleton(&space->chunks, call->items, call->count));
        fresh->skeleton[PACKED_HASH] = space->hash;
    } else {
        for (size_t index = 0; index < call->count; index++)
            fresh->skeleton[index] = call->items[index];
    }
    TRY(charge_table_space(e, own_size(fresh)));
    TRY(allocated(e, !is_packed(fresh) || reveal(fresh->skeleton[PACKED_ROOT])));
    Entry *entry = table_add(&fresh->procedure->tables->subgoals, space->hash);
    TRY(allocated(e, entry));
    fresh->next = entry->pointer;
    entry->pointer = fresh;
    return SUCCEEDED;
}

Status add_subgoal(Engine *e, Procedure *procedure, Cell template, Subgoal **subgoal) {
    size_t size = e->tables->skeleton.count;
    Subgoal *fresh = *subgoal = malloc(sizeof *fresh + stored_cells(size) * sizeof(Cell));
    TRY(allocated(e, fresh));
    *fresh = (Subgoal){.procedure = procedure, .size = (uint32_t)size};
    fresh->keys = fresh->width = (uint32_t)arity_of(template);
    for (size_t index = 0; procedure->table_modes && index < functor_arity(procedure->functor);
         index++)
        fresh->keys -= has_mode(e, procedure, index);
    Status status = store_subgoal(e, fresh);
    if (status != SUCCEEDED) free_subgoal(e, fresh);
    return status;
}

Status subgoal_term(Engine *e, const Subgoal *subgoal, Cell *term) {
    const Procedure *procedure = subgoal->procedure;
    Cell *bindings;
    *term = functor_name(procedure->functor);
    if (functor_arity(procedure->functor) == 0) return SUCCEEDED;
    TRY(clear_bindings(e, subgoal->keys, &bindings));
    TRY(new_general_term(e, procedure->functor, term));
    const Cell *skeleton = skeleton_of(e, subgoal);
    for (size_t index = 0; index < arity_of(*term); index++) {
        if (has_mode(e, procedure, index)) continue;
        TRY(skeleton_copy(e, skeleton, skeleton[index], bindings, &arguments_of(*term)[index]));
    }
    return SUCCEEDED;
}

Status qualified_subgoal(Engine *e, const Subgoal *subgoal, Cell *term) {
    TRY(subgoal_term(e, subgoal, term));
    TRY(reserve(e, 3));
    *term = TERM(e, ATOM(colon), subgoal->procedure->module->name, *term);
    return SUCCEEDED;
}

/* The end of a subgoal. A view that is in doubt stays, as the reason for other doubts. */

static void trim_annex(Engine *e, Annex *annex) {
    e->tables->used -= answer_index_size(&annex->index);
    free_answer_index(&annex->index);
    free_charged_set(e, annex->views);
    annex->views = NULL;
}

void abandon_subgoal(Engine *e, Subgoal *subgoal) {
    Node *node = node_of(subgoal);
    if (!node || !node->former || subgoal->doomed) return retire_subgoal(e, subgoal);
    free_doubts(e, subgoal);
    trim_annex(e, subgoal->annex);
    subgoal->height = subgoal->answers.count = 0;
    node->validity = STALE;
    note_changed(e, node);
}

void complete_subgoal(Engine *e, Subgoal *subgoal) {
    subgoal->height = 0;
    if (node_of(subgoal)) finish_node(e, node_of(subgoal));
    if (subgoal->annex) trim_annex(e, subgoal->annex);
    if (subgoal->doomed || (subgoal->is_view && !subgoal->has_doubts)) retire_subgoal(e, subgoal);
}

void retire_subgoal(Engine *e, Subgoal *subgoal) {
    TableSpace *space = e->tables;
    Table *subgoals = &subgoal->procedure->tables->subgoals;
    uint64_t hash = hash_of(subgoal);
    Entry *entry = table_find(subgoals, hash);
    Subgoal **link = (Subgoal **)&entry->pointer;
    while (*link != subgoal) link = &(*link)->next;
    *link = subgoal->next;
    if (!entry->pointer) table_remove(subgoals, hash);
    if (subgoals->count == 0 && subgoals->capacity > 64) table_free(subgoals);
    if (subgoal->annex) {
        forget_outline(e, subgoal);
        if (subgoal->annex->node) orphan_node(e, subgoal->annex->node);
    }
    subgoal->is_abolished = true;
    subgoal->next = space->abolished;
    space->abolished = subgoal;
    space->patience -= (ptrdiff_t)(own_size(subgoal) + answers_size(subgoal));
}

void free_abolished(Engine *e, bool urgent) {
    TableSpace *space = e->tables;
    if (!space->abolished || (!urgent && space->patience >= 0)) return;
    space->patience = (ptrdiff_t)stacks_in_use(e).records;
    for (Subgoal *subgoal = space->abolished; subgoal; subgoal = subgoal->next)
        subgoal->in_use = subgoal->is_former;
    for (const Backtrack *record = e->backtrack; record; record = record->previous) {
        if (record->alternative == e->control->next_answer.code)
            ((Subgoal *)reveal(record->saved[ANSWERS_SOURCE]))->in_use = true;
    }
    for (Subgoal **link = &space->abolished; *link;) {
        Subgoal *subgoal = *link;
        if (subgoal->in_use) {
            space->patience += (ptrdiff_t)sizeof *subgoal;
            link = &subgoal->next;
        } else {
            *link = subgoal->next;
            free_subgoal(e, subgoal);
        }
    }
}

static void free_chain(Engine *e, Subgoal *subgoal) {
    for (Subgoal *next; subgoal; subgoal = next) {
        next = subgoal->next;
        free_subgoal(e, subgoal);
    }
}

void table_space_free(Engine *e) {
    TableSpace *space = e->tables;
    graph_free(e);
    free_chain(e, space->abolished);
    FOR_EACH(tables, &space->procedures) {
        FOR_EACH_ENTRY(entry, &(*tables)->subgoals) free_chain(e, entry->pointer);
        table_free(&(*tables)->subgoals);
        term_set_free(e, (*tables)->calls);
        term_set_free(e, (*tables)->readings);
        free(*tables);
    }
    vector_free(&space->procedures);
    chunks_free(&space->chunks);
    term_set_free(e, space->support_bindings);
    table_free(&space->doubts);
    vector_free(&space->skeleton);
    vector_free(&space->bindings);
}
