/* Reading in blocks, and what lazy lists of characters are made of. */
#include "base/utf8.h"
#include "io/device.h"
#include "io/streams.h"
#include "routines/routines.h"

/* Takes up to `most` characters, as long as they need no waiting. */
static void take_pending(Stream *stream, size_t most, Buffer *text) {
    while (most > 0 && stream_is_ready(stream, 0) && stream_peek_code(stream) != END_OF_STREAM &&
           !stream->error) {
        size_t taken = stream_take_plain(stream, (Text){0}, most, text);
        if (taken == 0) buffer_add_code(text, stream_get_code(stream));
        most -= MAXIMUM(taken, 1);
    }
}

/* Stream, Most, String. A device may run Prolog, so the text is not the engine's scratch text. */
static Status read_pending_3(Engine *e, const Cell *args) {
    Stream *stream;
    size_t most;
    TRY(expect_stream(e, args[0], FOR_INPUT | FOR_TEXT, &stream));
    TRY(expect_size(e, args[1], &most));
    Buffer text = {0};
    Position start = stream->position;
    take_pending(stream, most, &text);
    if (stream_gave_up(stream)) stream_put_back(stream, &text, start);
    Status status = stream_settle(e, stream);
    if (status == SUCCEEDED) status = unify_buffer(e, args[2], &text, TEXT_STRING);
    vector_free(&text);
    return status;
}

/* Whether reading would not have to wait, within so many milliseconds. */
static Status input_ready_2(Engine *e, const Cell *args) {
    Stream *stream;
    size_t patience;
    TRY(expect_stream(e, args[0], FOR_INPUT, &stream));
    TRY(expect_size(e, args[1], &patience));
    return succeed_if(stream_is_ready(stream, (int)MINIMUM(patience, 1000)));
}

/* Text, Form, List, Tail. */
static Status text_list_4(Engine *e, const Cell *args) {
    Text text;
    Cell list;
    TRY(expect_text(e, args[0], &text));
    TextForm form = atom_is(e, args[1], "chars") ? TEXT_CHARS : TEXT_CODES;
    TRY(new_character_list(e, text, form, args[3], &list));
    return unify(e, args[2], list);
}

/* Text, Count, Line0, Column0, Line, Column: the place after Count characters of Text. Only a
   newline ends a line, and a tab goes on to a multiple of eight. */
static Status place_after_6(Engine *e, const Cell *args) {
    Text text;
    size_t count;
    size_t line;
    size_t column;
    TRY(expect_text(e, args[0], &text));
    TRY(expect_size(e, args[1], &count));
    TRY(expect_size(e, args[2], &line));
    TRY(expect_size(e, args[3], &column));
    const char *next = text.bytes;
    const char *end = next + text_part(text, 0, MINIMUM(count, text.length)).size;
    for (const char *found; (found = memchr(next, '\n', (size_t)(end - next))); next = found + 1) {
        line++;
        column = 0;
    }
    for (; next < end; next++)
        column = *next == '\t' ? (column | 7) + 1 : column + !utf8_continues(*next);
    TRY(unify_size(e, args[4], line));
    return unify_size(e, args[5], column);
}

/* Stream, Code: reads up to and including that character. */
static Status skip_past_2(Engine *e, const Cell *args) {
    Stream *stream;
    int64_t wanted;
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(expect_clamped(e, args[1], &wanted));
    Text separator = {&(char){(char)wanted}, 1, 1};
    for (int32_t code = 0; code != END_OF_STREAM && !stream->error;) {
        stream_skip(stream, stream_plain_span(stream, separator, SIZE_MAX));
        code = stream_get_code(stream);
        if (code == wanted) break;
    }
    return stream_settle(e, stream);
}

const Routine block_routines[] = {
    {"$read_pending", 3, read_pending_3}, {"$input_ready", 2, input_ready_2},
    {"$text_list", 4, text_list_4},       {"$place_after", 6, place_after_6},
    {"$skip_past", 2, skip_past_2},       {0},
};
