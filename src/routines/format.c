/* format/1,2,3. */
#include "arithmetic/arithmetic.h"
#include "arithmetic/rational.h"
#include "base/utf8.h"
#include "engine/lazy_lists.h"
#include "routines/output.h"
#include "routines/routines.h"
#include "term/walk.h"

enum { NO_COUNT = -1, MOST_FILLS = 32 };

typedef struct {
    size_t offset; /* in the pending text */
    int32_t code;
} Fill;

/* Text is held back until its column is complete, since padding may have to go inside it. */
typedef struct {
    Engine *e;
    Stream *target;
    Stream pending;
    Cell arguments;
    int64_t last_stop;
    int64_t excess; /* how far this line has run past its stops; later columns shift by as much */
    Fill fills[MOST_FILLS];
    size_t fill_count;
} Formatter;

static Status format_error(Engine *e, const char *message) {
    return raise_error(e, NAMED(e, "format", atom_named(e, message)));
}

static Status argument_error(Engine *e, char directive, Cell culprit) {
    return raise_error(e, NAMED(e, "format_argument_type", character_atom(e, directive), culprit));
}

static Status next_argument(Formatter *formatter, Cell *argument) {
    if (!is_pair(formatter->arguments)) return format_error(formatter->e, "not enough arguments");
    *argument = head_of(formatter->arguments);
    formatter->arguments = tail_of(formatter->arguments);
    return SUCCEEDED;
}

static void repeat_code(Stream *stream, int32_t code, int64_t count) {
    for (; count > 0 && !stream->error; count--) stream_put_code(stream, code);
}

/* Columns. */

/* The padding is shared among the fills; what is left over goes out from the middle one. */
static void release_pending(Formatter *formatter, int64_t padding) {
    Buffer *text = &formatter->pending.buffer;
    int64_t count = (int64_t)formatter->fill_count;
    size_t done = 0;
    for (int64_t index = 0; index < count; index++) {
        const Fill *fill = &formatter->fills[index];
        if (fill->offset > done)
            stream_write(formatter->target, text->items + done, fill->offset - done);
        repeat_code(formatter->target, fill->code,
                    padding / count + ((index + count - count / 2) % count < padding % count));
        done = fill->offset;
    }
    if (text->count > done) stream_write(formatter->target, text->items + done, text->count - done);
    if (formatter->pending.error) formatter->target->error = formatter->pending.error;
    formatter->fill_count = text->count = 0;
    formatter->pending.position = formatter->target->position;
}

static Status add_fill(Formatter *formatter, int32_t code) {
    if (formatter->fill_count == MOST_FILLS)
        return format_error(formatter->e, "too many pending fills");
    formatter->fills[formatter->fill_count++] = (Fill){formatter->pending.buffer.count, code};
    return SUCCEEDED;
}

static int64_t current_column(const Formatter *formatter) {
    return formatter->pending.position.column - formatter->excess;
}

static Status stop_column(Formatter *formatter, int64_t column) {
    if (formatter->fill_count == 0) TRY(add_fill(formatter, ' '));
    TRY(reserve(formatter->e, (size_t)column / sizeof(Cell)));
    int64_t room = column - current_column(formatter);
    release_pending(formatter, MAXIMUM(room, 0));
    formatter->excess += MAXIMUM(-room, 0);
    formatter->last_stop = column;
    return SUCCEEDED;
}

static void notice_lines(Formatter *formatter) {
    if (formatter->pending.position.line == formatter->target->position.line) return;
    release_pending(formatter, 0);
    formatter->excess = 0;
}

/* Numbers. */

/* The last `decimals` digits go after a point, and those before it in groups. */
static void put_digits(Stream *stream, const Buffer *number, size_t decimals, size_t group,
                       const char *separator) {
    bool negative = number->items[0] == '-';
    const char *digits = number->items + negative;
    size_t count = number->count - negative;
    size_t whole = count > decimals ? count - decimals : 0;
    stream_write_text(stream, negative ? "-" : "");
    stream_write_text(stream, whole == 0 ? "0" : "");
    for (size_t index = 0; index < whole; index++) {
        if (group > 0 && index > 0 && (whole - index) % group == 0)
            stream_write_text(stream, separator);
        stream_write(stream, digits + index, 1);
    }
    stream_write_text(stream, decimals > 0 ? "." : "");
    repeat_code(stream, '0', (int64_t)(decimals - (count - whole)));
    stream_write(stream, digits + whole, count - whole);
}

static Status put_integer(Formatter *formatter, char directive, int64_t count, Cell term) {
    Engine *e = formatter->e;
    Cell value;
    TRY(evaluate(e, term, &value));
    if (!is_integer(value)) return argument_error(e, directive, term);
    bool radix = directive == 'r' || directive == 'R';
    int base = !radix ? 10 : count == NO_COUNT ? 8 : (int)MINIMUM(count, 37);
    if (base < 2 || base > 36) return domain_error(e, "radix", small(count));
    format_integer(buffer_clear(&e->text), value, directive == 'R' ? -base : base);
    TRY(allocated(e, !e->text.failed));
    if (directive == 'I') {
        put_digits(&formatter->pending, &e->text, 0, count == NO_COUNT ? 3 : (size_t)count, "_");
    } else {
        put_digits(&formatter->pending, &e->text, radix ? 0 : (size_t)MAXIMUM(count, 0),
                   directive == 'D' ? 3 : 0, ",");
    }
    return SUCCEEDED;
}

static Status put_real(Formatter *formatter, char directive, int64_t count, Cell term) {
    Engine *e = formatter->e;
    int digits = count == NO_COUNT ? 6 : (int)count;
    Cell value;
    TRY(evaluate(e, term, &value));
    Buffer *text = buffer_clear(&e->text);
    if (directive == 'f' && is_integer(value)) {
        format_number(text, value);
        buffer_repeat(text, '.', digits > 0);
        buffer_repeat(text, '0', (size_t)digits);
    } else if (is_small(value) || is_float(value)) {
        format_real(text, number_to_double(value), directive, digits);
    } else {
        TRY(format_exactly(e, text, value, directive, digits));
    }
    TRY(allocated(e, !text->failed));
    stream_write(&formatter->pending, text->items, text->count);
    return SUCCEEDED;
}

/* Directives. */

static Status put_text(Formatter *formatter, char directive, int64_t count, Cell term) {
    Engine *e = formatter->e;
    Text text;
    Status status = directive == 'a'  ? get_atomic_text(e, term, &text)
                    : is_number(term) ? FAILED
                                      : expect_text(e, term, &text);
    if (status != SUCCEEDED) return argument_error(e, directive, term);
    if (directive == 's' && count != NO_COUNT)
        text = text_part(text, 0, MINIMUM((size_t)count, text.length));
    stream_write(&formatter->pending, text.bytes, text.size);
    return SUCCEEDED;
}

static Status put_goal_output(Formatter *formatter, Cell goal) {
    Engine *e = formatter->e;
    Text text;
    TRY(goal_output(e, formatter->target, TERM(e, ATOM(colon), e->context->name, goal), &text));
    stream_write(&formatter->pending, text.bytes, text.size);
    return SUCCEEDED;
}

static Status put_argument(Formatter *formatter, char directive, int64_t count, Cell term) {
    Engine *e = formatter->e;
    Stream *stream = &formatter->pending;
    const Stream *target = formatter->target;
    Cell options;
    switch (directive) {
    case 'w': return write_term(e, stream, term, flagged_write(e, PLAIN_WRITE, target));
    case 'q': return write_term(e, stream, term, flagged_write(e, QUOTED_WRITE, target));
    case 'p': return print_term(e, stream, term, target);
    case 'k': return write_canonically(e, stream, term, target);
    case 'i': return SUCCEEDED;
    case 'a':
    case 's': return put_text(formatter, directive, count, term);
    case 'e':
    case 'f':
    case 'g': return put_real(formatter, directive, count, term);
    case 'W':
        TRY(next_argument(formatter, &options));
        return write_with_options(e, stream, term, options, target);
    case '@': return put_goal_output(formatter, term);
    case 'c':
        if (!is_small(term) || !is_code(small_value(term)))
            return argument_error(e, directive, term);
        repeat_code(stream, (int32_t)small_value(term), count == NO_COUNT ? 1 : count);
        return SUCCEEDED;
    default: return put_integer(formatter, directive, count, term);
    }
}

/* The engine knows only how many arguments the predicate of format_predicate/2 has. */
static Status obey_program(Formatter *formatter, int32_t directive, int64_t count, size_t arity) {
    Engine *e = formatter->e;
    ListBuilder arguments = EMPTY_LIST;
    TRY(list_add(e, &arguments, count == NO_COUNT ? atom_named(e, "default") : small(count)));
    for (Cell term; arity > 1; arity--) {
        TRY(next_argument(formatter, &term));
        TRY(list_add(e, &arguments, term));
    }
    return put_goal_output(formatter, NAMED(e, "$obey_format", small(directive), arguments.list));
}

static Status obey(Formatter *formatter, int32_t directive, int64_t count) {
    Stream *stream = &formatter->pending;
    const Table *defined = &formatter->e->format_directives;
    const Entry *own = defined->count > 0 ? table_find(defined, small(directive)) : NULL;
    if (own) return obey_program(formatter, directive, count, own->word);
    Cell term;
    switch (directive) {
    case '~': stream_write_text(stream, "~"); return SUCCEEDED;
    case 'n': repeat_code(stream, '\n', count == NO_COUNT ? 1 : count); return SUCCEEDED;
    case 'N': repeat_code(stream, '\n', stream->position.column > 0); return SUCCEEDED;
    case 't':
        return is_code(count) || count == NO_COUNT
                   ? add_fill(formatter, count == NO_COUNT ? ' ' : (int32_t)count)
                   : representation_error(formatter->e, "character_code");
    case '|': return stop_column(formatter, count == NO_COUNT ? current_column(formatter) : count);
    case '+': return stop_column(formatter, formatter->last_stop + (count == NO_COUNT ? 8 : count));
    default:
        if (directive <= 0 || directive >= 0x80 || !strchr("wqpkiasefgW@cdDIrR", directive)) {
            return existence_error(formatter->e, "format_character",
                                   character_atom(formatter->e, directive));
        }
        TRY(next_argument(formatter, &term));
        return put_argument(formatter, (char)directive, count, term);
    }
}

/* The text ends in a zero byte, so looking one ahead is safe. */
static Status read_count(Formatter *formatter, const char **next, const char *end, int64_t *count) {
    *count = NO_COUNT;
    if (**next == '*') {
        Cell term;
        ++*next;
        TRY(next_argument(formatter, &term));
        if (!is_small(term) || small_value(term) < 0)
            return format_error(formatter->e, "no or negative integer for `*' argument");
        *count = small_value(term);
    } else if (**next == '`' && *next + 1 < end) {
        ++*next;
        *count = utf8_next(next);
    } else {
        for (; **next >= '0' && **next <= '9' && *count < INT32_MAX; ++*next)
            *count = MAXIMUM(*count, 0) * 10 + (**next - '0');
    }
    if (**next == ':') ++*next;
    if (*count >= (int64_t)LARGEST_BUFFER / 4)
        return format_error(formatter->e, "argument too large");
    return *next < end ? SUCCEEDED : format_error(formatter->e, "truncated format specification");
}

static Status run_format(Formatter *formatter, Text format) {
    const char *end = format.bytes + format.size;
    for (const char *next = format.bytes; next < end; notice_lines(formatter)) {
        if (*next != '~') {
            size_t size = MAXIMUM(strcspn(next, "~\n"), 1);
            stream_write(&formatter->pending, next, size);
            next += size;
            continue;
        }
        int64_t count;
        next++;
        TRY(read_count(formatter, &next, end, &count));
        TRY(obey(formatter, utf8_next(&next), count));
    }
    return formatter->arguments == NIL ? SUCCEEDED
                                       : format_error(formatter->e, "too many arguments");
}

/* What was formatted before an error still comes out, so a lazy list must be noticed first. */
static Status format_to(Engine *e, Stream *target, Cell format, Cell arguments) {
    Text text;
    Cell end;
    TRY(expect_text(e, format, &text));
    if (atom_of(e, ATOM(pure_input))->module && memmem(text.bytes, text.size, "~s", 2) &&
        find_unread_tail(arguments))
        return instantiation_error(e);
    skip_list(arguments, &end);
    Formatter formatter = {e, target, memory_stream(MODE_WRITE),
                           end == NIL ? arguments : new_pair(e, arguments, NIL)};
    formatter.pending.position = target->position;
    target->pins++;
    Status status = run_format(&formatter, text);
    target->pins--;
    release_pending(&formatter, 0);
    stream_release(&formatter.pending);
    return status == SUCCEEDED ? stream_settle(e, target) : status;
}

static Status format_to_stream(Engine *e, Cell target, Cell format, Cell arguments) {
    Stream *stream;
    TRY(expect_stream(e, target, FOR_OUTPUT | FOR_TEXT, &stream));
    return format_to(e, stream, format, arguments);
}

static Status format_1(Engine *e, const Cell *args) {
    return format_to_stream(e, NO_CELL, args[0], NIL);
}

static Status format_2(Engine *e, const Cell *args) {
    return format_to_stream(e, NO_CELL, args[0], args[1]);
}

static bool may_name_stream(Cell term) {
    return is_variable(term) || is_atom(term) || is_stream_term(term);
}

static Status format_3(Engine *e, const Cell *args) {
    if (!is_sink(e, args[0]) && !may_name_stream(args[0])) return type_error(e, "output", args[0]);
    if (!is_sink(e, args[0])) return format_to_stream(e, args[0], args[1], args[2]);
    Stream stream = memory_stream(MODE_WRITE);
    Status status = format_to(e, &stream, args[1], args[2]);
    if (status == SUCCEEDED) status = unify_sink(e, args[0], &stream.buffer);
    stream_release(&stream);
    return status;
}

static Status set_format_directive_2(Engine *e, const Cell *args) {
    int32_t code;
    size_t arity;
    TRY(expect_code(e, args[0], &code));
    TRY(expect_size(e, args[1], &arity));
    Entry *entry = table_add(&e->format_directives, small(code));
    TRY(allocated(e, entry));
    entry->word = arity;
    return SUCCEEDED;
}

const Routine format_routines[] = {
    {"$set_format_directive", 2, set_format_directive_2},
    {"format", 1, format_1, CONTEXTUAL},
    {"format", 2, format_2, CONTEXTUAL},
    {"format", 3, format_3, CONTEXTUAL},
    {0},
};
