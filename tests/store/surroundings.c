/* A host whose locale, signals, forks, files and thread stack must not reach the store named by its
   argument. It prints what goes wrong. */
#include <cuatro.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
enum { SMALL_STACK = 1 << 20 };
#else
enum { SMALL_STACK = 128 << 10 };
#endif

static const char *where;

static void run(cq_engine *engine, const char *goal) {
    cq_status status = cq_run(engine, goal);
    if (status != CQ_TRUE) printf("%s: %s\n", goal, status ? cq_error_message(engine) : "failed");
    fflush(stdout);
}

/* elsewhere(Goal) runs a goal in another process. */
static cq_engine *attached_engine(void) {
    cq_engine *engine = cq_new(NULL);
    setenv("WHERE", where, 1);
    cq_consult_text(engine, ":- stored(item/1). :- getenv('WHERE', Where), store_attach(Where).\n"
                            "items(Items) :- findall(Item, item(Item), Items).\n"
                            "elsewhere(Goal) :- format(atom(Command), 'cuatro -q -t halt -g \""
                            "stored(item/1), store_attach(\\'$WHERE\\'), ~q\"', [Goal]),"
                            "shell(Command).");
    run(engine, "retractall(item(_))");
    return engine;
}

static void with_a_decimal_comma(void) {
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) puts("there is no such locale");
    cq_engine *engine = attached_engine();
    run(engine, "assertz(item(1.5)), elsewhere((item(1.5), assertz(item(2.5)))), item(2.5)");
    run(engine, "store_connection:sql('SELECT fact FROM cuatro_facts ORDER BY position', [], Rows),"
                "Rows == [[\"f1.5000000000000000e+00\"], [\"f2.5000000000000000e+00\"]]");
    cq_free(engine);
    setlocale(LC_ALL, "C");
}

static void in_child(cq_engine *engine, const char *goal, int frees) {
    pid_t child = fork();
    if (child == 0) {
        run(engine, goal);
        if (frees) cq_free(engine);
        _exit(0);
    }
    int status;
    if (waitpid(child, &status, 0) != child || status != 0) printf("%s: the child died\n", goal);
}

static cq_status fork_1(cq_engine *engine, const cq_term *args, void *data) {
    const char *goal;
    if (cq_get_text(engine, args[0], &goal, NULL) != CQ_TRUE) return CQ_ERROR;
    in_child(engine, goal, 0);
    return CQ_TRUE;
}

static void with_children(void) {
    cq_engine *engine = attached_engine();
    cq_define(engine, "fork", 1, fork_1, NULL);
    run(engine, "assertz(item(a))");
    in_child(engine, "true", 1);
    in_child(engine, "items([a]), assertz(item(b))", 1);
    run(engine, "store_transaction((assertz(item(c)), fork('catch((assertz(item(lost)), fail),"
                "error(store_error(connection_lost, _), _), true)'), assertz(item(d))))");
    run(engine, "elsewhere(assertz(item(e))), assertz(item(f)), items([a, b, c, d, e, f])");
    cq_free(engine);
}

/* The second engine opens the files of the first one's store. */
static void with_its_files_opened(void) {
    cq_engine *engine = attached_engine();
    cq_engine *other = cq_new(NULL);
    run(engine, "assertz(item(a))");
    FILE *file = fopen(where, "r");
    if (file) fclose(file);
    run(other, "getenv('WHERE', Where), forall((member(End, ['', '-wal', '-shm']),"
               "atom_concat(Where, End, File), exists_file(File)), copy_file(File, copy))");
    cq_free(other);
    run(engine, "elsewhere(assertz(item(b))), assertz(item(c)), elsewhere(assertz(item(d)))");
    run(engine, "assertz(item(e)), store_detach, elsewhere(findall(I, item(I), [a, b, c, d, e]))");
    cq_free(engine);
}

/* A server closes this session, and SIGPIPE has its default action. SQLite has no such setting. */
static void with_a_closed_socket(void) {
    signal(SIGPIPE, SIG_DFL);
    cq_engine *engine = attached_engine();
    cq_run(engine, "store_connection:sql('SET idle_session_timeout = 1', [], _), sleep(0.05)");
    run(engine, "items([])");
    cq_free(engine);
}

static void *on_a_small_stack(void *data) {
    cq_engine *engine = attached_engine();
    run(engine, "store_transaction(forall(between(1, 100, N), assertz(item(N)))), items([_|_])");
    cq_free(engine);
    return NULL;
}

int main(int count, char **words) {
    if (count != 2) return 2;
    where = words[1];
    with_a_decimal_comma();
    with_children();
    with_its_files_opened();
    with_a_closed_socket();
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    return pthread_create(&thread, &attributes, on_a_small_stack, NULL) ||
           pthread_join(thread, NULL);
}
