/* Running a command. */
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "io/streams.h"
#include "routines/path.h"
#include "routines/routines.h"

/* How long a command that is told to end has before it is killed, in seconds. */
static const double GRACE = 0.1;

typedef struct {
    _Atomic pid_t process; /* once it has started */
    int trouble;           /* an errno, if it could not */
    int status;            /* as waitpid(2) gives it */
} Command;

/* A command inherits neither the signals that we ignore nor those that we block. */
static void start(const char *text, Command *command) {
    posix_spawnattr_t attributes;
    sigset_t signals;
    pid_t process;
    posix_spawnattr_init(&attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    command->trouble = posix_spawn(&process, "/bin/sh", NULL, &attributes,
                                   (char *[]){"sh", "-c", (char *)text, NULL}, environ);
    if (!command->trouble) command->process = process;
    posix_spawnattr_destroy(&attributes);
}

/* Whether the status of a child is ours to collect. A host that ignores SIGCHLD has the system
   discard it, and one that handles it may collect it first. */
static bool keeps_status(void) {
    struct sigaction action;
    sigaction(SIGCHLD, NULL, &action);
    return action.sa_handler == SIG_DFL && !(action.sa_flags & SA_NOCLDWAIT);
}

/* A process in between is the command's parent, and reports through shared memory. It takes no
   signal, since its handlers are the host's. Returns that process, or -1. */
static pid_t start_through_relay(const char *text, Command *command) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t relay = fork();
    if (relay == 0) {
        sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
        start(text, command);
        if (!command->trouble) waitpid(command->process, &command->status, 0);
        _exit(0);
    }
    if (relay < 0) command->trouble = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return relay;
}

static bool has_ended(pid_t child, Command *command) {
    return waitpid(child, child == command->process ? &command->status : NULL, WNOHANG) != 0;
}

static void stop(pid_t child, Command *command) {
    bool told = false;
    for (double start = steady_seconds(); !has_ended(child, command); pause_since(start)) {
        pid_t process = command->process;
        bool late = steady_seconds() > start + GRACE;
        if (process == 0 || (told && !late)) continue;
        kill(process, late ? SIGKILL : SIGTERM);
        told = true;
    }
}

/* A signal that raises ends the command too. */
static Status await_end(Engine *e, pid_t child, Command *command) {
    for (double start = steady_seconds(); !has_ended(child, command);) {
        if (pause_and_attend(e, start) == SUCCEEDED) continue;
        stop(child, command);
        return RAISED;
    }
    return SUCCEEDED;
}

static Status run_directly(Engine *e, const char *text, Command *command) {
    start(text, command);
    return command->trouble ? SUCCEEDED : await_end(e, command->process, command);
}

static Status run_through_relay(Engine *e, const char *text, Command *command) {
    Command *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    TRY(allocated(e, shared != MAP_FAILED));
    shared->status = W_EXITCODE(0, SIGKILL); /* the only end that keeps the relay from reporting */
    pid_t relay = start_through_relay(text, shared);
    Status status = relay < 0 ? SUCCEEDED : await_end(e, relay, shared);
    command->trouble = shared->trouble;
    command->status = shared->status;
    munmap(shared, sizeof *shared);
    return status;
}

/* A command that a signal ends has the status that a shell would give it. */
static Status shell_2(Engine *e, const Cell *args) {
    const char *text;
    Command command = {0};
    TRY(expect_path(e, args[0], &text));
    streams_flush(e);
    TRY(keeps_status() ? run_directly(e, text, &command) : run_through_relay(e, text, &command));
    if (command.trouble) return file_error(e, command.trouble, "execute", "source_sink", args[0]);
    int status = command.status;
    return unify_constant(e, args[1],
                          small(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)));
}

const Routine shell_routines[] = {
    {"shell", 2, shell_2},
    {0},
};
