#include "base/utf8.h"
#include "syntax/parsing.h"
#include "term/build.h"
#include "term/error.h"
#include "term/text.h"

enum { STRETCH = 64 };

void layout_clear(Layout *layout) {
    layout->of_items.count = layout->waiting.count = 0;
    layout->counts.count = layout->comments.count = 0;
}

void layout_free(Layout *layout) {
    vector_free(&layout->of_items);
    vector_free(&layout->waiting);
    vector_free(&layout->counts);
    vector_free(&layout->comments);
}

static bool note_memory(Reader *reader, bool granted) {
    return note_status(reader, allocated(reader->e, granted));
}

/* Spans count bytes, and places count characters. */
static bool count_characters(Reader *reader, size_t offset, Cell *count) {
    __auto_type counts = &reader->layout.counts;
    if (!note_memory(reader, counts->count > 0 || vector_push(counts, 0))) return false;
    while (counts->count <= offset / STRETCH) {
        const char *stretch = bytes_at(reader, (counts->count - 1) * STRETCH);
        size_t total = vector_last(counts) + utf8_length(stretch, STRETCH);
        if (!note_memory(reader, vector_push(counts, total))) return false;
    }
    size_t rest = offset % STRETCH;
    size_t before =
        counts->items[offset / STRETCH] + utf8_length(bytes_at(reader, offset - rest), rest);
    *count = small(reader->stream->position.characters + (int64_t)before);
    return true;
}

/* Gives the ends of the last item, and where its place is kept. */
static Cell *last_place(Reader *reader, Cell *from, Cell *to) {
    Cells *places = &reader->layout.of_items;
    Span span = vector_last(&reader->items).span;
    places->count = reader->items.count - 1;
    bool ready = note_memory(reader, vector_reserve(places, 1)) &&
                 count_characters(reader, span.start, from) &&
                 count_characters(reader, span.end, to);
    return ready ? &places->items[places->count++] : NULL;
}

bool locate_token(Reader *reader) {
    Engine *e = reader->e;
    const Item *item = &vector_last(&reader->items);
    Cell from;
    Cell to;
    Cell *place = last_place(reader, &from, &to);
    if (!place) return false;
    bool is_text = item->quoted && *bytes_at(reader, item->span.start) != '\'';
    *place = TERM(e, is_text ? atom_named(e, "string_position") : ATOM(minus), from, to);
    return note_status(reader, reserve(e, 0));
}

bool locate_shift(Reader *reader, size_t item) {
    Layout *layout = &reader->layout;
    return note_memory(reader, vector_push(&layout->waiting, layout->of_items.items[item]));
}

static Cell compound_place(Engine *e, Cell from, Cell to, Cell name, Cell arguments) {
    return NAMED(e, "term_position", from, to, argument(name, 0), argument(name, 1), arguments);
}

/* Every kind of place has its ends as its first two arguments. */
bool locate_reduction(Reader *reader, size_t arity, bool prefix) {
    Engine *e = reader->e;
    Cells *waiting = &reader->layout.waiting;
    waiting->count -= arity;
    Cell *parts = &vector_last(waiting);
    Cell operands = new_pair(e, parts[prefix], arity == 2 ? new_pair(e, parts[2], NIL) : NIL);
    *parts = compound_place(e, argument(parts[0], 0), argument(parts[arity], 1), parts[!prefix],
                            operands);
    return note_status(reader, reserve(e, 0));
}

/* The name of the term is nowhere in the text. */
bool locate_block(Reader *reader) {
    Engine *e = reader->e;
    Cell block = vector_pop(&reader->layout.waiting);
    Cell *operand = &vector_last(&reader->layout.waiting);
    *operand = compound_place(e, argument(*operand, 0), argument(block, 1),
                              TERM(e, ATOM(minus), small(0), small(0)),
                              new_pair(e, block, new_pair(e, *operand, NIL)));
    return note_status(reader, reserve(e, 0));
}

bool locate_enclosure(Reader *reader, Enclosure enclosure, size_t count) {
    Engine *e = reader->e;
    Cells *waiting = &reader->layout.waiting;
    Cell from;
    Cell to;
    Cell *place = last_place(reader, &from, &to);
    if (!place || !note_memory(reader, vector_reserve(waiting, 1))) return false;
    waiting->count -= count;
    const Cell *parts = &waiting->items[waiting->count];
    Cell tail = enclosure == IN_LIST_WITH_TAIL ? parts[--count] : atom_named(e, "none");
    Cell list;
    if (!note_status(reader, new_list(e, parts, count, NIL, &list))) return false;
    switch (enclosure) {
    case IN_PARENTHESES:
        *place = NAMED(e, "parentheses_term_position", from, to, head_of(list));
        break;
    case IN_BRACES: *place = NAMED(e, "brace_term_position", from, to, head_of(list)); break;
    case IN_ARGUMENTS: *place = compound_place(e, from, to, *place, list); break;
    case IN_DICT:
        *place =
            NAMED(e, "dict_position", from, to, argument(*place, 0), argument(*place, 1), list);
        break;
    default: *place = NAMED(e, "list_position", from, to, list, tail);
    }
    return note_status(reader, reserve(e, 0));
}

bool locate_entry(Reader *reader, size_t item) {
    const Cell *places = &reader->layout.of_items.items[item];
    Cell key = places[0];
    Cell colon = places[1];
    Cell *value = &vector_last(&reader->layout.waiting);
    *value =
        NAMED(reader->e, "key_value_position", argument(key, 0), argument(*value, 1),
              argument(colon, 0), argument(colon, 1), reader->items.items[item].term, key, *value);
    return note_status(reader, reserve(reader->e, 0));
}

bool locate_quotation(Reader *reader, Cell syntax, Span text) {
    Engine *e = reader->e;
    Cell *place = &vector_last(&reader->layout.of_items);
    Cell from;
    Cell to;
    if (!count_characters(reader, text.start, &from) || !count_characters(reader, text.end, &to))
        return false;
    Cell of_syntax = vector_pop(&reader->layout.waiting);
    *place = NAMED(e, "quasi_quotation_position", argument(*place, 0), argument(*place, 1), syntax,
                   of_syntax, TERM(e, ATOM(minus), from, to));
    return note_status(reader, reserve(e, 0));
}

/* The end of the text stands where the word end_of_file would if it began at the last character. */
Status term_positions(Reader *reader, Cell *positions) {
    if (reader->layout.waiting.count > 0) {
        *positions = reader->layout.waiting.items[0];
        return SUCCEEDED;
    }
    Cell end;
    if (!count_characters(reader, reader->match.end, &end)) return RAISED;
    int64_t from = small_value(end) - 1;
    *positions =
        TERM(reader->e, ATOM(minus), small(from), small(from + (int64_t)strlen("end_of_file")));
    return SUCCEEDED;
}

/* A % at the start of a line carries on a % comment that ended the line before. */
static bool continues_comment(const Reader *reader, Span last, Span next) {
    size_t gap = next.start - last.end;
    return *bytes_at(reader, last.start) == '%' && *bytes_at(reader, next.start) == '%' &&
           (gap == 1 || (gap == 2 && memcmp(bytes_at(reader, last.end), "\r\n", 2) == 0));
}

void locate_comment(Reader *reader) {
    __auto_type comments = &reader->layout.comments;
    if (comments->count > 0 && continues_comment(reader, vector_last(comments), reader->match)) {
        vector_last(comments).end = reader->match.end;
    } else {
        note_memory(reader, vector_push(comments, reader->match));
    }
}

/* As in SWI-Prolog, the position of a comment counts no bytes, and the lines of an atom or a string
   from zero. */
Status list_comments(Reader *reader, Cell *comments) {
    Engine *e = reader->e;
    ListBuilder list = EMPTY_LIST;
    Position at = reader->stream->position;
    size_t offset = 0;
    at.line -= reader->options->end_optional;
    FOR_EACH(span, &reader->layout.comments) {
        Cell text;
        advance_position(&at, bytes_at(reader, offset), span->start - offset);
        offset = span->start;
        buffer_add_foreign(buffer_clear(&reader->text), bytes_at(reader, offset),
                           span->end - offset);
        TRY(new_text_from(e, &reader->text, TEXT_STRING, &text));
        Cell position = NAMED(e, "$stream_position", small(at.characters), small(at.line),
                              small(at.column), small(0));
        TRY(list_add(e, &list, TERM(e, ATOM(minus), position, text)));
    }
    *comments = list.list;
    return SUCCEEDED;
}
