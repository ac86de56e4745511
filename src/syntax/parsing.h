/* What the scanner, the parser and the resolver share while they read one term.

   Nothing is taken from the stream until the term has been read. So a token is a span of the
   stream's unread bytes, and lines and columns are worked out only for a message. */
#pragma once

#include <setjmp.h>

#include "syntax/layout.h"
#include "syntax/reader.h"

typedef enum {
    ITEM_OPERAND,
    ITEM_NUMBER,
    ITEM_BLOCK, /* a list or a term in curly brackets, after an operand */
    ITEM_NAME,
    ITEM_COMMA,
    ITEM_BAR,
    ITEM_DOT, /* of Dict.Key */
} ItemKind;

/* A token's value, and one element of a run. */
typedef struct {
    Cell term;
    Span span;
    ItemKind kind;
    bool quoted;
    bool follows_operand; /* so it must be an infix or a postfix operator */
    bool ends_operand;
} Item;

typedef struct {
    Cell term;
    int priority;
} Operand;

typedef struct {
    Cell name;
    Operator op;
    Cell block; /* the list or the curly term that is the operator; or NO_CELL */
} Pending;

typedef struct {
    Cell name;
    Cell variable;
    size_t offset;
    bool repeated;
} NamedVariable;

typedef struct {
    size_t first_item;
    size_t offset;
} Bracket;

typedef struct {
    const char *cause; /* NULL while all is well */
    size_t offset;
    Cell culprit; /* the argument of the cause, or NO_CELL */
} Mistake;

typedef struct {
    Cell syntax;
    Cell result;
    Span text;
} Quotation;

struct Reader {
    Engine *e;
    Stream *stream;
    const ReadOptions *options;
    void *scanner;
    Arena scanner_memory;
    jmp_buf scanner_exit;

    size_t supplied;          /* how many bytes the scanner has been given */
    size_t character_end;     /* where the last character that it was given ends */
    size_t converted;         /* how far char_conversion/2 has been applied */
    size_t converted_opening; /* the end of the last character that it changed outside quotes */
    Span match;               /* what it matched last */
    size_t quote_start;
    char quote; /* the quote that is open, or zero */

    int kind; /* of the last token */
    Span token;
    size_t previous_end; /* of the token before that */
    size_t term_start;
    size_t token_count;
    bool finished; /* the full stop or the end of the text has been scanned */

    bool locating;         /* positions are wanted */
    bool quoted_operators; /* needless quotes do not make a plain atom of an operator */
    bool made_plain;       /* they have done so in this term */

    bool terse; /* the text is in one of the notations of terse.c */
    bool delp;  /* it is that of DeLP systems */

    bool has_dots;          /* a Dict.Key has been read */
    size_t open_quotations; /* those whose text is yet to come */

    Mistake mistake;
    size_t open_quote;  /* past a quote that was probably meant to close on its own line; or zero */
    size_t next_clause; /* where a clause seems to begin although no full stop came; or zero */
    bool raised;        /* an error that is not one of syntax */

    Item tokens[4];     /* the last few, which are all that an action looks at */
    VECTOR(Item) items; /* the runs of all the brackets that are open */
    VECTOR(Bracket) brackets;
    VECTOR(Operand) operands;
    VECTOR(Pending) pending;
    VECTOR(NamedVariable) variables;
    VECTOR(Quotation) quotations;
    Table variable_numbers;
    Cells arguments;
    Buffer text;
    Cell term;
    Layout layout;
};

static inline bool is_strict(const Reader *reader) {
    return reader->e->flags.strict_syntax;
}

static inline const char *bytes_at(const Reader *reader, size_t offset) {
    return stream_unread(reader->stream) + offset;
}

ALWAYS_INLINE const char *matched(const Reader *reader) {
    return bytes_at(reader, reader->match.start);
}

static inline size_t matched_size(const Reader *reader) {
    return reader->match.end - reader->match.start;
}

/* These three keep the first trouble, and return whether there was none this time. */

static inline bool note_culprit(Reader *reader, const char *cause, Cell culprit, size_t offset) {
    if (!reader->mistake.cause) reader->mistake = (Mistake){cause, offset, culprit};
    return false;
}

static inline bool note_mistake(Reader *reader, const char *cause, size_t offset) {
    return note_culprit(reader, cause, NO_CELL, offset);
}

static inline bool note_status(Reader *reader, Status status) {
    reader->raised |= status == RAISED;
    return status == SUCCEEDED;
}

static inline Item *spare_item(Reader *reader) {
    return &reader->tokens[reader->token_count % COUNT_OF(reader->tokens)];
}

static inline bool is_at_line_start(const Reader *reader, size_t offset) {
    return offset > 0 && strchr("\n\r", *bytes_at(reader, offset - 1));
}

static inline int digit_value(char digit) {
    return digit <= '9' ? digit - '0' : (digit | ('a' - 'A')) - 'a' + 10;
}

/* grammar/scanner.l */

bool scanner_create(Reader *reader);
void scanner_empty_window(Reader *reader);
int scan(Reader *reader, Item *item, void *scanner);

/* window.c */

size_t supply_text(Reader *reader, char *window, size_t room);
void scan_from(Reader *reader, size_t offset);
bool converts_characters(const Reader *reader);

/* Whether a dot would be a full stop, if it stood alone before an offset. */
bool follows_full_stop(Reader *reader, size_t offset);

/* The character at an offset, or END_OF_STREAM. */
int32_t code_at(Reader *reader, size_t offset, size_t *size);

/* tokens.c, numerals.c and quoted.c: the scanner's actions. Those named token_ return the token's
 * kind. */

int next_token(Item *item, Reader *reader);
int token_name(Reader *reader, Item *item);
int token_variable(Reader *reader, Item *item);
int token_open(const Reader *reader);
bool skip_block_comment(Reader *reader);

/* Where the block comment ends whose text begins at an offset; or zero. */
size_t comment_end(Reader *reader, size_t offset);

int token_script_number(Reader *reader, Item *item);
int token_integer(Reader *reader, Item *item, size_t prefix, int base);
int token_radix(Reader *reader, Item *item);
int token_float(Reader *reader, Item *item);
int token_float_value(Reader *reader, Item *item, double value);
int token_mistake(Reader *reader, const char *cause);

int token_character(Reader *reader, Item *item);
int token_quoted(Reader *reader, Item *item);
int token_unclosed(Reader *reader);
void begin_quoted(Reader *reader);
bool ends_quoted(Reader *reader);
void add_quoted_text(Reader *reader);
void add_quoted_control(Reader *reader);
bool add_quoted_newline(Reader *reader);
void add_doubled_quote(Reader *reader);
void add_escape(Reader *reader);
void skip_quoted_layout(Reader *reader);

/* brackets.c: the parser's actions. Those that return false have noted why. */

bool add_item(Reader *reader, const Item *item);
bool add_punctuation(Reader *reader, const Item *item, ItemKind kind);
bool add_empty_brackets(Reader *reader, Cell name, const Item *open, const Item *close);
bool open_bracket(Reader *reader, const Item *open);
bool close_parentheses(Reader *reader, const Item *close);
bool close_arguments(Reader *reader, const Item *close);
bool close_list(Reader *reader, const Item *close);
bool close_curly(Reader *reader, const Item *close);
bool close_term(Reader *reader);
void note_unexpected(Reader *reader);

/* Takes the innermost bracket and its run off the items, and gives their span. */
Span close_bracket(Reader *reader, const Item *close);

ALWAYS_INLINE size_t run_start(const Reader *reader) {
    return reader->brackets.count > 0 ? vector_last(&reader->brackets).first_item : 0;
}

/* dicts.c */

/* Whether the innermost bracket, a curly one, makes a dict with the item before it. */
bool follows_tag(const Reader *reader);

/* Whether an item of the innermost run is a name that stands where a dict has a key. */
bool begins_entry(const Reader *reader, const Item *item);

bool close_dict(Reader *reader, const Item *close);

/* quotations.c */

int token_open_quotation(Reader *reader);
int token_quotation(Reader *reader);
bool close_quotation(Reader *reader, const Item *close);

/* Lists the quasi quotations of a term that has been read, as `Reading` has them. */
Status list_quotations(Reader *reader, Cell *quotations);

/* terse.c */

bool is_delp_text(const Reader *reader);

/* Shortens a match of several symbols to its first token, and says whether that is a full stop. */
bool part_symbols(Reader *reader);

/* Prepares the innermost run of DeLP text, where an empty body is `true`. */
bool complete_rule(Reader *reader);

/* reader.c */

/* source(File, Line, Column, LineText) for an offset. */
Status place_at(Reader *reader, size_t offset, Cell *place);

/* resolver.c */

/* Applies the operator table to the items from `first` up to `end`. */
bool resolve_items(Reader *reader, size_t first, size_t end, int limit, Cell *term);

/* The same, and quick for the one item that most arguments are. */
ALWAYS_INLINE bool resolve(Reader *reader, size_t first, size_t end, int limit, Cell *term) {
    *term = reader->items.items[first].term;
    return (end == first + 1 && !reader->locating) ||
           resolve_items(reader, first, end, limit, term);
}

/* The operator that an item stands for, if any. */
Operator item_operator(const Reader *reader, const Item *item, Fixity fixity);

static inline bool has_fixity(const Reader *reader, const Item *item, Fixity fixity) {
    return item_operator(reader, item, fixity).priority > 0;
}

/* An operator in needless quotes, which it will be after all if the term has to be parsed again. */
static inline bool is_plain_operator(const Reader *reader, const Item *item) {
    return item->quoted && item->kind == ITEM_OPERAND && is_atom(item->term) &&
           (item == reader->items.items || item[-1].kind != ITEM_DOT) &&
           is_operator(reader->e, reader->options->syntax, item->term);
}
