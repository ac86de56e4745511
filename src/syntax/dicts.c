/* Reading Tag{Key:Value, ...}. To the parser that is an item and a term in curly brackets. */
#include "syntax/parsing.h"
#include "term/dict.h"

static bool is_colon(const Item *item) {
    return item->kind == ITEM_NAME && item->term == ATOM(colon) && !item->quoted;
}

/* `before` is the item in front of it, or NULL. It may yet turn out to have ended an operand. */
static bool may_be_operator(const Reader *reader, const Item *before, const Item *name) {
    if (name->kind != ITEM_NAME) return is_plain_operator(reader, name);
    bool doubtful = before && (before->quoted || has_fixity(reader, before, POSTFIX));
    return !name->ends_operand || (doubtful && has_fixity(reader, name, INFIX));
}

/* An operator keeps its meaning, as in \+{a:b}; but in the swi dialect only if no entry follows. */
bool follows_tag(const Reader *reader) {
    const Bracket *bracket = &vector_last(&reader->brackets);
    size_t outer_start = reader->brackets.count > 1 ? bracket[-1].first_item : 0;
    size_t count = reader->items.count - bracket->first_item;
    if (bracket->first_item == outer_start || !has_extended_syntax(reader->e)) return false;
    const Item *tag = &reader->items.items[bracket->first_item - 1];
    if (tag->span.end != bracket->offset || tag->follows_operand || tag->kind > ITEM_NAME)
        return false;
    if (count == 0 && is_operator(reader->e, reader->options->syntax, ATOM(curly))) return false;
    if (!is_atom(tag->term)) return is_variable(tag->term);
    if (reader->e->flags.swi && (count == 0 || (count > 2 && is_colon(tag + 2)))) return true;
    return !may_be_operator(reader, bracket->first_item > outer_start + 1 ? tag - 1 : NULL, tag);
}

bool begins_entry(const Reader *reader, const Item *item) {
    bool first = item == &reader->items.items[run_start(reader)] || item[-1].kind == ITEM_COMMA;
    return first && item->kind == ITEM_NAME && reader->brackets.count > 0 &&
           *bytes_at(reader, vector_last(&reader->brackets).offset) == '{' && follows_tag(reader);
}

/* Adds the key and the value that the items from `first` up to `end` spell to `arguments`. */
static bool resolve_entry(Reader *reader, size_t first, size_t end) {
    const Item *key = &reader->items.items[first];
    Cell value;
    if (!is_dict_key(key->term) || key->kind > ITEM_NAME)
        return note_mistake(reader, is_number(key->term) ? "key_domain" : "key_expected",
                            key->span.start);
    if (end == first + 1 || !is_colon(key + 1))
        return note_mistake(reader, "colon_expected", key->span.end);
    if (end == first + 2) return note_mistake(reader, "term_expected", key[1].span.end);
    return resolve(reader, first + 2, end, HIGHEST_PRIORITY, &value) &&
           (LIKELY(!reader->locating) || locate_entry(reader, first)) &&
           note_status(reader, allocated(reader->e, vector_push(&reader->arguments, key->term) &&
                                                        vector_push(&reader->arguments, value)));
}

/* Blames the last entry with that key. */
static bool note_duplicate(Reader *reader, Cell key) {
    const Item *first = &reader->items.items[run_start(reader)];
    const Item *item = &vector_last(&reader->items);
    while (item > first && (item->term != key || item[-1].kind != ITEM_COMMA)) item--;
    return note_culprit(reader, "duplicate_key", key, item->span.start);
}

bool close_dict(Reader *reader, const Item *close) {
    Engine *e = reader->e;
    Item *tag = &reader->items.items[run_start(reader) - 1];
    Cells *entries = &reader->arguments;
    entries->count = 0;
    for (size_t first = run_start(reader), end = first; first < reader->items.count;
         first = ++end) {
        while (end < reader->items.count && reader->items.items[end].kind != ITEM_COMMA) end++;
        if (!resolve_entry(reader, first, end)) return false;
    }
    Cell dict;
    if (!note_status(reader, begin_dict(e, tag->term, entries->count / 2, &dict))) return false;
    for (size_t index = 0; index < entries->count; index += 2)
        add_to_dict(e, dict, entries->items[index], entries->items[index + 1]);
    Cell repeated = sort_dict(e, dict);
    if (repeated) return note_duplicate(reader, repeated);
    Span span = {tag->span.start, close_bracket(reader, close).end};
    *tag = (Item){dict, span, ITEM_OPERAND, .ends_operand = true};
    return LIKELY(!reader->locating) || locate_enclosure(reader, IN_DICT, dict_size(dict));
}
