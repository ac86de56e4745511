#include "tabling/chunks.h"

#include "database/skeleton.h"

enum { SHORTEST_CHUNK = 8, USUAL_CHUNK = 32, LONGEST_CHUNK = 128 };

/* An offset is counted from its own cell while it is in a chunk. */
static void shift_offsets(Cell *cells, size_t size, int direction) {
    for (size_t index = 0; index < size; index++) {
        if (is_range(cells[index])) cells[index] += (Cell)direction * (index << TAG_BITS);
        if (tag_of(cells[index]) == TAG_HEADER) index += raw_size(cells[index]);
    }
}

static size_t bytes_of(size_t size) {
    return sizeof(Chunk) + size * sizeof(Cell) + 2 * sizeof(Entry);
}

static void release_parts(Chunks *chunks, const Cell *cells, size_t size, uint32_t level) {
    for (size_t index = 0; level > 0 && index < size; index++)
        release_chunk(chunks, reveal(cells[index]));
}

/* It recurses once for each level, and each has an eighth of the cells of the one below at most. */
void release_chunk(Chunks *chunks, Chunk *chunk) {
    if (--chunk->references > 0) return;
    uint64_t hash = hash_cells(chunk->level, chunk->cells, chunk->size);
    Entry *entry = table_find(&chunks->by_hash, hash);
    Chunk **link = (Chunk **)&entry->pointer;
    while (*link != chunk) link = &(*link)->next;
    *link = chunk->next;
    if (!entry->pointer) table_remove(&chunks->by_hash, hash);
    release_parts(chunks, chunk->cells, chunk->size, chunk->level);
    chunks->bytes -= bytes_of(chunk->size);
    free(chunk);
}

/* Unless it gives NULL, it takes over the references that the cells are. */
static Chunk *intern_chunk(Chunks *chunks, const Cell *cells, size_t size, uint32_t level) {
    Entry *entry = table_add(&chunks->by_hash, hash_cells(level, cells, size));
    if (!entry) return NULL;
    for (Chunk *chunk = entry->pointer; chunk; chunk = chunk->next) {
        if (chunk->size != size || chunk->level != level || !same_cells(chunk->cells, cells, size))
            continue;
        chunk->references++;
        release_parts(chunks, cells, size, level);
        return chunk;
    }
    Chunk *fresh = malloc(sizeof *fresh + size * sizeof(Cell));
    if (!fresh) return NULL;
    *fresh = (Chunk){entry->pointer, 1, (uint32_t)size, level};
    memcpy(fresh->cells, cells, size * sizeof(Cell));
    chunks->bytes += bytes_of(size);
    return entry->pointer = fresh;
}

static size_t first_cut(const Cell *cells, size_t size) {
    size_t longest = MINIMUM(size, (size_t)LONGEST_CHUNK);
    size_t cut = MINIMUM(size, (size_t)SHORTEST_CHUNK);
    while (cut < longest && hash_word(cells[cut - 1] * 3 + cells[cut]) % USUAL_CHUNK != 0) cut++;
    return cut;
}

Chunk *pack_skeleton(Chunks *chunks, const Cell *skeleton, size_t size) {
    if (!vector_reserve(&chunks->row, size)) return NULL;
    Cell *row = memcpy(chunks->row.items, skeleton, size * sizeof(Cell));
    shift_offsets(row, size, -1);
    for (uint32_t level = 0;; level++) {
        size_t made = 0;
        for (size_t start = 0, cut; start < size; start += cut) {
            cut = first_cut(row + start, size - start);
            Chunk *chunk = intern_chunk(chunks, row + start, cut, level);
            if (!chunk) {
                release_parts(chunks, row, made, level + 1);
                release_parts(chunks, row + start, size - start, level);
                return NULL;
            }
            row[made++] = disguise(chunk);
        }
        if (made == 1) return reveal(row[0]);
        size = made;
    }
}

static Cell *unpack_chunk(const Chunk *chunk, Cell *target) {
    if (chunk->level == 0) return mempcpy(target, chunk->cells, chunk->size * sizeof(Cell));
    for (size_t index = 0; index < chunk->size; index++)
        target = unpack_chunk(reveal(chunk->cells[index]), target);
    return target;
}

const Cell *unpack_skeleton(Chunks *chunks, const Chunk *root) {
    Cell *row = chunks->row.items;
    shift_offsets(row, (size_t)(unpack_chunk(root, row) - row), 1);
    return row;
}

void chunks_free(Chunks *chunks) {
    table_free(&chunks->by_hash);
    vector_free(&chunks->row);
}
