/* The PostgreSQL plug-in: the routines of driver.h, and sql_encoding(+Connection, -Name), which
   gives that of the database. Values travel in binary, so a statement must cast its columns to an
   integer type, float8, text or bytea. */
#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "postgres_link.h"

/* The numbers of the built-in types, which are the same in every server. */
enum { BYTEA = 17, INT8 = 20, INT2 = 21, INT4 = 23, TEXT = 25, FLOAT8 = 701 };

enum { LARGEST_VALUE = 1000000000 };

typedef enum { SERVER_PLANS, STORE_PLANS, UNKNOWN_PLANS } Planning;

typedef struct {
    PGconn *server;
    Planning planning;
    bool tentative; /* the planning was set in the open transaction */
} Session;

/* Parameters. */

typedef union {
    int64_t integer;
    double real;
    uint64_t bits;
} Number;

static cq_status set_parameter(cq_engine *engine, Parameters *parameters, int index,
                               cq_term value) {
    cq_kind kind = cq_kind_of(engine, value);
    size_t size = sizeof(Number);
    if (kind == CQ_INTEGER || kind == CQ_FLOAT) {
        Number number;
        TRY(kind == CQ_INTEGER ? cq_get_int(engine, value, &number.integer)
                               : cq_get_float(engine, value, &number.real));
        parameters->numbers[index] = htobe64(number.bits);
        parameters->values[index] = (const char *)&parameters->numbers[index];
        parameters->types[index] = kind == CQ_INTEGER ? INT8 : FLOAT8;
    } else {
        TRY(cq_get_text(engine, value, &parameters->values[index], &size));
        parameters->types[index] = kind == CQ_ATOM ? TEXT : BYTEA;
    }
    if (size > LARGEST_VALUE) return store_error(engine, "too_large", "the limit is 1 GB");
    parameters->sizes[index] = (int)size;
    parameters->formats[index] = BINARY;
    return CQ_TRUE;
}

static cq_status get_parameters(cq_engine *engine, cq_term list, Parameters *parameters) {
    cq_term value;
    cq_status status;
    for (cq_term rest = list; (status = cq_get_cons(engine, rest, &value, &rest)) == CQ_TRUE;)
        parameters->count++;
    if (status == CQ_ERROR) return status;
    size_t room = (size_t)parameters->count + 1;
    parameters->types = calloc(room, sizeof *parameters->types);
    parameters->values = calloc(room, sizeof *parameters->values);
    parameters->sizes = calloc(room, sizeof *parameters->sizes);
    parameters->formats = calloc(room, sizeof *parameters->formats);
    parameters->numbers = calloc(room, sizeof *parameters->numbers);
    if (!parameters->types || !parameters->values || !parameters->sizes || !parameters->formats ||
        !parameters->numbers) {
        return memory_error(engine);
    }
    for (int index = 0; index < parameters->count; index++) {
        TRY(cq_get_cons(engine, list, &value, &list));
        TRY(set_parameter(engine, parameters, index, value));
    }
    return CQ_TRUE;
}

static void parameters_free(Parameters *parameters) {
    free(parameters->types);
    free(parameters->values);
    free(parameters->sizes);
    free(parameters->formats);
    free(parameters->numbers);
}

/* Results. */

static Number number_from(const char *bytes, size_t size) {
    Number number = {.integer = size > 0 && (bytes[0] & 0x80) ? -1 : 0};
    for (size_t index = 0; index < size; index++)
        number.bits = number.bits << 8 | (unsigned char)bytes[index];
    return number;
}

static cq_term column_value(cq_engine *engine, const PGresult *result, int row, int column) {
    if (PQgetisnull(result, row, column)) return null_value(engine);
    const char *bytes = PQgetvalue(result, row, column);
    size_t size = (size_t)PQgetlength(result, row, column);
    switch (PQftype(result, column)) {
    case INT2:
    case INT4:
    case INT8: return cq_new_int(engine, number_from(bytes, size).integer);
    case FLOAT8: return cq_new_float(engine, number_from(bytes, size).real);
    case BYTEA: return cq_new_string_n(engine, bytes, size);
    default: return cq_new_atom_n(engine, bytes, size);
    }
}

static cq_term all_rows(cq_engine *engine, const PGresult *result) {
    List rows = list_begin(engine);
    for (int row = 0; row < PQntuples(result); row++) {
        List values = list_begin(engine);
        for (int column = 0; column < PQnfields(result); column++)
            list_add(engine, &values, column_value(engine, result, row, column));
        list_add(engine, &rows, list_end(engine, values));
    }
    return list_end(engine, rows);
}

/* Settings. */

static cq_status set(cq_engine *engine, PGconn *server, Request *request, const char *settings) {
    PGresult *result = NULL;
    cq_status status = link_exchange(engine, server, request, (Message){.text = settings}, &result);
    PQclear(result);
    return status;
}

/* Each of the store's statements with parameters has one right plan, an ordered scan of a primary
   key. These settings keep the planner to it while statistics are missing or stale. The program's
   own tables and views get the server's settings. */
static cq_status choose_planning(cq_engine *engine, Session *session, Request *request,
                                 const Parameters *parameters) {
    static const char *const settings[] = {
        [SERVER_PLANS] =
            "RESET enable_seqscan; RESET enable_bitmapscan; RESET jit; RESET plan_cache_mode",
        [STORE_PLANS] = "SET enable_seqscan = off; SET enable_bitmapscan = off; SET jit = off; "
                        "SET plan_cache_mode = force_generic_plan"};
    Planning wanted = request->purpose == FOR_TABLE ? SERVER_PLANS
                      : parameters->count > 0       ? STORE_PLANS
                                                    : session->planning;
    if (wanted == session->planning) return CQ_TRUE;
    session->planning = UNKNOWN_PLANS;
    TRY(set(engine, session->server, request, settings[wanted]));
    session->planning = wanted;
    session->tentative = true;
    return CQ_TRUE;
}

/* A transaction that is undone takes its settings with it. */
static void follow_planning(Session *session, bool undone) {
    if (session->tentative && undone) session->planning = UNKNOWN_PLANS;
    if (PQtransactionStatus(session->server) == PQTRANS_IDLE) session->tentative = false;
}

/* Statements. The handle of a prepared one is its name, which is made from the entry's address. */

static cq_status prepare(cq_engine *engine, PGconn *server, Request *request,
                         const Parameters *parameters) {
    Prepared *entry = request->entry;
    char name[32];
    snprintf(name, sizeof name, "cuatro_%p", (void *)entry);
    PGresult *result = NULL;
    cq_status status =
        link_exchange(engine, server, request, (Message){name, entry->text, parameters}, &result);
    if (PQresultStatus(result) == PGRES_COMMAND_OK) entry->handle = strdup(name);
    PQclear(result);
    TRY(status);
    return entry->handle ? CQ_TRUE : memory_error(engine);
}

static bool has_rolled_back(PGresult *result) {
    return strcmp(PQcmdStatus(result), "ROLLBACK") == 0;
}

static cq_status execute(cq_engine *engine, Session *session, Request *request,
                         const Parameters *parameters, PGresult **result) {
    Prepared *entry = request->entry;
    TRY(choose_planning(engine, session, request, parameters));
    if (entry && !entry->handle) TRY(prepare(engine, session->server, request, parameters));
    Message message = {entry ? entry->handle : NULL, entry ? NULL : request->text, parameters};
    TRY(link_exchange(engine, session->server, request, message, result));
    /* To commit a transaction that has failed is no error to the server. */
    if (strcmp(request->text, "COMMIT") == 0 && has_rolled_back(*result))
        return store_error(engine, "interrupted", "the transaction was rolled back");
    return CQ_TRUE;
}

/* The driver. */

/* A value must have the same text on every server. A lock_timeout of 0 would be none. */
static cq_status open_session(cq_engine *engine, Connection *connection) {
    Session *session = connection->database = calloc(1, sizeof *session);
    if (!session) return memory_error(engine);
    TRY(link_open(engine, connection->where, &session->server));
    double milliseconds = connection->patience * 1000 + 0.5;
    char settings[256];
    snprintf(settings, sizeof settings,
             "SET lock_timeout = %d; SET bytea_output = hex; SET DateStyle = ISO; "
             "SET IntervalStyle = postgres; SET extra_float_digits = 3; "
             "SET default_transaction_isolation = 'read committed'",
             milliseconds < 1     ? 1
             : milliseconds < 2e9 ? (int)milliseconds
                                  : 2000000000);
    return set(engine, session->server, &(Request){FOR_STORE}, settings);
}

static void close_session(void *database) {
    Session *session = database;
    PQfinish(session->server);
    free(session);
}

/* PQfinish would tell the server to end the parent's session. */
static void abandon_session(void *database) {
    Session *session = database;
    if (PQsocket(session->server) >= 0) close(PQsocket(session->server));
    free(session);
}

static cq_status run(cq_engine *engine, const Connection *connection, Request *request) {
    Session *session = connection->database;
    Parameters parameters = {0};
    PGresult *result = NULL;
    cq_status status = get_parameters(engine, request->parameters, &parameters);
    if (status == CQ_TRUE) status = execute(engine, session, request, &parameters, &result);
    follow_planning(session, status != CQ_TRUE || has_rolled_back(result));
    if (status == CQ_TRUE) status = cq_unify(engine, request->rows, all_rows(engine, result));
    PQclear(result);
    parameters_free(&parameters);
    return status;
}

static bool in_transaction(void *database) {
    PGTransactionStatusType status = PQtransactionStatus(((Session *)database)->server);
    return status == PQTRANS_INTRANS || status == PQTRANS_INERROR;
}

static const Driver driver = {open_session, close_session, abandon_session,
                              run,          free,          in_transaction};

static cq_status sql_encoding(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    TRY(get_connection(engine, args[0], &connection));
    const Session *session = connection->database;
    const char *name = PQparameterStatus(session->server, "server_encoding");
    return cq_unify_atom(engine, args[1], name ? name : "UTF8");
}

cq_status cq_install(cq_engine *engine) {
    TRY(define_driver(engine, &driver));
    return cq_define(engine, "sql_encoding", 2, sql_encoding, NULL);
}
