/* The host's signals neither end it nor reach the commands that it runs. */
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static bool is_untouched(int number) {
    struct sigaction action;
    sigset_t blocked;
    sigaction(number, NULL, &action);
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    return action.sa_handler == SIG_DFL && !sigismember(&blocked, number);
}

static void closed_pipe(cq_engine *engine) {
    int ends[2];
    fflush(stdout);
    int saved = dup(STDOUT_FILENO);
    if (!CHECK(saved >= 0 && pipe(ends) == 0)) return;
    close(ends[0]);
    dup2(ends[1], STDOUT_FILENO);
    bool raised = holds(
        engine, "catch((writeln(x), flush_output, fail), error(io_error(write, _), _), true)");
    bool ended = holds(engine, "writeln(x)");
    dup2(saved, STDOUT_FILENO);
    CHECK(raised && ended);
    CHECK(says(engine, cq_run(engine, "flush_output"), "Broken pipe"));
    CHECK(is_untouched(SIGPIPE));
}

static void file_size_limit(cq_engine *engine) {
    struct rlimit before;
    fflush(stdout);
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, before.rlim_max});
    cq_status status = cq_run(engine, "open(large, write, S), tab(S, 1000), close(S)");
    setrlimit(RLIMIT_FSIZE, &before);
    CHECK(says(engine, status, "File too large"));
    CHECK(is_untouched(SIGXFSZ));
}

static void collect_children(int number) {
    while (waitpid(-1, NULL, WNOHANG) > 0) continue;
}

static void commands(cq_engine *engine) {
    sigset_t term;
    sigemptyset(&term);
    sigaddset(&term, SIGTERM);
    sigprocmask(SIG_BLOCK, &term, NULL);
    signal(SIGPIPE, SIG_IGN);
    void (*const handlers[])(int) = {SIG_DFL, SIG_IGN, collect_children};
    for (size_t index = 0; index < sizeof handlers / sizeof *handlers; index++) {
        signal(SIGCHLD, handlers[index]);
        CHECK(holds(engine, "shell('exit 3', 3)"));
        CHECK(holds(engine, "shell('kill -TERM $$', 143), shell('kill -PIPE $$', 141)"));
        CHECK(holds(engine, "catch((call_with_time_limit(0.02, shell('exec sleep 1000')), fail), "
                            "time_limit_exceeded, true)"));
    }
}

int main(void) {
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    cq_engine *engine = cq_new(NULL);
    closed_pipe(engine);
    file_size_limit(engine);
    commands(engine);
    cq_free(engine);
    return 0;
}
