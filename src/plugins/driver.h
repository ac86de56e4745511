/* What the database plug-ins share. Each defines these routines for library(store):

       sql_open(+Where, +Patience, -Connection)
       sql_close(+Connection)
       sql_run(+Connection, +Statement, +Parameters, -Rows)
       sql_in_transaction(+Connection)

   Patience is the number of seconds to wait for a lock. A statement names its parameters $1, $2 and
   so on; given as an atom it stays prepared, and as a string it does not. A row is a list. Integers
   and floats are themselves, an atom is SQL text, a string is a blob of its UTF-8, and NULL comes
   back as '$null$'. */
#pragma once

#include <stdbool.h>

#include "cuatro.h"

#define TRY(call)                           \
    do {                                    \
        cq_status tried = (call);           \
        if (tried != CQ_TRUE) return tried; \
    } while (0)

/* Raises error(store_error(Kind, Message), _). */
cq_status store_error(cq_engine *engine, const char *kind, const char *message);
cq_status memory_error(cq_engine *engine);

/* For a routine that waits: raises if an interrupt or a time limit has come meanwhile. */
cq_status heed_signals(cq_engine *engine);

cq_term null_value(cq_engine *engine);

/* A list that grows at its end. After an error, list_end returns CQ_NO_TERM. */
typedef struct {
    cq_term whole;
    cq_term tail;
} List;

List list_begin(cq_engine *engine);
void list_add(cq_engine *engine, List *list, cq_term element);
cq_term list_end(cq_engine *engine, List list);

/* The statements that a connection has prepared. */
typedef struct Prepared {
    struct Prepared *next;
    void *handle; /* the plug-in's own; NULL until it has prepared the text */
    char text[];
} Prepared;

typedef struct Driver Driver;

typedef struct {
    const Driver *driver;
    void *database; /* the plug-in's own; NULL once it is closed */
    Prepared *statements;
    double patience;
} Connection;

/* Raises if the connection is closed. */
cq_status get_connection(cq_engine *engine, cq_term term, Connection **connection);

/* One call of sql_run/4. */
typedef struct {
    const char *text;
    Prepared *entry; /* NULL if the statement is not to stay prepared */
    cq_term parameters;
    cq_term rows;
} Request;

struct Driver {
    cq_status (*open)(cq_engine *engine, const char *where, void **database);
    void (*close)(void *database); /* also one that `open` left with an error */
    cq_status (*run)(cq_engine *engine, const Connection *connection, const Request *request);
    void (*free_statement)(void *handle);
    bool (*in_transaction)(void *database);
};

cq_status define_driver(cq_engine *engine, const Driver *driver);
