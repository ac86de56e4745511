/* The instruction loop. */
#pragma once

#include "machine/control.h"

/* With a NULL start it only fills in the engine's `handlers`. */
Status run(Engine *e, const Word *start);
