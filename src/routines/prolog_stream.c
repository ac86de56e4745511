/* Streams whose device is a program. lib/prolog_stream.pl serves their requests, and keeps any ball
   off the stacks until the routine that was reading or writing can raise it. */
#include "base/utf8.h"
#include "io/device.h"
#include "io/memory_file.h"
#include "routines/routines.h"
#include "routines/stream.h"

static Status request(Stream *stream, Cell what) {
    Engine *e = stream->engine;
    Cell goal = NAMED(e, "serve", what, stream_term(e, stream));
    goal = TERM(e, ATOM(colon), atom_named(e, "prolog_stream"), goal);
    stream->pins++;
    stream->in_service = true;
    Status status = call_during_transfer(e, goal, e->database->system);
    stream->in_service = false;
    stream->pins--;
    return status;
}

/* The errno for a request that did not succeed. It raises only what cannot be kept. */
static int error_for(Stream *stream, Status status) {
    if (status == FAILED) return ERROR_IN_SERVICE;
    stream->ball = stream->engine->exception;
    return is_atom(stream->ball) ? ECANCELED : ENOMEM;
}

/* What is given at once waits in a memory file until the buffer has taken it all. */
static Status ask_for_text(Stream *stream) {
    Engine *e = stream->engine;
    TRY(reserve(e, 1));
    Cell string = new_variable(e);
    TRY(request(stream, NAMED(e, "read", string)));
    Text text = string_text(dereference(string));
    stream->memory_offset = 0;
    return allocated(e,
                     memory_file_replace(stream->memory_file, 0, SIZE_MAX, text.bytes, text.size));
}

static ptrdiff_t read_from_program(Stream *stream, char *bytes, size_t size) {
    bool has_text = stream->memory_offset < stream->memory_file->store.count;
    Status status = has_text ? SUCCEEDED : ask_for_text(stream);
    if (status == SUCCEEDED) return transfer_memory(stream, bytes, size);
    errno = error_for(stream, status);
    return -1;
}

static ptrdiff_t write_to_program(Stream *stream, char *bytes, size_t size) {
    Engine *e = stream->engine;
    Buffer text = {0};
    Cell string;
    buffer_add_foreign(&text, bytes, size);
    Status status = new_text_from(e, &text, TEXT_STRING, &string);
    vector_free(&text);
    if (status == SUCCEEDED) status = request(stream, NAMED(e, "write", string));
    if (status == SUCCEEDED) return (ptrdiff_t)size;
    errno = error_for(stream, status);
    return -1;
}

static void close_program(Stream *stream) {
    Status status = request(stream, atom_named(stream->engine, "close"));
    if (status != SUCCEEDED && !stream->error) stream->error = error_for(stream, status);
}

static Status raise_kept_ball(Stream *stream) {
    return request(stream, ATOM(throw));
}

static const Service program_service = {close_program, raise_kept_ball};

static Status open_prolog_stream_2(Engine *e, const Cell *args) {
    static const char *const modes[] = {"read", "write", NULL};
    int writes;
    TRY(expect_choice(e, args[0], modes, "io_mode", &writes));
    TRY(expect_unbound(e, args[1]));
    Stream stream = memory_stream(writes ? MODE_WRITE : MODE_READ);
    stream.transfer = writes ? write_to_program : read_from_program;
    stream.service = &program_service;
    stream.memory_file = memory_file_create();
    TRY(allocated(e, stream.memory_file));
    return unify_new_stream(e, args[1], stream);
}

const Routine prolog_stream_routines[] = {
    {"$open_prolog_stream", 2, open_prolog_stream_2},
    {0},
};
