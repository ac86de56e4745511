/* The scanner's window on the stream's buffer. */
#include "base/utf8.h"
#include "syntax/parsing.h"

/* scanner.l knows these: the first byte of a character shows its class, and the rest are MORE. */
enum { CLASS_MARK = 0x80, MORE_MARK = 0x88, CONTROL_Z = 0x1A, SMALLEST_SUPPLY = 64 };

int32_t code_at(Reader *reader, size_t offset, size_t *size) {
    *size = 0;
    if (stream_look_ahead(reader->stream, offset + 1) <= offset) return END_OF_STREAM;
    size_t wanted = offset + utf8_size(*bytes_at(reader, offset));
    size_t available = stream_look_ahead(reader->stream, wanted) - offset;
    int32_t code;
    *size = utf8_decode(bytes_at(reader, offset), available, &code);
    *size = MAXIMUM(*size, 1);
    return code == CONTROL_Z && reader->options->source ? ' ' : code;
}

bool converts_characters(const Reader *reader) {
    const Engine *e = reader->e;
    return e->flags.char_conversion && e->conversions.count > 0 && reader->stream->transfer;
}

/* Tokens take their text from the stream's buffer, so that is where a character is converted.
   Quoted text is spared, unless its opening quote came from a conversion. A character that is
   looked at just after a quote is quoted, or will be looked at again. */
static void convert_character(Reader *reader) {
    size_t offset = reader->supplied;
    bool after_quote = offset > reader->match.end && strchr("'\"`", *bytes_at(reader, offset - 1));
    size_t quoted_from = reader->quote ? reader->quote_start + 1 : after_quote ? offset : 0;
    if (offset < reader->converted || (quoted_from && quoted_from != reader->converted_opening))
        return;
    size_t old_size;
    const Entry *entry =
        table_find(&reader->e->conversions, small(code_at(reader, offset, &old_size)));
    Buffer *buffer = &reader->stream->buffer;
    if (!entry || !vector_reserve(buffer, UTF8_LONGEST)) return;
    char bytes[UTF8_LONGEST];
    size_t size = utf8_encode((int32_t)small_value(entry->word), bytes);
    size_t place = reader->stream->offset + offset;
    memmove(buffer->items + place + size, buffer->items + place + old_size,
            buffer->count - place - old_size);
    memcpy(buffer->items + place, bytes, size);
    buffer->count += size - old_size;
    reader->converted = offset + size;
    if (!quoted_from) reader->converted_opening = reader->converted;
}

static char mark_for(Reader *reader, size_t offset) {
    if (offset < reader->character_end) return (char)MORE_MARK;
    size_t size;
    int32_t code = code_at(reader, offset, &size);
    reader->character_end = offset + size;
    return (char)(code < 0x80 ? code : CLASS_MARK + (int32_t)character_class(code));
}

/* What lies beyond the term is supplied in vain, and a long token is scanned anew at each supply;
   so a supply is about as large as all those before it. It waits only if there is nothing. */
size_t supply_text(Reader *reader, char *window, size_t size) {
    size_t start = reader->supplied;
    size = MINIMUM(size, MAXIMUM(start, SMALLEST_SUPPLY));
    if (converts_characters(reader)) {
        convert_character(reader);
        size = 1;
    }
    size_t available = stream_look_ahead(reader->stream, start + 1) - start;
    size = MINIMUM(size, available);
    if (size > 0) memcpy(window, bytes_at(reader, start), size);
    size_t first = memchr(window, CONTROL_Z, size) ? 0 : ascii_span(window, size, 0);
    for (size_t index = first; index < size; index++) {
        bool plain = (unsigned char)window[index] < 0x80 && window[index] != CONTROL_Z;
        if (!plain) window[index] = mark_for(reader, start + index);
    }
    reader->supplied += size;
    return size;
}

void scan_from(Reader *reader, size_t offset) {
    reader->supplied = reader->character_end = reader->match.end = offset;
    reader->quote = 0;
    scanner_empty_window(reader);
}
