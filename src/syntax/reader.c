#include "syntax/reader.h"

#include "base/utf8.h"
#include "io/streams.h"
#include "parser.h"
#include "term/build.h"
#include "term/error.h"
#include "term/number.h"
#include "term/text.h"

ReadOptions read_options_for(const Syntax *syntax) {
    return (ReadOptions){.syntax = syntax,
                         .double_quotes = syntax->double_quotes,
                         .back_quotes = syntax->back_quotes,
                         .var_prefix = syntax->var_prefix,
                         .no_escapes = syntax->no_escapes};
}

void reader_free(Reader *reader) {
    if (!reader) return;
    arena_free(&reader->scanner_memory);
    vector_free(&reader->items);
    vector_free(&reader->brackets);
    vector_free(&reader->operands);
    vector_free(&reader->pending);
    vector_free(&reader->variables);
    vector_free(&reader->quotations);
    table_free(&reader->variable_numbers);
    vector_free(&reader->arguments);
    vector_free(&reader->text);
    layout_free(&reader->layout);
    free(reader);
}

/* The engine keeps one reader for reuse. A read that begins while another waits gets its own. */
static Reader *take_reader(Engine *e) {
    Reader *reader = e->spare_reader;
    e->spare_reader = NULL;
    if (reader) return reader;
    reader = calloc(1, sizeof *reader);
    if (reader && scanner_create(reader)) return reader;
    reader_free(reader);
    return NULL;
}

static void forget_variables(Reader *reader) {
    FOR_EACH(named, &reader->variables) table_remove(&reader->variable_numbers, named->name);
    reader->variables.count = 0;
}

static void return_reader(Engine *e, Reader *reader) {
    forget_variables(reader);
    if (e->spare_reader || reader->supplied > MEGABYTE) {
        reader_free(reader);
    } else {
        e->spare_reader = reader;
    }
}

static void begin_term(Reader *reader) {
    reader->items.count = reader->brackets.count = reader->quotations.count = 0;
    reader->token_count = reader->open_quote = reader->next_clause = reader->open_quotations = 0;
    layout_clear(&reader->layout);
    reader->token = reader->match = (Span){0};
    reader->kind = TOKEN_END;
    reader->finished = reader->raised = reader->made_plain = reader->has_dots = false;
    reader->mistake = (Mistake){0};
    reader->term = ATOM(end_of_file);
    scan_from(reader, 0);
}

typedef Status Task(Reader *reader, void *result);

static Status with_reader(Engine *e, Stream *stream, const ReadOptions *options, Task *task,
                          void *result) {
    Reader *volatile reader = take_reader(e);
    TRY(allocated(e, reader));
    if (setjmp(reader->scanner_exit)) {
        reader_free(reader);
        return memory_error(e);
    }
    reader->e = e;
    reader->stream = stream;
    reader->options = options;
    reader->locating = options->wants_positions;
    reader->quoted_operators = is_strict(reader);
    reader->delp = is_delp_text(reader);
    reader->terse = reader->delp || e->flags.spaced_arguments;
    reader->converted = reader->converted_opening = 0;
    begin_term(reader);
    Status status = task(reader, result);
    return_reader(e, reader);
    return status;
}

/* `offset` is from the start of the buffer. Of a very long line, the text is Skipped-Part. */
static Status place_term(Engine *e, const Stream *stream, size_t offset, Position position,
                         Cell *place) {
    size_t start = 0;
    size_t end = 0;
    const char *bytes = stream->buffer.count > 0 ? stream->buffer.items : "";
    stream_line_at(stream, offset, &start, &end);
    Cell text;
    buffer_add_foreign(buffer_clear(&e->text), bytes + start, end - start);
    TRY(new_text_from(e, &e->text, TEXT_STRING, &text));
    int64_t before = position.characters - position.line_start;
    int64_t skipped = before - (int64_t)utf8_length(bytes + start, offset - start);
    if (skipped > 0) text = TERM(e, ATOM(minus), small(skipped), text);
    Cell file = stream->file_name ? stream->file_name : NIL;
    *place = NAMED(e, "source", file, small(position.line), small(before + 1), text);
    return SUCCEEDED;
}

Status last_term_place(Engine *e, const Stream *stream, bool at_singleton, Cell *place) {
    if (stream->term_offset < 0) return FAILED;
    size_t distance = at_singleton ? stream->singleton_distance : 0;
    Position position = stream->term_position;
    if (distance > 0)
        advance_position(&position, stream->buffer.items + stream->term_offset, distance);
    return place_term(e, stream, (size_t)stream->term_offset + distance, position, place);
}

Status place_at(Reader *reader, size_t offset, Cell *place) {
    const Stream *stream = reader->stream;
    Position position = stream->position;
    advance_position(&position, stream_unread(stream), offset);
    return place_term(reader->e, stream, stream->offset + offset, position, place);
}

static Status raise_mistake(Reader *reader) {
    Engine *e = reader->e;
    const Mistake *mistake = &reader->mistake;
    Cell place;
    TRY(place_at(reader, mistake->offset, &place));
    Cell cause = atom_named(e, mistake->cause);
    Cell formal =
        NAMED(e, "syntax_error", mistake->culprit ? TERM(e, cause, mistake->culprit) : cause);
    return raise_ball(e, TERM(e, ATOM(error), formal, place));
}

/* What is not text may never come to a full stop. */
static bool is_lost_in_data(const Reader *reader) {
    return reader->match.end > reader->mistake.offset + MEGABYTE &&
           strcmp(reader->mistake.cause, "illegal_character") == 0;
}

/* Returns how much of the text the bad term takes. A quote that was left open has swallowed what
   follows it, so that is scanned again as if the quote were not there. */
static size_t recover(Reader *reader) {
    if (reader->open_quote) {
        reader->mistake = (Mistake){"unclosed_quote", reader->open_quote - 1};
        reader->finished = false;
        scan_from(reader, reader->open_quote);
    } else if (reader->next_clause && reader->options->source) {
        return reader->next_clause;
    }
    note_mistake(reader, "abandoned", 0);
    Cell *top = reader->e->top;
    for (Item item; !reader->finished && !is_lost_in_data(reader);) {
        next_token(&item, reader);
        reader->e->top = MAXIMUM(top, reader->e->watermark); /* a stream may have run Prolog */
    }
    return reader->match.end;
}

static Status list_names(Reader *reader, bool singles_only, Cell *list) {
    Engine *e = reader->e;
    ListBuilder names = EMPTY_LIST;
    FOR_EACH(named, &reader->variables) {
        if (singles_only && named->repeated) continue;
        TRY(list_add(e, &names, TERM(e, ATOM(equal), named->name, named->variable)));
    }
    *list = names.list;
    return SUCCEEDED;
}

/* An operator in needless quotes is a plain atom, unless only operators make sense of the term. */
static int run_parser(Reader *reader) {
    int outcome = prolog_parse(reader);
    if (outcome != 1 || !reader->made_plain || reader->raised) return outcome;
    forget_variables(reader);
    begin_term(reader);
    reader->quoted_operators = true;
    return prolog_parse(reader);
}

static Status parse(Reader *reader, Reading *reading, size_t *size) {
    int outcome = run_parser(reader);
    if (outcome != 0 || reader->raised) {
        Cell ball = reader->raised ? reader->e->exception : NO_CELL;
        bool exhausted = outcome == 2;
        *size = recover(reader);
        if (ball != NO_CELL) return raise_ball(reader->e, ball);
        return exhausted ? memory_error(reader->e) : raise_mistake(reader);
    }
    *size = reader->match.end;
    *reading = (Reading){reader->term, NIL, NIL, NIL, NIL, NIL, reader->has_dots};
    if (reader->quotations.count > 0) TRY(list_quotations(reader, &reading->quotations));
    if (reader->options->wants_names || reading->quotations != NIL)
        TRY(list_names(reader, false, &reading->names));
    if (reader->options->wants_singles) TRY(list_names(reader, true, &reading->singletons));
    if (reader->options->wants_positions) TRY(term_positions(reader, &reading->positions));
    if (reader->options->wants_comments) TRY(list_comments(reader, &reading->comments));
    return SUCCEEDED;
}

static Status read_from_stream(Reader *reader, void *reading) {
    Stream *stream = reader->stream;
    size_t size;
    Status status = parse(reader, reading, &size);
    size_t start = MINIMUM(reader->term_start, size);
    stream_skip(stream, start);
    stream->term_position = stream->position;
    stream->term_offset = (ptrdiff_t)stream->offset;
    stream->singleton_distance = 0;
    for (size_t index = reader->variables.count; index-- > 0 && status == SUCCEEDED;) {
        const NamedVariable *named = &reader->variables.items[index];
        if (!named->repeated && *atom_name(reader->e, named->name) != '_')
            stream->singleton_distance = named->offset - start;
    }
    stream_skip(stream, size - start);
    stream->past_end = reader->kind == TOKEN_EXHAUSTED && start == size && !stream->error;
    return status;
}

static void skip_script_line(Stream *stream) {
    if (stream_look_ahead(stream, 2) < 2 || memcmp(stream_unread(stream), "#!", 2) != 0) return;
    for (int32_t code = 0; code != '\n' && code != '\r' && code != END_OF_STREAM;) {
        code = stream_get_code(stream);
    }
}

/* A parser may close any stream that is not pinned. */
static Status parse_quotations(Engine *e, Stream *stream, const ReadOptions *options,
                               Reading *reading) {
    if (LIKELY(reading->quotations == NIL) || options->keeps_quotations) return SUCCEEDED;
    stream->pins++;
    Status status = notation_of(options->syntax)->parse_quotations(e, options->syntax, reading);
    stream->pins--;
    return status;
}

Status read_term(Engine *e, Stream *stream, const ReadOptions *options, Reading *reading) {
    if (options->source && stream->position.characters == 0) skip_script_line(stream);
    stream->term_offset = -1;
    Status status = with_reader(e, stream, options, read_from_stream, reading);
    TRY(stream_settle(e, stream));
    return status == SUCCEEDED ? parse_quotations(e, stream, options, reading) : status;
}

static Status read_whole_text(Reader *reader, void *reading) {
    size_t size;
    return parse(reader, reading, &size);
}

Status read_text(Engine *e, Text text, ReadOptions options, Reading *reading) {
    Stream stream = text_stream(text.bytes, text.size);
    options.end_optional = true;
    TRY(with_reader(e, &stream, &options, read_whole_text, reading));
    return parse_quotations(e, &stream, &options, reading);
}

static Status read_signed_number(Reader *reader, void *number) {
    Item item;
    int kind = next_token(&item, reader);
    Cell sign = kind == TOKEN_NAME ? item.term : NO_CELL;
    if (sign == ATOM(minus) || (sign == ATOM(plus) && !is_strict(reader))) {
        size_t sign_end = item.span.end;
        kind = next_token(&item, reader);
        if (!is_strict(reader) && item.span.start != sign_end) return FAILED;
    }
    bool whole = kind == TOKEN_OPERAND && item.span.end == reader->stream->buffer.count;
    bool valid = whole && item.kind == ITEM_NUMBER &&
                 (sign != ATOM(minus) ||
                  note_status(reader, negated_number(reader->e, item.term, &item.term)));
    *(Cell *)number = item.term;
    return reader->raised ? RAISED : succeed_if(valid);
}

/* Most numbers are a few digits, perhaps with a point among them, and need no scanner. */
static bool read_digits(Engine *e, Text text, Cell *number) {
    enum { MOST_DIGITS = 17 };
    uint64_t digits = 0;
    size_t places = 0;
    double value;
    if (text.size == 0 || text.size > MOST_DIGITS) return false;
    for (size_t index = 0; index < text.size; index++) {
        char next = text.bytes[index];
        if (next >= '0' && next <= '9') {
            digits = digits * 10 + (uint64_t)(next - '0');
        } else if (next == '.' && places == 0 && index > 0 && index + 1 < text.size) {
            places = text.size - index - 1;
        } else {
            return false;
        }
    }
    if (places > 0 && !short_decimal_value(digits, places, &value)) return false;
    *number = places > 0 ? new_float(e, value) : small((int64_t)digits);
    return true;
}

Status read_number(Engine *e, Text text, Cell *number) {
    if (read_digits(e, text, number)) return SUCCEEDED;
    Stream stream = text_stream(text.bytes, text.size);
    ReadOptions options = default_read_options(e);
    /* Programs ask whether a field of their data is a number, and "555 1234" is not one. */
    options.no_spaced_digits = !e->flags.swi;
    return with_reader(e, &stream, &options, read_signed_number, number);
}
