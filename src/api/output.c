/* Writing to the current output. */
#include <stdarg.h>
#include <stdio.h>

#include "api/host.h"
#include "base/utf8.h"
#include "io/streams.h"
#include "term/error.h"

/* Outside a routine there is no query whose end would flush the stream. */
static Status write_bytes(Engine *e, const char *bytes, size_t size) {
    Stream *stream;
    TRY(expect_stream(e, NO_CELL, FOR_OUTPUT | FOR_TEXT, &stream));
    Buffer text = {0};
    buffer_add_foreign(&text, bytes, size);
    bool complete = !text.failed;
    if (complete && size > 0) stream_write(stream, text.items, text.count);
    vector_free(&text);
    TRY(allocated(e, complete));
    if (!host_of(e)->level.is_routine) stream_flush(stream);
    return stream_settle(e, stream);
}

cq_status cq_write(cq_engine *engine, const char *bytes, size_t size) {
    return conclude(&engine->e, write_bytes(&engine->e, bytes, size));
}

cq_status cq_printf(cq_engine *engine, const char *format, ...) {
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int size = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (size < 0) return conclude(&engine->e, memory_error(&engine->e));
    cq_status status = cq_write(engine, text, (size_t)size);
    free(text);
    return status;
}
