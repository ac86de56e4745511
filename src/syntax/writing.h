/* The state of the writer while it writes one term, how it puts out a token, and its tasks. */
#pragma once

#include "base/utf8.h"
#include "syntax/writer.h"
#include "term/atom.h"
#include "term/number.h"

typedef enum {
    WRITE_TERM,
    WRITE_OPERAND,    /* as WRITE_TERM, but an atom that is an operator gets brackets */
    WRITE_DEFINITION, /* as WRITE_TERM, but a knot is opened instead of named */
    WRITE_INFIX,
    WRITE_POSTFIX,
    WRITE_ARGUMENTS, /* those from `index` on */
    WRITE_ENTRIES,   /* of a dict, likewise */
    WRITE_FUNCTION,  /* what follows the dict in Dict.Function */
    WRITE_TAIL,
    WRITE_CLOSE, /* the bracket in `index` */
    WRITE_AFTER_ATTRIBUTES,
} TaskKind;

typedef struct {
    TaskKind kind;
    int priority;
    Cell term;
    size_t depth;
    size_t index;
} Task;

typedef struct {
    Engine *e;
    Stream *stream;
    WriteOptions options;
    VECTOR(Task) tasks; /* what remains to be written, next last */
    Table knots;        /* compound term on a cycle -> its number */
    Table opened;       /* the variables that were met in the attributes being written */
    Buffer token;
    int32_t widest;    /* character that the stream's encoding has */
    int32_t last;      /* character written */
    bool after_prefix; /* a bracket now would make a functor of the operator */
    bool after_number; /* a quote now would continue the number */
    bool failed;
} Writer;

static inline bool is_strict(const Writer *writer) {
    return writer->e->flags.iso;
}

/* Returns whether a space had to go first. */
static inline bool put_token(Writer *writer, const char *bytes, size_t size) {
    if (size == 0) return false;
    const char *cursor = bytes;
    int32_t first = utf8_next(&cursor);
    bool opens = first == '(' || (first == '{' && !is_strict(writer));
    bool space = needs_space(writer->last, first) || (writer->after_prefix && opens) ||
                 (writer->after_number && first == '\'');
    if (space) stream_write(writer->stream, " ", 1);
    stream_write(writer->stream, bytes, size);
    for (cursor = bytes + size - 1; cursor > bytes && utf8_continues(*cursor);) cursor--;
    writer->last = utf8_next(&cursor);
    writer->after_prefix = writer->after_number = false;
    return space;
}

static inline void put(Writer *writer, const char *text) {
    put_token(writer, text, strlen(text));
}

static inline bool put_buffer(Writer *writer) {
    writer->failed |= writer->token.failed;
    return put_token(writer, writer->token.items, writer->token.count);
}

static inline bool put_text(Writer *writer, Text text, char quote) {
    if (!writer->options.quoted || !quote) return put_token(writer, text.bytes, text.size);
    add_quoted(buffer_clear(&writer->token), text, quote,
               (Quoting){writer->options.escapes, writer->widest, is_strict(writer)});
    return put_buffer(writer);
}

static inline bool is_too_wide(const Writer *writer, Text name) {
    int32_t limit = writer->options.quote_above ? writer->options.quote_above : LAST_CODE;
    return name.size > name.length && has_code_above(name, MINIMUM(limit, writer->widest));
}

static inline bool put_atom(Writer *writer, Cell atom) {
    Text name = atom_text(writer->e, atom);
    bool quoted = writer->options.quoted && !blob_of(writer->e, atom) &&
                  (needs_quotes(name) || is_too_wide(writer, name));
    return put_text(writer, name, quoted ? '\'' : 0);
}

static inline void put_comma(Writer *writer) {
    put(writer, writer->options.spacing ? ", " : ",");
}

static inline bool has_natural_rationals(const Writer *writer) {
    return writer->options.syntax->natural_rationals && !writer->options.ignore_ops;
}

static inline void put_number(Writer *writer, Cell number) {
    format_number(buffer_clear(&writer->token), number);
    if (is_fraction(number) && has_natural_rationals(writer) && !writer->token.failed)
        *(char *)memchr(writer->token.items, 'r', writer->token.count) = '/';
    put_buffer(writer);
    writer->after_number = number == small(0) || !is_strict(writer);
}

static inline void put_numbered(Writer *writer, const char *prefix, uint64_t number) {
    buffer_add_text(buffer_clear(&writer->token), prefix);
    format_integer(&writer->token, small((int64_t)number), 10);
    put_buffer(writer);
}

/* Returns whether it had been given a name. */
static inline bool put_variable(Writer *writer, Cell variable) {
    const Entry *name = writer->options.names ? table_find(writer->options.names, variable) : NULL;
    if (name) {
        put_text(writer, atom_text(writer->e, name->word), 0);
    } else {
        put_numbered(writer, "_", (uint64_t)(address_of(variable) - writer->e->stacks.copies));
    }
    return name != NULL;
}

static inline bool stands_for_variable(const Writer *writer, Cell term) {
    if (!writer->options.numbervars || !has_functor(term, FUNCTOR(numbered, 1))) return false;
    Cell name = argument(term, 0);
    if (is_small(name)) return small_value(name) >= 0 || !is_strict(writer);
    if (!is_atom(name) || is_strict(writer)) return false;
    const char *text = atom_name(writer->e, name);
    return character_class(utf8_next(&text)) == CLASS_UPPER;
}

static inline void put_variable_term(Writer *writer, Cell name) {
    if (is_atom(name)) {
        put_text(writer, atom_text(writer->e, name), 0);
    } else if (small_value(name) < 0) {
        put_numbered(writer, "S_", (uint64_t)-small_value(name));
    } else {
        format_variable_name(buffer_clear(&writer->token), (uint64_t)small_value(name));
        put_buffer(writer);
    }
}

static inline bool is_dotted(Cell term) {
    return has_functor(term, FUNCTOR(dict_dot, 2));
}

/* Whether a term could be written Operand[...] or Operand {...}. */
static inline bool has_block(const Writer *writer, Cell term) {
    const WriteOptions *options = &writer->options;
    if (has_functor(term, FUNCTOR(nil, 2)))
        return is_pair(argument(term, 0)) && !options->dot_lists;
    return has_functor(term, FUNCTOR(curly, 2)) && !options->no_braces &&
           has_functor(argument(term, 0), FUNCTOR(curly, 1));
}

/* The operator that a term is written with, if any. */
static inline Operator operator_of(const Writer *writer, Cell term) {
    if (!is_structure(term) || writer->options.ignore_ops || stands_for_variable(writer, term)) {
        return (Operator){0};
    }
    const Syntax *syntax = writer->options.syntax;
    Cell name = functor_name(functor_of(term));
    if (is_dotted(term)) return has_dict_dot(writer->e, syntax) ? DICT_DOT : (Operator){0};
    if (has_block(writer, term)) return find_operator(writer->e, syntax, name, POSTFIX);
    if (arity_of(term) == 2) return find_operator(writer->e, syntax, name, INFIX);
    if (arity_of(term) != 1) return (Operator){0};
    if (name == ATOM(curly) && !writer->options.no_braces) return (Operator){0};
    Operator postfix = find_operator(writer->e, syntax, name, POSTFIX);
    return postfix.priority ? postfix : find_operator(writer->e, syntax, name, PREFIX);
}

ALWAYS_INLINE void push(Writer *writer, Task task) {
    writer->failed |= !vector_push(&writer->tasks, task);
}

static inline void push_term(Writer *writer, TaskKind kind, Cell term, int priority, size_t depth) {
    push(writer, (Task){.kind = kind, .term = term, .priority = priority, .depth = depth});
}

static inline void open_bracket(Writer *writer, const char *pair) {
    put_token(writer, pair, 1);
    push(writer, (Task){.kind = WRITE_CLOSE, .index = (size_t)pair[1]});
}

/* dict_writer.c */

/* Any other term that is called '$dict' is written as the compound term that it is. */
bool is_literal_dict(const Writer *writer, Cell dict);

void write_dict(Writer *writer, Cell dict, size_t depth);
void write_entries(Writer *writer, Task task);
void write_dotted(Writer *writer, Cell term, size_t depth);
void write_function(Writer *writer, Task task);
