#include "routines/stem.h"

typedef struct {
    const char *suffix;
    size_t size;
    const char *replacement;
} Rule;

#define RULE(suffix, replacement) \
    { suffix, sizeof(suffix) - 1, replacement }

/* Of the rules of one step, only the first whose suffix fits is tried. The rules for "bli" and
   "logi" are Porter's own later amendments. */
static const Rule plurals[] = {
    RULE("sses", "ss"), RULE("ies", "i"), RULE("ss", "ss"), RULE("s", ""), {0}};

static const Rule double_suffixes[] = {
    RULE("ational", "ate"), RULE("tional", "tion"),
    RULE("enci", "ence"),   RULE("anci", "ance"),
    RULE("izer", "ize"),    RULE("bli", "ble"),
    RULE("alli", "al"),     RULE("entli", "ent"),
    RULE("eli", "e"),       RULE("ousli", "ous"),
    RULE("ization", "ize"), RULE("ation", "ate"),
    RULE("ator", "ate"),    RULE("alism", "al"),
    RULE("iveness", "ive"), RULE("fulness", "ful"),
    RULE("ousness", "ous"), RULE("aliti", "al"),
    RULE("iviti", "ive"),   RULE("biliti", "ble"),
    RULE("logi", "log"),    {0},
};

static const Rule light_suffixes[] = {
    RULE("icate", "ic"), RULE("ative", ""), RULE("alize", "al"), RULE("iciti", "ic"),
    RULE("ical", "ic"),  RULE("ful", ""),   RULE("ness", ""),    {0},
};

static const Rule last_suffixes[] = {
    RULE("al", ""),
    RULE("ance", ""),
    RULE("ence", ""),
    RULE("er", ""),
    RULE("ic", ""),
    RULE("able", ""),
    RULE("ible", ""),
    RULE("ant", ""),
    RULE("ement", ""),
    RULE("ment", ""),
    RULE("ent", ""),
    RULE("ou", ""),
    RULE("ism", ""),
    RULE("ate", ""),
    RULE("iti", ""),
    RULE("ous", ""),
    RULE("ive", ""),
    RULE("ize", ""),
    {0},
};

/* The front of a word, as consonants and vowels. A y after a consonant is a vowel. */
typedef struct {
    size_t measure; /* how many times a consonant follows a vowel */
    bool has_vowel;
    unsigned consonants; /* a bit for each letter, of which the last is the lowest */
} Shape;

static Shape shape_of(const Buffer *word, size_t size) {
    Shape shape = {0};
    for (size_t index = 0; index < size; index++) {
        char letter = word->items[index];
        bool after_consonant = shape.consonants & 1;
        bool vowel = letter == 'a' || letter == 'e' || letter == 'i' || letter == 'o' ||
                     letter == 'u' || (letter == 'y' && after_consonant);
        shape.measure += !vowel && index > 0 && !after_consonant;
        shape.has_vowel |= vowel;
        shape.consonants = shape.consonants << 1 | !vowel;
    }
    return shape;
}

static inline bool has_suffix(const Buffer *word, const char *suffix, size_t size) {
    if (word->count < size || vector_last(word) != suffix[size - 1]) return false;
    return memcmp(word->items + word->count - size, suffix, size) == 0;
}

static inline bool ends_in(const Buffer *word, const char *suffix) {
    return has_suffix(word, suffix, strlen(suffix));
}

/* One syllable that ends as "hop" does. */
static bool is_short(const Buffer *word, size_t size) {
    enum { LAST_THREE = 7, CONSONANT_VOWEL_CONSONANT = 5 };
    Shape shape = shape_of(word, size);
    return shape.measure == 1 && (shape.consonants & LAST_THREE) == CONSONANT_VOWEL_CONSONANT &&
           !strchr("wxy", word->items[size - 1]);
}

static void apply_step(Buffer *word, const Rule *rule, size_t least_measure) {
    while (rule->suffix && !has_suffix(word, rule->suffix, rule->size)) rule++;
    if (!rule->suffix) return;
    size_t stem = word->count - rule->size;
    if (shape_of(word, stem).measure < least_measure) return;
    word->count = stem;
    buffer_add_text(word, rule->replacement);
}

static void strip_participle(Buffer *word) {
    if (ends_in(word, "eed")) return apply_step(word, (Rule[]){RULE("eed", "ee"), {0}}, 1);
    size_t stem = word->count - (ends_in(word, "ed") ? 2 : ends_in(word, "ing") ? 3 : 0);
    if (stem == word->count || !shape_of(word, stem).has_vowel) return;
    word->count = stem;
    char last = word->items[stem - 1];
    if (stem > 1 && last == word->items[stem - 2] && shape_of(word, stem).consonants & 1) {
        word->count -= !strchr("lsz", last);
    } else if (ends_in(word, "at") || ends_in(word, "bl") || ends_in(word, "iz") ||
               is_short(word, stem)) {
        buffer_add_byte(word, 'e');
    }
}

static void tidy_end(Buffer *word) {
    if (ends_in(word, "e")) {
        size_t stem = word->count - 1;
        if (shape_of(word, stem).measure > 0 && !is_short(word, stem)) word->count = stem;
    }
    if (ends_in(word, "ll") && shape_of(word, word->count).measure > 1) word->count--;
}

void strip_suffixes(Buffer *word) {
    if (word->count <= 2) return;
    apply_step(word, plurals, 0);
    strip_participle(word);
    if (ends_in(word, "y") && shape_of(word, word->count - 1).has_vowel) vector_last(word) = 'i';
    apply_step(word, double_suffixes, 1);
    apply_step(word, light_suffixes, 1);
    bool has_ion = ends_in(word, "sion") || ends_in(word, "tion");
    apply_step(word, has_ion ? (Rule[]){RULE("ion", ""), {0}} : last_suffixes, 2);
    tidy_end(word);
}
