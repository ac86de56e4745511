/* Running the parser on a stream, without waiting for a byte that the value does not need. */
#include "syntax/reader.h"
#include "io/streams.h"
#include "json_parser.h"
#include "term/build.h"
#include "term/error.h"

enum { LONGEST_ESCAPE = sizeof "\\uD83D\\uDE00" - 1, PARSER_OUT_OF_MEMORY = 2 };

static bool is_digit_at(Stream *stream, size_t offset) {
    if (stream_look_ahead(stream, offset + 1) <= offset) return false;
    return stream_unread(stream)[offset] >= '0' && stream_unread(stream)[offset] <= '9';
}

/* flex looks one byte past each match, and scans an unfinished one anew at each supply. So it is
   told that the text ends wherever the match that it has begun is whole, or can be cut. */
static bool may_end_here(const JsonReader *reader, bool inside) {
    size_t size = reader->supplied - reader->match_end;
    if (size == 0) return false;
    char first = stream_unread(reader->stream)[reader->match_end];
    if (inside) return first == '"' || size > LONGEST_ESCAPE;
    if (first == 'n' || first == 't') return size == strlen("null");
    if (first == 'f') return size == strlen("false");
    return !strchr("-0123456789/", first);
}

size_t json_supply(JsonReader *reader, bool inside, char *window, size_t room) {
    Stream *stream = reader->stream;
    size_t start = reader->supplied;
    if (stream_look_ahead(stream, 0) == start && may_end_here(reader, inside)) return 0;
    size_t wanted = 1;
    if (!inside && start > reader->match_end) { /* a long number comes in ever larger parts */
        bool in_number = is_digit_at(stream, start - 1) && !may_end_here(reader, inside);
        while (in_number && wanted < room && is_digit_at(stream, start + wanted - 1)) wanted++;
    }
    size_t available = stream_look_ahead(stream, start + wanted) - start;
    size_t size = MINIMUM(room, available);
    if (size > 0) memcpy(window, stream_unread(stream) + start, size);
    reader->supplied += size;
    return size;
}

bool json_has_more(JsonReader *reader) {
    return stream_look_ahead(reader->stream, reader->supplied + 1) > reader->supplied;
}

int json_note_end(JsonReader *reader) {
    reader->exhausted = true;
    reader->token_start = reader->match_end;
    return JSON_EXHAUSTED;
}

Status json_note_mistake(JsonReader *reader, const char *cause, size_t offset) {
    if (reader->mistake) return FAILED;
    reader->mistake = cause;
    reader->mistake_offset = offset;
    return FAILED;
}

Status json_refuse_token(JsonReader *reader, const char *cause) {
    return json_note_mistake(reader, reader->exhausted ? "unexpected_end_of_file" : cause,
                             reader->token_start);
}

static Cell formal_of_mistake(const JsonReader *reader) {
    Engine *e = reader->e;
    if (reader->duplicate) return NAMED(e, "duplicate_key", reader->duplicate);
    Cell cause = atom_named(e, reader->mistake);
    bool is_general = atom_is(e, cause, "illegal_number");
    return NAMED(e, "syntax_error", is_general ? cause : TERM(e, ATOM(json), cause));
}

/* The place is that of a term which would begin at the mistake. */
static Status raise_mistake(const JsonReader *reader) {
    Stream there = *reader->stream;
    there.term_offset = (ptrdiff_t)(there.offset + reader->mistake_offset);
    there.term_position = there.position;
    if (reader->mistake_offset > 0)
        advance_position(&there.term_position, stream_unread(&there), reader->mistake_offset);
    Cell place;
    TRY(last_term_place(reader->e, &there, false, &place));
    return raise_ball(reader->e, TERM(reader->e, ATOM(error), formal_of_mistake(reader), place));
}

static bool met_only_layout(const JsonReader *reader) {
    return reader->exhausted && reader->depth == 0 && reader->items.count == 0;
}

static Status parse(JsonReader *reader, bool to_the_end, Cell *value) {
    if (setjmp(reader->scanner_exit)) return memory_error(reader->e);
    TRY(allocated(reader->e, json_scanner_create(reader)));
    if (json_parse(reader) == PARSER_OUT_OF_MEMORY) return memory_error(reader->e);
    if (reader->status == RAISED) return RAISED;
    if (met_only_layout(reader) && reader->options->at_end) {
        *value = reader->options->at_end;
        return SUCCEEDED;
    }
    if (!reader->mistake && to_the_end && json_scan(reader, reader->scanner) != JSON_EXHAUSTED)
        json_refuse_token(reader, "end_expected");
    if (reader->mistake) return raise_mistake(reader);
    *value = vector_last(&reader->items);
    return SUCCEEDED;
}

static Status read_value(Engine *e, Stream *stream, const JsonOptions *options, bool to_the_end,
                         Cell *value) {
    JsonReader reader = {.e = e, .stream = stream, .options = options, .status = SUCCEEDED};
    Status status = parse(&reader, to_the_end, value);
    stream_skip(stream, reader.match_end);
    stream->past_end = met_only_layout(&reader) && !stream->error;
    arena_free(&reader.scanner_memory);
    vector_free(&reader.pieces);
    vector_free(&reader.items);
    vector_free(&reader.members);
    return status;
}

Status json_read(Engine *e, Stream *stream, const JsonOptions *options, Cell *value) {
    Status status = read_value(e, stream, options, false, value);
    TRY(stream_settle(e, stream));
    return status;
}

Status json_read_text(Engine *e, Text text, const JsonOptions *options, Cell *value) {
    Stream stream = text_stream(text.bytes, text.size);
    return read_value(e, &stream, options, options->strict, value);
}
