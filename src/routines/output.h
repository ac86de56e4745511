/* What the routines that write have in common. */
#pragma once

#include "io/streams.h"
#include "syntax/writer.h"

/* For the option module(Name). A module that does not exist is not made: `user` stands in. */
Status call_quotation_parsers(Engine *e, const Syntax *syntax, struct Reading *reading);
Status expect_syntax(Engine *e, Cell name, const Syntax **syntax);

/* In these, the destination is the stream itself, or the one that its text will be copied to. */

/* The options, with what the flags add to them. */
WriteOptions flagged_write(const Engine *e, WriteOptions options, const Stream *destination);

/* As write_term/3, write_canonical/2 and print/2 do. */
Status write_with_options(Engine *e, Stream *stream, Cell term, Cell options,
                          const Stream *destination);
Status write_canonically(Engine *e, Stream *stream, Cell term, const Stream *destination);
Status print_term(Engine *e, Stream *stream, Cell term, const Stream *destination);

/* What a goal writes to the current output, if it succeeds. The stream stays open meanwhile. */
Status goal_output(Engine *e, Stream *stream, Cell goal, Text *text);

/* atom(A), string(S), codes(List), codes(List, Tail), chars(List) or chars(List, Tail). */
bool is_sink(const Engine *e, Cell term);
Status unify_sink(Engine *e, Cell sink, const Buffer *text);

/* A stream that is being asked about. The standard takes no alias there. */
Status expect_named_stream(Engine *e, Cell term, Stream **stream);

/* '$stream_position'(Characters, Line, Column, Bytes) */
Cell position_term(Engine *e, Position position);
