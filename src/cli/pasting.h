/* Text that came faster than it was asked for: pasted, or typed ahead. */
#pragma once

#include <histedit.h>
#include <stdbool.h>

/* What has been taken from the terminal and has yet to be edited. A zeroed backlog is empty. */
typedef struct {
    char *text;
    size_t start;
    size_t end;
    size_t tabs; /* that libedit has been given and has yet to read */
} Backlog;

/* What a terminal sends in front of a paste, once it has been asked to. */
#define PASTE_START "\033[200~"

void ask_for_paste_marks(bool wanted);

/* Whether the terminal has input within so many milliseconds; negative is for ever. */
bool input_waits(int patience);

/* After PASTE_START, takes the paste. */
void backlog_take_paste(Backlog *backlog);

/* Has libedit read the next line of the backlog before any more keys. */
void backlog_offer_line(Backlog *backlog, EditLine *line);

enum { NO_KEY = -2, QUERY_WAITS = -1 };

/* The next key of what is waiting, unless that is nothing or is a query. */
int backlog_answer_key(Backlog *backlog);

void backlog_clear(Backlog *backlog);
