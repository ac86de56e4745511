#include "routines/routines.h"

Status define_routines(Engine *e) {
#define TABLE(family) family##_routines,
    static const Routine *const tables[] = {ROUTINE_TABLES(TABLE)};
    for (size_t index = 0; index < COUNT_OF(tables); index++) {
        for (const Routine *routine = tables[index]; routine->name; routine++) {
            TRY(define_routine(e, e->database->system, routine));
        }
    }
    return SUCCEEDED;
}
