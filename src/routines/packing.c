#include "routines/packing.h"

#include "base/utf8.h"
#include "syntax/reader.h"
#include "term/attributes.h"
#include "term/build.h"
#include "term/error.h"
#include "term/number.h"
#include "term/text.h"
#include "term/walk.h"

enum { MORE = 0x80 };

/* These are in files, so their numbers must stay. */
typedef enum {
    PART_VARIABLE, /* its number, by first appearance */
    PART_NATURAL,  /* a count */
    PART_NEGATIVE, /* likewise */
    PART_FLOAT,    /* its bits, as a count */
    PART_BIG,      /* the text of any other number: a count and that many bytes */
    PART_ATOM,     /* a text */
    PART_STRING,   /* a text */
    PART_PAIR,     /* nothing */
    PART_COMPOUND, /* a text and the arity */
    PART_LABEL,    /* nothing; the compound term that follows gets the next number */
    PART_AGAIN,    /* the number of a compound term that has begun already */
    PART_BLOB,     /* a text; it is never read */
} PartKind;

/* Writing. */

typedef struct {
    Cell term;
    PackingPurpose purpose;
    bool cyclic;
    Table labels; /* compound term -> one more than its number, if the whole is cyclic */
} Packing;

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

static Status pack_constant(Engine *e, const Packing *packing, Cell part, Buffer *bytes) {
    if (is_small(part)) {
        int64_t value = small_value(part);
        add_part(bytes, value < 0 ? PART_NEGATIVE : PART_NATURAL, (uint64_t)llabs(value));
    } else if (is_float(part)) {
        add_part(bytes, PART_FLOAT, box_of(part)[1]);
    } else if (blob_of(e, part)) {
        if (packing->purpose != TO_DIGEST) return permission_error(e, "fast_write", "blob", part);
        add_text(bytes, PART_BLOB, atom_text(e, part));
    } else {
        Text text;
        TRY(get_atomic_text(e, part, &text));
        add_text(bytes, is_atom(part) ? PART_ATOM : is_string(part) ? PART_STRING : PART_BIG, text);
    }
    return SUCCEEDED;
}

static Status pack_compound(Engine *e, Packing *packing, Cell part, Buffer *bytes) {
    if (packing->cyclic) {
        Entry *label = table_add(&packing->labels, part);
        TRY(allocated(e, label));
        if (label->word != 0) {
            add_part(bytes, PART_AGAIN, label->word - 1);
            return SUCCEEDED;
        }
        label->word = packing->labels.count;
        buffer_add_byte(bytes, PART_LABEL);
    }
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
static Status pack(Engine *e, Packing *packing, Buffer *bytes) {
    size_t base = e->work.count;
    Cell variables = 0;
    TRY(allocated(e, vector_push(&e->work, packing->term)));
    while (e->work.count > base && !bytes->failed) {
        Cell part = dereference(vector_pop(&e->work));
        if (is_variable(part)) {
            if (is_attributed(part) && packing->purpose == TO_DIGEST)
                return type_error(e, "free_of_attvar", packing->term);
            add_part(bytes, PART_VARIABLE, variables);
            bind_for_now(e, part, variables++ << TAG_BITS | TAG_HEADER);
        } else if (tag_of(part) == TAG_HEADER) {
            add_part(bytes, PART_VARIABLE, part >> TAG_BITS);
        } else {
            TRY(is_compound(part) ? pack_compound(e, packing, part, bytes)
                                  : pack_constant(e, packing, part, bytes));
        }
    }
    return SUCCEEDED;
}

/* The mark and the count are added last, and then change places with the parts. */
static Status put_head_first(Engine *e, Buffer *bytes) {
    char head[1 + LONGEST_COUNT];
    size_t size = bytes->count;
    buffer_add_byte(bytes, PACKED_MARK);
    add_count(bytes, size);
    TRY(allocated(e, !bytes->failed));
    size_t head_size = bytes->count - size;
    memcpy(head, bytes->items + size, head_size);
    memmove(bytes->items + head_size, bytes->items, size);
    memcpy(bytes->items, head, head_size);
    return SUCCEEDED;
}

Status pack_term(Engine *e, Cell term, PackingPurpose purpose, Buffer *bytes) {
    Status status = check_acyclic(e, term);
    if (status == RAISED) return RAISED;
    if (status == FAILED && purpose == TO_DIGEST) return type_error(e, "acyclic_term", term);
    Packing packing = {term, purpose, status == FAILED};
    size_t base = e->work.count;
    Cell *mark = e->trail;
    status = pack(e, &packing, bytes);
    undo_to(e, mark);
    e->work.count = base;
    table_free(&packing.labels);
    return status == SUCCEEDED ? put_head_first(e, bytes) : status;
}

/* Reading. Each of these fails if the bytes are not what was written. */

typedef struct {
    const char *next;
    const char *end;
    Cells variables;
    Cells labelled;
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
    case PART_AGAIN:
        if (count >= input->labelled.count) return FAILED;
        *term = input->labelled.items[count];
        return SUCCEEDED;
    case PART_ATOM: return take_text(e, input, count, TEXT_ATOM, term);
    case PART_STRING: return take_text(e, input, count, TEXT_STRING, term);
    case PART_COMPOUND: return take_compound(e, input, count, term);
    default: return FAILED;
    }
}

static Status take_labelled_part(Engine *e, Unpacking *input, Cell *term) {
    if (input->next == input->end || *input->next != PART_LABEL) return take_part(e, input, term);
    input->next++;
    TRY(take_part(e, input, term));
    return allocated(e, vector_push(&input->labelled, *term));
}

static Status take_head(Unpacking *input, uint64_t *size) {
    if (input->next == input->end || *input->next++ != PACKED_MARK) return FAILED;
    return take_count(input, size);
}

bool packed_size(const char *bytes, size_t available, size_t *size) {
    Unpacking input = {bytes, bytes + available};
    uint64_t count;
    if (take_head(&input, &count) != SUCCEEDED) return false;
    *size = (size_t)(input.next - bytes) + MINIMUM(count, (uint64_t)LARGEST_BUFFER);
    return true;
}

Status unpack_term(Engine *e, const char *bytes, size_t size, Cell *term) {
    Unpacking input = {bytes, bytes + size};
    uint64_t count;
    TRY(take_head(&input, &count));
    if (count != (size_t)(input.end - input.next)) return FAILED;
    size_t base = e->work.count;
    Status status = take_labelled_part(e, &input, term);
    while (status == SUCCEEDED && e->work.count > base)
        status = take_labelled_part(e, &input, reveal(vector_pop(&e->work)));
    e->work.count = base;
    vector_free(&input.variables);
    vector_free(&input.labelled);
    return status == SUCCEEDED ? succeed_if(input.next == input.end) : status;
}
