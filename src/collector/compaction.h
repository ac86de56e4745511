/* Mark and slide: the copy stack keeps its live cells, in their order, and loses the gaps. */
#pragma once

#include "term/engine.h"

/* A cell outside the collected part that may lead into it, and what it held at the start. */
typedef struct {
    Cell *place;
    Cell value;
} Root;

/* Working space, kept from one collection to the next. */
typedef struct {
    Cell *base; /* the collected part reaches from here to the top of the stack */
    VECTOR(uint64_t) marks;
    VECTOR(size_t) ranks; /* how many cells are marked before each word of marks */
    VECTOR(Root) roots;
    VECTOR(Cell *) assignments; /* entries of the trail whose old values are yet to be marked */
    Cells unvisited;
    bool updating; /* the roots, after marking */
    bool failed;
} Compaction;

/* Collects from `base` up. Only the trail from `trail` on, and the records newer than `oldest`, can
   lead there. Returns false, with nothing changed, if memory runs out. */
bool compact(Engine *e, Compaction *compaction, Cell *base, Cell *trail, Backtrack *oldest);

void compaction_free(Compaction *compaction);
