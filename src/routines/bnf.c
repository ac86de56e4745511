/* The reader of grammars, for library(chart). */
#include "syntax/bnf.h"

#include "routines/routines.h"

static Status read_bnf_2(Engine *e, const Cell *args) {
    Text text;
    Cell result;
    TRY(expect_text(e, args[0], &text));
    TRY(read_bnf(e, text, &result));
    return unify(e, args[1], result);
}

const Routine bnf_routines[] = {
    {"$read_bnf", 2, read_bnf_2},
    {0},
};
