/* Terms as bytes. A packed term is a mark, a count of bytes, and its parts in prefix order, each
   after its kind. A count goes seven bits a byte, lowest first, with the top bit set in all but the
   last. Variants have the same bytes, unless they are cyclic. */
#pragma once

#include "term/engine.h"

enum { PACKED_MARK = 1, LONGEST_COUNT = 10 };

typedef enum {
    TO_READ_BACK, /* a blob is an error */
    TO_DIGEST,    /* a cycle or an attributed variable is an error */
} PackingPurpose;

/* The buffer must be empty. */
Status pack_term(Engine *e, Cell term, PackingPurpose purpose, Buffer *bytes);

/* The size of a whole packed term, if there are enough bytes of it to tell. */
bool packed_size(const char *bytes, size_t available, size_t *size);

/* Fails unless the bytes are exactly one packed term. */
Status unpack_term(Engine *e, const char *bytes, size_t size, Cell *term);
