#include "term/hash.h"

#include "term/atom.h"
#include "term/text.h"
#include "term/walk.h"

/* A hash goes through the parts of a term as it would be written. Of a cyclic term it takes only
   the first few. One that would be too long to write out is hashed from the hashes of its
   arguments. */
enum { PARTS_OF_CYCLIC = 1024, MOST_PARTS = 1 << 22 };

typedef struct {
    uint64_t hash;
    size_t parts;
} Summary;

typedef struct {
    Summary summary;
    int64_t variables;
    bool ground;
} Hashing;

static void mix(Summary *summary, uint64_t word, size_t parts) {
    summary->hash = hash_word(summary->hash ^ word) + summary->hash * 31;
    summary->parts = MINIMUM(summary->parts + parts, (size_t)MOST_PARTS);
}

/* A variable is left bound to its number. */
static Status hash_part(Engine *e, Cell part, void *data) {
    Hashing *hashing = data;
    uint64_t word = part;
    if (is_variable(part)) {
        if (hashing->ground) return FAILED;
        word = (Cell)hashing->variables++ << TAG_BITS | TAG_HEADER;
        bind_for_now(e, part, word);
    } else if (is_string(part)) {
        word = string_hash(part);
    } else if (is_box(part)) {
        word = hash_bytes(box_of(part), box_size(box_of(part)) * sizeof(Cell));
    } else if (is_callable(part)) {
        word = atom_of(e, functor_name(functor_of(part)))->hash + arity_of(part);
    }
    mix(&hashing->summary, word, 1);
    return SUCCEEDED;
}

static Status hash_first_parts(Engine *e, Cell term, Hashing *hashing, size_t most) {
    Walk walk = walk_begin(e, &term, &term);
    walk.guard.budget = PTRDIFF_MAX;
    hashing->summary = (Summary){1};
    Status status = SUCCEEDED;
    for (Cell part; status == SUCCEEDED && hashing->summary.parts < most &&
                    walk_next_pair(e, &walk, &part, &part);) {
        hash_part(e, part, hashing);
        if (is_compound(part)) status = walk_enter_pair(e, &walk, part, part);
    }
    return walk_end(e, &walk, status);
}

typedef struct {
    Cell term;
    size_t done; /* of its arguments */
    size_t summary;
} Open;

typedef struct {
    Table numbers; /* compound term -> one more than the index of its summary */
    VECTOR(Summary) summaries;
    VECTOR(Open) open;
} Summaries;

/* Gives the summary of a part if it is known, and otherwise opens the part and fails. */
static Status find_summary(Engine *e, Summaries *all, Cell part, Summary *summary) {
    const Entry *known = is_compound(part) ? table_find(&all->numbers, part) : NULL;
    Hashing own = {{1}};
    if (!known) hash_part(e, part, &own);
    *summary = known ? all->summaries.items[known->word - 1] : own.summary;
    if (known || !is_compound(part)) return SUCCEEDED;
    Entry *entry = table_add(&all->numbers, part);
    TRY(allocated(e, entry && vector_push(&all->open, (Open){part, 0, all->summaries.count}) &&
                         vector_push(&all->summaries, *summary)));
    entry->word = all->summaries.count;
    return FAILED;
}

/* The term must be finite, and its variables bound to their numbers. */
static Status summarise(Engine *e, Cell term, Summary *summary) {
    Summaries all = {0};
    Status status = find_summary(e, &all, term, summary);
    while (status != RAISED && all.open.count > 0) {
        Open open = vector_last(&all.open);
        if (open.done == arity_of(open.term)) {
            *summary = all.summaries.items[vector_pop(&all.open).summary];
        } else if ((status = find_summary(e, &all, argument(open.term, open.done), summary)) ==
                   SUCCEEDED) {
            mix(&all.summaries.items[open.summary], summary->hash, summary->parts);
            vector_last(&all.open).done++;
        }
    }
    table_free(&all.numbers);
    vector_free(&all.summaries);
    vector_free(&all.open);
    return status == RAISED ? RAISED : SUCCEEDED;
}

static Status hash_large_or_shared(Engine *e, Cell term, Hashing *hashing) {
    Status finite = check_acyclic(e, term);
    if (finite != SUCCEEDED)
        return finite == FAILED ? hash_first_parts(e, term, hashing, PARTS_OF_CYCLIC) : finite;
    TRY(summarise(e, term, &hashing->summary));
    return hashing->summary.parts < MOST_PARTS ? hash_first_parts(e, term, hashing, MOST_PARTS)
                                               : SUCCEEDED;
}

Status hash_term(Engine *e, Cell term, bool ground, uint64_t *hash) {
    Hashing hashing = {{1}, .ground = ground};
    Cell *mark = e->trail;
    bool whole;
    Status status = visit_and_tell(e, term, hash_part, &hashing, &whole);
    if (status == SUCCEEDED && (!whole || hashing.summary.parts == MOST_PARTS))
        status = hash_large_or_shared(e, dereference(term), &hashing);
    undo_to(e, mark);
    *hash = hashing.summary.hash;
    return status;
}
