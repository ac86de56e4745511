/* The levels at which a host makes terms, and taking back those that it has let go. */
#include "api/host.h"
#include "term/stacks.h"

enum { LEAST_GROWTH = 128 * 1024 }; /* of the copy stack between two collections, in cells */

void begin_level(cq_engine *engine, bool is_routine) {
    Engine *e = &engine->e;
    return_to_level(engine, (HostLevel){engine->handles.count, e->control->query, is_routine,
                                        e->top, e->trail, copies_in_use(e)});
}

/* Bindings of older cells are trailed, since that is where the collector looks for them. */
void return_to_level(cq_engine *engine, HostLevel level) {
    engine->level = level;
    if (level.query) engine->e.boundary = MAXIMUM(engine->e.boundary, level.top);
}

/* A collection waits until enough has been made to pay for it, or room is getting short. */
static bool is_due(cq_engine *engine) {
    Engine *e = &engine->e;
    HostLevel *level = &engine->level;
    level->survivors = MINIMUM(level->survivors, copies_in_use(e));
    size_t growth = copies_in_use(e) - level->survivors;
    size_t work = level->survivors + engine->handles.count;
    return growth > MAXIMUM(work, (size_t)LEAST_GROWTH) ||
           (growth > work / 16 &&
            stacks_in_use(e).total + 2 * growth * sizeof(Cell) > e->stacks.limit) ||
           (!level->query && (e->events & EVENT_ATOMS));
}

void collect_if_due(cq_engine *engine) {
    Engine *e = &engine->e;
    HostLevel *level = &engine->level;
    if (level->query != e->control->query || !is_due(engine)) return;
    collect_for_host(e, level->top, level->trail);
    level->survivors = copies_in_use(e);
    return_to_level(engine, *level);
}
