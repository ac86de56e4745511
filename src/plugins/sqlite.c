/* The SQLite plug-in. Besides the routines of driver.h it has sql_row/4, which is sql_run/4 with
   one row for each answer. */
#include <errno.h>
#include <sqlite3.h>
#include <stdio.h>
#include <time.h>

#include "driver.h"

/* Errors. */

static const char *error_kind(int code, int system_error) {
    bool no_room = system_error == ENOSPC || system_error == EDQUOT || system_error == EFBIG;
    switch (code) {
    case SQLITE_BUSY: return "locked";
    case SQLITE_CANTOPEN: return "cannot_open";
    case SQLITE_CORRUPT: return "damaged";
    case SQLITE_FULL: return "full";
    case SQLITE_IOERR: return no_room ? "full" : "io";
    case SQLITE_NOTADB: return "not_a_store";
    case SQLITE_READONLY: return "read_only";
    case SQLITE_TOOBIG: return "too_large";
    default: return "sql";
    }
}

/* SQLite does not record the system's error when a commit fails, but errno still has it. */
static cq_status report(cq_engine *engine, sqlite3 *database) {
    int system_error = errno;
    int code = sqlite3_errcode(database);
    if (code == SQLITE_NOMEM) return memory_error(engine);
    return store_error(engine, error_kind(code, system_error), sqlite3_errmsg(database));
}

/* Waiting. SQLite's busy handler is passed over in some cases and cannot heed an interrupt, so a
   busy statement is tried again here. That is safe as long as a transaction that writes begins with
   BEGIN IMMEDIATE. */

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Succeeds if what gave the code is worth another try. */
static cq_status wait_after(cq_engine *engine, const Connection *connection, int code,
                            double start) {
    if (code != SQLITE_BUSY || seconds_now() - start >= connection->patience)
        return report(engine, connection->database);
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    return heed_signals(engine);
}

/* Statements. */

static cq_status prepare(cq_engine *engine, const Connection *connection, const char *text,
                         sqlite3_stmt **statement) {
    for (double start = seconds_now();;) {
        int code = sqlite3_prepare_v2(connection->database, text, -1, statement, NULL);
        if (code == SQLITE_OK) return CQ_TRUE;
        TRY(wait_after(engine, connection, code, start));
    }
}

static cq_status bind_value(cq_engine *engine, sqlite3_stmt *statement, int index, cq_term value) {
    cq_kind kind = cq_kind_of(engine, value);
    int code;
    if (kind == CQ_INTEGER) {
        int64_t integer;
        TRY(cq_get_int(engine, value, &integer));
        code = sqlite3_bind_int64(statement, index, integer);
    } else if (kind == CQ_FLOAT) {
        double real;
        TRY(cq_get_float(engine, value, &real));
        code = sqlite3_bind_double(statement, index, real);
    } else {
        const char *bytes;
        size_t size;
        TRY(cq_get_text(engine, value, &bytes, &size));
        sqlite3_destructor_type copy = SQLITE_TRANSIENT;
        code = kind == CQ_ATOM
                   ? sqlite3_bind_text64(statement, index, bytes, size, copy, SQLITE_UTF8)
                   : sqlite3_bind_blob64(statement, index, bytes, size, copy);
    }
    if (code == SQLITE_OK) return CQ_TRUE;
    return store_error(engine, error_kind(code, 0), sqlite3_errstr(code));
}

/* To SQLite, $1 is a name, whose index depends on where it first occurs. */
static cq_status bind_values(cq_engine *engine, sqlite3_stmt *statement, cq_term values) {
    cq_term value;
    cq_status status;
    for (int number = 1; (status = cq_get_cons(engine, values, &value, &values)) == CQ_TRUE;
         number++) {
        char name[16];
        snprintf(name, sizeof name, "$%d", number);
        TRY(bind_value(engine, statement, sqlite3_bind_parameter_index(statement, name), value));
    }
    return status == CQ_FALSE ? CQ_TRUE : status;
}

/* CQ_TRUE at a row, and CQ_FALSE at the end. */
static cq_status step(cq_engine *engine, const Connection *connection, sqlite3_stmt *statement) {
    for (double start = seconds_now();;) {
        errno = 0;
        int code = sqlite3_step(statement);
        if (code == SQLITE_ROW || code == SQLITE_DONE)
            return code == SQLITE_ROW ? CQ_TRUE : CQ_FALSE;
        TRY(wait_after(engine, connection, code, start));
    }
}

static cq_term column_value(cq_engine *engine, sqlite3_stmt *statement, int column) {
    int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_NULL) return null_value(engine);
    if (type == SQLITE_INTEGER) return cq_new_int(engine, sqlite3_column_int64(statement, column));
    if (type == SQLITE_FLOAT) return cq_new_float(engine, sqlite3_column_double(statement, column));
    const void *bytes = type == SQLITE_TEXT ? sqlite3_column_text(statement, column)
                                            : sqlite3_column_blob(statement, column);
    size_t size = (size_t)sqlite3_column_bytes(statement, column);
    if (!bytes && sqlite3_errcode(sqlite3_db_handle(statement)) == SQLITE_NOMEM) {
        memory_error(engine);
        return CQ_NO_TERM;
    }
    return (type == SQLITE_TEXT ? cq_new_atom_n : cq_new_string_n)(engine, bytes, size);
}

static cq_term current_row(cq_engine *engine, sqlite3_stmt *statement) {
    List row = list_begin(engine);
    for (int column = 0; column < sqlite3_column_count(statement); column++)
        list_add(engine, &row, column_value(engine, statement, column));
    return list_end(engine, row);
}

static cq_status execute(cq_engine *engine, const Connection *connection, sqlite3_stmt *statement,
                         const Request *request) {
    TRY(bind_values(engine, statement, request->parameters));
    List rows = list_begin(engine);
    cq_status status;
    while ((status = step(engine, connection, statement)) == CQ_TRUE)
        list_add(engine, &rows, current_row(engine, statement));
    return status == CQ_ERROR ? status : cq_unify(engine, request->rows, list_end(engine, rows));
}

/* The driver. */

static cq_status open_file(cq_engine *engine, const char *path, void **database) {
    sqlite3 *opened;
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    int code = sqlite3_open_v2(path, &opened, flags, NULL);
    *database = opened;
    return code == SQLITE_OK ? CQ_TRUE : store_error(engine, "cannot_open", path);
}

/* SQLite puts this off until the last statement of sql_row/4 has ended. */
static void close_file(void *database) {
    sqlite3_close_v2(database);
}

static cq_status run(cq_engine *engine, const Connection *connection, const Request *request) {
    sqlite3_stmt *statement = request->entry ? request->entry->handle : NULL;
    if (!statement) TRY(prepare(engine, connection, request->text, &statement));
    cq_status status = execute(engine, connection, statement, request);
    if (request->entry) {
        request->entry->handle = statement;
        sqlite3_reset(statement);
        sqlite3_clear_bindings(statement);
    } else {
        sqlite3_finalize(statement);
    }
    return status;
}

static void free_statement(void *statement) {
    sqlite3_finalize(statement);
}

static bool in_transaction(void *database) {
    return !sqlite3_get_autocommit(database);
}

static const Driver driver = {open_file, close_file, run, free_statement, in_transaction};

static cq_status sql_row(cq_engine *engine, const cq_term *args, void **state, void *data) {
    Connection *connection;
    TRY(get_connection(engine, args[0], &connection));
    sqlite3_stmt *statement = *state;
    if (!statement) {
        const char *text;
        TRY(cq_get_text(engine, args[1], &text, NULL));
        TRY(prepare(engine, connection, text, &statement));
        *state = statement;
        TRY(bind_values(engine, statement, args[2]));
    }
    cq_status status = step(engine, connection, statement);
    if (status == CQ_TRUE) return cq_unify(engine, args[3], current_row(engine, statement));
    sqlite3_finalize(statement);
    *state = NULL;
    return status;
}

static void release_row(void *state, void *data) {
    sqlite3_finalize(state);
}

cq_status cq_install(cq_engine *engine) {
    if (sqlite3_libversion_number() < 3026000)
        return cq_error(engine, "the store needs SQLite 3.26, not %s", sqlite3_libversion());
    TRY(define_driver(engine, &driver));
    return cq_define_generator(engine, "sql_row", 4, sql_row, release_row, NULL);
}
