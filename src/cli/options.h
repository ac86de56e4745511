/* The command line. */
#pragma once

#include <stdbool.h>

#include "cuatro.h"

/* One element of the list that '$main'/1 takes: name(value), or the name alone. */
typedef struct {
    const char *name;
    const char *value;
} Request;

typedef struct {
    cq_options engine;
    Request *requests; /* has room for one for each word */
    int request_count;
    int first_argument; /* the word where the program's own begin */
} Command;

enum { RUN_COMMAND = -1, BAD_USAGE = 2 };

/* Returns RUN_COMMAND, or the status to exit with after what it has printed. */
int parse_command(int count, char **words, Command *command);
