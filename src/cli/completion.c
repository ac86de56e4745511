#include "cli/completion.h"

#include <stdio.h>

/* '$complete'(Line, Addition, Choices) knows Prolog's syntax; this only shows what it finds. */
unsigned char complete(cq_engine *engine, EditLine *line) {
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
        if (*addition) el_insertstr(line, addition);
        if (*choices) printf("\n%s\n", choices);
        outcome = *choices ? CC_REDISPLAY : CC_REFRESH;
    }
    cq_scope_close(engine, scope);
    return outcome;
}
