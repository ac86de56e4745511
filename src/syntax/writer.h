/* Writing terms. What is written with `quoted` reads back as the same term. */
#pragma once

#include "io/stream.h"
#include "syntax/operators.h"
#include "syntax/spelling.h"

/* Succeeds if it has a text to show in place of the term. */
typedef Status Portray(Engine *e, Stream *stream, Cell closure, Cell term, int priority,
                       Text *text);

/* What follows an attributed variable, in curly brackets. */
typedef enum {
    ATTRIBUTES_IGNORED,
    ATTRIBUTES_DOTS,
    ATTRIBUTES_WRITTEN,
    ATTRIBUTES_PORTRAYED
} AttributeStyle;

/* In the order of AttributeStyle, and ended by NULL. */
extern const char *const attribute_styles[];

typedef struct {
    bool quoted;
    bool ignore_ops;
    bool numbervars;
    bool dot_lists;
    bool no_braces; /* {}(a) for {a} */
    bool spacing;   /* after the comma between arguments */
    bool full_stop;
    bool partial;     /* the term goes on from what was written before */
    bool back_quoted; /* strings are */
    bool refuse_cycles;
    int32_t quote_above; /* an atom with a higher character is quoted; or zero */
    AttributeStyle attributes;
    Escapes escapes;
    int priority;
    size_t max_depth;            /* or zero */
    const Syntax *syntax;        /* or NULL for the operators in force */
    const Table *names;          /* variable -> atom; or NULL */
    Portray *portray;            /* or NULL */
    Cell closure;                /* for `portray` */
    Portray *portray_attributes; /* for ATTRIBUTES_PORTRAYED */
    const Stream *destination;   /* where the stream's text will go; or NULL */
} WriteOptions;

#define PLAIN_WRITE ((WriteOptions){.numbervars = true, .priority = HIGHEST_PRIORITY})
#define QUOTED_WRITE \
    ((WriteOptions){.quoted = true, .numbervars = true, .priority = HIGHEST_PRIORITY})

/* A cyclic term comes out as @(Term, [S_1=Value, ...]). */
Status write_term(Engine *e, Stream *stream, Cell term, WriteOptions options);

Status term_to_text(Engine *e, Cell term, WriteOptions options, TextForm form, Cell *text);

/* A, B, ... Z, A1 and so on. */
void format_variable_name(Buffer *buffer, uint64_t number);
