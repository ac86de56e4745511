#include "machine/points.h"

#include "term/error.h"

static const char point_type[] = "continuation";

/* The table keeps no atom alive, so one of its cells may have come to be another atom, or none. */
const Point *point_of(const Engine *e, Cell term) {
    const Blob *blob = is_atom(term) && atom_of(e, term) ? blob_of(e, term) : NULL;
    return blob && blob->type == point_type ? blob->pointer : NULL;
}

/* Layouts whose hashes collide take the odd numbers that follow. */
Status intern_point(Engine *e, const Point *counts, const Cell *layout, Cell *blob) {
    size_t bytes = counts->size * sizeof(Cell);
    for (uint64_t hash = hash_bytes(layout, bytes) | 1;; hash += 2) {
        Entry *entry = table_add(&e->control->points, hash);
        TRY(allocated(e, entry));
        const Point *known = point_of(e, entry->word);
        if (known && (known->size != counts->size || memcmp(known->layout, layout, bytes) != 0))
            continue;
        if (!known) {
            Point *fresh = malloc(sizeof *fresh + bytes);
            TRY(allocated(e, fresh));
            *fresh = *counts;
            memcpy(fresh->layout, layout, bytes);
            TRY(new_blob(e, (Blob){point_type, point_type, free, fresh}, &entry->word));
        }
        *blob = entry->word;
        return SUCCEEDED;
    }
}
