/* The links, permissions and times of files, for library(filesex). */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/streams.h"
#include "routines/path.h"
#include "routines/routines.h"

enum { ALL_PERMISSIONS = 07777, NANOSECONDS = 1000000000 };

static Status link_file_3(Engine *e, const Cell *args) {
    static const char *const types[] = {"hard", "symbolic", NULL};
    const char *old;
    const char *new;
    int symbolic;
    TRY(expect_path(e, args[0], &old));
    TRY(expect_path(e, args[1], &new));
    TRY(expect_choice(e, args[2], types, "link_type", &symbolic));
    if ((symbolic ? symlink : link)(old, new) == 0) return SUCCEEDED;
    int number = errno;
    bool lacks_old = !symbolic && access(old, F_OK) != 0;
    return file_error(e, number, "create", "file", args[lacks_old ? 0 : 1]);
}

static Status expect_status(Engine *e, Cell file, const char **path, struct stat *status) {
    TRY(expect_path(e, file, path));
    return stat(*path, status) == 0 ? SUCCEEDED : file_error(e, errno, "access", "file", file);
}

/* File, the bits to clear, the bits to set. */
static Status change_mode_3(Engine *e, const Cell *args) {
    const char *path;
    struct stat status;
    size_t cleared;
    size_t set;
    TRY(expect_size(e, args[1], &cleared));
    TRY(expect_size(e, args[2], &set));
    TRY(expect_status(e, args[0], &path, &status));
    mode_t mode = ((status.st_mode & ~cleared) | set) & ALL_PERMISSIONS;
    return chmod(path, mode) == 0 ? SUCCEEDED : file_error(e, errno, "chmod", "file", args[0]);
}

static Cell time_term(Engine *e, const char *name, struct timespec time) {
    return NAMED(e, name, new_float(e, (double)time.tv_sec + (double)time.tv_nsec / NANOSECONDS));
}

static Status file_times_2(Engine *e, const Cell *args) {
    const char *path;
    struct stat status;
    TRY(expect_status(e, args[0], &path, &status));
    Cell times[] = {time_term(e, "access", status.st_atim),
                    time_term(e, "modified", status.st_mtim),
                    time_term(e, "changed", status.st_ctim)};
    Cell list;
    TRY(new_list(e, times, COUNT_OF(times), NIL, &list));
    return unify(e, args[1], list);
}

/* [] leaves a time as it is. */
static Status expect_time(Engine *e, Cell term, struct timespec *time) {
    if (term == NIL || atom_is(e, term, "now")) {
        *time = (struct timespec){.tv_nsec = term == NIL ? UTIME_OMIT : UTIME_NOW};
        return SUCCEEDED;
    }
    if (!is_number(term)) return wrong_type(e, "time", term);
    double seconds = number_to_double(term);
    if (!(fabs(seconds) < (double)SMALL_MAXIMUM)) return domain_error(e, "time", term);
    double fraction = (seconds - floor(seconds)) * NANOSECONDS;
    *time = (struct timespec){(time_t)floor(seconds), (long)fmin(fraction, NANOSECONDS - 1)};
    return SUCCEEDED;
}

static Status set_file_times_3(Engine *e, const Cell *args) {
    const char *path;
    struct timespec times[2];
    TRY(expect_path(e, args[0], &path));
    TRY(expect_time(e, args[1], &times[0]));
    TRY(expect_time(e, args[2], &times[1]));
    if (utimensat(AT_FDCWD, path, times, 0) == 0) return SUCCEEDED;
    return file_error(e, errno, "set_time", "file", args[0]);
}

const Routine file_attribute_routines[] = {
    {"$link_file", 3, link_file_3},
    {"$change_mode", 3, change_mode_3},
    {"$file_times", 2, file_times_2},
    {"$set_file_times", 3, set_file_times_3},
    {0},
};
