#include "io/device.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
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

/* The host may put another file behind a standard descriptor at any time. */
static bool takes_at_once(const Stream *stream, size_t size) {
    struct stat status;
    if (stream->number >= STANDARD_STREAMS) return stream->regular;
    return size > PIPE_BUF && fstat(stream->descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

static void discard_signal(int number, const sigset_t *hosts_mask) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    if (!sigismember(hosts_mask, number)) sigtimedwait(&one, NULL, &(struct timespec){0});
}

/* A closed pipe, and a file past its size limit, send the writing thread a signal that would end
   the host. Dispositions are the host's, so it is blocked meanwhile and then discarded. */
static ptrdiff_t write_descriptor(const Stream *stream, const char *bytes, size_t size) {
    sigset_t fatal;
    sigset_t before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    errno = 0;
    ptrdiff_t done = takes_at_once(stream, size) ? write(stream->descriptor, bytes, size)
                                                 : write_when_ready(stream, bytes, size);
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

ptrdiff_t insert_into_file(Stream *stream, char *bytes, size_t size) {
    char block[4 * KILOBYTE];
    int file = stream->descriptor;
    off_t place = lseek(file, 0, SEEK_CUR);
    for (off_t end = lseek(file, 0, SEEK_END); end > place;) {
        ptrdiff_t part = MINIMUM(end - place, (off_t)sizeof block);
        end -= part;
        errno = EIO; /* if either comes short */
        if (pread(file, block, (size_t)part, end) != part ||
            pwrite(file, block, (size_t)part, end + (off_t)size) != part)
            return -1;
    }
    return lseek(file, place, SEEK_SET) < 0 ? -1 : write_descriptor(stream, bytes, size);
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
