#include "cli/completion.h"

#include <stdio.h>
#include <string.h>

/* '$complete'(Line, Addition, Choices) knows Prolog's syntax; this only shows what it finds. */
static unsigned char offer(cq_engine *engine, EditLine *line, bool shows_choices) {
    const LineInfo *state = el_line(line);
    cq_scope scope = cq_scope_open(engine);
    cq_term args[] = {
        cq_new_string_n(engine, state->buffer, (size_t)(state->cursor - state->buffer)),
        cq_new_var(engine), cq_new_var(engine)};
    const char *addition;
    const char *choices;
    unsigned char outcome = CC_ERROR;
    if (cq_call(engine, cq_new_compound(engine, "$complete", 3, args)) == CQ_TRUE &&
        cq_get_text(engine, args[1], &addition, NULL) == CQ_TRUE &&
        cq_get_text(engine, args[2], &choices, NULL) == CQ_TRUE) {
        bool shows = *choices && shows_choices;
        if (*addition) el_insertstr(line, addition);
        if (shows) printf("\n%s\n", choices);
        outcome = shows ? CC_REDISPLAY : *addition ? CC_REFRESH : CC_NORM;
    }
    cq_scope_close(engine, scope);
    return outcome;
}

unsigned char complete(cq_engine *engine, EditLine *line) {
    return offer(engine, line, true);
}

bool complete_silently(cq_engine *engine, EditLine *line) {
    const LineInfo *state = el_line(line);
    bool after_word = state->cursor > state->buffer && !strchr(" \t'\"[", state->cursor[-1]);
    return after_word && offer(engine, line, false) == CC_REFRESH;
}
