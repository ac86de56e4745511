#include "term/milestones.h"

#include "base/utf8.h"

/* Eight bytes at a time while that cannot go too far. A zero byte must follow the text. */
static const char *skip_characters(const char *bytes, size_t count) {
    for (uint64_t word; count >= sizeof word; bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        count -= utf8_word_length(word);
    }
    while (count > 0) count -= !utf8_continues(*bytes++);
    while (utf8_continues(*bytes)) bytes++;
    return bytes;
}

void store_text(char *place, Text text) {
    memcpy(place, text.bytes, text.size);
    place[text.size] = '\0';
    Milestone offset = 0;
    for (size_t index = 0; index < milestone_count(text); index++) {
        offset = (Milestone)(skip_characters(place + offset, MILESTONE_INTERVAL) - place);
        memcpy(place + text.size + 1 + index * sizeof offset, &offset, sizeof offset);
    }
}

static const char *find_character(Text stored, size_t position) {
    size_t passed = position / MILESTONE_INTERVAL;
    Milestone offset = 0;
    if (passed > 0)
        memcpy(&offset, stored.bytes + stored.size + 1 + (passed - 1) * sizeof offset,
               sizeof offset);
    return skip_characters(stored.bytes + offset, position % MILESTONE_INTERVAL);
}

Text text_part(Text stored, size_t start, size_t length) {
    if (stored.size == stored.length) return (Text){stored.bytes + start, length, length};
    return text_part_from(stored, start, find_character(stored, start), length);
}

Text text_part_from(Text stored, size_t start, const char *first, size_t length) {
    if (stored.size == stored.length) return (Text){first, length, length};
    const char *end = length < MILESTONE_INTERVAL ? skip_characters(first, length)
                                                  : find_character(stored, start + length);
    return (Text){first, (size_t)(end - first), length};
}
