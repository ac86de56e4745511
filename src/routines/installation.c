/* The machine and the running program, for the flags that describe them. */
#include <limits.h>
#include <sched.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "routines/routines.h"

/* Those that this process may run on. */
static size_t processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

/* Fails for a name that it does not know, and if the operating system will not say. */
static Status installation_2(Engine *e, const Cell *args) {
    if (atom_is(e, args[0], "cpu_count")) return unify_size(e, args[1], processor_count());
    if (atom_is(e, args[0], "executable")) {
        char path[PATH_MAX] = "";
        if (readlink("/proc/self/exe", path, sizeof path - 1) < 0) return FAILED;
        return unify_foreign(e, args[1], path);
    }
    struct utsname host;
    if (uname(&host) != 0) return FAILED;
    if (atom_is(e, args[0], "machine")) return unify_foreign(e, args[1], host.machine);
    return atom_is(e, args[0], "host_name") ? unify_foreign(e, args[1], host.nodename) : FAILED;
}

const Routine installation_routines[] = {
    {"$installation", 2, installation_2},
    {0},
};
