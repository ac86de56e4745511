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

static struct rusage resources_used(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage;
}

static size_t procedure_count(const Engine *e) {
    size_t count = 0;
    FOR_EACH(module, &e->database->modules) count += (*module)->procedures.count;
    return count;
}

static size_t milliseconds(struct timeval time) {
    return (size_t)(time.tv_sec * 1000 + time.tv_usec / 1000);
}

/* Sizes are in bytes. Fails if there is no counter of that name. */
static Status counter_2(Engine *e, const Cell *args) {
    if (!is_atom(args[0])) return FAILED;
    char initial = *atom_name(e, args[0]);
#define COUNTER(name, value)                             \
    if (initial == *(name) && atom_is(e, args[0], name)) \
    return unify_size(e, args[1], (size_t)(value))
    COUNTER("inferences", inferences_so_far(e));
    COUNTER("globalused", stacks_in_use(e).copies);
    COUNTER("localused", stacks_in_use(e).frames + stacks_in_use(e).records);
    COUNTER("trailused", stacks_in_use(e).trail);
    COUNTER("stack", stacks_in_use(e).total);
    COUNTER("stack_limit", e->stacks.limit);
    COUNTER("atoms", atom_count(e));
    COUNTER("predicates", procedure_count(e));
    COUNTER("modules", e->database->modules.count);
    COUNTER("collections", collections_so_far(e).count);
    COUNTER("collected", collections_so_far(e).freed);
    COUNTER("collection_milliseconds", 1000 * collections_so_far(e).seconds);
    COUNTER("table_space_used", table_space_used(e->tables));
    COUNTER("system_milliseconds", milliseconds(resources_used().ru_stime));
    COUNTER("peak_memory", KILOBYTE * (size_t)resources_used().ru_maxrss);
#undef COUNTER
    return FAILED;
}

const Routine environment_routines[] = {
    {"getenv", 2, getenv_2},
    {"setenv", 2, setenv_2},
    {"unsetenv", 1, unsetenv_1},
    {"tty_size", 2, tty_size_2},
    {"$process_id", 1, process_id_1},
    {"$counter", 2, counter_2},
    {0},
};
