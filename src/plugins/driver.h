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
cq_status closed_error(cq_engine *engine);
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

/* Finds the entry for a text, or adds one. NULL if there is no memory. */
Prepared *prepared_entry(Prepared **entries, const char *text);
void prepared_free(Prepared **entries, void (*free_handle)(void *handle));

typedef struct {
    cq_routine *open;
    cq_routine *close;
    cq_routine *run;
    cq_routine *in_transaction;
} Driver;

cq_status define_driver(cq_engine *engine, Driver driver);
