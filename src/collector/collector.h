/* Taking back memory that the program can no longer reach. All of this happens at a call, where the
   procedure's arity says which registers are live. */
#pragma once

#include "term/engine.h"

typedef struct {
    uint64_t count;
    uint64_t freed; /* bytes */
    double seconds;
} Collections;

bool collector_create(Engine *e);
void collector_free(Engine *e);
Collections collections_so_far(const Engine *e);

/* Collects the copy stack if that is due or asked for, and raises if the stacks are still too full.
 */
Status keep_within_limit(Engine *e, bool asked);

/* Frees the atoms that nothing refers to. The whole copy stack must just have been collected. */
void free_unused_atoms(Engine *e);

/* Frees the retired code that no frame or record leads into. */
void free_retired_code(Engine *e);
