#include "io/memory_file.h"

#include "base/utf8.h"

MemoryFile *memory_file_create(void) {
    MemoryFile *file = malloc(sizeof *file);
    if (file) *file = (MemoryFile){.encoding = ENCODING_UTF8, .users = 1};
    return file;
}

void memory_file_leave(MemoryFile *file) {
    if (--file->users > 0) return;
    vector_free(&file->store);
    free(file);
}

void memory_file_set_encoding(MemoryFile *file, Encoding encoding) {
    if (encoding == file->encoding) return;
    file->visited = file->counted = file->line_start = (Bookmark){0};
    file->line = 0;
    file->encoding = encoding;
}

static size_t gap_size(const MemoryFile *file) {
    return file->store.capacity - file->store.count;
}

static const char *byte_at(const MemoryFile *file, size_t offset) {
    return file->store.items + offset + (offset < file->gap ? 0 : gap_size(file));
}

size_t memory_file_read(const MemoryFile *file, size_t offset, char *bytes, size_t size) {
    if (offset >= file->store.count) return 0;
    size = MINIMUM(size, file->store.count - offset);
    size_t front = offset < file->gap ? MINIMUM(size, file->gap - offset) : 0;
    memcpy(bytes, byte_at(file, offset), front);
    memcpy(bytes + front, byte_at(file, offset + front), size - front);
    return size;
}

/* Counting characters. */

static bool begins_character(const MemoryFile *file, size_t offset) {
    enum { LOW_SURROGATE = 0xDC };
    if (file->encoding == ENCODING_UTF8) return !utf8_continues(*byte_at(file, offset));
    if (file->encoding == ENCODING_WIDE) return offset % sizeof(int32_t) == 0;
    if (!is_unicode(file->encoding)) return true;
    size_t high = offset + (file->encoding == ENCODING_UTF16_LITTLE);
    return offset % 2 == 0 && high < file->store.count &&
           (*byte_at(file, high) & 0xFC) != LOW_SURROGATE;
}

static void step_forward(const MemoryFile *file, Bookmark *place) {
    place->characters++;
    do {
        place->bytes++;
    } while (place->bytes < file->store.count && !begins_character(file, place->bytes));
}

static void step_back(const MemoryFile *file, Bookmark *place) {
    place->characters--;
    do {
        place->bytes--;
    } while (place->bytes > 0 && !begins_character(file, place->bytes));
}

static size_t distance(Bookmark place, size_t characters) {
    return MAXIMUM(place.characters, characters) - MINIMUM(place.characters, characters);
}

Bookmark memory_file_find(MemoryFile *file, size_t characters) {
    Bookmark *counted = &file->counted;
    while (counted->characters < characters && counted->bytes < file->store.count)
        step_forward(file, counted);
    if (characters >= counted->characters) return *counted;
    if (counted->characters == counted->bytes) return (Bookmark){characters, characters};
    Bookmark place =
        distance(file->visited, characters) < characters ? file->visited : (Bookmark){0};
    if (distance(*counted, characters) < distance(place, characters)) place = *counted;
    while (place.characters < characters) step_forward(file, &place);
    while (place.characters > characters) step_back(file, &place);
    return file->visited = place;
}

/* Counting lines. */

static bool is_newline(const MemoryFile *file, size_t offset) {
    if (file->encoding < ENCODING_UTF16_BIG) return *byte_at(file, offset) == '\n';
    char bytes[sizeof(int32_t)] = {0};
    memory_file_read(file, offset, bytes, sizeof bytes);
    if (file->encoding == ENCODING_WIDE) return memcmp(bytes, &(int32_t){'\n'}, sizeof bytes) == 0;
    return memcmp(bytes, file->encoding == ENCODING_UTF16_BIG ? "\0\n" : "\n\0", 2) == 0;
}

static void go_up_a_line(MemoryFile *file) {
    file->line--;
    step_back(file, &file->line_start);
    for (Bookmark before = file->line_start; before.bytes > 0; file->line_start = before) {
        step_back(file, &before);
        if (is_newline(file, before.bytes)) break;
    }
}

size_t memory_file_find_line(MemoryFile *file, size_t line, size_t offset) {
    while (file->line > line || file->line_start.characters > offset) go_up_a_line(file);
    for (Bookmark end = file->line_start;; file->line++) {
        while (end.bytes < file->store.count && !is_newline(file, end.bytes))
            step_forward(file, &end);
        if (file->line == line || end.characters >= offset || end.bytes == file->store.count)
            return end.characters;
        step_forward(file, &end);
        file->line_start = end;
    }
}

/* Changing. */

static void move_gap(MemoryFile *file, size_t offset) {
    char *front = file->store.items;
    if (offset < file->gap) {
        memmove(front + offset + gap_size(file), front + offset, file->gap - offset);
    } else if (offset > file->gap) {
        memmove(front + file->gap, front + file->gap + gap_size(file), offset - file->gap);
    }
    file->gap = offset;
}

static bool widen_gap(MemoryFile *file, size_t size) {
    if (size <= gap_size(file)) return true;
    move_gap(file, file->store.count);
    return file->store.count + size <= LARGEST_BUFFER && vector_reserve(&file->store, size);
}

static size_t characters_between(const MemoryFile *file, size_t start, size_t end) {
    size_t count = 0;
    for (size_t offset = start; offset < end; offset++) count += begins_character(file, offset);
    return count;
}

static void retreat_before(const MemoryFile *file, Bookmark *place, size_t offset) {
    if (offset == 0) *place = (Bookmark){0};
    while (place->bytes > offset) step_back(file, place);
}

/* A count that goes past the change is corrected, unless the change may split a character. */
bool memory_file_replace(MemoryFile *file, size_t offset, size_t removed, const char *bytes,
                         size_t size) {
    size_t start = MINIMUM(offset, file->store.count);
    size_t added = offset - start + size;
    removed = MINIMUM(removed, file->store.count - start);
    if (!widen_gap(file, added - MINIMUM(added, removed))) return false;
    Bookmark *counted = &file->counted;
    bool corrects = start + removed < counted->bytes && file->encoding < ENCODING_UTF16_BIG &&
                    begins_character(file, 0) &&
                    (start > 0 || size == 0 || !utf8_continues(*bytes)) &&
                    begins_character(file, start + removed);
    while (file->line > 0 && file->line_start.bytes >= start) go_up_a_line(file);
    retreat_before(file, &file->visited, start - (start > 0));
    if (corrects) {
        counted->characters -= characters_between(file, start, start + removed);
    } else {
        retreat_before(file, counted, start - (start > 0));
    }
    move_gap(file, start);
    if (offset > start) memset(file->store.items + start, 0, offset - start);
    if (size > 0) memcpy(file->store.items + offset, bytes, size);
    file->gap += added;
    file->store.count += added - removed;
    if (corrects) {
        counted->characters += characters_between(file, start, start + added);
        counted->bytes += added - removed;
    }
    return true;
}
