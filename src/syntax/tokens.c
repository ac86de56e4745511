/* Names, variables and comments. */
#include "base/utf8.h"
#include "parser.h"
#include "term/build.h"
#include "term/error.h"
#include "term/text.h"

int next_token(Item *item, Reader *reader) {
    if (reader->finished) return TOKEN_EXHAUSTED;
    *item = (Item){.kind = ITEM_OPERAND};
    reader->previous_end = reader->token.end;
    int kind = scan(reader, item, reader->scanner);
    item->span =
        (Span){item->quoted ? reader->quote_start : reader->match.start, reader->match.end};
    if (kind == TOKEN_EXHAUSTED) {
        item->span.start = item->span.end;
        if (reader->options->end_optional && reader->token_count > 0) kind = TOKEN_END;
    }
    if (reader->token_count++ == 0) reader->term_start = item->span.start;
    reader->finished = kind == TOKEN_END || kind == TOKEN_EXHAUSTED;
    reader->token = item->span;
    reader->kind = kind;
    bool has_space = reader->mistake.cause || note_status(reader, reserve(reader->e, 2));
    return has_space ? kind : TOKEN_MISTAKE;
}

int token_mistake(Reader *reader, const char *cause) {
    note_mistake(reader, cause, reader->match.start);
    return TOKEN_MISTAKE;
}

static bool intern_match(Reader *reader, Cell *atom) {
    const char *bytes = matched(reader);
    size_t size = matched_size(reader);
    if (reader->character_end > reader->match.start) {
        buffer_add_foreign(buffer_clear(&reader->text), bytes, size);
        bytes = reader->text.items;
        size = reader->text.count;
        if (reader->text.failed) return note_status(reader, memory_error(reader->e));
    }
    return note_status(reader, intern(reader->e, bytes, size, atom));
}

static bool is_full_stop(Reader *reader) {
    return matched_size(reader) == 1 && *matched(reader) == '.' &&
           follows_full_stop(reader, reader->match.end);
}

int token_name(Reader *reader, Item *item) {
    if (is_full_stop(reader) || (UNLIKELY(reader->terse) && part_symbols(reader))) return TOKEN_END;
    item->kind = ITEM_NAME;
    return intern_match(reader, &item->term) ? TOKEN_NAME : TOKEN_MISTAKE;
}

/* The scanner has looked at the next character already, if there is one. */
static bool is_name_after_all(const Reader *reader) {
    if (reader->options->var_prefix && *matched(reader) != '_') return true;
    return reader->match.end < reader->supplied && *bytes_at(reader, reader->match.end) == '(' &&
           (reader->delp || notation_of(reader->options->syntax)->variable_functors);
}

int token_variable(Reader *reader, Item *item) {
    Engine *e = reader->e;
    if (UNLIKELY(is_name_after_all(reader))) return token_name(reader, item);
    if (matched_size(reader) == 1 && *matched(reader) == '_') {
        item->term = new_variable(e);
        return TOKEN_OPERAND;
    }
    Cell name;
    if (!intern_match(reader, &name)) return TOKEN_MISTAKE;
    Entry *entry =
        vector_reserve(&reader->variables, 1) ? table_add(&reader->variable_numbers, name) : NULL;
    if (!note_status(reader, allocated(e, entry))) return TOKEN_MISTAKE;
    if (entry->word == 0) {
        reader->variables.items[reader->variables.count++] =
            (NamedVariable){name, new_variable(e), reader->match.start, false};
        entry->word = reader->variables.count;
    } else {
        reader->variables.items[entry->word - 1].repeated = true;
    }
    item->term = reader->variables.items[entry->word - 1].variable;
    return TOKEN_OPERAND;
}

int token_open(const Reader *reader) {
    bool after_name = reader->kind == TOKEN_NAME || reader->kind == ']' || reader->kind == '}';
    bool adjoins = reader->token.end == reader->match.start || reader->e->flags.spaced_arguments;
    return after_name && adjoins ? TOKEN_OPEN_ARGUMENTS : '(';
}

size_t comment_end(Reader *reader, size_t offset) {
    size_t size;
    int32_t last = 0;
    for (size_t depth = 1; depth > 0; offset += size) {
        int32_t code = code_at(reader, offset, &size);
        if (code == END_OF_STREAM) return 0;
        depth += last == '/' && code == '*' && reader->e->flags.swi;
        depth -= last == '*' && code == '/';
        last = code;
    }
    return offset;
}

/* The scanner has matched as far as the first end of a comment. */
bool skip_block_comment(Reader *reader) {
    if (UNLIKELY(reader->e->flags.swi) &&
        memmem(matched(reader) + 2, matched_size(reader) - 2, "/*", 2)) {
        size_t end = comment_end(reader, reader->match.start + 2);
        scan_from(reader, end ? end : stream_look_ahead(reader->stream, 0));
        if (!end) return false;
    }
    if (reader->options->wants_comments) locate_comment(reader);
    return true;
}
