/* An engine's open streams, the terms that name them, and their errors. */
#pragma once

#include "io/stream.h"
#include "io/waiting.h"

typedef enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR, STANDARD_STREAMS } StandardStream;

/* The host's devices for the standard streams. One that is NULL is the process's own. */
typedef struct {
    ptrdiff_t (*read)(void *data, const char *prompt, char *bytes, size_t size);
    ptrdiff_t (*write[STANDARD_STREAMS])(void *data, const char *bytes, size_t size);
    void *data;
} Console;

typedef struct Streams {
    Table by_number; /* keyed by the number's cell */
    Table by_alias;
    int64_t opened;
    Table memory_files; /* keyed likewise */
    int64_t memory_files_made;
    Stream *standard[STANDARD_STREAMS];
    Stream *input;
    Stream *output;
    Console console;
    Attend *attend;
    Encoding default_encoding;
    bool in_default_zone; /* when local time was last asked for */
    bool raw_keys;        /* a terminal gives each key at once, without echo */
    Cell prompt;
    Cell first_prompt; /* for the next line only; or NO_CELL */
} Streams;

/* Each is in the order of its type, and ends in NULL. */
extern const char *const mode_names[];
extern const char *const type_names[]; /* by `binary` */
extern const char *const eof_action_names[];
extern const char *const buffering_names[];
extern const char *const newline_names[];
extern const char *const substitute_names[];
extern const char *const write_error_names[]; /* by `ignores_errors` */

Status expect_encoding(Engine *e, Cell term, Encoding *encoding);

bool streams_create(Engine *e, const Console *console);
void streams_free(Engine *e);

/* Offers the output of each; see stream_offer. */
void streams_flush(Engine *e);

/* Gives a stream its number and its place on the heap. Closes it if that fails. */
Status stream_register(Engine *e, Stream prototype, Stream **stream);
Status stream_add_alias(Engine *e, Stream *stream, Cell alias);

/* A standard stream stays open. */
Status stream_close(Engine *e, Stream *stream);

Cell stream_term(Engine *e, const Stream *stream);

/* The stream that a term or an alias names, or NULL. A pair names its input while that is open. */
Stream *find_stream(const Engine *e, Cell term);
bool is_stream_term(Cell term);

/* A pair is '$stream'(Input, Output), with their numbers. A half that is closed is NULL. */
bool is_stream_pair(Cell term);
Stream *half_of_pair(const Engine *e, Cell pair, bool output);

/* What a stream is wanted for. Text and bytes are told apart in the iso dialect only. */
enum { FOR_INPUT = 1, FOR_OUTPUT = 2, FOR_TEXT = 4, FOR_BYTES = 8 };

/* NO_CELL stands for the current input or output. */
Status expect_stream(Engine *e, Cell term, unsigned use, Stream **stream);

/* The same for a stream about to be read, so its eof_action applies. */
Status expect_readable(Engine *e, Cell term, unsigned use, Stream **stream);

/* Ends a routine's use of a stream: flushes what is due, and raises any error. */
Status stream_settle(Engine *e, Stream *stream);

/* Whether its device is a function of the host's. */
bool is_hosted(const Stream *stream);

/* Raises the error that an errno stands for. */
void set_file_error(Engine *e, int number, const char *action, const char *kind, Cell culprit);

static inline Status file_error(Engine *e, int number, const char *action, const char *kind,
                                Cell culprit) {
    set_file_error(e, number, action, kind, culprit);
    return RAISED;
}
