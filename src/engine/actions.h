/* The stubs that lead to functions of this folder and of those above it. */
#pragma once

#include "term/engine.h"

bool actions_create(Engine *e);
