#include "io/stream.h"

#include <errno.h>
#include <unistd.h>

#include "base/utf8.h"

enum { BLOCK_SIZE = 16 * 1024, LONGEST_KEPT_TERM = 64 * 1024, LONGEST_KEPT_LINE = 1024 };

Stream text_stream(const char *bytes, size_t size) {
    Stream stream = memory_stream(MODE_READ);
    stream.buffer = (Buffer){.items = (char *)bytes, .count = size};
    return stream;
}

void stream_release(Stream *stream) {
    if (stream->buffer.capacity > 0) vector_free(&stream->buffer);
    vector_free(&stream->undecoded);
}

ptrdiff_t transfer_descriptor(Stream *stream, char *bytes, size_t size) {
    if (stream->mode == MODE_READ) return read(stream->descriptor, bytes, size);
    return write(stream->descriptor, bytes, size);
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
    return stream->encoding != ENCODING_UTF8 && !stream->binary;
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

/* Only the user's interrupt stops a wait for input; any other signal is no reason to. */
static ptrdiff_t transfer(Stream *stream, char *bytes, size_t size) {
    for (;;) {
        ptrdiff_t done = stream->transfer(stream, bytes, size);
        if (done >= 0) return done;
        bool stopped = stream->mode == MODE_READ && (stream->engine->events & EVENT_INTERRUPT);
        if (errno != EINTR || stopped) break;
    }
    stream->error = errno;
    return -1;
}

static void decode_pending(Stream *stream) {
    Buffer *pending = &stream->undecoded;
    if (pending->count == 0) return;
    Encoding encoding = is_transcoded(stream) ? stream->encoding : ENCODING_UTF8;
    size_t taken = decode_bytes(encoding, pending->items, pending->count, &stream->buffer);
    pending->count -= taken;
    memmove(pending->items, pending->items + taken, pending->count);
    if (stream->buffer.failed) stream->error = ENOMEM;
}

static void fill(Stream *stream) {
    drop_read_bytes(stream);
    Buffer *target = is_transcoded(stream) ? &stream->undecoded : &stream->buffer;
    if (!vector_reserve(target, BLOCK_SIZE)) {
        stream->error = ENOMEM;
        return;
    }
    ptrdiff_t got = transfer(stream, target->items + target->count, BLOCK_SIZE);
    stream->drained = got == 0;
    target->count += (size_t)MAXIMUM(got, 0);
    decode_pending(stream);
}

size_t stream_look_ahead(Stream *stream, size_t wanted) {
    while (stream->buffer.count - stream->offset < wanted && stream->transfer && !stream->drained &&
           !stream->error) {
        fill(stream);
    }
    return stream->buffer.count - stream->offset;
}

/* The position counts the bytes of the file, which are not those of the buffer. */
static void advance_transcoded(Stream *stream, const char *text, size_t size, Buffer *encoded) {
    size_t before = encoded->count;
    encode_text(stream->encoding, text, size, encoded);
    advance_position(&stream->position, text, size);
    stream->position.bytes += (int64_t)(encoded->count - before) - (int64_t)size;
}

void stream_skip(Stream *stream, size_t size) {
    if (size == 0) return;
    if (is_transcoded(stream)) {
        size_t pending = stream->undecoded.count;
        advance_transcoded(stream, stream_unread(stream), size, &stream->undecoded);
        stream->undecoded.count = pending;
    } else {
        advance_position(&stream->position, stream_unread(stream), size);
    }
    stream->offset += size;
}

static int32_t peek(Stream *stream, bool whole_character, size_t *size) {
    *size = 0;
    if (stream_look_ahead(stream, 1) == 0) return END_OF_STREAM;
    int32_t code = (unsigned char)*stream_unread(stream);
    if (code >= 0x80 && whole_character) {
        size_t available = stream_look_ahead(stream, utf8_size((char)code));
        *size = utf8_decode(stream_unread(stream), available, &code);
    }
    *size = MAXIMUM(*size, 1);
    return code;
}

static int32_t get(Stream *stream, bool whole_character) {
    size_t size;
    int32_t code = peek(stream, whole_character, &size);
    stream_skip(stream, size);
    stream->past_end = code == END_OF_STREAM && !stream->error;
    return code;
}

int32_t stream_peek_code(Stream *stream) {
    size_t size;
    return peek(stream, !stream->binary, &size);
}

int32_t stream_get_code(Stream *stream) {
    return get(stream, !stream->binary);
}

int32_t stream_peek_byte(Stream *stream) {
    size_t size;
    return peek(stream, is_transcoded(stream), &size);
}

int32_t stream_get_byte(Stream *stream) {
    return get(stream, is_transcoded(stream));
}

void stream_flush(Stream *stream) {
    if (!stream->transfer || stream->mode == MODE_READ) return;
    for (size_t done = 0; done < stream->buffer.count;) {
        ptrdiff_t more = transfer(stream, stream->buffer.items + done, stream->buffer.count - done);
        if (more < 0) break;
        done += (size_t)more;
    }
    stream->buffer.count = 0;
    stream->line_pending = false;
}

static void after_writing(Stream *stream) {
    if (stream->buffer.failed) stream->error = ENOMEM;
    if (stream->buffer.count >= BLOCK_SIZE) stream_flush(stream);
}

void stream_write(Stream *stream, const char *bytes, size_t size) {
    int64_t line = stream->position.line;
    if (stream->encoding == ENCODING_UTF8) {
        buffer_add(&stream->buffer, bytes, size);
        advance_position(&stream->position, bytes, size);
    } else {
        advance_transcoded(stream, bytes, size, &stream->buffer);
    }
    stream->line_pending |= stream->position.line != line;
    after_writing(stream);
}

void stream_write_text(Stream *stream, const char *text) {
    stream_write(stream, text, strlen(text));
}

void stream_put_code(Stream *stream, int32_t code) {
    char bytes[UTF8_LONGEST];
    stream_write(stream, bytes, utf8_encode(code, bytes));
}

void stream_put_byte(Stream *stream, int32_t byte) {
    buffer_add_byte(&stream->buffer, (char)byte);
    stream->position.characters++;
    stream->position.bytes++;
    after_writing(stream);
}

/* What is in the buffer but unread was decoded the old way: turn it back into the file's bytes. */
void stream_set_encoding(Stream *stream, Encoding encoding) {
    if (!stream->transfer || encoding == stream->encoding) return;
    if (stream->mode == MODE_READ) {
        Buffer bytes = {0};
        encode_text(is_transcoded(stream) ? stream->encoding : ENCODING_UTF8, stream_unread(stream),
                    stream->buffer.count - stream->offset, &bytes);
        buffer_add(&bytes, stream->undecoded.items, stream->undecoded.count);
        if (bytes.failed) stream->error = ENOMEM;
        vector_free(&stream->undecoded);
        stream->undecoded = bytes;
        stream->buffer.count = stream->offset;
    }
    stream->encoding = encoding;
    decode_pending(stream);
}

void stream_seek(Stream *stream, Position position) {
    if (stream->transfer) {
        stream_flush(stream);
        if (lseek(stream->descriptor, position.bytes, SEEK_SET) < 0) {
            stream->error = errno;
            return;
        }
        stream->buffer.count = stream->undecoded.count = stream->offset = 0;
    } else {
        stream->offset = MINIMUM((size_t)position.bytes, stream->buffer.count);
    }
    stream->position = position;
    stream->term_offset = -1;
    stream->past_end = stream->drained = false;
}
