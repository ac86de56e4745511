#include "sqlite_files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sqlite3.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sqlite_index.h"

/* SQLite's list of VFSs is the process's. These are set once. */
static pthread_once_t registering = PTHREAD_ONCE_INIT;
static sqlite3_vfs *unix_files;
static sqlite3_vfs own_files;

/* A database or its write-ahead log. Journals and temporary files are left to SQLite. */
typedef struct {
    sqlite3_file base;
    const char *path;
    Descriptor *descriptor;
    int level; /* of the lock on a database */
    Index index;
    sqlite3_file inner[]; /* SQLite's own; without methods for a log that is not there yet */
} File;

static sqlite3_file *inner(sqlite3_file *file) {
    return ((File *)file)->inner;
}

static bool is_forbidden(const char *path) {
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0 && errno != ENOENT;
}

/* Reading and writing. */

/* For a user who only reads, a log is empty until a writer has made it. */
static int look_for_log(File *log) {
    if (log->inner->pMethods || (access(log->path, F_OK) != 0 && errno == ENOENT)) return SQLITE_OK;
    return unix_files->xOpen(unix_files, log->path, log->inner,
                             SQLITE_OPEN_WAL | SQLITE_OPEN_READONLY, NULL);
}

static int read_file(sqlite3_file *file, void *bytes, int size, sqlite3_int64 offset) {
    if (!inner(file)->pMethods) {
        memset(bytes, 0, (size_t)size);
        return SQLITE_IOERR_SHORT_READ;
    }
    int code = inner(file)->pMethods->xRead(inner(file), bytes, size, offset);
    return index_confirms_read(&((File *)file)->index) ? code : READ_OVERTAKEN;
}

static int file_size(sqlite3_file *file, sqlite3_int64 *size) {
    *size = 0;
    int code = look_for_log((File *)file);
    return inner(file)->pMethods ? inner(file)->pMethods->xFileSize(inner(file), size) : code;
}

#define PASS_ON(file, otherwise, method, ...)                                          \
    (inner(file)->pMethods ? inner(file)->pMethods->method(inner(file), ##__VA_ARGS__) \
                           : (otherwise))

static int write_file(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset) {
    return PASS_ON(file, SQLITE_READONLY, xWrite, bytes, size, offset);
}

static int truncate_file(sqlite3_file *file, sqlite3_int64 size) {
    return PASS_ON(file, SQLITE_READONLY, xTruncate, size);
}

static int sync_file(sqlite3_file *file, int flags) {
    return PASS_ON(file, SQLITE_OK, xSync, flags);
}

static int control_file(sqlite3_file *file, int operation, void *argument) {
    return PASS_ON(file, SQLITE_NOTFOUND, xFileControl, operation, argument);
}

static int sector_size(sqlite3_file *file) {
    return PASS_ON(file, 0, xSectorSize);
}

static int characteristics(sqlite3_file *file) {
    return PASS_ON(file, 0, xDeviceCharacteristics);
}

static int close_file(sqlite3_file *file) {
    File *own = (File *)file;
    index_unmap(&own->index, false);
    sqlite3_free(own->index.path);
    descriptor_release(own->descriptor);
    return PASS_ON(file, SQLITE_OK, xClose);
}

/* Locking. A writer that waits for readers holds the pending byte, which keeps new ones out. */

static int take_shared(const Descriptor *descriptor) {
    int code = set_lock(descriptor, F_RDLCK, PENDING_BYTE, 1);
    if (code != SQLITE_OK) return code;
    code = set_lock(descriptor, F_RDLCK, SHARED_BYTES, SHARED_COUNT);
    set_lock(descriptor, F_UNLCK, PENDING_BYTE, 1);
    return code;
}

static int take_exclusive(File *file) {
    int code = set_lock(file->descriptor, F_WRLCK, PENDING_BYTE, 1);
    if (code != SQLITE_OK) return code;
    file->level = SQLITE_LOCK_PENDING;
    return set_lock(file->descriptor, F_WRLCK, SHARED_BYTES, SHARED_COUNT);
}

static int lock_file(sqlite3_file *file, int level) {
    File *own = (File *)file;
    if (level <= own->level) return SQLITE_OK;
    int code = level == SQLITE_LOCK_SHARED ? take_shared(own->descriptor)
               : level == SQLITE_LOCK_RESERVED
                   ? set_lock(own->descriptor, F_WRLCK, RESERVED_BYTE, 1)
                   : take_exclusive(own);
    if (code == SQLITE_OK) own->level = level;
    return code;
}

static int unlock_file(sqlite3_file *file, int level) {
    File *own = (File *)file;
    if (level >= own->level) return SQLITE_OK;
    bool shared = level == SQLITE_LOCK_SHARED;
    if (shared && set_lock(own->descriptor, F_RDLCK, SHARED_BYTES, SHARED_COUNT) != SQLITE_OK)
        return SQLITE_IOERR_RDLOCK;
    off_t count = shared ? SHARED_BYTES - PENDING_BYTE : LOCKED_COUNT;
    if (set_lock(own->descriptor, F_UNLCK, PENDING_BYTE, count) != SQLITE_OK)
        return SQLITE_IOERR_UNLOCK;
    own->level = level;
    return SQLITE_OK;
}

static int is_reserved(sqlite3_file *file, int *answer) {
    File *own = (File *)file;
    int lock =
        own->level > SQLITE_LOCK_SHARED ? F_WRLCK : other_lock(own->descriptor, RESERVED_BYTE, 1);
    *answer = lock != F_UNLCK;
    return lock < 0 ? SQLITE_IOERR_CHECKRESERVEDLOCK : SQLITE_OK;
}

static int map_index(sqlite3_file *file, int region, int size, int extend,
                     void volatile **address) {
    return index_map(&((File *)file)->index, region, size, extend, address);
}

static int lock_index(sqlite3_file *file, int first, int count, int flags) {
    return index_lock(&((File *)file)->index, first, count, flags);
}

static void order_memory(sqlite3_file *file) {
    atomic_thread_fence(memory_order_seq_cst);
}

static int unmap_index(sqlite3_file *file, int remove) {
    index_unmap(&((File *)file)->index, remove);
    return SQLITE_OK;
}

static const sqlite3_io_methods methods = {
    .iVersion = 2,
    .xClose = close_file,
    .xRead = read_file,
    .xWrite = write_file,
    .xTruncate = truncate_file,
    .xSync = sync_file,
    .xFileSize = file_size,
    .xLock = lock_file,
    .xUnlock = unlock_file,
    .xCheckReservedLock = is_reserved,
    .xFileControl = control_file,
    .xSectorSize = sector_size,
    .xDeviceCharacteristics = characteristics,
    .xShmMap = map_index,
    .xShmLock = lock_index,
    .xShmBarrier = order_memory,
    .xShmUnmap = unmap_index,
};

/* Opening. */

/* Another program, run by a user who may only read, leaves an index and an empty log that the owner
   cannot write. They hold nothing, and can go while nobody has the database open. */
static void remove_leftovers(const File *database) {
    char log[PATH_MAX];
    struct stat status;
    snprintf(log, sizeof log, "%s-wal", database->path);
    if (!is_forbidden(database->index.path) && !is_forbidden(log)) return;
    if (set_lock(database->descriptor, F_WRLCK, PENDING_BYTE, LOCKED_COUNT) != SQLITE_OK) return;
    unlink(database->index.path);
    if (stat(log, &status) == 0 && status.st_size == 0) unlink(log);
    set_lock(database->descriptor, F_UNLCK, PENDING_BYTE, LOCKED_COUNT);
}

static int open_database(File *database, int flags, int *granted) {
    int code = unix_files->xOpen(unix_files, database->path, database->inner, flags, granted);
    if (code != SQLITE_OK) return code;
    bool writable = !(*granted & SQLITE_OPEN_READONLY);
    database->index.database = database->descriptor =
        descriptor_open(database->path, writable ? O_RDWR : O_RDONLY, 0);
    if (!database->descriptor) return SQLITE_CANTOPEN;
    database->index.path = sqlite3_mprintf("%s-shm", database->path);
    if (!database->index.path) return SQLITE_NOMEM;
    if (writable) remove_leftovers(database);
    return SQLITE_OK;
}

/* The log gets the database's group, so that all who write through that group can write it. */
static int open_log(File *log, int flags, int *granted) {
    char database[PATH_MAX];
    struct stat status;
    snprintf(database, sizeof database, "%.*s", (int)(strlen(log->path) - strlen("-wal")),
             log->path);
    if (is_forbidden(database)) {
        *granted = SQLITE_OPEN_WAL | SQLITE_OPEN_READONLY;
        return look_for_log(log);
    }
    int code = unix_files->xOpen(unix_files, log->path, log->inner, flags, granted);
    if (code != SQLITE_OK) return code;
    log->descriptor = descriptor_open(log->path, O_RDONLY, 0);
    if (log->descriptor && stat(database, &status) == 0)
        (void)!fchown(log->descriptor->number, (uid_t)-1, status.st_gid);
    return SQLITE_OK;
}

/* SQLite closes a file that has methods, even if opening it has failed. */
static int open_file(sqlite3_vfs *vfs, const char *path, sqlite3_file *file, int flags,
                     int *granted) {
    if (!path || !(flags & (SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_WAL)))
        return unix_files->xOpen(unix_files, path, file, flags, granted);
    File *own = (File *)file;
    *own = (File){.base = {&methods}, .path = path};
    own->inner->pMethods = NULL;
    int unwanted;
    if (!granted) granted = &unwanted;
    return (flags & SQLITE_OPEN_WAL ? open_log : open_database)(own, flags, granted);
}

static void register_files(void) {
    unix_files = sqlite3_vfs_find("unix");
    if (!unix_files) return;
    own_files = *unix_files;
    own_files.zName = "cuatro";
    own_files.szOsFile += sizeof(File);
    own_files.xOpen = open_file;
    sqlite3_vfs_register(&own_files, false);
}

const char *files_name(void) {
    pthread_once(&registering, register_files);
    return "cuatro";
}
