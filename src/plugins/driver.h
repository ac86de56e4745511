/* What the database plug-ins share. Each defines these routines for library(store):

       sql_open(+Where, +Patience, -Connection)
       sql_close(+Connection)
       sql_run(+Connection, +Statement, +Parameters, -Rows)
       sql_query(+Connection, +Statement, +Parameters, -Rows)   for the program's own tables
       sql_tidy(+Connection, +Statement)                        for a clean-up handler
       sql_in_transaction(+Connection)
       sql_roll_back(+Connection)                               if it is in a transaction
       sql_drop_link(+Connection)

   Patience is the number of seconds to wait for a lock. A statement names its parameters $1, $2 and
   so on; given as an atom it stays prepared, and as a string it does not. A row is a list. Integers
   and floats are themselves, an atom is SQL text, a string is a blob of its UTF-8, and NULL comes
   back as '$null$'.

   A connection outlives its link to the database. The link is dropped when a server does not answer
   and in a child of fork, and the next statement makes a new one. If it had a transaction, though,
   every statement raises until sql_roll_back/1, so that none runs outside that transaction. */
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

/* How often a routine that waits looks for a time limit or an interrupt. */
#define SIGNAL_SECONDS 0.05

double seconds_now(void);

/* One more in a child of fork than in its parent. It is asked too often for getpid. */
unsigned generation(void);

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
    void *database;      /* the link, which is the plug-in's own; or NULL */
    unsigned generation; /* of the process that made the link */
    bool closed;
    bool broken; /* the link was dropped in a transaction */
    Prepared *statements;
    double patience;
    char where[];
} Connection;

/* Gives a connection that has a link, or raises. */
cq_status get_connection(cq_engine *engine, cq_term term, Connection **connection);

/* No limit can end a clean-up handler's wait, so a driver waits only briefly for tidying. */
typedef enum { FOR_STORE, FOR_TABLE, FOR_TIDYING } Purpose;

/* One statement. */
typedef struct {
    Purpose purpose;
    const char *text;
    Prepared *entry; /* NULL if the statement is not to stay prepared */
    cq_term parameters;
    cq_term rows;
    enum { KEEP_LINK, DROP_LINK, REPEAT_ON_NEW_LINK } verdict; /* the driver's, after an error */
} Request;

struct Driver {
    cq_status (*open)(cq_engine *engine, Connection *connection);
    void (*close)(void *database);   /* also one that `open` left with an error */
    void (*abandon)(void *database); /* in a child of fork: it must not disturb the parent's use */
    cq_status (*run)(cq_engine *engine, const Connection *connection, Request *request);
    void (*free_statement)(void *handle);
    bool (*in_transaction)(void *database);
};

cq_status define_driver(cq_engine *engine, const Driver *driver);
