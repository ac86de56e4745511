/* What the routines that open and adjust streams have in common. */
#pragma once

#include "io/streams.h"

/* Runs a goal once. The routine that is reading or writing keeps its scratch space. */
Status call_during_transfer(Engine *e, Cell goal, Module *module);

Attend attend_to_signals;

Status unify_new_stream(Engine *e, Cell term, Stream prototype);

/* Applies an option that open/4 and set_stream/2 share. Fails for any other. */
Status apply_stream_option(Engine *e, Stream *stream, Cell name, Cell value);

Status set_close_on_exec(Engine *e, const Stream *stream, bool closes);
