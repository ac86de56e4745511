#include "sqlite_descriptors.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A read lock on this byte, "cuatro" in ASCII, has open/4 refuse to write the file. */
static const off_t ATTACHED_BYTE = 0x63756174726F;

/* Descriptors belong to the process, and so does their list. */
static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static Descriptor *descriptors;

int set_lock(const Descriptor *descriptor, int type, off_t start, off_t count) {
    struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_start = start, .l_len = count};
    if (fcntl(descriptor->number, F_OFD_SETLK, &lock) == 0) return SQLITE_OK;
    return errno == EAGAIN || errno == EACCES || errno == EINTR ? SQLITE_BUSY : SQLITE_IOERR_LOCK;
}

int other_lock(const Descriptor *descriptor, off_t start, off_t count) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = start, .l_len = count};
    return fcntl(descriptor->number, F_OFD_GETLK, &lock) == 0 ? lock.l_type : -1;
}

static void lock_list(void) {
    pthread_mutex_lock(&list_lock);
}

static void unlock_list(void) {
    pthread_mutex_unlock(&list_lock);
}

/* A child's copies would keep the locks of a parent that has died. */
static void close_in_child(void) {
    for (; descriptors; descriptors = descriptors->next) {
        close(descriptors->number);
        descriptors->number = -1;
    }
    unlock_list();
}

__attribute__((constructor)) static void watch_forks(void) {
    pthread_atfork(lock_list, unlock_list, close_in_child);
}

/* A lock on the file may be a POSIX lock of the host's own SQLite, which closing would drop. So a
   descriptor is kept as a spare until there is none. */
static void close_spares(void) {
    for (Descriptor **link = &descriptors; *link;) {
        Descriptor *descriptor = *link;
        int lock = descriptor->spare ? other_lock(descriptor, 0, PENDING_BYTE + LOCKED_COUNT) : 0;
        if (!descriptor->spare || lock == F_RDLCK || lock == F_WRLCK) {
            link = &descriptor->next;
        } else {
            *link = descriptor->next;
            close(descriptor->number);
            free(descriptor);
        }
    }
}

static Descriptor *find_spare(const char *path, bool writable) {
    struct stat wanted;
    struct stat own;
    if (stat(path, &wanted) != 0) return NULL;
    for (Descriptor *descriptor = descriptors; descriptor; descriptor = descriptor->next) {
        if (descriptor->spare && descriptor->writable == writable &&
            fstat(descriptor->number, &own) == 0 && own.st_dev == wanted.st_dev &&
            own.st_ino == wanted.st_ino) {
            return descriptor;
        }
    }
    return NULL;
}

/* In a host that has closed a standard stream, what is printed there must not reach the file. */
static int open_above_standard(const char *path, int flags, mode_t mode) {
    int fillers[STDERR_FILENO + 1];
    int count = 0;
    int number;
    while ((number = open("/", O_PATH | O_CLOEXEC)) >= 0 && number <= STDERR_FILENO &&
           count <= STDERR_FILENO) {
        fillers[count++] = number;
    }
    if (number >= 0) close(number);
    number = open(path, flags | O_CLOEXEC | O_NOFOLLOW, mode);
    while (count > 0) close(fillers[--count]);
    return number;
}

static Descriptor *add_descriptor(const char *path, int flags, mode_t mode, bool writable) {
    Descriptor *descriptor = malloc(sizeof *descriptor);
    int number = descriptor ? open_above_standard(path, flags, mode) : -1;
    if (number < 0) {
        free(descriptor);
        return NULL;
    }
    *descriptor = (Descriptor){.next = descriptors, .number = number, .writable = writable};
    return descriptors = descriptor;
}

Descriptor *descriptor_open(const char *path, int flags, mode_t mode) {
    bool writable = (flags & O_ACCMODE) == O_RDWR;
    lock_list();
    Descriptor *descriptor = find_spare(path, writable);
    if (!descriptor) descriptor = add_descriptor(path, flags, mode, writable);
    if (descriptor) {
        descriptor->spare = false;
        set_lock(descriptor, F_RDLCK, ATTACHED_BYTE, 1);
    }
    unlock_list();
    return descriptor;
}

void descriptor_release(Descriptor *descriptor) {
    if (!descriptor) return;
    set_lock(descriptor, F_UNLCK, 0, 0);
    lock_list();
    descriptor->spare = true;
    close_spares();
    unlock_list();
}
