/* What the fuzz targets share: an engine for each dialect, which is handed the input as a list of
   bytes. A goal that fails has found a fault. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "cuatro.h"

enum { DIALECTS = 3, LONGEST_INPUT = 1024, INFERENCES = 2000000 };

static ptrdiff_t discard(void *data, const char *bytes, size_t size) {
    return (ptrdiff_t)size;
}

static ptrdiff_t read_nothing(void *data, const char *prompt, char *bytes, size_t size) {
    return 0;
}

static void give_up(cq_engine *engine, const char *what) {
    fprintf(stderr, "%s: %s\n", what, engine ? cq_error_message(engine) : "no engine");
    abort();
}

/* The program is read as a library is, but with the dialect's operators. */
static cq_engine *engine_for(size_t dialect, const char *program) {
    static cq_engine *engines[DIALECTS];
    if (engines[dialect]) return engines[dialect];
    cq_options options = {(cq_dialect)dialect, 16 << 20, read_nothing, discard, discard};
    cq_engine *engine = engines[dialect] = cq_new(&options);
    if (!engine) give_up(engine, "starting");
    cq_term file = cq_new_atom(engine, program);
    cq_term load = cq_new_compound(engine, "use_module", 1, &file);
    if (cq_call(engine, cq_new_compound(engine, "$as_library", 1, &load)) != CQ_TRUE)
        give_up(engine, "loading");
    if (cq_run(engine, "'$trouble'") != CQ_FALSE) give_up(engine, "the program has an error");
    cq_set_inference_limit(engine, INFERENCES);
    return engine;
}

/* The first byte chooses the dialect. */
static int run_case(const char *program, const uint8_t *bytes, size_t size) {
    if (size == 0 || size > LONGEST_INPUT) return 0;
    cq_engine *engine = engine_for(bytes[0] % DIALECTS, program);
    cq_scope scope = cq_scope_open(engine);
    cq_term list = cq_new_list(engine, 0, NULL);
    while (size-- > 1) list = cq_new_cons(engine, cq_new_int(engine, bytes[size]), list);
    cq_query *query = cq_query_open_term(engine, cq_new_compound(engine, "fuzz", 1, &list));
    if (cq_query_next(query) != CQ_TRUE) give_up(engine, "the case is a fault");
    cq_query_close(query);
    cq_scope_close(engine, scope);
    return 0;
}

#define FUZZ_WITH(program)                                          \
    int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) { \
        return run_case(program, bytes, size);                      \
    }
