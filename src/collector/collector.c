/* When to collect, and how much. Most collections look only at the young cells, those made since
   the last one; what survives is old, until the old cells have doubled and all are collected. */
#include "collector/collector.h"

#include "base/clock.h"
#include "collector/compaction.h"
#include "machine/control.h"
#include "term/error.h"

/* In cells. The smallest nursery stays in the processor's cache. */
enum { SMALLEST_NURSERY = 128 * 1024, LARGEST_NURSERY = 4 * 1024 * 1024, FEWEST_OLD = 1024 * 1024 };

typedef struct Collector {
    Compaction compaction;
    size_t nursery;
    size_t old_limit;
    Collections collections;
} Collector;

bool collector_create(Engine *e) {
    e->collector = malloc(sizeof *e->collector);
    if (!e->collector) return false;
    *e->collector = (Collector){.nursery = SMALLEST_NURSERY,
                                .old_limit = MINIMUM((size_t)FEWEST_OLD, e->stacks.limit / 16)};
    e->stacks.collect_at = e->top + SMALLEST_NURSERY;
    e->stacks.tidy_at = e->trail + SMALLEST_NURSERY;
#ifdef CUATRO_STRESS
    e->stacks.collect_at = e->stacks.copies;
#endif
    return true;
}

void collector_free(Engine *e) {
    if (e->collector) compaction_free(&e->collector->compaction);
    free(e->collector);
}

Collections collections_so_far(const Engine *e) {
    return e->collector->collections;
}

static int by_address(const void *a, const void *b) {
    return ORDER(*(Cell *const *)a, *(Cell *const *)b);
}

/* Cells below the floor are never collected, so they stay remembered; once each is enough. */
static void forget_assignments(Stacks *stacks, const Cell *floor) {
    if (stacks->remembered.count == 0) return;
    Cell **items = stacks->remembered.items;
    size_t kept = 0;
    qsort(items, stacks->remembered.count, sizeof *items, by_address);
    for (size_t index = 0; index < stacks->remembered.count && items[index] < floor; index++) {
        if (kept == 0 || items[kept - 1] != items[index]) items[kept++] = items[index];
    }
    stacks->remembered.count = kept;
}

/* A nursery in which much survives was too small to let data die. */
static void size_nursery(Collector *collector, size_t young, size_t survivors) {
    if (survivors > young / 4)
        collector->nursery = MINIMUM(collector->nursery * 2, (size_t)LARGEST_NURSERY);
    if (survivors < young / 32)
        collector->nursery = MAXIMUM(collector->nursery / 2, (size_t)SMALLEST_NURSERY);
}

static size_t old_cells(const Stacks *stacks) {
    return (size_t)(stacks->old_top - stacks->copies) + (size_t)(stacks->old_trail - stacks->trail);
}

/* Old garbage should not take all the room that is left. But if there was hardly any, looking again
   soon would only slow a runaway program down. */
static size_t next_old_limit(const Engine *e, size_t freed) {
    size_t live = old_cells(&e->stacks);
    size_t halfway = (live + e->stacks.limit / sizeof(Cell)) / 2;
    return freed < live / 8 ? 2 * live + FEWEST_OLD : MINIMUM(2 * live + FEWEST_OLD, halfway);
}

static bool collect(Engine *e, bool everything) {
    Collector *collector = e->collector;
    Stacks *stacks = &e->stacks;
    const Query *query = e->control->query;
    Backtrack *oldest = query->outer ? query->barrier : query->barrier->previous;
    Cell *floor = oldest->top;
    Cell *base = floor;
    Cell *trail = oldest->trail;
    if (!everything && stacks->old_top > floor) {
        base = stacks->old_top;
        trail = MAXIMUM(trail, stacks->old_trail);
        for (oldest = e->backtrack; oldest->top >= base && oldest->trail >= trail;)
            oldest = oldest->previous;
    }
    const Cell *top = e->top;
    if (!compact(e, &collector->compaction, base, trail, oldest)) return false;

    if (!everything) size_nursery(collector, (size_t)(top - base), (size_t)(e->top - base));
    if (collector->compaction.marks.capacity + collector->compaction.roots.capacity >
        LARGEST_NURSERY / 16) {
        compaction_free(&collector->compaction);
    }
    keep_spare_memory(e);
    collector->collections.count++;
    collector->collections.freed += (size_t)(top - e->top) * sizeof(Cell);
    forget_assignments(stacks, floor);
    e->boundary = e->watermark = stacks->old_top = e->top;
    stacks->old_trail = e->trail;
    if (everything) collector->old_limit = next_old_limit(e, (size_t)(top - e->top));
    return true;
}

/* Every collection goes through the frames, so it must come the less often the more there are. */
static void schedule(Engine *e) {
    StackUse use = stacks_in_use(e);
    size_t distance = MAXIMUM(e->collector->nursery, (use.frames + use.records) / sizeof(Cell));
    e->stacks.collect_at = e->top + distance;
    e->stacks.tidy_at = e->trail + distance;
}

/* Young cells may survive only because a dead old one leads to them, as in a lazy list. While the
   old cells are few, it costs little to find out before the nursery grows further. */
static bool old_is_due(const Engine *e) {
    size_t old = old_cells(&e->stacks);
#ifndef CUATRO_STRESS /* where this is asked at every call */
    if (e->collector->nursery == (size_t)2 * SMALLEST_NURSERY && old < e->collector->nursery)
        return true;
#endif
    return old > e->collector->old_limit;
}

#ifdef CUATRO_STRESS
/* A build that collects at every few calls, or less often as the stacks grow. */
static void stress(Engine *e, bool *due, bool *everything) {
    StackUse use = stacks_in_use(e);
    *due = (size_t)inferences_so_far(e) % (3 + (use.frames + use.records) / 256) == 0;
    *everything |= *due && e->collector->collections.count % (5 + use.total / 4096) == 0;
}
#endif

/* A program that leaves almost no room would do little but collect, so it counts as too large. */
Status keep_within_limit(Engine *e, bool asked) {
    Stacks *stacks = &e->stacks;
    size_t comfortable = stacks->limit - stacks->limit / 16;
    bool full = stacks_in_use(e).total > stacks->limit - stacks->limit / 64;
    bool due = e->top >= stacks->collect_at || e->trail >= stacks->tidy_at;
    bool everything = asked || full || (due && old_is_due(e));
#ifdef CUATRO_STRESS
    stress(e, &due, &everything);
#endif
    if ((due || everything) && e->flags.collect) {
        double start = processor_seconds();
        bool done = collect(e, everything);
        e->collector->collections.seconds += processor_seconds() - start;
        TRY(allocated(e, done));
    }
    if (due || everything) schedule(e);
#ifdef CUATRO_STRESS
    stacks->collect_at = e->top + 1;
#endif
    if (!full || stacks_in_use(e).total <= comfortable) return SUCCEEDED;
    stacks->copy_limit = e->top;
    return stack_overflow(e);
}
