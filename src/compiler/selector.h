/* What selection.c and places.c share while they make the tree of switches. */
#pragma once

#include "compiler/selection.h"

enum {
    MOST_SWITCHES = 3, /* on the way to any one clause */
    MOST_COMPARISONS = 2,
    MOST_CASES = 5, /* a few tests are quicker than a table, since the processor can guess them */
    LARGEST_TREE = 20000, /* in words; what is left after that is for the indexes */
};

typedef struct {
    Assembler *assembler;
    Arena *arena;
    size_t arity;
    size_t width; /* how many registers a record saves */
    int guarded;  /* how many arguments can be switched on */
    size_t word_limit;
} Selector;

/* What the switches on the way have found out. */
typedef struct {
    unsigned tags[GUARDED_ARGUMENTS]; /* that each argument may have; none before its switch */
    Cell keys[GUARDED_ARGUMENTS];
    int switches;
    Comparison comparisons[MOST_COMPARISONS]; /* with no outcomes if the operands are not numbers */
    int comparison_count;
} Knowledge;

typedef struct {
    const Candidate **items;
    size_t count;
} Candidates;

static inline bool is_out_of_room(const Selector *selector) {
    return selector->assembler->words.count + selector->assembler->pool.count >
           selector->word_limit;
}

/* Where a switch goes. A list has no key, and `by_tag` is for the keys that are not listed. */
typedef struct {
    Cell *keys;
    Label *labels;
    size_t count;
    Label by_tag[TAG_COUNT];
    Label unbound;
} Cases;

/* selection.c */

/* With room for a key for each candidate. Returns false if the assembler has failed. */
bool new_cases(Selector *selector, Candidates candidates, Cases *cases);
void add_key(Cases *cases, Cell key);
void emit_switch(Assembler *assembler, Source place, const Cases *cases);

Label try_in_turn(Selector *selector, Candidates candidates, const Knowledge *known);

/* places.c */

Label select_by_places(Selector *selector, Candidates candidates, const Knowledge *known);
