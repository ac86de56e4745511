/* Finding a character by its position. A long atom or string that is not ASCII is followed, after
   its zero byte, by milestones: the offsets of its characters at regular intervals. They depend on
   nothing but the text, so equal strings still have equal boxes, wherever those are moved. */
#pragma once

#include "base/common.h"

enum { MILESTONE_INTERVAL = 64 };

typedef uint32_t Milestone;

/* UTF-8 that need not end in a zero byte, and may hold some. */
typedef struct {
    const char *bytes;
    size_t size;
    size_t length; /* in characters */
} Text;

#define LONGEST_TEXT UINT32_MAX

static inline size_t milestone_count(Text text) {
    return text.size == text.length ? 0 : text.length / MILESTONE_INTERVAL;
}

/* How many bytes store_text writes. */
static inline size_t stored_size(Text text) {
    return text.size + 1 + milestone_count(text) * sizeof(Milestone);
}

void store_text(char *place, Text text);

/* The characters from `start` on, `length` of them, in constant time. The text must be the whole
   of one that is stored, as is any that a getter gives. */
Text text_part(Text stored, size_t start, size_t length);

/* The same, if the `first` of those characters has been found already. */
Text text_part_from(Text stored, size_t start, const char *first, size_t length);
