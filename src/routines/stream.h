/* What the routines that open and adjust streams have in common. */
#pragma once

#include "io/streams.h"

Attend attend_to_signals;

/* Applies an option that open/4 and set_stream/2 share. Fails for any other. */
Status apply_stream_option(Engine *e, Stream *stream, Cell name, Cell value);

Status set_close_on_exec(Engine *e, const Stream *stream, bool closes);
