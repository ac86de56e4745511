/* Quoted text, its escape sequences, and character codes such as 0'a. */
#include "base/utf8.h"
#include "parser.h"
#include "syntax/spelling.h"
#include "term/text.h"

enum { NO_CODE = -1 };

static int32_t number_value(const char *digits, const char *end, int base) {
    int32_t code = digits < end ? 0 : NO_CODE;
    for (; digits < end && is_code(code); digits++) {
        code = code * base + digit_value(*digits);
    }
    return is_code(code) ? code : NO_CODE;
}

/* `start` is just past the backslash. */
static int32_t escape_value(const Reader *reader, const char *start, const char *end) {
    bool lenient = !is_strict(reader);
    if (*start == 'x' || (*start >= '0' && *start <= '7')) {
        bool closed = end[-1] == '\\';
        if (!closed && !lenient) return NO_CODE;
        return number_value(start + (*start == 'x'), end - closed, *start == 'x' ? 16 : 8);
    }
    if (lenient && (*start == 'u' || *start == 'U')) return number_value(start + 1, end, 16);
    static const char letters[] = "abfnrtv\\'\"`es";
    static const char codes[] = "\a\b\f\n\r\t\v\\'\"`\033 ";
    const char *letter =
        lenient || (*start != 'e' && *start != 's') ? strchr(letters, *start) : NULL;
    return letter && *letter ? codes[letter - letters] : NO_CODE;
}

int token_character(Reader *reader, Item *item) {
    size_t offset = reader->match.start + strlen("0'");
    size_t size;
    int32_t code = code_at(reader, offset, &size);
    if (code == '\\' && !reader->options->no_escapes) {
        code =
            escape_value(reader, bytes_at(reader, offset + 1), bytes_at(reader, reader->match.end));
    }
    if (code == NO_CODE) return token_mistake(reader, "undefined_escape");
    item->kind = ITEM_NUMBER;
    item->term = small(code);
    return TOKEN_OPERAND;
}

static char first_matched(const Reader *reader) {
    return *bytes_at(reader, reader->match.start);
}

void begin_quoted(Reader *reader) {
    reader->quote = first_matched(reader);
    reader->quote_start = reader->match.start;
    buffer_clear(&reader->text);
}

void add_quoted_text(Reader *reader) {
    buffer_add_foreign(&reader->text, bytes_at(reader, reader->match.start),
                       reader->match.end - reader->match.start);
}

bool ends_quoted(Reader *reader) {
    if (first_matched(reader) == reader->quote) return true;
    add_quoted_text(reader);
    return false;
}

void add_doubled_quote(Reader *reader) {
    char quote = first_matched(reader);
    buffer_repeat(&reader->text, quote, quote == reader->quote ? 1 : 2);
}

void add_quoted_control(Reader *reader) {
    if (is_strict(reader)) token_mistake(reader, "illegal_character");
    add_quoted_text(reader);
}

/* A quoted line that ends the way a goal does has probably lost its closing quote. */
bool add_quoted_newline(Reader *reader) {
    size_t last = reader->match.start - 1;
    while (strchr(" \t", *bytes_at(reader, last))) last--;
    if (!reader->open_quote && !reader->mistake.cause && strchr(".,;)", *bytes_at(reader, last))) {
        reader->open_quote = reader->quote_start + 1;
    }
    buffer_add_byte(&reader->text, '\n');
    return !is_strict(reader);
}

void add_escape(Reader *reader) {
    int32_t code = escape_value(reader, bytes_at(reader, reader->match.start + 1),
                                bytes_at(reader, reader->match.end));
    if (code == NO_CODE) {
        token_mistake(reader, "undefined_escape");
    } else {
        buffer_add_code(&reader->text, code);
    }
}

void skip_quoted_layout(Reader *reader) {
    if (is_strict(reader)) token_mistake(reader, "undefined_escape");
}

int token_unclosed(Reader *reader) {
    if (!reader->open_quote && !reader->mistake.cause) reader->open_quote = reader->quote_start + 1;
    reader->quote = 0;
    return token_mistake(reader, "unclosed_quote");
}

static bool is_plain_atom(Reader *reader, Cell name) {
    if (!is_operator(reader->e, reader->options->syntax, name)) return true;
    if (reader->quoted_operators || needs_quotes(atom_text(reader->e, name))) return false;
    return reader->made_plain = true;
}

int token_quoted(Reader *reader, Item *item) {
    char quote = reader->quote;
    reader->quote = 0;
    item->quoted = true;
    if (converts_characters(reader)) scan_from(reader, reader->match.end);
    if (quote == '`' && is_strict(reader))
        note_mistake(reader, "back_quoted_text", reader->quote_start);
    if (reader->mistake.cause) return TOKEN_MISTAKE;

    TextForm form = quote == '\''  ? TEXT_ATOM
                    : quote == '"' ? reader->options->double_quotes
                                   : reader->options->back_quotes;
    if (!note_status(reader, new_text_from(reader->e, &reader->text, form, &item->term))) {
        return TOKEN_MISTAKE;
    }
    if (quote != '\'' && !(form == TEXT_ATOM && is_strict(reader))) return TOKEN_OPERAND;
    item->kind = is_plain_atom(reader, item->term) ? ITEM_OPERAND : ITEM_NAME;
    return TOKEN_NAME;
}
