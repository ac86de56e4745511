/* Files in memory. Their bytes lie on both sides of a gap, which follows the last change, so that
   a run of insertions or deletions costs only what it moves. */
#pragma once

#include "io/encoding.h"

/* A place between two characters. */
typedef struct {
    size_t characters;
    size_t bytes;
} Bookmark;

typedef struct MemoryFile {
    Buffer store; /* its count leaves out the gap, which is the rest of its capacity */
    size_t gap;
    Encoding encoding; /* of the last writing */
    Bookmark visited;  /* the place last sought */
    Bookmark counted;  /* as far as the characters have been counted */
    size_t line;       /* the line last sought, from zero */
    Bookmark line_start;
    size_t users; /* its handle and its streams */
} MemoryFile;

/* NULL if there is not enough memory. */
MemoryFile *memory_file_create(void);

/* The last user frees it. */
void memory_file_leave(MemoryFile *file);

void memory_file_set_encoding(MemoryFile *file, Encoding encoding);

/* Puts bytes in the place of `removed` others, or of as many as there are. Zeros fill any hole
   before the offset. If memory runs out, it returns false and changes nothing. */
bool memory_file_replace(MemoryFile *file, size_t offset, size_t removed, const char *bytes,
                         size_t size);

/* Copies up to `size` bytes, and says how many there were. */
size_t memory_file_read(const MemoryFile *file, size_t offset, char *bytes, size_t size);

/* The place after so many characters, or the end if there are fewer. */
Bookmark memory_file_find(MemoryFile *file, size_t characters);

/* Makes `line` the given one, or the one that has the given offset in characters, or the last:
   whichever comes first. Returns the offset of its end. */
size_t memory_file_find_line(MemoryFile *file, size_t line, size_t offset);
