/* Finding the atoms that are still in use. Any word that looks like an atom or a functor counts, so
   code and boxes need no decoding: at worst a dead atom stays. */
#include "collector/collector.h"
#include "database/clause.h"
#include "io/streams.h"
#include "machine/control.h"
#include "machine/frames.h"
#include "tabling/tabling.h"
#include "term/atom.h"

static void keep(const Engine *e, Cell word) {
    size_t number = word >> ATOM_SHIFT;
    bool names = is_atom(word) || tag_of(word) == TAG_HEADER;
    if (names && number < e->atoms.count && e->atoms.items[number])
        e->atoms.items[number]->in_use = true;
}

/* Returns how many bytes it has looked at. */
static size_t keep_all(const Engine *e, const Cell *words, size_t count) {
    for (size_t index = 0; index < count; index++) keep(e, words[index]);
    return count * sizeof(Cell);
}

static void keep_keys(const Engine *e, const Table *table) {
    FOR_EACH_ENTRY(entry, table) keep(e, entry->key);
}

static size_t keep_in_code(const Engine *e, const Code *code) {
    if (!code) return 0;
    for (size_t index = 0; index < code->landmark_count; index++)
        keep(e, ATOM_CELL(code->landmarks[index].file));
    return keep_all(e, (const Cell *)(code + 1),
                    (size_t)((const Cell *)code->landmarks - (const Cell *)(code + 1)));
}

static size_t keep_in_procedure(const Engine *e, const Procedure *procedure) {
    size_t bytes = keep_all(e,
                            (Cell[]){procedure->functor, procedure->file,
                                     procedure->meta_specifiers, procedure->table_modes},
                            4);
    for (const Link *link = procedure->clauses; link; link = link->next) {
        const Clause *clause = link->clause;
        keep(e, ATOM_CELL(clause->file));
        bytes += keep_all(e, clause->skeleton, skeleton_and_names(clause));
        bytes += keep_in_code(e, clause->code);
    }
    return bytes + keep_in_code(e, procedure->code);
}

static size_t keep_in_database(const Engine *e) {
    size_t bytes = 0;
    FOR_EACH(module, &e->database->modules) {
        FOR_EACH_ENTRY(entry, &(*module)->procedures) bytes += keep_in_procedure(e, entry->pointer);
    }
    FOR_EACH_ENTRY(entry, &e->database->term_sets) bytes += keep_in_procedure(e, entry->pointer);
    for (const Code *code = e->database->retired; code; code = code->next)
        bytes += keep_in_code(e, code);
    return bytes;
}

static void keep_in_slots(Frame *frame, const Word *continuation, bool shared, void *e) {
    const Live *live = continuation[-1].live;
    for (size_t index = 0; live && index < live->count; index++)
        keep(e, frame->slots[live->items[index]]);
}

static size_t keep_in_stacks(Engine *e) {
    keep_all(e, e->registers, functor_arity(e->procedure->functor));
    keep_all(e, e->stacks.copies, copies_in_use(e));
    keep_all(e, e->stacks.trail, (size_t)(e->trail - e->stacks.trail));
    visit_all_frames(e, e->control->query->barrier, keep_in_slots, e);
    for (const Backtrack *record = e->backtrack; record->previous; record = record->previous) {
        keep_all(e, record->saved, saved_count(record));
    }
    return stacks_in_use(e).total;
}

static size_t keep_in_bags(const Engine *e) {
    const Control *control = e->control;
    size_t bytes = keep_all(e, control->host_ball.cells.items, control->host_ball.cells.count);
    FOR_EACH(bag, &control->bags) bytes += keep_all(e, bag->cells.items, bag->cells.count);
    return bytes + keep_all(e, e->handles.items, e->handles.count);
}

static size_t keep_in_subgoals(const Engine *e, const Subgoal *subgoal) {
    size_t bytes = 0;
    for (; subgoal; subgoal = subgoal->next) {
        if (!is_packed(subgoal)) bytes += keep_all(e, subgoal->skeleton, subgoal->size);
        bytes += keep_all(e, subgoal->answers.items, subgoal->answers.count);
    }
    return bytes;
}

static size_t keep_in_tables(const Engine *e) {
    size_t bytes = keep_in_subgoals(e, e->tables->abolished);
    FOR_EACH(tables, &e->tables->procedures) {
        FOR_EACH_ENTRY(entry, &(*tables)->subgoals) bytes += keep_in_subgoals(e, entry->pointer);
    }
    FOR_EACH_ENTRY(entry, &e->tables->chunks.by_hash) {
        for (const Chunk *chunk = entry->pointer; chunk; chunk = chunk->next)
            bytes += keep_all(e, chunk->cells, chunk->size);
    }
    FOR_EACH(consumer, &e->tabling->consumers) {
        const Cells *cells = &(*consumer)->continuation.bag.cells;
        bytes += keep_all(e, cells->items, cells->count);
    }
    return bytes;
}

static void keep_in_streams(const Engine *e) {
    const Streams *streams = e->streams;
    keep_all(e, (Cell[]){streams->prompt, streams->first_prompt}, 2);
    keep_keys(e, &streams->by_alias);
    FOR_EACH_ENTRY(entry, &streams->by_number) keep(e, ((const Stream *)entry->pointer)->file_name);
}

/* Inside another query, C code may hold atoms that cannot be seen from here. The next search waits
   for enough new atoms to pay for it. */
void free_unused_atoms(Engine *e) {
    if (e->control->query->outer) {
        e->atom_credit = MEGABYTE;
        return;
    }
    keep_keys(e, &e->evaluables);
    keep_in_streams(e);
    size_t searched = keep_in_stacks(e) + keep_in_database(e) + keep_in_bags(e) + keep_in_tables(e);
    sweep_atoms(e);
    e->atom_credit += searched;
#ifdef CUATRO_STRESS
    e->atom_credit = searched / 256;
#endif
}
