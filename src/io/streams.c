#include "io/streams.h"

#include <errno.h>
#include <locale.h>
#include <termios.h>
#include <unistd.h>

#include "io/device.h"
#include "io/memory_file.h"
#include "term/build.h"
#include "term/expect.h"

static const char *const standard_aliases[] = {"user_input", "user_output", "user_error", NULL};

const char *const mode_names[] = {"read", "write", "append", "update", NULL};
const char *const type_names[] = {"text", "binary", NULL};
const char *const eof_action_names[] = {"error", "eof_code", "reset", NULL};
const char *const buffering_names[] = {"full", "line", "false", NULL};
const char *const newline_names[] = {"posix", "dos", "detect", NULL};
const char *const substitute_names[] = {"prolog", "unicode", "xml", "error", NULL};
const char *const write_error_names[] = {"error", "ignore", NULL};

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
    int number = errno;
    tcsetattr(stream->descriptor, TCSADRAIN, usual);
    errno = number;
    return got;
}

static ptrdiff_t read_console(Stream *stream, char *bytes, size_t size) {
    Engine *e = stream->engine;
    Streams *streams = e->streams;
    struct termios usual;
    if (streams->raw_keys && tcgetattr(stream->descriptor, &usual) == 0)
        return read_key(stream, &usual, bytes);
    Stream *output = streams->standard[STANDARD_OUTPUT];
    Cell first_prompt = streams->first_prompt;
    const char *prompt = atom_name(e, first_prompt ? first_prompt : streams->prompt);
    streams->first_prompt = NO_CELL;
    if (stream->terminal && !streams->console.read && !stream->resuming)
        stream_write_text(output, prompt);
    stream_offer(output);
    ptrdiff_t got = streams->console.read
                        ? streams->console.read(streams->console.data, prompt, bytes, size)
                        : transfer_descriptor(stream, bytes, size);
    if (got < 0 && errno == EINTR) streams->first_prompt = first_prompt;
    /* The terminal has echoed the end of the line. */
    if (stream->terminal && got > 0) {
        output->position.column = streams->standard[STANDARD_ERROR]->position.column = 0;
    }
    return got;
}

/* Output goes before a message, so that the two come in order on a shared device. */
static ptrdiff_t write_console(Stream *stream, char *bytes, size_t size) {
    const Streams *streams = stream->engine->streams;
    if (stream->number == STANDARD_ERROR) stream_offer(streams->standard[STANDARD_OUTPUT]);
    if (!streams->console.write[stream->number]) return transfer_descriptor(stream, bytes, size);
    return streams->console.write[stream->number](streams->console.data, bytes, size);
}

bool is_hosted(const Stream *stream) {
    const Console *console = &stream->engine->streams->console;
    if (stream->number == STANDARD_INPUT) return console->read;
    return stream->number < STANDARD_STREAMS && console->write[stream->number];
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
    FOR_EACH_ENTRY(entry, &e->streams->by_number) {
        Stream *stream = entry->pointer;
        stream_offer(stream);
        stream->examined = false;
    }
}

/* Returns an errno, or zero. */
static int close_device(Stream *stream) {
    bool owned = stream->descriptor >= 0 && stream->transfer != read_console &&
                 stream->transfer != write_console;
    if (owned && close(stream->descriptor) != 0 && !stream->error) stream->error = errno;
    stream_release(stream);
    return stream->error;
}

void streams_free(Engine *e) {
    if (!e->streams) return;
    atomic_store(&e->events, 0);
    FOR_EACH_ENTRY(entry, &e->streams->by_number) {
        Stream *stream = entry->pointer;
        if (!stream->service) stream_flush_last(stream);
    }
    FOR_EACH_ENTRY(entry, &e->streams->by_number) {
        close_device(entry->pointer);
        free(entry->pointer);
    }
    FOR_EACH_ENTRY(entry, &e->streams->memory_files) memory_file_leave(entry->pointer);
    table_free(&e->streams->memory_files);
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

/* In English, like every other message, whatever the host's locale. */
static void explain_number(Engine *e, int number) {
    locale_t posix = newlocale(LC_ALL_MASK, "C", NULL);
    if (!posix) return;
    explain_error(e, strerror_l(number, posix));
    freelocale(posix);
}

static Status raise_stream_error(Engine *e, Stream *stream) {
    int number = stream->error;
    const char *action = stream->mode == MODE_READ ? "read" : "write";
    stream->error = 0;
    stream->buffer.failed = false;
    if (number == ENOMEM) return memory_error(e);
    if (number == ECANCELED && stream->ball) return raise_ball(e, stream->ball);
    if (number == ERROR_IN_SERVICE && stream->service) return stream->service->raise(stream);
    if (stream->ignores_errors && stream->mode != MODE_READ) return SUCCEEDED;
    stream->broken = number == EPIPE;
    set_error(e, number == ETIMEDOUT ? "timeout_error" : "io_error", action, NULL,
              stream_term(e, stream));
    if (number == EILSEQ) {
        explain_error(e, "its encoding cannot represent the character");
    } else if (number != ETIMEDOUT) {
        explain_number(e, number);
    }
    return RAISED;
}

Status stream_close(Engine *e, Stream *stream) {
    Streams *streams = e->streams;
    if (stream->number < STANDARD_STREAMS) {
        stream_flush(stream);
        return stream_settle(e, stream);
    }
    if (stream->pins > 0) return permission_error(e, "close", "stream", stream_term(e, stream));
    stream_flush_last(stream);
    if (stream->service) stream->service->close(stream);
    drop_aliases(e, stream);
    if (streams->input == stream) streams->input = find_stream(e, atom_named(e, "user_input"));
    if (streams->output == stream) streams->output = find_stream(e, atom_named(e, "user_output"));
    table_remove(&streams->by_number, small(stream->number));
    Status status = close_device(stream) ? raise_stream_error(e, stream) : SUCCEEDED;
    free(stream);
    return status;
}

Cell stream_term(Engine *e, const Stream *stream) {
    return TERM(e, ATOM(stream), small(stream->number));
}

bool is_stream_term(Cell term) {
    return (has_functor(term, FUNCTOR(stream, 1)) && is_small(argument(term, 0))) ||
           is_stream_pair(term);
}

bool is_stream_pair(Cell term) {
    return has_functor(term, FUNCTOR(stream, 2)) &&
           both_small(argument(term, 0), argument(term, 1));
}

Stream *half_of_pair(const Engine *e, Cell pair, bool output) {
    return table_get(&e->streams->by_number, argument(pair, output));
}

Stream *find_stream(const Engine *e, Cell term) {
    if (UNLIKELY(is_stream_pair(term))) return half_of_pair(e, term, !half_of_pair(e, term, false));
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
        *stream = use && is_stream_pair(term) ? half_of_pair(e, term, use & FOR_OUTPUT)
                                              : find_stream(e, term);
        if (!*stream && term == ATOM(user) && !e->flags.iso) {
            *stream = find_stream(e, atom_named(e, standard_aliases[!(use & FOR_INPUT)]));
        }
        if (!*stream) return existence_error(e, "stream", term);
    }
    if (use & ((*stream)->mode == MODE_READ ? FOR_OUTPUT : FOR_INPUT)) {
        return refuse(e, term, *stream, use, "stream");
    }
    if (UNLIKELY((*stream)->in_service) && use) return refuse(e, term, *stream, use, "busy_stream");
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
    return UNLIKELY(stream->error) ? raise_stream_error(e, stream) : SUCCEEDED;
}

void set_file_error(Engine *e, int number, const char *action, const char *kind, Cell culprit) {
    if (number == ENOMEM) {
        memory_error(e);
    } else if (number == EMFILE || number == ENFILE) {
        resource_error(e, "max_files");
    } else if (number == ENAMETOOLONG) {
        representation_error(e, "max_path_length");
    } else if (number == ENOENT || number == ENOTDIR) {
        existence_error(e, kind, culprit);
    } else {
        permission_error(e, action, kind, culprit);
    }
    explain_number(e, number);
}
