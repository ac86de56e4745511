/* The routines under library(http/json). Each has `true` for dicts and then the options last. */
#include "json/json.h"

#include "io/streams.h"
#include "routines/routines.h"

static Status json_read_4(Engine *e, const Cell *args) {
    Stream *stream;
    JsonOptions options;
    Cell value;
    TRY(expect_json_options(e, args[3], args[2] == ATOM(true), &options));
    TRY(expect_readable(e, args[0], FOR_TEXT, &stream));
    TRY(json_read(e, stream, &options, &value));
    return unify(e, args[1], value);
}

static Status json_read_text_4(Engine *e, const Cell *args) {
    Text text;
    JsonOptions options;
    Cell value;
    TRY(expect_json_options(e, args[3], args[2] == ATOM(true), &options));
    TRY(is_atom(args[0]) ? get_atomic_text(e, args[0], &text) : expect_text(e, args[0], &text));
    TRY(json_read_text(e, text, &options, &value));
    return unify(e, args[1], value);
}

/* The third argument is the module of the hooks, or [] if they have no clauses. */
static Status json_write_5(Engine *e, const Cell *args) {
    Stream *stream;
    JsonOptions options;
    TRY(expect_json_options(e, args[4], args[3] == ATOM(true), &options));
    TRY(expect_stream(e, args[0], FOR_OUTPUT | FOR_TEXT, &stream));
    options.hook_module = args[2] == NIL ? NO_CELL : args[2];
    return json_write(e, stream, args[1], &options);
}

const Routine json_routines[] = {
    {"$json_read", 4, json_read_4},
    {"$json_read_text", 4, json_read_text_4},
    {"$json_write", 5, json_write_5},
    {0},
};
