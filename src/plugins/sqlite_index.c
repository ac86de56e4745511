#include "sqlite_index.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* The bytes that SQLite locks. A reader of the database alone holds the fourth, which keeps
   checkpoints out; every user holds the last. */
enum { FIRST_LOCK = 120, DATABASE_READER = FIRST_LOCK + 3, USERS = FIRST_LOCK + SQLITE_SHM_NLOCK };

/* Whoever may use the database may use a new index. Only root can give a file away. */
static void share_like(const Descriptor *descriptor, const struct stat *database) {
    struct stat own;
    if (fstat(descriptor->number, &own) != 0 || own.st_size > 0) return;
    fchmod(descriptor->number, database->st_mode & 0777);
    (void)!fchown(descriptor->number, geteuid() == 0 ? database->st_uid : (uid_t)-1,
                  database->st_gid);
}

static bool open_index(Index *index) {
    struct stat database;
    if (index->descriptor) return true;
    if (index->database->writable && fstat(index->database->number, &database) == 0) {
        index->descriptor = descriptor_open(index->path, O_RDWR | O_CREAT, database.st_mode & 0777);
        if (index->descriptor) share_like(index->descriptor, &database);
    }
    if (!index->descriptor) index->descriptor = descriptor_open(index->path, O_RDONLY, 0);
    return index->descriptor;
}

/* For after open_index has failed. */
static bool can_do_without(const Index *index) {
    return errno == ENOENT && !index->database->writable;
}

/* The first user empties the file, since what a crash has left there cannot be trusted. */
static int join(Index *index) {
    if (index->reading != GUARDED) return SQLITE_READONLY_CANTINIT;
    if (!open_index(index))
        return can_do_without(index) ? SQLITE_READONLY_CANTINIT : SQLITE_CANTOPEN;
    int others = other_lock(index->descriptor, USERS, 1);
    if (others < 0) return SQLITE_IOERR_LOCK;
    if (others == F_WRLCK) return SQLITE_BUSY;
    if (others == F_UNLCK) {
        if (!index->descriptor->writable) return SQLITE_READONLY_CANTINIT;
        int code = set_lock(index->descriptor, F_WRLCK, USERS, 1);
        if (code != SQLITE_OK) return code;
        if (ftruncate(index->descriptor->number, 0) != 0) {
            set_lock(index->descriptor, F_UNLCK, USERS, 1);
            return SQLITE_IOERR_SHMOPEN;
        }
    }
    int code = set_lock(index->descriptor, F_RDLCK, USERS, 1);
    index->joined = code == SQLITE_OK;
    return code;
}

/* A page of memory may be larger than a region. */
static size_t within_page(uintptr_t place) {
    return place % (size_t)sysconf(_SC_PAGESIZE);
}

/* A mapping holds the descriptor's locks as a copy of the descriptor would. */
static int map_next_region(Index *index) {
    char **regions = realloc(index->regions, (index->region_count + 1) * sizeof *regions);
    if (!regions) return SQLITE_IOERR_NOMEM;
    index->regions = regions;
    size_t start = index->region_count * index->region_size;
    size_t lead = within_page(start);
    int access = index->descriptor->writable ? PROT_READ | PROT_WRITE : PROT_READ;
    char *mapped = mmap(NULL, lead + index->region_size, access, MAP_SHARED,
                        index->descriptor->number, (off_t)(start - lead));
    if (mapped == MAP_FAILED) return SQLITE_IOERR_SHMMAP;
    madvise(mapped, lead + index->region_size, MADV_DONTFORK);
    regions[index->region_count++] = mapped + lead;
    return SQLITE_OK;
}

/* The blocks are allocated now, since a full disk would later be a SIGBUS. */
static int map_up_to(Index *index, int region, bool extend) {
    struct stat status;
    off_t needed = (off_t)((region + 1) * index->region_size);
    if (fstat(index->descriptor->number, &status) != 0) return SQLITE_IOERR_SHMSIZE;
    if (status.st_size < needed) {
        if (!extend) return SQLITE_OK;
        do {
            errno =
                posix_fallocate(index->descriptor->number, status.st_size, needed - status.st_size);
        } while (errno == EINTR);
        if (errno != 0) return SQLITE_IOERR_SHMSIZE;
    }
    int code = SQLITE_OK;
    while (code == SQLITE_OK && index->region_count <= region) code = map_next_region(index);
    return code;
}

int index_map(Index *index, int region, int size, bool extend, void volatile **address) {
    index->region_size = (size_t)size;
    int code = index->joined ? SQLITE_OK : join(index);
    if (code == SQLITE_OK && region >= index->region_count) code = map_up_to(index, region, extend);
    *address = region < index->region_count ? index->regions[region] : NULL;
    return code == SQLITE_OK && !index->descriptor->writable ? SQLITE_READONLY : code;
}

static int lock_without_file(Index *index, int first, int count) {
    if (fstat(index->database->number, &index->before) != 0) return SQLITE_IOERR_FSTAT;
    if (open_index(index)) return set_lock(index->descriptor, F_RDLCK, FIRST_LOCK + first, count);
    if (!can_do_without(index)) return SQLITE_IOERR_SHMLOCK;
    index->reading = UNGUARDED;
    return SQLITE_OK;
}

int index_lock(Index *index, int first, int count, int flags) {
    int type = flags & SQLITE_SHM_UNLOCK ? F_UNLCK : flags & SQLITE_SHM_SHARED ? F_RDLCK : F_WRLCK;
    if (type == F_UNLCK) index->reading = GUARDED;
    if (index->descriptor) return set_lock(index->descriptor, type, FIRST_LOCK + first, count);
    if (type == F_RDLCK) return lock_without_file(index, first, count);
    return type == F_UNLCK ? SQLITE_OK : SQLITE_IOERR_SHMLOCK;
}

static bool is_unchanged(const Index *index) {
    struct stat now;
    return fstat(index->database->number, &now) == 0 && now.st_size == index->before.st_size &&
           now.st_mtim.tv_sec == index->before.st_mtim.tv_sec &&
           now.st_mtim.tv_nsec == index->before.st_mtim.tv_nsec;
}

/* A writer makes the file before it changes anything, and cannot remove it while this user has the
   database open. Once the file is there, the lock that was owed is taken. */
bool index_confirms_read(Index *index) {
    if (index->reading == UNGUARDED && (open_index(index) || !can_do_without(index))) {
        bool in_time = index->descriptor &&
                       set_lock(index->descriptor, F_RDLCK, DATABASE_READER, 1) == SQLITE_OK &&
                       is_unchanged(index);
        index->reading = in_time ? GUARDED : OVERTAKEN;
    }
    return index->reading != OVERTAKEN;
}

void index_unmap(Index *index, bool remove) {
    for (int region = 0; region < index->region_count; region++) {
        size_t lead = within_page((uintptr_t)index->regions[region]);
        munmap(index->regions[region] - lead, lead + index->region_size);
    }
    free(index->regions);
    if (remove && index->descriptor) unlink(index->path);
    descriptor_release(index->descriptor);
    *index = (Index){.path = index->path, .database = index->database};
}
