/* Running a term as a body: a goal that was built at run time, or the body of a clause that has no
   code.

   The shape of a body is its control constructs and the names of its goals. A shape that comes up
   often is compiled as a clause whose arguments are those of all its goals, so it serves every body
   like it. The others go to '$solve'/3. */
#pragma once

#include "machine/control.h"

/* '$run_body'(Body, Module, Level), for a converted body whose cuts go back to that level. */
const Word *run_body(Engine *e);

void shapes_free(Engine *e);
