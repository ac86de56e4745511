/* The line editor: history, completion and editing keys, from libedit. */
#pragma once

#include "cuatro.h"

typedef struct Editor Editor;

/* NULL unless standard input and output are a terminal, and some locale has more than ASCII. */
Editor *editor_new(void);
void editor_free(Editor *editor);

/* The engine whose predicates Tab completes. */
void editor_attach(Editor *editor, cq_engine *engine);

/* Says that Ctrl-C has been pressed. Safe from a signal handler. */
void editor_interrupt(Editor *editor);

/* Its data is the editor. */
cq_reader editor_read;
