/* What the routines that write have in common. */
#pragma once

#include "io/streams.h"
#include "syntax/writer.h"

/* For the option module(Name). A module that does not exist is not made: `user` stands in. */
Status expect_syntax(Engine *e, Cell name, const Syntax **syntax);

/* Writes with a list of write_term/2 options. */
Status write_with_options(Engine *e, Stream *stream, Cell term, Cell options);

/* As print/2 and write_canonical/2 do. */
Status write_canonically(Engine *e, Stream *stream, Cell term);
Status print_term(Engine *e, Stream *stream, Cell term);

/* What a goal writes to the current output, if it succeeds. The stream stays open meanwhile. */
Status goal_output(Engine *e, Stream *stream, Cell goal, Text *text);

/* atom(A), string(S), codes(List), codes(List, Tail), chars(List) or chars(List, Tail). */
bool is_sink(const Engine *e, Cell term);
Status unify_sink(Engine *e, Cell sink, const Buffer *text);

/* A stream that is being asked about. The standard takes no alias there. */
Status expect_named_stream(Engine *e, Cell term, Stream **stream);

/* '$stream_position'(Characters, Line, Column, Bytes) */
Cell position_term(Engine *e, Position position);
