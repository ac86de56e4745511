#include "cli/editor.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/completion.h"
#include "cli/history.h"
#include "cli/pasting.h"

enum { SIGNAL_PATIENCE = 50 }; /* in milliseconds */

struct Editor {
    EditLine *line; /* made when the first line is wanted, so that a script never pays for it */
    Queries queries;
    Backlog backlog;
    cq_engine *engine;
    const char *prompt;
    const char *unread; /* the rest of the last line */
    bool in_query;      /* the line is part of a query, not something that a program reads */
    bool marks_pastes;
    volatile sig_atomic_t interrupted;
};

/* Only libedit heeds the locale. It drops what the locale has no character for, so a locale that is
   missing, or is plain ASCII, gives way to UTF-8. */
static bool choose_locale(void) {
    static const char *const names[] = {"", "C.UTF-8", "en_US.UTF-8"};
    for (size_t index = 0; index < sizeof names / sizeof *names; index++) {
        if (setlocale(LC_CTYPE, names[index]) &&
            strcmp(nl_langinfo(CODESET), "ANSI_X3.4-1968") != 0)
            return true;
    }
    return false;
}

Editor *editor_new(void) {
    bool usable = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && choose_locale();
    return usable ? calloc(1, sizeof(Editor)) : NULL;
}

void editor_attach(Editor *editor, cq_engine *engine) {
    if (!editor) return;
    editor->engine = engine;
    cq_define(engine, "$editor_history", 2, queries_routine, &editor->queries);
}

void editor_interrupt(Editor *editor) {
    if (editor) editor->interrupted = true;
}

void editor_free(Editor *editor) {
    if (!editor) return;
    if (editor->line) el_end(editor->line);
    queries_free(&editor->queries);
    backlog_clear(&editor->backlog);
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

/* Not every terminal marks a paste. A tab with more input right behind it is taken for pasted,
   unless it completes something. */
static unsigned char on_tab(EditLine *line, int key) {
    Editor *editor = editor_of(line);
    if (editor->backlog.tabs > 0) {
        editor->backlog.tabs--;
    } else if (!input_waits(0)) {
        return complete(editor->engine, line);
    } else if (complete_silently(editor->engine, line)) {
        return CC_REFRESH;
    }
    el_insertstr(line, "\t");
    return CC_REFRESH;
}

/* Only while keys are awaited, since nothing else that reads the terminal would know the marks. */
static void want_paste_marks(Editor *editor, bool wanted) {
    if (editor->marks_pastes != wanted) ask_for_paste_marks(wanted);
    editor->marks_pastes = wanted;
}

static unsigned char on_paste(EditLine *line, int key) {
    Backlog *backlog = &editor_of(line)->backlog;
    backlog_take_paste(backlog);
    want_paste_marks(editor_of(line), false);
    backlog_offer_line(backlog, line);
    return CC_NORM;
}

/* Ctrl-C throws away what the terminal holds, and so also what has been taken from it. */
static void heed_interrupt(Editor *editor) {
    if (editor->interrupted) backlog_clear(&editor->backlog);
    editor->interrupted = false;
}

/* For the top level, after an answer. It fails if nothing has been typed ahead. */
static cq_status waiting_key(cq_engine *engine, const cq_term *args, void *editor) {
    heed_interrupt(editor);
    int key = backlog_answer_key(&((Editor *)editor)->backlog);
    return key == NO_KEY ? CQ_FALSE : cq_unify_int(engine, args[0], key);
}

static bool start(Editor *editor) {
    editor->line = queries_load(&editor->queries) ? el_init("cuatro", stdin, stdout, stderr) : NULL;
    if (!editor->line) return false;
    cq_define(editor->engine, "$waiting_key", 1, waiting_key, editor);
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_EDITOR, "emacs");
    el_set(editor->line, EL_SIGNAL, 1);
    el_set(editor->line, EL_PROMPT, current_prompt);
    el_set(editor->line, EL_HIST, history, editor->queries.entries);
    el_set(editor->line, EL_ADDFN, "complete", "Complete a predicate or a file", on_tab);
    el_set(editor->line, EL_ADDFN, "paste", "Take pasted text", on_paste);
    el_set(editor->line, EL_BIND, "^I", "complete", NULL);
    el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_source(editor->line, NULL);
    el_set(editor->line, EL_BIND, PASTE_START, "paste", NULL); /* also if .editrc has chosen vi */
    return true;
}

/* A program that reads may have a time limit. */
static bool await_key(Editor *editor) {
    while (cq_signal_pending(editor->engine) == CQ_FALSE) {
        if (input_waits(SIGNAL_PATIENCE)) return true;
    }
    errno = EINTR;
    return false;
}

/* The reading itself is left to libedit, which redraws the line after a signal. */
static int read_key(EditLine *line, wchar_t *key) {
    Editor *editor = editor_of(line);
    want_paste_marks(editor, editor->in_query);
    if (!editor->in_query && !await_key(editor)) return -1;
    el_set(line, EL_GETCFN, EL_BUILTIN_GETCFN);
    int got = el_wgetc(line, key);
    el_set(line, EL_GETCFN, read_key);
    if (got > 0 && (*key == L'\n' || *key == L'\r')) want_paste_marks(editor, false);
    return got;
}

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

/* Returns 1, 0 at the end, or -1 with errno set. Ctrl-D drops a query that has been begun. */
static int edit_line(Editor *editor, const char *prompt) {
    bool continues = editor->in_query && strcmp(prompt, "|    ") == 0;
    editor->in_query = continues || ends_with(prompt, "?- ");
    editor->prompt = prompt;
    el_set(editor->line, EL_GETCFN, read_key);
    heed_interrupt(editor);
    backlog_offer_line(&editor->backlog, editor->line);
    int count;
    editor->unread = el_gets(editor->line, &count);
    bool stopped = count < 0 && errno == EINTR;
    want_paste_marks(editor, false);
    if (editor->unread) {
        if (editor->in_query) queries_add_line(&editor->queries, editor->unread, continues);
        return 1;
    }
    if (continues && !stopped) cq_interrupt(editor->engine);
    errno = EINTR;
    return stopped || continues ? -1 : 0;
}

ptrdiff_t editor_read(void *data, const char *prompt, char *bytes, size_t size) {
    Editor *editor = data;
    if (!editor->line && !start(editor)) return read(STDIN_FILENO, bytes, size);
    if (!editor->unread || !*editor->unread) {
        int outcome = edit_line(editor, prompt);
        if (outcome <= 0) return outcome;
    }
    size_t taken = strnlen(editor->unread, size);
    memcpy(bytes, editor->unread, taken);
    editor->unread += taken;
    return (ptrdiff_t)taken;
}
