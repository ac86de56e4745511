/* The scanner's window on the stream's buffer. */
#include "base/utf8.h"
#include "syntax/parsing.h"

/* scanner.l knows these: the first byte of a character shows its class, and the rest are MORE. */
enum { CLASS_MARK = 0x80, MORE_MARK = 0x88, CONTROL_Z = 0x1A };
enum { SMALLEST_SUPPLY = 64, USUAL_SUPPLY = 8192 };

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

bool follows_full_stop(Reader *reader, size_t offset) {
    size_t size;
    int32_t code = code_at(reader, offset, &size);
    return code == END_OF_STREAM || code == '%' || character_class(code) == CLASS_LAYOUT;
}

bool converts_characters(const Reader *reader) {
    const Engine *e = reader->e;
    return e->flags.char_conversion && e->conversions.count > 0 && reader->stream->transfer;
}

/* Tokens take their text from the stream's buffer, so that is where a character is converted.
   Quoted text is spared, unless its opening quote came from a conversion. A character that is
   looked at just after a quote is quoted, or will be looked at again. */
static void convert_character(Reader *reader, size_t offset) {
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

/* flex would scan a token anew at each zero byte, so that is shown as another control character. */
static char mark_for(Reader *reader, size_t offset) {
    if (offset < reader->character_end) return (char)MORE_MARK;
    size_t size;
    int32_t code = code_at(reader, offset, &size);
    reader->character_end = offset + size;
    return (char)(code < 0x80 ? MAXIMUM(code, 1) : CLASS_MARK + (int32_t)character_class(code));
}

/* Whether the byte at an offset may be the last that it is safe to wait for, or to convert, while
   the token that began at the end of the last match is long. It holds only where that token ends.
 */
static bool may_stop_at(Reader *reader, size_t offset) {
    char first = *bytes_at(reader, reader->match.end);
    char previous = *bytes_at(reader, offset - 1);
    char byte = *bytes_at(reader, offset);
    bool ends_line = byte == '\n' || byte == '\r';
    if (reader->quote) return byte == reader->quote || (ends_line && is_strict(reader));
    if (first == '%') return ends_line;
    if (first == '/' && *bytes_at(reader, reader->match.end + 1) == '*')
        return previous == '/' && *bytes_at(reader, offset - 2) == '*'; /* flex looks one ahead */
    return byte == '\'' || byte == '"' || byte == '`' ||
           (previous == '.' && follows_full_stop(reader, offset));
}

/* Waits for as much of a long token as will fit, and returns how much has come. */
static size_t await_long_token(Reader *reader, size_t size) {
    bool converts = converts_characters(reader);
    for (size_t count = 0, available = 0; count < size; count++) {
        size_t offset = reader->supplied + count;
        if (available <= offset || converts)
            available = stream_look_ahead(reader->stream, offset + 1);
        if (available <= offset) return count;
        if (converts) convert_character(reader, offset);
        if (may_stop_at(reader, offset)) return count + 1;
    }
    return size;
}

/* What lies beyond the term is supplied in vain, and an unfinished token is scanned anew at each
   supply; so a supply is about as large as all those before it, and as that token. It never waits
   for a byte that the term may not need. */
static size_t next_supply(Reader *reader, size_t room) {
    size_t start = reader->supplied;
    size_t unfinished = start - reader->match.end;
    bool converts = converts_characters(reader);
    if (unfinished >= (converts ? SMALLEST_SUPPLY : USUAL_SUPPLY))
        return await_long_token(reader, MINIMUM(room, unfinished));
    if (converts) convert_character(reader, start);
    size_t wanted = converts ? 1 : MINIMUM(MAXIMUM(start, SMALLEST_SUPPLY), USUAL_SUPPLY);
    size_t available = stream_look_ahead(reader->stream, start + 1) - start;
    return MINIMUM(MINIMUM(room, wanted), available);
}

size_t supply_text(Reader *reader, char *window, size_t room) {
    size_t start = reader->supplied;
    size_t size = next_supply(reader, room);
    if (size > 0) memcpy(window, bytes_at(reader, start), size);
    size_t first = memchr(window, CONTROL_Z, size) ? 0 : ascii_span(window, size, 1);
    for (size_t index = first; index < size; index++) {
        bool plain = (signed char)window[index] > 0 && window[index] != CONTROL_Z;
        if (!plain) window[index] = mark_for(reader, start + index);
    }
    for (size_t index = reader->options->no_escapes ? 0 : size; index < size; index++) {
        if (window[index] == '\\') window[index] = '#'; /* which is graphic too, and no more */
    }
    reader->supplied += size;
    return size;
}

void scan_from(Reader *reader, size_t offset) {
    reader->supplied = reader->character_end = reader->match.end = offset;
    reader->quote = 0;
    scanner_empty_window(reader);
}
