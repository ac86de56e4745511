/* What a term stands for in JSON, and how wide it is there. */
#include "syntax/writer.h"
#include "term/build.h"
#include "term/compare.h"
#include "term/dict.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/text.h"
#include "term/walk.h"
#include "json/writing.h"

bool json_find_parts(const JsonWriter *writer, Cell term, JsonParts *parts) {
    if (is_pair(term) || term == NIL) {
        *parts = (JsonParts){.source = term};
    } else if (has_functor(term, FUNCTOR(json, 1))) {
        *parts = (JsonParts){.is_object = true, .source = argument(term, 0)};
    } else if (is_dict(term)) {
        bool has_tag = writer->options->tag && !is_variable(dict_tag(term));
        *parts = (JsonParts){true, has_tag ? dict_tag(term) : NO_CELL, term, 1};
    } else {
        return false;
    }
    return true;
}

static Status expect_member(Engine *e, Cell term, Cell *key, Cell *value) {
    if (has_functor(term, FUNCTOR(equal, 2)) || has_functor(term, FUNCTOR(minus, 2))) {
        *key = argument(term, 0);
        *value = argument(term, 1);
        return SUCCEEDED;
    }
    return get_option(e, term, key, value) ? SUCCEEDED : wrong_type(e, "pair", term);
}

Status json_next_part(const JsonWriter *writer, JsonParts *parts, Cell *key, Cell *value) {
    *key = NO_CELL;
    if (parts->tag) {
        *key = writer->options->tag;
        *value = parts->tag;
        parts->tag = NO_CELL;
    } else if (parts->next > 0) {
        if (parts->next == arity_of(parts->source)) return FAILED;
        *key = argument(parts->source, parts->next++);
        *value = argument(parts->source, parts->next++);
    } else {
        if (!is_pair(parts->source)) return FAILED;
        *value = head_of(parts->source);
        parts->source = tail_of(parts->source);
        if (parts->is_object) return expect_member(writer->e, *value, key, value);
    }
    return SUCCEEDED;
}

const char *json_constant_for(const JsonWriter *writer, Cell term) {
    for (size_t index = 0; index < CONSTANT_COUNT; index++) {
        Cell constant = writer->options->constants[index];
        bool may_equal = !is_atom(term) && tag_of(term) == tag_of(constant);
        if (term == constant || (may_equal && compare_terms(writer->e, term, constant) == 0))
            return json_constant_names[index];
    }
    return NULL;
}

Status json_text_of(Engine *e, Cell term, Text *text) {
    if (is_atom(term) || is_string(term) || is_number(term)) return get_atomic_text(e, term, text);
    WriteOptions options = {.quoted = true, .priority = HIGHEST_PRIORITY};
    TRY(term_to_text(e, term, options, TEXT_STRING, &term));
    *text = string_text(term);
    return SUCCEEDED;
}

Status json_expect_acyclic(JsonWriter *writer) {
    if (!writer->is_acyclic) TRY(expect_acyclic(writer->e, writer->whole));
    writer->is_acyclic = true;
    return SUCCEEDED;
}

/* Layout and escapes are not counted. That is SWI-Prolog's measure, so lines break alike. */
enum { BRACKETS_WIDTH = 2, QUOTES_WIDTH = 2, SEPARATOR_WIDTH = 2 };

static Status measure_scalar(const JsonWriter *writer, Cell term, size_t *width) {
    const char *constant = json_constant_for(writer, term);
    if (constant) {
        *width += strlen(constant);
        return SUCCEEDED;
    }
    Text text;
    TRY(json_text_of(writer->e, term, &text));
    *width += text.length + (is_number(term) ? 0 : QUOTES_WIDTH);
    return SUCCEEDED;
}

/* Leaves the parts on the work stack, up to the one that makes the line too wide. */
static Status measure_parts(const JsonWriter *writer, JsonParts parts, size_t columns,
                            size_t *width) {
    Engine *e = writer->e;
    *width += BRACKETS_WIDTH;
    for (bool first = true; *width <= columns; first = false) {
        Cell key;
        Cell value;
        Status found = json_next_part(writer, &parts, &key, &value);
        if (found != SUCCEEDED) return found == FAILED ? SUCCEEDED : found;
        *width += first ? 0 : SEPARATOR_WIDTH;
        TRY(allocated(e, vector_push(&e->work, value)));
        if (!key) continue;
        Text text;
        TRY(json_text_of(e, key, &text));
        *width += text.length + QUOTES_WIDTH + SEPARATOR_WIDTH;
    }
    return SUCCEEDED;
}

static Status measure(JsonWriter *writer, Cell term, size_t columns, size_t base) {
    Cells *work = &writer->e->work;
    for (size_t width = 0;; term = vector_pop(work)) {
        JsonParts parts;
        TRY(json_find_parts(writer, term, &parts) ? measure_parts(writer, parts, columns, &width)
                                                  : measure_scalar(writer, term, &width));
        if (width > columns || work->count == base) return succeed_if(width <= columns);
    }
}

Status json_check_fit(JsonWriter *writer, Cell term, size_t columns) {
    if (columns > SUSPICIOUS_SIZE) TRY(json_expect_acyclic(writer));
    size_t base = writer->e->work.count;
    Status status = measure(writer, term, columns, base);
    writer->e->work.count = base;
    return status;
}
