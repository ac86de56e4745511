/* Visiting every frame that can still be returned to, together with its continuation. */
#pragma once

#include "compiler/instructions.h"

typedef void FrameVisitor(Frame *frame, const Word *continuation, void *data);

/* Goes up from one frame as far as the first that is older than the record `older`. Those above
   that one were on the record's own way back, with the same continuations, and are visited from
   there. */
ALWAYS_INLINE void visit_frames(Frame *frame, const Word *continuation, const Backtrack *older,
                                FrameVisitor *visit, void *data) {
    for (;; continuation = frame->continuation, frame = frame->parent) {
        visit(frame, continuation, data);
        if (frame >= older->lowest_frame) return;
    }
}
