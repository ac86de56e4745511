/* The files that are built into the binary: lib/ and the reference manual. */
#include "routines/embedded.h"

#include "io/streams.h"
#include "routines/routines.h"

static int compare_path(const void *path, const void *file) {
    return strcmp(path, ((const EmbeddedFile *)file)->path);
}

const EmbeddedFile *find_embedded(const char *path) {
    return bsearch(path, embedded_files, embedded_file_count, sizeof *embedded_files, compare_path);
}

static int compare_name(const void *name, const void *export) {
    return strcmp(name, ((const LibraryExport *)export)->name);
}

LibraryExports exports_named(const Engine *e, Cell name) {
    if (is_variable(name)) return (LibraryExports){library_exports, library_export_count};
    const char *text = is_atom(name) ? atom_name(e, name) : "";
    const LibraryExport *first =
        bsearch(text, library_exports, library_export_count, sizeof *first, compare_name);
    if (!first || strlen(text) != atom_text(e, name).size) return (LibraryExports){library_exports};
    const LibraryExport *end = first;
    while (first > library_exports && compare_name(text, first - 1) == 0) first--;
    while (end < library_exports + library_export_count && compare_name(text, end) == 0) end++;
    return (LibraryExports){first, (size_t)(end - first)};
}

static Status embedded_1(Engine *e, const Cell *args) {
    if (!is_variable(args[0]))
        return succeed_if(is_atom(args[0]) && find_embedded(atom_name(e, args[0])));
    ListBuilder paths = EMPTY_LIST;
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        TRY(list_add(e, &paths, atom_named(e, file->path)));
    return unify_each(e, args[0], paths.list);
}

/* Name, arity and file of what a library exports, whether or not it has been loaded. */
static Status in_library_3(Engine *e, const Cell *args) {
    LibraryExports exports = exports_named(e, args[0]);
    if (exports.count == 0) return FAILED;
    ListBuilder answers = EMPTY_LIST;
    FOR_EACH(export, &exports) {
        TRY(list_add(e, &answers,
                     TERM(e, ATOM(value), atom_named(e, export->name), small(export->arity),
                          atom_named(e, exporter_path(export)))));
    }
    return unify_each(e, new_term(e, ATOM(value), 3, args), answers.list);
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
    {"$in_library", 3, in_library_3},
    {"$open_embedded", 2, open_embedded_2},
    {0},
};
