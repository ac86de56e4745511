/* Between the scanner and the parser of grammars: the values of tokens, and the causes of mistakes.

   A rule needs no terminator, so it takes two tokens to see that one begins. They are joined here,
   and the parser needs only one. */
#include "syntax/bnf.h"

#include <limits.h>

#include "bnf_parser.h"
#include "term/error.h"

/* No more cells than this are made between two tokens, but for those of lists. */
enum { CELLS_FOR_A_TOKEN = 64 };

void note_bnf_match(BnfReader *reader, const char *bytes, size_t size) {
    reader->ahead = (BnfToken){.bytes = bytes, .size = size, .place = reader->position};
    for (size_t index = 0; index < size; index++) {
        if (bytes[index] == '\n')
            reader->position = (BnfPlace){reader->position.line + 1, 1};
        else if ((bytes[index] & 0xC0) != 0x80)
            reader->position.column++;
    }
}

int bnf_mistake(BnfReader *reader, const char *cause) {
    reader->ahead.cause = cause;
    return BNF_MISTAKE;
}

static BnfToken take_token(BnfReader *reader) {
    BnfToken token = reader->ahead;
    reader->is_new_line = false;
    int kind = scan_bnf(reader, reader->scanner);
    if (kind == BNF_EXHAUSTED) reader->ahead = (BnfToken){.place = reader->position};
    reader->ahead.kind = kind;
    reader->ahead.begins_line = reader->is_new_line;
    return token;
}

static Cell place_term(Engine *e, BnfPlace place) {
    return TERM(e, ATOM(minus), small(place.line), small(place.column));
}

static bool is_among(int kind, const char *characters) {
    return kind > 0 && kind <= CHAR_MAX && strchr(characters, kind);
}

static bool is_symbol(int kind) {
    return kind == BNF_NAME || kind == BNF_WORD;
}

static bool has_angle_brackets(const BnfToken *token) {
    return token->kind == BNF_NAME && token->bytes[0] == '<';
}

/* Two slips would otherwise be read as something else: a line of NLTK's that lacks its arrow, as
   more of the rule before it; and an operator of BNF that lacks its quotes, as one of EBNF. */
static const char *find_slip(const BnfReader *reader, const BnfToken *token) {
    const BnfToken *before = &reader->previous;
    if (is_symbol(token->kind) && (is_symbol(before->kind) || before->kind == BNF_WEIGHT) &&
        token->begins_line && token->place.column <= reader->arrow_column)
        return "rule_expected";
    if (is_among(token->kind, "?*+") && has_angle_brackets(before) &&
        token->bytes != before->bytes + before->size)
        return "character_outside_quotes";
    return NULL;
}

/* Each token that has a value is a pair of delimiters around it, but for a bare name. */
static Status make_value(Engine *e, const BnfToken *token, Cell *value) {
    bool is_bare = token->kind != BNF_WORD && !is_among(token->bytes[0], "<[");
    Text inner =
        is_bare ? text_of(token->bytes, token->size) : text_of(token->bytes + 1, token->size - 2);
    if (token->kind != BNF_WORD) inner = text_strip(inner, text_of(" \t", 2));
    Cell atom;
    TRY(new_text(e, inner, TEXT_ATOM, &atom));
    if (token->kind == BNF_WEIGHT)
        *value = atom;
    else if (token->kind == BNF_WORD)
        *value = NAMED(e, "word", atom);
    else
        *value = NAMED(e, "name", atom, place_term(e, token->place));
    return SUCCEEDED;
}

int next_bnf_token(BnfReader *reader, Cell *value, BnfPlace *place) {
    BnfToken *token = &reader->last;
    reader->previous = *token;
    *token = take_token(reader);
    if (token->kind == BNF_NAME && reader->ahead.kind == BNF_DEFINES) {
        bool is_arrow = !is_among(take_token(reader).bytes[0], ":=");
        bool is_first = token->begins_line || reader->previous.kind == BNF_EXHAUSTED;
        reader->arrow_column = is_arrow && is_first ? token->place.column : 0;
        token->kind = BNF_HEAD;
    }
    const char *slip = find_slip(reader, token);
    if (slip) *token = (BnfToken){BNF_MISTAKE, .place = token->place, .cause = slip};
    reader->status = reserve(reader->e, CELLS_FOR_A_TOKEN);
    if (reader->status == SUCCEEDED &&
        (is_symbol(token->kind) || token->kind == BNF_HEAD || token->kind == BNF_WEIGHT))
        reader->status = make_value(reader->e, token, value);
    *place = token->place;
    return reader->status == SUCCEEDED ? token->kind : BNF_MISTAKE;
}

Cell bnf_alternative(BnfReader *reader, Cell items, Cell weight, BnfPlace place) {
    Engine *e = reader->e;
    return NAMED(e, "alternative", items, weight == NO_CELL ? atom_named(e, "none") : weight,
                 place_term(e, place));
}

Cell bnf_part(BnfReader *reader, const char *kind, Cell alternatives, BnfPlace place) {
    Engine *e = reader->e;
    return NAMED(e, "part", atom_named(e, kind), alternatives, place_term(e, place));
}

Cell bnf_postfix(BnfReader *reader, const char *kind, Cell item, BnfPlace place) {
    Cell only = bnf_alternative(reader, new_pair(reader->e, item, NIL), NO_CELL, place);
    return bnf_part(reader, kind, new_pair(reader->e, only, NIL), place);
}

static const char *cause_of_error(const BnfReader *reader) {
    int kind = reader->last.kind, before = reader->previous.kind;
    if (kind == BNF_MISTAKE) return reader->last.cause;
    if (before == BNF_START) return "start_symbol_expected";
    if (before == ',') return "symbol_expected";
    if (kind == BNF_DEFINES) return "left_side_must_be_one_name";
    if (is_among(kind, ")]}")) return "closing_bracket_matches_none";
    if (before == BNF_WEIGHT) return "weight_must_come_last";
    if (is_among(kind, "?*+,")) return "symbol_expected";
    return "rule_expected";
}

void note_bnf_error(BnfReader *reader) {
    reader->cause = cause_of_error(reader);
    reader->culprit = reader->last.place;
}

/* The error was in brackets. If it is that the rule ends there, the bracket is to blame. */
void note_bnf_unclosed(BnfReader *reader, BnfPlace bracket) {
    int kind = reader->last.kind;
    if (kind != BNF_EXHAUSTED && kind != BNF_HEAD && kind != BNF_START && kind != BNF_END) return;
    reader->cause = "unclosed_bracket";
    reader->culprit = bracket;
}

static Status parse(BnfReader *reader, Text text) {
    enum { OUT_OF_MEMORY = 2 };
    Engine *e = reader->e;
    if (setjmp(reader->scanner_exit)) return memory_error(e);
    TRY(allocated(e, open_bnf_scanner(reader, text)));
    take_token(reader);
    TRY(allocated(e, bnf_parse(reader) != OUT_OF_MEMORY));
    TRY(reader->status);
    if (reader->cause)
        reader->result =
            NAMED(e, "mistake", atom_named(e, reader->cause), place_term(e, reader->culprit));
    return SUCCEEDED;
}

Status read_bnf(Engine *e, Text text, Cell *result) {
    BnfReader reader = {.e = e, .position = {1, 1}, .status = SUCCEEDED};
    Status status = parse(&reader, text);
    arena_free(&reader.memory);
    *result = reader.result;
    return status;
}
