#include "base/c_stack.h"

#include <pthread.h>

typedef struct {
    bool sought;
    void *lowest;
    size_t size; /* zero if it is not known */
} Extent;

COLD static Extent find_extent(void) {
    Extent extent = {.sought = true};
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return extent;
    pthread_attr_getstack(&attributes, &extent.lowest, &extent.size);
    pthread_attr_destroy(&attributes);
    return extent;
}

/* The extent is a fact about the thread, not about an engine, which may move between threads. */
size_t c_stack_room(void) {
    static _Thread_local Extent extent;
    if (!extent.sought) extent = find_extent();
    size_t room = (uintptr_t)__builtin_frame_address(0) - (uintptr_t)extent.lowest;
    return room < extent.size ? room : SIZE_MAX;
}
