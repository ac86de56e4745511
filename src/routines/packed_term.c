/* fast_write/2, fast_read/2 and their kin. On a binary stream a term is packed. On any other it is
   canonical text, which is read from a binary one too. */
#include "base/digest.h"
#include "base/utf8.h"
#include "routines/output.h"
#include "routines/packing.h"
#include "routines/routines.h"
#include "syntax/reader.h"
#include "term/walk.h"

static Status write_packed(Engine *e, Stream *stream, Cell term) {
    Buffer bytes = {0};
    Status status = pack_term(e, term, TO_READ_BACK, &bytes);
    if (status == SUCCEEDED) stream_put_bytes(stream, bytes.items, bytes.count);
    vector_free(&bytes);
    return status;
}

static Status write_as_text(Engine *e, Stream *stream, Cell term) {
    Status finite = check_acyclic(e, term);
    TRY(finite == FAILED ? type_error(e, "acyclic_term", term) : finite);
    TRY(write_canonically(e, stream, term, stream));
    stream_write_text(stream, " .\n");
    return SUCCEEDED;
}

static Status fast_write_2(Engine *e, const Cell *args) {
    Stream *stream;
    TRY(expect_stream(e, args[0], FOR_OUTPUT | FOR_BYTES, &stream));
    TRY((is_raw(stream) ? write_packed : write_as_text)(e, stream, args[1]));
    return stream_settle(e, stream);
}

static Status unless_damaged(Engine *e, Status status) {
    if (status != FAILED) return status;
    return raise_error(e, NAMED(e, "syntax_error", atom_named(e, "damaged_term")));
}

/* Nothing is taken until the whole term has come, so a wait that is given up loses nothing. */
static Status read_packed(Engine *e, Stream *stream, Cell *term) {
    size_t size = 1;
    bool known = false;
    while (!known && size <= LONGEST_COUNT && stream_look_ahead(stream, size + 1) > size) {
        size++;
        known = packed_size(stream_unread(stream), size, &size);
    }
    size_t available = stream_look_ahead(stream, size);
    TRY(stream_settle(e, stream));
    Status status =
        known && available >= size ? unpack_term(e, stream_unread(stream), size, term) : FAILED;
    stream_skip_bytes(stream, MINIMUM(size, available));
    return unless_damaged(e, status);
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

/* In a string, each byte is the character of that code. */
static Status serialize(Engine *e, Cell term, Buffer *bytes, Cell string) {
    TRY(pack_term(e, term, TO_READ_BACK, bytes));
    Buffer *text = buffer_clear(&e->text);
    TRY(allocated(e, vector_reserve(text, 2 * bytes->count)));
    char *next = text->items;
    FOR_EACH(place, bytes) {
        unsigned char byte = (unsigned char)*place;
        if (byte >= 0x80) *next++ = (char)(0xC0 | byte >> 6);
        *next++ = (char)(byte >= 0x80 ? byte & 0xBF : byte);
    }
    text->count = (size_t)(next - text->items);
    return unify_buffer(e, string, text, TEXT_STRING);
}

static Status deserialize(Engine *e, Cell string, Buffer *bytes, Cell *term) {
    Text text;
    TRY(expect_text(e, string, &text));
    if (text.size == text.length) return unpack_term(e, text.bytes, text.size, term);
    TRY(allocated(e, vector_reserve(bytes, text.length)));
    for (const char *next = text.bytes; bytes->count < text.length;) {
        int32_t code = utf8_next(&next);
        if (code > UINT8_MAX) return FAILED;
        bytes->items[bytes->count++] = (char)code;
    }
    return unpack_term(e, bytes->items, bytes->count, term);
}

static Status fast_term_serialized_2(Engine *e, const Cell *args) {
    Buffer bytes = {0};
    Cell term = args[0];
    Status status = is_variable(args[1])
                        ? serialize(e, term, &bytes, args[1])
                        : unless_damaged(e, deserialize(e, args[1], &bytes, &term));
    vector_free(&bytes);
    return status == SUCCEEDED ? unify(e, args[0], term) : status;
}

static Cell sha1_atom(Engine *e, const Buffer *bytes) {
    Digest digest;
    unsigned char result[LONGEST_DIGEST];
    char text[2 * LONGEST_DIGEST + 1] = "";
    digest_begin(&digest, DIGEST_SHA1);
    digest_add(&digest, bytes->items, bytes->count);
    size_t size = digest_end(&digest, result);
    for (size_t index = 0; index < 2 * size; index++)
        text[index] = "0123456789abcdef"[result[index / 2] >> (index % 2 ? 0 : 4) & 15];
    return atom_named(e, text);
}

static Status variant_sha1_2(Engine *e, const Cell *args) {
    Buffer bytes = {0};
    Status status = pack_term(e, args[0], TO_DIGEST, &bytes);
    if (status == SUCCEEDED) status = unify_constant(e, args[1], sha1_atom(e, &bytes));
    vector_free(&bytes);
    return status;
}

const Routine packed_term_routines[] = {
    {"$fast_write", 2, fast_write_2},
    {"$fast_read", 2, fast_read_2},
    {"$fast_term_serialized", 2, fast_term_serialized_2},
    {"$variant_sha1", 2, variant_sha1_2},
    {0},
};
