/* The command line. */
#pragma once

#include <stdbool.h>

#include "cuatro.h"

/* One element of the list that '$main'/1 takes. Its arguments are the values that are not NULL. */
typedef struct {
    const char *name;
    const char *values[2];
} Request;

typedef struct {
    cq_options engine;
    Request *requests; /* has room for two for each word */
    int request_count;
    int first_argument; /* the word where the program's own begin */
    bool leaves_signals;
    char table_space[24]; /* in bytes, as the value of a request */
} Command;

enum { RUN_COMMAND = -1, BAD_USAGE = 2 };

/* Returns RUN_COMMAND, or the status to exit with after what it has printed. */
int parse_command(int count, char **words, Command *command);
