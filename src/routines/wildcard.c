/* Matching the commonest patterns of wildcard_match/2: those with no braces, escapes or classes.
   lib/system/wildcards.pl has the others, and the errors. */
#include "base/utf8.h"
#include "routines/routines.h"

/* Goes on from after an opening bracket. Returns what follows the set, or NULL if it is unclosed.
 */
static const char *pass_set(const char *set, int32_t code, bool *suits) {
    bool negated = *set == '!' || *set == '^';
    bool found = false;
    set += negated;
    do {
        if (!*set) return NULL;
        int32_t low = utf8_next(&set);
        int32_t high = low;
        if (*set == '-' && set[1] && set[1] != ']') {
            set++;
            high = utf8_next(&set);
        }
        found |= code >= low && code <= high;
    } while (*set != ']');
    *suits = found != negated;
    return set + 1;
}

/* Likewise for any part of a pattern that stands for one character. */
static const char *pass_part(const char *pattern, int32_t code, bool *suits) {
    int32_t first = utf8_next(&pattern);
    *suits = first == '?' || first == code;
    return first == '[' ? pass_set(pattern, code, suits) : pattern;
}

static bool is_simple(Text pattern) {
    if (strcspn(pattern.bytes, "\\{") != pattern.size || strstr(pattern.bytes, "[:")) return false;
    const char *next = pattern.bytes;
    while (next && *next) next = pass_part(next, 0, &(bool){false});
    return next != NULL;
}

/* After a mismatch, only the latest star need take one more character. */
static bool matches(const char *pattern, const char *text, const char *end) {
    const char *after_star = NULL;
    const char *after_taken = NULL;
    while (text < end || *pattern == '*') {
        if (*pattern == '*') {
            after_star = ++pattern;
            after_taken = text;
            continue;
        }
        bool suits = false;
        if (*pattern) pattern = pass_part(pattern, utf8_next(&text), &suits);
        if (suits) continue;
        if (!after_star) return false;
        pattern = after_star;
        text = after_taken += utf8_size(*after_taken);
    }
    return !*pattern;
}

/* `[]` would be the empty text. */
static Status get_name(Engine *e, Cell term, Text *text) {
    return term == NIL ? FAILED : get_atomic_text(e, term, text);
}

/* A pattern, a text, and whether they match. Fails if it cannot tell. */
static Status match_simply_3(Engine *e, const Cell *args) {
    Text pattern;
    Text text;
    TRY(get_name(e, args[0], &pattern));
    TRY(get_name(e, args[1], &text));
    if (!is_simple(pattern)) return FAILED;
    bool verdict = matches(pattern.bytes, text.bytes, text.bytes + text.size);
    return unify_constant(e, args[2], boolean_atom(verdict));
}

const Routine wildcard_routines[] = {
    {"$match_simply", 3, match_simply_3},
    {0},
};
