#include "machine/delimited.h"

#include "machine/points.h"
#include "term/build.h"
#include "term/error.h"
#include "term/unify.h"

enum { RESET_BALL, RESET_CONTINUATION, RESET_BAGS, RESET_SHELTER, RESET_SLOTS };
enum { REST_FRAMES, REST_LEVEL, REST_SLOTS };
enum { PART_POINT, PART_INNER, PART_VALUES };

/* A layout has a cell for each live slot: one of these, or an integer that stands for itself. */
#define FROM_TERM NO_CELL
#define BARRIER ATOM(cut)
#define CONDITION(depth) ((Cell)(depth) << TAG_BITS | TAG_HEADER)

Status reset(Engine *e, Cell goal, Cell ball, Cell continuation) {
    Cell *slots = push_stub_frame(e, &e->control->exit_reset);
    slots[RESET_BALL] = ball;
    slots[RESET_CONTINUATION] = continuation;
    slots[RESET_BAGS] = small((int64_t)e->control->bags.count);
    slots[RESET_SHELTER] = *e->shelter;
    return delegate(e, goal);
}

static const Word *exit_reset(Engine *e) {
    return continue_after(e, unify_constant(e, pop_frame(e)[RESET_CONTINUATION], small(0)));
}

/* Taking frames off. */

/* A clause that has paused is one point together with the suspension that has its registers. */
static bool is_pause(const Engine *e, const Frame *frame, const Word *continuation) {
    return continuation == e->control->resume.code && !reveal(frame->slots[KEPT_PROCEDURE]);
}

/* A level looks like an integer. It is known by leading to something that is like a record. */
static Backtrack *as_record(const Engine *e, Cell cell) {
    const Backtrack *oldest = e->control->query->barrier;
    if (!is_small(cell) || cell < disguise(e->backtrack) || cell > disguise(oldest)) return NULL;
    Backtrack *record = reveal(cell);
    bool is_linked = record->previous > record && record->previous <= oldest;
    return record == oldest || (is_linked && on_copy_stack(e, record->top)) ? record : NULL;
}

typedef struct {
    Cells layout;
    Cells values;
    const Frame *frame; /* of the clause */
    Backtrack *catch;   /* if it is the frame of catch/3 */
} Taking;

/* The clause may have had no frame yet when the condition began. */
static bool is_own_condition(const Engine *e, const Frame *frame, const Backtrack *record) {
    bool began_early =
        record->frame == frame->parent && record->continuation == frame->continuation;
    return is_condition(e, record) && (record->frame == frame || began_early);
}

/* The level of a condition stays in the layout until they can all be numbered. */
static bool take_cell(const Engine *e, Taking *taking, Cell cell) {
    Backtrack *record = as_record(e, dereference(cell));
    if (!record)
        return vector_push(&taking->values, cell) && vector_push(&taking->layout, FROM_TERM);
    bool is_own = record->frame == taking->frame;
    if (is_own && record->alternative == e->control->catch.code) taking->catch = record;
    if (is_own && record->alternative == e->control->clean_up.code)
        return vector_push(&taking->layout, small(0));
    return vector_push(&taking->layout, is_own_condition(e, taking->frame, record)
                                            ? tagged((Cell *)record, TAG_BOX)
                                            : BARRIER);
}

static bool take_suspension(const Engine *e, Taking *taking, const Cell *slots) {
    Cell registers = slots[KEPT_REGISTERS];
    bool taken = vector_push(&taking->layout, small((int64_t)arity_of(registers)));
    for (size_t index = 0; taken && index < arity_of(registers); index++)
        taken = take_cell(e, taking, arguments_of(registers)[index]);
    for (size_t slot = KEPT_REGISTERS + 1; taken && slot < KEPT_SLOTS; slot++)
        taken = vector_push(&taking->layout, slots[slot]);
    return taken;
}

static bool take_slots(const Engine *e, Taking *taking, const Frame *frame,
                       const Word *continuation) {
    if (!vector_push(&taking->layout, disguise(continuation))) return false;
    if (continuation == e->control->resume.code) return take_suspension(e, taking, frame->slots);
    const Live *live = live_at(continuation);
    for (size_t index = 0; index < live->count; index++) {
        if (!take_cell(e, taking, frame->slots[live->items[index]])) return false;
    }
    return true;
}

/* The outermost has the highest address. */
static size_t number_conditions(Cells *layout) {
    for (size_t depth = 0;; depth++) {
        Cell outermost = NO_CELL;
        FOR_EACH(cell, layout) outermost = is_box(*cell) ? MAXIMUM(outermost, *cell) : outermost;
        if (outermost == NO_CELL) return depth;
        FOR_EACH(cell, layout) *cell = *cell == outermost ? CONDITION(depth) : *cell;
    }
}

static Cell take_inner(Engine *e, ListBuilder *frames) {
    Cell goal = TERM(e, ATOM(call_continuation), frames->list);
    *frames = EMPTY_LIST;
    return goal;
}

static Status add_part(Engine *e, Taking *taking, ListBuilder *frames) {
    Point counts = {taking->values.count, number_conditions(&taking->layout), taking->layout.count};
    Cell point;
    TRY(intern_point(e, &counts, taking->layout.items, &point));
    TRY(reserve(e, 1 + PART_VALUES + counts.values));
    Cell part = new_compound(e, FUNCTOR(resumed, PART_VALUES + counts.values));
    Cell *cells = arguments_of(part);
    cells[PART_POINT] = point;
    cells[PART_INNER] = counts.conditions > 0 ? frames->list : NIL;
    for (size_t index = 0; index < counts.values; index++)
        cells[PART_VALUES + index] = taking->values.items[index];
    if (counts.conditions > 0) *frames = EMPTY_LIST;
    return list_add(e, frames, part);
}

/* Takes the running frame off, and adds what it has yet to do. A check of determinism ends here. */
static Status take_frame(Engine *e, Taking *taking, ListBuilder *frames) {
    const Control *control = e->control;
    const Word *continuation = e->continuation;
    const Frame *frame = e->frame;
    const Cell *slots = pop_frame(e);
    if (continuation == control->exit_reset.code) {
        Cell goal = take_inner(e, frames);
        return list_add(e, frames,
                        NAMED(e, "reset", goal, slots[RESET_BALL], slots[RESET_CONTINUATION]));
    }
    if (continuation == control->exit_determinate.code) {
        ((Backtrack *)reveal(slots[DETERMINATE_RECORD]))->alternative = control->discard.code;
        return SUCCEEDED;
    }
    if (continuation == control->leave_level.code || continuation == control->leave_goal.code)
        return SUCCEEDED;
    taking->layout.count = taking->values.count = 0;
    bool has_paused = is_pause(e, frame, continuation);
    taking->frame = has_paused ? e->frame : frame;
    taking->catch = NULL;
    if (has_paused) {
        TRY(allocated(e, take_slots(e, taking, e->frame, e->continuation)));
        pop_frame(e);
    }
    TRY(allocated(e, take_slots(e, taking, frame, continuation)));
    if (!taking->catch) return add_part(e, taking, frames);
    const Cell *saved = taking->catch->saved;
    Cell goal = take_inner(e, frames);
    return list_add(e, frames,
                    NAMED(e, "catch", goal, saved[CATCH_PATTERN], saved[CATCH_RECOVERY]));
}

static Status no_reset(Engine *e, Cell ball, const char *reason) {
    existence_error(e, "reset", ball);
    explain_error(e, reason);
    return RAISED;
}

static Status find_reset(Engine *e, Cell ball, Frame **found) {
    const Control *control = e->control;
    Frame *frame = e->frame;
    for (const Word *place = e->continuation; frame->parent && place != control->throw.code;
         place = frame->continuation, frame = frame->parent) {
        if (place == control->offer_answer.code || place == control->offer_joined.code)
            return no_reset(e, ball, "a continuation cannot be taken out of a tabled call");
        if (place != control->exit_reset.code) continue;
        Status status = check_unifiable(e, ball, frame->slots[RESET_BALL]);
        if (status == FAILED) continue;
        if (frame->slots[RESET_BAGS] != small((int64_t)control->bags.count))
            return no_reset(e, ball, "a continuation cannot be taken out of findall/3");
        *found = frame;
        return status;
    }
    return no_reset(e, ball, "no reset/3 is waiting for this ball");
}

/* Such a record only served the frames that have been taken off. */
static bool is_spent(const Engine *e, const Backtrack *record, const Frame *reset_frame) {
    return record->frame <= reset_frame &&
           (record->alternative == e->control->catch.code ||
            record->alternative == e->control->discard.code ||
            record->alternative == e->control->resumed_condition.code);
}

Status shift(Engine *e, Cell ball) {
    Frame *last = NULL;
    TRY(find_reset(e, ball, &last));
    ListBuilder frames = EMPTY_LIST;
    Taking taking = {0};
    Status status = SUCCEEDED;
    while (status == SUCCEEDED && e->frame != last) status = take_frame(e, &taking, &frames);
    vector_free(&taking.layout);
    vector_free(&taking.values);
    TRY(status);
    while (is_spent(e, e->backtrack, last)) cut_to(e, e->backtrack->previous);
    const Cell *slots = pop_frame(e);
    if (*e->shelter != slots[RESET_SHELTER]) assign(e, e->shelter, slots[RESET_SHELTER]);
    TRY(unify(e, slots[RESET_BALL], ball));
    return unify(e, slots[RESET_CONTINUATION], take_inner(e, &frames));
}

/* Putting frames back. */

typedef struct {
    const Cell *layout;
    const Cell *values;
    Cell barrier;
    size_t conditions;
} Putting;

static Cell next_cell(const Engine *e, Putting *putting) {
    Cell cell = *putting->layout++;
    if (cell == FROM_TERM) return *putting->values++;
    if (tag_of(cell) != TAG_HEADER) return cell == BARRIER ? putting->barrier : cell;
    const Backtrack *record = e->backtrack;
    for (size_t depth = putting->conditions - 1; CONDITION(depth) != cell; depth--)
        record = record->previous;
    return disguise(record);
}

static void fill_frame(Engine *e, Putting *putting) {
    Cell *slots = e->frame->slots;
    const Live *live = live_at(e->continuation);
    size_t index = 0;
    if (e->continuation == e->control->resume.code) {
        Cell registers = new_compound(e, FUNCTOR(value, small_value(*putting->layout++)));
        for (size_t kept = 0; kept < arity_of(registers); kept++)
            arguments_of(registers)[kept] = next_cell(e, putting);
        slots[index++] = registers;
    }
    for (; index < live->count; index++) slots[live->items[index]] = next_cell(e, putting);
}

static void put_back(Engine *e, const Point *point, const Cell *values, Cell barrier) {
    Putting putting = {point->layout, values, barrier, point->conditions};
    for (size_t records = point->conditions; putting.layout < point->layout + point->size;) {
        const Word *continuation = reveal(*putting.layout++);
        e->frame = push_frame(e, e->frame, e->continuation, live_at(continuation)->frame_size);
        e->continuation = continuation;
        for (; records > 0; records--) {
            push_record_at(e, e->top, e->frame, e->control->fail.code,
                           e->control->resumed_condition.code, 0);
        }
        fill_frame(e, &putting);
    }
}

static Status resume_first(Engine *e, Cell frames, Cell barrier) {
    if (frames == NIL) return SUCCEEDED;
    if (!is_pair(frames)) return wrong_type(e, "list", frames);
    if (tail_of(frames) != NIL) {
        Cell *slots = push_stub_frame(e, &e->control->resume_frames);
        slots[REST_FRAMES] = tail_of(frames);
        slots[REST_LEVEL] = barrier;
    }
    Cell part = head_of(frames);
    Cell name = is_structure(part) && arity_of(part) > 0 ? functor_name(functor_of(part)) : NIL;
    if (atom_is(e, name, "catch") || atom_is(e, name, "reset")) return delegate(e, part);
    const Point *point = name == ATOM(resumed) ? point_of(e, argument(part, PART_POINT)) : NULL;
    if (!point || arity_of(part) != PART_VALUES + point->values)
        return wrong_type(e, "continuation", part);
    put_back(e, point, arguments_of(part) + PART_VALUES, barrier);
    Cell inner = argument(part, PART_INNER);
    return inner == NIL ? SUCCEEDED : delegate(e, TERM(e, ATOM(call_continuation), inner));
}

Status call_continuation(Engine *e, Cell frames) {
    return resume_first(e, frames, disguise(e->backtrack));
}

static const Word *resume_frames(Engine *e) {
    const Cell *slots = pop_frame(e);
    Status status = resume_first(e, dereference(slots[REST_FRAMES]), slots[REST_LEVEL]);
    return status == DELEGATED ? call_delegate(e) : continue_after(e, status);
}

void delimited_create(Engine *e) {
    make_action(e, &e->control->exit_reset, exit_reset, RESET_SLOTS);
    make_action(e, &e->control->resume_frames, resume_frames, REST_SLOTS);
}
