/* A host that has its own SQLite connection to a store, whose locks the store must leave alone. It
   prints what goes wrong. */
#include <cuatro.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

static void expect(int holds, const char *what) {
    if (!holds) printf("not so: %s\n", what);
}

int main(void) {
    cq_engine *engine = cq_new(NULL);
    sqlite3 *own = NULL;
    expect(cq_run(engine, "stored(item/1), store_attach('both.db'), assertz(item(a))") == CQ_TRUE &&
               sqlite3_open("both.db", &own) == SQLITE_OK &&
               sqlite3_exec(own, "BEGIN IMMEDIATE; CREATE TABLE t (n)", 0, 0, 0) == SQLITE_OK,
           "both open it");
    expect(cq_run(engine, "store_attach('both.db', [timeout(0)]), item(a),"
                          "catch((assertz(item(b)), fail), error(store_error(locked, _), _), true),"
                          "store_detach") == CQ_TRUE,
           "the store waits for the host");
    expect(system("sqlite3 both.db 'BEGIN IMMEDIATE' 2>&1 | grep -q locked") == 0,
           "the host has its lock after the store has gone");
    expect(sqlite3_exec(own, "COMMIT", 0, 0, 0) == SQLITE_OK && sqlite3_close(own) == SQLITE_OK &&
               system("sqlite3 both.db 'SELECT * FROM t'") == 0,
           "the host commits");
    cq_free(engine);
    return 0;
}
