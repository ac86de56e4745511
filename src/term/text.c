#include "term/text.h"

#include "base/utf8.h"
#include "term/build.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/unify.h"
#include "term/walk.h"

const char *const text_form_names[] = {"codes", "chars", "atom", "string", NULL};

Text text_of(const char *bytes, size_t size) {
    return (Text){size ? bytes : "", size, utf8_length(bytes, size)};
}

bool text_holds(Text text, const char *character) {
    enum { FEW = 4 };
    size_t size = utf8_size(*character);
    if (size > 1) return text.size > 0 && memmem(text.bytes, text.size, character, size);
    if (text.size > FEW) return memchr(text.bytes, *character, text.size);
    bool found = false;
    for (size_t index = 0; index < text.size; index++) found |= text.bytes[index] == *character;
    return found;
}

Text text_strip(Text text, Text padding) {
    for (; text.size > 0 && text_holds(padding, text.bytes); text.length--) {
        text.size -= utf8_size(*text.bytes);
        text.bytes += utf8_size(*text.bytes);
    }
    for (; text.size > 0; text.length--) {
        size_t last = text.size - 1;
        while (utf8_continues(text.bytes[last])) last--;
        if (!text_holds(padding, text.bytes + last)) break;
        text.size = last;
    }
    return text;
}

uint64_t string_hash(Cell string) {
    Text text = string_text(string);
    size_t whole = text.size / sizeof(Cell);
    Cell header = BOX_HEADER(HEADER_STRING, 2 + whole);
    Cell last = 0;
    memcpy(&last, text.bytes + whole * sizeof(Cell), text.size % sizeof(Cell));
    uint64_t hash = hash_step((3 + whole) * sizeof(Cell), header);
    for (size_t index = 1; index < 2 + whole; index++)
        hash = hash_step(hash, box_of(string)[index]);
    return hash_finish(hash_step(hash, last), 0);
}

static Status new_string(Engine *e, Text text, Cell *string) {
    if (text.size > LONGEST_TEXT) return memory_error(e);
    size_t words = 2 + (stored_size(text) - 1) / sizeof(Cell);
    TRY(reserve(e, 1 + words));
    Cell *box = allocate(e, 1 + words);
    box[0] = BOX_HEADER(HEADER_STRING, words);
    box[1] = text.size << 32 | text.length;
    box[words] = 0;
    store_text((char *)(box + 2), text);
    *string = tagged(box, TAG_BOX);
    return SUCCEEDED;
}

Status new_character_list(Engine *e, Text text, TextForm form, Cell tail, Cell *list) {
    TRY(reserve(e, 2 * text.length));
    Cell *pairs = allocate(e, 2 * text.length);
    Cell *end = pairs + 2 * text.length;
    const char *next = text.bytes;
    for (Cell *pair = pairs; pair < end; pair += 2) {
        int32_t code = utf8_next(&next);
        pair[0] = form == TEXT_CODES ? small(code) : character_atom(e, code);
        pair[1] = tagged(pair + 2, TAG_LIST);
    }
    *list = tagged(pairs, TAG_LIST);
    *(text.length > 0 ? end - 1 : list) = tail;
    return SUCCEEDED;
}

Status new_text(Engine *e, Text text, TextForm form, Cell *term) {
    switch (form) {
    case TEXT_ATOM: return intern(e, text.bytes, text.size, term);
    case TEXT_STRING: return new_string(e, text, term);
    default: return new_character_list(e, text, form, NIL, term);
    }
}

Status new_text_from(Engine *e, const Buffer *buffer, TextForm form, Cell *term) {
    TRY(allocated(e, !buffer->failed));
    return new_text(e, text_of(buffer->items, buffer->count), form, term);
}

Status new_foreign_text(Engine *e, const char *bytes, TextForm form, Cell *term) {
    buffer_add_foreign(buffer_clear(&e->text), bytes, strlen(bytes));
    return new_text_from(e, &e->text, form, term);
}

Status unify_text(Engine *e, Cell term, Text text, TextForm form) {
    Cell value;
    TRY(new_text(e, text, form, &value));
    return unify(e, term, value);
}

Status unify_buffer(Engine *e, Cell term, const Buffer *buffer, TextForm form) {
    TRY(allocated(e, !buffer->failed));
    return unify_text(e, term, text_of(buffer->items, buffer->count), form);
}

/* As a string on the copy stack, the scratch text needs no freeing. */
static Status keep_scratch_text(Engine *e, Text *text) {
    Cell string;
    TRY(new_text_from(e, &e->text, TEXT_STRING, &string));
    *text = string_text(string);
    return SUCCEEDED;
}

Status get_atomic_text(Engine *e, Cell term, Text *text) {
    if (is_number(term)) {
        format_number(buffer_clear(&e->text), term);
        return keep_scratch_text(e, text);
    }
    if (!is_atomic(term)) return FAILED;
    *text = is_atom(term) ? atom_text(e, term) : string_text(term);
    return SUCCEEDED;
}

Status expect_atomic_text(Engine *e, Cell term, Text *text) {
    if (e->flags.iso && !is_atom(term)) return wrong_type(e, "atom", term);
    return is_atomic(term) ? get_atomic_text(e, term, text) : wrong_type(e, "atomic", term);
}

static int32_t code_of(const Engine *e, Cell element, TextForm form) {
    if (form == TEXT_CHARS) return character_code(e, element);
    return is_small(element) && is_code(small_value(element)) ? (int32_t)small_value(element) : -1;
}

/* A variable anywhere in the list is reported before an element of the wrong kind. */
static Status refuse_element(Engine *e, Cell list, Cell element, TextForm form) {
    int32_t code;
    TRY(expect_bound_list(e, list));
    return (form == TEXT_CODES ? expect_code : expect_character)(e, element, &code);
}

/* One pass does for most lists. A long one may be cyclic, and so is checked as a whole. */
static Status gather_list(Engine *e, Cell list, TextForm form, Text *text) {
    enum { FIRST_CHECK = 64 * 1024 };
    Buffer *buffer = buffer_clear(&e->text);
    Cell rest = list;
    for (size_t count = 0; is_pair(rest); rest = tail_of(rest)) {
        int32_t code = code_of(e, head_of(rest), form);
        if (code < 0) return refuse_element(e, list, head_of(rest), form);
        if (++count == FIRST_CHECK) TRY(expect_bound_list(e, list));
        buffer_add_code(buffer, code);
    }
    if (rest != NIL) TRY(expect_bound_list(e, list));
    return keep_scratch_text(e, text);
}

static TextForm apparent_form(Cell list, TextForm otherwise) {
    if (!is_pair(list)) return otherwise;
    return is_small(head_of(list)) ? TEXT_CODES : is_atom(head_of(list)) ? TEXT_CHARS : otherwise;
}

Status expect_text(Engine *e, Cell term, Text *text) {
    if (term == NIL || is_pair(term)) {
        return gather_list(e, term, apparent_form(term, TEXT_CODES), text);
    }
    return is_atomic(term) ? get_atomic_text(e, term, text) : wrong_type(e, "text", term);
}

Status expect_list_text(Engine *e, Cell list, TextForm form, Text *text) {
    if (is_string(list)) return get_atomic_text(e, list, text);
    return gather_list(e, list, e->flags.iso ? form : apparent_form(list, form), text);
}
