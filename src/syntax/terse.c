/* Two notations that need less than Prolog does: the classic dialect's, and that of DeLP systems.

   In both, operators may touch each other and the full stop. Nearly all that is accepted here would
   otherwise be a syntax error, so ordinary text keeps its meaning. */
#include <strings.h>

#include "parser.h"
#include "term/build.h"

bool is_delp_text(const Reader *reader) {
    if (LIKELY(!reader->options->syntax->delp_notation)) return false;
    if (!reader->options->source) return true;
    Cell file = reader->stream->file_name;
    const char *extension = file ? strrchr(atom_name(reader->e, file), '.') : NULL;
    return extension && strcasecmp(extension, ".delp") == 0;
}

static bool is_symbol(char byte) {
    return byte && strchr("-#$&+.:<=>?@^~\\*/", byte);
}

/* The parser looks past [ and { before it begins their runs. */
static const Item *operand_before(const Reader *reader) {
    if (reader->kind == '[' || reader->kind == '{' || reader->items.count == run_start(reader))
        return NULL;
    const Item *last = &vector_last(&reader->items);
    return last->ends_operand ? last : NULL;
}

static bool is_early_full_stop(const Reader *reader) {
    const Syntax *syntax = reader->options->syntax;
    const Item *operand = operand_before(reader);
    if (*matched(reader) != '.' || !operand || reader->brackets.count > 0) return false;
    bool may_be_dict = is_variable(operand->term) || reader->kind == '}' || reader->has_dots;
    return has_dict_dot(reader->e, syntax) ? !may_be_dict
                                           : !is_operator(reader->e, syntax, ATOM(dot));
}

/* How much of the match is the longest operator that begins it; or zero. */
static size_t leading_operator(Reader *reader, Cell *name) {
    enum { LONGEST = 16 };
    for (size_t size = MINIMUM(matched_size(reader), LONGEST); size > 0; size--) {
        if (!is_symbol(matched(reader)[size - 1])) continue;
        if (!note_status(reader, intern(reader->e, matched(reader), size, name))) break;
        if (is_operator(reader->e, reader->options->syntax, *name)) return size;
    }
    return 0;
}

/* A head may have the name of a prefix operator, as `table` has. */
static bool may_end_head(const Item *item) {
    return item->ends_operand || (item->kind == ITEM_NAME && !item->follows_operand);
}

/* A name is cut where only an operator can stand, after an earlier cut, and after the operator that
   begins a question or the body of a clause. */
static bool is_cut_after(const Reader *reader, Cell name) {
    bool is_first = reader->token_count == 0;
    Operator op =
        find_operator(reader->e, reader->options->syntax, name, is_first ? PREFIX : INFIX);
    if (is_first) return op.priority == HIGHEST_PRIORITY;
    bool is_neck = op.priority == HIGHEST_PRIORITY && reader->kind == TOKEN_NAME &&
                   reader->items.count > 0 && may_end_head(&vector_last(&reader->items));
    bool is_rest = reader->token.end == reader->match.start && is_symbol(matched(reader)[-1]);
    return is_neck || is_rest || operand_before(reader);
}

bool part_symbols(Reader *reader) {
    if (!is_symbol(*matched(reader))) return false;
    Cell name;
    size_t size = leading_operator(reader, &name);
    if (size > 0 && size < matched_size(reader) && is_cut_after(reader, name))
        scan_from(reader, reader->match.start + size);
    if (size > 0 || !is_early_full_stop(reader)) return false;
    scan_from(reader, reader->match.start + 1);
    return true;
}

static bool is_named(const Reader *reader, const Item *item, const char *const *names) {
    return item->kind == ITEM_NAME && atom_position(reader->e, item->term, names) >= 0;
}

static bool borders_literal(const Reader *reader, const Item *item) {
    static const char *const words[] = {"-<", "<-", "~", "not", "naf", ":", NULL};
    return item->kind == ITEM_COMMA || is_named(reader, item, words);
}

/* In `Wet -< Rain` library(defeasible) takes the variables for names, so they are no singletons. */
static void excuse_literals(Reader *reader, const Item *first, const Item *last) {
    for (const Item *item = first; item <= last; item++) {
        if (!is_variable(item->term) || (item > first && !borders_literal(reader, item - 1)) ||
            (item < last && !borders_literal(reader, item + 1)))
            continue;
        FOR_EACH(named, &reader->variables) named->repeated |= named->variable == item->term;
    }
}

bool complete_rule(Reader *reader) {
    static const char *const arrows[] = {"-<", "<-", NULL};
    const Item *first = &reader->items.items[run_start(reader)];
    const Item *last = &vector_last(&reader->items);
    bool is_rule = reader->brackets.count == 0 && last - first < 2;
    for (const Item *item = first; item <= last; item++) is_rule |= is_named(reader, item, arrows);
    if (is_rule) excuse_literals(reader, first, last);
    if (last == first || !may_end_head(last - 1) || !is_named(reader, last, arrows)) return true;
    return add_item(reader, &(Item){ATOM(true), {last->span.end, last->span.end}, ITEM_OPERAND});
}
