/* The doubts and their supports are a program without variables. Two steps take turns on it.

   Simplification: a doubt is proved when all the literals of a support are, and a support dies with
   any of its literals.

   Answer completion: a doubt is refuted unless it has a *source*, a live support whose positive
   literals had sources first. So doubts that only support each other go together. After the first
   round, only those that have lost their sources look for new ones. */
#include "tabling/well_founded.h"

#include "tabling/doubts.h"
#include "tabling/outlines.h"
#include "term/build.h"
#include "term/error.h"

typedef struct Occurrence {
    struct Occurrence *next;
    Support *support;
    bool is_negative;
} Occurrence;

typedef VECTOR(Doubt *) Doubts;

/* No doubt is on a stack twice, so each has room for all. */
typedef struct {
    Doubts all;
    Doubts decided; /* whose occurrences have yet to be told */
    Doubts lost;    /* that have no source */
    Doubts found;   /* that have just got one */
    Arena arena;
} Resolution;

static void push(Doubts *stack, Doubt *doubt) {
    stack->items[stack->count++] = doubt;
}

/* Gathering the program. */

static Status gather(Engine *e, Subgoal *subgoal, Doubts *all) {
    Doubt *whole = subgoal->annex->doubt;
    TRY(allocated(e, vector_push(all, whole)));
    if (subgoal->has_truth) whole->truth = PROVED;
    FOR_EACH_STORED(answer, subgoal) {
        Doubt *doubt = doubt_of(answer);
        if (!doubt || doubt == whole) continue;
        TRY(allocated(e, vector_push(all, doubt)));
        if (whole->truth == PROVED) continue;
        Cell *top = e->top;
        TRY(add_support(e, whole, NIL, new_pair(e, doubt->number, NIL)));
        e->top = top;
    }
    return SUCCEEDED;
}

static Status note_occurrences(Engine *e, Resolution *resolution, Support *support) {
    support->unproved = support->count;
    for (size_t index = 0; index < support->count; index++) {
        Doubt *doubt = doubt_in(e, support->literals[index]);
        if (!doubt || doubt->truth == UNDEFINED) continue;
        Occurrence *occurrence = arena_allocate(&resolution->arena, sizeof *occurrence);
        TRY(allocated(e, occurrence));
        *occurrence =
            (Occurrence){doubt->occurrences, support, is_negative(support->literals[index])};
        doubt->occurrences = occurrence;
    }
    return SUCCEEDED;
}

static Status prepare(Engine *e, Resolution *resolution, size_t lowest) {
    for (size_t height = lowest; height <= e->tabling->evaluations.count; height++) {
        Subgoal *subgoal = evaluation_at(e, height)->subgoal;
        if (subgoal->has_doubts) TRY(gather(e, subgoal, &resolution->all));
    }
    size_t count = resolution->all.count;
    TRY(allocated(e, vector_reserve(&resolution->decided, count) &&
                         vector_reserve(&resolution->lost, count) &&
                         vector_reserve(&resolution->found, count)));
    FOR_EACH(doubt, &resolution->all) {
        bool is_open = (*doubt)->truth == IN_DOUBT;
        (*doubt)->has_lost_source = is_open;
        push(is_open ? &resolution->lost : &resolution->decided, *doubt);
        for (Support *support = (*doubt)->supports; support && is_open; support = support->next)
            TRY(note_occurrences(e, resolution, support));
    }
    return SUCCEEDED;
}

/* Simplification. */

static void decide(Resolution *resolution, Doubt *doubt, Truth truth) {
    if (doubt->truth != IN_DOUBT) return;
    doubt->truth = truth;
    push(&resolution->decided, doubt);
}

static void lose_source(Resolution *resolution, const Support *support) {
    Doubt *head = support->head;
    if (head->source != support || head->truth != IN_DOUBT || head->has_lost_source) return;
    head->has_lost_source = true;
    push(&resolution->lost, head);
}

static void simplify(Resolution *resolution) {
    while (resolution->decided.count > 0) {
        const Doubt *doubt = vector_pop(&resolution->decided);
        for (const Occurrence *use = doubt->occurrences; use; use = use->next) {
            Support *support = use->support;
            if (use->is_negative == (doubt->truth == PROVED)) {
                support->is_dead = true;
                lose_source(resolution, support);
            } else if (--support->unproved == 0) {
                decide(resolution, support->head, PROVED);
            }
        }
    }
}

/* Answer completion. */

static void spread_losses(Resolution *resolution) {
    for (size_t index = 0; index < resolution->lost.count; index++) {
        Doubt *doubt = resolution->lost.items[index];
        doubt->has_lost_source = doubt->truth == IN_DOUBT;
        for (const Occurrence *use = doubt->occurrences; use && doubt->has_lost_source;
             use = use->next) {
            if (use->is_negative) continue;
            use->support->unsourced++;
            lose_source(resolution, use->support);
        }
    }
}

static void offer_source(Resolution *resolution, const Support *support) {
    Doubt *head = support->head;
    if (!head->has_lost_source || support->is_dead || support->unsourced > 0) return;
    head->has_lost_source = false;
    head->source = support;
    push(&resolution->found, head);
}

static void find_source(Resolution *resolution, Doubt *doubt) {
    for (const Support *support = doubt->supports; support && doubt->has_lost_source;
         support = support->next)
        offer_source(resolution, support);
    while (resolution->found.count > 0) {
        for (const Occurrence *use = vector_pop(&resolution->found)->occurrences; use;
             use = use->next) {
            if (use->is_negative) continue;
            use->support->unsourced--;
            offer_source(resolution, use->support);
        }
    }
}

static void refute_unfounded(Resolution *resolution) {
    spread_losses(resolution);
    FOR_EACH(doubt, &resolution->lost) find_source(resolution, *doubt);
    FOR_EACH(doubt, &resolution->lost) {
        if ((*doubt)->has_lost_source) decide(resolution, *doubt, REFUTED);
    }
    resolution->lost.count = 0;
}

/* Keeping the result. */

/* Those that are gone make room first. Without one more, an undefined answer only loses its reason.
 */
static void note_doubter(Engine *e, const Doubt *doubt, const Doubt *doubter) {
    Cells *doubters = &doubt->subgoal->annex->doubters;
    if (doubt->subgoal == doubter->subgoal) return;
    if (doubters->count == doubters->capacity) {
        size_t kept = 0;
        FOR_EACH(number, doubters) {
            if (doubt_in(e, *number)) doubters->items[kept++] = *number;
        }
        doubters->count = kept;
        if (!vector_reserve(doubters, kept + 1)) return;
    }
    doubters->items[doubters->count++] = doubter->number;
}

static void tidy_support(Engine *e, Support *support) {
    uint32_t kept = 0;
    for (size_t index = 0; index < support->count; index++) {
        const Doubt *doubt = doubt_in(e, support->literals[index]);
        if (doubt && (doubt->truth == PROVED || doubt->truth == REFUTED)) continue;
        if (doubt) note_doubter(e, doubt, support->head);
        support->literals[kept++] = support->literals[index];
    }
    e->tables->used -= (support->count - kept) * sizeof(Cell);
    support->count = kept;
}

static void leave_undefined(Engine *e, Doubt *doubt) {
    doubt->truth = UNDEFINED;
    for (Support **link = &doubt->supports, *support; (support = *link);) {
        if (support->is_dead) {
            *link = support->next;
            free_support(e, support);
        } else {
            tidy_support(e, support);
            link = &support->next;
        }
    }
}

static void keep_answers(Engine *e, Subgoal *subgoal) {
    Annex *annex = subgoal->annex;
    size_t end = 0;
    subgoal->has_truth = annex->doubt->truth == PROVED;
    subgoal->has_doubts = false;
    FOR_EACH_STORED(answer, subgoal) {
        Doubt *doubt = doubt_of(answer);
        answer->superseded |= doubt && doubt->truth == REFUTED;
        if (!answer->superseded) end = offset_of(subgoal, answer) + answer_cells(answer);
        if (!doubt) continue;
        subgoal->has_doubts |= doubt->truth == UNDEFINED;
        if (doubt->truth == UNDEFINED) continue;
        answer->skeleton[answer->size] = NO_CELL;
        if (doubt != annex->doubt) free_doubt(e, doubt);
    }
    subgoal->answers.count = end;
    free_charged_set(e, annex->answer_set);
    annex->answer_set = NULL;
    if (annex->doubt->truth == UNDEFINED) return;
    free_doubt(e, annex->doubt);
    annex->doubt = NULL;
}

/* An answer that proves false may have ousted a true one, or been joined with it. */
static Status check_contests(Engine *e, const Resolution *resolution) {
    FOR_EACH(doubt, &resolution->all) {
        Cell goal;
        if ((*doubt)->truth != REFUTED || !(*doubt)->subgoal->was_contested) continue;
        TRY(subgoal_term(e, (*doubt)->subgoal, &goal));
        permission_error(e, "aggregate", "undefined_answer", goal);
        explain_error(
            e, "an answer mode has used an answer that rested on a negation and proved false");
        return RAISED;
    }
    return SUCCEEDED;
}

static Status resolve(Engine *e, Resolution *resolution, size_t lowest) {
    for (simplify(resolution); resolution->lost.count > 0; simplify(resolution))
        refute_unfounded(resolution);
    TRY(check_contests(e, resolution));
    FOR_EACH(doubt, &resolution->all) {
        if ((*doubt)->truth == IN_DOUBT) leave_undefined(e, *doubt);
    }
    for (size_t height = lowest; height <= e->tabling->evaluations.count; height++) {
        Subgoal *subgoal = evaluation_at(e, height)->subgoal;
        if (subgoal->has_doubts) keep_answers(e, subgoal);
    }
    return SUCCEEDED;
}

Status resolve_doubts(Engine *e, size_t lowest) {
    Resolution resolution = {0};
    Status status = prepare(e, &resolution, lowest);
    if (status == SUCCEEDED && resolution.all.count > 0) status = resolve(e, &resolution, lowest);
    vector_free(&resolution.all);
    vector_free(&resolution.decided);
    vector_free(&resolution.lost);
    vector_free(&resolution.found);
    arena_free(&resolution.arena);
    return status;
}
