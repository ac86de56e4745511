/* The PostgreSQL plug-in: the routines of driver.h. Values travel in binary, so a statement must
   cast its columns to an integer type, float8, text or bytea. */
#include <endian.h>
#include <libpq-fe.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver.h"

/* The numbers of the built-in types, which are the same in every server. */
enum { BYTEA = 17, INT8 = 20, INT2 = 21, INT4 = 23, TEXT = 25, FLOAT8 = 701 };

enum { BINARY = 1, LARGEST_VALUE = 1000000000, POLL_MILLISECONDS = 50 };

/* Errors. */

static const char *error_kind(const char *state) {
    static const struct {
        const char *prefix;
        const char *kind;
    } kinds[] = {
        {"08", "connection_lost"}, {"25006", "read_only"}, {"40001", "conflict"},
        {"40P01", "conflict"},     {"42501", "read_only"}, {"53100", "full"},
        {"54000", "too_large"},    {"55P03", "locked"},    {"57P0", "connection_lost"},
        {"58030", "io"},           {"XX001", "damaged"},   {"XX002", "damaged"},
    };
    for (size_t index = 0; state && index < sizeof kinds / sizeof *kinds; index++) {
        if (strncmp(state, kinds[index].prefix, strlen(kinds[index].prefix)) == 0)
            return kinds[index].kind;
    }
    return "sql";
}

/* The result is NULL if nothing could be sent. A server that cannot write its log says that the
   disk is full, and then closes the connection. */
static cq_status report(cq_engine *engine, const PGconn *server, const PGresult *result) {
    const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    const char *message = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    bool lost = !state && PQstatus(server) == CONNECTION_BAD;
    return store_error(engine, lost ? "connection_lost" : error_kind(state),
                       message ? message : PQerrorMessage(server));
}

/* Waiting for the server. */

static void cancel(PGconn *server) {
    char reason[256];
    PGcancel *request = PQgetCancel(server);
    if (request) PQcancel(request, reason, sizeof reason);
    PQfreeCancel(request);
}

static cq_status wait_for(cq_engine *engine, PGconn *server) {
    while (PQisBusy(server)) {
        struct pollfd input = {PQsocket(server), POLLIN};
        if (poll(&input, 1, POLL_MILLISECONDS) <= 0) {
            if (heed_signals(engine) == CQ_ERROR) return CQ_ERROR;
        } else if (!PQconsumeInput(server)) {
            break;
        }
    }
    return CQ_TRUE;
}

/* The caller clears the result, whatever the status. A statement that is cancelled may have
   succeeded all the same. */
static cq_status receive(cq_engine *engine, PGconn *server, bool sent, PGresult **result) {
    if (!sent) return report(engine, server, NULL);
    cq_status waited = wait_for(engine, server);
    if (waited == CQ_ERROR) cancel(server);
    *result = PQgetResult(server);
    for (PGresult *further; (further = PQgetResult(server));) PQclear(further);
    TRY(waited);
    ExecStatusType status = PQresultStatus(*result);
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK) return CQ_TRUE;
    return report(engine, server, *result);
}

/* Parameters. */

typedef union {
    int64_t integer;
    double real;
    uint64_t bits;
} Number;

typedef struct {
    int count;
    Oid *types;
    const char **values;
    int *sizes;
    int *formats;
    uint64_t *numbers; /* what the values of numbers point to */
} Parameters;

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

/* Statements. The handle of a prepared one is its name, which is made from the entry's address. */

static cq_status prepare(cq_engine *engine, PGconn *server, Prepared *entry,
                         const Parameters *parameters) {
    char name[32];
    snprintf(name, sizeof name, "cuatro_%p", (void *)entry);
    PGresult *result = NULL;
    bool sent = PQsendPrepare(server, name, entry->text, parameters->count, parameters->types);
    cq_status status = receive(engine, server, sent, &result);
    if (PQresultStatus(result) == PGRES_COMMAND_OK) entry->handle = strdup(name);
    PQclear(result);
    TRY(status);
    return entry->handle ? CQ_TRUE : memory_error(engine);
}

static cq_status execute(cq_engine *engine, PGconn *server, const Request *request,
                         const Parameters *parameters, PGresult **result) {
    Prepared *entry = request->entry;
    if (entry && !entry->handle) TRY(prepare(engine, server, entry, parameters));
    bool sent =
        entry
            ? PQsendQueryPrepared(server, entry->handle, parameters->count, parameters->values,
                                  parameters->sizes, parameters->formats, BINARY)
            : PQsendQueryParams(server, request->text, parameters->count, parameters->types,
                                parameters->values, parameters->sizes, parameters->formats, BINARY);
    TRY(receive(engine, server, sent, result));
    /* To commit a transaction that has failed is no error to the server. */
    if (strcmp(request->text, "COMMIT") == 0 && strcmp(PQcmdStatus(*result), "COMMIT") != 0)
        return store_error(engine, "interrupted", "the transaction was rolled back");
    return CQ_TRUE;
}

/* The driver. The patience is set in SQL. */

static void ignore_notice(void *data, const char *message) {}

/* What comes before the URI is a default, which it may override. */
static cq_status open_server(cq_engine *engine, const char *uri, void **database) {
    const char *names[] = {"connect_timeout", "fallback_application_name", "dbname",
                           "client_encoding", NULL};
    const char *values[] = {"30", "cuatro", uri, "UTF8", NULL};
    PGconn *server = *database = PQconnectdbParams(names, values, true);
    if (PQstatus(server) != CONNECTION_OK)
        return store_error(engine, "cannot_open", PQerrorMessage(server));
    PQsetNoticeProcessor(server, ignore_notice, NULL);
    return CQ_TRUE;
}

static void close_server(void *database) {
    PQfinish(database);
}

static cq_status run(cq_engine *engine, const Connection *connection, const Request *request) {
    Parameters parameters = {0};
    PGresult *result = NULL;
    cq_status status = get_parameters(engine, request->parameters, &parameters);
    if (status == CQ_TRUE)
        status = execute(engine, connection->database, request, &parameters, &result);
    if (status == CQ_TRUE) status = cq_unify(engine, request->rows, all_rows(engine, result));
    PQclear(result);
    parameters_free(&parameters);
    return status;
}

static bool in_transaction(void *database) {
    PGTransactionStatusType status = PQtransactionStatus(database);
    return status == PQTRANS_INTRANS || status == PQTRANS_INERROR;
}

static const Driver driver = {open_server, close_server, run, free, in_transaction};

cq_status cq_install(cq_engine *engine) {
    return define_driver(engine, &driver);
}
