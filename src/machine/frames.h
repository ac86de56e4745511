/* Visiting every frame that can still be returned to, together with its continuation. */
#pragma once

#include "compiler/instructions.h"

/* Only a `shared` frame can be visited again, with another continuation. */
typedef void FrameVisitor(Frame *frame, const Word *continuation, bool shared, void *data);

/* Goes up from one frame as far as the first that is older than the record `older`. Those above
   that one were on the record's own way back, with the same continuations, and are visited from
   there. */
ALWAYS_INLINE void visit_frames(Frame *frame, const Word *continuation, const Backtrack *older,
                                FrameVisitor *visit, void *data) {
    for (;; continuation = frame->continuation, frame = frame->parent) {
        bool shared = frame >= older->lowest_frame;
        visit(frame, continuation, shared, data);
        if (shared) return;
    }
}

/* The running goal's frames, and those of the records newer than `oldest`. A frame with no parent
   is the empty one that a query begins in. */
ALWAYS_INLINE void visit_all_frames(const Engine *e, const Backtrack *oldest, FrameVisitor *visit,
                                    void *data) {
    visit_frames(e->frame, e->continuation, e->backtrack, visit, data);
    for (const Backtrack *record = e->backtrack; record != oldest; record = record->previous) {
        if (record->frame->parent)
            visit_frames(record->frame, record->continuation, record->previous, visit, data);
    }
}
