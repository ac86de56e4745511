/* One stream: its buffer, its position and its device. */
#pragma once

#include <errno.h>
#include <math.h>

#include "io/encoding.h"
#include "term/atom.h"

typedef enum { MODE_READ, MODE_WRITE, MODE_APPEND, MODE_UPDATE } StreamMode;
typedef enum { EOF_ERROR, EOF_CODE, EOF_RESET } EofAction;
typedef enum { BUFFER_FULL, BUFFER_LINE, BUFFER_NONE } Buffering;
typedef enum { NEWLINE_POSIX, NEWLINE_DOS, NEWLINE_DETECT } Newline;

typedef struct {
    int64_t characters;
    int64_t line;   /* from one */
    int64_t column; /* from zero, with a tab stop every eight */
    int64_t bytes;
    int64_t line_start; /* in characters */
    bool after_return;
} Position;

#define FIRST_POSITION ((Position){.line = 1})

typedef struct Stream Stream;

/* Reads or writes as read(2) and write(2) do. After EINTR it is called again, unless a signal
   has raised or the deadline has passed. */
typedef ptrdiff_t Transfer(Stream *stream, char *bytes, size_t size);

/* What else a device needs if it runs goals. It is used only where a goal may run. */
typedef struct {
    void (*close)(Stream *stream);
    Status (*raise)(Stream *stream); /* the ball that ERROR_IN_SERVICE stands for */
} Service;

enum { ERROR_IN_SERVICE = EREMOTE };

struct Stream {
    Transfer *transfer;     /* NULL if the buffer is the whole stream */
    const Service *service; /* or NULL */
    Engine *engine;
    int descriptor;                 /* or -1 */
    struct MemoryFile *memory_file; /* or NULL */
    size_t memory_offset;           /* of the next transfer there */
    int64_t number;                 /* its term is '$stream'(Number) */
    Cell file_name;                 /* or NO_CELL */
    StreamMode mode;
    Encoding encoding;
    EofAction eof_action;
    Buffering buffering;
    Newline newline;
    Substitute substitute;
    size_t buffer_size;
    double timeout; /* in seconds, for each wait */
    bool binary;
    bool regular;  /* a file, which never keeps a transfer waiting */
    bool examined; /* the next three are known of its descriptor; see device.c */
    bool takes_at_once;
    bool must_poll;
    bool may_signal;
    bool hides_position;
    bool closes_on_abort;
    bool ignores_errors;
    bool reposition;
    bool terminal;
    bool had_mark;       /* a byte-order mark */
    bool met_stray_byte; /* one that is not UTF-8 */
    bool told_of_stray_byte;
    bool past_end; /* the end has been reported */
    bool drained;  /* the device has no more */
    bool line_pending;
    bool stalled;    /* the last wait to write was given up */
    bool broken;     /* it has been reported that nothing reads the output */
    bool in_service; /* its device is running a goal, which must leave the buffer alone */
    bool resuming;   /* the transfer under way has been interrupted before */
    double deadline; /* of that transfer */
    int pins;        /* routines that are using it while they run a goal */
    int error;       /* an errno that has yet to be reported */
    Cell ball;       /* what a signal raised, if that is ECANCELED */
    Position position;
    Buffer buffer;
    size_t offset;         /* of the next byte to read */
    int64_t verbatim_from; /* from this byte of the file on, the buffer has them unconverted */
    Buffer undecoded;      /* from the device, but not yet a whole character */

    /* Where the last term that was read began. Its line stays in the buffer for a while. */
    Position term_position;
    ptrdiff_t term_offset;
    size_t singleton_distance;    /* from there */
    const Procedure *last_loaded; /* that got a clause from here */
};

enum { END_OF_STREAM = -1, BLOCK_SIZE = 16 * 1024 };

static inline Stream memory_stream(StreamMode mode) {
    return (Stream){
        .descriptor = -1,
        .mode = mode,
        .eof_action = EOF_CODE,
        .buffer_size = BLOCK_SIZE,
        .timeout = INFINITY,
        .position = FIRST_POSITION,
        .term_offset = -1,
    };
}

/* Reads the bytes where they are, so it needs no release. */
Stream text_stream(const char *bytes, size_t size);

void stream_release(Stream *stream);

/* A wait was ended by a signal or by the timeout, so the stream can still be used. */
static inline bool stream_gave_up(const Stream *stream) {
    return stream->error == ECANCELED || stream->error == ETIMEDOUT;
}

static inline bool translates_newlines(const Stream *stream) {
    return stream->newline != NEWLINE_POSIX && !stream->binary;
}

/* Its bytes are taken as they are. */
static inline bool is_raw(const Stream *stream) {
    return stream->binary && stream->encoding == ENCODING_OCTET;
}

void advance_position(Position *position, const char *bytes, size_t size);

/* Input. */

static inline const char *stream_unread(const Stream *stream) {
    return stream->buffer.items + stream->offset;
}

/* How many unread bytes the buffer holds, after waiting for `wanted` if the device has them. */
size_t stream_look_ahead(Stream *stream, size_t wanted);

/* Takes nothing after a wait was given up, so that the next read finds the whole of the text. */
void stream_skip(Stream *stream, size_t size);

/* Passes bytes that are not text, and so have no lines. */
void stream_skip_bytes(Stream *stream, size_t size);

/* Puts back text that was read from `position` on. */
void stream_put_back(Stream *stream, const Buffer *text, Position position);

/* Passes a byte-order mark, if one is next, and takes the encoding from it. */
bool stream_take_mark(Stream *stream);

/* A byte that is not UTF-8 counts as a Latin-1 character. */
int32_t stream_peek_code(Stream *stream);
int32_t stream_get_code(Stream *stream);
int32_t stream_peek_byte(Stream *stream);
int32_t stream_get_byte(Stream *stream);

/* The size of a stretch of ASCII that comes next, without a separator. It need not be the longest.
 */
size_t stream_plain_span(Stream *stream, Text separators, size_t limit);

/* Moves such a stretch to the text. */
size_t stream_take_plain(Stream *stream, Text separators, size_t limit, Buffer *text);

/* The line around an offset of the buffer, as far as the buffer holds it. */
void stream_line_at(const Stream *stream, size_t offset, size_t *start, size_t *end);

/* Output. */

void stream_write(Stream *stream, const char *bytes, size_t size);
void stream_write_text(Stream *stream, const char *text);
void stream_put_code(Stream *stream, int32_t code);
void stream_put_byte(Stream *stream, int32_t byte);
void stream_put_bytes(Stream *stream, const char *bytes, size_t size);
void stream_flush(Stream *stream);

/* Before closing. It does not wait long for a device that has stalled. */
void stream_flush_last(Stream *stream);

/* For a stream that is not about to be settled. It leaves a signal pending, and the output in the
   buffer, where stream_flush would raise; and it does not wait for a device that has stalled. */
void stream_offer(Stream *stream);

/* Either. */

void stream_set_encoding(Stream *stream, Encoding encoding);
void stream_set_type(Stream *stream, bool binary, Encoding encoding);
void stream_seek(Stream *stream, Position position);

/* Likewise, but what the buffer of an input file still holds is not read again. */
void stream_move(Stream *stream, Position position);
