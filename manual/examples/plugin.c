/* A plug-in with a routine that has several answers. */
#include <cuatro.h>
#include <stdlib.h>

/* divisor(+Number, -Divisor). A candidate that fails is followed at once by the next. */
static cq_status divisor(cq_engine *engine, const cq_term *args, void **state, void *data) {
    int64_t number;
    if (cq_get_int(engine, args[0], &number) != CQ_TRUE) return CQ_ERROR;
    if (number < 1) return cq_domain_error(engine, "positive_integer", args[0]);
    if (!*state) *state = calloc(1, sizeof(int64_t));
    if (!*state) return cq_error(engine, "out of memory");

    int64_t candidate = ++*(int64_t *)*state;
    if (candidate == number) {
        free(*state);
        *state = NULL;
    }
    return number % candidate == 0 ? cq_unify_int(engine, args[1], candidate) : CQ_FALSE;
}

static void release(void *state, void *data) {
    free(state);
}

cq_status cq_install(cq_engine *engine) {
    return cq_define_generator(engine, "divisor", 2, divisor, release, NULL);
}
