/* The parser's actions: items join the innermost run, and a closing bracket makes it one item. */
#include "parser.h"
#include "term/build.h"
#include "term/error.h"
#include "term/number.h"

ALWAYS_INLINE Item *last_item(const Reader *reader) {
    return reader->items.count > run_start(reader) ? &vector_last(&reader->items) : NULL;
}

/* This much has to be known before the run is complete, to tell `a -1` from `- 1` and `a-(b,c)`
   from `-(b,c)`. An infix operator after a prefix one most likely makes an atom of that. */
static bool ends_operand(const Reader *reader, const Item *previous, const Item *item) {
    if (item->kind != ITEM_NAME) return item->kind < ITEM_NAME;
    if (item->follows_operand) return !has_fixity(reader, item, INFIX);
    if (has_fixity(reader, item, PREFIX)) return false;
    bool after_prefix = previous && previous->kind == ITEM_NAME && !previous->follows_operand;
    return !(after_prefix && has_fixity(reader, item, INFIX));
}

/* The standard lets layout stand between a sign and its digits. The classic dialect has + too. */
static bool is_sign(const Reader *reader, const Item *item, const Item *number) {
    return item && item->kind == ITEM_NAME && !item->follows_operand &&
           (item->term == ATOM(minus) ||
            (item->term == ATOM(plus) && reader->e->flags.spaced_arguments)) &&
           (is_strict(reader) || (!item->quoted && item->span.end == number->span.start));
}

/* A dot after an operand is that of Dict.Key. A key is no operator, there or before a colon. */
static void classify_name(Reader *reader, Item *previous, Item *name) {
    if (previous->kind == ITEM_DOT) {
        name->kind = ITEM_OPERAND;
    } else if (name->term == ATOM(colon)) {
        if (!previous->ends_operand && begins_entry(reader, previous))
            *previous = (Item){previous->term, previous->span, ITEM_OPERAND, .ends_operand = true};
    } else if (name->term == ATOM(dot) && previous->ends_operand && !name->quoted &&
               !is_plain_operator(reader, previous) &&
               has_dict_dot(reader->e, reader->options->syntax)) {
        name->kind = ITEM_DOT;
        name->term = ATOM(dict_dot);
        reader->has_dots = true;
    }
}

/* Items are copied member by member: they have only just been written that way, and a processor is
   slow to read back several writes as one. */
static bool append_item(Reader *reader, Cell term, Span span, ItemKind kind, bool quoted) {
    if (!note_status(reader, allocated(reader->e, vector_reserve(&reader->items, 1)))) return false;
    Item *previous = last_item(reader);
    Item *item = &reader->items.items[reader->items.count];
    item->term = term;
    item->span = span;
    item->kind = kind;
    item->quoted = quoted;
    if (kind == ITEM_NUMBER && is_sign(reader, previous, item)) {
        bool positive = previous->term == ATOM(plus);
        *previous = (Item){term, {previous->span.start, span.end}, kind, .ends_operand = true};
        return (positive ||
                note_status(reader, negated_number(reader->e, term, &previous->term))) &&
               (!reader->locating || locate_token(reader));
    }
    if (kind == ITEM_NAME && previous) classify_name(reader, previous, item);
    item->follows_operand = previous && previous->ends_operand;
    item->ends_operand = ends_operand(reader, previous, item);
    reader->items.count++;
    return LIKELY(!reader->locating) || locate_token(reader);
}

bool add_item(Reader *reader, const Item *item) {
    return append_item(reader, item->term, item->span, item->kind, item->quoted);
}

bool add_punctuation(Reader *reader, const Item *item, ItemKind kind) {
    return append_item(reader, kind == ITEM_COMMA ? ATOM(comma) : ATOM(bar), item->span, kind,
                       false);
}

bool add_empty_brackets(Reader *reader, Cell name, const Item *open, const Item *close) {
    if (name == ATOM(curly)) {
        if (!open_bracket(reader, open)) return false;
        if (follows_tag(reader)) return close_dict(reader, close);
        close_bracket(reader, close);
    }
    Span span = {open->span.start, close->span.end};
    return add_item(reader, &(Item){.term = name, .span = span, .kind = ITEM_NAME});
}

bool open_bracket(Reader *reader, const Item *open) {
    Bracket bracket = {reader->items.count, open->span.start};
    return note_status(reader, allocated(reader->e, vector_push(&reader->brackets, bracket)));
}

Span close_bracket(Reader *reader, const Item *close) {
    Bracket bracket = vector_pop(&reader->brackets);
    reader->items.count = bracket.first_item;
    return (Span){bracket.offset, close->span.end};
}

static bool replace_run(Reader *reader, Cell term, const Item *close, Enclosure enclosure,
                        size_t count) {
    Span span = close_bracket(reader, close);
    bool block = enclosure != IN_PARENTHESES && reader->items.count > run_start(reader) &&
                 vector_last(&reader->items).ends_operand;
    return append_item(reader, term, span, block ? ITEM_BLOCK : ITEM_OPERAND, false) &&
           (LIKELY(!reader->locating) || locate_enclosure(reader, enclosure, count));
}

static bool resolve_run(Reader *reader, Cell *term) {
    if (UNLIKELY(reader->delp) && !complete_rule(reader)) return false;
    return resolve(reader, run_start(reader), reader->items.count, HIGHEST_PRIORITY, term);
}

/* Fills `arguments` with the terms between the commas, and on either side of a list's bar. */
static bool resolve_arguments(Reader *reader, bool in_list, bool *has_tail) {
    int limit = is_strict(reader) ? ARGUMENT_PRIORITY : HIGHEST_PRIORITY;
    size_t count = reader->items.count;
    reader->arguments.count = 0;
    *has_tail = false;
    for (size_t first = run_start(reader), end = first; first < count; first = ++end) {
        for (; end < count && reader->items.items[end].kind != ITEM_COMMA; end++) {
            if (in_list && reader->items.items[end].kind == ITEM_BAR) {
                *has_tail = true;
                break;
            }
        }
        Cell term;
        if (!resolve(reader, first, end, limit, &term)) return false;
        if (!vector_push(&reader->arguments, term))
            return note_status(reader, memory_error(reader->e));
    }
    return note_status(reader, reserve(reader->e, 1 + reader->arguments.count));
}

bool close_parentheses(Reader *reader, const Item *close) {
    Cell term;
    return resolve_run(reader, &term) && replace_run(reader, term, close, IN_PARENTHESES, 1);
}

bool close_curly(Reader *reader, const Item *close) {
    Cell term;
    if (follows_tag(reader)) return close_dict(reader, close);
    return resolve_run(reader, &term) &&
           replace_run(reader, TERM(reader->e, ATOM(curly), term), close, IN_BRACES, 1);
}

bool close_arguments(Reader *reader, const Item *close) {
    Item *name = &reader->items.items[run_start(reader) - 1];
    if (!is_atom(name->term)) /* Tag{} looked like a name */
        return note_mistake(reader, "operator_expected", name->span.end);
    if (name->quoted && name->follows_operand) { /* as in a '+'(b), where it cannot be plain */
        name->kind = ITEM_NAME;
        name->ends_operand = !has_fixity(reader, name, INFIX);
    }
    bool infix = name->follows_operand && has_fixity(reader, name, INFIX);
    if (!last_item(reader) && (infix || is_strict(reader))) {
        return note_mistake(reader, "term_expected", close->span.start);
    }
    if (infix) return close_parentheses(reader, close);

    bool has_tail;
    if (!resolve_arguments(reader, false, &has_tail)) return false;
    size_t arity = reader->arguments.count;
    if (arity > LARGEST_ARITY)
        return note_status(reader, representation_error(reader->e, "max_arity"));
    reader->has_dots |= name->term == ATOM(dict_dot);
    name->term = new_compound(reader->e, FUNCTOR_CELL(name->term, arity));
    for (size_t index = 0; index < arity; index++) {
        arguments_of(name->term)[index] = reader->arguments.items[index];
    }
    name->kind = ITEM_OPERAND;
    name->ends_operand = true;
    name->span.end = close_bracket(reader, close).end;
    return LIKELY(!reader->locating) || locate_enclosure(reader, IN_ARGUMENTS, arity);
}

bool close_list(Reader *reader, const Item *close) {
    bool has_tail;
    if (!resolve_arguments(reader, true, &has_tail)) return false;
    Cells *elements = &reader->arguments;
    Cell list = has_tail ? vector_pop(elements) : NIL;
    return note_status(reader,
                       new_list(reader->e, elements->items, elements->count, list, &list)) &&
           replace_run(reader, list, close, has_tail ? IN_LIST_WITH_TAIL : IN_LIST,
                       elements->count + has_tail);
}

bool close_term(Reader *reader) {
    return resolve_run(reader, &reader->term);
}

void note_unexpected(Reader *reader) {
    int kind = reader->kind;
    bool closes = kind == ')' || kind == ']' || kind == '}';
    const Item *last = last_item(reader);
    bool wants_term = !last || last->kind >= ITEM_COMMA;
    if (reader->raised) return;
    if (reader->finished && reader->brackets.count > 0) {
        note_mistake(reader, "unclosed_bracket", vector_last(&reader->brackets).offset);
    } else if (kind == TOKEN_EXHAUSTED) {
        note_mistake(reader, "missing_full_stop", reader->previous_end);
    } else if (closes && (!wants_term || reader->brackets.count == 0)) {
        note_mistake(reader, "unmatched_bracket", reader->token.start);
    } else if (kind == TOKEN_OPEN_ARGUMENTS) {
        note_mistake(reader, "operator_expected", reader->token.start);
    } else {
        note_mistake(reader, wants_term ? "term_expected" : "end_of_list_expected",
                     reader->token.start);
    }
}
