#include "io/device.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

#include "base/clock.h"
#include "io/memory_file.h"
#include "io/streams.h"
#include "term/atom.h"
#include "term/error.h"

static bool await_device(const Stream *stream, short events) {
    errno = await_descriptor(stream->engine, stream->descriptor, events, stream->deadline);
    return errno == 0;
}

static ptrdiff_t read_descriptor(const Stream *stream, char *bytes, size_t size) {
    for (bool waits = !stream->regular; !waits || await_device(stream, POLLIN); waits = true) {
        ptrdiff_t got = read(stream->descriptor, bytes, size);
        if (got >= 0 || errno != EAGAIN) return got;
    }
    return -1;
}

/* A pipe that is ready takes PIPE_BUF bytes without blocking, and maybe no more. */
static ptrdiff_t write_when_ready(const Stream *stream, const char *bytes, size_t size) {
    size_t done = 0;
    while (done < size && await_device(stream, POLLOUT)) {
        ptrdiff_t more = write(stream->descriptor, bytes + done, MINIMUM(size - done, PIPE_BUF));
        if (more < 0 && errno != EAGAIN) break;
        done += (size_t)MAXIMUM(more, 0);
        if (done > 0 && signal_pending(stream->engine)) break;
    }
    return done > 0 ? (ptrdiff_t)done : -1;
}

static bool may_signal(mode_t kind) {
    struct sigaction action;
    struct rlimit limit;
    if (S_ISREG(kind))
        return getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
    return !S_ISCHR(kind) &&
           (sigaction(SIGPIPE, NULL, &action) != 0 || action.sa_handler != SIG_IGN);
}

/* So that a write pays only for the precautions that it needs. The host may change its descriptors,
   limits and signals, so streams_flush has this done again after each query. */
static void examine(Stream *stream) {
    enum { MEMORY_DEVICES = 1 }; /* such as /dev/null */
    struct stat status = {0};
    fstat(stream->descriptor, &status);
    stream->takes_at_once = S_ISREG(status.st_mode) ||
                            (S_ISCHR(status.st_mode) && major(status.st_rdev) == MEMORY_DEVICES);
    stream->may_signal = may_signal(status.st_mode);
    stream->must_poll = false;
    stream->examined = true;
}

/* Where the system can write without blocking, there is nothing to poll for until the device is
   full. */
static ptrdiff_t write_bytes(Stream *stream, const char *bytes, size_t size) {
    if (stream->takes_at_once) return write(stream->descriptor, bytes, size);
    if (!stream->must_poll) {
        struct iovec whole = {(char *)bytes, size};
        ptrdiff_t done = pwritev2(stream->descriptor, &whole, 1, -1, RWF_NOWAIT);
        if (done > 0) return done;
        stream->must_poll = errno != EAGAIN;
    }
    return write_when_ready(stream, bytes, size);
}

static void discard_signal(int number, const sigset_t *hosts_mask) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    if (!sigismember(hosts_mask, number)) sigtimedwait(&one, NULL, &(struct timespec){0});
}

/* A closed pipe, and a file past its size limit, send the writing thread a signal that would end
   the host. Dispositions are the host's, so it is blocked meanwhile and then discarded. */
static ptrdiff_t write_descriptor(Stream *stream, const char *bytes, size_t size) {
    if (!stream->examined) examine(stream);
    if (!stream->may_signal) return write_bytes(stream, bytes, size);
    sigset_t fatal;
    sigset_t before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    ptrdiff_t done = write_bytes(stream, bytes, size);
    int number = errno;
    if (done != (ptrdiff_t)size) {
        discard_signal(SIGPIPE, &before);
        discard_signal(SIGXFSZ, &before);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = number;
    return done;
}

ptrdiff_t transfer_descriptor(Stream *stream, char *bytes, size_t size) {
    return stream->mode == MODE_READ ? read_descriptor(stream, bytes, size)
                                     : write_descriptor(stream, bytes, size);
}

static ptrdiff_t write_memory(Stream *stream, const char *bytes, size_t size, size_t replaced) {
    if (stream->mode == MODE_APPEND) stream->memory_offset = stream->memory_file->store.count;
    if (!memory_file_replace(stream->memory_file, stream->memory_offset, replaced, bytes, size)) {
        errno = ENOMEM;
        return -1;
    }
    stream->memory_offset += size;
    return (ptrdiff_t)size;
}

ptrdiff_t transfer_memory(Stream *stream, char *bytes, size_t size) {
    if (stream->mode != MODE_READ) return write_memory(stream, bytes, size, size);
    size = memory_file_read(stream->memory_file, stream->memory_offset, bytes, size);
    stream->memory_offset += size;
    return (ptrdiff_t)size;
}

ptrdiff_t insert_into_memory(Stream *stream, char *bytes, size_t size) {
    return write_memory(stream, bytes, size, 0);
}

int64_t seek_device(Stream *stream, int64_t offset, int origin) {
    if (!stream->memory_file) return lseek(stream->descriptor, offset, origin);
    if (origin != SEEK_CUR)
        stream->memory_offset = origin == SEEK_END ? stream->memory_file->store.count : 0;
    stream->memory_offset += (size_t)offset;
    return (int64_t)stream->memory_offset;
}

bool cut_device(Stream *stream) {
    if (stream->memory_file) return write_memory(stream, NULL, 0, SIZE_MAX) == 0;
    return ftruncate(stream->descriptor, seek_device(stream, 0, SEEK_CUR)) == 0;
}

bool stream_is_ready(const Stream *stream, int patience) {
    return stream->offset < stream->buffer.count || stream->descriptor < 0 || stream->regular ||
           stream->drained ||
           poll(&(struct pollfd){stream->descriptor, POLLIN, 0}, 1, patience) > 0;
}

ptrdiff_t try_transfer(Stream *stream, char *bytes, size_t size, double patience) {
    stream->deadline = isinf(patience) ? patience : steady_seconds() + patience;
    stream->resuming = false;
    return stream->transfer(stream, bytes, size);
}

/* An interrupt that is not to be held back raises without the usual dialogue, which would need the
   streams. */
static Status let_signals_raise(Stream *stream) {
    Engine *e = stream->engine;
    if (*e->shelter == small(0) &&
        atomic_fetch_and(&e->events, ~(unsigned)EVENT_INTERRUPT) & EVENT_INTERRUPT)
        return raise_ball(e, ATOM(aborted));
    stream->pins++;
    Status status = signal_pending(e) ? e->streams->attend(e) : SUCCEEDED;
    stream->pins--;
    return status;
}

/* Returns EINTR if the wait goes on. A signal's ball is an atom, which outlasts whatever the
   routine still does to the stacks; any other comes from a lack of room. */
static int after_interruption(Stream *stream) {
    if (let_signals_raise(stream) == SUCCEEDED)
        return steady_seconds() < stream->deadline ? EINTR : ETIMEDOUT;
    stream->ball = stream->engine->exception;
    return is_atom(stream->ball) ? ECANCELED : ENOMEM;
}

ptrdiff_t transfer(Stream *stream, char *bytes, size_t size, double patience) {
    ptrdiff_t done = try_transfer(stream, bytes, size, patience);
    while (done < 0) {
        int number = errno == EINTR ? after_interruption(stream) : errno;
        if (number != EINTR) {
            stream->error = number;
            break;
        }
        stream->resuming = true;
        done = stream->transfer(stream, bytes, size);
    }
    return done;
}
