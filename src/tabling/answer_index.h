/* The hash table that tells whether a subgoal has an answer. A zeroed index is empty.

   Looking up an answer is most of the work of tabling, and a miss of the processor's cache is most
   of that. So a slot is small, and the eight slots of a cache line go to answers that differ only
   in a neighbouring last integer or atom, since those tend to be found together. */
#pragma once

#include "base/table.h"
#include "term/cell.h"

typedef struct {
    uint32_t hash;
    uint32_t place; /* one more than the offset of an answer; zero in a free slot */
} AnswerSlot;

typedef struct {
    AnswerSlot *slots;
    size_t count;
    size_t capacity; /* zero, or a power of two above the count */
} AnswerIndex;

enum { NEIGHBOUR_BITS = 3, NEIGHBOURS = 1 << NEIGHBOUR_BITS };

/* `others` is a hash of all the rest of the answer. */
static inline uint32_t answer_hash(uint64_t others, Cell last) {
    unsigned shift = tag_of(last) == TAG_ATOM ? ATOM_SHIFT : TAG_BITS;
    uint64_t line = hash_word(others + (last & ~((Cell)(NEIGHBOURS - 1) << shift)));
    return (uint32_t)(line ^ (last >> shift & (NEIGHBOURS - 1)));
}

/* Neighbours that collide move on together. The step is odd, so it comes to every slot. */
static inline AnswerSlot *probed_slot(const AnswerIndex *index, uint32_t hash, size_t probe) {
    return &index->slots[(hash + probe * (NEIGHBOURS + 1)) & (index->capacity - 1)];
}

bool grow_answer_index(AnswerIndex *index);

/* Makes sure that one more slot can be taken. False if memory ran out. */
static inline bool reserve_answer_slot(AnswerIndex *index) {
    return LIKELY(index->count * 2 < index->capacity) || grow_answer_index(index);
}

static inline size_t answer_index_size(const AnswerIndex *index) {
    return index->capacity * sizeof(AnswerSlot);
}

void free_answer_index(AnswerIndex *index);
