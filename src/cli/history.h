/* The history of queries, and the file that all of a user's top levels add to. */
#pragma once

#include <histedit.h>
#include <limits.h>
#include <stdbool.h>

#include "cuatro.h"

typedef struct {
    History *entries;
    char *query; /* the lines so far of the newest entry; or NULL */
    char path[PATH_MAX];
} Queries;

/* Only the first call reads the file. False if there is not enough memory. */
bool queries_load(Queries *queries);
void queries_free(Queries *queries);

/* The lines of a query make one entry, as they were typed. */
void queries_add_line(Queries *queries, const char *line, bool continues);

/* For lib/common/history.pl. The first argument is `list`, for the entries from the oldest on;
   `add`, for a line; or `clear`. None of them changes the file. `data` is the Queries. */
cq_status queries_routine(cq_engine *engine, const cq_term *args, void *data);
