/* Delimited continuations: reset/3, shift/1 and call_continuation/1.

   A continuation is call_continuation(Frames), with the innermost frame first. Each is
   '$cont'(Point, Inner, Value...); see points.h. They are put back one at a time, so that the next
   shift/1 takes those that remain as they are. But what must be in force while the frames inside it
   run has those within it: a condition as its Inner, and catch/3 and reset/3 as their goal.

   A cut in a continuation reaches back to where that was called. */
#pragma once

#include "machine/control.h"

void delimited_create(Engine *e);

/* For CONTROL routines. The goal has its module. */
Status reset(Engine *e, Cell goal, Cell ball, Cell continuation);
Status shift(Engine *e, Cell ball);
Status call_continuation(Engine *e, Cell frames);
