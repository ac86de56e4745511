/* Tries: maps from the variants of terms to values. lib/system/tries.pl has the rest. */
#include "database/term_set.h"
#include "routines/routines.h"
#include "term/compare.h"
#include "term/walk.h"

typedef struct {
    Engine *e;
    TermSet *set; /* a cursor may outlast trie_destroy/1, so this lasts as long as the blob */
    bool is_destroyed;
} Trie;

static const char trie_type[] = "trie";

static void free_trie(void *pointer) {
    Trie *trie = pointer;
    term_set_free(trie->e, trie->set);
    free(trie);
}

static Trie *trie_of(const Engine *e, Cell term) {
    const Blob *blob = blob_of(e, term);
    return blob && blob->type == trie_type ? blob->pointer : NULL;
}

static Status expect_trie(Engine *e, Cell term, TermSet **set) {
    const Trie *trie = trie_of(e, term);
    if (!trie) return wrong_type(e, "trie", term);
    *set = trie->set;
    return trie->is_destroyed ? existence_error(e, "trie", term) : SUCCEEDED;
}

static Status trie_new_1(Engine *e, const Cell *args) {
    Trie *trie = calloc(1, sizeof *trie);
    Cell blob;
    TRY(allocated(e, trie));
    trie->e = e;
    TRY(new_blob(e, (Blob){trie_type, trie_type, free_trie, trie}, &blob));
    TRY(term_set_new(e, 1, &trie->set));
    return unify_constant(e, args[0], blob);
}

static Status trie_destroy_1(Engine *e, const Cell *args) {
    TermSet *set;
    TRY(expect_trie(e, args[0], &set));
    trie_of(e, args[0])->is_destroyed = true;
    table_free(&set->variants);
    erase_clauses(e, &set->procedure, NO_CELL);
    return SUCCEEDED;
}

static Status is_trie_1(Engine *e, const Cell *args) {
    const Trie *trie = trie_of(e, args[0]);
    return succeed_if(trie && trie->set && !trie->is_destroyed);
}

/* `*entry` is NULL if the key, which is args[1], is not there. */
static Status find_key(Engine *e, const Cell *args, TermSet **set, Clause **entry) {
    TRY(expect_trie(e, args[0], set));
    if (term_set_find(e, *set, &args[1], entry) != RAISED) return SUCCEEDED;
    Cell error = e->exception;
    Cell formal = argument(error, 0);
    if (check_acyclic(e, args[1]) == FAILED) return type_error(e, "acyclic_term", args[1]);
    bool has_attributes = functor_of(formal) == FUNCTOR_CELL(atom_named(e, "type_error"), 2);
    return has_attributes ? type_error(e, "free_of_attvar", args[1]) : raise_ball(e, error);
}

static Status value_of(Engine *e, const Clause *entry, Cell *value) {
    *value = clause_body(entry);
    if (!has_tag_in(*value, TAGS_POINTER)) return SUCCEEDED;
    TRY(forget_bindings(e, entry));
    return copy_part(e, entry, clause_body(entry), value);
}

/* A value shares no variable with its key. */
static Status add_pair(Engine *e, TermSet *set, Cell key, Cell value, Clause **entry) {
    TRY(copy_term(e, value, DROP_ATTRIBUTES, &value));
    return term_set_add(e, set, &key, value, entry);
}

static Status insert(Engine *e, const Cell *args, Cell value, Clause **entry) {
    TermSet *set;
    Cell old;
    TRY(find_key(e, args, &set, entry));
    if (!*entry) return add_pair(e, set, args[1], value, entry);
    TRY(value_of(e, *entry, &old));
    Status status = check_variant(e, old, value);
    if (status == FAILED) return permission_error(e, "modify", "trie_key", args[1]);
    return status == SUCCEEDED ? FAILED : status;
}

static Status trie_insert_2(Engine *e, const Cell *args) {
    return insert(e, args, atom_named(e, "trienode"), &(Clause *){NULL});
}

static Status trie_insert_3(Engine *e, const Cell *args) {
    return insert(e, args, args[2], &(Clause *){NULL});
}

static Status trie_insert_4(Engine *e, const Cell *args) {
    Clause *entry;
    Cell reference;
    TRY(insert(e, args, args[2], &entry));
    TRY(clause_reference(e, entry, &reference));
    return unify(e, args[3], argument(reference, 0));
}

static Status trie_term_2(Engine *e, const Cell *args) {
    TRY(expect_integer(e, args[0]));
    const Clause *entry = table_get(&e->database->referenced, args[0]);
    if (!entry || !table_find(&e->database->term_sets, (uint64_t)entry->procedure))
        return existence_error(e, "trie_node", args[0]);
    return unify_head(e, entry, &args[1]);
}

/* An atom or a small integer can take the place of another. */
static Status trie_update_3(Engine *e, const Cell *args) {
    TermSet *set;
    Clause *old;
    TRY(find_key(e, args, &set, &old));
    if (old && !has_tag_in(clause_body(old), TAGS_POINTER) && !has_tag_in(args[2], TAGS_POINTER)) {
        old->skeleton[1] = args[2];
        return SUCCEEDED;
    }
    TRY(add_pair(e, set, args[1], args[2], &(Clause *){NULL}));
    if (old) term_set_remove(e, old);
    return SUCCEEDED;
}

static Status look_up(Engine *e, const Cell *args, Clause **entry) {
    TermSet *set;
    Cell value;
    TRY(find_key(e, args, &set, entry));
    if (!*entry) return FAILED;
    TRY(value_of(e, *entry, &value));
    return unify(e, args[2], value);
}

static Status trie_lookup_3(Engine *e, const Cell *args) {
    return look_up(e, args, &(Clause *){NULL});
}

static Status trie_delete_3(Engine *e, const Cell *args) {
    Clause *entry;
    TRY(look_up(e, args, &entry));
    term_set_remove(e, entry);
    return SUCCEEDED;
}

static Status trie_pair_3(Engine *e, const Cell *args) {
    TermSet *set = NULL;
    Clause *entry;
    Cell value;
    if (args[3] == NO_CELL) TRY(expect_trie(e, args[0], &set));
    TRY(next_match(e, args, set ? &set->procedure : NULL, &args[1], &entry));
    TRY(copy_part(e, entry, clause_body(entry), &value));
    return unify(e, args[2], value);
}

/* How many pairs it has; and unless the next is [], how many cells and bytes. */
static Status trie_size_4(Engine *e, const Cell *args) {
    TermSet *set;
    size_t cells = 0;
    TRY(expect_trie(e, args[0], &set));
    size_t bytes = sizeof *set + set->variants.capacity * sizeof(Entry);
    for (const Link *link = set->procedure.clauses; link && args[2] != NIL; link = link->next) {
        cells += link->clause->size;
        bytes += entry_size(link->clause);
    }
    TRY(unify_size(e, args[1], set->procedure.clause_count));
    if (args[2] == NIL) return SUCCEEDED;
    TRY(unify_size(e, args[2], cells));
    return unify_size(e, args[3], bytes);
}

static Status tries_1(Engine *e, const Cell *args) {
    ListBuilder tries = EMPTY_LIST;
    for (size_t number = 0; number < e->atoms.count; number++) {
        Cell atom = ATOM_CELL(number);
        if (e->atoms.items[number] && is_trie_1(e, &atom) == SUCCEEDED)
            TRY(list_add(e, &tries, atom));
    }
    return unify(e, args[0], tries.list);
}

const Routine trie_routines[] = {
    {"trie_new", 1, trie_new_1},
    {"trie_destroy", 1, trie_destroy_1},
    {"is_trie", 1, is_trie_1},
    {"trie_insert", 2, trie_insert_2},
    {"trie_insert", 3, trie_insert_3},
    {"trie_insert", 4, trie_insert_4},
    {"trie_term", 2, trie_term_2},
    {"trie_update", 3, trie_update_3},
    {"trie_lookup", 3, trie_lookup_3},
    {"trie_delete", 3, trie_delete_3},
    {"$trie_pair", 3, trie_pair_3, CONTROL},
    {"$trie_size", 4, trie_size_4},
    {"$tries", 1, tries_1},
    {0},
};
