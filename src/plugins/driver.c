#include "driver.h"

#include <stdlib.h>
#include <string.h>

static cq_status raise_error(cq_engine *engine, cq_term formal) {
    cq_term parts[] = {formal, cq_new_var(engine)};
    cq_throw(engine, cq_new_compound(engine, "error", 2, parts));
    return CQ_ERROR;
}

cq_status store_error(cq_engine *engine, const char *kind, const char *message) {
    size_t size = strlen(message);
    while (size > 0 && message[size - 1] == '\n') size--;
    cq_term parts[] = {cq_new_atom(engine, kind), cq_new_atom_n(engine, message, size)};
    return raise_error(engine, cq_new_compound(engine, "store_error", 2, parts));
}

cq_status memory_error(cq_engine *engine) {
    return raise_error(engine, cq_parse(engine, "resource_error(memory)"));
}

/* The engine attends to signals at any call. */
cq_status heed_signals(cq_engine *engine) {
    return cq_run(engine, "call(true)");
}

cq_term null_value(cq_engine *engine) {
    return cq_new_atom(engine, "$null$");
}

List list_begin(cq_engine *engine) {
    cq_term whole = cq_new_var(engine);
    return (List){whole, whole};
}

void list_add(cq_engine *engine, List *list, cq_term element) {
    cq_term tail = cq_new_var(engine);
    bool added = cq_unify(engine, list->tail, cq_new_cons(engine, element, tail)) == CQ_TRUE;
    list->tail = added ? tail : CQ_NO_TERM;
}

cq_term list_end(cq_engine *engine, List list) {
    bool ended = cq_unify(engine, list.tail, cq_new_list(engine, 0, NULL)) == CQ_TRUE;
    return ended ? list.whole : CQ_NO_TERM;
}

/* Finds the entry for a text or adds one, or gives NULL if there is no memory. It moves to the
   front, since a program runs the same few statements over and over. */
static Prepared *prepared_entry(Prepared **entries, const char *text) {
    Prepared **link = entries;
    while (*link && strcmp((*link)->text, text) != 0) link = &(*link)->next;
    Prepared *entry = *link;
    if (entry) {
        *link = entry->next;
    } else {
        size_t size = strlen(text) + 1;
        entry = calloc(1, sizeof *entry + size);
        if (!entry) return NULL;
        memcpy(entry->text, text, size);
    }
    entry->next = *entries;
    return *entries = entry;
}

static void disconnect(Connection *connection) {
    for (Prepared *entry = connection->statements; entry; entry = connection->statements) {
        connection->statements = entry->next;
        connection->driver->free_statement(entry->handle);
        free(entry);
    }
    if (connection->database) connection->driver->close(connection->database);
    connection->database = NULL;
}

static void free_connection(void *connection) {
    disconnect(connection);
    free(connection);
}

static const cq_pointer_type connection_type = {"connection", free_connection};

static cq_status get_open_or_closed(cq_engine *engine, cq_term term, Connection **connection) {
    return cq_get_pointer(engine, term, &connection_type, (void **)connection);
}

cq_status get_connection(cq_engine *engine, cq_term term, Connection **connection) {
    TRY(get_open_or_closed(engine, term, connection));
    if ((*connection)->database) return CQ_TRUE;
    return store_error(engine, "detached", "it was detached while this call was open");
}

static cq_status sql_open(cq_engine *engine, const cq_term *args, void *driver) {
    const char *where;
    double patience;
    TRY(cq_get_text(engine, args[0], &where, NULL));
    TRY(cq_get_float(engine, args[1], &patience));
    Connection *connection = malloc(sizeof *connection);
    if (!connection) return memory_error(engine);
    *connection = (Connection){.driver = driver, .patience = patience};
    if (connection->driver->open(engine, where, &connection->database) == CQ_TRUE)
        return cq_unify(engine, args[2], cq_new_pointer(engine, &connection_type, connection));
    free_connection(connection);
    return CQ_ERROR;
}

static cq_status sql_close(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    disconnect(connection);
    return CQ_TRUE;
}

static cq_status sql_run(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    Request request = {.parameters = args[2], .rows = args[3]};
    TRY(get_connection(engine, args[0], &connection));
    TRY(cq_get_text(engine, args[1], &request.text, NULL));
    if (cq_kind_of(engine, args[1]) == CQ_ATOM) {
        request.entry = prepared_entry(&connection->statements, request.text);
        if (!request.entry) return memory_error(engine);
    }
    return connection->driver->run(engine, connection, &request);
}

static cq_status sql_in_transaction(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    bool open = connection->database && connection->driver->in_transaction(connection->database);
    return open ? CQ_TRUE : CQ_FALSE;
}

cq_status define_driver(cq_engine *engine, const Driver *driver) {
    TRY(cq_define(engine, "sql_open", 3, sql_open, (void *)driver));
    TRY(cq_define(engine, "sql_close", 1, sql_close, NULL));
    TRY(cq_define(engine, "sql_run", 4, sql_run, NULL));
    return cq_define(engine, "sql_in_transaction", 1, sql_in_transaction, NULL);
}
