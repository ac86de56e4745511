#include "base/table.h"

#include "base/memory.h"

uint64_t hash_bytes(const void *bytes, size_t size) {
    const unsigned char *next = bytes;
    uint64_t hash = size;
    uint64_t word = 0;
    for (; size >= sizeof word; size -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = hash_step(hash, word);
    }
    for (word = 0; size > 0; size--) word = word << 8 | *next++;
    return hash_finish(hash, word);
}

static Entry *free_entry(const Table *table, uint64_t key) {
    size_t index = hash_word(key);
    while (table->entries[index & (table->capacity - 1)].key != 0) index++;
    return &table->entries[index & (table->capacity - 1)];
}

static bool grow(Table *table) {
    Table larger = {.count = table->count, .capacity = table->capacity ? table->capacity * 2 : 8};
    larger.entries = allocate_densely(larger.capacity * sizeof(Entry));
    if (!larger.entries) return false;
    memset(larger.entries, 0, larger.capacity * sizeof(Entry));
    FOR_EACH_ENTRY(entry, table) *free_entry(&larger, entry->key) = *entry;
    free(table->entries);
    *table = larger;
    return true;
}

Entry *table_add(Table *table, uint64_t key) {
    Entry *entry = table_find(table, key);
    if (entry) return entry;
    if (table->count * 3 >= table->capacity * 2 && !grow(table)) return NULL;
    entry = free_entry(table, key);
    *entry = (Entry){.key = key};
    table->count++;
    return entry;
}

bool table_put(Table *table, uint64_t key, void *pointer) {
    Entry *entry = table_add(table, key);
    if (entry) entry->pointer = pointer;
    return entry != NULL;
}

/* Later entries move back into the gap, so that a search never has to step over one. */
void table_remove(Table *table, uint64_t key) {
    Entry *entry = table_find(table, key);
    if (!entry) return;
    size_t mask = table->capacity - 1;
    size_t gap = (size_t)(entry - table->entries);
    for (size_t index = (gap + 1) & mask; table->entries[index].key; index = (index + 1) & mask) {
        size_t home = hash_word(table->entries[index].key);
        if (((index - home) & mask) >= ((index - gap) & mask)) {
            table->entries[gap] = table->entries[index];
            gap = index;
        }
    }
    table->entries[gap].key = 0;
    table->count--;
}

void table_free(Table *table) {
    free(table->entries);
    *table = (Table){0};
}

Entry *table_next(const Table *table, Entry *previous) {
    size_t index = previous ? (size_t)(previous - table->entries) + 1 : 0;
    while (index < table->capacity && table->entries[index].key == 0) index++;
    return index < table->capacity ? &table->entries[index] : NULL;
}
