/* Names of files, as routines take them. */
#pragma once

#include "term/engine.h"

/* An atom or a string without a zero byte. The name lasts until the routine returns. */
Status expect_path(Engine *e, Cell term, const char **path);
