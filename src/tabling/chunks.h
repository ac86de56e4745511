/* Long skeletons, stored so that what several have in common is there once.

   A skeleton is cut where its own cells say, so equal stretches are cut alike wherever they lie.
   Equal chunks are one, and the row of their addresses is cut in the same way, until one is left.
 */
#pragma once

#include "term/engine.h"

typedef struct Chunk {
    struct Chunk *next; /* with the same hash */
    size_t references;
    uint32_t size;
    uint32_t level; /* zero if its cells are a skeleton's, and otherwise they are chunks */
    Cell cells[];
} Chunk;

typedef struct {
    Table by_hash;
    Cells row; /* scratch space */
    size_t bytes;
} Chunks;

/* NULL if memory ran out. */
Chunk *pack_skeleton(Chunks *chunks, const Cell *skeleton, size_t size);

/* The result lasts until the next use of `chunks`. That never needs more room than packing did. */
const Cell *unpack_skeleton(Chunks *chunks, const Chunk *root);

void release_chunk(Chunks *chunks, Chunk *chunk);

/* After all have been released. */
void chunks_free(Chunks *chunks);
