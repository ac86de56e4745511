#include "machine/continuation.h"

#include "machine/control.h"
#include "term/build.h"
#include "term/error.h"

/* What is copied is one flat term. After these arguments comes each frame, outermost first, as its
   continuation and its live slots. */
enum { SAVED_TERM, SAVED_CATCHES, SAVED_FRAMES };

/* The catches are a list of these, oldest first. The depth counts from the innermost frame. */
enum { SAVED_LEVEL, SAVED_DEPTH, SAVED_PATTERN, SAVED_RECOVERY };

static size_t count_cells(const Engine *e, const Frame *last) {
    size_t count = SAVED_FRAMES + 1 + live_at(e->continuation)->count;
    for (const Frame *frame = e->frame; frame != last; frame = frame->parent)
        count += 1 + live_at(frame->continuation)->count;
    return count;
}

static void keep_frames(const Engine *e, const Frame *last, Cell *end) {
    const Word *continuation = e->continuation;
    for (const Frame *frame = e->frame;;
         continuation = frame->continuation, frame = frame->parent) {
        const Live *live = live_at(continuation);
        for (size_t index = live->count; index-- > 0;) *--end = frame->slots[live->items[index]];
        *--end = disguise(continuation);
        if (frame == last) return;
    }
}

static Status list_catches(Engine *e, const Backtrack *oldest, Cell *list) {
    const Frame *running = e->frame;
    int64_t depth = 0;
    *list = NIL;
    for (const Backtrack *record = e->backtrack; record != oldest; record = record->previous) {
        if (record->alternative != e->control->catch.code) continue;
        for (; running < record->frame; depth++) running = running->parent;
        if (running != record->frame) continue;
        TRY(reserve(e, 8));
        Cell kept = TERM(e, ATOM(value), disguise(record), small(depth),
                         record->saved[CATCH_PATTERN], record->saved[CATCH_RECOVERY]);
        *list = new_pair(e, kept, *list);
    }
    return SUCCEEDED;
}

static int oldest_first(const void *a, const void *b) {
    return ORDER(((const Level *)b)->record, ((const Level *)a)->record);
}

/* A level looks like an integer, and may be anywhere in a term. It is known as check_level knows
   it: by being the address of one of the records. */
static bool find_levels(const Engine *e, const Backtrack *oldest, Continuation *continuation) {
    const Cells *cells = &continuation->bag.cells;
    for (size_t offset = 0; offset < cells->count; offset++) {
        Cell cell = cells->items[offset];
        if (tag_of(cell) == TAG_HEADER) offset += raw_size(cell);
        if (!is_small(cell) || cell < disguise(e->backtrack) || cell > disguise(oldest)) continue;
        const Backtrack *record = e->backtrack;
        while (disguise(record) < cell) record = record->previous;
        if (disguise(record) != cell) continue;
        Level level = {offset, record, is_condition(e, record)};
        continuation->is_in_condition |= level.is_condition;
        if (!vector_push(&continuation->levels, level)) return false;
    }
    if (continuation->levels.count > 1)
        qsort(continuation->levels.items, continuation->levels.count, sizeof(Level), oldest_first);
    return true;
}

Status continuation_capture(Engine *e, Cell term, const Frame *last, const Backtrack *oldest,
                            Continuation *continuation) {
    size_t count = count_cells(e, last);
    if (count > LARGEST_ARITY) return stack_overflow(e);
    TRY(reserve(e, 1 + count));
    Cell whole = new_compound(e, FUNCTOR(value, count));
    Cell *cells = arguments_of(whole);
    cells[SAVED_TERM] = term;
    keep_frames(e, last, cells + count);
    TRY(list_catches(e, oldest, &cells[SAVED_CATCHES]));
    TRY(bag_add(e, &continuation->bag, whole));
    return allocated(e, find_levels(e, oldest, continuation));
}

/* Without `push`, it only fills in the slots of the frames that it has pushed before. */
static void restore_frames(Engine *e, Cell whole, Frame *base, bool push) {
    const Cell *next = arguments_of(whole) + SAVED_FRAMES;
    for (Frame *frame = base; next < arguments_of(whole) + arity_of(whole);) {
        const Word *continuation = reveal(*next++);
        const Live *live = live_at(continuation);
        if (push) {
            frame = e->frame = push_frame(e, e->frame, e->continuation, live->frame_size);
            e->continuation = continuation;
        } else {
            frame = (Frame *)((Cell *)frame - live->frame_size) - 1;
        }
        for (size_t index = 0; index < live->count; index++)
            frame->slots[live->items[index]] = *next++;
    }
}

static void restore_catch(Engine *e, Cell kept) {
    Frame *frame = e->frame;
    for (int64_t depth = small_value(argument(kept, SAVED_DEPTH)); depth > 0; depth--)
        frame = frame->parent;
    push_catch(e, frame, argument(kept, SAVED_PATTERN), argument(kept, SAVED_RECOVERY));
}

static void restore_records(Engine *e, const Continuation *continuation, Cell *copy, Cell catches,
                            Cell culprit) {
    const Backtrack *restored = NULL;
    Frame *outside = e->backtrack->frame;
    FOR_EACH(level, &continuation->levels) {
        if (level->record != restored) {
            restored = level->record;
            if (catches != NIL && argument(head_of(catches), SAVED_LEVEL) == disguise(restored)) {
                restore_catch(e, head_of(catches));
                catches = tail_of(catches);
            } else {
                const Stub *stub =
                    level->is_condition ? &e->control->assumed_condition : &e->control->discard;
                *push_record_at(e, e->top, outside, e->control->fail.code, stub->code, 1)->saved =
                    culprit;
            }
        }
        copy[level->offset] = disguise(e->backtrack);
    }
}

Status continuation_restore(Engine *e, const Continuation *continuation, Cell culprit, Cell *term) {
    Cell list;
    TRY(bag_list(e, &continuation->bag, NIL, &list));
    Cell whole = head_of(list);
    Frame *base = MINIMUM(e->frame, e->backtrack->lowest_frame);
    restore_frames(e, whole, base, true);
    if (continuation->levels.count > 0) {
        restore_records(e, continuation, address_of(list), argument(whole, SAVED_CATCHES), culprit);
        restore_frames(e, whole, base, false);
    }
    *term = argument(whole, SAVED_TERM);
    return SUCCEEDED;
}

size_t continuation_size(const Continuation *continuation) {
    return continuation->bag.cells.capacity * sizeof(Cell) +
           continuation->levels.capacity * sizeof(Level);
}

void continuation_free(Continuation *continuation) {
    vector_free(&continuation->bag.cells);
    vector_free(&continuation->levels);
}
