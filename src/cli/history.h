/* The history of queries, and the file that all of a user's top levels add to. */
#pragma once

#include <histedit.h>
#include <limits.h>
#include <stdbool.h>

typedef struct {
    History *entries;
    char *query; /* the lines so far of the newest entry; or NULL */
    char path[PATH_MAX];
} Queries;

/* False if there is not enough memory. */
bool queries_load(Queries *queries);
void queries_free(Queries *queries);

/* The lines of a query make one entry, as they were typed. */
void queries_add_line(Queries *queries, const char *line, bool continues);
