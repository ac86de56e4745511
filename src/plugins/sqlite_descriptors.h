/* Descriptors for locking a database's files.

   A POSIX lock belongs to the process, which loses it on closing any descriptor of the file, as a
   program does that copies it. These locks belong to one descriptor instead. They exclude POSIX
   locks, and so work with every other user of SQLite, in this process too. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* The bytes of a database that SQLite locks. Those of its wal-index are lower. */
enum {
    PENDING_BYTE = 0x40000000,
    RESERVED_BYTE,
    SHARED_BYTES,
    SHARED_COUNT = 510,
    LOCKED_COUNT = SHARED_COUNT + 2
};

typedef struct Descriptor {
    struct Descriptor *next;
    int number;
    bool writable;
    bool spare;
} Descriptor;

/* Takes the flags and the mode of open(2), and gives NULL with errno set. The file is marked as
   attached while the descriptor is in use, and a child of fork does not inherit it. */
Descriptor *descriptor_open(const char *path, int flags, mode_t mode);

/* Gives up its locks. NULL is ignored. */
void descriptor_release(Descriptor *descriptor);

/* The type is F_RDLCK, F_WRLCK or F_UNLCK. Returns SQLITE_OK, SQLITE_BUSY or SQLITE_IOERR_LOCK. */
int set_lock(const Descriptor *descriptor, int type, off_t start, off_t count);

/* The type of some lock that another has there, F_UNLCK if there is none, or -1. */
int other_lock(const Descriptor *descriptor, off_t start, off_t count);
