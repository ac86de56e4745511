/* Freeing code whose clauses are gone. */
#include "collector/collector.h"
#include "machine/control.h"
#include "machine/frames.h"
#include "machine/points.h"
#include "tabling/tabling.h"

typedef VECTOR(Code *) Blocks;

static int by_address(const void *a, const void *b) {
    return ORDER((uintptr_t) * (Code *const *)a, (uintptr_t) * (Code *const *)b);
}

static int by_contents(const void *address, const void *block) {
    const Code *code = *(Code *const *)block;
    return (uintptr_t)address < (uintptr_t)code
               ? -1
               : (uintptr_t)address > (uintptr_t)code + code->size - 1;
}

static void keep_code_at(const Blocks *blocks, const Word *address) {
    Code **found = bsearch(address, blocks->items, blocks->count, sizeof(Code *), by_contents);
    if (found) (*found)->in_use = true;
}

static void keep_continuation(Frame *frame, const Word *continuation, bool shared, void *blocks) {
    keep_code_at(blocks, continuation);
}

static void find_code_in_use(const Engine *e, Blocks *blocks) {
    qsort(blocks->items, blocks->count, sizeof(Code *), by_address);
    const Backtrack *barrier = e->control->query->barrier;
    visit_all_frames(e, barrier, keep_continuation, blocks);
    for (const Backtrack *record = e->backtrack; record != barrier; record = record->previous) {
        keep_code_at(blocks, record->alternative);
    }
    FOR_EACH_ENTRY(entry, &e->control->points) {
        const Point *point = point_of(e, entry->word);
        if (point) keep_code_at(blocks, reveal(point->layout[0]));
    }
}

/* Inside another query there is no telling what code the outer loop is in the middle of, and a
   consumer holds code too. The next search waits for enough retired code to pay for it. */
void free_retired_code(Engine *e) {
    Database *database = e->database;
    Blocks blocks = {0};
    bool listed = !e->control->query->outer && e->tabling->consumers.count == 0;
    for (Code *code = database->retired; code && listed; code = code->next) {
        code->in_use = false;
        listed = vector_push(&blocks, code);
    }
    if (listed && blocks.count > 0) {
        find_code_in_use(e, &blocks);
        for (Code **link = &database->retired; *link;) {
            Code *code = *link;
            if (code->in_use) {
                link = &code->next;
            } else {
                *link = code->next;
                database->retired_size -= code->size;
                free(code);
            }
        }
    }
    vector_free(&blocks);
    StackUse use = stacks_in_use(e);
    database->retired_limit =
        2 * database->retired_size + MAXIMUM(MEGABYTE, use.frames + use.records);
#ifdef CUATRO_STRESS
    database->retired_limit = database->retired_size + (use.frames + use.records) / 16;
#endif
}
