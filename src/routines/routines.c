#include "routines/routines.h"

#include "routines/output.h"
#include "routines/stream.h"

static Status define_table(Engine *e, const Routine *table, unsigned flags) {
    for (const Routine *row = table; row->name; row++) {
        Routine routine = *row;
        routine.flags |= flags;
        TRY(define_routine(e, e->database->system, &routine));
    }
    return SUCCEEDED;
}

Status define_routines(Engine *e) {
#define TABLE(family) family##_routines,
    static const Routine *const tables[] = {ROUTINE_TABLES(TABLE)};
    static const Routine *const adaptive_tables[] = {ADAPTIVE_TABLES(TABLE)};
    for (size_t index = 0; index < COUNT_OF(tables); index++)
        TRY(define_table(e, tables[index], 0));
    for (size_t index = 0; index < COUNT_OF(adaptive_tables); index++)
        TRY(define_table(e, adaptive_tables[index], ADAPTIVE));
    e->database->system->syntax.notation.parse_quotations = call_quotation_parsers;
    e->streams->attend = attend_to_signals;
    return SUCCEEDED;
}
