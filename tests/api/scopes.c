/* Loops that make far more terms than the stacks hold, and let them go. */
#include "check.h"

enum { ROUNDS = 6000 };

static const char text[] = "f(X, \"a string of some length\", [1, 2, 3, 4, 5, 6, 7, 8, 9], 1.5, X)";

/* One term is kept from the middle of the loop, through a variable that is older. */
static bool parses(cq_engine *engine, cq_term older) {
    bool good = true;
    for (int round = 0; round < ROUNDS && good; round++) {
        cq_scope scope = cq_scope_open(engine);
        cq_term term = cq_parse(engine, text);
        good = term != CQ_NO_TERM;
        if (round == ROUNDS / 2) cq_unify(engine, older, cq_arg(engine, term, 3));
        cq_scope_close(engine, scope);
    }
    return good && written(engine, older, "[1,2,3,4,5,6,7,8,9]");
}

static bool runs(cq_engine *engine) {
    bool good = true;
    for (int round = 0; round < ROUNDS && good; round++)
        good = holds(engine, "X = [1, 2, 3, 4, 5, 6, 7, 8, 9], X \\== \"a string of some length\"");
    return good;
}

static cq_status loop(cq_engine *engine, const cq_term *args, void *data) {
    cq_term own = cq_parse(engine, "own(\"term\")");
    return runs(engine) && parses(engine, args[0]) && written(engine, own, "own(\"term\")");
}

static void test_terms(cq_engine *engine) {
    CHECK(parses(engine, cq_new_var(engine)) && runs(engine));

    cq_query *query = cq_query_open(engine, "member(N, [1, 2]), T = t(_)");
    for (int answer = 0; answer < 2; answer++) {
        CHECK(cq_query_next(query) == CQ_TRUE && runs(engine) &&
              parses(engine, cq_arg(engine, cq_query_var(query, "T"), 1)));
    }
    cq_query_close(query);

    cq_define(engine, "loop", 1, loop, NULL);
    CHECK(holds(engine, "functor(T, t, 1), arg(1, T, X), loop(X), T = t([1|_])"));
    CHECK(holds(engine, "freeze(X, last(X, Last)), loop(X), Last == 9"));

    cq_interrupt(engine);
    CHECK(parses(engine, cq_new_var(engine)) && says(engine, cq_run(engine, "true"), "interrupt"));
}

static void count_end(void *count) {
    ++*(long *)count;
}

static void test_atoms(cq_engine *engine) {
    static const cq_pointer_type type = {"counted", count_end};
    static long ended;
    cq_term kept = cq_new_atom(engine, "kept by a handle");
    for (long made = 0; ended == 0 && made < 1000000; made++) {
        cq_scope scope = cq_scope_open(engine);
        cq_new_pointer(engine, &type, &ended);
        cq_scope_close(engine, scope);
    }
    CHECK(ended > 0 && written(engine, kept, "'kept by a handle'"));
}

int main(void) {
    cq_engine *engine = cq_new(&(cq_options){.stack_limit = 512 << 10});
    test_terms(engine);
    test_atoms(engine);
    cq_free(engine);
    return 0;
}
