#include "base/vector.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"

bool vector_grow(void *items_address, size_t *capacity, size_t needed, size_t item_size) {
    size_t wanted = MAXIMUM(needed, *capacity + *capacity / 2 + 8);
    size_t most = item_size == 1 ? LARGEST_BUFFER : PTRDIFF_MAX / item_size;
    if (needed > most) return false;
    wanted = MINIMUM(wanted, most);
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, wanted * item_size);
    if (!items) return false;
    block_prefer_large_pages(items, wanted * item_size);
    memcpy(items_address, &items, sizeof items);
    *capacity = wanted;
    return true;
}

static bool make_room(Buffer *buffer, size_t size) {
    if (!vector_reserve(buffer, size)) buffer->failed = true;
    return !buffer->failed;
}

void buffer_add(Buffer *buffer, const char *bytes, size_t size) {
    if (size == 0 || !make_room(buffer, size)) return;
    memcpy(buffer->items + buffer->count, bytes, size);
    buffer->count += size;
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_repeat(Buffer *buffer, char byte, size_t count) {
    if (count == 0 || !make_room(buffer, count)) return;
    memset(buffer->items + buffer->count, byte, count);
    buffer->count += count;
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    for (size_t size = 64; make_room(buffer, size + 1);) {
        size_t room = buffer->capacity - buffer->count;
        va_start(arguments, format);
        size = (size_t)vsnprintf(buffer->items + buffer->count, room, format, arguments);
        va_end(arguments);
        if (size > INT32_MAX) {
            buffer->failed = true;
        } else if (size < room) {
            buffer->count += size;
            return;
        }
    }
}

const char *buffer_text(Buffer *buffer) {
    if (!make_room(buffer, 1)) return "";
    buffer->items[buffer->count] = '\0';
    return buffer->items;
}
