/* Makes each allocation fail in turn. The work must end in an error or come out right, the engine
   must be able to do it again, and nothing may leak. The Makefile has the linker wrap malloc.

   To save repeating what comes before, the process forks at each allocation, and the child fails.
 */
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

/* The slow builds take every so many, unless the first argument says 1. */
#if defined(__SANITIZE_ADDRESS__) || defined(CUATRO_STRESS)
enum { STRIDE = 7 };
#else
enum { STRIDE = 1 };
#endif

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *block);

static struct {
    bool armed;
    bool is_child;
    long count;
    long stride;
    long faults;
    size_t live;    /* in bytes */
    size_t ceiling; /* on the child's */
} trial = {.stride = STRIDE};

/* For every third child memory stays full: it gets only as much as it gives back. */
static bool must_fail(size_t size) {
    if (!trial.armed) return false;
    if (trial.is_child) return trial.live + size > trial.ceiling;
    if (++trial.count % trial.stride != 0) return false;
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        trial.is_child = true;
        trial.ceiling = trial.count % 3 == 0 ? trial.live : SIZE_MAX;
        alarm(30);
        return true;
    }
    int status = -1;
    if (child > 0) waitpid(child, &status, 0);
    if (status != 0 && trial.faults++ < 5)
        printf("FAIL allocation %ld: status %d\n", trial.count, status);
    return false;
}

static void *counted(void *block) {
    trial.live += malloc_usable_size(block);
    return block;
}

void *__wrap_malloc(size_t size) {
    return must_fail(size) ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail(count * size) ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return must_fail(size) ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (must_fail(size)) return NULL;
    trial.live -= malloc_usable_size(block);
    return counted(__real_realloc(block, size));
}

void __wrap_free(void *block) {
    trial.live -= malloc_usable_size(block);
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier)

static const char program[] =
    ":- dynamic fact/2.\n"
    ":- op(700, xfx, likes).\n"
    "nrev([], []).\n"
    "nrev([X|Xs], R) :- nrev(Xs, S), ( S == [] -> R = [X] ; app(S, [X], R) ).\n"
    "app([], L, L).\n"
    "app([X|Xs], L, [X|R]) :- app(Xs, L, R).\n"
    "deep(0, x) :- !.\n"
    "deep(N, f(T, N)) :- M is N - 1, deep(M, T).\n"
    "edge(1, 2). edge(2, 3). edge(3, 1).\n"
    "path(X, Y) :- catch(path(X, Z), none, true), edge(Z, Y).\n"
    "path(X, Y) :- between(1, 20, X), edge(1, Y).\n"
    ":- '$set_tabling'(path/2, options([], false, true, no, no, no)).\n"
    ":- '$set_tabling'(wins/1, options([], true, false, no, no, no)).\n"
    ":- dynamic(move/2).\n"
    "wins(X) :- move(X, Y), '$call_table'(wins(Y), 1).\n"
    "move(1, 2). move(2, 1). move(2, 3). move(4, 4). move(5, 4). move(6, 1).\n"
    "attr_unify_hook(A, V) :- A == V.\n";

/* Each succeeds, and can be run again after an error. */
static const char *const goals[] = {
    "nrev([1, 2, 3], [3, 2, 1]), deep(50, A), deep(50, B), A = B, A == B, copy_term(A, A), "
    "ground(A)",
    "retractall(fact(_, _)), forall(between(1, 20, N), assertz(fact(N, f(N)))), fact(K, f(7)), K "
    "== 7,"
    "assertz((fact(r, X) :- X = 1), R), forall(between(1, 4, _), fact(r, 1)), erase(R),"
    "retract(fact(3, _)), \\+ fact(3, _)",
    "setof(K-L, bagof(V, edge(K, V), L), [1-[2]|_]), msort([b, \"s\", 1.5, a], [1.5|_])",
    "atom_to_term('f(X, \"é\", [Y|X], 0''a, a likes b)', T, _), format(atom(A), '~q~t~60|~2f', [T, "
    "1.5]),"
    "atom_length(A, 64), sub_atom(abc, _, 1, 0, c), atomic_list_concat([p, q], -, 'p-q')",
    "X is 7 ** 20000 + 1, number_codes(X, Codes), number_codes(X, Codes), X mod 7 =:= 1",
    "X is 7 ** 9000 rdiv 3 ** 9000, Y is X * X + X, X @< Y, format(atom(_), '~9000e', [Y]),"
    "Z is X + 1 rdiv 5 ** 9000, X < Z, -Z < -X, X =:= X + 0",
    "X = f(X, _), fast_term_serialized(X, S), fast_term_serialized(Y, S), X =@= Y",
    "A = f(A, _), copy_term(A, B), A =@= B, with_output_to(string(S), writeq(A)), S \\== \"\"",
    "catch(setup_call_cleanup(true, throw(ball(_)), true), ball(_), true), nb_setval(k, f(1)), "
    "nb_getval(k, f(1))",
    "open('/dev/null', write, S), call_cleanup(write(S, a), close(S)),"
    "open_string(\"a. b\", In), call_cleanup(read(In, a), close(In))",
    "deep(200, T), put_attr(X, user, 1), garbage_collect, garbage_collect_atoms, X = 1, \\+ ( "
    "put_attr(Y, user, 1), Y = T )",
    "findall(X-Y, path(X, Y), Pairs), length(Pairs, 60), path(1, _), abolish_all_tables",
    "retractall(move(3, _)), \\+ wins(1), wins(6), wins(5), assertz(move(3, 7)), wins(6)",
    "functor(Wide, f, 200), \\+ wins(Wide), abolish_table_subgoals(wins(_))",
    "reset((shift(a) -> true ; fail), _, Rest), call(Rest)",
    "trie_new(T), trie_insert(T, f(_), g(1)), trie_update(T, f(_), h), trie_lookup(T, f(_), h)",
    "L = [A, B, C], '$fd_in'(L, [1-2, 4-4]), '$fd_compare'(#<, A * B, 3), '$fd_different'(L, []),"
    "'$fd_post'(distinct, [L]), C == 4",
    "'$json_read_text'('{\"b\": [1e3, \"é\\\\n\", 12345678901234567890123], \"a\": {}}', D, true, "
    "[]),"
    "with_output_to(atom(A), '$json_write'(current_output, D, [], true, [])), atom_length(A, 57)",
    "pairs_keys([a-1], [a])",
};

static cq_status double_it(cq_engine *engine, const cq_term *args, void *data) {
    int64_t value;
    cq_status status = cq_get_int(engine, args[0], &value);
    if (status == CQ_TRUE) status = cq_run(engine, "atom(a)");
    return status == CQ_TRUE ? cq_unify_int(engine, args[1], 2 * value) : status;
}

static cq_status use_interface(cq_engine *engine) {
    cq_status status = cq_define(engine, "double", 2, double_it, NULL);
    if (status != CQ_TRUE) return status;
    cq_query *query = cq_query_open(engine, "double(21, X)");
    status = cq_query_next(query);
    if (status == CQ_TRUE) {
        const char *text = cq_to_text(engine, cq_query_var(query, "X"));
        status = !text ? CQ_ERROR : same(text, "42") ? CQ_TRUE : CQ_FALSE;
    }
    cq_query_close(query);
    return status;
}

enum { LOADING, INTERFACE, FIRST_GOAL, STEPS = FIRST_GOAL + sizeof goals / sizeof *goals };

static cq_status take_step(cq_engine *engine, size_t step) {
    if (step == LOADING) return cq_consult_text(engine, program);
    return step == INTERFACE ? use_interface(engine) : cq_run(engine, goals[step - FIRST_GOAL]);
}

static void end_child(cq_engine *engine, const char *fault) {
    cq_free(engine);
    if (!fault && trial.live != 0) fault = "a leak";
    if (fault) printf("FAIL allocation %ld: %s\n", trial.count, fault);
    fflush(stdout);
    _exit(fault != NULL);
}

/* A failure that was only noted is raised by the next goal. */
static const char *judge(cq_engine *engine, size_t step, cq_status status) {
    if (status == CQ_FALSE) return "the goal failed";
    cq_run(engine, "atom(a), call(true)");
    if (step == LOADING) return holds(engine, "atom(a)") ? NULL : cq_error_message(engine);
    status = take_step(engine, step);
    if (status == CQ_ERROR) printf("step %zu: %s\n", step, cq_error_message(engine));
    return status == CQ_TRUE ? NULL : "it cannot be done again";
}

int main(int count, char **words) {
    if (count > 1) trial.stride = strtol(words[1], NULL, 10);
    trial.armed = true;
    cq_engine *engine = cq_new(NULL);
    trial.armed = false;
    if (trial.is_child) end_child(engine, NULL);
    for (size_t step = 0; step < STEPS; step++) {
        trial.armed = true;
        cq_status status = take_step(engine, step);
        trial.armed = false;
        if (trial.is_child) end_child(engine, judge(engine, step, status));
        CHECK(status == CQ_TRUE);
    }
    cq_free(engine);
    CHECK(trial.count > 1000);
    CHECK(trial.faults == 0);
    CHECK(trial.live == 0);
}
