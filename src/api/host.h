/* What the C interface adds to an engine. */
#pragma once

#include "cuatro.h"
#include "engine/query.h"
#include "syntax/reader.h"
#include "term/copy.h"

/* What goes with each of the engine's `handles`. A cq_term is a serial number and an index, so one
   that has ended does not pass for a newer one. */
typedef struct {
    uint32_t serial;
    char *text; /* that ends with the handle; or NULL */
} Handle;

/* Where the host is at work: in a routine, in a query that waits for it, or outside all queries.
   What was made before a level began is not the level's to end or to move. */
typedef struct {
    size_t handles;
    const Query *query; /* the innermost; NULL outside all, and while that one runs */
    bool is_routine;
    Cell *top;
    Cell *trail;
    size_t survivors; /* the cells in use when it began, or after its last collection */
} HostLevel;

struct cq_engine {
    Engine e;
    VECTOR(Handle) handles;
    uint32_t serials;
    HostLevel level;

    uint64_t exception_count;
    const Word *backtrace[BACKTRACE_DEPTH]; /* of the last exception */
    bool halted;
    Buffer message;

    cq_query *queries; /* all that have not been freed, newest first */
    int64_t query_count;
    uint64_t inference_limit;
    int64_t texts_consulted;

    Module *module;    /* where routines are defined */
    Table definitions; /* procedure -> Definition */
    Table activations; /* number, as an integer cell -> Activation */
    int64_t activation_count;
    VECTOR(void *) plugins;
};

static inline cq_engine *host_of(Engine *e) {
    return (cq_engine *)e;
}

static inline cq_term handle_at(const cq_engine *engine, size_t index) {
    return (cq_term)engine->handles.items[index].serial << 32 | index;
}

/* boot.c */

Status boot(Engine *e);

/* exceptions.c */

/* Keeps the exception if there is one. */
cq_status conclude(Engine *e, Status status);

/* The same after running a goal, whose exception has a place. */
cq_status conclude_goal(Engine *e, Status status);

/* Raises the exception that the host holds, if it has had one since its count was `since`. */
Status raise_again(Engine *e, uint64_t since);
Status misuse(Engine *e, const char *message);

/* handles.c */

/* CQ_NO_TERM unless the status is success. */
cq_term give_handle(Engine *e, Status status, Cell term);
Status take_handle(Engine *e, cq_term handle, Cell *term);
Status keep_text(Engine *e, const char *bytes, size_t size, const char **copy);
void end_handles(Engine *e, size_t count);

/* levels.c */

void begin_level(cq_engine *engine, bool is_routine);

/* Must also follow any query that has run inside the level. */
void return_to_level(cq_engine *engine, HostLevel level);

/* The caller must hold no term but by a handle. */
void collect_if_due(cq_engine *engine);

/* terms.c */

/* The text must be one term, with or without a full stop. */
Status read_host_text(Engine *e, const char *text, Reading *reading);

/* queries.c */

/* Frees those from a number on. */
void close_queries(cq_engine *engine, int64_t first);

/* routines.c and plugins.c */

Status define_host_routines(Engine *e);

/* Releases the generators from a number on, which no handler will any more. */
void release_activations(cq_engine *engine, int64_t first);
void definitions_free(cq_engine *engine);

typedef cq_status Installer(cq_engine *engine);

Status run_installer(Engine *e, Installer *install);
Status load_plugin_2(Engine *e, const Cell *args);
void plugins_free(cq_engine *engine);
