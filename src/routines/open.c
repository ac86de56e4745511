/* Opening files. */
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "io/device.h"
#include "routines/path.h"
#include "routines/routines.h"
#include "routines/stream.h"
#include "term/dict.h"

typedef struct {
    Cell source;
    const char *path;
    Stream stream;
    mode_t permissions;
    short lock; /* as fcntl(2) has it */
    bool waits; /* for the lock */
    bool closes_on_exec;
    bool has_encoding;
    bool wants_reposition;
    bool refuses_reposition;
    int mark; /* whether to read or write a byte-order mark; negative if unsaid */
} Opening;

/* Options. */

static Status expect_option_value(Engine *e, Cell option, Cell value, const char *const *names,
                                  int *index) {
    *index = atom_position(e, value, names);
    if (is_variable(value)) return instantiation_error(e);
    return *index >= 0 ? SUCCEEDED : domain_error(e, "stream_option", option);
}

/* Other names are those of other systems. */
static Status take_permissions(Engine *e, Cell list, mode_t *permissions) {
    static const char *const names[] = {"read", "write", "execute", "default", "all", NULL};
    static const mode_t bits[] = {0444, 0222, 0111, 0666, 0777};
    TRY(expect_bound_list(e, list));
    *permissions = 0;
    FOR_EACH_ELEMENT(name, list) {
        TRY(expect_atom(e, name));
        int index = atom_position(e, name, names);
        if (index >= 0) *permissions |= bits[index];
    }
    return SUCCEEDED;
}

static Status take_lock(Engine *e, Cell value, short *lock) {
    static const char *const names[] = {"none", "read", "shared", "write", "exclusive", NULL};
    static const short locks[] = {F_UNLCK, F_RDLCK, F_RDLCK, F_WRLCK, F_WRLCK};
    int index;
    TRY(expect_choice(e, value, names, "lock", &index));
    *lock = locks[index];
    return SUCCEEDED;
}

static Status take_common_option(Engine *e, Cell name, Cell value, Opening *opening) {
    if (atom_is(e, name, "create")) return take_permissions(e, value, &opening->permissions);
    if (atom_is(e, name, "lock")) return take_lock(e, value, &opening->lock);
    if (atom_is(e, name, "wait")) return expect_boolean(e, value, &opening->waits);
    if (atom_is(e, name, "close_on_exec"))
        return expect_boolean(e, value, &opening->closes_on_exec);
    if (atom_is(e, name, "encoding")) {
        opening->has_encoding = true;
        return expect_encoding(e, value, &opening->stream.encoding);
    }
    if (atom_is(e, name, "bom")) {
        bool mark;
        TRY(expect_boolean(e, value, &mark));
        opening->mark = mark;
        return SUCCEEDED;
    }
    return apply_stream_option(e, &opening->stream, name, value) == RAISED ? RAISED : SUCCEEDED;
}

static Status take_option(Engine *e, Cell option, Opening *opening) {
    Cell name;
    Cell value;
    int index;
    if (!get_option(e, option, &name, &value)) return unknown_option(e, "stream_option", option);
    if (atom_is(e, name, "type")) {
        TRY(expect_option_value(e, option, value, type_names, &index));
        opening->stream.binary = index;
    } else if (atom_is(e, name, "eof_action") && e->flags.iso) {
        TRY(expect_option_value(e, option, value, eof_action_names, &index));
        opening->stream.eof_action = (EofAction)index;
    } else if (atom_is(e, name, "reposition")) {
        TRY(expect_boolean_option(e, "stream_option", option, value, &opening->wants_reposition));
        opening->refuses_reposition = !opening->wants_reposition;
    } else if (atom_is(e, name, "alias")) {
        if (!is_atom(value) && !is_variable(value) && e->flags.iso)
            return domain_error(e, "stream_option", option);
        TRY(expect_atom(e, value));
        if (find_stream(e, value)) return permission_error(e, "open", "source_sink", option);
    } else {
        return e->flags.iso ? unknown_option(e, "stream_option", option)
                            : take_common_option(e, name, value, opening);
    }
    return SUCCEEDED;
}

/* The device. No system call here blocks, so that a signal can end each wait. */

static Status cannot_open(Engine *e, const Opening *opening, int number) {
    return file_error(e, number, "open", "source_sink", opening->source);
}

/* A named pipe that nothing reads yet, or a file whose lease is being broken. */
static bool opens_later(const char *path, int number) {
    struct stat status;
    return number == EWOULDBLOCK || number == EINTR ||
           (number == ENXIO && stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
}

/* A file is opened both ways if its lock needs that, and is not emptied yet. */
static Status open_descriptor(Engine *e, Opening *opening) {
    Stream *stream = &opening->stream;
    bool reads = stream->mode == MODE_READ;
    bool both_ways = opening->lock == (reads ? F_WRLCK : F_RDLCK);
    int flags = O_CLOEXEC | O_NONBLOCK | (both_ways ? O_RDWR : reads ? O_RDONLY : O_WRONLY);
    if (!reads) flags |= O_CREAT;
    if (stream->mode == MODE_APPEND) flags |= O_APPEND;
    for (double start = steady_seconds();;) {
        stream->descriptor = open(opening->path, flags, opening->permissions);
        if (stream->descriptor >= 0) return SUCCEEDED;
        int number = errno;
        if (!opens_later(opening->path, number)) return cannot_open(e, opening, number);
        TRY(pause_and_attend(e, start));
    }
}

/* Without a writer, a named pipe reads as ended; but poll(2) is silent until one has come. */
static Status await_writer(Engine *e, Stream *stream) {
    for (double start = steady_seconds();;) {
        char byte;
        bool ready = await_descriptor(e, stream->descriptor, POLLIN, 0) == 0;
        ptrdiff_t got = ready ? -1 : read(stream->descriptor, &byte, 1);
        if (got > 0) buffer_add_byte(&stream->buffer, byte);
        if (got != 0) return allocated(e, !stream->buffer.failed);
        TRY(pause_and_attend(e, start));
    }
}

static Status lock_file(Engine *e, const Opening *opening) {
    const Stream *stream = &opening->stream;
    struct flock whole = {.l_type = opening->lock, .l_whence = SEEK_SET};
    for (double start = steady_seconds(); fcntl(stream->descriptor, F_SETLK, &whole) != 0;) {
        bool held = errno == EAGAIN || errno == EACCES;
        if (!held || !opening->waits) {
            file_error(e, errno, "lock", "source_sink", opening->source);
            if (held) explain_error(e, "another process has locked it");
            return RAISED;
        }
        TRY(pause_and_attend(e, start));
    }
    return SUCCEEDED;
}

/* The SQLite plug-in marks the files of an attached store so; see manual/store-format.md. */
static bool is_attached_store(int descriptor) {
    const off_t mark = 0x63756174726F;
    struct flock lock = {.l_type = F_WRLCK, .l_start = mark, .l_len = 1};
    return fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK &&
           lock.l_start == mark;
}

/* The system's own files are regular but have no size, and some cannot be cut. */
static Status claim_file(Engine *e, const Opening *opening, bool has_contents) {
    const Stream *stream = &opening->stream;
    if (stream->mode != MODE_READ && stream->regular && is_attached_store(stream->descriptor))
        return permission_error(e, "open", "attached_store", opening->source);
    if (opening->lock != F_UNLCK) TRY(lock_file(e, opening));
    if (stream->mode != MODE_WRITE || !stream->regular) return SUCCEEDED;
    bool emptied = ftruncate(stream->descriptor, 0) == 0;
    return emptied || !has_contents ? SUCCEEDED : cannot_open(e, opening, errno);
}

static Status prepare_device(Engine *e, Opening *opening) {
    Stream *stream = &opening->stream;
    struct stat status;
    if (fstat(stream->descriptor, &status) != 0) return cannot_open(e, opening, errno);
    stream->regular = S_ISREG(status.st_mode);
    bool seekable = stream->regular && stream->mode != MODE_APPEND;
    if (opening->wants_reposition && !seekable)
        return permission_error(e, "open", "source_sink", NAMED(e, "reposition", ATOM(true)));
    if (S_ISDIR(status.st_mode)) return cannot_open(e, opening, EISDIR);
    if (S_ISFIFO(status.st_mode) && stream->mode == MODE_READ) TRY(await_writer(e, stream));
    if (!stream->regular)
        fcntl(stream->descriptor, F_SETFL, stream->mode == MODE_APPEND ? O_APPEND : 0);
    TRY(claim_file(e, opening, status.st_size > 0));
    stream->transfer = transfer_descriptor;
    stream->reposition = seekable && !opening->refuses_reposition;
    return SUCCEEDED;
}

static Status open_device(Engine *e, Opening *opening) {
    TRY(open_descriptor(e, opening));
    Status status = prepare_device(e, opening);
    if (status != SUCCEEDED) {
        close(opening->stream.descriptor);
        stream_release(&opening->stream);
    }
    return status;
}

/* The stream. */

/* A mark belongs at the start, and only a Unicode encoding has one. */
static void write_mark(Stream *stream) {
    bool at_start = stream->mode != MODE_APPEND || lseek(stream->descriptor, 0, SEEK_END) <= 0;
    stream->had_mark = at_start && is_unicode(stream->encoding);
    if (stream->had_mark) stream_put_code(stream, 0xFEFF);
    stream->position = (Position){.line = 1, .bytes = stream->position.bytes};
}

static bool wants_mark(const Opening *opening) {
    const Stream *stream = &opening->stream;
    if (opening->mark >= 0) return opening->mark;
    bool may_have_one = !opening->has_encoding ||
                        (is_unicode(stream->encoding) && stream->encoding != ENCODING_WIDE);
    return stream->regular && stream->mode == MODE_READ && !stream->binary && may_have_one;
}

static Status prepare_stream(Engine *e, const Opening *opening, Cell options, Stream *stream) {
    TRY(intern(e, opening->path, strlen(opening->path), &stream->file_name));
    Encoding usual = stream->binary ? ENCODING_OCTET : e->streams->default_encoding;
    stream->encoding = ENCODING_UTF8;
    stream_set_encoding(stream, opening->has_encoding ? opening->stream.encoding : usual);
    if (wants_mark(opening) && stream->mode == MODE_READ) stream_take_mark(stream);
    if (wants_mark(opening) && stream->mode != MODE_READ) write_mark(stream);
    if (stream_gave_up(stream)) return stream_settle(e, stream);
    if (!opening->closes_on_exec) TRY(set_close_on_exec(e, stream, false));
    FOR_EACH_ELEMENT(option, options) {
        Cell name;
        Cell value;
        if (get_option(e, option, &name, &value) && atom_is(e, name, "alias"))
            TRY(stream_add_alias(e, stream, value));
    }
    return SUCCEEDED;
}

static Status open_file(Engine *e, const Cell *args, Cell options) {
    Opening opening = {.source = args[0],
                       .stream = memory_stream(MODE_READ),
                       .permissions = 0666,
                       .lock = F_UNLCK,
                       .waits = true,
                       .closes_on_exec = true,
                       .mark = -1};
    int mode;
    if (is_variable(args[0]) || is_variable(args[1])) return instantiation_error(e);
    TRY(expect_options(e, &options));
    TRY(expect_choice(e, args[1], mode_names, "io_mode", &mode));
    TRY(expect_unbound(e, args[2]));
    if (!is_atom(args[0]) && !is_string(args[0]) && e->flags.iso)
        return domain_error(e, "source_sink", args[0]);
    if (is_number(args[0])) return type_error(e, "text", args[0]);
    TRY(expect_path(e, args[0], &opening.path));
    opening.stream.mode = (StreamMode)mode;
    opening.stream.eof_action = e->flags.iso ? EOF_ERROR : EOF_CODE;
    FOR_EACH_ELEMENT(option, options) TRY(take_option(e, option, &opening));
    TRY(open_device(e, &opening));

    Stream *stream;
    TRY(stream_register(e, opening.stream, &stream));
    Status status = prepare_stream(e, &opening, options, stream);
    if (status == SUCCEEDED) return unify(e, args[2], stream_term(e, stream));
    stream_close(e, stream);
    return status;
}

static Status open_3(Engine *e, const Cell *args) {
    return open_file(e, args, NIL);
}

static Status open_4(Engine *e, const Cell *args) {
    return open_file(e, args, args[3]);
}

const Routine open_routines[] = {
    {"open", 3, open_3, ISO},
    {"open", 4, open_4, ISO},
    {0},
};
