/* What the tests of the C interface share. Each CHECK is a test. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cuatro.h"

static inline bool report(bool passed, const char *file, int line, const char *condition) {
    printf("%s %s:%d: %s\n", passed ? "ok" : "FAIL", file, line, condition);
    return passed;
}

#define CHECK(condition) report(condition, __FILE__, __LINE__, #condition)

static inline bool same(const char *text, const char *expected) {
    return text && strcmp(text, expected) == 0;
}

static inline bool written(cq_engine *engine, cq_term term, const char *expected) {
    return same(cq_to_text(engine, term), expected);
}

static inline bool holds(cq_engine *engine, const char *goal) {
    return cq_run(engine, goal) == CQ_TRUE;
}

/* The status is an error whose message has the words. */
static inline bool says(cq_engine *engine, cq_status status, const char *words) {
    return status == CQ_ERROR && strstr(cq_error_message(engine), words);
}
