/* What the scanner and the parser of JSON share with their actions. */
#pragma once

#include <setjmp.h>

#include "json/json.h"

/* Of an object that is to be a dict. */
typedef struct {
    Cell key;
    Cell value;
    size_t offset;
} JsonMember;

/* Offsets count from the first unread byte of the stream, which stays put until the value ends. */
typedef struct {
    Engine *e;
    Stream *stream;
    const JsonOptions *options;

    void *scanner;
    Arena scanner_memory;
    jmp_buf scanner_exit;
    size_t supplied; /* to the scanner */
    size_t match_start, match_end;
    const char *match; /* followed by a zero byte */
    size_t token_start;
    bool exhausted;

    Text string;   /* of the last such token, with no length yet */
    Buffer pieces; /* of a string that was not one match */
    Cells items;   /* the values so far; in an object each follows its key and that key's offset */
    VECTOR(JsonMember) members;
    size_t depth;

    Status status;       /* FAILED stands for the mistake */
    const char *mistake; /* or NULL */
    size_t mistake_offset;
    Cell duplicate; /* the key, if that is the mistake */
} JsonReader;

/* grammar/json_scanner.l */

bool json_scanner_create(JsonReader *reader);
int json_scan(JsonReader *reader, void *scanner);

/* `inside` is true between the start and the end of a string or a comment. */
static inline void json_note_match(JsonReader *reader, bool inside, const char *text, size_t size) {
    reader->match = text;
    reader->match_start = reader->match_end;
    reader->match_end += size;
    if (!inside) reader->token_start = reader->match_start;
}

/* reader.c */

size_t json_supply(JsonReader *reader, bool inside, char *window, size_t room);
bool json_has_more(JsonReader *reader);

/* Returns the token that stands for the end. */
int json_note_end(JsonReader *reader);

/* Only the first mistake counts. Both fail. */
Status json_note_mistake(JsonReader *reader, const char *cause, size_t offset);
Status json_refuse_token(JsonReader *reader, const char *cause);

/* tokens.c */

void json_take_whole_string(JsonReader *reader);
void json_begin_string(JsonReader *reader);
void json_add_text(JsonReader *reader);
void json_add_escape(JsonReader *reader);
void json_add_code_units(JsonReader *reader);
void json_end_string(JsonReader *reader);

Status json_add_string(JsonReader *reader);
Status json_add_key(JsonReader *reader);
Status json_add_integer(JsonReader *reader);
Status json_add_float(JsonReader *reader);
Status json_add_constant(JsonReader *reader, JsonConstant constant);

/* brackets.c. `base` is how many items there were when the bracket opened. */

enum { ITEMS_PER_MEMBER = 3 };

Status json_add_item(JsonReader *reader, Cell item);
Status json_open_bracket(JsonReader *reader);
Status json_close_array(JsonReader *reader, size_t base);
Status json_close_object(JsonReader *reader, size_t base);
