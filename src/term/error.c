#include "term/error.h"

#include "term/build.h"

Cell error_term(Engine *e, Cell formal) {
    return TERM(e, ATOM(error), formal, new_variable(e));
}

void keep_spare_memory(Engine *e) {
    if (!e->spare_memory) e->spare_memory = malloc(MEGABYTE);
}

Cell memory_error_term(Engine *e) {
    free(e->spare_memory);
    e->spare_memory = NULL;
    e->ran_out_of_memory = true;
    return error_term(e, TERM(e, ATOM(resource_error), ATOM(memory)));
}

void set_error(Engine *e, const char *kind, const char *first, const char *second, Cell culprit) {
    Cell arguments[3];
    size_t count = 0;
    if (first) arguments[count++] = atom_named(e, first);
    if (second) arguments[count++] = atom_named(e, second);
    if (culprit != NO_CELL) arguments[count++] = culprit;
    e->exception = error_term(e, new_term(e, atom_named(e, kind), count, arguments));
}

void explain_error(Engine *e, const char *message) {
    arguments_of(e->exception)[1] = TERM(e, ATOM(context), new_variable(e), atom_named(e, message));
}
