/* Reading {|Syntax||Text|}. A variable takes its place, which the parser of that syntax binds once
   the whole term has been read. */
#include "base/utf8.h"
#include "parser.h"
#include "term/build.h"
#include "term/error.h"
#include "term/text.h"

enum { DELIMITER_SIZE = 2 };

/* Outside a quasi quotation, the bar that ends a delimiter lacks its left operand. */
static int refuse_bar(Reader *reader) {
    note_mistake(reader, "term_expected", reader->match.start + 1);
    return TOKEN_MISTAKE;
}

int token_open_quotation(Reader *reader) {
    if (notation_of(reader->options->syntax)->no_quotations || !has_extended_syntax(reader->e))
        return refuse_bar(reader);
    reader->open_quotations++;
    return TOKEN_OPEN_QUOTATION;
}

int token_quotation(Reader *reader) {
    if (reader->open_quotations == 0) return refuse_bar(reader);
    reader->open_quotations--;
    size_t end = reader->match.end;
    int32_t code = 0;
    for (int32_t last = 0; code != END_OF_STREAM && (last != '|' || code != '}');) {
        size_t size;
        last = code;
        code = code_at(reader, end, &size);
        end += size;
    }
    scan_from(reader, end);
    return code == END_OF_STREAM ? token_mistake(reader, "end_of_file_in_quasi_quotation")
                                 : TOKEN_QUOTATION;
}

bool close_quotation(Reader *reader, const Item *close) {
    Span text = {close->span.start + DELIMITER_SIZE, close->span.end - DELIMITER_SIZE};
    Quotation quotation = {.result = new_variable(reader->e), .text = text};
    size_t first = run_start(reader);
    if (!resolve(reader, first, reader->items.count, HIGHEST_PRIORITY, &quotation.syntax))
        return false;
    if (!is_callable(quotation.syntax))
        return note_culprit(reader, "invalid_quasi_quotation_syntax", quotation.syntax,
                            reader->items.items[first].span.start);
    Item item = {quotation.result, close_bracket(reader, close), ITEM_OPERAND};
    return note_status(reader, allocated(reader->e, vector_push(&reader->quotations, quotation))) &&
           add_item(reader, &item) &&
           (LIKELY(!reader->locating) || locate_quotation(reader, quotation.syntax, text));
}

Status list_quotations(Reader *reader, Cell *quotations) {
    Engine *e = reader->e;
    ListBuilder list = EMPTY_LIST;
    FOR_EACH(quotation, &reader->quotations) {
        Cell codes;
        Cell place;
        Span text = quotation->text;
        TRY(place_at(reader, text.start, &place));
        buffer_add_foreign(buffer_clear(&reader->text), bytes_at(reader, text.start),
                           text.end - text.start);
        TRY(new_text_from(e, &reader->text, TEXT_CODES, &codes));
        TRY(list_add(e, &list,
                     NAMED(e, "quotation", quotation->syntax, codes, place, quotation->result)));
    }
    *quotations = list.list;
    return SUCCEEDED;
}
