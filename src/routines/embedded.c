/* The files that are built into the binary: lib/ and the reference manual. */
#include "routines/embedded.h"

#include "base/utf8.h"
#include "io/streams.h"
#include "routines/routines.h"

const EmbeddedFile *find_embedded(const char *path) {
    const EmbeddedFile *file = embedded_files;
    while (file->path && strcmp(file->path, path) != 0) file++;
    return file->path ? file : NULL;
}

static Status embedded_1(Engine *e, const Cell *args) {
    if (!is_variable(args[0]))
        return succeed_if(is_atom(args[0]) && find_embedded(atom_name(e, args[0])));
    ListBuilder paths = EMPTY_LIST;
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        TRY(list_add(e, &paths, atom_named(e, file->path)));
    return unify_each(e, args[0], paths.list);
}

static bool is_in_name(char byte) {
    return is_alphanumeric((unsigned char)byte);
}

/* Whether the name stands in the directive that begins a module, and not as part of a longer one.
 */
static bool mentions(const EmbeddedFile *file, Text name) {
    const char *next =
        memmem(file->start, (size_t)(file->end - file->start), ":- module(", strlen(":- module("));
    const char *end =
        next ? memmem(next, (size_t)(file->end - next), ").\n", strlen(").\n")) : NULL;
    for (; end && (next = memmem(next + 1, (size_t)(end - next), name.bytes, name.size));) {
        if (next >= end) break;
        if (!is_in_name(next[-1]) && !is_in_name(next[name.size])) return true;
    }
    return false;
}

bool may_be_promised(const char *name) {
    Text text = text_of(name, strlen(name));
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, "lib/system/", strlen("lib/system/")) == 0 && mentions(file, text))
            return true;
    }
    return false;
}

/* The other folders of lib/ hold the private parts of libraries. */
static bool is_library(const char *path) {
    static const char *const folders[] = {"lib/", "lib/dcg/", "lib/system/"};
    for (size_t index = 0; index < COUNT_OF(folders); index++) {
        size_t size = strlen(folders[index]);
        if (strncmp(path, folders[index], size) == 0 && !strchr(path + size, '/')) return true;
    }
    return false;
}

/* The libraries that may export a name; all of them, if it is unbound. */
static Status libraries_2(Engine *e, const Cell *args) {
    ListBuilder paths = EMPTY_LIST;
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        if (is_library(file->path) && (!is_atom(args[0]) || mentions(file, atom_text(e, args[0]))))
            TRY(list_add(e, &paths, atom_named(e, file->path)));
    }
    return unify(e, args[1], paths.list);
}

static Status open_embedded_2(Engine *e, const Cell *args) {
    const EmbeddedFile *file = is_atom(args[0]) ? find_embedded(atom_name(e, args[0])) : NULL;
    if (!file) return FAILED;
    Stream prototype = text_stream(file->start, (size_t)(file->end - file->start));
    prototype.file_name = args[0];
    Stream *stream;
    TRY(stream_register(e, prototype, &stream));
    return unify(e, args[1], stream_term(e, stream));
}

const Routine embedded_routines[] = {
    {"$embedded", 1, embedded_1},
    {"$libraries", 2, libraries_2},
    {"$open_embedded", 2, open_embedded_2},
    {0},
};
