/* Reading terms: what the rest of the system sees of the scanner, the parser and the resolver. */
#pragma once

#include "io/stream.h"
#include "syntax/operators.h"
#include "term/atom.h"

typedef struct {
    const Syntax *syntax;
    TextForm double_quotes;
    TextForm back_quotes;
    bool var_prefix;
    bool no_escapes;
    bool end_optional;  /* the end of the text will do for a full stop */
    bool source;        /* a first line of #! is a comment, and Ctrl-Z ends the text */
    bool wants_names;   /* fill in `names` */
    bool wants_singles; /* fill in `singletons` */
    bool wants_positions;
    bool wants_comments;
    bool keeps_quotations; /* leave the quasi quotations to the caller */
    bool no_spaced_digits; /* a space ends a number */
} ReadOptions;

typedef struct Reading {
    Cell term;
    Cell names;      /* Name = Variable, in order of appearance */
    Cell singletons; /* those of them that appear once */
    Cell positions;  /* as the options subterm_positions and comments of read_term/2 give them */
    Cell comments;
    Cell quotations; /* quotation(Syntax, Codes, Place, Variable) for each quasi quotation */
    bool has_dots;   /* whether the term may hold a Dict.Key */
} Reading;

/* For the text of a module; or of the one that is being loaded. */
ReadOptions read_options_for(const Syntax *syntax);

static inline ReadOptions default_read_options(const Engine *e) {
    return read_options_for(e->syntax);
}

/* Takes nothing past the full stop, and takes all up to it even after an error. That is raised as
   error(syntax_error(Cause), source(File, Line, Column, LineText)). */
Status read_term(Engine *e, Stream *stream, const ReadOptions *options, Reading *reading);

/* The first term of a text. The end of the text will do for its full stop. */
Status read_text(Engine *e, Text text, ReadOptions options, Reading *reading);

/* Fails unless the text is a number, with nothing but layout before it. */
Status read_number(Engine *e, Text text, Cell *number);

/* source(File, Line, Column, LineText) for the start of the last term read, or for its first
   singleton variable. */
Status last_term_place(Engine *e, const Stream *stream, bool at_singleton, Cell *place);

void reader_free(struct Reader *reader);
