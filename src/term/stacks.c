#include "term/stacks.h"

#include "base/memory.h"
#include "term/error.h"

enum { SMALLEST_LIMIT = 256 * 1024 };

static size_t bytes_between(const void *low, const void *high) {
    return (size_t)((const char *)high - (const char *)low);
}

static bool reserve_regions(Stacks *stacks, size_t bytes) {
    stacks->size = bytes / MEGABYTE * (MEGABYTE / sizeof(Cell)) + 2 * (size_t)SLACK_CELLS;
    stacks->copies = region_reserve(4 * stacks->size * sizeof(Cell));
    if (!stacks->copies) return false;
    stacks->frames = stacks->copies + stacks->size;
    stacks->trail = stacks->frames + stacks->size;
    stacks->records = stacks->trail + stacks->size;

    /* Most programs stay near the start of each stack, which is its end for those that grow down.
     */
    size_t far = (stacks->size - SLACK_CELLS) * sizeof(Cell);
    region_prefer_large_pages(stacks->copies + SLACK_CELLS, far);
    region_prefer_large_pages(stacks->trail + SLACK_CELLS, far);
    region_prefer_large_pages(stacks->frames, far);
    region_prefer_large_pages(stacks->records, far);
    return true;
}

/* The regions are larger than the limit where address space is plentiful, so that a program can
   raise it; where it is scarce they leave a third for everything else. */
bool stacks_create(Engine *e, size_t limit) {
    Stacks *stacks = &e->stacks;
    size_t bytes = MINIMUM(MAXIMUM(limit, 8 * GIGABYTE), 32 * GIGABYTE - 8 * MEGABYTE);
    bytes = MINIMUM(bytes, address_space_limit() / 6);
    while (!reserve_regions(stacks, bytes)) {
        if (bytes < MEGABYTE) return false;
        bytes /= 2;
    }
    e->shelter = stacks->copies;
    *e->shelter = small(0);
    e->delays = e->shelter + 1;
    *e->delays = NIL;
    e->top = e->boundary = e->watermark = stacks->old_top = stacks->frozen = e->delays + 1;
    e->trail = stacks->old_trail = stacks->tidy_at = stacks->trail;
    e->frame = (Frame *)(stacks->frames + stacks->size) - 1;
    e->cleanup = e->backtrack = (Backtrack *)(stacks->records + stacks->size) - 1;
    *e->backtrack = (Backtrack){.lowest_frame = e->frame, .top = e->top, .trail = e->trail};
    stacks->collect_at = e->top;
    stacks_set_limit(e, limit);
    return true;
}

void stacks_free(Engine *e) {
    region_release(e->stacks.copies, 4 * e->stacks.size * sizeof(Cell));
    vector_free(&e->stacks.remembered);
}

void stacks_set_limit(Engine *e, size_t limit) {
    size_t largest = (e->stacks.size - SLACK_CELLS) * sizeof(Cell);
    e->stacks.limit = MINIMUM(MAXIMUM(limit, (size_t)SMALLEST_LIMIT), largest);
    stacks_set_alerts(e);
    raise_alert(e);
}

static Frame *lowest_frame(const Engine *e) {
    return MINIMUM(e->frame, e->backtrack->lowest_frame);
}

StackUse stacks_in_use(const Engine *e) {
    const Stacks *stacks = &e->stacks;
    StackUse use = {
        .frames = bytes_between(lowest_frame(e), stacks->frames + stacks->size),
        .copies = bytes_between(stacks->copies, e->top),
        .records = bytes_between(e->backtrack, stacks->records + stacks->size),
        .trail = bytes_between(stacks->trail, e->trail),
    };
    use.total = use.frames + use.copies + use.records + use.trail;
    return use;
}

static void set_copy_limit(Engine *e) {
    Stacks *stacks = &e->stacks;
    StackUse use = stacks_in_use(e);
    size_t others = use.total - use.copies;
    size_t share = others < stacks->limit ? (stacks->limit - others) / sizeof(Cell) : 0;
    stacks->settled = MINIMUM(stacks->settled, copies_in_use(e));
    stacks->copy_limit = stacks->copies + share + MINIMUM(stacks->settled, share);
}

void stacks_settle(Engine *e) {
    e->stacks.settled = copies_in_use(e);
    set_copy_limit(e);
}

void stacks_set_alerts(Engine *e) {
    Stacks *stacks = &e->stacks;
    size_t used = stacks_in_use(e).total;
    size_t room = used < stacks->limit ? (stacks->limit - used) / sizeof(Cell) : 0;
    size_t step = room / 4 + 1024;
    stacks_settle(e);
    stacks->trail_alert = MINIMUM(stacks->tidy_at, e->trail + step);
    stacks->frame_alert = (Frame *)((Cell *)lowest_frame(e) - step);
    stacks->record_alert = (Backtrack *)((Cell *)e->backtrack - step);
    atomic_store(&e->alert, MINIMUM(stacks->collect_at, e->top + step));
    if (atomic_load(&e->events) || e->woken.count > 0) raise_alert(e);
}

void stacks_trim(Engine *e) {
    const Stacks *stacks = &e->stacks;
    region_discard(MAXIMUM(e->top, stacks->collect_at), (Cell *)lowest_frame(e) - SLACK_CELLS / 4);
    region_discard(e->trail + SLACK_CELLS / 4, stacks->trail + stacks->size);
    region_discard(stacks->records, (Cell *)e->backtrack - SLACK_CELLS / 4);
}

Cell *stacks_allow_slack(Engine *e) {
    Cell *limit = e->stacks.copy_limit;
    e->stacks.copy_limit = (Cell *)lowest_frame(e) - SLACK_CELLS / 4;
    return limit;
}

Status stack_overflow(Engine *e) {
    return resource_error(e, e->flags.swi ? "stack" : "stack_limit");
}

Status reserve_afresh(Engine *e, size_t cells) {
    set_copy_limit(e);
    raise_alert(e);
    return cells > 0 && has_room(e, cells) ? SUCCEEDED : stack_overflow(e);
}

static void trail_assignment(Engine *e, Cell *address) {
    *e->trail++ = *address;
    *e->trail++ = (Cell)address + ASSIGNMENT;
    if (e->trail > e->stacks.trail_alert) raise_alert(e);
}

void bind_for_now(Engine *e, Cell variable, Cell value) {
    if (tag_of(variable) == TAG_ATTRIBUTED) {
        trail_assignment(e, address_of(variable));
    } else {
        *e->trail++ = variable;
    }
    *address_of(variable) = value;
}

void assign(Engine *e, Cell *address, Cell value) {
    if (address < e->boundary) trail_assignment(e, address);
    *address = value;
}

void freeze_copies(Engine *e) {
    e->boundary = e->watermark = e->stacks.frozen = e->top;
}

Status assign_for_good(Engine *e, Cell *address, Cell value) {
    if (has_tag_in(value, TAGS_POINTER)) {
        Stacks *stacks = &e->stacks;
        bool known = stacks->remembered.count > 0 && vector_last(&stacks->remembered) == address;
        if (!known && !vector_push(&stacks->remembered, address)) return memory_error(e);
        freeze_copies(e);
    }
    *address = value;
    return SUCCEEDED;
}

void restore_record(Engine *e, Backtrack *record) {
    cut_to(e, record);
    e->top = undo_to_record(e, record);
    e->frame = record->frame;
    e->continuation = record->continuation;
}
