#include "io/streams.h"

#include <errno.h>
#include <termios.h>
#include <unistd.h>

#include "term/build.h"
#include "term/expect.h"

static const char *const standard_aliases[] = {"user_input", "user_output", "user_error", NULL};

const char *const mode_names[] = {"read", "write", "append", "update", NULL};
const char *const type_names[] = {"text", "binary", NULL};
const char *const eof_action_names[] = {"error", "eof_code", "reset", NULL};
const char *const buffering_names[] = {"full", "line", "false", NULL};

Status expect_encoding(Engine *e, Cell term, Encoding *encoding) {
    TRY(expect_atom(e, term));
    return find_encoding(atom_name(e, term), encoding) ? SUCCEEDED
                                                       : domain_error(e, "encoding", term);
}

/* A key goes past the line editor. Ctrl-C and Ctrl-D come as characters. */
static ptrdiff_t read_key(Stream *stream, const struct termios *usual, char *bytes) {
    struct termios raw = *usual;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ISIG);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(stream->descriptor, TCSADRAIN, &raw);
    streams_flush(stream->engine);
    ptrdiff_t got = transfer_descriptor(stream, bytes, 1);
    tcsetattr(stream->descriptor, TCSADRAIN, usual);
    return got;
}

static ptrdiff_t read_console(Stream *stream, char *bytes, size_t size) {
    Engine *e = stream->engine;
    Streams *streams = e->streams;
    struct termios usual;
    if (streams->raw_keys && tcgetattr(stream->descriptor, &usual) == 0)
        return read_key(stream, &usual, bytes);
    Stream *output = streams->standard[STANDARD_OUTPUT];
    const char *prompt =
        atom_name(e, streams->first_prompt ? streams->first_prompt : streams->prompt);
    streams->first_prompt = NO_CELL;
    if (stream->terminal && !streams->console.read) stream_write_text(output, prompt);
    stream_flush(output);
    ptrdiff_t got = streams->console.read
                        ? streams->console.read(streams->console.data, prompt, bytes, size)
                        : transfer_descriptor(stream, bytes, size);
    /* The terminal has echoed the end of the line. */
    if (stream->terminal && got > 0) {
        output->position.column = streams->standard[STANDARD_ERROR]->position.column = 0;
    }
    return got;
}

/* Output goes before a message, so that the two come in order on a shared device. */
static ptrdiff_t write_console(Stream *stream, char *bytes, size_t size) {
    const Streams *streams = stream->engine->streams;
    if (stream->number == STANDARD_ERROR) stream_flush(streams->standard[STANDARD_OUTPUT]);
    if (!streams->console.write[stream->number]) return transfer_descriptor(stream, bytes, size);
    return streams->console.write[stream->number](streams->console.data, bytes, size);
}

static Status open_standard(Engine *e, StandardStream which) {
    Stream stream = memory_stream(which == STANDARD_INPUT ? MODE_READ : MODE_APPEND);
    stream.transfer = which == STANDARD_INPUT ? read_console : write_console;
    stream.descriptor = e->streams->console.write[which] ? -1 : (int)which;
    stream.terminal = isatty(stream.descriptor);
    stream.eof_action = EOF_RESET;
    stream.buffering = which == STANDARD_ERROR || stream.terminal ? BUFFER_NONE : BUFFER_FULL;
    TRY(stream_register(e, stream, &e->streams->standard[which]));
    return stream_add_alias(e, e->streams->standard[which], atom_named(e, standard_aliases[which]));
}

bool streams_create(Engine *e, const Console *console) {
    Streams *streams = e->streams = calloc(1, sizeof *streams);
    if (!streams) return false;
    streams->console = *console;
    streams->prompt = atom_named(e, "|: ");
    for (StandardStream which = 0; which < STANDARD_STREAMS; which++) {
        if (open_standard(e, which) != SUCCEEDED) return false;
    }
    streams->input = streams->standard[STANDARD_INPUT];
    streams->output = streams->standard[STANDARD_OUTPUT];
    return true;
}

void streams_flush(Engine *e) {
    FOR_EACH_ENTRY(entry, &e->streams->by_number) stream_flush(entry->pointer);
}

/* Returns an errno, or zero. */
static int close_device(Stream *stream) {
    bool owned = stream->descriptor >= 0 && stream->transfer == transfer_descriptor;
    if (owned && close(stream->descriptor) != 0 && !stream->error) stream->error = errno;
    stream_release(stream);
    return stream->error;
}

void streams_free(Engine *e) {
    if (!e->streams) return;
    streams_flush(e);
    FOR_EACH_ENTRY(entry, &e->streams->by_number) {
        close_device(entry->pointer);
        free(entry->pointer);
    }
    table_free(&e->streams->by_number);
    table_free(&e->streams->by_alias);
    free(e->streams);
}

Status stream_register(Engine *e, Stream prototype, Stream **stream) {
    prototype.engine = e;
    prototype.number = e->streams->opened++;
    *stream = malloc(sizeof **stream);
    if (*stream && table_put(&e->streams->by_number, small(prototype.number), *stream)) {
        **stream = prototype;
        return SUCCEEDED;
    }
    free(*stream);
    close_device(&prototype);
    return memory_error(e);
}

Status stream_add_alias(Engine *e, Stream *stream, Cell alias) {
    return allocated(e, table_put(&e->streams->by_alias, alias, stream));
}

/* A standard alias goes back to its standard stream. */
static void drop_aliases(Engine *e, const Stream *stream) {
    Table *aliases = &e->streams->by_alias;
    for (Entry *entry = table_next(aliases, NULL); entry; entry = table_next(aliases, entry)) {
        while (entry->key != 0 && entry->pointer == stream) {
            int standard = atom_position(e, entry->key, standard_aliases);
            if (standard >= 0) {
                entry->pointer = e->streams->standard[standard];
            } else {
                table_remove(aliases, entry->key);
            }
        }
    }
}

static Status io_error(Engine *e, int number, StreamMode mode, Cell stream) {
    if (number == ENOMEM) return memory_error(e);
    if (number == EINTR) {
        atomic_fetch_and(&e->events, ~(unsigned)EVENT_INTERRUPT);
        return raise_ball(e, ATOM(aborted));
    }
    set_error(e, "io_error", mode == MODE_READ ? "read" : "write", NULL, stream);
    explain_error(e, strerror(number));
    return RAISED;
}

Status stream_close(Engine *e, Stream *stream) {
    Streams *streams = e->streams;
    stream_flush(stream);
    if (stream->number < STANDARD_STREAMS) return stream_settle(e, stream);
    if (stream->pins > 0) return permission_error(e, "close", "stream", stream_term(e, stream));
    drop_aliases(e, stream);
    if (streams->input == stream) streams->input = find_stream(e, atom_named(e, "user_input"));
    if (streams->output == stream) streams->output = find_stream(e, atom_named(e, "user_output"));
    table_remove(&streams->by_number, small(stream->number));
    int number = close_device(stream);
    Status status = number ? io_error(e, number, stream->mode, stream_term(e, stream)) : SUCCEEDED;
    free(stream);
    return status;
}

Cell stream_term(Engine *e, const Stream *stream) {
    return TERM(e, ATOM(stream), small(stream->number));
}

bool is_stream_term(Cell term) {
    return has_functor(term, FUNCTOR(stream, 1)) && is_small(argument(term, 0));
}

Stream *find_stream(const Engine *e, Cell term) {
    if (is_stream_term(term)) return table_get(&e->streams->by_number, argument(term, 0));
    Stream *stream = is_atom(term) ? table_get(&e->streams->by_alias, term) : NULL;
    if (stream || e->flags.iso) return stream;
    if (atom_is(e, term, "current_output")) return e->streams->output;
    return atom_is(e, term, "current_input") ? e->streams->input : NULL;
}

static Status refuse(Engine *e, Cell term, const Stream *stream, unsigned use, const char *kind) {
    return permission_error(e, use & FOR_INPUT ? "input" : "output", kind,
                            term == NO_CELL ? stream_term(e, stream) : term);
}

Status expect_stream(Engine *e, Cell term, unsigned use, Stream **stream) {
    if (term == NO_CELL) {
        *stream = use & FOR_INPUT ? e->streams->input : e->streams->output;
    } else {
        if (is_variable(term)) return instantiation_error(e);
        if (!is_atom(term) && !is_stream_term(term))
            return domain_error(e, "stream_or_alias", term);
        *stream = find_stream(e, term);
        if (!*stream && term == ATOM(user) && !e->flags.iso) {
            *stream = find_stream(e, atom_named(e, standard_aliases[!(use & FOR_INPUT)]));
        }
        if (!*stream) return existence_error(e, "stream", term);
    }
    if (use & ((*stream)->mode == MODE_READ ? FOR_OUTPUT : FOR_INPUT)) {
        return refuse(e, term, *stream, use, "stream");
    }
    if (e->flags.iso && (use & ((*stream)->binary ? FOR_TEXT : FOR_BYTES))) {
        return refuse(e, term, *stream, use, (*stream)->binary ? "binary_stream" : "text_stream");
    }
    return SUCCEEDED;
}

Status expect_readable(Engine *e, Cell term, unsigned use, Stream **stream) {
    TRY(expect_stream(e, term, use | FOR_INPUT, stream));
    if (!(*stream)->past_end) return SUCCEEDED;
    if ((*stream)->eof_action == EOF_ERROR) {
        return refuse(e, term, *stream, FOR_INPUT, "past_end_of_stream");
    }
    if ((*stream)->eof_action == EOF_RESET) (*stream)->past_end = (*stream)->drained = false;
    return SUCCEEDED;
}

Status stream_settle(Engine *e, Stream *stream) {
    if (stream->buffering == BUFFER_NONE ||
        (stream->buffering == BUFFER_LINE && stream->line_pending)) {
        stream_flush(stream);
    }
    int number = stream->error;
    stream->error = 0;
    stream->buffer.failed = false;
    return number ? io_error(e, number, stream->mode, stream_term(e, stream)) : SUCCEEDED;
}

void set_file_error(Engine *e, int number, const char *action, const char *kind, Cell culprit) {
    if (number == ENOMEM) {
        memory_error(e);
    } else if (number == EMFILE || number == ENFILE) {
        resource_error(e, "max_files");
    } else if (number == ENOENT || number == ENOTDIR) {
        existence_error(e, kind, culprit);
    } else {
        permission_error(e, action, kind, culprit);
    }
    explain_error(e, strerror(number));
}
