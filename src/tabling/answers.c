#include "tabling/answers.h"

#include "term/error.h"

/* Fewer cells of answers than this are searched without an index. */
enum { FEWEST_INDEXED = 24 };

/* A skeleton is depth first, so the parts of the keys follow the roots directly. */
static size_t end_of_keys(const Subgoal *subgoal, const Answer *answer) {
    for (size_t index = subgoal->keys; index < subgoal->width; index++) {
        if (is_range(answer->skeleton[index])) return range_offset(answer->skeleton[index]);
    }
    return answer->size;
}

ALWAYS_INLINE uint32_t hash_keys(const Subgoal *subgoal, const Answer *answer) {
    const Cell *cells = answer->skeleton;
    size_t keys = subgoal->keys;
    size_t end = end_of_keys(subgoal, answer);
    if (end == subgoal->width)
        return keys == 0 ? 0 : answer_hash(hash_cells(0, cells, keys - 1), cells[keys - 1]);
    uint64_t roots = hash_cells(0, cells, keys);
    return answer_hash(hash_cells(roots, cells + subgoal->width, end - subgoal->width - 1),
                       cells[end - 1]);
}

ALWAYS_INLINE bool same_keys(const Subgoal *subgoal, const Answer *a, const Answer *b) {
    size_t end = end_of_keys(subgoal, a);
    return same_cells(a->skeleton, b->skeleton, subgoal->keys) && end == end_of_keys(subgoal, b) &&
           same_cells(a->skeleton + subgoal->width, b->skeleton + subgoal->width,
                      end - subgoal->width);
}

static bool same_answer(const Answer *a, const Answer *b) {
    return a->size == b->size && same_cells(a->skeleton, b->skeleton, a->size);
}

static bool is_indexed(const Subgoal *subgoal) {
    return subgoal->annex && subgoal->annex->index.count > 0;
}

/* The slot of the answer with the same keys, or else the free one that it would take. */
ALWAYS_INLINE AnswerSlot *find_slot(const Subgoal *subgoal, const Answer *answer, uint32_t hash) {
    for (size_t probe = 0;; probe++) {
        AnswerSlot *slot = probed_slot(&subgoal->annex->index, hash, probe);
        if (!slot->place ||
            (slot->hash == hash && same_keys(subgoal, answer_at(subgoal, slot->place - 1), answer)))
            return slot;
    }
}

static Answer *answer_in(const Subgoal *subgoal, const AnswerSlot *slot) {
    return slot->place ? answer_at(subgoal, slot->place - 1) : NULL;
}

static void fill_slot(const Subgoal *subgoal, AnswerSlot *slot, uint32_t hash, size_t offset) {
    subgoal->annex->index.count += !slot->place;
    *slot = (AnswerSlot){.hash = hash, .place = (uint32_t)offset + 1};
}

/* The first capacity of an index holds all these, so it is never left with some of them. */
static Status index_answers(Engine *e, Subgoal *subgoal) {
    Annex *annex;
    TRY(annex_of(e, subgoal, &annex));
    FOR_EACH_ANSWER(answer, subgoal) {
        TRY(allocated(e, reserve_answer_slot(&annex->index)));
        uint32_t hash = hash_keys(subgoal, answer);
        fill_slot(subgoal, find_slot(subgoal, answer, hash), hash, offset_of(subgoal, answer));
    }
    return SUCCEEDED;
}

static Answer *find_keys(const Subgoal *subgoal, const Answer *sought) {
    if (is_indexed(subgoal))
        return answer_in(subgoal, find_slot(subgoal, sought, hash_keys(subgoal, sought)));
    FOR_EACH_ANSWER(answer, subgoal) {
        if (same_keys(subgoal, answer, sought)) return answer;
    }
    return NULL;
}

/* Lays the answer just past the end. */
ALWAYS_INLINE Status lay_answer(Engine *e, Subgoal *subgoal, Cell template, Answer **answer) {
    const Cells *skeleton = &e->tables->skeleton;
    size_t variables;
    TRY(make_skeleton(e, arguments_of(template), subgoal->width, &variables));
    TRY(allocated(e, vector_reserve(&subgoal->answers, 2 + skeleton->count)));
    *answer = answer_at(subgoal, subgoal->answers.count);
    **answer =
        (Answer){.size = (uint32_t)skeleton->count, .variables = variables & (INT32_MAX >> 1)};
    for (size_t index = 0; index < skeleton->count; index++)
        (*answer)->skeleton[index] = skeleton->items[index];
    return SUCCEEDED;
}

ALWAYS_INLINE Status place_answer(Engine *e, Subgoal *subgoal, Cell template, unsigned adding,
                                  Answer **found) {
    size_t end = subgoal->answers.count;
    Answer *answer;
    AnswerSlot *slot = NULL;
    uint32_t hash = 0;
    TRY(lay_answer(e, subgoal, template, &answer));
    if (end < FEWEST_INDEXED) {
        *found = end > 0 ? find_keys(subgoal, answer) : NULL;
    } else {
        if (!is_indexed(subgoal)) TRY(index_answers(e, subgoal));
        TRY(allocated(e, end < UINT32_MAX && reserve_answer_slot(&subgoal->annex->index)));
        hash = hash_keys(subgoal, answer);
        slot = find_slot(subgoal, answer, hash);
        *found = answer_in(subgoal, slot);
    }
    if (*found && (!(adding & REPLACE_RIVAL) || same_answer(*found, answer))) return FAILED;
    if (*found) (*found)->superseded = true;
    if (slot) fill_slot(subgoal, slot, hash, end);
    answer->was_doubted = (adding & ADD_IN_DOUBT) != 0;
    answer->skeleton[answer->size] = NO_CELL;
    subgoal->answers.count += answer_cells(answer);
    *found = answer;
    return SUCCEEDED;
}

Status add_answer(Engine *e, Subgoal *subgoal, Cell template, unsigned adding, Answer **found) {
    size_t before = answers_size(subgoal);
    Status status = place_answer(e, subgoal, template, adding, found);
    if (answers_size(subgoal) > before) TRY(charge_table_space(e, answers_size(subgoal) - before));
    return status;
}

bool was_found_whole(const Subgoal *subgoal, const Answer *found) {
    return same_answer(found, answer_at(subgoal, subgoal->answers.count));
}

Status check_answer_known(Engine *e, const Subgoal *subgoal, Cell template) {
    const Cells *skeleton = &e->tables->skeleton;
    TRY(make_skeleton(e, arguments_of(template), subgoal->width, &(size_t){0}));
    Answer *answer = malloc(sizeof *answer + skeleton->count * sizeof(Cell));
    TRY(allocated(e, answer));
    *answer = (Answer){.size = (uint32_t)skeleton->count};
    memcpy(answer->skeleton, skeleton->items, skeleton->count * sizeof(Cell));
    bool is_known = find_keys(subgoal, answer);
    free(answer);
    return succeed_if(is_known);
}

bool has_same_answers(const Subgoal *subgoal, const Subgoal *other) {
    size_t unmatched = 0;
    FOR_EACH_ANSWER(answer, subgoal) unmatched++;
    FOR_EACH_ANSWER(answer, other) {
        const Answer *match = find_keys(subgoal, answer);
        if (!match || match->superseded || !same_answer(match, answer)) return false;
        unmatched--;
    }
    return unmatched == 0;
}

Status unify_answer(Engine *e, const Answer *answer, Cell template) {
    Cell *bindings;
    TRY(clear_bindings(e, answer->variables, &bindings));
    return skeleton_unify(e, answer->skeleton, answer->skeleton, arguments_of(template),
                          arity_of(template), bindings);
}
