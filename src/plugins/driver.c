#include "driver.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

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

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* This belongs to the process, and changes only while that has one thread. */
static unsigned forks;

static void count_fork(void) {
    forks++;
}

__attribute__((constructor)) static void watch_forks(void) {
    pthread_atfork(NULL, NULL, count_fork);
}

unsigned generation(void) {
    return forks;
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

/* Links. */

static void drop_link(Connection *connection) {
    const Driver *driver = connection->driver;
    if (!connection->database) return;
    bool inherited = connection->generation != generation();
    for (Prepared *entry = connection->statements; entry; entry = connection->statements) {
        connection->statements = entry->next;
        if (!inherited) driver->free_statement(entry->handle);
        free(entry);
    }
    (inherited ? driver->abandon : driver->close)(connection->database);
    connection->database = NULL;
}

static cq_status make_link(cq_engine *engine, Connection *connection) {
    connection->generation = generation();
    if (connection->driver->open(engine, connection) == CQ_TRUE) return CQ_TRUE;
    drop_link(connection);
    return CQ_ERROR;
}

static bool in_transaction(const Connection *connection) {
    return connection->broken ||
           (connection->database && connection->driver->in_transaction(connection->database));
}

static void notice_fork(Connection *connection) {
    if (!connection->database || connection->generation == generation()) return;
    connection->broken = in_transaction(connection);
    drop_link(connection);
}

static cq_status ensure_link(cq_engine *engine, Connection *connection) {
    if (connection->closed)
        return store_error(engine, "detached", "it was detached while this call was open");
    notice_fork(connection);
    if (connection->broken) {
        return store_error(engine, "connection_lost",
                           "it was dropped in a transaction, after a fork or a wait in vain");
    }
    return connection->database ? CQ_TRUE : make_link(engine, connection);
}

/* Connections. */

static void free_connection(void *connection) {
    drop_link(connection);
    free(connection);
}

static const cq_pointer_type connection_type = {"connection", free_connection};

static cq_status get_open_or_closed(cq_engine *engine, cq_term term, Connection **connection) {
    return cq_get_pointer(engine, term, &connection_type, (void **)connection);
}

cq_status get_connection(cq_engine *engine, cq_term term, Connection **connection) {
    TRY(get_open_or_closed(engine, term, connection));
    return ensure_link(engine, *connection);
}

static cq_status sql_open(cq_engine *engine, const cq_term *args, void *driver) {
    const char *where;
    size_t size;
    double patience;
    TRY(cq_get_text(engine, args[0], &where, &size));
    TRY(cq_get_float(engine, args[1], &patience));
    if (strlen(where) < size) return store_error(engine, "cannot_open", "its name has a NUL");
    Connection *connection = malloc(sizeof *connection + size + 1);
    if (!connection) return memory_error(engine);
    *connection = (Connection){.driver = driver, .patience = patience};
    memcpy(connection->where, where, size + 1);
    if (make_link(engine, connection) == CQ_TRUE)
        return cq_unify(engine, args[2], cq_new_pointer(engine, &connection_type, connection));
    free(connection);
    return CQ_ERROR;
}

static cq_status sql_drop_link(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    connection->broken = in_transaction(connection);
    drop_link(connection);
    return CQ_TRUE;
}

static cq_status sql_close(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    drop_link(connection);
    connection->closed = true;
    connection->broken = false;
    return CQ_TRUE;
}

/* Statements. */

static cq_status try_request(cq_engine *engine, Connection *connection, Request *request,
                             bool keep) {
    TRY(ensure_link(engine, connection));
    request->verdict = KEEP_LINK;
    request->entry = keep ? prepared_entry(&connection->statements, request->text) : NULL;
    if (keep && !request->entry) return memory_error(engine);
    bool had_transaction = in_transaction(connection);
    cq_status status = connection->driver->run(engine, connection, request);
    if (request->verdict != KEEP_LINK) {
        connection->broken = had_transaction;
        drop_link(connection);
    }
    return status;
}

static cq_status run_request(cq_engine *engine, const cq_term *args, Request request) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    TRY(cq_get_text(engine, args[1], &request.text, NULL));
    bool keep = cq_kind_of(engine, args[1]) == CQ_ATOM;
    cq_status status = try_request(engine, connection, &request, keep);
    if (request.verdict != REPEAT_ON_NEW_LINK) return status;
    return try_request(engine, connection, &request, keep);
}

static cq_status sql_run(cq_engine *engine, const cq_term *args, void *data) {
    return run_request(engine, args, (Request){FOR_STORE, .parameters = args[2], .rows = args[3]});
}

static cq_status sql_query(cq_engine *engine, const cq_term *args, void *data) {
    return run_request(engine, args, (Request){FOR_TABLE, .parameters = args[2], .rows = args[3]});
}

static Request tidying(cq_engine *engine) {
    return (Request){FOR_TIDYING, .parameters = cq_new_list(engine, 0, NULL),
                     .rows = cq_new_var(engine)};
}

static cq_status sql_tidy(cq_engine *engine, const cq_term *args, void *data) {
    return run_request(engine, args, tidying(engine));
}

static cq_status sql_in_transaction(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    return in_transaction(connection) ? CQ_TRUE : CQ_FALSE;
}

static cq_status sql_roll_back(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_open_or_closed(engine, args[0], &connection));
    if (!in_transaction(connection)) return CQ_TRUE;
    Request request = tidying(engine);
    request.text = "ROLLBACK";
    cq_status status = try_request(engine, connection, &request, true);
    connection->broken = false;
    return status;
}

cq_status define_driver(cq_engine *engine, const Driver *driver) {
    TRY(cq_define(engine, "sql_open", 3, sql_open, (void *)driver));
    TRY(cq_define(engine, "sql_close", 1, sql_close, NULL));
    TRY(cq_define(engine, "sql_run", 4, sql_run, NULL));
    TRY(cq_define(engine, "sql_query", 4, sql_query, NULL));
    TRY(cq_define(engine, "sql_tidy", 2, sql_tidy, NULL));
    TRY(cq_define(engine, "sql_in_transaction", 1, sql_in_transaction, NULL));
    TRY(cq_define(engine, "sql_roll_back", 1, sql_roll_back, NULL));
    return cq_define(engine, "sql_drop_link", 1, sql_drop_link, NULL);
}
