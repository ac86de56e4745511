#include "syntax/writer.h"

#include <inttypes.h>

#include "syntax/writing.h"
#include "term/attributes.h"
#include "term/build.h"
#include "term/dict.h"
#include "term/text.h"
#include "term/walk.h"

const char *const attribute_styles[] = {"ignore", "dots", "write", "portray", NULL};

void format_variable_name(Buffer *buffer, uint64_t number) {
    buffer_add_byte(buffer, (char)('A' + number % 26));
    if (number >= 26) buffer_format(buffer, "%" PRIu64, number / 26);
}

/* A block comes first among the arguments, although it is written last. */
static Cell first_operand(Cell term, Operator op) {
    return argument(term, fixity_of(op.specifier) == POSTFIX ? arity_of(term) - 1 : 0);
}

/* The reader would put the operator inside a left operand that is open on the right. */
static int left_priority(const Writer *writer, Cell operand, Operator op) {
    Operator inner = operator_of(writer, operand);
    bool open = inner.priority == op.priority && right_limit(inner) == op.priority;
    return open ? op.priority - 1 : left_limit(op);
}

static bool begins_with_digit(const Writer *writer, Cell term) {
    Cell noted = NO_CELL; /* at the last power of two, to find a cycle */
    for (size_t steps = 0; term != noted; steps++) {
        if ((steps & (steps + 1)) == 0) noted = term;
        Operator op = operator_of(writer, term);
        if (op.priority == 0 || fixity_of(op.specifier) == PREFIX) break;
        term = first_operand(term, op);
        if (operator_of(writer, term).priority > left_priority(writer, term, op)) return false;
    }
    return is_number(term) && number_sign(term) >= 0;
}

/* A minus sign must not join the digits that follow it. */
static void write_prefix(Writer *writer, Cell name, Cell operand, Operator op, size_t depth) {
    put_atom(writer, name);
    writer->after_prefix = true;
    bool bracketed = operator_of(writer, operand).priority > right_limit(op);
    if (name == ATOM(minus) && !bracketed && begins_with_digit(writer, operand)) {
        if (is_strict(writer)) {
            open_bracket(writer, "()");
        } else {
            put(writer, " ");
        }
    }
    push_term(writer, WRITE_OPERAND, operand, right_limit(op), depth);
}

static void write_operation(Writer *writer, Task task, Operator op) {
    Cell name = functor_name(functor_of(task.term));
    Cell first = first_operand(task.term, op);
    size_t depth = task.depth + 1;
    if (op.priority > task.priority) open_bracket(writer, "()");
    if (is_dotted(task.term)) return write_dotted(writer, task.term, depth);
    switch (fixity_of(op.specifier)) {
    case PREFIX: return write_prefix(writer, name, first, op, depth);
    case INFIX:
        push_term(writer, WRITE_OPERAND, argument(task.term, 1), right_limit(op), depth);
        push(writer, (Task){.kind = WRITE_INFIX, .term = name});
        break;
    default: push(writer, (Task){.kind = WRITE_POSTFIX, .term = task.term, .depth = depth});
    }
    push_term(writer, WRITE_OPERAND, first, left_priority(writer, first, op), depth);
}

static void write_infix(Writer *writer, Cell name) {
    if (name == ATOM(comma)) {
        put_comma(writer);
    } else if (name == ATOM(bar)) {
        put(writer, writer->options.spacing ? "| " : "|");
    } else if (name == ATOM(slash) && writer->after_number && has_natural_rationals(writer)) {
        put(writer, " / ");
    } else if (put_atom(writer, name) && !is_strict(writer)) {
        put(writer, " ");
    }
}

/* A name and a curly bracket that touch it would make a dict. */
static void write_postfix(Writer *writer, Task task) {
    Cell name = functor_name(functor_of(task.term));
    if (arity_of(task.term) == 1) {
        put_atom(writer, name);
    } else {
        if (name == ATOM(curly)) put(writer, " ");
        push_term(writer, WRITE_TERM, argument(task.term, 0), HIGHEST_PRIORITY, task.depth);
    }
}

static void write_arguments(Writer *writer, Task task) {
    if (task.index == arity_of(task.term)) return;
    if (task.index > 0) put_comma(writer);
    Cell next = argument(task.term, task.index++);
    push(writer, task);
    push_term(writer, WRITE_TERM, next, ARGUMENT_PRIORITY, task.depth);
}

static void write_element(Writer *writer, Cell pair, size_t depth) {
    push_term(writer, WRITE_TAIL, tail_of(pair), 0, depth + 1);
    push_term(writer, WRITE_TERM, head_of(pair), ARGUMENT_PRIORITY, depth + 1);
}

static void write_tail(Writer *writer, Task task) {
    if (task.term == NIL) return;
    if (writer->options.max_depth && task.depth >= writer->options.max_depth) {
        put(writer, "|...");
    } else if (is_pair(task.term) && !table_find(&writer->knots, task.term)) {
        put_comma(writer);
        write_element(writer, task.term, task.depth);
    } else {
        put(writer, "|");
        push_term(writer, WRITE_TERM, task.term, ARGUMENT_PRIORITY, task.depth);
    }
}

ALWAYS_INLINE void write_compound(Writer *writer, Task task) {
    const WriteOptions *options = &writer->options;
    Cell term = task.term;
    Operator op = operator_of(writer, term);
    if (op.priority > 0) {
        write_operation(writer, task, op);
    } else if (stands_for_variable(writer, term)) {
        put_variable_term(writer, argument(term, 0));
    } else if (is_pair(term) && !options->dot_lists) {
        open_bracket(writer, "[]");
        write_element(writer, term, task.depth);
    } else if (has_functor(term, FUNCTOR(curly, 1)) && !options->no_braces) {
        open_bracket(writer, "{}");
        push_term(writer, WRITE_TERM, argument(term, 0), HIGHEST_PRIORITY, task.depth + 1);
    } else if (is_dict(term) && is_literal_dict(writer, term)) {
        write_dict(writer, term, task.depth);
    } else {
        put_atom(writer, functor_name(functor_of(term)));
        open_bracket(writer, "()");
        push_term(writer, WRITE_ARGUMENTS, term, 0, task.depth + 1);
    }
}

/* Attributes may lead back to their variable, so inside them each variable has its own only once.
 */
static Status write_attributes(Writer *writer, Cell variable, size_t depth) {
    const WriteOptions *options = &writer->options;
    if (options->attributes == ATTRIBUTES_PORTRAYED) {
        Text text;
        Status status = options->portray_attributes(writer->e, writer->stream, NO_CELL, variable,
                                                    HIGHEST_PRIORITY, &text);
        if (status != SUCCEEDED) return status == FAILED ? SUCCEEDED : status;
        open_bracket(writer, "{}");
        put_text(writer, text, 0);
        return SUCCEEDED;
    }
    if (table_find(&writer->opened, variable)) return SUCCEEDED;
    Status status = options->attributes == ATTRIBUTES_DOTS
                        ? FAILED
                        : check_acyclic(writer->e, *attributes_of(variable));
    if (status == RAISED) return RAISED;
    if (status == FAILED) {
        put(writer, "{...}");
        return SUCCEEDED;
    }
    if (writer->opened.count == 0) push(writer, (Task){.kind = WRITE_AFTER_ATTRIBUTES});
    TRY(allocated(writer->e, table_add(&writer->opened, variable)));
    open_bracket(writer, "{}");
    push_term(writer, WRITE_TERM, dereference(*attributes_of(variable)), HIGHEST_PRIORITY,
              depth + 1);
    return SUCCEEDED;
}

ALWAYS_INLINE Status write_any(Writer *writer, Task task) {
    const WriteOptions *options = &writer->options;
    Cell term = task.term;
    const Entry *knot = task.kind == WRITE_DEFINITION ? NULL : table_find(&writer->knots, term);
    if (options->portray && !is_variable(term)) {
        Text text;
        Status portrayed = options->portray(writer->e, writer->stream, options->closure, term,
                                            task.priority, &text);
        if (portrayed == SUCCEEDED) put_text(writer, text, 0);
        if (portrayed != FAILED) return portrayed;
    }
    if (options->max_depth && task.depth > options->max_depth) {
        put(writer, "...");
    } else if (knot) {
        put_numbered(writer, "S_", knot->word);
    } else if (is_variable(term)) {
        bool named = put_variable(writer, term);
        if (options->attributes && is_attributed(term) && !named)
            return write_attributes(writer, term, task.depth);
    } else if (is_number(term)) {
        put_number(writer, term);
    } else if (is_string(term)) {
        put_text(writer, string_text(term), options->back_quoted ? '`' : '"');
    } else if (is_compound(term)) {
        write_compound(writer, task);
    } else {
        bool bracketed =
            task.kind == WRITE_OPERAND && is_operator(writer->e, options->syntax, term);
        if (bracketed) open_bracket(writer, "()");
        put_atom(writer, term);
    }
    return SUCCEEDED;
}

static Status run_tasks(Writer *writer, Task task) {
    for (size_t steps = 0;; task = vector_pop(&writer->tasks)) {
        TRY(count_expanded(writer->e, steps++ / 4));
        switch (task.kind) {
        case WRITE_INFIX: write_infix(writer, task.term); break;
        case WRITE_POSTFIX: write_postfix(writer, task); break;
        case WRITE_ARGUMENTS: write_arguments(writer, task); break;
        case WRITE_ENTRIES: write_entries(writer, task); break;
        case WRITE_FUNCTION: write_function(writer, task); break;
        case WRITE_TAIL: write_tail(writer, task); break;
        case WRITE_CLOSE: put_token(writer, &(char){(char)task.index}, 1); break;
        case WRITE_AFTER_ATTRIBUTES: table_free(&writer->opened); break;
        default: TRY(write_any(writer, task));
        }
        TRY(allocated(writer->e, !writer->failed));
        if (writer->tasks.count == 0 || writer->stream->error) return SUCCEEDED;
    }
}

static Status write_whole(Writer *writer, TaskKind kind, Cell term, int priority) {
    return run_tasks(writer, (Task){.kind = kind, .term = term, .priority = priority, .depth = 1});
}

static Status write_cyclic(Writer *writer, Cell term, const Cells *knots) {
    FOR_EACH(knot, knots) {
        Entry *entry = table_add(&writer->knots, *knot);
        TRY(allocated(writer->e, entry));
        entry->word = writer->knots.count;
    }
    put(writer, "@(");
    TRY(write_whole(writer, WRITE_TERM, term, ARGUMENT_PRIORITY));
    for (size_t index = 0; index < knots->count; index++) {
        put(writer, index == 0 ? ",[" : ",");
        put_numbered(writer, "S_", index + 1);
        put(writer, "=");
        TRY(write_whole(writer, WRITE_DEFINITION, knots->items[index], 699));
    }
    put(writer, "])");
    return SUCCEEDED;
}

static int32_t widest_code(const Stream *stream) {
    if (is_unicode(stream->encoding)) return LAST_CODE;
    return stream->encoding == ENCODING_ASCII ? 0x7F : 0xFF;
}

/* Takes the last character in the buffer for the end of a token. If it has gone out already, a
   space is always safe. */
static void carry_on(Writer *writer, const Stream *stream) {
    const Buffer *written = &stream->buffer;
    if (stream->position.column == 0) return;
    bool legible = stream->encoding == ENCODING_UTF8 ||
                   (written->count > 0 && widest_code(stream) < LAST_CODE &&
                    (signed char)vector_last(written) > 0);
    if (written->count == 0 || !legible) return put(writer, " ");
    const char *last = &vector_last(written);
    while (last > written->items && utf8_continues(*last)) last--;
    utf8_decode(last, (size_t)(written->items + written->count - last), &writer->last);
    writer->after_prefix = writer->last != '(' && character_class(writer->last) != CLASS_LAYOUT;
}

/* Part of a term is an operand, unless its priority is that of a whole term or of an argument. */
static TaskKind first_task(const WriteOptions *options) {
    bool operand = options->priority != HIGHEST_PRIORITY && options->priority != ARGUMENT_PRIORITY;
    return options->partial && operand ? WRITE_OPERAND : WRITE_TERM;
}

Status write_term(Engine *e, Stream *stream, Cell term, WriteOptions options) {
    if (!options.syntax) options.syntax = e->syntax;
    Writer writer = {.e = e, .stream = stream, .options = options, .last = ' '};
    const Stream *destination = options.destination ? options.destination : stream;
    writer.widest = widest_code(destination);
    if (options.partial) carry_on(&writer, stream->buffer.count > 0 ? stream : destination);
    Cells knots = {0};
    term = dereference(term);
    Status status = options.max_depth ? SUCCEEDED : collect_cycles(e, term, &knots);
    if (knots.count > 0 && options.refuse_cycles) status = domain_error(e, "cyclic_term", term);
    if (status == SUCCEEDED) {
        status = knots.count > 0
                     ? write_cyclic(&writer, term, &knots)
                     : write_whole(&writer, first_task(&options), term, options.priority);
    }
    if (status == SUCCEEDED && options.full_stop) put(&writer, ".");
    vector_free(&knots);
    vector_free(&writer.tasks);
    vector_free(&writer.token);
    table_free(&writer.knots);
    table_free(&writer.opened);
    return status;
}

Status term_to_text(Engine *e, Cell term, WriteOptions options, TextForm form, Cell *text) {
    Stream stream = memory_stream(MODE_WRITE);
    Status status = write_term(e, &stream, term, options);
    if (status == SUCCEEDED) status = new_text_from(e, &stream.buffer, form, text);
    stream_release(&stream);
    return status;
}
