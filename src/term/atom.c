#include "term/atom.h"

#include "base/utf8.h"
#include "term/error.h"

/* A blob may hold much more than its atom shows. */
enum { FIRST_CREDIT = 4 * 1024 * 1024, BLOB_COST = 8 * 1024 };

static void charge(Engine *e, size_t bytes) {
    if (e->atom_credit <= bytes && e->atom_credit > 0) post_event(e, EVENT_ATOMS);
    e->atom_credit -= MINIMUM(bytes, e->atom_credit);
}

/* `free_atoms` always has room for every number, so that sweeping cannot fail. */
static Atom *add_atom(Engine *e, const char *bytes, size_t size, uint64_t hash) {
    if (e->free_atoms.count == 0) {
        bool room = e->atoms.count < UINT32_MAX &&
                    vector_reserve(&e->free_atoms, e->atoms.count + 1) &&
                    vector_push(&e->atoms, NULL);
        if (!room) return NULL;
        e->free_atoms.items[e->free_atoms.count++] = (uint32_t)e->atoms.count - 1;
    }
    Text text = {bytes, size, utf8_length(bytes, size)};
    Atom *atom = size <= LONGEST_TEXT
                     ? pool_allocate(&e->atom_pool, sizeof *atom + stored_size(text))
                     : NULL;
    if (!atom) return NULL;
    *atom = (Atom){.hash = hash,
                   .number = vector_pop(&e->free_atoms),
                   .size = (uint32_t)size,
                   .length = (uint32_t)text.length};
    store_text(atom->bytes, text);
    charge(e, sizeof *atom + size);
    return e->atoms.items[atom->number] = atom;
}

static Atom *look_up(Engine *e, const char *bytes, size_t size) {
    uint64_t hash = hash_bytes(bytes, size);
    Entry *entry = table_add(&e->atoms_by_hash, hash);
    if (!entry) return NULL;
    for (Atom *atom = entry->pointer; atom; atom = atom->same_hash) {
        if (atom->size == size && memcmp(atom->bytes, bytes, size) == 0) return atom;
    }
    Atom *atom = add_atom(e, bytes, size, hash);
    if (!atom) return NULL;
    atom->same_hash = entry->pointer;
    return entry->pointer = atom;
}

static Atom *find_or_add(Engine *e, const char *bytes, size_t size) {
    if (size != 1 || (unsigned char)*bytes >= COUNT_OF(e->ascii_atoms))
        return look_up(e, bytes, size);
    Atom **known = &e->ascii_atoms[(unsigned char)*bytes];
    return *known ? *known : (*known = look_up(e, bytes, size));
}

Status new_blob(Engine *e, Blob blob, Cell *term) {
    Buffer *name = buffer_clear(&e->text);
    buffer_add_byte(name, '<');
    buffer_add_foreign(name, blob.type_name, strlen(blob.type_name));
    buffer_format(name, ">(%zu)", ++e->blob_count);
    Blob *copy = name->failed ? NULL : malloc(sizeof *copy);
    Atom *atom =
        copy ? add_atom(e, name->items, name->count, hash_bytes(name->items, name->count)) : NULL;
    if (!atom) {
        free(copy);
        if (blob.finalise) blob.finalise(blob.pointer);
        return memory_error(e);
    }
    *copy = blob;
    atom->blob = copy;
    charge(e, BLOB_COST);
    *term = ATOM_CELL(atom->number);
    return SUCCEEDED;
}

static void free_atom(Engine *e, Atom *atom) {
    if (!atom) return;
    if (atom->blob && atom->blob->finalise) atom->blob->finalise(atom->blob->pointer);
    free(atom->blob);
    Text text = {atom->bytes, atom->size, atom->length};
    pool_release(&e->atom_pool, atom, sizeof *atom + stored_size(text));
}

static void forget_name(Engine *e, const Atom *atom) {
    Entry *entry = table_find(&e->atoms_by_hash, atom->hash);
    Atom *before = entry->pointer;
    if (before == atom) {
        entry->pointer = atom->same_hash;
        if (!entry->pointer) table_remove(&e->atoms_by_hash, atom->hash);
    } else {
        while (before->same_hash != atom) before = before->same_hash;
        before->same_hash = atom->same_hash;
    }
}

void sweep_atoms(Engine *e) {
    e->atom_credit = FIRST_CREDIT;
    for (size_t number = e->atoms.count; number-- > KNOWN_ATOM_COUNT;) {
        Atom *atom = e->atoms.items[number];
        if (!atom) continue;
        if (atom->in_use || atom->size == 1 || atom->module || atom->global || atom->was_operator) {
            atom->in_use = false;
            e->atom_credit += sizeof *atom + atom->size;
            continue;
        }
        if (!atom->blob) forget_name(e, atom);
        free_atom(e, atom);
        e->atoms.items[number] = NULL;
        e->free_atoms.items[e->free_atoms.count++] = (uint32_t)number;
    }
}

bool atoms_create(Engine *e) {
#define ATOM_TEXT(name, text) text,
    static const char *const known[] = {KNOWN_ATOMS(ATOM_TEXT)};
    e->atom_credit = FIRST_CREDIT;
    for (size_t index = 0; index < COUNT_OF(known); index++) {
        if (!find_or_add(e, known[index], strlen(known[index]))) return false;
    }
    return true;
}

void atoms_free(Engine *e) {
    FOR_EACH(atom, &e->atoms) free_atom(e, *atom);
    vector_free(&e->free_atoms);
    vector_free(&e->atoms);
    table_free(&e->atoms_by_hash);
    pool_free(&e->atom_pool);
}

Status intern(Engine *e, const char *bytes, size_t size, Cell *atom) {
    const Atom *found = find_or_add(e, size ? bytes : "", size);
    if (!found) return memory_error(e);
    *atom = ATOM_CELL(found->number);
    return SUCCEEDED;
}

static Cell intern_or_post(Engine *e, const char *bytes, size_t size) {
    const Atom *atom = find_or_add(e, bytes, size);
    if (atom) return ATOM_CELL(atom->number);
    post_event(e, EVENT_NO_MEMORY);
    return ATOM(memory);
}

Cell atom_named(Engine *e, const char *name) {
    return intern_or_post(e, name, strlen(name));
}

Cell character_atom(Engine *e, int32_t code) {
    if ((size_t)code < COUNT_OF(e->ascii_atoms) && e->ascii_atoms[code])
        return ATOM_CELL(e->ascii_atoms[code]->number);
    char bytes[UTF8_LONGEST];
    return intern_or_post(e, bytes, utf8_encode(code, bytes));
}

bool atom_is(const Engine *e, Cell term, const char *name) {
    return is_atom(term) && *atom_name(e, term) == *name && strcmp(atom_name(e, term), name) == 0 &&
           atom_of(e, term)->size == strlen(name);
}

int atom_position(const Engine *e, Cell term, const char *const *names) {
    for (int index = 0; names[index]; index++) {
        if (atom_is(e, term, names[index])) return index;
    }
    return -1;
}

int32_t character_code(const Engine *e, Cell term) {
    if (!is_atom(term) || atom_of(e, term)->length != 1) return -1;
    const char *bytes = atom_name(e, term);
    return utf8_next(&bytes);
}
