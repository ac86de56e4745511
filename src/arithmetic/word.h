/* Integers of one word and a sign, such as hashes and bit sets. Some are too large for a cell, but
   the processor can still work on them without GMP. */
#pragma once

#include "term/number.h"
#include "term/stacks.h"

enum { WORD_BITS = 64 };

static inline bool is_word(Cell number) {
    return is_small(number) || (!is_float(number) && raw_size(*box_of(number)) == 1);
}

static inline bool both_words(Cell a, Cell b) {
    return is_word(a) && is_word(b);
}

static inline TwoWords word_value(Cell word) {
    if (is_small(word)) return small_value(word);
    const Cell *box = box_of(word);
    return header_kind(*box) == HEADER_NEGATIVE ? -(TwoWords)box[1] : (TwoWords)box[1];
}

static inline Status words_result(Engine *e, TwoWords value, Cell *result) {
    if (value == (int64_t)value) {
        *result = new_integer(e, (int64_t)value);
        return SUCCEEDED;
    }
    Magnitude magnitude = (Magnitude)(value < 0 ? -value : value);
    size_t limbs = magnitude >> WORD_BITS ? 2 : 1;
    TRY(reserve(e, 1 + limbs));
    Cell *box = allocate(e, 1 + limbs);
    box[0] = BOX_HEADER(value < 0 ? HEADER_NEGATIVE : HEADER_POSITIVE, limbs);
    for (size_t index = 1; index <= limbs; index++, magnitude >>= WORD_BITS)
        box[index] = (Cell)magnitude;
    *result = tagged(box, TAG_BOX);
    return SUCCEEDED;
}
