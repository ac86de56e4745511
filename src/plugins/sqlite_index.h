/* The wal-index: the file -shm, which the users of a write-ahead log map and lock. The functions
   are the xShm methods of an SQLite VFS, and return its codes.

   A user who may not write the database never makes that file, since the owner could not write it.
   Without it such a user reads unguarded: no lock keeps a writer who comes later from changing the
   database, so each read has to be checked. */
#pragma once

#include <sys/stat.h>

#include "sqlite_descriptors.h"

typedef struct {
    char *path;
    const Descriptor *database;
    Descriptor *descriptor; /* NULL until the file is needed, and while there is none */
    bool joined;            /* this is one of the users who keep the contents valid */
    char **regions;
    int region_count;
    size_t region_size;
    enum { GUARDED, UNGUARDED, OVERTAKEN } reading;
    struct stat before; /* the database when unguarded reading began */
} Index;

int index_map(Index *index, int region, int size, bool extend, void volatile **address);
int index_lock(Index *index, int first, int count, int flags);
void index_unmap(Index *index, bool remove);

/* Whether what has just been read from the database belongs to the reader's snapshot. */
bool index_confirms_read(Index *index);
