/* The four stacks: frames, copies, backtracking and the trail. */
#pragma once

#include "term/engine.h"

/* Each region has this much room beyond the limit, for what is pushed between two checks. */
enum { SLACK_CELLS = 256 * 1024 };

bool stacks_create(Engine *e, size_t limit);
void stacks_free(Engine *e);

/* Sets the limit, or as much of it as the regions can hold. */
void stacks_set_limit(Engine *e, size_t limit);

typedef struct {
    size_t frames, copies, records, trail, total; /* in bytes */
} StackUse;

StackUse stacks_in_use(const Engine *e);

/* Nothing can be collected in the middle of a routine. So each may take as much as if all that was
   on the copy stack before it were dead, and the next call finds out whether enough of it was. */
void stacks_settle(Engine *e);

/* Shares out what the limit leaves, and sets the marks at which to look again. */
void stacks_set_alerts(Engine *e);

/* Gives the memory that the stacks no longer use back to the system. */
void stacks_trim(Engine *e);

/* For a ball, when the stacks may be full. Returns the `copy_limit` to go back to. */
Cell *stacks_allow_slack(Engine *e);

Status stack_overflow(Engine *e);

/* The other stacks may have shrunk since the copy stack got its share. */
Status reserve_afresh(Engine *e, size_t cells);

/* The copy stack. */

static inline bool has_room(const Engine *e, size_t cells) {
    return e->top <= e->stacks.copy_limit && cells <= (size_t)(e->stacks.copy_limit - e->top);
}

/* Must come before any allocation whose size depends on the data; a few cells need no check. */
static inline Status reserve(Engine *e, size_t cells) {
    return LIKELY(has_room(e, cells)) ? SUCCEEDED : reserve_afresh(e, cells);
}

/* For a walk that takes a shared part once for each use: it gives up when the term, written out,
   could not fit in the stacks. */
static inline Status count_expanded(Engine *e, size_t parts) {
    return LIKELY(parts <= e->stacks.limit / sizeof(Cell)) ? SUCCEEDED : stack_overflow(e);
}

static inline Cell *allocate(Engine *e, size_t cells) {
    Cell *start = e->top;
    e->top += cells;
    return start;
}

static inline bool on_copy_stack(const Engine *e, const Cell *address) {
    return (uintptr_t)address - (uintptr_t)e->stacks.copies < 2 * e->stacks.size * sizeof(Cell);
}

static inline size_t copies_in_use(const Engine *e) {
    return (size_t)(e->top - e->stacks.copies);
}

/* The trail. An entry is the address of a variable; or an old value, followed by the address that
   held it with ASSIGNMENT added. So it can only be read from the top. */

enum { ASSIGNMENT = 1 };

ALWAYS_INLINE void bind_plain(Engine *e, Cell variable, Cell value) {
    Cell *address = untag(variable, TAG_REFERENCE);
    *address = value;
    if (address < e->boundary) *e->trail++ = variable;
}

/* Binds whatever the variable's age, for a caller that will undo it. Wakes nothing. */
void bind_for_now(Engine *e, Cell variable, Cell value);

/* Changes a cell until backtracking. */
void assign(Engine *e, Cell *address, Cell value);

/* Changes a cell for good, and keeps all that is on the copy stack from backtracking. */
Status assign_for_good(Engine *e, Cell *address, Cell value);
void freeze_copies(Engine *e);

ALWAYS_INLINE void undo_to(Engine *e, Cell *mark) {
    for (Cell *trail = e->trail; trail > mark;) {
        Cell entry = *--trail;
        if (UNLIKELY(entry & ASSIGNMENT)) {
            *address_of(entry) = *--trail;
        } else {
            *untag(entry, TAG_REFERENCE) = entry;
        }
    }
    e->trail = mark;
}

/* A trial makes bindings that are all undone at its end, with no backtrack record. */
typedef struct {
    Cell *trail;
    Cell *boundary;
    size_t woken;
} Trial;

static inline Trial trial_begin(Engine *e) {
    Trial trial = {e->trail, e->boundary, e->woken.count};
    e->boundary = e->stacks.trail;
    return trial;
}

static inline void trial_end(Engine *e, Trial trial) {
    undo_to(e, trial.trail);
    e->boundary = trial.boundary;
    e->woken.count = trial.woken;
}

/* The frame stack. */

ALWAYS_INLINE Frame *push_frame(Engine *e, Frame *parent, const Word *continuation, size_t slots) {
    Frame *lowest = MINIMUM(parent, e->backtrack->lowest_frame);
    Frame *frame = (Frame *)((Cell *)lowest - slots) - 1;
    frame->parent = parent;
    frame->continuation = continuation;
    if (UNLIKELY(frame < e->stacks.frame_alert)) raise_alert(e);
    return frame;
}

/* The backtrack stack. */

ALWAYS_INLINE Backtrack *push_record_at(Engine *e, Cell *top, Frame *frame,
                                        const Word *continuation, const Word *alternative,
                                        size_t saved) {
    Backtrack *previous = e->backtrack;
    Backtrack *record = (Backtrack *)((Cell *)previous - saved) - 1;
    record->previous = previous;
    record->alternative = alternative;
    record->frame = frame;
    record->continuation = continuation;
    record->lowest_frame = MINIMUM(frame, previous->lowest_frame);
    record->top = top;
    record->trail = e->trail;
    e->backtrack = record;
    e->boundary = top;
    if (UNLIKELY(record < e->stacks.record_alert)) raise_alert(e);
    return record;
}

static inline Backtrack *push_record(Engine *e, const Word *alternative, size_t saved) {
    return push_record_at(e, e->top, e->frame, e->continuation, alternative, saved);
}

static inline size_t saved_count(const Backtrack *record) {
    return (size_t)((const Cell *)record->previous - record->saved);
}

/* Makes a record the newest. */
ALWAYS_INLINE void cut_to(Engine *e, Backtrack *record) {
    e->backtrack = record;
    e->boundary = MAXIMUM(record->top, e->watermark);
}

/* Undoes everything since the newest record, and returns the new top of the copy stack. */
ALWAYS_INLINE Cell *undo_to_record(Engine *e, const Backtrack *record) {
    Stacks *stacks = &e->stacks;
    Cell *top = record->top;
    undo_to(e, record->trail);
    e->woken.count = 0;
    if (UNLIKELY(top <= e->watermark)) {
        top = MAXIMUM(top, stacks->frozen);
        stacks->old_top = MINIMUM(stacks->old_top, top);
        stacks->old_trail = MINIMUM(stacks->old_trail, record->trail);
        e->boundary = e->watermark = top;
    }
    return top;
}

/* Goes back to the state that a record saved, and makes it the newest. */
void restore_record(Engine *e, Backtrack *record);
