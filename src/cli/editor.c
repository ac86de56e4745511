#include "cli/editor.h"

#include <errno.h>
#include <histedit.h>
#include <limits.h>
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/completion.h"

enum { HISTORY_LENGTH = 1000 };

struct Editor {
    EditLine *line; /* made when the first line is wanted, so that a script never pays for it */
    History *history;
    cq_engine *engine;
    const char *prompt;
    const char *unread; /* the rest of the last line */
    bool in_query;      /* the last line was part of a query */
    char history_path[PATH_MAX];
};

Editor *editor_new(void) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) return NULL;
    setlocale(LC_CTYPE, ""); /* which only libedit heeds */
    return calloc(1, sizeof(Editor));
}

void editor_attach(Editor *editor, cq_engine *engine) {
    if (editor) editor->engine = engine;
}

void editor_free(Editor *editor) {
    if (editor && editor->line) el_end(editor->line);
    if (editor && editor->history) history_end(editor->history);
    free(editor);
}

static Editor *editor_of(EditLine *line) {
    Editor *editor;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *current_prompt(EditLine *line) {
    return editor_of(line)->prompt;
}

static unsigned char on_tab(EditLine *line, int key) {
    return complete(editor_of(line)->engine, line);
}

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

static bool start(Editor *editor) {
    HistEvent event;
    if (!editor->history) editor->history = history_init();
    editor->line = editor->history ? el_init("cuatro", stdin, stdout, stderr) : NULL;
    if (!editor->line) return false;
    find_history(editor->history_path);
    history(editor->history, &event, H_SETSIZE, HISTORY_LENGTH);
    history(editor->history, &event, H_SETUNIQUE, 1);
    history(editor->history, &event, H_LOAD, editor->history_path);
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_EDITOR, "emacs");
    el_set(editor->line, EL_SIGNAL, 1);
    el_set(editor->line, EL_PROMPT, current_prompt);
    el_set(editor->line, EL_HIST, history, editor->history);
    el_set(editor->line, EL_ADDFN, "complete", "Complete a predicate or a file", on_tab);
    el_set(editor->line, EL_BIND, "^I", "complete", NULL);
    el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_source(editor->line, NULL);
    return true;
}

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

/* The lines of a query make one entry. What a program reads is not kept. */
static void remember(Editor *editor, const char *text) {
    bool continues = editor->in_query && strcmp(editor->prompt, "|    ") == 0;
    editor->in_query = continues || ends_with(editor->prompt, "?- ");
    char *entry;
    int size = (int)strcspn(text, "\n");
    if (!editor->in_query || size == 0 ||
        asprintf(&entry, "%s%.*s", continues ? " " : "", size, text) < 0)
        return;
    HistEvent event;
    if (continues) history(editor->history, &event, H_FIRST);
    history(editor->history, &event, continues ? H_ADD : H_ENTER, entry);
    history(editor->history, &event, H_SAVE, editor->history_path);
    free(entry);
}

ptrdiff_t editor_read(void *data, const char *prompt, char *bytes, size_t size) {
    Editor *editor = data;
    if (!editor->line && !start(editor)) return read(STDIN_FILENO, bytes, size);
    if (!editor->unread || !*editor->unread) {
        int count;
        editor->prompt = prompt;
        editor->unread = el_gets(editor->line, &count);
        if (!editor->unread) return count < 0 && errno == EINTR ? -1 : 0;
        remember(editor, editor->unread);
    }
    size_t taken = strnlen(editor->unread, size);
    memcpy(bytes, editor->unread, taken);
    editor->unread += taken;
    return (ptrdiff_t)taken;
}
