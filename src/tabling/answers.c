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

static bool is_indexed(const Subgoal *subgoal) {
    return subgoal->annex && subgoal->annex->index.count > 0;
}

/* The entry of the answer with the same keys; or else a new one if it is `adding`. Answers whose
   hashes collide take the odd numbers that follow. */
ALWAYS_INLINE Entry *index_entry(const Subgoal *subgoal, const Answer *answer, bool adding) {
    Table *index = &subgoal->annex->index;
    for (uint64_t hash = hash_keys(subgoal, answer);; hash += 2) {
        Entry *entry = table_find(index, hash);
        if (!entry) return adding ? table_add(index, hash) : NULL;
        if (same_keys(subgoal, answer_at(subgoal, entry->word - 1), answer)) return entry;
    }
}

static Status index_answers(Engine *e, Subgoal *subgoal) {
    TRY(annex_of(e, subgoal, &(Annex *){NULL}));
    FOR_EACH_ANSWER(answer, subgoal) {
        Entry *entry = index_entry(subgoal, answer, true);
        TRY(allocated(e, entry));
        entry->word = offset_of(subgoal, answer) + 1;
    }
    return SUCCEEDED;
}

static Answer *find_keys(const Subgoal *subgoal, const Answer *sought) {
    if (is_indexed(subgoal)) {
        const Entry *entry = index_entry(subgoal, sought, false);
        return entry ? answer_at(subgoal, entry->word - 1) : NULL;
    }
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
    Entry *entry = NULL;
    TRY(lay_answer(e, subgoal, template, &answer));
    if (end < FEWEST_INDEXED) {
        *found = end > 0 ? find_keys(subgoal, answer) : NULL;
    } else {
        if (!is_indexed(subgoal)) TRY(index_answers(e, subgoal));
        entry = index_entry(subgoal, answer, true);
        TRY(allocated(e, entry));
        *found = entry->word ? answer_at(subgoal, entry->word - 1) : NULL;
    }
    if (*found && (!(adding & REPLACE_RIVAL) || same_answer(*found, answer))) return FAILED;
    if (*found) (*found)->superseded = true;
    if (entry) entry->word = end + 1;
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
