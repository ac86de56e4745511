/* Connecting to a server, and exchanging messages with it. Every wait here ends soon after a time
   limit or an interrupt, even if the server has stopped. */
#pragma once

#include <libpq-fe.h>

#include "driver.h"

/* No error shows a password that `where` holds. */
cq_status link_open(cq_engine *engine, const char *where, PGconn **server);

typedef struct {
    int count;
    Oid *types;
    const char **values;
    int *sizes;
    int *formats;
    uint64_t *numbers; /* what the values of numbers point to */
} Parameters;

enum { BINARY = 1 };

/* With a name and a text, this prepares a statement; with one of them, it runs one. A text without
   parameters, not even an empty list, may have several statements. */
typedef struct {
    const char *name;
    const char *text;
    const Parameters *parameters;
} Message;

/* Sets the request's verdict. The caller clears the result, whatever the status: a statement that
   is cancelled may have succeeded all the same. */
cq_status link_exchange(cq_engine *engine, PGconn *server, Request *request, Message message,
                        PGresult **result);
