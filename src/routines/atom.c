/* Converting between the forms of text, and between text and numbers. */
#include "base/utf8.h"
#include "io/streams.h"
#include "routines/routines.h"
#include "syntax/reader.h"
#include "term/walk.h"

static Status atom_length_2(Engine *e, const Cell *args) {
    Text text;
    TRY(is_atomic(args[0]) || e->flags.iso ? expect_atomic_text(e, args[0], &text)
                                           : expect_text(e, args[0], &text));
    TRY(expect_size_or_unbound(e, args[1]));
    return unify_size(e, args[1], text.length);
}

static Status string_length_2(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_text(e, args[0], &text));
    TRY(expect_size_or_unbound(e, args[1]));
    return unify_size(e, args[1], text.length);
}

/* Outside the iso dialect, a list of characters is known by its first, and any other holds codes.
 */
static Status expect_spelling(Engine *e, Cell list, TextForm form, Text *text) {
    Status status = expect_list_text(e, list, form, text);
    if (status != RAISED || e->flags.iso) return status;
    TRY(expect_bound_list(e, list));
    FOR_EACH_ELEMENT(element, list) {
        if (character_code(e, head_of(list)) >= 0) break;
        if (!is_small(element) || !is_code(small_value(element)))
            return type_error(e, "character_code", element);
    }
    return RAISED;
}

static Status expect_any_text(Engine *e, Cell term, Text *text) {
    return is_pair(term) ? expect_spelling(e, term, TEXT_CODES, text) : expect_text(e, term, text);
}

static bool is_complete(Engine *e, Cell list) {
    Cell end;
    skip_list(list, &end);
    return is_string(list) || (end == NIL && check_ground(e, list) == SUCCEEDED);
}

/* A result that is given already may have the text in any form. */
static Status unify_any_form(Engine *e, Cell term, Text text, TextForm form) {
    Text given;
    Cell result;
    TRY(new_text(e, text, form, &result));
    if (!is_atomic(term) && !is_complete(e, term)) return unify(e, term, result);
    if (term == result) return SUCCEEDED;
    TRY(expect_text(e, result, &text));
    return succeed_if(expect_text(e, term, &given) == SUCCEEDED && text_equals(given, text));
}

static Status unify_spelling(Engine *e, Cell list, Text text, TextForm form) {
    if (is_variable(list) || e->flags.iso) return unify_text(e, list, text, form);
    if (!is_string(list)) TRY(expect_partial_list(e, list));
    return unify_any_form(e, list, text, form);
}

/* The standard has even a list that is only a result checked. */
static Status check_spelling(Engine *e, Cell list, TextForm form) {
    if (!e->flags.iso) return SUCCEEDED;
    TRY(expect_partial_list(e, list));
    FOR_EACH_ELEMENT(element, list) {
        int32_t code;
        if (!is_variable(element))
            TRY((form == TEXT_CODES ? expect_code : expect_character)(e, element, &code));
    }
    return SUCCEEDED;
}

static Status spell_atom(Engine *e, const Cell *args, TextForm form) {
    Text text;
    if (is_variable(args[0])) {
        TRY(expect_spelling(e, args[1], form, &text));
        return unify_text(e, args[0], text, TEXT_ATOM);
    }
    if (is_compound(args[0])) return type_error(e, "atom", args[0]);
    TRY(expect_atomic_text(e, args[0], &text));
    TRY(check_spelling(e, args[1], form));
    return unify_spelling(e, args[1], text, form);
}

static Status atom_chars_2(Engine *e, const Cell *args) {
    return spell_atom(e, args, TEXT_CHARS);
}

static Status atom_codes_2(Engine *e, const Cell *args) {
    return spell_atom(e, args, TEXT_CODES);
}

static Status char_code_2(Engine *e, const Cell *args) {
    int32_t code;
    if (!is_variable(args[0])) TRY(expect_character(e, args[0], &code));
    if (is_small(args[1]) && !is_code(small_value(args[1])) && !e->flags.iso)
        return type_error(e, "character_code", args[1]);
    if (is_variable(args[0]) || !is_variable(args[1])) TRY(expect_code(e, args[1], &code));
    if (is_variable(args[0])) return unify_constant(e, args[0], character_atom(e, code));
    return unify_constant(e, args[1], small(character_code(e, args[0])));
}

static Status unify_number(Engine *e, Cell term, Text text) {
    Cell number;
    Status status = read_number(e, text, &number);
    if (status == FAILED)
        return raise_error(e, NAMED(e, "syntax_error", atom_named(e, "illegal_number")));
    return status == SUCCEEDED ? unify(e, term, number) : status;
}

static Status spell_number(Engine *e, const Cell *args, TextForm form) {
    Text text;
    if (!is_variable(args[0]) && !is_number(args[0])) return type_error(e, "number", args[0]);
    if (is_variable(args[0]) || is_complete(e, args[1])) {
        TRY(expect_spelling(e, args[1], form, &text));
        return unify_number(e, args[0], text);
    }
    TRY(expect_partial_list(e, args[1]));
    TRY(check_spelling(e, args[1], form));
    TRY(get_atomic_text(e, args[0], &text));
    return unify_text(e, args[1], text, form);
}

static Status number_chars_2(Engine *e, const Cell *args) {
    return spell_number(e, args, TEXT_CHARS);
}

static Status number_codes_2(Engine *e, const Cell *args) {
    return spell_number(e, args, TEXT_CODES);
}

/* Fails unless the text is a number and nothing else. */
static Status read_bare_number(Engine *e, Text text, Cell *number) {
    const char *first = text.bytes;
    bool may_be = text.size > 0 &&
                  (strchr("+-", *first) || character_class(utf8_next(&first)) == CLASS_DIGIT);
    return may_be ? read_number(e, text, number) : FAILED;
}

static Status atom_number_2(Engine *e, const Cell *args) {
    Text text;
    Cell number;
    if (is_variable(args[0])) {
        if (!is_number(args[1])) return wrong_type(e, "number", args[1]);
        TRY(get_atomic_text(e, args[1], &text));
        return unify_text(e, args[0], text, TEXT_ATOM);
    }
    if (!is_atom(args[0]) && !is_string(args[0])) return type_error(e, "atom", args[0]);
    TRY(get_atomic_text(e, args[0], &text));
    TRY(read_bare_number(e, text, &number));
    return unify(e, args[1], number);
}

static Status number_string_2(Engine *e, const Cell *args) {
    Text text;
    Cell number;
    if (!is_variable(args[0])) {
        if (!is_number(args[0])) return type_error(e, "number", args[0]);
        if (!is_complete(e, args[1])) {
            TRY(get_atomic_text(e, args[0], &text));
            return unify_any_form(e, args[1], text, TEXT_STRING);
        }
    }
    TRY(expect_any_text(e, args[1], &text));
    TRY(read_bare_number(e, text, &number));
    return unify(e, args[0], number);
}

static Status name_2(Engine *e, const Cell *args) {
    Text text;
    Cell number;
    if (!is_variable(args[0])) {
        if (!is_atomic(args[0])) return type_error(e, "atomic", args[0]);
        TRY(get_atomic_text(e, args[0], &text));
        return unify_spelling(e, args[1], text, TEXT_CODES);
    }
    TRY(expect_spelling(e, args[1], TEXT_CODES, &text));
    Status status = read_bare_number(e, text, &number);
    return status == SUCCEEDED ? unify(e, args[0], number)
           : status == FAILED  ? unify_text(e, args[0], text, TEXT_ATOM)
                               : status;
}

/* Whichever argument is given, the other becomes the same text in its own form. */
static Status convert(Engine *e, Cell a, TextForm a_form, Cell b, TextForm b_form) {
    Text text;
    bool forward = !is_variable(a);
    Cell given = forward ? a : b;
    TRY(given == NIL && (forward ? a_form : b_form) == TEXT_ATOM
            ? get_atomic_text(e, given, &text)
            : expect_any_text(e, given, &text));
    return forward ? unify_any_form(e, b, text, b_form) : unify_text(e, a, text, a_form);
}

static Status atom_string_2(Engine *e, const Cell *args) {
    return convert(e, args[0], TEXT_ATOM, args[1], TEXT_STRING);
}

static Status string_chars_2(Engine *e, const Cell *args) {
    return convert(e, args[0], TEXT_STRING, args[1], TEXT_CHARS);
}

static Status string_codes_2(Engine *e, const Cell *args) {
    return convert(e, args[0], TEXT_STRING, args[1], TEXT_CODES);
}

static Status text_to_string_2(Engine *e, const Cell *args) {
    Text text;
    TRY(is_number(args[0]) ? type_error(e, "text", args[0]) : expect_text(e, args[0], &text));
    return unify_any_form(e, args[1], text, TEXT_STRING);
}

static Status string_code_3(Engine *e, const Cell *args) {
    size_t position;
    Text text;
    TRY(expect_size(e, args[0], &position));
    TRY(expect_text(e, args[1], &text));
    if (position == 0 || position > text.length) return FAILED;
    const char *bytes = text_part(text, position - 1, 1).bytes;
    return unify_constant(e, args[2], small(utf8_next(&bytes)));
}

static Status change_case(Engine *e, const Cell *args, int32_t (*change)(int32_t), TextForm form) {
    Text text;
    TRY(is_atomic(args[0]) ? get_atomic_text(e, args[0], &text) : wrong_type(e, "atomic", args[0]));
    Buffer *changed = buffer_clear(&e->text);
    for (size_t index = 0; index < text.length; index++)
        buffer_add_code(changed, change(utf8_next(&text.bytes)));
    TRY(allocated(e, !changed->failed));
    return unify_any_form(e, args[1], text_of(changed->items, changed->count), form);
}

static Status upcase_atom_2(Engine *e, const Cell *args) {
    return change_case(e, args, to_upper, TEXT_ATOM);
}

static Status downcase_atom_2(Engine *e, const Cell *args) {
    return change_case(e, args, to_lower, TEXT_ATOM);
}

static Status string_upper_2(Engine *e, const Cell *args) {
    return change_case(e, args, to_upper, TEXT_STRING);
}

static Status string_lower_2(Engine *e, const Cell *args) {
    return change_case(e, args, to_lower, TEXT_STRING);
}

/* A character that an encoding lacks is written as an escape, of several bytes. */
static Status expect_encodable(Engine *e, Encoding encoding, Text text, const Buffer *bytes) {
    bool single_bytes = encoding != ENCODING_UTF8 && encoding < ENCODING_UTF16_BIG;
    return single_bytes && bytes->count != text.length ? representation_error(e, "encoding")
                                                       : SUCCEEDED;
}

static Status encode_3(Engine *e, const Cell *args) {
    Text text;
    Encoding encoding;
    TRY(expect_text(e, args[0], &text));
    TRY(expect_encoding(e, args[1], &encoding));
    encode_text(encoding, text.bytes, text.size, buffer_clear(&e->text));
    TRY(allocated(e, !e->text.failed));
    TRY(expect_encodable(e, encoding, text, &e->text));
    ListBuilder bytes = EMPTY_LIST;
    FOR_EACH(byte, &e->text) TRY(list_add(e, &bytes, small((unsigned char)*byte)));
    return unify(e, args[2], bytes.list);
}

/* Fails unless the list, which must be proper, is of bytes. */
static Status decode_3(Engine *e, const Cell *args) {
    Encoding encoding;
    FOR_EACH_ELEMENT(byte, args[0]) {
        if (!is_small(byte) || (uint64_t)small_value(byte) > 0xFF) return FAILED;
    }
    TRY(expect_encoding(e, args[1], &encoding));
    Buffer bytes = {0};
    FOR_EACH_ELEMENT(byte, args[0]) buffer_add_byte(&bytes, (char)small_value(byte));
    bool whole = true;
    if (encoding == ENCODING_UTF8) {
        buffer_add_foreign(buffer_clear(&e->text), bytes.items, bytes.count);
    } else {
        whole =
            decode_bytes(encoding, bytes.items, bytes.count, buffer_clear(&e->text)) == bytes.count;
    }
    e->text.failed |= bytes.failed;
    vector_free(&bytes);
    if (!whole && !e->text.failed)
        return raise_error(
            e, NAMED(e, "syntax_error", atom_named(e, "incomplete_multibyte_sequence")));
    return unify_buffer(e, args[2], &e->text, TEXT_STRING);
}

static Status blob_type_2(Engine *e, const Cell *args) {
    const Blob *blob = blob_of(e, args[0]);
    return blob ? unify_foreign(e, args[1], blob->type_name) : FAILED;
}

static Status atoms_1(Engine *e, const Cell *args) {
    ListBuilder atoms = EMPTY_LIST;
    FOR_EACH(atom, &e->atoms) {
        if (*atom && !(*atom)->blob) TRY(list_add(e, &atoms, ATOM_CELL((*atom)->number)));
    }
    return unify(e, args[0], atoms.list);
}

const Routine atom_routines[] = {
    {"atom_length", 2, atom_length_2, ISO},
    {"string_length", 2, string_length_2},
    {"atom_chars", 2, atom_chars_2, ISO},
    {"atom_codes", 2, atom_codes_2, ISO},
    {"char_code", 2, char_code_2, ISO},
    {"number_chars", 2, number_chars_2, ISO},
    {"number_codes", 2, number_codes_2, ISO},
    {"atom_number", 2, atom_number_2},
    {"number_string", 2, number_string_2},
    {"name", 2, name_2},
    {"atom_string", 2, atom_string_2},
    {"string_chars", 2, string_chars_2},
    {"string_codes", 2, string_codes_2},
    {"text_to_string", 2, text_to_string_2},
    {"string_code", 3, string_code_3},
    {"upcase_atom", 2, upcase_atom_2},
    {"downcase_atom", 2, downcase_atom_2},
    {"string_upper", 2, string_upper_2},
    {"string_lower", 2, string_lower_2},
    {"$encode", 3, encode_3},
    {"$decode", 3, decode_3},
    {"$blob_type", 2, blob_type_2},
    {"$atoms", 1, atoms_1},
    {0},
};
