/* The files of lib/ and manual/reference/, which the build puts into the binary. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *path; /* such as lib/lists.pl; NULL ends the table */
    const char *start;
    const char *end;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];

const EmbeddedFile *find_embedded(const char *path);

/* False only if no file of lib/system exports the name. It parses nothing. */
bool may_be_promised(const char *name);
