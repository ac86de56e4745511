/* Text in its four forms: atoms, strings, and lists of codes or characters. */
#pragma once

#include "term/atom.h"

/* A string's box holds its size and length in one word, then its stored text, padded with zeros. */
static inline Text string_text(Cell string) {
    const Cell *box = box_of(string);
    return (Text){(const char *)(box + 2), box[1] >> 32, (uint32_t)box[1]};
}

/* That of the box as it would be without milestones, since programs store such hashes. */
uint64_t string_hash(Cell string);

/* In the order of TextForm, and ended by NULL. */
extern const char *const text_form_names[];

Text text_of(const char *bytes, size_t size);

static inline bool text_equals(Text a, Text b) {
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

/* Whether a text has the character that begins at `character`. */
bool text_holds(Text text, const char *character);

/* Without the characters of `padding` at either end. */
Text text_strip(Text text, Text padding);

Status new_text(Engine *e, Text text, TextForm form, Cell *term);
Status new_text_from(Engine *e, const Buffer *buffer, TextForm form, Cell *term);

/* From a C string that came from outside. */
Status new_foreign_text(Engine *e, const char *bytes, TextForm form, Cell *term);

Status new_character_list(Engine *e, Text text, TextForm form, Cell tail, Cell *list);

Status unify_text(Engine *e, Cell term, Text text, TextForm form);
Status unify_buffer(Engine *e, Cell term, const Buffer *buffer, TextForm form);

/* Each getter raises the proper error. The text is followed by a zero byte, and lasts until the
   routine returns. Getters use the engine's scratch text. */

/* An atom, a string or a number; in the iso dialect, only an atom. */
Status expect_atomic_text(Engine *e, Cell term, Text *text);

/* The same in any dialect, or a list of codes or characters. `[]` is the empty text. */
Status expect_text(Engine *e, Cell term, Text *text);

/* A list in the given form; outside the iso dialect, a list in either form or a string. */
Status expect_list_text(Engine *e, Cell list, TextForm form, Text *text);

/* The text of an atom, a string or a number. Fails for anything else. */
Status get_atomic_text(Engine *e, Cell term, Text *text);
