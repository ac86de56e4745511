/* The files of lib/ and manual/reference/, which the build puts into the binary, and an index of
   what the libraries among them export. */
#pragma once

#include "term/engine.h"

typedef struct {
    const char *path; /* such as lib/lists.pl; NULL ends the table */
    const char *start;
    const char *end;
} EmbeddedFile;

/* It holds no pointer, since each would have to be relocated at every start. */
typedef struct {
    char name[44];
    uint16_t arity;
    uint16_t file; /* an index of embedded_files */
} LibraryExport;

extern const EmbeddedFile embedded_files[]; /* in the order of their paths */
extern const size_t embedded_file_count;
extern const LibraryExport library_exports[]; /* by name, and then by file */
extern const size_t library_export_count;

typedef struct {
    const LibraryExport *items;
    size_t count;
} LibraryExports;

const EmbeddedFile *find_embedded(const char *path);

/* The exports that have a name; all of them, if it is unbound. */
LibraryExports exports_named(const Engine *e, Cell name);

static inline const char *exporter_path(const LibraryExport *export) {
    return embedded_files[export->file].path;
}
