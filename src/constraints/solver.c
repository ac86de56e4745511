#include "constraints/solver.h"

#include "constraints/domain.h"
#include "machine/control.h"
#include "term/build.h"
#include "term/expect.h"

/* So many propagators run before the engine's alert is heeded. */
enum { FEWEST_STEPS = 256 };

#define INFORMATION(name, flags, shape) {#name, propagate_##name, flags, shape},
const KindInformation kinds[] = {PROPAGATORS(INFORMATION)};

bool solver_create(Engine *e) {
    e->solver = calloc(1, sizeof *e->solver);
    if (e->solver) e->solver->e = e;
    return e->solver;
}

void solver_free(Engine *e) {
    Solver *s = e->solver;
    if (!s) return;
    vector_free(&s->intervals);
    vector_free(&s->runs);
    vector_free(&s->terms);
    vector_free(&s->values);
    for (size_t index = 0; index < COUNT_OF(s->numbers); index++) vector_free(&s->numbers[index]);
    free(s);
}

Solver *solver_begin(Engine *e) {
    Solver *s = e->solver;
    s->first_run = ++s->run;
    s->raised = false;
    s->terms.count = 0;
    return s;
}

/* It still counts as queued. */
static Propagator *take_next(Solver *s) {
    Queue *queue = &s->queues[s->queues[0].first ? 0 : 1];
    Propagator *propagator = queue->first;
    if (propagator) queue->first = reveal(propagator->next);
    return propagator;
}

static Status run_propagator(Solver *s, Propagator *propagator) {
    if (!is_active(propagator)) {
        propagator->next = NIL;
        return SUCCEEDED;
    }
    const KindInformation *kind = &kinds[kind_of(propagator)];
    if (!(kind->flags & IDEMPOTENT)) propagator->next = NIL;
    Status status = kind->run(s, propagator);
    if (kind->flags & IDEMPOTENT) propagator->next = NIL;
    return status;
}

static bool is_alerted(const Engine *e) {
    return (uintptr_t)e->top >= (uintptr_t)atomic_load_explicit(&e->alert, memory_order_relaxed);
}

Status solver_finish(Solver *s, Status status) {
    Engine *e = s->e;
    for (size_t steps = 0; status == SUCCEEDED && !s->raised; steps++) {
        if (steps >= FEWEST_STEPS && is_alerted(e)) break;
        Propagator *propagator = take_next(s);
        if (!propagator) return SUCCEEDED;
        status = run_propagator(s, propagator);
    }
    if (s->raised) status = RAISED;
    ListBuilder waiting = EMPTY_LIST;
    for (Propagator *propagator; (propagator = take_next(s));) {
        propagator->next = NIL;
        if (status == SUCCEEDED) status = list_add(e, &waiting, propagator_term(propagator));
    }
    return status == SUCCEEDED
               ? delegate(e, NAMED(e, "$fd_continue", small(s->first_run), waiting.list))
               : status;
}

Status new_propagator(Solver *s, Kind kind, const Cell *arguments, size_t count,
                      Propagator **propagator) {
    TRY(reserve(s->e, count < LARGEST_ARITY - 2 ? 3 + count : SIZE_MAX));
    Propagator *fresh = *propagator =
        as_propagator(new_compound(s->e, FUNCTOR(propagator, 2 + count)));
    fresh->kind = small(kind);
    fresh->next = NIL;
    if (arguments) memcpy(fresh->arguments, arguments, count * sizeof(Cell));
    schedule(s, fresh);
    return SUCCEEDED;
}

static Event event_for(char letter) {
    return letter == 'v' || letter == 'V'   ? ON_VALUE
           : letter == 'b' || letter == 'B' ? ON_BOUNDS
                                            : ON_DOMAIN;
}

/* The list gives way to a term with its elements as arguments. */
static Status watch_list(Solver *s, Propagator *propagator, Cell *place, Event event) {
    size_t length;
    Cell list = dereference(*place);
    TRY(expect_list(s->e, list, &length));
    TRY(new_general_term(s->e, FUNCTOR(value, length), place));
    Cell *next = arguments_of(*place);
    FOR_EACH_ELEMENT(element, list) {
        *next = element;
        TRY(watch(s, propagator, next++, event));
    }
    return SUCCEEDED;
}

Status post(Solver *s, Kind kind, const Cell *arguments) {
    const char *shape = kinds[kind].shape;
    Propagator *propagator;
    TRY(new_propagator(s, kind, arguments, strlen(shape), &propagator));
    for (Cell *place = propagator->arguments; *shape; shape++, place++) {
        if (*shape == 't') continue;
        TRY(*shape < 'a' ? watch_list(s, propagator, place, event_for(*shape))
                         : watch(s, propagator, place, event_for(*shape)));
    }
    return SUCCEEDED;
}

uint32_t *take_numbers(Solver *s, Numbers *numbers, size_t count, uint32_t value) {
    numbers->count = 0;
    if (!vector_reserve(numbers, count + 1)) {
        note_status(s, memory_error(s->e));
        return NULL;
    }
    for (; numbers->count < count; numbers->count++) numbers->items[numbers->count] = value;
    return numbers->items;
}
