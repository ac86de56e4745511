/* The types of characters: char_type/2 and code_type/2. */
#include "routines/character.h"

#include "base/utf8.h"
#include "io/stream.h"
#include "routines/routines.h"

enum { NOT_OF_TYPE = -1, NO_BREAK_SPACE = 0xA0, SOFT_HYPHEN = 0xAD };

static bool is_one_of(int32_t code, const char *characters) {
    return code > 0 && code < 0x80 && strchr(characters, code);
}

static bool is_space(int32_t code) {
    return character_class(code) == CLASS_LAYOUT && code != NO_BREAK_SPACE;
}

static bool is_printable(int32_t code) {
    return code == SOFT_HYPHEN || (code >= ' ' && character_class(code) != CLASS_CONTROL);
}

static bool is_lower(int32_t code) {
    return character_class(code) == CLASS_LOWER && (to_upper(code) != code || code <= 0xFF);
}

// clang-format off
static bool is_digit(int32_t code) { return code >= '0' && code <= '9'; }
static bool is_letter(int32_t code) { return code != '_' && character_class(code) <= CLASS_UPPER; }
static bool is_letter_or_digit(int32_t code) { return code != '_' && is_alphanumeric(code); }
static bool starts_name(int32_t code) { return character_class(code) <= CLASS_UPPER; }
static bool starts_atom(int32_t code) { return character_class(code) == CLASS_LOWER; }
static bool starts_variable(int32_t code) { return character_class(code) == CLASS_UPPER; }
static bool is_symbol(int32_t code) { return character_class(code) == CLASS_SYMBOL; }
static bool is_ascii(int32_t code) { return code < 0x80; }
static bool is_control(int32_t code) { return code < ' ' || (code >= 0x7F && code < 0xA0); }
static bool is_visible(int32_t code) { return is_printable(code) && !is_space(code); }
static bool is_punctuation(int32_t code) { return is_visible(code) && !is_letter_or_digit(code); }
static bool is_upper(int32_t code) { return code != '_' && starts_variable(code); }
static int32_t capital_of(int32_t code) { return is_lower(code) ? to_upper(code) : NOT_OF_TYPE; }
static int32_t small_of(int32_t code) { return is_upper(code) ? to_lower(code) : NOT_OF_TYPE; }
static int32_t digit_weight(int32_t code) { return is_digit(code) ? code - '0' : NOT_OF_TYPE; }
static int32_t code_itself(int32_t code) { return code; }
// clang-format on

static int32_t hexadecimal_weight(int32_t code) {
    return is_one_of(code, "abcdefABCDEF") ? to_lower(code) - 'a' + 10 : digit_weight(code);
}

typedef int32_t Relation(int32_t code);

typedef struct {
    const char *name;
    bool (*test)(int32_t code);
    const char *members; /* in place of a test */
    Relation *related;   /* for a type with an argument */
    bool numeric;        /* that argument is a number even for char_type/2 */
} CharacterType;

static const CharacterType types[] = {
    {"alnum", is_letter_or_digit},
    {"alpha", is_letter},
    {"csym", is_alphanumeric},
    {"csymf", starts_name},
    {"prolog_var_start", starts_variable},
    {"prolog_atom_start", starts_atom},
    {"prolog_identifier_continue", is_alphanumeric},
    {"prolog_symbol", is_symbol},
    {"decimal", is_digit},
    {"decimal", .related = digit_weight, .numeric = true},
    {"ascii", is_ascii},
    {"white", .members = " \t"},
    {"cntrl", is_control},
    {"digit", is_digit},
    {"print", is_printable},
    {"space", is_space},
    {"graph", is_visible},
    {"lower", is_lower},
    {"lower", .related = capital_of},
    {"upper", is_upper},
    {"upper", .related = small_of},
    {"punct", is_punctuation},
    {"end_of_file", .members = ""},
    {"end_of_line", .members = "\n\v\f\r"},
    {"newline", .members = "\n"},
    {"period", .members = ".?!"},
    {"quote", .members = "'\"`"},
    {"paren", .members = "()[]{}"},
    {"to_lower", .related = to_upper},
    {"to_upper", .related = to_lower},
    {"digit", .related = digit_weight, .numeric = true},
    {"xdigit", .related = hexadecimal_weight, .numeric = true},
    {"code", .related = code_itself, .numeric = true},
};

/* Of a type whose argument is the other case of a letter. */
static Relation *inverse_of(const CharacterType *type) {
    return type->related == to_upper   ? to_lower
           : type->related == to_lower ? to_upper
           : type->related == small_of ? capital_of
                                       : small_of;
}

static Cell character_term(Engine *e, int32_t code, TextForm form) {
    if (code == END_OF_STREAM && form == TEXT_CHARS) return ATOM(end_of_file);
    return form == TEXT_CODES ? small(code) : character_atom(e, code);
}

Status expect_any_character(Engine *e, Cell term, int32_t *code) {
    Cell inner = is_pair(term) && tail_of(term) == NIL ? head_of(term) : term;
    if (is_small(inner) && is_code(small_value(inner))) {
        *code = (int32_t)small_value(inner);
    } else if (is_string(term) && string_text(term).length == 1) {
        *code = utf8_next(&(const char *){string_text(term).bytes});
    } else {
        *code = character_code(e, inner);
    }
    return *code >= 0 ? SUCCEEDED : wrong_type(e, "character", term);
}

Status expect_character_or_end(Engine *e, Cell term, int32_t *code) {
    *code = END_OF_STREAM;
    bool at_end = term == small(END_OF_STREAM) || term == ATOM(end_of_file);
    return at_end ? SUCCEEDED : expect_any_character(e, term, code);
}

/* `related` is the type's argument, if it has one. */
static Status check_type(Engine *e, int32_t code, const CharacterType *type, Cell related,
                         TextForm form) {
    if (code == END_OF_STREAM) return succeed_if(type->members && !*type->members);
    if (!type->related)
        return succeed_if(type->test ? type->test(code) : is_one_of(code, type->members));
    int32_t other = type->related(code);
    if (other == NOT_OF_TYPE) return FAILED;
    if (type->numeric) return unify_constant(e, related, small(other));
    if (is_variable(related)) return unify_constant(e, related, character_term(e, other, form));
    int32_t given;
    TRY(expect_character_or_end(e, related, &given));
    if (given == END_OF_STREAM) return FAILED;
    bool converts = type->related == to_upper || type->related == to_lower;
    return succeed_if(given == other || (converts && inverse_of(type)(given) == code));
}

static Status expect_type(Engine *e, Cell term, const CharacterType **type) {
    Cell functor = is_callable(term) ? functor_of(term) : FUNCTOR(empty, 0);
    const char *name = atom_name(e, functor_name(functor));
    for (const CharacterType *next = types; next < types + COUNT_OF(types); next++) {
        *type = next;
        if (*next->name == *name && functor_arity(functor) == (next->related != NULL) &&
            atom_is(e, functor_name(functor), next->name))
            return SUCCEEDED;
    }
    return type_error(e, "char_type", term);
}

/* The other case of a letter leads straight back to it. Otherwise every character is tried. */
static Status find_characters(Engine *e, const Cell *args, const CharacterType *type,
                              TextForm form) {
    Cell related = type->related ? argument(args[1], 0) : NO_CELL;
    int32_t code;
    if (type->related && !type->numeric && !is_variable(related)) {
        TRY(expect_character_or_end(e, related, &code));
        if (code == END_OF_STREAM) return FAILED;
        code = inverse_of(type)(code);
        return code == NOT_OF_TYPE ? FAILED
                                   : unify_constant(e, args[0], character_term(e, code, form));
    }
    if (type->members && !*type->members)
        return unify_constant(e, args[0], character_term(e, END_OF_STREAM, form));
    if (type->related && type->numeric && is_small(related) && small_value(related) >= 0 &&
        small_value(related) < 16 && type->related != code_itself) {
        code = (unsigned char)"0123456789abcdef"[small_value(related)];
        return type->related(code) == NOT_OF_TYPE
                   ? FAILED
                   : unify_constant(e, args[0], character_term(e, code, form));
    }
    bool only_ascii = type->members || (type->numeric && type->related != code_itself) ||
                      type->test == is_digit || type->test == is_ascii;
    Cell name = atom_named(e, form == TEXT_CODES ? "code_type" : "char_type");
    return delegate(e, NAMED(e, "$each_character", name, small(only_ascii ? 0x7F : LAST_CODE),
                             args[0], args[1]));
}

static Status find_types(Engine *e, const Cell *args, TextForm form) {
    ListBuilder all = EMPTY_LIST;
    for (const CharacterType *type = types; type->related != code_itself; type++) {
        Cell name = atom_named(e, type->name);
        TRY(list_add(e, &all, type->related ? TERM(e, name, new_variable(e)) : name));
    }
    Cell test = NAMED(e, form == TEXT_CODES ? "code_type" : "char_type", args[0], args[1]);
    return delegate(e, TERM(e, ATOM(comma), TERM(e, ATOM(member), args[1], all.list), test));
}

static Status relate_to_type(Engine *e, const Cell *args, TextForm form) {
    const CharacterType *type;
    int32_t code;
    if (is_variable(args[1]))
        return is_variable(args[0]) ? instantiation_error(e) : find_types(e, args, form);
    TRY(expect_type(e, args[1], &type));
    if (is_variable(args[0])) return find_characters(e, args, type, form);
    TRY(expect_character_or_end(e, args[0], &code));
    return check_type(e, code, type, type->related ? argument(args[1], 0) : NO_CELL, form);
}

static Status char_type_2(Engine *e, const Cell *args) {
    return relate_to_type(e, args, TEXT_CHARS);
}

static Status code_type_2(Engine *e, const Cell *args) {
    return relate_to_type(e, args, TEXT_CODES);
}

const Routine character_routines[] = {
    {"char_type", 2, char_type_2},
    {"code_type", 2, code_type_2},
    {0},
};
