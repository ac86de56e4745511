/* Growable arrays. A zeroed vector is empty; whatever may grow one says whether it could. */
#pragma once

#include "base/common.h"

#define VECTOR(Type)     \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

bool vector_grow(void *items_address, size_t *capacity, size_t needed, size_t item_size);

#define vector_reserve(vector, extra)                                              \
    (LIKELY((vector)->capacity - (vector)->count >= (size_t)(extra)) ||            \
     vector_grow(&(vector)->items, &(vector)->capacity, (vector)->count + (extra), \
                 sizeof(__typeof__(*(vector)->items))))

#define vector_push(vector, ...) \
    (vector_reserve(vector, 1) && ((vector)->items[(vector)->count++] = (__VA_ARGS__), true))

#define vector_pop(vector) ((vector)->items[--(vector)->count])
#define vector_last(vector) ((vector)->items[(vector)->count - 1])

#define vector_free(vector) \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

/* `item` points at each element in turn. The vector must not grow meanwhile. */
#define FOR_EACH(item, vector)                                 \
    for (__typeof__(*(vector)->items) *item = (vector)->items; \
         (size_t)((item) - (vector)->items) < (vector)->count; (item)++)

/* So that endless output to memory, or endless input, is an error before it fills the machine. */
#define LARGEST_BUFFER GIGABYTE

/* A vector of bytes that remembers a failure to grow, so that one test serves many additions. */
typedef struct {
    char *items;
    size_t count;
    size_t capacity;
    bool failed;
} Buffer;

void buffer_add(Buffer *buffer, const char *bytes, size_t size);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_repeat(Buffer *buffer, char byte, size_t count);
void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline void buffer_add_byte(Buffer *buffer, char byte) {
    if (!vector_push(buffer, byte)) buffer->failed = true;
}

static inline Buffer *buffer_clear(Buffer *buffer) {
    buffer->count = 0;
    buffer->failed = false;
    return buffer;
}

/* The contents as a C string; empty if the buffer has failed. */
const char *buffer_text(Buffer *buffer);
