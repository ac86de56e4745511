/* The propagators for tasks. A task must be running from its latest start to its earliest end. */
#include "constraints/domain.h"
#include "term/error.h"

/* The start and the duration of each of two tasks that may not overlap. */
Status propagate_apart(Solver *s, Propagator *propagator) {
    for (size_t own = 0, other = 2; own <= 2; own += 2, other -= 2) {
        const Cell *terms = propagator->arguments;
        Range start = range_of(s, terms[own]);
        Range sure = {start.high, plus(s, start.low, range_of(s, terms[own + 1]).low)};
        Bound too_late = plus(s, minus(s, sure.low, range_of(s, terms[other + 1]).low), ONE);
        TRY(exclude_range(s, terms[other], (Range){too_late, minus(s, sure.high, ONE)}));
    }
    return SUCCEEDED;
}

/* cumulative/2. The sure parts add up to a profile, and no task may run where that leaves too
   little. */

enum { LIMIT, TASKS };

typedef struct {
    Cell start, duration, end, use;
} Task;

/* First a change of the load at a time; then the load from that time to the next. */
typedef struct {
    Bound time;
    Bound load;
} Moment;

/* As it was when the profile was made. */
typedef struct {
    Range sure;
    Bound use;
} Part;

static int by_time(const void *a, const void *b) {
    Bound first = ((const Moment *)a)->time;
    Bound second = ((const Moment *)b)->time;
    return below(second, first) - below(first, second);
}

static size_t make_profile(Solver *s, const Task *tasks, size_t count, Part *parts,
                           Moment *moments) {
    size_t changes = 0;
    for (size_t index = 0; index < count; index++) {
        Part part = parts[index] =
            (Part){{range_of(s, tasks[index].start).high, range_of(s, tasks[index].end).low},
                   range_of(s, tasks[index].use).low};
        if (!below(part.sure.low, part.sure.high) || !below(ZERO, part.use)) continue;
        moments[changes++] = (Moment){part.sure.low, part.use};
        moments[changes++] = (Moment){part.sure.high, negated(s, part.use)};
    }
    qsort(moments, changes, sizeof *moments, by_time);
    size_t kept = 0;
    Bound load = ZERO;
    for (size_t index = 0; index < changes; index++) {
        load = plus(s, load, moments[index].load);
        if (index + 1 == changes || !same(moments[index].time, moments[index + 1].time))
            moments[kept++] = (Moment){moments[index].time, load};
    }
    return kept;
}

static Status fit_task(Solver *s, const Task *task, Part part, Bound limit, const Moment *moments,
                       size_t count) {
    Bound duration = range_of(s, task->duration).low;
    Range window = {range_of(s, task->start).low, range_of(s, task->end).high};
    TRY(at_most(s, task->use, limit));
    for (const Moment *now = moments; now + 1 < moments + count && below(now->time, window.high);
         now++) {
        Bound end = now[1].time;
        Bound room = minus(s, limit, now->load);
        if (!below(window.low, end)) continue;
        if (!below(now->time, part.sure.low) && !below(part.sure.high, end)) {
            TRY(at_most(s, task->use, plus(s, room, part.use)));
        } else if (below(room, part.use)) {
            TRY(exclude_range(
                s, task->start,
                (Range){plus(s, minus(s, now->time, duration), ONE), minus(s, end, ONE)}));
        }
    }
    return SUCCEEDED;
}

Status propagate_cumulative(Solver *s, Propagator *propagator) {
    const Cell *terms = propagator->arguments;
    const Task *tasks = (const Task *)arguments_of(terms[TASKS]);
    size_t count = arity_of(terms[TASKS]) / (sizeof(Task) / sizeof(Cell));
    s->values.count = 0;
    TRY(allocated(s->e, vector_reserve(&s->values, 1 + count * (sizeof(Part) + 2 * sizeof(Moment)) /
                                                           sizeof(Cell))));
    Part *parts = (Part *)s->values.items;
    Moment *moments = (Moment *)(parts + count);
    size_t length = make_profile(s, tasks, count, parts, moments);
    for (size_t index = 0; index < length; index++)
        TRY(at_least(s, terms[LIMIT], moments[index].load));
    Bound limit = range_of(s, terms[LIMIT]).high;
    for (size_t index = 0; index < count; index++)
        TRY(fit_task(s, &tasks[index], parts[index], limit, moments, length));
    return SUCCEEDED;
}
