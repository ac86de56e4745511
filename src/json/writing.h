/* What the parts of the JSON writer share. */
#pragma once

#include "json/json.h"

/* The elements or the members that an array or an object has left. */
typedef struct {
    bool is_object;
    Cell tag;    /* a dict's, if that is to be written as a member; or NO_CELL */
    Cell source; /* a list, or a dict */
    size_t next; /* the argument of the dict that has the next key; zero for a list */
} JsonParts;

typedef struct {
    JsonParts parts;
    size_t indent;
    bool on_one_line;
    bool begun;
} JsonBracket;

typedef struct {
    Engine *e;
    Stream *stream;
    const JsonOptions *options;
    Cell whole;
    bool is_acyclic;              /* known to be */
    VECTOR(JsonBracket) brackets; /* those that are open */
    Buffer text;                  /* on its way to the stream */
} JsonWriter;

/* shapes.c */

/* Fails unless the term has the outward shape of an array or an object. */
bool json_find_parts(const JsonWriter *writer, Cell term, JsonParts *parts);

/* Fails after the last. The key of an element is NO_CELL. */
Status json_next_part(const JsonWriter *writer, JsonParts *parts, Cell *key, Cell *value);

/* The spelling of the constant that a term stands for, or NULL. */
const char *json_constant_for(const JsonWriter *writer, Cell term);

/* An atom or a string itself, and any other term as writeq/1 has it. */
Status json_text_of(Engine *e, Cell term, Text *text);

/* Raises if the whole term is cyclic. Only the first call looks. */
Status json_expect_acyclic(JsonWriter *writer);

/* Succeeds if the term would take at most so many columns on one line. */
Status json_check_fit(JsonWriter *writer, Cell term, size_t columns);
