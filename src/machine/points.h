/* Points of return: the code and the layout of a frame that shift/1 has made into a term.

   A program may copy, store or take apart that term. So all that the engine has to trust is kept in
   a blob, of which there is one for each layout, and the code stays for as long as the blob does.
 */
#pragma once

#include "machine/control.h"

typedef struct {
    size_t values;     /* how many of its cells the term holds */
    size_t conditions; /* how many records it needs */
    size_t size;
    Cell layout[]; /* it begins with the continuation */
} Point;

/* The blob for a point like this one. */
Status intern_point(Engine *e, const Point *counts, const Cell *layout, Cell *blob);

/* NULL for any other term. */
const Point *point_of(const Engine *e, Cell term);
