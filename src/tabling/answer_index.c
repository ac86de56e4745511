#include "tabling/answer_index.h"

#include "base/memory.h"

enum { FIRST_CAPACITY = 8 * NEIGHBOURS };

bool grow_answer_index(AnswerIndex *index) {
    AnswerIndex larger = {.count = index->count,
                          .capacity = MAXIMUM(2 * index->capacity, (size_t)FIRST_CAPACITY)};
    larger.slots = allocate_densely(answer_index_size(&larger));
    if (!larger.slots) return false;
    memset(larger.slots, 0, answer_index_size(&larger));
    for (size_t position = 0; position < index->capacity; position++) {
        AnswerSlot slot = index->slots[position];
        if (!slot.place) continue;
        size_t probe = 0;
        while (probed_slot(&larger, slot.hash, probe)->place) probe++;
        *probed_slot(&larger, slot.hash, probe) = slot;
    }
    free(index->slots);
    *index = larger;
    return true;
}

void free_answer_index(AnswerIndex *index) {
    free(index->slots);
    *index = (AnswerIndex){0};
}
