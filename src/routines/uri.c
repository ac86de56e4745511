/* What library(uri) is made of: the parts of a URI as RFC 3986 has them, and percent-encoding. */
#include "routines/percent.h"
#include "routines/routines.h"

enum { SCHEME, AUTHORITY, PATH, QUERY, FRAGMENT, PART_COUNT };

/* A part that is absent has no bytes. The lengths in characters are not kept. */
typedef struct {
    Text parts[PART_COUNT];
} Uri;

/* Takes the front of a text, up to one of the bytes of `stops`. */
static Text take_until(Text *text, const char *stops) {
    size_t size = 0;
    while (size < text->size && !is_among(text->bytes[size], stops)) size++;
    Text front = {text->bytes, size};
    *text = (Text){text->bytes + size, text->size - size};
    return front;
}

static bool take_prefix(Text *text, const char *prefix) {
    size_t size = strlen(prefix);
    if (text->size < size || memcmp(text->bytes, prefix, size) != 0) return false;
    *text = (Text){text->bytes + size, text->size - size};
    return true;
}

static Status expect_uri_text(Engine *e, Cell term, Text *text) {
    if (is_atom(term) || is_string(term)) return get_atomic_text(e, term, text);
    return is_pair(term) ? expect_text(e, term, text) : wrong_type(e, "text", term);
}

static Status expect_uri(Engine *e, Cell term, Uri *uri) {
    Text text;
    TRY(expect_uri_text(e, term, &text));
    *uri = (Uri){0};
    Text rest = text;
    Text scheme = take_until(&rest, ":/?#");
    if (scheme.size > 0 && take_prefix(&rest, ":")) {
        uri->parts[SCHEME] = scheme;
        text = rest;
    }
    if (take_prefix(&text, "//")) uri->parts[AUTHORITY] = take_until(&text, "/?#");
    uri->parts[PATH] = take_until(&text, "?#");
    if (take_prefix(&text, "?")) uri->parts[QUERY] = take_until(&text, "#");
    if (take_prefix(&text, "#")) uri->parts[FRAGMENT] = text;
    return SUCCEEDED;
}

/* Adds what stands before a part, and says whether there is such a part. */
static bool begin_part(Buffer *buffer, const Uri *uri, int part) {
    static const char *const marks[PART_COUNT] = {"", "//", "", "?", "#"};
    if (part == AUTHORITY && uri->parts[SCHEME].bytes) buffer_add_byte(buffer, ':');
    if (uri->parts[part].bytes) buffer_add_text(buffer, marks[part]);
    return uri->parts[part].bytes;
}

static Status unify_uri(Engine *e, Cell term, const Uri *uri) {
    Buffer *buffer = buffer_clear(&e->text);
    for (int part = 0; part < PART_COUNT; part++) {
        if (begin_part(buffer, uri, part))
            buffer_add(buffer, uri->parts[part].bytes, uri->parts[part].size);
    }
    return unify_buffer(e, term, buffer, TEXT_ATOM);
}

/* An atom, or a variable for a part that is absent. */
static Status part_term(Engine *e, Text part, Cell *term) {
    if (part.bytes) return intern(e, part.bytes, part.size, term);
    *term = new_variable(e);
    return SUCCEEDED;
}

static Status split_uri_2(Engine *e, const Cell *args) {
    Uri uri;
    Cell parts[PART_COUNT];
    TRY(expect_uri(e, args[0], &uri));
    for (int part = 0; part < PART_COUNT; part++) TRY(part_term(e, uri.parts[part], &parts[part]));
    return unify(e, args[1], new_term(e, atom_named(e, "uri_components"), PART_COUNT, parts));
}

static Status join_uri_2(Engine *e, const Cell *args) {
    Uri uri = {0};
    if (!has_functor(args[1], FUNCTOR_CELL(atom_named(e, "uri_components"), PART_COUNT)))
        return wrong_type(e, "uri_components", args[1]);
    for (int part = 0; part < PART_COUNT; part++) {
        Cell term = argument(args[1], (size_t)part);
        if (is_variable(term)) continue;
        if (!is_string(term)) TRY(expect_atom(e, term));
        TRY(get_atomic_text(e, term, &uri.parts[part]));
    }
    return unify_uri(e, args[0], &uri);
}

/* Takes the segments . and .. out of the end of a buffer, as section 5.2.4 of the RFC does. */
static void remove_dots(Buffer *buffer, size_t start) {
    if (buffer->count == start) return;
    char *const first = buffer->items + start;
    char *end = first;
    for (Text rest = {first, buffer->count - start}; rest.size > 0;) {
        const char *from = rest.bytes;
        bool has_slash = take_prefix(&rest, "/");
        Text name = take_until(&rest, "/");
        if (name.size == 0 || name.size > 2 || memcmp(name.bytes, "..", name.size) != 0) {
            memmove(end, from, (size_t)(rest.bytes - from));
            end += rest.bytes - from;
        } else if (!has_slash) {
            take_prefix(&rest, "/");
        } else {
            while (name.size == 2 && end > first && *--end != '/') continue;
            if (rest.size == 0) *end++ = '/';
        }
    }
    buffer->count = (size_t)(end - buffer->items);
}

/* The part of a base's path that a relative path is added to. */
static Text folder_of(const Uri *base) {
    Text path = base->parts[PATH];
    if (path.size == 0 && base->parts[AUTHORITY].bytes) return (Text){"/", 1};
    while (path.size > 0 && path.bytes[path.size - 1] != '/') path.size--;
    return path;
}

static Status resolve_uri_3(Engine *e, const Cell *args) {
    Uri uri;
    Uri base;
    TRY(expect_uri(e, args[0], &uri));
    TRY(expect_uri(e, args[1], &base));
    if (uri.parts[PATH].size == 0) uri.parts[PATH].bytes = NULL;
    int own = SCHEME;
    for (; own < FRAGMENT && !uri.parts[own].bytes; own++) uri.parts[own] = base.parts[own];
    Buffer *buffer = buffer_clear(&e->text);
    for (int part = 0; part < PART_COUNT; part++) {
        if (!begin_part(buffer, &uri, part)) continue;
        size_t start = buffer->count;
        if (part == PATH && own == PATH && *uri.parts[PATH].bytes != '/')
            buffer_add(buffer, folder_of(&base).bytes, folder_of(&base).size);
        buffer_add(buffer, uri.parts[part].bytes, uri.parts[part].size);
        if (part == PATH && own <= PATH) remove_dots(buffer, start);
    }
    return unify_buffer(e, args[2], buffer, TEXT_ATOM);
}

/* Of a scheme, or of the host in an authority. Escapes keep their capitals. */
static void lower_case(Buffer *buffer, size_t start) {
    for (size_t index = buffer->count; index-- > start && buffer->items[index] != '@';) {
        char *byte = &buffer->items[index];
        bool in_escape = index >= start + 1 && byte[-1] == '%';
        in_escape |= index >= start + 2 && byte[-2] == '%';
        if (*byte >= 'A' && *byte <= 'Z' && !in_escape) *byte += 'a' - 'A';
    }
}

/* Text, Escapes, Normal. Escapes is `uri`, `iri` or `kept`. */
static Status normalize_uri_3(Engine *e, const Cell *args) {
    /* The marks that mean the same in each part with or without an escape. */
    static const char *const plain[PART_COUNT] = {"", "!$&'()*+,;=", "!$&'()*+,;=@", "!$'()*,/?@",
                                                  "!$'()*,/?@"};
    bool keeps_escapes = atom_is(e, args[1], "kept");
    bool international = atom_is(e, args[1], "iri");
    Uri uri;
    TRY(expect_uri(e, args[0], &uri));
    Buffer *buffer = buffer_clear(&e->text);
    for (int part = 0; part < PART_COUNT; part++) {
        if (!begin_part(buffer, &uri, part)) continue;
        size_t start = buffer->count;
        if (keeps_escapes) {
            buffer_add(buffer, uri.parts[part].bytes, uri.parts[part].size);
        } else {
            Escaping escaping = {plain[part], international, .plus_is_space = part == FRAGMENT};
            add_normal_escapes(buffer, uri.parts[part], escaping);
        }
        if (part <= AUTHORITY) lower_case(buffer, start);
        if (part == PATH) remove_dots(buffer, start);
    }
    return unify_buffer(e, args[2], buffer, TEXT_ATOM);
}

static Status uri_is_global_1(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_uri_text(e, args[0], &text));
    Text scheme = take_until(&text, ":");
    for (size_t index = 0; index < scheme.size; index++) {
        char byte = scheme.bytes[index];
        if (byte != '+' && (!is_unreserved(byte) || is_among(byte, "_~"))) return FAILED;
    }
    return succeed_if(scheme.size > 1 && text.size > 0);
}

static Status port_term(Engine *e, Text port, Cell *term) {
    enum { MOST_DIGITS = 18 };
    int64_t number = 0;
    for (size_t index = 0; index < port.size; index++) {
        char digit = port.bytes[index];
        if (digit < '0' || digit > '9' || index == MOST_DIGITS) return part_term(e, port, term);
        number = number * 10 + (digit - '0');
    }
    *term = port.size > 0 ? small(number) : new_variable(e);
    return SUCCEEDED;
}

/* The brackets of an IPv6 address are not part of the host. */
static Status split_authority_2(Engine *e, const Cell *args) {
    enum { USER, PASSWORD, HOST, PORT, FIELD_COUNT };
    Text fields[FIELD_COUNT] = {0};
    Text text;
    TRY(expect_uri_text(e, args[0], &text));
    Text rest = text;
    Text login = take_until(&rest, "@");
    if (take_prefix(&rest, "@")) {
        text = rest;
        fields[USER] = take_until(&login, ":");
        if (take_prefix(&login, ":")) fields[PASSWORD] = login;
    }
    rest = text;
    if (take_prefix(&rest, "[")) fields[HOST] = take_until(&rest, "]");
    if (!fields[HOST].bytes || !take_prefix(&rest, "]") || (rest.size > 0 && *rest.bytes != ':')) {
        rest = text;
        fields[HOST] = take_until(&rest, ":");
    }
    if (take_prefix(&rest, ":")) fields[PORT] = rest;
    Cell terms[FIELD_COUNT];
    for (int field = 0; field < FIELD_COUNT; field++)
        TRY((field == PORT ? port_term : part_term)(e, fields[field], &terms[field]));
    return unify(e, args[1], new_term(e, atom_named(e, "uri_authority"), FIELD_COUNT, terms));
}

static Status decode_to_atom(Engine *e, Text text, bool plus_is_space, Cell *atom) {
    add_decoded(buffer_clear(&e->text), text, plus_is_space);
    return new_text_from(e, &e->text, TEXT_ATOM, atom);
}

static Status split_query_2(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_uri_text(e, args[0], &text));
    ListBuilder fields = EMPTY_LIST;
    while (text.size > 0) {
        Cell name;
        Cell value;
        TRY(decode_to_atom(e, take_until(&text, "="), true, &name));
        if (!take_prefix(&text, "="))
            return raise_error(e, NAMED(e, "syntax_error", atom_named(e, "illegal_uri_query")));
        TRY(decode_to_atom(e, take_until(&text, "&;"), true, &value));
        TRY(list_add(e, &fields, TERM(e, ATOM(equal), name, value)));
        if (!take_prefix(&text, "&")) take_prefix(&text, ";");
    }
    return unify(e, args[1], fields.list);
}

static Status add_field(Engine *e, Buffer *query, Cell field) {
    Cell halves[2];
    if (has_functor(field, FUNCTOR(minus, 2))) {
        halves[0] = argument(field, 0);
        halves[1] = argument(field, 1);
    } else if (!get_option(e, field, &halves[0], &halves[1])) {
        return wrong_type(e, "name_value", field);
    }
    if (query->count > 0) buffer_add_byte(query, '&');
    for (size_t index = 0; index < COUNT_OF(halves); index++) {
        Text text;
        if (!is_atomic(halves[index])) return wrong_type(e, "atomic", halves[index]);
        TRY(get_atomic_text(e, halves[index], &text));
        if (index > 0) buffer_add_byte(query, '=');
        add_encoded_text(query, text, (Escaping){.plain = "!$'()*,/?@"});
    }
    return SUCCEEDED;
}

static Status join_query_2(Engine *e, const Cell *args) {
    TRY(expect_list(e, args[1], &(size_t){0}));
    Buffer query = {0};
    Status status = SUCCEEDED;
    FOR_EACH_ELEMENT(field, args[1]) {
        if (status == SUCCEEDED) status = add_field(e, &query, field);
    }
    if (status == SUCCEEDED) status = unify_buffer(e, args[0], &query, TEXT_ATOM);
    vector_free(&query);
    return status;
}

static Status expect_value_text(Engine *e, Cell term, Text *text) {
    return is_number(term) ? get_atomic_text(e, term, text) : expect_uri_text(e, term, text);
}

/* Text, the Marks that stay, Style, Encoded. Style is `uri`; or `utf8` or `iso_latin_1`, which have
   small letters in their escapes. */
static Status percent_encode_4(Engine *e, const Cell *args) {
    Text text;
    TRY(expect_atom(e, args[1]));
    TRY(expect_value_text(e, args[0], &text));
    Escaping escaping = {.plain = atom_name(e, args[1]),
                         .small_letters = !atom_is(e, args[2], "uri"),
                         .latin_1 = atom_is(e, args[2], "iso_latin_1")};
    add_encoded_text(buffer_clear(&e->text), text, escaping);
    return unify_buffer(e, args[3], &e->text, TEXT_ATOM);
}

/* Encoded, whether + is a space, Text. */
static Status percent_decode_3(Engine *e, const Cell *args) {
    Text text;
    Cell atom;
    TRY(expect_value_text(e, args[0], &text));
    TRY(decode_to_atom(e, text, args[1] == ATOM(true), &atom));
    return unify_constant(e, args[2], atom);
}

const Routine uri_routines[] = {
    {"$split_uri", 2, split_uri_2},
    {"$join_uri", 2, join_uri_2},
    {"$resolve_uri", 3, resolve_uri_3},
    {"$normalize_uri", 3, normalize_uri_3},
    {"$uri_is_global", 1, uri_is_global_1},
    {"$split_authority", 2, split_authority_2},
    {"$split_query", 2, split_query_2},
    {"$join_query", 2, join_query_2},
    {"$percent_encode", 4, percent_encode_4},
    {"$percent_decode", 3, percent_decode_3},
    {0},
};
