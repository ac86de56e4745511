#include "io/stream.h"

#include <errno.h>
#include <unistd.h>

#include "base/utf8.h"
#include "io/device.h"
#include "io/memory_file.h"

enum { LONGEST_KEPT_TERM = 64 * 1024, LONGEST_KEPT_LINE = 1024 };

Stream text_stream(const char *bytes, size_t size) {
    Stream stream = memory_stream(MODE_READ);
    stream.buffer = (Buffer){.items = (char *)bytes, .count = size};
    return stream;
}

void stream_release(Stream *stream) {
    if (stream->buffer.capacity > 0) vector_free(&stream->buffer);
    vector_free(&stream->undecoded);
    if (stream->memory_file) memory_file_leave(stream->memory_file);
}

/* A line ends in LF, CR or CR LF. */
static void pass_byte(Position *position, char byte) {
    if (utf8_continues(byte)) return;
    position->characters++;
    position->column++;
    if (byte == '\n' || byte == '\r') {
        position->line += byte == '\r' || !position->after_return;
        position->line_start = position->characters;
        position->column = 0;
    } else if (byte == '\t') {
        position->column = (position->column + 7) & ~7;
    } else if (byte == '\b') {
        position->column = MAXIMUM(position->column - 2, 0);
    }
    position->after_return = byte == '\r';
}

void advance_position(Position *position, const char *bytes, size_t size) {
    const char *end = bytes + size;
    for (const char *next = bytes; next < end;) {
        const char *plain = next;
        next += ascii_span(next, (size_t)(end - next), ' ');
        position->characters += next - plain;
        position->column += next - plain;
        position->after_return &= next == plain;
        if (next < end) pass_byte(position, *next++);
    }
    position->bytes += (int64_t)size;
}

static bool is_transcoded(const Stream *stream) {
    return stream->encoding != ENCODING_UTF8 && !is_raw(stream);
}

/* What turns the buffer's text back into the bytes that were read. ASCII is read as Latin-1. */
static Encoding source_encoding(const Stream *stream) {
    if (!is_transcoded(stream)) return ENCODING_UTF8;
    return stream->encoding == ENCODING_ASCII ? ENCODING_LATIN_1 : stream->encoding;
}

static bool ends_line(char byte) {
    return byte == '\n' || byte == '\r';
}

void stream_line_at(const Stream *stream, size_t offset, size_t *start, size_t *end) {
    const char *bytes = stream->buffer.items;
    size_t first = offset - MINIMUM(offset, LONGEST_KEPT_LINE);
    size_t last = MINIMUM(stream->buffer.count, offset + LONGEST_KEPT_LINE);
    for (*start = offset; *start > first && !ends_line(bytes[*start - 1]);) --*start;
    for (*end = offset; *end < last && !ends_line(bytes[*end]);) ++*end;
}

/* Keeps the line that a message may have to show. */
static void drop_read_bytes(Stream *stream) {
    if ((ptrdiff_t)stream->offset - stream->term_offset > LONGEST_KEPT_TERM)
        stream->term_offset = -1;
    size_t wanted = stream->term_offset >= 0 ? (size_t)stream->term_offset : stream->offset;
    size_t start;
    size_t end;
    stream_line_at(stream, wanted, &start, &end);
    if (start == 0) return;
    memmove(stream->buffer.items, stream->buffer.items + start, stream->buffer.count - start);
    stream->buffer.count -= start;
    stream->offset -= start;
    if (stream->term_offset >= 0) stream->term_offset -= (ptrdiff_t)start;
}

static void decode_pending(Stream *stream) {
    Buffer *pending = &stream->undecoded;
    if (pending->count == 0) return;
    size_t taken =
        decode_bytes(source_encoding(stream), pending->items, pending->count, &stream->buffer);
    pending->count -= taken;
    memmove(pending->items, pending->items + taken, pending->count);
    if (stream->buffer.failed) stream->error = ENOMEM;
}

static void fill(Stream *stream) {
    drop_read_bytes(stream);
    Buffer *target = is_transcoded(stream) ? &stream->undecoded : &stream->buffer;
    size_t size = MINIMUM(stream->buffer_size, MEGABYTE);
    if (!vector_reserve(target, size)) {
        stream->error = ENOMEM;
        return;
    }
    ptrdiff_t got = transfer(stream, target->items + target->count, size, stream->timeout);
    stream->drained = got == 0;
    target->count += (size_t)MAXIMUM(got, 0);
    decode_pending(stream);
}

size_t stream_look_ahead(Stream *stream, size_t wanted) {
    while (stream->buffer.count - stream->offset < wanted && stream->transfer && !stream->drained &&
           !stream->error && !stream->in_service) {
        fill(stream);
    }
    return stream->buffer.count - stream->offset;
}

/* The position counts the bytes of the file, which are not those of the buffer. */
static void advance_translated(Stream *stream, const char *text, size_t size) {
    Position *position = &stream->position;
    int64_t bytes = position->bytes;
    size_t pending = stream->undecoded.count;
    encode_text(source_encoding(stream), text, size, &stream->undecoded);
    bytes += (int64_t)(stream->undecoded.count - pending);
    stream->undecoded.count = pending;
    for (const char *end = text + size; text < end;) {
        const char *dropped =
            translates_newlines(stream) ? memchr(text, '\r', (size_t)(end - text)) : NULL;
        advance_position(position, text, (size_t)((dropped ? dropped : end) - text));
        if (!dropped) break;
        stream->newline = NEWLINE_DOS;
        text = dropped + 1;
    }
    position->bytes = bytes;
}

/* At a terminal, the user has seen the read end and begins afresh. */
void stream_skip(Stream *stream, size_t size) {
    if (size == 0 || (UNLIKELY(stream->error) && stream_gave_up(stream) && !stream->terminal))
        return;
    if (is_transcoded(stream) || translates_newlines(stream)) {
        advance_translated(stream, stream_unread(stream), size);
    } else {
        advance_position(&stream->position, stream_unread(stream), size);
    }
    stream->offset += size;
}

void stream_skip_bytes(Stream *stream, size_t size) {
    stream->position.characters += (int64_t)size;
    stream->position.bytes += (int64_t)size;
    stream->offset += size;
}

void stream_put_back(Stream *stream, const Buffer *text, Position position) {
    if (text->count == 0) return;
    Buffer bytes = {0};
    encode_text(is_raw(stream) ? ENCODING_OCTET : ENCODING_UTF8, text->items, text->count, &bytes);
    buffer_add(&bytes, stream_unread(stream), stream->buffer.count - stream->offset);
    if (bytes.failed) stream->error = ENOMEM;
    vector_free(&stream->buffer);
    stream->buffer = bytes;
    stream->offset = 0;
    stream->term_offset = -1;
    stream->position = position;
}

static int32_t peek(Stream *stream, bool whole_character, size_t *size) {
    *size = 0;
    if (stream_look_ahead(stream, 1) == 0) return END_OF_STREAM;
    int32_t code = (unsigned char)*stream_unread(stream);
    if (code >= 0x80 && whole_character) {
        size_t available = stream_look_ahead(stream, utf8_size((char)code));
        if (stream_gave_up(stream)) return END_OF_STREAM;
        *size = utf8_decode(stream_unread(stream), available, &code);
        stream->met_stray_byte |= *size == 0;
    }
    *size = MAXIMUM(*size, 1);
    return code;
}

static int32_t peek_character(Stream *stream, size_t *size) {
    for (;;) {
        int32_t code = peek(stream, !is_raw(stream), size);
        if (LIKELY(code != '\r') || !translates_newlines(stream) || stream->error) return code;
        stream_skip(stream, 1);
    }
}

static int32_t take(Stream *stream, int32_t code, size_t size) {
    stream_skip(stream, size);
    stream->past_end = code == END_OF_STREAM && !stream->error;
    return code;
}

int32_t stream_peek_code(Stream *stream) {
    size_t size;
    return peek_character(stream, &size);
}

/* Most characters are ASCII, take one column and are already in the buffer. */
static bool has_plain_character(const Stream *stream) {
    return stream->offset < stream->buffer.count && (signed char)*stream_unread(stream) >= ' ' &&
           stream->encoding < ENCODING_UTF16_BIG;
}

int32_t stream_get_code(Stream *stream) {
    if (has_plain_character(stream)) {
        Position *position = &stream->position;
        position->characters++;
        position->column++;
        position->bytes++;
        position->after_return = stream->past_end = false;
        return stream->buffer.items[stream->offset++];
    }
    size_t size;
    int32_t code = peek_character(stream, &size);
    return take(stream, code, size);
}

size_t stream_plain_span(Stream *stream, Text separators, size_t limit) {
    enum { LONGEST_STRETCH = 256 };
    size_t size = stream_look_ahead(stream, 1);
    if (size == 0) return 0;
    const char *bytes = stream_unread(stream);
    size = ascii_span(bytes, MINIMUM(size, MINIMUM(limit, (size_t)LONGEST_STRETCH)), 0);
    const char *dropped = translates_newlines(stream) ? memchr(bytes, '\r', size) : NULL;
    if (dropped) size = (size_t)(dropped - bytes);
    for (size_t index = 0; index < separators.size; index++) {
        const char *found = memchr(bytes, separators.bytes[index], size);
        if (found) size = (size_t)(found - bytes);
    }
    return size;
}

size_t stream_take_plain(Stream *stream, Text separators, size_t limit, Buffer *text) {
    size_t size = stream_plain_span(stream, separators, limit);
    if (size > 0) buffer_add(text, stream_unread(stream), size);
    stream_skip(stream, size);
    return size;
}

int32_t stream_peek_byte(Stream *stream) {
    size_t size;
    return peek(stream, is_transcoded(stream), &size);
}

int32_t stream_get_byte(Stream *stream) {
    size_t size;
    int32_t byte = peek(stream, is_transcoded(stream), &size);
    return take(stream, byte, size);
}

/* What is in the buffer but unread was decoded the old way: turn it back into the file's bytes. */
static void undo_decoding(Stream *stream) {
    Buffer bytes = {0};
    encode_text(source_encoding(stream), stream_unread(stream),
                stream->buffer.count - stream->offset, &bytes);
    buffer_add(&bytes, stream->undecoded.items, stream->undecoded.count);
    if (bytes.failed) stream->error = ENOMEM;
    vector_free(&stream->undecoded);
    stream->undecoded = bytes;
    stream->buffer.count = stream->offset;
}

void stream_set_type(Stream *stream, bool binary, Encoding encoding) {
    if (binary == stream->binary && encoding == stream->encoding) return;
    if (stream->transfer && stream->mode == MODE_READ) undo_decoding(stream);
    stream->binary = binary;
    stream->verbatim_from = stream->position.bytes;
    bool is_bytes = stream->transfer || (binary && stream->mode == MODE_READ);
    stream->encoding = is_bytes ? encoding : ENCODING_UTF8;
    decode_pending(stream);
}

/* A stream in memory holds characters, not bytes. */
void stream_set_encoding(Stream *stream, Encoding encoding) {
    if (stream->transfer) stream_set_type(stream, stream->binary, encoding);
}

/* It waits for no more than the first byte, unless that may begin a mark. */
bool stream_take_mark(Stream *stream) {
    enum { LONGEST_MARK = 3 };
    Encoding encoding = stream->encoding;
    stream_set_encoding(stream, ENCODING_UTF8);
    size_t available = stream_look_ahead(stream, 1);
    if (available > 0 && (unsigned char)*stream_unread(stream) >= 0xEF)
        available = stream_look_ahead(stream, LONGEST_MARK);
    size_t size = available ? find_byte_order_mark(stream_unread(stream), available, &encoding) : 0;
    if (size > 0) {
        char *mark = stream->buffer.items + stream->offset;
        memmove(mark, mark + size, available - size);
        stream->buffer.count -= size;
        stream->position.bytes += (int64_t)size;
        stream->had_mark = true;
        stream->verbatim_from = stream->position.bytes;
    }
    stream_set_encoding(stream, encoding);
    return size > 0;
}

void stream_seek(Stream *stream, Position position) {
    if (stream->transfer) {
        stream_flush(stream);
        if (stream->error) return;
        if (seek_device(stream, position.bytes, SEEK_SET) < 0) {
            stream->error = errno;
            return;
        }
        stream->buffer.count = stream->undecoded.count = stream->offset = 0;
        stream->verbatim_from = 0;
    } else {
        stream->offset = MINIMUM((size_t)position.bytes, stream->buffer.count);
    }
    stream->position = position;
    stream->term_offset = -1;
    stream->past_end = stream->drained = false;
}

void stream_move(Stream *stream, Position position) {
    int64_t offset = (int64_t)stream->offset + position.bytes - stream->position.bytes;
    bool held = stream->mode == MODE_READ && stream->descriptor >= 0 && !stream->drained &&
                !is_transcoded(stream) && position.bytes >= stream->verbatim_from && offset >= 0 &&
                (size_t)offset < stream->buffer.count;
    if (!held) return stream_seek(stream, position);
    stream->offset = (size_t)offset;
    stream->position = position;
    stream->term_offset = -1;
}
