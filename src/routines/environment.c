/* The process: its environment, its terminal and its use of memory. */
#include <errno.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "collector/collector.h"
#include "io/streams.h"
#include "routines/path.h"
#include "routines/routines.h"
#include "tabling/tabling.h"

static Status getenv_2(Engine *e, const Cell *args) {
    const char *name;
    TRY(expect_path(e, args[0], &name));
    const char *value = getenv(name);
    return value ? unify_foreign(e, args[1], value) : FAILED;
}

static Status check_change(Engine *e, int result, Cell name) {
    return result == 0       ? SUCCEEDED
           : errno == ENOMEM ? memory_error(e)
                             : domain_error(e, "variable_name", name);
}

static Status setenv_2(Engine *e, const Cell *args) {
    const char *name;
    const char *value;
    TRY(expect_path(e, args[0], &name));
    TRY(expect_path(e, args[1], &value));
    return check_change(e, setenv(name, value, true), args[0]);
}

static Status unsetenv_1(Engine *e, const Cell *args) {
    const char *name;
    TRY(expect_path(e, args[0], &name));
    return check_change(e, unsetenv(name), args[0]);
}

static Status process_id_1(Engine *e, const Cell *args) {
    return unify_constant(e, args[0], small(getpid()));
}

static Status tty_size_2(Engine *e, const Cell *args) {
    struct winsize size;
    if (ioctl(e->streams->standard[STANDARD_INPUT]->descriptor, TIOCGWINSZ, &size) != 0) {
        return file_error(e, errno, "measure", "terminal", atom_named(e, "user_input"));
    }
    TRY(unify_size(e, args[0], size.ws_row));
    return unify_size(e, args[1], size.ws_col);
}

/* A list of Name-Value. Sizes are in bytes. */
static Status counters_1(Engine *e, const Cell *args) {
    StackUse use = stacks_in_use(e);
    Collections collections = collections_so_far(e);
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    size_t procedures = 0;
    FOR_EACH(module, &e->database->modules) procedures += (*module)->procedures.count;
    const struct {
        const char *name;
        uint64_t value;
    } counters[] = {
        {"inferences", (uint64_t)inferences_so_far(e)},
        {"atoms", atom_count(e)},
        {"predicates", procedures},
        {"modules", e->database->modules.count},
        {"stack", use.total},
        {"globalused", use.copies},
        {"localused", use.frames + use.records},
        {"trailused", use.trail},
        {"stack_limit", e->stacks.limit},
        {"collections", collections.count},
        {"collected", collections.freed},
        {"collection_milliseconds", (uint64_t)(collections.seconds * 1000)},
        {"system_milliseconds",
         (uint64_t)(usage.ru_stime.tv_sec * 1000 + usage.ru_stime.tv_usec / 1000)},
        {"table_space_used", e->tables->used},
        {"peak_memory", (uint64_t)usage.ru_maxrss * KILOBYTE},
    };
    ListBuilder pairs = EMPTY_LIST;
    for (size_t index = 0; index < COUNT_OF(counters); index++) {
        TRY(list_add(e, &pairs,
                     TERM(e, ATOM(minus), atom_named(e, counters[index].name),
                          small((int64_t)counters[index].value))));
    }
    return unify(e, args[0], pairs.list);
}

const Routine environment_routines[] = {
    {"getenv", 2, getenv_2},
    {"setenv", 2, setenv_2},
    {"unsetenv", 1, unsetenv_1},
    {"tty_size", 2, tty_size_2},
    {"$process_id", 1, process_id_1},
    {"$counters", 1, counters_1},
    {0},
};
