/* What library(memfile) is made of. A handle is '$memory_file'(Number). */
#include "io/memory_file.h"

#include "base/utf8.h"
#include "io/device.h"
#include "io/streams.h"
#include "routines/routines.h"

static Status expect_memory_file(Engine *e, Cell term, MemoryFile **file) {
    bool is_handle = is_structure(term) && arity_of(term) == 1 && is_small(argument(term, 0)) &&
                     functor_name(functor_of(term)) == ATOM(memory_file);
    *file = is_handle ? table_get(&e->streams->memory_files, argument(term, 0)) : NULL;
    return *file ? SUCCEEDED : wrong_type(e, "memory_file", term);
}

static Status new_memory_file_1(Engine *e, const Cell *args) {
    Cell number = small(e->streams->memory_files_made++);
    MemoryFile *file = memory_file_create();
    if (file && table_put(&e->streams->memory_files, number, file))
        return unify(e, args[0], TERM(e, ATOM(memory_file), number));
    free(file);
    return memory_error(e);
}

static Status free_memory_file_1(Engine *e, const Cell *args) {
    MemoryFile *file;
    TRY(expect_memory_file(e, args[0], &file));
    table_remove(&e->streams->memory_files, argument(args[0], 0));
    memory_file_leave(file);
    return SUCCEEDED;
}

static Status memory_file_encoding_2(Engine *e, const Cell *args) {
    MemoryFile *file;
    TRY(expect_memory_file(e, args[0], &file));
    return unify_atom(e, args[1], encoding_names[file->encoding]);
}

/* Handle, Mode, Encoding, Stream. */
static Status open_memory_file_4(Engine *e, const Cell *args) {
    MemoryFile *file;
    Encoding encoding;
    int mode = MODE_UPDATE;
    bool inserts = atom_is(e, args[1], "insert");
    TRY(expect_memory_file(e, args[0], &file));
    if (!inserts) TRY(expect_choice(e, args[1], mode_names, "io_mode", &mode));
    TRY(expect_encoding(e, args[2], &encoding));
    TRY(expect_unbound(e, args[3]));
    Stream prototype = memory_stream((StreamMode)mode);
    prototype.transfer = inserts ? insert_into_memory : transfer_memory;
    prototype.encoding = encoding;
    prototype.regular = true;
    prototype.reposition = mode != MODE_APPEND;
    prototype.memory_file = file;
    file->users++;
    Stream *stream;
    TRY(stream_register(e, prototype, &stream));
    if (mode == MODE_WRITE) memory_file_replace(file, 0, SIZE_MAX, NULL, 0);
    if (mode != MODE_READ) memory_file_set_encoding(file, encoding);
    return unify(e, args[3], stream_term(e, stream));
}

static Status unify_bytes(Engine *e, Cell term, const MemoryFile *file, size_t start, size_t end,
                          Encoding encoding, TextForm form) {
    Buffer bytes = {0};
    TRY(allocated(e, vector_reserve(&bytes, end - start + 1)));
    size_t size = memory_file_read(file, start, bytes.items, end - start);
    if (encoding == ENCODING_UTF8) {
        buffer_add_foreign(buffer_clear(&e->text), bytes.items, size);
    } else {
        decode_bytes(encoding, bytes.items, size, buffer_clear(&e->text));
    }
    vector_free(&bytes);
    return unify_buffer(e, term, &e->text, form);
}

/* Handle, Encoding, Form, Text. */
static Status memory_file_text_4(Engine *e, const Cell *args) {
    MemoryFile *file;
    Encoding encoding;
    int form;
    TRY(expect_memory_file(e, args[0], &file));
    TRY(expect_encoding(e, args[1], &encoding));
    TRY(expect_choice(e, args[2], text_form_names, "text_form", &form));
    return unify_bytes(e, args[3], file, 0, file->store.count, encoding, (TextForm)form);
}

/* Handle, Encoding, Length. Fails if only decoding the whole would tell. */
static Status memory_file_length_3(Engine *e, const Cell *args) {
    MemoryFile *file;
    Encoding encoding;
    TRY(expect_memory_file(e, args[0], &file));
    TRY(expect_encoding(e, args[1], &encoding));
    if (!is_unicode(encoding)) return unify_size(e, args[2], file->store.count);
    if (encoding != file->encoding) return FAILED;
    return unify_size(e, args[2], memory_file_find(file, SIZE_MAX).characters);
}

/* From Handle, Offset and Length, the bytes of up to Length characters. */
static Status expect_range(Engine *e, const Cell *args, MemoryFile **file, size_t *start,
                           size_t *end) {
    size_t offset;
    size_t length;
    TRY(expect_memory_file(e, args[0], file));
    TRY(expect_size(e, args[1], &offset));
    TRY(expect_size(e, args[2], &length));
    Bookmark first = memory_file_find(*file, offset);
    if (first.characters < offset) return domain_error(e, "offset", args[1]);
    *start = first.bytes;
    *end = memory_file_find(*file, offset + length).bytes;
    return SUCCEEDED;
}

static Status memory_file_part_4(Engine *e, const Cell *args) {
    MemoryFile *file;
    size_t start;
    size_t end;
    TRY(expect_range(e, args, &file, &start, &end));
    return unify_bytes(e, args[3], file, start, end, file->encoding, TEXT_STRING);
}

static Status memory_file_replace_4(Engine *e, const Cell *args) {
    MemoryFile *file;
    size_t start;
    size_t end;
    Text text;
    TRY(expect_range(e, args, &file, &start, &end));
    TRY(is_atomic(args[3]) ? get_atomic_text(e, args[3], &text) : expect_text(e, args[3], &text));
    Buffer *bytes = buffer_clear(&e->text);
    encode_text(file->encoding, text.bytes, text.size, bytes);
    return allocated(e, !bytes->failed && memory_file_replace(file, start, end - start,
                                                              bytes->items, bytes->count));
}

/* Handle, Line, Column, Offset: the last from the others if it is unbound, or else they from it. */
static Status memory_file_line_4(Engine *e, const Cell *args) {
    MemoryFile *file;
    size_t line;
    size_t column;
    size_t offset;
    TRY(expect_memory_file(e, args[0], &file));
    if (!is_variable(args[3])) {
        TRY(expect_size(e, args[3], &offset));
        if (memory_file_find_line(file, SIZE_MAX, offset) < offset) return FAILED;
        TRY(unify_size(e, args[1], file->line + 1));
        return unify_size(e, dereference(args[2]), offset - file->line_start.characters);
    }
    TRY(expect_size(e, args[1], &line));
    TRY(expect_size(e, args[2], &column));
    size_t end = memory_file_find_line(file, line - 1, SIZE_MAX);
    offset = file->line_start.characters + column;
    return file->line + 1 == line && offset <= end ? unify_size(e, args[3], offset) : FAILED;
}

/* The bytes that the newest stream to read it has taken; or zero. */
static Status memory_file_taken_2(Engine *e, const Cell *args) {
    MemoryFile *file;
    const Stream *newest = NULL;
    TRY(expect_memory_file(e, args[0], &file));
    FOR_EACH_ENTRY(entry, &e->streams->by_number) {
        const Stream *stream = entry->pointer;
        bool reads_it = stream->memory_file == file && stream->mode == MODE_READ;
        if (reads_it && (!newest || stream->number > newest->number)) newest = stream;
    }
    return unify_size(e, args[1], newest ? (size_t)newest->position.bytes : 0);
}

const Routine memory_file_routines[] = {
    {"$new_memory_file", 1, new_memory_file_1},
    {"$free_memory_file", 1, free_memory_file_1},
    {"$open_memory_file", 4, open_memory_file_4},
    {"$memory_file_encoding", 2, memory_file_encoding_2},
    {"$memory_file_text", 4, memory_file_text_4},
    {"$memory_file_length", 3, memory_file_length_3},
    {"$memory_file_part", 4, memory_file_part_4},
    {"$memory_file_replace", 4, memory_file_replace_4},
    {"$memory_file_line", 4, memory_file_line_4},
    {"$memory_file_taken", 2, memory_file_taken_2},
    {0},
};
