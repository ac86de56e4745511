/* The C stack of the calling thread, which a host may have made small. */
#pragma once

#include "base/common.h"

/* How many bytes are left below the caller. SIZE_MAX if that cannot be told, as on the stack of a
   coroutine. Only a thread's first call asks the system. */
size_t c_stack_room(void);

/* `bytes` is what an optimised build needs; the others have far larger frames. */
static inline bool c_stack_has_room(size_t bytes) {
#if defined(SANITIZED) || !defined(__OPTIMIZE__)
    bytes *= 6;
#endif
    return c_stack_room() >= bytes;
}
