/* A C program that gives Prolog a routine, and asks it a question. */
#include <cuatro.h>
#include <stdio.h>

static cq_status square(cq_engine *engine, const cq_term *args, void *data) {
    int64_t number;
    if (cq_get_int(engine, args[0], &number) != CQ_TRUE) return CQ_ERROR;
    return cq_unify_int(engine, args[1], number * number);
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    if (!engine) return 1;
    cq_define(engine, "square", 2, square, NULL);
    cq_consult_text(engine, "odd_square(S) :- between(1, 5, N), N mod 2 =:= 1, square(N, S).");

    cq_query *query = cq_query_open(engine, "odd_square(S)");
    while (cq_query_next(query) == CQ_TRUE) puts(cq_to_text(engine, cq_query_var(query, "S")));
    cq_query_close(query);

    if (cq_run(engine, "square(two, _)") == CQ_ERROR) puts(cq_error_message(engine));
    cq_free(engine);
    return 0;
}
