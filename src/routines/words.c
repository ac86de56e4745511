/* What library(porter_stem) is made of. */
#include "base/utf8.h"
#include "routines/routines.h"
#include "routines/stem.h"
#include "syntax/reader.h"

enum { FIRST_ACCENTED = 0xC0, LAST_ACCENTED = 0xFF };

static Status expect_words(Engine *e, Cell term, Text *text) {
    if (is_atomic(term)) return get_atomic_text(e, term, text);
    return is_pair(term) ? expect_text(e, term, text) : wrong_type(e, "text", term);
}

static bool is_small_letter(int32_t code) {
    return code >= 'a' && code <= 'z';
}

static void add_unaccented(Buffer *buffer, int32_t code) {
    /* A dot leaves the character as it is. */
    static const char letters[] =
        "AAAAAAACEEEEIIIIDNOOOOO..UUUUY.saaaaaaaceeeeiiiidnooooo..uuuuy.y";
    bool has_plain =
        code >= FIRST_ACCENTED && code <= LAST_ACCENTED && letters[code - FIRST_ACCENTED] != '.';
    buffer_add_code(buffer, has_plain ? letters[code - FIRST_ACCENTED] : code);
    if (code == U'Æ') buffer_add_byte(buffer, 'E');
    if (code == U'æ') buffer_add_byte(buffer, 'e');
    if (code == U'ß') buffer_add_byte(buffer, 's');
}

static Status unaccent_2(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_words(e, args[0], &text));
    Buffer *plain = buffer_clear(&e->text);
    for (const char *next = text.bytes, *end = next + text.size; next < end;) {
        size_t size = ascii_span(next, (size_t)(end - next), 0);
        buffer_add(plain, next, size);
        next += size;
        if (next < end) add_unaccented(plain, utf8_next(&next));
    }
    return unify_buffer(e, args[1], plain, TEXT_ATOM);
}

static Status stem_atom(Engine *e, const char *next, const char *end, Cell *stem) {
    Buffer *word = buffer_clear(&e->text);
    while (next < end) {
        if (is_small_letter(*next)) {
            buffer_add_byte(word, *next++);
        } else {
            add_unaccented(word, to_lower(utf8_next(&next)));
        }
    }
    strip_suffixes(word);
    return new_text_from(e, word, TEXT_ATOM, stem);
}

static Status porter_stem_2(Engine *e, const Cell *args) {
    Text text;
    Cell stem;
    TRY(expect_words(e, args[0], &text));
    TRY(stem_atom(e, text.bytes, text.bytes + text.size, &stem));
    return unify_constant(e, args[1], stem);
}

/* Tokens. The zero byte after the text ends each of them. */

static const char *after_digits(const char *next) {
    while (*next >= '0' && *next <= '9') next++;
    return next;
}

/* Where the digits end that begin at `digits`; or `otherwise`, if there are none. */
static const char *extended(const char *digits, const char *otherwise) {
    const char *end = after_digits(digits);
    return end > digits ? end : otherwise;
}

static const char *after_number(const char *start) {
    const char *end = extended(start + (*start == '-'), start);
    if (end == start) return start;
    if (*end == '.') end = extended(end + 1, end);
    if (*end == 'e' || *end == 'E') end = extended(end + 1 + (end[1] == '+' || end[1] == '-'), end);
    return end;
}

static bool is_in_word(int32_t code) {
    return is_small_letter(code) || (code != '_' && is_alphanumeric(code));
}

static const char *after_word(const char *end) {
    for (const char *next = end; is_in_word(utf8_next(&next));) end = next;
    return end;
}

/* It is read alike in every dialect. One that is too large for a float stays text. */
static Status number_token(Engine *e, Text text, Cell *token) {
    bool was_strict = e->flags.strict_syntax;
    e->flags.strict_syntax = false;
    Status status = read_number(e, text, token);
    e->flags.strict_syntax = was_strict;
    return status == FAILED ? new_text(e, text, TEXT_ATOM, token) : status;
}

static Status unify_tokens(Engine *e, const Cell *args, bool stems_only) {
    Text text;
    TRY(expect_words(e, args[0], &text));
    ListBuilder tokens = EMPTY_LIST;
    for (const char *next = text.bytes; next < text.bytes + text.size;) {
        const char *start = next;
        int32_t first = utf8_next(&next);
        const char *number_end = after_number(start);
        Cell token;
        if (number_end > start) {
            next = number_end;
            TRY(number_token(e, text_of(start, (size_t)(next - start)), &token));
        } else if (is_in_word(first)) {
            next = after_word(next);
            TRY(stems_only ? stem_atom(e, start, next, &token)
                           : intern(e, start, (size_t)(next - start), &token));
        } else if (stems_only || character_class(first) == CLASS_LAYOUT) {
            continue;
        } else {
            token = character_atom(e, first);
        }
        TRY(list_add(e, &tokens, token));
    }
    return unify(e, args[1], tokens.list);
}

static Status tokenize_2(Engine *e, const Cell *args) {
    return unify_tokens(e, args, false);
}

static Status stem_list_2(Engine *e, const Cell *args) {
    return unify_tokens(e, args, true);
}

const Routine words_routines[] = {
    {"$tokenize", 2, tokenize_2},
    {"$stem_list", 2, stem_list_2},
    {"$porter_stem", 2, porter_stem_2},
    {"$unaccent", 2, unaccent_2},
    {0},
};
