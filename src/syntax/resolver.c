/* The operator resolver: shift and reduce over one flat run of items. */
#include "syntax/parsing.h"
#include "term/build.h"
#include "term/error.h"

static Cell block_name(const Item *block) {
    return is_pair(block->term) ? NIL : ATOM(curly);
}

static bool is_punctuation(const Item *item) {
    return item->term == ATOM(comma) || item->term == ATOM(bar);
}

/* In quotes, the comma and the bar are plain atoms, except after an operand in lenient syntax. */
Operator item_operator(const Reader *reader, const Item *item, Fixity fixity) {
    Cell name = item->term;
    switch (item->kind) {
    case ITEM_NAME:
        if (is_punctuation(item) && (is_strict(reader) || !item->follows_operand)) break;
        return find_operator(reader->e, reader->options->syntax, name, fixity);
    case ITEM_COMMA:
    case ITEM_BAR: return find_operator(reader->e, reader->options->syntax, name, fixity);
    case ITEM_BLOCK:
        if (fixity != POSTFIX) break;
        return find_operator(reader->e, reader->options->syntax, block_name(item), fixity);
    case ITEM_DOT: return fixity == INFIX ? DICT_DOT : (Operator){0};
    default: break;
    }
    return (Operator){0};
}

ALWAYS_INLINE bool take(Reader *reader, const Item *item) {
    return LIKELY(!reader->locating) || locate_shift(reader, (size_t)(item - reader->items.items));
}

/* An item at the very start of a line, where it does not fit, most likely begins a new clause. */
static bool misplaced(Reader *reader, const char *cause, const Item *item) {
    bool outermost = reader->brackets.count == 0 && item > reader->items.items;
    if (outermost && item[-1].ends_operand && is_at_line_start(reader, item->span.start)) {
        if (!reader->mistake.cause) reader->next_clause = item->span.start;
        return note_mistake(reader, "missing_full_stop", item[-1].span.end);
    }
    return note_mistake(reader, cause, item->span.start);
}

static bool needs_left_operand(const Reader *reader, const Item *item) {
    return item->kind >= ITEM_COMMA || (has_fixity(reader, item, INFIX) &&
                                        !has_fixity(reader, item, PREFIX) && !is_punctuation(item));
}

/* Whether a prefix operator applies to what follows it. In `- = x` it is an atom; in `table mod/2`
   the infix operator is. */
static bool has_operand(const Reader *reader, const Item *next, const Item *end) {
    if (next == end || next->kind >= ITEM_COMMA) return false;
    return !needs_left_operand(reader, next) || next + 1 == end ||
           needs_left_operand(reader, next + 1);
}

static bool reduce(Reader *reader) {
    Engine *e = reader->e;
    Pending pending = vector_pop(&reader->pending);
    Cell operands[2] = {NO_CELL, vector_last(&reader->operands).term};
    size_t arity = fixity_of(pending.op.specifier) == INFIX ? 2 : 1;
    if (arity == 2) operands[0] = reader->operands.items[--reader->operands.count - 1].term;
    Cell term = pending.block ? TERM(e, pending.name, pending.block, operands[1])
                              : new_term(e, pending.name, arity, operands + 2 - arity);
    vector_last(&reader->operands) = (Operand){term, pending.op.priority};
    if (!note_status(reader, reserve(e, 0))) return false;
    if (LIKELY(!reader->locating)) return true;
    return pending.block
               ? locate_block(reader)
               : locate_reduction(reader, arity, fixity_of(pending.op.specifier) == PREFIX);
}

static bool shift(Reader *reader, const Item *item, Operator op) {
    reader->pending.items[reader->pending.count++] =
        item->kind == ITEM_BLOCK ? (Pending){block_name(item), op, item->term}
                                 : (Pending){item->term, op};
    return take(reader, item);
}

/* Outside strict syntax, a prefix operator takes the priority that its place allows. */
static bool shift_prefix(Reader *reader, const Item *item, Operator op) {
    if (reader->pending.count > 0 && op.priority > right_limit(vector_last(&reader->pending).op)) {
        if (is_strict(reader)) return misplaced(reader, "operator_clash", item);
        op.priority = right_limit(vector_last(&reader->pending).op);
    }
    return shift(reader, item, op);
}

static bool shift_operand(Reader *reader, const Item *item) {
    if (item->kind >= ITEM_COMMA) return misplaced(reader, "term_expected", item);
    for (Fixity fixity = 0; fixity < FIXITIES && is_strict(reader); fixity++) {
        if (has_fixity(reader, item, fixity)) return misplaced(reader, "operator_as_operand", item);
    }
    reader->operands.items[reader->operands.count++] = (Operand){item->term, 0};
    return take(reader, item);
}

/* Where both would do, the new operator goes inside the right operand of the one before it. */
static bool shift_after_operand(Reader *reader, const Item *item, Operator op) {
    if (op.priority == 0) return misplaced(reader, "operator_expected", item);
    while (reader->pending.count > 0 &&
           right_limit(vector_last(&reader->pending).op) < op.priority) {
        if (!reduce(reader)) return false;
    }
    if (vector_last(&reader->operands).priority > left_limit(op)) {
        return misplaced(reader, "operator_clash", item);
    }
    return shift(reader, item, op) && (fixity_of(op.specifier) == INFIX || reduce(reader));
}

static bool shift_all(Reader *reader, const Item *item, const Item *end) {
    bool wants_operand = true;
    for (bool going = true; item < end; item++) {
        Operator op = item_operator(reader, item, wants_operand ? PREFIX : INFIX);
        if (!wants_operand) {
            bool postfix = has_fixity(reader, item, POSTFIX);
            wants_operand = !postfix || (op.priority > 0 && has_operand(reader, item + 1, end));
            going = shift_after_operand(reader, item,
                                        wants_operand ? op : item_operator(reader, item, POSTFIX));
        } else if (op.priority > 0 && has_operand(reader, item + 1, end)) {
            going = shift_prefix(reader, item, op);
        } else {
            going = shift_operand(reader, item);
            wants_operand = false;
        }
        if (!going) return false;
    }
    return !wants_operand || note_mistake(reader, "term_expected", end[-1].span.end);
}

bool resolve_items(Reader *reader, size_t first, size_t end, int limit, Cell *term) {
    const Item *items = reader->items.items;
    *term = items[first].term;
    if (end == first + 1) return take(reader, &items[first]);

    reader->operands.count = reader->pending.count = 0;
    bool room = vector_reserve(&reader->operands, end - first) &&
                vector_reserve(&reader->pending, end - first);
    if (!note_status(reader, allocated(reader->e, room))) return false;
    if (!shift_all(reader, &items[first], &items[end])) return false;
    while (reader->pending.count > 0) {
        if (!reduce(reader)) return false;
    }
    Operand result = reader->operands.items[0];
    *term = result.term;
    return result.priority <= limit ||
           note_mistake(reader, "operator_clash", items[first].span.start);
}
