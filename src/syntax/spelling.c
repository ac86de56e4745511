#include "syntax/spelling.h"

#include "base/utf8.h"

static bool spelled(Text name, const char *spelling) {
    return name.size == strlen(spelling) && memcmp(name.bytes, spelling, name.size) == 0;
}

bool needs_quotes(Text name) {
    if (name.size == 0) return true;
    const char *next = name.bytes;
    int32_t first = utf8_next(&next);
    CharacterClass kind = character_class(first);
    if (kind == CLASS_SOLO) {
        bool alone = name.length == 1 && (first == '!' || first == ';' || first >= 0x80);
        return !alone && !spelled(name, "[]") && !spelled(name, "{}");
    }
    if (kind != CLASS_LOWER && kind != CLASS_SYMBOL) return true;
    if (spelled(name, ".") || (name.size > 1 && first == '/' && *next == '*')) return true;
    while (next < name.bytes + name.size) {
        int32_t code = utf8_next(&next);
        if (kind == CLASS_LOWER ? !is_alphanumeric(code) : character_class(code) != kind)
            return true;
    }
    return false;
}

bool has_code_above(Text text, int32_t limit) {
    for (const char *next = text.bytes; next < text.bytes + text.size;) {
        if (utf8_next(&next) > limit) return true;
    }
    return false;
}

bool is_variable_name(Text name) {
    const char *next = name.bytes;
    bool valid = name.size > 0 && character_class(utf8_next(&next)) == CLASS_UPPER;
    while (valid && next < name.bytes + name.size) valid = is_alphanumeric(utf8_next(&next));
    return valid;
}

void add_quoted(Buffer *buffer, Text text, char quote, Quoting quoting) {
    buffer_add_byte(buffer, quote);
    for (const char *next = text.bytes; next < text.bytes + text.size;) {
        int32_t code = utf8_next(&next);
        CharacterClass kind = character_class(code);
        if (quoting.escapes == ESCAPE_NOTHING) {
            buffer_repeat(buffer, quote, code == quote);
            buffer_add_code(buffer, code);
        } else if (code == quote || code == '\\') {
            buffer_add_byte(buffer, quoting.strict && code == quote ? quote : '\\');
            buffer_add_byte(buffer, (char)code);
        } else if (code >= '\a' && code <= '\r') {
            buffer_format(buffer, "\\%c", "abtnvfr"[code - '\a']);
        } else if (kind == CLASS_CONTROL || (kind == CLASS_LAYOUT && code != ' ') ||
                   code > quoting.widest) {
            buffer_format(buffer,
                          quoting.escapes == ESCAPE_HEXADECIMAL ? "\\x%X\\"
                          : code <= 0xFFFF                      ? "\\u%04X"
                                                                : "\\U%08X",
                          (unsigned)code);
        } else {
            buffer_add_code(buffer, code);
        }
    }
    buffer_add_byte(buffer, quote);
}

bool needs_space(int32_t last, int32_t next) {
    CharacterClass before = character_class(last);
    CharacterClass after = character_class(next);
    if (before <= CLASS_DIGIT) return after <= CLASS_DIGIT;
    if (before == CLASS_QUOTE) return last == next;
    return before == CLASS_SYMBOL && after == CLASS_SYMBOL;
}
