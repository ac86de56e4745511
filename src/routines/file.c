/* Files and directories. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <pwd.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/streams.h"
#include "routines/path.h"
#include "routines/routines.h"

Status expect_path(Engine *e, Cell term, const char **path) {
    Text text;
    TRY(is_atomic(term) ? get_atomic_text(e, term, &text)
        : is_pair(term) ? expect_text(e, term, &text)
                        : wrong_type(e, "text", term));
    *path = text.bytes;
    return strlen(text.bytes) == text.size ? SUCCEEDED : domain_error(e, "file_path", term);
}

static Status check_call(Engine *e, int result, const char *action, const char *kind,
                         Cell culprit) {
    return result == 0 ? SUCCEEDED : file_error(e, errno, action, kind, culprit);
}

/* Fails if there is no such file. */
static Status look_up(Engine *e, Cell term, struct stat *status) {
    const char *path;
    TRY(expect_path(e, term, &path));
    return succeed_if(stat(path, status) == 0);
}

static Status expect_file(Engine *e, Cell term, struct stat *status) {
    Status found = look_up(e, term, status);
    return found == FAILED ? file_error(e, errno, "access", "file", term) : found;
}

static Status exists_file_1(Engine *e, const Cell *args) {
    struct stat status;
    TRY(look_up(e, args[0], &status));
    return succeed_if(S_ISREG(status.st_mode));
}

static Status exists_directory_1(Engine *e, const Cell *args) {
    struct stat status;
    TRY(look_up(e, args[0], &status));
    return succeed_if(S_ISDIR(status.st_mode));
}

static Status size_file_2(Engine *e, const Cell *args) {
    struct stat status;
    TRY(expect_file(e, args[0], &status));
    return unify_size(e, args[1], (size_t)status.st_size);
}

static Status time_file_2(Engine *e, const Cell *args) {
    struct stat status;
    TRY(expect_file(e, args[0], &status));
    return unify(
        e, args[1],
        new_float(e, (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec / 1e9));
}

static Status same_file_2(Engine *e, const Cell *args) {
    struct stat first;
    struct stat second;
    if (is_atom(args[0]) && args[0] == args[1]) return SUCCEEDED;
    TRY(look_up(e, args[0], &first));
    TRY(look_up(e, args[1], &second));
    return succeed_if(first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

/* A file that does not exist can be written if its directory can. */
static Status access_file_2(Engine *e, const Cell *args) {
    static const char *const names[] = {"none",   "exist",   "read",   "write", "append",
                                        "update", "execute", "search", NULL};
    static const int modes[] = {F_OK, F_OK, R_OK, W_OK, W_OK, W_OK, X_OK, X_OK};
    const char *path;
    int choice;
    TRY(expect_path(e, args[0], &path));
    TRY(expect_choice(e, args[1], names, "io_mode", &choice));
    if (choice == 0 || access(path, modes[choice]) == 0) return SUCCEEDED;
    if (strlen(path) >= PATH_MAX) return file_error(e, errno, "access", "file", args[0]);
    if (modes[choice] != W_OK || errno != ENOENT) return FAILED;
    const char *slash = strrchr(path, '/');
    buffer_add(buffer_clear(&e->text), path, slash ? (size_t)(slash + 1 - path) : 0);
    buffer_add_byte(&e->text, '.');
    return succeed_if(access(buffer_text(&e->text), W_OK) == 0);
}

static Status delete_file_1(Engine *e, const Cell *args) {
    const char *path;
    TRY(expect_path(e, args[0], &path));
    return check_call(e, unlink(path), "delete", "file", args[0]);
}

static Status rename_file_2(Engine *e, const Cell *args) {
    const char *from;
    const char *to;
    TRY(expect_path(e, args[0], &from));
    TRY(expect_path(e, args[1], &to));
    return check_call(e, rename(from, to), "rename", "file", args[0]);
}

static Status make_directory_1(Engine *e, const Cell *args) {
    const char *path;
    TRY(expect_path(e, args[0], &path));
    return check_call(e, mkdir(path, 0777), "create", "directory", args[0]);
}

static Status private_folder_2(Engine *e, const Cell *args) {
    const char *root;
    char path[PATH_MAX];
    TRY(expect_path(e, args[0], &root));
    snprintf(path, sizeof path, "%s/cuatro-XXXXXX", root);
    TRY(check_call(e, !mkdtemp(path), "create", "directory", args[0]));
    return unify_foreign(e, args[1], path);
}

static Status delete_directory_1(Engine *e, const Cell *args) {
    const char *path;
    TRY(expect_path(e, args[0], &path));
    return check_call(e, rmdir(path), "delete", "directory", args[0]);
}

static Status add_name(Engine *e, ListBuilder *names, const char *name) {
    Cell atom;
    TRY(new_foreign_text(e, name, TEXT_ATOM, &atom));
    return list_add(e, names, atom);
}

static Status directory_files_2(Engine *e, const Cell *args) {
    const char *path;
    TRY(expect_path(e, args[0], &path));
    DIR *directory = opendir(path);
    if (!directory) return file_error(e, errno, "read", "directory", args[0]);
    ListBuilder names = EMPTY_LIST;
    Status status = SUCCEEDED;
    for (const struct dirent *entry = readdir(directory); entry && status == SUCCEEDED;
         entry = readdir(directory)) {
        status = add_name(e, &names, entry->d_name);
    }
    closedir(directory);
    return status == SUCCEEDED ? unify(e, args[1], names.list) : status;
}

/* Fails if there is no such user. The name '' is for this process's. */
static Status home_directory_2(Engine *e, const Cell *args) {
    const char *name;
    char room[4 * KILOBYTE];
    struct passwd entry;
    struct passwd *found = NULL;
    TRY(expect_path(e, args[0], &name));
    if (*name) {
        getpwnam_r(name, &entry, room, sizeof room, &found);
    } else {
        getpwuid_r(getuid(), &entry, room, sizeof room, &found);
    }
    return found ? unify_foreign(e, args[1], found->pw_dir) : FAILED;
}

static Status read_link_3(Engine *e, const Cell *args) {
    const char *path;
    char link[PATH_MAX + 1] = {0};
    char target[PATH_MAX];
    TRY(expect_path(e, args[0], &path));
    if (readlink(path, link, PATH_MAX) < 0) return FAILED;
    TRY(unify_foreign(e, args[1], link));
    return unify_foreign(e, args[2], realpath(path, target) ? target : link);
}

static Status add_working_directory(Engine *e, Buffer *buffer) {
    char path[PATH_MAX];
    if (!getcwd(path, sizeof path)) return file_error(e, errno, "access", "directory", ATOM(dot));
    buffer_add_text(buffer, path);
    buffer_add_text(buffer, strcmp(path, "/") == 0 ? "" : "/");
    return SUCCEEDED;
}

static Status unify_path(Engine *e, Cell term, Buffer *path, Status status) {
    const char *text = buffer_text(path);
    if (status == SUCCEEDED) status = path->failed ? memory_error(e) : unify_foreign(e, term, text);
    vector_free(path);
    return status;
}

static Status working_directory_2(Engine *e, const Cell *args) {
    Buffer old = {0};
    const char *path;
    TRY(unify_path(e, args[0], &old, add_working_directory(e, &old)));
    TRY(expect_path(e, dereference(args[1]), &path));
    if (!*path || dereference(args[0]) == dereference(args[1])) return SUCCEEDED;
    return check_call(e, chdir(path), "change", "directory", dereference(args[1]));
}

/* Works on the text alone: . and .. go, and links stay. */
static Status absolute_path_2(Engine *e, const Cell *args) {
    const char *path;
    Buffer whole = {0};
    TRY(expect_path(e, args[0], &path));
    Status status = *path == '/' ? SUCCEEDED : add_working_directory(e, &whole);
    whole.count -= whole.count > 0;
    for (size_t size; *path; path += size + (path[size] == '/')) {
        size = strcspn(path, "/");
        if (size == 2 && strncmp(path, "..", 2) == 0) {
            while (whole.count > 0 && whole.items[--whole.count] != '/') continue;
        } else if (size > 1 || (size == 1 && *path != '.')) {
            buffer_add_byte(&whole, '/');
            buffer_add(&whole, path, size);
        }
    }
    if (whole.count == 0) buffer_add_byte(&whole, '/');
    return unify_path(e, args[1], &whole, status);
}

/* Where a path's last part begins and ends, trailing slashes aside. */
static Status find_last_part(Engine *e, Cell term, const char **path, size_t *start, size_t *end) {
    TRY(expect_path(e, term, path));
    for (*end = strlen(*path); *end > 0 && (*path)[*end - 1] == '/';) --*end;
    for (*start = *end; *start > 0 && (*path)[*start - 1] != '/';) --*start;
    return SUCCEEDED;
}

static Status file_base_name_2(Engine *e, const Cell *args) {
    const char *path;
    size_t start;
    size_t end;
    TRY(find_last_part(e, args[0], &path, &start, &end));
    return unify_text(e, args[1], text_of(path + start, end == 0 ? *path == '/' : end - start),
                      TEXT_ATOM);
}

static Status file_directory_name_2(Engine *e, const Cell *args) {
    const char *path;
    size_t start;
    size_t end;
    TRY(find_last_part(e, args[0], &path, &start, &end));
    while (start > 0 && path[start - 1] == '/') start--;
    return start == 0 ? unify_atom(e, args[1], *path == '/' ? "/" : ".")
                      : unify_text(e, args[1], text_of(path, start), TEXT_ATOM);
}

const Routine file_routines[] = {
    {"exists_file", 1, exists_file_1},
    {"exists_directory", 1, exists_directory_1},
    {"size_file", 2, size_file_2},
    {"time_file", 2, time_file_2},
    {"same_file", 2, same_file_2},
    {"access_file", 2, access_file_2},
    {"delete_file", 1, delete_file_1},
    {"rename_file", 2, rename_file_2},
    {"make_directory", 1, make_directory_1},
    {"delete_directory", 1, delete_directory_1},
    {"directory_files", 2, directory_files_2},
    {"read_link", 3, read_link_3},
    {"working_directory", 2, working_directory_2},
    {"file_base_name", 2, file_base_name_2},
    {"file_directory_name", 2, file_directory_name_2},
    {"$private_folder", 2, private_folder_2},
    {"$absolute_path", 2, absolute_path_2},
    {"$home_directory", 2, home_directory_2},
    {0},
};
