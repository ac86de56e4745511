/* Making and freeing engines. */
#include "api/host.h"
#include "arithmetic/arithmetic.h"
#include "collector/collector.h"
#include "constraints/solver.h"
#include "engine/actions.h"
#include "engine/alarm.h"
#include "engine/ancestors.h"
#include "engine/loop.h"
#include "engine/process_signals.h"
#include "engine/shapes.h"
#include "io/streams.h"
#include "routines/routines.h"
#include "syntax/reader.h"
#include "tabling/tabling.h"
#include "term/number.h"

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

const char *cq_version(void) {
    return VERSION_TEXT(CQ_VERSION_MAJOR, CQ_VERSION_MINOR, CQ_VERSION_PATCH);
}

static Status set_flags(Engine *e) {
    Cell major = small(CQ_VERSION_MAJOR);
    Cell minor = small(CQ_VERSION_MINOR);
    Cell patch = small(CQ_VERSION_PATCH);
    return call_once(e, NAMED(e, "$start", major, minor, patch), e->database->system);
}

/* The module user then knows the standard's operators and no others. */
static Status use_iso_dialect(Engine *e) {
    Syntax *syntax = &e->database->user->syntax;
    syntax->parent = NULL;
    TRY(define_standard_operators(e, syntax));
    return call_once(e, atom_named(e, "$use_iso_dialect"), e->database->system);
}

static Status use_swi_dialect(Engine *e) {
    e->flags.swi = true;
    return call_once(e, atom_named(e, "$use_swi_dialect"), e->database->system);
}

static Status start(Engine *e, const cq_options *options) {
    TRY(define_routines(e));
    TRY(define_host_routines(e));
    TRY(boot(e));
    TRY(set_flags(e));
    if (options->dialect == CQ_DIALECT_ISO) TRY(use_iso_dialect(e));
    if (options->dialect == CQ_DIALECT_SWI) TRY(use_swi_dialect(e));
    if (options->dialect == CQ_DIALECT_CLASSIC)
        TRY(call_once(e, atom_named(e, "$use_classic_dialect"), e->database->system));
    return succeed_if(!(e->events & EVENT_NO_MEMORY));
}

cq_engine *cq_new(const cq_options *options) {
    static const cq_options defaults = {0};
    if (!options) options = &defaults;
    if ((unsigned)options->dialect > CQ_DIALECT_SWI) return NULL;
    cq_engine *engine = calloc(1, sizeof *engine);
    if (!engine) return NULL;
    Engine *e = &engine->e;
    numbers_create(e);
    e->flags = (Flags){.collect = true};
    Console console = {
        options->read, {NULL, options->write_output, options->write_error}, options->stream_data};
    bool made = stacks_create(e, options->stack_limit ? options->stack_limit : GIGABYTE) &&
                atoms_create(e) && streams_create(e, &console) && database_create(e) &&
                arithmetic_create(e) && run(e, NULL) == SUCCEEDED && control_create(e) &&
                actions_create(e) && tabling_create(e) && collector_create(e) && solver_create(e);
    if (made) engine->module = e->database->user;
    if (made && start(e, options) == SUCCEEDED) return engine;
    cq_free(engine);
    return NULL;
}

void cq_free(cq_engine *engine) {
    if (!engine) return;
    Engine *e = &engine->e;
    close_queries(engine, 0);
    definitions_free(engine);
    end_handles(e, 0);
    release_process_signals(e);
    alarm_free(e);
    forget_owners(e);
    streams_free(e);
    solver_free(e);
    collector_free(e);
    shapes_free(e);
    tabling_free(e);
    control_free(e);
    arithmetic_free(e);
    reader_free(e->spare_reader);
    atoms_free(e);
    database_free(e);
    plugins_free(engine);
    stacks_free(e);
    table_free(&e->conversions);
    table_free(&e->format_directives);
    free(e->spare_memory);
    vector_free(&e->woken);
    vector_free(&e->handles);
    vector_free(&e->globals);
    vector_free(&e->work);
    vector_free(&e->text);
    numbers_free(e);
    vector_free(&engine->handles);
    vector_free(&engine->message);
    free(engine);
}

void cq_set_inference_limit(cq_engine *engine, uint64_t inferences) {
    engine->inference_limit = MINIMUM(inferences, (uint64_t)SMALL_MAXIMUM / 2);
}

void cq_interrupt(cq_engine *engine) {
    post_event(&engine->e, EVENT_INTERRUPT);
}

cq_status cq_signal_pending(cq_engine *engine) {
    alarm_survive_fork(&engine->e);
    return engine->e.events & SIGNAL_EVENTS ? CQ_TRUE : CQ_FALSE;
}
