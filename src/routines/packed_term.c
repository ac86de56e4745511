/* fast_write/2 and fast_read/2. On a binary stream a term is packed: a mark, a count of bytes, and
   its parts in prefix order, each after its kind. A count goes seven bits a byte, lowest first,
   with the top bit set in all but the last. On any other stream it is canonical text, which is read
   from a binary one too. */
#include "base/utf8.h"
#include "routines/output.h"
#include "routines/routines.h"
#include "syntax/reader.h"
#include "term/walk.h"

enum { PACKED_MARK = 1, MORE = 0x80, LONGEST_COUNT = 10 };

/* These are in files, so their numbers must stay. */
typedef enum {
    PART_VARIABLE, /* its number, by first appearance */
    PART_NATURAL,  /* a count */
    PART_NEGATIVE, /* likewise */
    PART_FLOAT,    /* its bits, as a count */
    PART_BIG,      /* a text, which is a count and that many bytes */
    PART_ATOM,     /* a text */
    PART_STRING,   /* a text */
    PART_PAIR,     /* nothing */
    PART_COMPOUND, /* a text and the arity */
} PartKind;

/* Writing. */

static void add_count(Buffer *bytes, uint64_t count) {
    for (; count >= MORE; count >>= 7) buffer_add_byte(bytes, (char)(count | MORE));
    buffer_add_byte(bytes, (char)count);
}

static void add_part(Buffer *bytes, PartKind kind, uint64_t count) {
    buffer_add_byte(bytes, (char)kind);
    add_count(bytes, count);
}

static void add_text(Buffer *bytes, PartKind kind, Text text) {
    add_part(bytes, kind, text.size);
    buffer_add(bytes, text.bytes, text.size);
}

static Status pack_constant(Engine *e, Cell part, Buffer *bytes) {
    if (is_small(part)) {
        int64_t value = small_value(part);
        add_part(bytes, value < 0 ? PART_NEGATIVE : PART_NATURAL, (uint64_t)llabs(value));
    } else if (is_float(part)) {
        add_part(bytes, PART_FLOAT, box_of(part)[1]);
    } else {
        Text text;
        if (blob_of(e, part)) return permission_error(e, "fast_write", "blob", part);
        TRY(get_atomic_text(e, part, &text));
        add_text(bytes, is_atom(part) ? PART_ATOM : is_string(part) ? PART_STRING : PART_BIG, text);
    }
    return SUCCEEDED;
}

static Status pack_compound(Engine *e, Cell part, Buffer *bytes) {
    if (is_pair(part)) {
        buffer_add_byte(bytes, PART_PAIR);
    } else {
        add_text(bytes, PART_COMPOUND, atom_text(e, functor_name(functor_of(part))));
        add_count(bytes, arity_of(part));
    }
    TRY(allocated(e, vector_reserve(&e->work, arity_of(part))));
    for (size_t index = arity_of(part); index-- > 0;)
        e->work.items[e->work.count++] = argument(part, index);
    return SUCCEEDED;
}

/* A variable is left bound to its number. */
static Status pack(Engine *e, Cell term, Buffer *bytes) {
    size_t base = e->work.count;
    Cell variables = 0;
    TRY(allocated(e, vector_push(&e->work, term)));
    while (e->work.count > base && !bytes->failed) {
        Cell part = dereference(vector_pop(&e->work));
        if (is_variable(part)) {
            add_part(bytes, PART_VARIABLE, variables);
            bind_for_now(e, part, variables++ << TAG_BITS | TAG_HEADER);
        } else if (tag_of(part) == TAG_HEADER) {
            add_part(bytes, PART_VARIABLE, part >> TAG_BITS);
        } else {
            TRY(is_compound(part) ? pack_compound(e, part, bytes) : pack_constant(e, part, bytes));
        }
    }
    return SUCCEEDED;
}

static Status write_packed(Engine *e, Stream *stream, Cell term, Buffer *bytes) {
    size_t base = e->work.count;
    Cell *mark = e->trail;
    Status status = pack(e, term, bytes);
    undo_to(e, mark);
    e->work.count = base;
    TRY(status);
    size_t size = bytes->count;
    buffer_add_byte(bytes, PACKED_MARK);
    add_count(bytes, size);
    TRY(allocated(e, !bytes->failed));
    stream_put_bytes(stream, bytes->items + size, bytes->count - size);
    stream_put_bytes(stream, bytes->items, size);
    return SUCCEEDED;
}

/* The term must not be cyclic. */
static Status fast_write_2(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_OUTPUT | FOR_BYTES, &stream));
    Buffer bytes = {0};
    Status status = is_raw(stream) ? write_packed(e, stream, args[1], &bytes)
                                   : write_canonically(e, stream, args[1], stream);
    if (status == SUCCEEDED && !is_raw(stream)) stream_write_text(stream, " .\n");
    vector_free(&bytes);
    return status == SUCCEEDED ? stream_settle(e, stream) : status;
}

/* Reading. Each of these fails if the bytes are not what was written. */

typedef struct {
    const char *next;
    const char *end;
    Cells variables;
} Unpacking;

static Status take_count(Unpacking *input, uint64_t *count) {
    *count = 0;
    for (int index = 0; index < LONGEST_COUNT && input->next < input->end; index++) {
        *count |= (uint64_t)(*input->next & (MORE - 1)) << 7 * index;
        if (!(*input->next++ & MORE)) return SUCCEEDED;
    }
    return FAILED;
}

static Status take_text(Engine *e, Unpacking *input, size_t size, TextForm form, Cell *term) {
    const char *bytes = input->next;
    if (size > (size_t)(input->end - bytes)) return FAILED;
    input->next += size;
    if (ascii_span(bytes, size, 0) == size)
        return new_text(e, (Text){bytes, size, size}, form, term);
    buffer_add_foreign(buffer_clear(&e->text), bytes, size);
    return new_text_from(e, &e->text, form, term);
}

/* The places of its arguments go on the work stack. */
static Status open_compound(Engine *e, Cell functor, Cell *term) {
    size_t arity = functor_arity(functor);
    TRY(reserve(e, 1 + arity));
    TRY(allocated(e, vector_reserve(&e->work, arity)));
    *term = new_compound(e, functor);
    for (Cell *place = arguments_of(*term) + arity; arity-- > 0;) {
        *--place = NIL;
        e->work.items[e->work.count++] = disguise(place);
    }
    return SUCCEEDED;
}

static Status take_compound(Engine *e, Unpacking *input, size_t size, Cell *term) {
    Cell name;
    uint64_t arity;
    TRY(take_text(e, input, size, TEXT_ATOM, &name));
    TRY(take_count(input, &arity));
    if (arity > LARGEST_ARITY || arity > (size_t)(input->end - input->next)) return FAILED;
    return open_compound(e, FUNCTOR_CELL(name, arity), term);
}

static Status take_part(Engine *e, Unpacking *input, Cell *term) {
    uint64_t count;
    double value;
    if (input->next == input->end) return FAILED;
    char kind = *input->next++;
    if (kind == PART_PAIR) return open_compound(e, LIST_FUNCTOR, term);
    TRY(take_count(input, &count));
    TRY(reserve(e, FLOAT_CELLS));
    switch (kind) {
    case PART_VARIABLE:
        if (count == input->variables.count)
            TRY(allocated(e, vector_push(&input->variables, new_variable(e))));
        if (count >= input->variables.count) return FAILED;
        *term = input->variables.items[count];
        return SUCCEEDED;
    case PART_NATURAL:
    case PART_NEGATIVE:
        if (count > INT64_MAX) return FAILED;
        *term = new_integer(e, kind == PART_NATURAL ? (int64_t)count : -(int64_t)count);
        return SUCCEEDED;
    case PART_FLOAT:
        memcpy(&value, &count, sizeof value);
        *term = new_float(e, value);
        return SUCCEEDED;
    case PART_BIG:
        TRY(take_text(e, input, count, TEXT_STRING, term));
        return read_number(e, string_text(*term), term);
    case PART_ATOM: return take_text(e, input, count, TEXT_ATOM, term);
    case PART_STRING: return take_text(e, input, count, TEXT_STRING, term);
    case PART_COMPOUND: return take_compound(e, input, count, term);
    default: return FAILED;
    }
}

static Status unpack(Engine *e, const char *bytes, size_t size, Cell *term) {
    Unpacking input = {bytes, bytes + size};
    size_t base = e->work.count;
    Status status = take_part(e, &input, term);
    while (status == SUCCEEDED && e->work.count > base)
        status = take_part(e, &input, reveal(vector_pop(&e->work)));
    e->work.count = base;
    vector_free(&input.variables);
    return status == SUCCEEDED ? succeed_if(input.next == input.end) : status;
}

/* Nothing is taken until the whole term has come, so a wait that is given up loses nothing. */
static Status read_packed(Engine *e, Stream *stream, Cell *term) {
    uint64_t size = 0;
    size_t head = 1;
    Status status = FAILED;
    while (status == FAILED && head <= LONGEST_COUNT &&
           stream_look_ahead(stream, head + 1) > head) {
        const char *mark = stream_unread(stream);
        status = take_count(&(Unpacking){mark + 1, mark + head + 1}, &size);
        head++;
    }
    size = head + MINIMUM(size, (uint64_t)LARGEST_BUFFER);
    size_t available = stream_look_ahead(stream, size);
    TRY(stream_settle(e, stream));
    if (status == SUCCEEDED)
        status =
            available < size ? FAILED : unpack(e, stream_unread(stream) + head, size - head, term);
    stream_skip_bytes(stream, MINIMUM(size, available));
    return status != FAILED
               ? status
               : raise_error(e, NAMED(e, "syntax_error", atom_named(e, "damaged_term")));
}

static Status fast_read_2(Engine *e, const Cell *args) {
    Stream *stream;
    Reading reading;
    TRY(expect_readable(e, args[0], 0, &stream));
    while (stream_peek_byte(stream) == '\n' && !stream->error) stream_get_byte(stream);
    if (stream_peek_byte(stream) == PACKED_MARK) {
        Encoding encoding = stream->encoding;
        stream_set_encoding(stream, is_raw(stream) ? encoding : ENCODING_UTF8);
        Status status = read_packed(e, stream, &reading.term);
        stream_set_encoding(stream, encoding);
        TRY(status);
    } else {
        ReadOptions options = read_options_for(&e->database->system->syntax);
        options.double_quotes = TEXT_STRING;
        TRY(read_term(e, stream, &options, &reading));
    }
    return unify(e, args[1], reading.term);
}

const Routine packed_term_routines[] = {
    {"$fast_write", 2, fast_write_2},
    {"$fast_read", 2, fast_read_2},
    {0},
};
