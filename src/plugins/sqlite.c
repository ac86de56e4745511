/* The SQLite plug-in. Besides the routines of driver.h it has these:

       sql_cursor(+Connection, +Statement, +Parameters, -Cursor)
       sql_fetch(+Connection, +Cursor, -Row)     fails at the end, and after sql_finish/1
       sql_finish(+Cursor)
       sql_copy(+From, +To)                      copies one connection's database to another's */
#include <errno.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

#include "driver.h"
#include "sqlite_files.h"

/* How much work is done between two looks for a time limit or an interrupt. */
enum { STEPS_AT_ONCE = 10000, PAGES_AT_ONCE = 1024 };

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

/* SQLite does not record the system's error when a commit fails, but errno still has it. Only
   is_signalled interrupts a statement, and then the engine holds the exception. */
static cq_status report(cq_engine *engine, sqlite3 *database) {
    int system_error = errno;
    int code = sqlite3_errcode(database);
    if (code == SQLITE_INTERRUPT) return CQ_ERROR;
    if (code == SQLITE_NOMEM) return memory_error(engine);
    if (sqlite3_extended_errcode(database) == READ_OVERTAKEN)
        return store_error(engine, "conflict", "a writer changed the file during this call");
    return store_error(engine, error_kind(code, system_error), sqlite3_errmsg(database));
}

/* Waiting. SQLite's busy handler is passed over in some cases and cannot heed an interrupt, so a
   busy statement is tried again here. That is safe as long as a transaction that writes begins with
   BEGIN IMMEDIATE. */

/* A user who may only read can meet a wal-index that a writer is about to fill. */
static double patience_for(const Connection *connection, int code) {
    int detail = sqlite3_extended_errcode(connection->database);
    if (detail == SQLITE_READONLY_RECOVERY || detail == SQLITE_READONLY_CANTINIT) return 1;
    return code == SQLITE_BUSY ? connection->patience : 0;
}

/* Succeeds if what gave the code is worth another try. */
static cq_status wait_after(cq_engine *engine, const Connection *connection, int code,
                            double start) {
    if (seconds_now() - start >= patience_for(connection, code))
        return report(engine, connection->database);
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    return cq_check_signals(engine);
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

static int is_signalled(void *engine) {
    return cq_check_signals(engine) == CQ_ERROR;
}

/* One of the program's own views may work for ever on one row. */
static cq_status step_heedfully(cq_engine *engine, const Connection *connection,
                                sqlite3_stmt *statement) {
    sqlite3 *database = sqlite3_db_handle(statement);
    sqlite3_progress_handler(database, STEPS_AT_ONCE, is_signalled, engine);
    cq_status status = step(engine, connection, statement);
    sqlite3_progress_handler(database, 0, NULL, NULL);
    return status;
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
    bool foreign = request->purpose == FOR_TABLE;
    while ((status = (foreign ? step_heedfully : step)(engine, connection, statement)) == CQ_TRUE)
        list_add(engine, &rows, current_row(engine, statement));
    return status == CQ_ERROR ? status : cq_unify(engine, request->rows, list_end(engine, rows));
}

/* The driver. */

static cq_status open_file(cq_engine *engine, Connection *connection) {
    sqlite3 *opened;
    int flags =
        SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE;
    int code = sqlite3_open_v2(connection->where, &opened, flags, files_name());
    connection->database = opened;
    if (code != SQLITE_OK) return store_error(engine, "cannot_open", connection->where);
    sqlite3_stmt *statement;
    TRY(prepare(engine, connection, "PRAGMA synchronous = FULL", &statement));
    cq_status status = step(engine, connection, statement);
    sqlite3_finalize(statement);
    return status == CQ_ERROR ? status : CQ_TRUE;
}

/* SQLite puts this off until the last cursor is finished. */
static void close_file(void *database) {
    sqlite3_close_v2(database);
}

/* Even to close it would undo the parent's transaction in the memory that they share. */
static void abandon_file(void *database) {}

static cq_status run(cq_engine *engine, const Connection *connection, Request *request) {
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

static const Driver driver = {open_file, close_file,     abandon_file,
                              run,       free_statement, in_transaction};

/* Cursors. */

typedef struct {
    sqlite3_stmt *statement; /* NULL once it is finished */
    unsigned generation;
} Cursor;

static void finish(Cursor *cursor) {
    if (cursor->generation == generation()) sqlite3_finalize(cursor->statement);
    cursor->statement = NULL;
}

static void free_cursor(void *cursor) {
    finish(cursor);
    free(cursor);
}

static const cq_pointer_type cursor_type = {"cursor", free_cursor};

static cq_status sql_cursor(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    const char *text;
    TRY(get_connection(engine, args[0], &connection));
    TRY(cq_get_text(engine, args[1], &text, NULL));
    Cursor *cursor = malloc(sizeof *cursor);
    if (!cursor) return memory_error(engine);
    *cursor = (Cursor){.generation = connection->generation};
    TRY(cq_unify(engine, args[3], cq_new_pointer(engine, &cursor_type, cursor)));
    TRY(prepare(engine, connection, text, &cursor->statement));
    return bind_values(engine, cursor->statement, args[2]);
}

static cq_status sql_fetch(cq_engine *engine, const cq_term *args, void *data) {
    Connection *connection;
    Cursor *cursor;
    TRY(get_connection(engine, args[0], &connection));
    TRY(cq_get_pointer(engine, args[1], &cursor_type, (void **)&cursor));
    if (!cursor->statement) return CQ_FALSE;
    if (cursor->generation != connection->generation)
        return store_error(engine, "connection_lost", "this call was opened before a fork");
    cq_status status = step_heedfully(engine, connection, cursor->statement);
    if (status == CQ_FALSE) finish(cursor);
    TRY(status);
    return cq_unify(engine, args[2], current_row(engine, cursor->statement));
}

static cq_status sql_finish(cq_engine *engine, const cq_term *args, void *data) {
    Cursor *cursor;
    TRY(cq_get_pointer(engine, args[0], &cursor_type, (void **)&cursor));
    finish(cursor);
    return CQ_TRUE;
}

/* Copying. Nobody may read the copy who may not read the original. */

static cq_status sql_copy(cq_engine *engine, const cq_term *args, void *data) {
    Connection *from;
    Connection *to;
    struct stat original;
    TRY(get_connection(engine, args[0], &from));
    TRY(get_connection(engine, args[1], &to));
    if (stat(from->where, &original) == 0) chmod(to->where, (original.st_mode & 0666) | 0600);
    sqlite3_backup *backup = sqlite3_backup_init(to->database, "main", from->database, "main");
    if (!backup) return report(engine, to->database);
    cq_status status = CQ_TRUE;
    int code = SQLITE_OK;
    while (status == CQ_TRUE && (code = sqlite3_backup_step(backup, PAGES_AT_ONCE)) == SQLITE_OK)
        status = cq_check_signals(engine);
    int system_error = errno;
    sqlite3_backup_finish(backup);
    if (status == CQ_ERROR || code == SQLITE_DONE) return status;
    const char *kind = code == READ_OVERTAKEN ? "conflict" : error_kind(code & 0xFF, system_error);
    return store_error(engine, kind, sqlite3_errstr(code));
}

cq_status cq_install(cq_engine *engine) {
    if (sqlite3_libversion_number() < 3026000)
        return cq_error(engine, "the store needs SQLite 3.26, not %s", sqlite3_libversion());
    TRY(define_driver(engine, &driver));
    TRY(cq_define(engine, "sql_cursor", 4, sql_cursor, NULL));
    TRY(cq_define(engine, "sql_fetch", 3, sql_fetch, NULL));
    TRY(cq_define(engine, "sql_finish", 1, sql_finish, NULL));
    return cq_define(engine, "sql_copy", 2, sql_copy, NULL);
}
