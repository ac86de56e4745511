#include "cli/history.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HISTORY_LENGTH = 1000 };

/* $XDG_STATE_HOME/cuatro/history, whose folders are made if they are missing. */
static void find_history(char path[PATH_MAX]) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    int size = state && *state ? snprintf(path, PATH_MAX, "%s/cuatro/history", state)
               : home && *home ? snprintf(path, PATH_MAX, "%s/.local/state/cuatro/history", home)
                               : PATH_MAX;
    if (size >= PATH_MAX) *path = '\0';
    for (char *slash = *path ? strchr(path + 1, '/') : NULL; slash;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static History *new_entries(void) {
    HistEvent event;
    History *entries = history_init();
    if (!entries) return NULL;
    history(entries, &event, H_SETSIZE, HISTORY_LENGTH);
    history(entries, &event, H_SETUNIQUE, 1);
    return entries;
}

/* Closing the descriptor unlocks the file. */
static int lock_file(const char *path, int flags) {
    int descriptor = open(path, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (descriptor >= 0) flock(descriptor, LOCK_EX);
    return descriptor;
}

bool queries_load(Queries *queries) {
    if (queries->entries) return true;
    queries->entries = new_entries();
    if (!queries->entries) return false;
    find_history(queries->path);
    int lock = lock_file(queries->path, O_RDONLY);
    if (lock < 0) return true;
    history(queries->entries, &(HistEvent){0}, H_LOAD, queries->path);
    close(lock);
    return true;
}

void queries_free(Queries *queries) {
    if (queries->entries) history_end(queries->entries);
    free(queries->query);
}

/* Takes the place of the newest entry that is `beginning`, unless that is NULL. */
static void enter(History *entries, const char *beginning, const char *query) {
    HistEvent event;
    for (int way = H_FIRST; beginning && history(entries, &event, way) == 0; way = H_NEXT) {
        if (strcmp(event.str, beginning) != 0) continue;
        if (history(entries, &event, H_DEL, event.num) == 0) free((char *)event.str);
        break;
    }
    history(entries, &event, H_ENTER, query);
}

/* The file is read again, since another top level may have added to it. */
static void enter_in_file(const char *path, const char *beginning, const char *query) {
    HistEvent event;
    History *entries = new_entries();
    int lock = entries ? lock_file(path, O_RDWR | O_CREAT) : -1;
    if (lock >= 0) {
        history(entries, &event, H_LOAD, path);
        enter(entries, beginning, query);
        history(entries, &event, H_SAVE, path);
        close(lock);
    }
    if (entries) history_end(entries);
}

void queries_add_line(Queries *queries, const char *line, bool continues) {
    char *beginning = continues ? queries->query : NULL;
    size_t size = strlen(line);
    if (size > 0 && line[size - 1] == '\n') size--;
    char *query = NULL;
    if ((beginning || size > 0) && asprintf(&query, "%s%s%.*s", beginning ? beginning : "",
                                            beginning ? "\n" : "", (int)size, line) < 0)
        query = NULL;
    if (query) {
        enter(queries->entries, beginning, query);
        enter_in_file(queries->path, beginning, query);
    }
    free(queries->query);
    queries->query = query;
}

static cq_term list_entries(cq_engine *engine, History *entries) {
    HistEvent event;
    cq_term list = cq_new_list(engine, 0, NULL);
    for (int way = H_FIRST; history(entries, &event, way) == 0; way = H_NEXT)
        list = cq_new_cons(engine, cq_new_string(engine, event.str), list);
    return list;
}

cq_status queries_routine(cq_engine *engine, const cq_term *args, void *data) {
    Queries *queries = data;
    const char *action;
    const char *line;
    if (cq_get_text(engine, args[0], &action, NULL) != CQ_TRUE) return CQ_ERROR;
    if (!queries_load(queries)) return CQ_FALSE;
    if (strcmp(action, "list") == 0)
        return cq_unify(engine, args[1], list_entries(engine, queries->entries));
    if (strcmp(action, "clear") == 0) {
        history(queries->entries, &(HistEvent){0}, H_CLEAR);
        return CQ_TRUE;
    }
    if (cq_get_text(engine, args[1], &line, NULL) != CQ_TRUE) return CQ_ERROR;
    enter(queries->entries, NULL, line);
    return CQ_TRUE;
}
