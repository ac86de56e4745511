/* JSON text, and the terms that stand for it. */
#pragma once

#include "io/stream.h"

typedef enum { CONSTANT_NULL, CONSTANT_TRUE, CONSTANT_FALSE, CONSTANT_COUNT } JsonConstant;
typedef enum { DUPLICATES_ERROR, DUPLICATES_FIRST, DUPLICATES_LAST } Duplicates;

/* Their spellings, ended by NULL. */
extern const char *const json_constant_names[];

/* manual/json.md describes the options that these come from. */
typedef struct {
    Cell constants[CONSTANT_COUNT];
    Cell tag; /* the key that holds a dict's tag; or NO_CELL */

    bool dicts; /* objects are read as dicts */
    bool strict;
    TextForm strings;
    Duplicates duplicates;
    size_t max_depth;
    Cell default_tag; /* or NO_CELL */
    Cell at_end;      /* what the end of the text is read as; or NO_CELL */

    bool serializes_unknown;
    size_t width, step, tab, indent;
    Cell hook_module; /* NO_CELL while the hooks have no clauses */
    Cell list;        /* as it was given, for the hooks */
} JsonOptions;

Status expect_json_options(Engine *e, Cell list, bool dicts, JsonOptions *options);

/* Takes the next value and nothing after it. After a syntax error it has taken the text up to the
   end of the token that was wrong. */
Status json_read(Engine *e, Stream *stream, const JsonOptions *options, Cell *value);

/* The first value of a text; in strict JSON, the only one. */
Status json_read_text(Engine *e, Text text, const JsonOptions *options, Cell *value);

Status json_write(Engine *e, Stream *stream, Cell value, const JsonOptions *options);
