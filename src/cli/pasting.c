#include "cli/pasting.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { CHUNK = 4096, PASTE_PATIENCE = 2000 };

static const char paste_end[] = "\033[201~";

void ask_for_paste_marks(bool wanted) {
    const char *kind = getenv("TERM");
    if (!kind || strcmp(kind, "dumb") == 0) return;
    fputs(wanted ? "\033[?2004h" : "\033[?2004l", stdout);
    fflush(stdout);
}

bool input_waits(int patience) {
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, patience) > 0;
}

/* The text always ends in a zero byte. */
static bool take_chunk(Backlog *backlog, int patience) {
    char *text = input_waits(patience) ? realloc(backlog->text, backlog->end + CHUNK + 1) : NULL;
    if (!text) return false;
    backlog->text = text;
    ssize_t got = read(STDIN_FILENO, text + backlog->end, CHUNK);
    if (got > 0) backlog->end += (size_t)got;
    text[backlog->end] = '\0';
    return got > 0;
}

static bool remove_paste_end(Backlog *backlog) {
    size_t size = strlen(paste_end);
    char *mark = backlog->text ? memmem(backlog->text + backlog->start,
                                        backlog->end - backlog->start, paste_end, size)
                               : NULL;
    if (!mark) return false;
    backlog->end -= size;
    memmove(mark, mark + size, (size_t)(backlog->text + backlog->end - mark) + 1);
    return true;
}

void backlog_take_paste(Backlog *backlog) {
    while (!remove_paste_end(backlog) && take_chunk(backlog, PASTE_PATIENCE)) continue;
}

void backlog_offer_line(Backlog *backlog, EditLine *line) {
    if (backlog->start == backlog->end) return;
    char *first = backlog->text + backlog->start;
    size_t size = strcspn(first, "\r\n");
    if (backlog->start + size < backlog->end) size++;
    for (size_t index = 0; index < size; index++) backlog->tabs += first[index] == '\t';
    char next = first[size];
    first[size] = '\0';
    el_push(line, first);
    first[size] = next;
    backlog->start += size;
    if (backlog->start == backlog->end) backlog->start = backlog->end = 0;
}

/* A terminal that is collecting a line would hold back the last, unfinished one. */
static void take_all_waiting(Backlog *backlog) {
    struct termios usual;
    if (tcgetattr(STDIN_FILENO, &usual) != 0) return;
    struct termios raw = usual;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    while (take_chunk(backlog, 0)) continue;
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
}

/* The letters are those that lib/system/toplevel.pl takes after an answer. */
static bool is_query(const char *text) {
    text += strspn(text, " \t\r\n");
    bool is_keys = text[strspn(text, "; \t\r\nnrcaw")] == '\0';
    return !is_keys && *text != ';' && *text != '.';
}

int backlog_answer_key(Backlog *backlog) {
    take_all_waiting(backlog);
    if (backlog->start == backlog->end) return NO_KEY;
    if (is_query(backlog->text + backlog->start)) return QUERY_WAITS;
    return (unsigned char)backlog->text[backlog->start++];
}

void backlog_clear(Backlog *backlog) {
    free(backlog->text);
    *backlog = (Backlog){0};
}
