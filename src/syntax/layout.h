/* Where the parts of a term and its comments stand, for a reader that has been asked. */
#pragma once

#include "term/engine.h"

typedef struct Reader Reader;

typedef struct {
    size_t start;
    size_t end;
} Span;

/* A place is a term such as From-To or term_position/5, as subterm_positions describes them. */
typedef struct {
    Cells of_items;        /* the place of each of the reader's items */
    Cells waiting;         /* those of the operands and operators that no term has taken yet */
    VECTOR(size_t) counts; /* how many characters come before each stretch of the text */
    VECTOR(Span) comments;
} Layout;

typedef enum {
    IN_PARENTHESES,
    IN_BRACES,
    IN_LIST,
    IN_LIST_WITH_TAIL,
    IN_ARGUMENTS,
    IN_DICT
} Enclosure;

void layout_clear(Layout *layout);
void layout_free(Layout *layout);

/* These follow the parser and the resolver step by step. Those that return false have noted why. */

/* The last item has just come. It is taken for a token until `locate_enclosure` says more. */
bool locate_token(Reader *reader);

/* The resolver has taken an item. */
bool locate_shift(Reader *reader, size_t item);

/* It has applied the last operator that it took, which has `arity` operands and may come first. */
bool locate_reduction(Reader *reader, size_t arity, bool prefix);

/* That operator was a block. */
bool locate_block(Reader *reader);

/* The last item has just been made of `count` terms in brackets. */
bool locate_enclosure(Reader *reader, Enclosure enclosure, size_t count);

/* The resolver has just made the value for the key that is this item. */
bool locate_entry(Reader *reader, size_t item);

/* The last item stands for a quasi quotation, whose syntax the resolver has just made. */
bool locate_quotation(Reader *reader, Cell syntax, Span text);

/* What the scanner has just matched is a comment. */
void locate_comment(Reader *reader);

/* The results, once the term has been read and before the stream has moved on. */

Status term_positions(Reader *reader, Cell *positions);
Status list_comments(Reader *reader, Cell *comments);
