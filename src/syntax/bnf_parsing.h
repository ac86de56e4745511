/* What bnf.c shares with grammar/bnf_scanner.l and grammar/bnf_parser.y. */
#pragma once

#include <setjmp.h>

#include "base/memory.h"
#include "term/build.h"
#include "term/text.h"

typedef struct {
    uint32_t line, column;
} BnfPlace;

typedef struct {
    int kind;
    const char *bytes;
    size_t size;
    BnfPlace place;
    bool begins_line;
    const char *cause; /* of a mistake */
} BnfToken;

typedef struct {
    Engine *e;
    void *scanner;
    Arena memory;
    jmp_buf scanner_exit; /* for when memory runs out */

    BnfPlace position; /* of what is still to be scanned */
    bool is_new_line;
    BnfToken ahead;          /* the scanner is one token ahead of the parser */
    BnfToken last, previous; /* the two that the parser has had last */
    uint32_t
        arrow_column; /* that of the left side, if it begins a line and has an arrow; or zero */

    Status status;
    Cell result;
    const char *cause; /* of the mistake, if there is one */
    BnfPlace culprit;
} BnfReader;

/* The scanner, and what it calls. */
bool open_bnf_scanner(BnfReader *reader, Text text);
int scan_bnf(BnfReader *reader, void *yyscanner);
void note_bnf_match(BnfReader *reader, const char *bytes, size_t size);
int bnf_mistake(BnfReader *reader, const char *cause);

/* What the parser calls. */
int next_bnf_token(BnfReader *reader, Cell *value, BnfPlace *place);
Cell bnf_alternative(BnfReader *reader, Cell items, Cell weight, BnfPlace place);
Cell bnf_part(BnfReader *reader, const char *kind, Cell alternatives, BnfPlace place);
Cell bnf_postfix(BnfReader *reader, const char *kind, Cell item, BnfPlace place);
void note_bnf_error(BnfReader *reader);
void note_bnf_unclosed(BnfReader *reader, BnfPlace bracket);
