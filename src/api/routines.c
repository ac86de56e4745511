/* The host's routines and generators. */
#include "api/host.h"
#include "database/blame.h"
#include "engine/alarm.h"
#include "engine/calls.h"
#include "machine/control.h"
#include "term/build.h"
#include "term/error.h"
#include "term/text.h"

typedef struct {
    cq_routine *routine;
    cq_generator *generator;
    cq_release *release;
    void *data;
} Definition;

/* One call of a generator. It has its own copy of the definition, which may be replaced meanwhile.
 */
typedef struct {
    Definition definition;
    void *state;
} Activation;

static Status call_host(Engine *e, const Definition *definition, const Cell *cells, size_t arity,
                        void **state) {
    cq_engine *engine = host_of(e);
    size_t first_handle = engine->handles.count;
    HostLevel outer = engine->level;
    uint64_t exceptions = engine->exception_count;
    int64_t first_query = engine->query_count;
    cq_term args[MOST_ROUTINE_ARGUMENTS];
    cq_status status = CQ_TRUE;
    for (size_t index = 0; index < arity && status == CQ_TRUE; index++) {
        args[index] = give_handle(e, SUCCEEDED, cells[index]);
        if (args[index] == CQ_NO_TERM) status = CQ_ERROR;
    }
    begin_level(engine, true);
    if (status == CQ_TRUE) {
        status = state ? definition->generator(engine, args, state, definition->data)
                       : definition->routine(engine, args, definition->data);
    }
    alarm_survive_fork(e);
    close_queries(engine, first_query);
    end_handles(e, first_handle);
    engine->level = outer;
    cut_to(e, e->backtrack);
    if (e->halting)
        return raise_ball(e, NAMED(e, "unwind", NAMED(e, "halt", small(e->exit_status))));
    return status == CQ_ERROR ? raise_again(e, exceptions) : succeed_if(status != CQ_FALSE);
}

static const Definition *current_definition(Engine *e) {
    return table_get(&host_of(e)->definitions, (uint64_t)e->procedure);
}

static Status run_host_routine(Engine *e, const Cell *args) {
    return call_host(e, current_definition(e), args, functor_arity(e->procedure->functor), NULL);
}

/* '$generate'/2 steps the generator under a clean-up handler. */
static Status start_generator(Engine *e, const Cell *args) {
    cq_engine *engine = host_of(e);
    Cell number = small(engine->activation_count++);
    Activation *activation = malloc(sizeof *activation);
    if (!activation || !table_put(&engine->activations, number, activation)) {
        free(activation);
        return memory_error(e);
    }
    *activation = (Activation){.definition = *current_definition(e)};
    Cell functor = e->procedure->functor;
    return delegate(e, NAMED(e, "$generate", number,
                             new_term(e, functor_name(functor), functor_arity(functor), args)));
}

static Activation *find_activation(Engine *e, Cell number) {
    return is_small(number) ? table_get(&host_of(e)->activations, number) : NULL;
}

static Status generator_next_2(Engine *e, const Cell *args) {
    Activation *activation = find_activation(e, args[0]);
    if (!activation || !is_callable(args[1]) || arity_of(args[1]) > MOST_ROUTINE_ARGUMENTS)
        return FAILED;
    retry_later(e, args, 0);
    Status status = call_host(e, &activation->definition, arguments_of(args[1]), arity_of(args[1]),
                              &activation->state);
    if (!activation->state) cut_to(e, e->backtrack->previous);
    if (status == RAISED) set_error_context(e, functor_of(args[1]));
    return status;
}

static void release_activation(cq_engine *engine, Cell number) {
    Activation *activation = find_activation(&engine->e, number);
    if (!activation) return;
    table_remove(&engine->activations, number);
    if (activation->state && activation->definition.release)
        activation->definition.release(activation->state, activation->definition.data);
    free(activation);
}

static Status generator_close_1(Engine *e, const Cell *args) {
    release_activation(host_of(e), args[0]);
    return SUCCEEDED;
}

/* Removing an entry may move another into its place. */
void release_activations(cq_engine *engine, int64_t first) {
    if (engine->activations.count == 0) return;
    FOR_EACH_ENTRY(entry, &engine->activations) {
        while (entry->key != 0 && small_value(entry->key) >= first)
            release_activation(engine, entry->key);
    }
}

void definitions_free(cq_engine *engine) {
    release_activations(engine, 0);
    FOR_EACH_ENTRY(entry, &engine->definitions) free(entry->pointer);
    table_free(&engine->definitions);
    table_free(&engine->activations);
}

static Status define(Engine *e, const char *name, unsigned arity, Definition definition) {
    cq_engine *engine = host_of(e);
    Cell atom;
    TRY(new_foreign_text(e, name, TEXT_ATOM, &atom));
    if (!definition.routine && !definition.generator)
        return misuse(e, "the function of a routine is NULL");
    if (arity > MOST_ROUTINE_ARGUMENTS) return representation_error(e, "max_routine_arity");
    Cell functor = FUNCTOR_CELL(atom, arity);
    Procedure *procedure = find_procedure(engine->module, functor);
    if (procedure && procedure->clause_count > 0) {
        return permission_error(e, "replace", "procedure", procedure_indicator(e, procedure));
    }
    Definition *kept = procedure ? table_get(&engine->definitions, (uint64_t)procedure) : NULL;
    if (!kept) {
        TRY(local_procedure(e, engine->module, functor, &procedure));
        kept = malloc(sizeof *kept);
        bool registered = kept && table_put(&engine->definitions, (uint64_t)procedure, kept);
        Status status = registered ? define_native(e, engine->module, functor,
                                                   e->control->run_routine.code, 0, &procedure)
                                   : memory_error(e);
        if (status != SUCCEEDED) {
            table_remove(&engine->definitions, (uint64_t)procedure);
            free(kept);
            return status;
        }
    }
    *kept = definition;
    procedure->function = definition.generator ? start_generator : run_host_routine;
    return SUCCEEDED;
}

cq_status cq_define(cq_engine *engine, const char *name, unsigned arity, cq_routine *routine,
                    void *data) {
    return conclude(&engine->e, define(&engine->e, name, arity,
                                       (Definition){.routine = routine, .data = data}));
}

cq_status cq_define_generator(cq_engine *engine, const char *name, unsigned arity,
                              cq_generator *generator, cq_release *release, void *data) {
    return conclude(&engine->e,
                    define(&engine->e, name, arity, (Definition){NULL, generator, release, data}));
}

static cq_status install_plugin(cq_engine *engine, const cq_term *args, void *install) {
    return (*(Installer **)install)(engine);
}

Status run_installer(Engine *e, Installer *install) {
    return call_host(e, &(Definition){.routine = install_plugin, .data = (void *)&install}, NULL, 0,
                     NULL);
}

Status define_host_routines(Engine *e) {
    static const Routine routines[] = {
        {"$generator_next", 2, generator_next_2, CONTROL},
        {"$generator_close", 1, generator_close_1},
        {"$load_plugin", 2, load_plugin_2, CONTROL},
    };
    for (size_t index = 0; index < COUNT_OF(routines); index++)
        TRY(define_routine(e, e->database->system, &routines[index]));
    return SUCCEEDED;
}
