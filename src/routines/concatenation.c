/* Joining texts, and finding their parts. */
#include "base/utf8.h"
#include "routines/routines.h"
#include "term/walk.h"

/* The predicates on strings take any atomic term, in any dialect. */
static Status expect_piece(Engine *e, Cell term, TextForm form, Text *text) {
    if (form == TEXT_ATOM) return expect_atomic_text(e, term, text);
    return is_atomic(term) ? get_atomic_text(e, term, text) : wrong_type(e, "atomic", term);
}

static Status unify_split(Engine *e, const Cell *args, Text whole, size_t offset, TextForm form) {
    if (is_variable(args[0])) TRY(unify_text(e, args[0], text_of(whole.bytes, offset), form));
    return is_variable(args[1])
               ? unify_text(e, args[1], text_of(whole.bytes + offset, whole.size - offset), form)
               : SUCCEEDED;
}

/* Equal halves begin with the same byte, so the middle is not inside a character. */
static Status unify_half(Engine *e, Cell term, Text whole, TextForm form) {
    size_t size = whole.size / 2;
    if (whole.size % 2 != 0 || memcmp(whole.bytes, whole.bytes + size, size) != 0) return FAILED;
    return unify_text(e, term, text_of(whole.bytes, size), form);
}

static Status concatenate(Engine *e, const Cell *args, TextForm form) {
    Text texts[3];
    if (is_variable(args[2]) && (is_variable(args[0]) || is_variable(args[1])))
        return instantiation_error(e);
    for (size_t index = 0; index < 3; index++) {
        if (!is_variable(args[index])) TRY(expect_piece(e, args[index], form, &texts[index]));
    }
    if (is_variable(args[2])) {
        buffer_add(buffer_clear(&e->text), texts[0].bytes, texts[0].size);
        buffer_add(&e->text, texts[1].bytes, texts[1].size);
        return unify_buffer(e, args[2], &e->text, form);
    }
    if (is_variable(args[0]) && args[0] == args[1]) return unify_half(e, args[0], texts[2], form);
    if (is_variable(args[0]) && is_variable(args[1])) {
        Cell makes_atoms = boolean_atom(form == TEXT_ATOM);
        return delegate(e, NAMED(e, "$each_split", args[0], args[1], args[2], makes_atoms));
    }
    Text whole = texts[2];
    size_t given =
        (is_variable(args[0]) ? 0 : texts[0].size) + (is_variable(args[1]) ? 0 : texts[1].size);
    if (given > whole.size) return FAILED;
    size_t offset = is_variable(args[0]) ? whole.size - given : texts[0].size;
    if (!is_variable(args[0]) && memcmp(whole.bytes, texts[0].bytes, offset) != 0) return FAILED;
    if (!is_variable(args[1]) &&
        !text_equals(texts[1], (Text){whole.bytes + offset, whole.size - offset}))
        return FAILED;
    return unify_split(e, args, whole, offset, form);
}

/* Front, back, the whole, and whether the parts are atoms. */
static Status each_split_4(Engine *e, const Cell *args) {
    TextForm form = args[3] == ATOM(true) ? TEXT_ATOM : TEXT_STRING;
    size_t offset = args[4] == NO_CELL ? 0 : (size_t)small_value(args[4]);
    Text whole;
    TRY(expect_piece(e, args[2], form, &whole));
    if (offset < whole.size)
        *retry_later(e, args, 1) = small((int64_t)(offset + utf8_size(whole.bytes[offset])));
    return unify_split(e, args, whole, offset, form);
}

static Status atom_concat_3(Engine *e, const Cell *args) {
    return concatenate(e, args, TEXT_ATOM);
}

static Status string_concat_3(Engine *e, const Cell *args) {
    return concatenate(e, args, TEXT_STRING);
}

/* sub_atom/5 and sub_string/5. */

enum { UNKNOWN = -1 };

typedef struct {
    Text whole;
    Text part; /* if its bytes are not NULL */
    int64_t before, length, after;
} Wanted;

/* A candidate. Keeping the offset of its first byte makes a search linear in any script. */
typedef struct {
    int64_t before, length, offset;
} Place;

static Status expect_whole_or_part(Engine *e, Cell term, TextForm form, Text *text) {
    if (is_pair(term) && !e->flags.iso) return expect_text(e, term, text);
    return is_compound(term) ? type_error(e, text_form_names[form], term)
                             : expect_piece(e, term, form, text);
}

static Status expect_wanted(Engine *e, const Cell *args, TextForm form, Wanted *wanted) {
    int64_t *numbers[] = {&wanted->before, &wanted->length, &wanted->after};
    *wanted = (Wanted){.before = UNKNOWN, .length = UNKNOWN, .after = UNKNOWN};
    TRY(expect_whole_or_part(e, args[0], form, &wanted->whole));
    if (!is_variable(args[4])) TRY(expect_whole_or_part(e, args[4], form, &wanted->part));
    for (size_t index = 0; index < 3; index++) {
        size_t size;
        if (is_variable(args[1 + index])) continue;
        TRY(expect_size(e, args[1 + index], &size));
        *numbers[index] = (int64_t)size;
    }
    for (size_t index = 0; index < 3; index++) {
        if (*numbers[index] > (int64_t)wanted->whole.length) return FAILED;
    }
    if (wanted->part.bytes && wanted->length == UNKNOWN)
        wanted->length = (int64_t)wanted->part.length;
    if (wanted->before == UNKNOWN && wanted->length != UNKNOWN && wanted->after != UNKNOWN) {
        wanted->before = (int64_t)wanted->whole.length - wanted->length - wanted->after;
        return succeed_if(wanted->before >= 0);
    }
    return SUCCEEDED;
}

static Text text_from(Text whole, Place place) {
    return (Text){whole.bytes + place.offset, whole.size - (size_t)place.offset,
                  whole.length - (size_t)place.before};
}

/* Moves to the first answer from a candidate on. */
static bool find_place(const Wanted *wanted, Place *place) {
    for (;;) {
        Text rest = text_from(wanted->whole, *place);
        int64_t room = (int64_t)rest.length - MAXIMUM(wanted->after, 0);
        int64_t least = wanted->length != UNKNOWN  ? wanted->length
                        : wanted->after != UNKNOWN ? room
                                                   : 0;
        int64_t most = wanted->length != UNKNOWN ? wanted->length : room;
        if (room < MAXIMUM(least, 0)) return false;
        place->length = MAXIMUM(place->length, least);
        bool matches =
            !wanted->part.bytes || (wanted->part.size <= rest.size &&
                                    memcmp(rest.bytes, wanted->part.bytes, wanted->part.size) == 0);
        if (place->length <= most && matches) return true;
        if (wanted->before != UNKNOWN || rest.length == 0) return false;
        size_t step = utf8_size(*rest.bytes);
        Text passed = {rest.bytes, step, 1};
        if (wanted->part.size > 0) {
            const char *found =
                memmem(rest.bytes + step, rest.size - step, wanted->part.bytes, wanted->part.size);
            if (!found) return false;
            passed = text_of(rest.bytes, (size_t)(found - rest.bytes));
        }
        *place = (Place){place->before + (int64_t)passed.length, 0,
                         place->offset + (int64_t)passed.size};
    }
}

/* Looking one answer ahead leaves no record behind the last. */
static Status find_part(Engine *e, const Cell *args, TextForm form) {
    Wanted wanted;
    TRY(expect_wanted(e, args, form, &wanted));
    Place place = {.before = MAXIMUM(wanted.before, 0)};
    if (args[5] == NO_CELL) {
        place.offset = text_part(wanted.whole, (size_t)place.before, 0).bytes - wanted.whole.bytes;
        if (!find_place(&wanted, &place)) return FAILED;
    } else {
        place = (Place){small_value(args[5]), small_value(args[6]), small_value(args[7])};
    }
    Place next = {place.before, place.length + 1, place.offset};
    bool is_fixed = wanted.before != UNKNOWN && wanted.length != UNKNOWN;
    if (!is_fixed && find_place(&wanted, &next)) {
        Cell state[] = {small(next.before), small(next.length), small(next.offset)};
        memcpy(retry_later(e, args, COUNT_OF(state)), state, sizeof state);
    }
    Text rest = text_from(wanted.whole, place);
    TRY(unify_constant(e, args[1], small(place.before)));
    TRY(unify_constant(e, args[2], small(place.length)));
    TRY(unify_constant(e, args[3], small((int64_t)rest.length - place.length)));
    if (wanted.part.bytes) return succeed_if(place.length == (int64_t)wanted.part.length);
    Text part =
        text_part_from(wanted.whole, (size_t)place.before, rest.bytes, (size_t)place.length);
    return unify_text(e, args[4], part, form);
}

static Status sub_atom_5(Engine *e, const Cell *args) {
    return find_part(e, args, TEXT_ATOM);
}

static Status sub_string_5(Engine *e, const Cell *args) {
    return find_part(e, args, TEXT_STRING);
}

/* Lists of texts. */

static Status join_into(Engine *e, Cell list, Text separator, Buffer *joined) {
    size_t count = 0;
    FOR_EACH_ELEMENT(element, list) {
        Text text;
        if (!is_atomic(element)) return type_error(e, "text", element);
        if (count++ > 0) buffer_add(joined, separator.bytes, separator.size);
        if (is_number(element)) {
            format_number(joined, element);
        } else {
            TRY(get_atomic_text(e, element, &text));
            buffer_add(joined, text.bytes, text.size);
        }
        TRY(reserve(e, joined->count / sizeof(Cell)));
    }
    return SUCCEEDED;
}

static Status join(Engine *e, Cell list, Text separator, Cell result, TextForm form) {
    TRY(expect_bound_list(e, list));
    TRY(join_into(e, list, separator, buffer_clear(&e->text)));
    return unify_buffer(e, result, &e->text, form);
}

static Status expect_separator(Engine *e, Cell term, Text *text) {
    return is_atomic(term) ? get_atomic_text(e, term, text) : wrong_type(e, "text", term);
}

static Status add_part(Engine *e, ListBuilder *parts, Text text, TextForm form) {
    Cell part;
    TRY(new_text(e, text, form, &part));
    return list_add(e, parts, part);
}

static Status split(Engine *e, Text text, Text separator, Cell result) {
    ListBuilder parts = EMPTY_LIST;
    const char *end = text.bytes + text.size;
    for (const char *start = text.bytes;;) {
        const char *found = memmem(start, (size_t)(end - start), separator.bytes, separator.size);
        TRY(add_part(e, &parts, text_of(start, (size_t)((found ? found : end) - start)),
                     TEXT_ATOM));
        if (!found) return unify(e, result, parts.list);
        start = found + separator.size;
    }
}

static Status atomic_list_concat_2(Engine *e, const Cell *args) {
    return join(e, args[0], (Text){0}, args[1], TEXT_ATOM);
}

static Status atomic_list_concat_3(Engine *e, const Cell *args) {
    Text separator;
    Text text;
    TRY(expect_separator(e, args[1], &separator));
    TRY(expect_partial_list(e, args[0]));
    if (is_variable(args[2]) || check_ground(e, args[0]) == SUCCEEDED)
        return join(e, args[0], separator, args[2], TEXT_ATOM);
    if (separator.size == 0) return domain_error(e, "non_empty_atom", args[1]);
    TRY(expect_piece(e, args[2], TEXT_STRING, &text));
    return split(e, text, separator, args[0]);
}

static Status atomics_to_string_2(Engine *e, const Cell *args) {
    return join(e, args[0], (Text){0}, args[1], TEXT_STRING);
}

static Status atomics_to_string_3(Engine *e, const Cell *args) {
    Text separator;
    TRY(expect_separator(e, args[1], &separator));
    return join(e, args[0], separator, args[2], TEXT_STRING);
}

/* A separator that is also padding takes the padding after it along, so such ones run together. */
static Status split_string_4(Engine *e, const Cell *args) {
    Text text;
    Text separators;
    Text padding;
    TRY(expect_text(e, args[0], &text));
    TRY(expect_text(e, args[1], &separators));
    TRY(expect_text(e, args[2], &padding));
    ListBuilder parts = EMPTY_LIST;
    for (text = text_strip(text, padding);;) {
        Text field = {text.bytes, 0, 0};
        for (; field.size < text.size && !text_holds(separators, text.bytes + field.size);
             field.length++) {
            field.size += utf8_size(text.bytes[field.size]);
        }
        TRY(add_part(e, &parts, text_strip(field, padding), TEXT_STRING));
        if (field.size == text.size) return unify(e, args[3], parts.list);
        size_t taken = field.size + utf8_size(text.bytes[field.size]);
        bool pads = text_holds(padding, text.bytes + field.size);
        text = (Text){text.bytes + taken, text.size - taken, text.length - field.length - 1};
        if (pads) text = text_strip(text, padding);
    }
}

const Routine concatenation_routines[] = {
    {"atom_concat", 3, atom_concat_3, ISO},
    {"string_concat", 3, string_concat_3},
    {"$each_split", 4, each_split_4, CONTROL},
    {"sub_atom", 5, sub_atom_5, ISO | CONTROL},
    {"sub_string", 5, sub_string_5, CONTROL},
    {"atomic_list_concat", 2, atomic_list_concat_2},
    {"atomic_list_concat", 3, atomic_list_concat_3},
    {"atomics_to_string", 2, atomics_to_string_2},
    {"atomics_to_string", 3, atomics_to_string_3},
    {"split_string", 4, split_string_4},
    {0},
};
