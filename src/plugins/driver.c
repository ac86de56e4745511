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

cq_status closed_error(cq_engine *engine) {
    return store_error(engine, "detached", "it was detached while this call was open");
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

/* The entry moves to the front, since a program runs the same few statements over and over. */
Prepared *prepared_entry(Prepared **entries, const char *text) {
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

void prepared_free(Prepared **entries, void (*free_handle)(void *handle)) {
    for (Prepared *entry = *entries; entry; entry = *entries) {
        *entries = entry->next;
        free_handle(entry->handle);
        free(entry);
    }
}

cq_status define_driver(cq_engine *engine, Driver driver) {
    TRY(cq_define(engine, "sql_open", 3, driver.open, NULL));
    TRY(cq_define(engine, "sql_close", 1, driver.close, NULL));
    TRY(cq_define(engine, "sql_run", 4, driver.run, NULL));
    return cq_define(engine, "sql_in_transaction", 1, driver.in_transaction, NULL);
}
