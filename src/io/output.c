/* Writing to a stream's buffer, and flushing it. */
#include <errno.h>

#include "base/utf8.h"
#include "io/device.h"
#include "io/waiting.h"

/* How long a device that has already stalled is given to take the last of the output, in seconds.
 */
static const double LAST_PATIENCE = 1;

static void drop_written(Stream *stream, size_t size) {
    if (size == 0) return;
    stream->buffer.count -= size;
    memmove(stream->buffer.items, stream->buffer.items + size, stream->buffer.count);
    stream->line_pending &= stream->buffer.count > 0;
    stream->stalled = false;
}

static bool has_device_to_write(const Stream *stream) {
    return stream->transfer && stream->mode != MODE_READ && !stream_gave_up(stream) &&
           !stream->in_service;
}

/* What a device refuses is dropped. What it was only too slow to take is kept. */
static void flush_within(Stream *stream, double patience) {
    if (!has_device_to_write(stream)) return;
    Buffer *buffer = &stream->buffer;
    size_t done = 0;
    for (ptrdiff_t more = 0; more >= 0 && done < buffer->count; done += (size_t)MAXIMUM(more, 0))
        more = transfer(stream, buffer->items + done, buffer->count - done, patience);
    drop_written(stream, stream_gave_up(stream) ? done : buffer->count);
    stream->stalled = stream_gave_up(stream);
}

void stream_flush(Stream *stream) {
    flush_within(stream, stream->timeout);
}

void stream_flush_last(Stream *stream) {
    flush_within(stream, stream->stalled ? fmin(stream->timeout, LAST_PATIENCE) : stream->timeout);
    if (stream->stalled) stream->buffer.count = 0;
}

void stream_offer(Stream *stream) {
    while (stream->buffer.count > 0 && has_device_to_write(stream) && !stream->service) {
        ptrdiff_t done = try_transfer(stream, stream->buffer.items, stream->buffer.count,
                                      stream->stalled ? 0 : stream->timeout);
        if (done >= 0) {
            drop_written(stream, (size_t)done);
        } else if (errno == ETIMEDOUT || (errno == EINTR && signal_pending(stream->engine))) {
            return;
        } else if (errno != EINTR) {
            stream->error = errno;
            drop_written(stream, stream->buffer.count);
        }
    }
}

static void after_writing(Stream *stream) {
    if (stream->buffer.failed) stream->error = ENOMEM;
    if (stream->buffer.count >= stream->buffer_size) stream_flush(stream);
}

static void add_encoded(Stream *stream, const char *text, size_t size) {
    if (stream->error == EILSEQ) return;
    size_t before = stream->buffer.count;
    size_t taken = encode_with(stream->encoding, stream->substitute, text, size, &stream->buffer);
    if (taken < size) stream->error = EILSEQ;
    advance_position(&stream->position, text, taken);
    stream->position.bytes += (int64_t)(stream->buffer.count - before) - (int64_t)taken;
}

/* A newline that has its carriage return gets no second one. */
static void add_with_returns(Stream *stream, const char *text, size_t size) {
    for (const char *end = text + size; text < end;) {
        const char *newline = memchr(text, '\n', (size_t)(end - text));
        add_encoded(stream, text, (size_t)((newline ? newline : end) - text));
        if (!newline) return;
        if (!stream->position.after_return) {
            add_encoded(stream, "\r", 1);
            stream->position.characters--;
        }
        add_encoded(stream, "\n", 1);
        text = newline + 1;
    }
}

void stream_write(Stream *stream, const char *bytes, size_t size) {
    int64_t line = stream->position.line;
    if (UNLIKELY(translates_newlines(stream))) {
        add_with_returns(stream, bytes, size);
    } else if (stream->encoding == ENCODING_UTF8) {
        buffer_add(&stream->buffer, bytes, size);
        advance_position(&stream->position, bytes, size);
    } else {
        add_encoded(stream, bytes, size);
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

/* A stream without a device holds characters, so there each byte stands for one. */
void stream_put_bytes(Stream *stream, const char *bytes, size_t size) {
    if (!stream->transfer) {
        for (size_t index = 0; index < size; index++)
            stream_put_code(stream, (unsigned char)bytes[index]);
        return;
    }
    buffer_add(&stream->buffer, bytes, size);
    stream->position.characters += (int64_t)size;
    stream->position.bytes += (int64_t)size;
    after_writing(stream);
}

void stream_put_byte(Stream *stream, int32_t byte) {
    stream_put_bytes(stream, &(char){(char)byte}, 1);
}
