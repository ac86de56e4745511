#include "constraints/domain.h"

#include "term/attributes.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/unify.h"

/* A domain without end could be narrowed for ever, as by X #> Y, Y #> X. So its propagators are
   woken only so often in one propagation, and not for a huge bound. They still check any value it
   gets. */
enum { MOVE_BITS = 6, MOST_MOVES = (1 << MOVE_BITS) - 1, LARGEST_WAKING_BOUND = 256 };

enum { LEAST_CREDIT = 32 };

Domain unusual_domain(Solver *s, Cell term) {
    if (is_variable(term)) return (Domain){INF, SUP, NIL};
    if (is_integer(term)) return (Domain){term, term, NIL};
    note_status(s, type_error(s->e, "integer", term));
    return (Domain){ZERO, ZERO, NIL};
}

Status constrain(Solver *s, Cell *term) {
    *term = dereference(*term);
    if (!is_variable(*term)) return expect_integer(s->e, *term);
    if (state_of(*term)) return SUCCEEDED;
    TRY(reserve(s->e, 2 * sizeof(State) / sizeof(Cell)));
    Cell fresh = new_compound(s->e, STATE_FUNCTOR);
    *as_state(fresh) = (State){
        STATE_FUNCTOR, {INF, SUP, NIL}, ZERO, {NIL, NIL, NIL, NIL, NIL}, small(LEAST_CREDIT)};
    *term = put_attribute(s->e, *term, ATOM(clpfd), fresh);
    return SUCCEEDED;
}

/* Adds the number of those that stay to `*active`. */
static Status drop_retired(Engine *e, Cell *watchers, size_t *active) {
    size_t retired = 0;
    FOR_EACH_ELEMENT(term, *watchers) ++*(is_active(as_propagator(term)) ? active : &retired);
    if (retired == 0) return SUCCEEDED;
    ListBuilder kept = EMPTY_LIST;
    FOR_EACH_ELEMENT(term, *watchers) {
        if (is_active(as_propagator(term))) TRY(list_add(e, &kept, term));
    }
    assign(e, watchers, kept.list);
    return SUCCEEDED;
}

/* A variable may outlive any number of propagators. Each sweep waits for enough new ones to pay for
 * it. */
static Status spend_credit(Engine *e, State *state) {
    state->credit = small(small_value(state->credit) - 1);
    if (small_value(state->credit) > 0) return SUCCEEDED;
    size_t active = 0;
    for (Event event = 0; event < EVENT_KINDS; event++)
        TRY(drop_retired(e, &state->watchers[event], &active));
    state->credit = small((int64_t)active + LEAST_CREDIT);
    return SUCCEEDED;
}

Status watch(Solver *s, Propagator *propagator, Cell *term, Event event) {
    TRY(constrain(s, term));
    State *state = state_of(*term);
    if (!state) return SUCCEEDED;
    TRY(spend_credit(s->e, state));
    TRY(reserve(s->e, 2));
    Cell *list = &state->watchers[event];
    assign(s->e, list, new_pair(s->e, propagator_term(propagator), *list));
    return SUCCEEDED;
}

ALWAYS_INLINE void wake(Solver *s, const State *state, Event event) {
    for (Cell list = state->watchers[event]; list != NIL; list = untag(list, TAG_LIST)[1])
        schedule(s, as_propagator(untag(list, TAG_LIST)[0]));
}

void wake_all(Solver *s, const State *state) {
    for (Event event = 0; event < EVENT_KINDS; event++) wake(s, state, event);
}

/* Changing a state. */

static Status bind_value(Solver *s, Cell variable, const State *state, Bound value) {
    wake_all(s, state);
    if (has_one_attribute(variable)) {
        assign(s->e, address_of(variable), value);
    } else {
        bind(s->e, variable, value);
    }
    return SUCCEEDED;
}

/* No record is pushed during a run, so trailing the bounds once in each is enough. */
static int64_t count_move(Solver *s, State *state) {
    int64_t stamp = small_value(state->stamp);
    if (stamp >> MOVE_BITS != s->run) {
        assign(s->e, &state->domain.low, state->domain.low);
        assign(s->e, &state->domain.high, state->domain.high);
        stamp = s->run << MOVE_BITS | (stamp >> MOVE_BITS < s->first_run ? 0 : stamp & MOST_MOVES);
    }
    state->stamp = small(stamp + ((stamp & MOST_MOVES) < MOST_MOVES));
    return stamp & MOST_MOVES;
}

static bool is_huge(Bound bound) {
    return is_box(bound) && box_size(box_of(bound)) > LARGEST_WAKING_BOUND;
}

static Status set_bounds(Solver *s, Cell variable, State *state, Range range) {
    if (same(range.low, range.high)) return bind_value(s, variable, state, range.low);
    Domain old = state->domain;
    int64_t moves = count_move(s, state);
    state->domain.low = range.low;
    state->domain.high = range.high;
    if (UNLIKELY(!is_finite(range.low) || !is_finite(range.high)) &&
        (moves == MOST_MOVES || is_huge(range.low) || is_huge(range.high))) {
        return SUCCEEDED;
    }
    bool low_moved = !same(range.low, old.low);
    bool high_moved = !same(range.high, old.high);
    if (low_moved) wake(s, state, ON_MINIMUM);
    if (high_moved) wake(s, state, ON_MAXIMUM);
    if (low_moved || high_moved) wake(s, state, ON_BOUNDS);
    wake(s, state, ON_DOMAIN);
    return SUCCEEDED;
}

/* Narrowing. */

Status narrow(Solver *s, Cell term, Range range) {
    term = dereference(term);
    Domain domain = domain_of(s, term);
    bool low_moves = below(domain.low, range.low);
    bool high_moves = below(range.high, domain.high);
    if (!low_moves && !high_moves) return SUCCEEDED;
    if (below(domain.high, range.low) || below(range.high, domain.low)) return FAILED;
    range.low = low_moves ? member_from(s, domain, range.low) : domain.low;
    range.high = high_moves ? member_down_from(s, domain, range.high) : domain.high;
    if (is_empty(range) || range.low == SUP || range.high == INF || s->raised) return FAILED;
    if (tag_of(term) == TAG_REFERENCE && same(range.low, range.high))
        return unify(s->e, term, range.low);
    if (!state_of(term)) TRY(constrain(s, &term));
    return set_bounds(s, term, state_of(term), range);
}

Status exclude(Solver *s, Cell term, Bound value) {
    term = dereference(term);
    Domain domain = domain_of(s, term);
    if (!contains(s, domain, value)) return SUCCEEDED;
    if (!has_bits(domain) || value == domain.low || value == domain.high)
        return exclude_range(s, term, (Range){value, value});
    Cell bit;
    Cell *word = word_for(domain, value, &bit);
    assign(s->e, word, *word & ~bit);
    wake(s, state_of(term), ON_DOMAIN);
    return SUCCEEDED;
}

static void add_range(Solver *s, Cells *ranges, Range range) {
    if (!vector_reserve(ranges, 2)) return note_status(s, memory_error(s->e));
    ranges->items[ranges->count++] = range.low;
    ranges->items[ranges->count++] = range.high;
}

/* Leaves in `runs` what a domain shares with some ranges, which are in order and do not touch. */
static Share intersect(Solver *s, Domain domain, const Range *ranges, size_t count) {
    const Range *end = ranges + count;
    bool whole = true;
    s->runs.count = 0;
    FOR_EACH_RUN(run, s, domain) {
        while (ranges < end && below(ranges->high, run.low)) ranges++;
        whole &= ranges < end && !below(run.low, ranges->low) && !below(ranges->high, run.high);
        for (const Range *range = ranges; range < end && !below(run.high, range->low); range++)
            add_range(s, &s->runs,
                      (Range){greater(run.low, range->low), lesser(run.high, range->high)});
    }
    return s->runs.count == 0 || s->raised ? SHARE_NONE : whole ? SHARE_ALL : SHARE_SOME;
}

static Status keep_ranges(Solver *s, Cell term, const Range *ranges, size_t count) {
    if (count == 1) return narrow(s, term, ranges[0]);
    Share share = intersect(s, domain_of(s, term), ranges, count);
    if (share != SHARE_SOME) return succeed_if(share == SHARE_ALL);
    Domain domain;
    TRY(make_domain(s, (const Range *)s->runs.items, s->runs.count / 2, &domain));
    TRY(constrain(s, &term));
    if (s->raised) return RAISED;
    State *state = state_of(term);
    assign(s->e, &state->domain.holes, domain.holes);
    return set_bounds(s, term, state, (Range){domain.low, domain.high});
}

Status exclude_range(Solver *s, Cell term, Range range) {
    Domain domain = domain_of(s, term);
    Range sides[] = {{INF, minus(s, range.low, ONE)}, {plus(s, range.high, ONE), SUP}};
    if (is_empty(range) || below(domain.high, range.low)) return SUCCEEDED;
    if (!below(domain.low, range.low)) return narrow(s, term, sides[1]);
    if (!below(range.high, domain.high)) return narrow(s, term, sides[0]);
    if (below(range.high, member_from(s, domain, range.low))) return SUCCEEDED;
    return keep_ranges(s, term, sides, COUNT_OF(sides));
}

/* Sets of intervals. */

void add_interval(Solver *s, Range range) {
    if (!is_empty(range)) add_range(s, &s->intervals, range);
}

void add_image(Solver *s, Domain domain, Bound factor, Bound offset) {
    size_t start = s->intervals.count;
    FOR_EACH_RUN(run, s, domain) {
        Range image = {plus(s, times(s, run.low, factor), offset),
                       plus(s, times(s, run.high, factor), offset)};
        add_range(s, &s->intervals, image);
    }
    if (factor == ONE) return;
    Cell *bounds = s->intervals.items;
    for (size_t low = start, high = s->intervals.count; low + 1 < high; low++, high--) {
        Bound swapped = bounds[low];
        bounds[low] = bounds[high - 1];
        bounds[high - 1] = swapped;
    }
}

static Status expect_bound(Engine *e, Cell term, Bound infinity) {
    return term == infinity ? SUCCEEDED : expect_integer(e, term);
}

Status load_intervals(Solver *s, Cell list) {
    clear_intervals(s);
    TRY(expect_list(s->e, dereference(list), &(size_t){0}));
    FOR_EACH_ELEMENT(pair, dereference(list)) {
        if (!has_functor(pair, FUNCTOR(minus, 2))) return wrong_type(s->e, "fdset", list);
        TRY(expect_bound(s->e, argument(pair, 0), INF));
        TRY(expect_bound(s->e, argument(pair, 1), SUP));
        add_interval(s, (Range){argument(pair, 0), argument(pair, 1)});
    }
    return SUCCEEDED;
}

static int by_low_bound(const void *a, const void *b) {
    Bound first = ((const Range *)a)->low;
    Bound second = ((const Range *)b)->low;
    return below(second, first) - below(first, second);
}

/* Sorts the intervals and joins those that touch. Returns how many are left. */
static size_t tidy_intervals(Solver *s) {
    Range *ranges = (Range *)s->intervals.items;
    size_t count = s->intervals.count / 2;
    size_t sorted = 1;
    while (sorted < count && !below(ranges[sorted].low, ranges[sorted - 1].low)) sorted++;
    if (sorted < count) qsort(ranges, count, sizeof *ranges, by_low_bound);
    size_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        if (kept > 0 && !below(plus(s, ranges[kept - 1].high, ONE), ranges[index].low)) {
            ranges[kept - 1].high = greater(ranges[kept - 1].high, ranges[index].high);
        } else {
            ranges[kept++] = ranges[index];
        }
    }
    s->intervals.count = 2 * kept;
    return kept;
}

Status keep_intervals(Solver *s, Cell term) {
    size_t count = tidy_intervals(s);
    return count > 0 ? keep_ranges(s, term, (const Range *)s->intervals.items, count) : FAILED;
}

Share share_in_intervals(Solver *s, Domain domain) {
    size_t count = tidy_intervals(s);
    return count > 0 ? intersect(s, domain, (const Range *)s->intervals.items, count) : SHARE_NONE;
}

Status keep_domain(Solver *s, Cell term, Domain domain) {
    clear_intervals(s);
    add_image(s, domain, ONE, ZERO);
    return keep_intervals(s, term);
}
