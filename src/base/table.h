/* The hash table: from a word that is not zero to a word or a pointer. A zeroed table is empty. */
#pragma once

#include "base/common.h"

typedef struct {
    uint64_t key; /* zero in a free entry */
    union {
        uint64_t word;
        void *pointer;
    };
} Entry;

typedef struct {
    Entry *entries;
    size_t count;
    size_t capacity; /* zero, or a power of two above the count */
} Table;

static inline uint64_t hash_word(uint64_t word) {
    __uint128_t product = (__uint128_t)word * 0x9E3779B97F4A7C15U;
    return (uint64_t)(product >> 64) ^ (uint64_t)product >> 29;
}

/* Never zero, so that it can serve as a key. */
uint64_t hash_bytes(const void *bytes, size_t size);

/* What hash_bytes does with each whole word, starting from the size, and with the rest. */
static inline uint64_t hash_step(uint64_t hash, uint64_t word) {
    return hash_word(hash ^ word) + word;
}

static inline uint64_t hash_finish(uint64_t hash, uint64_t rest) {
    return hash_step(hash_word(hash), rest) | (uint64_t)1 << 63;
}

static inline Entry *table_find(const Table *table, uint64_t key) {
    if (table->count == 0) return NULL;
    for (size_t index = hash_word(key);; index++) {
        Entry *entry = &table->entries[index & (table->capacity - 1)];
        if (entry->key == key) return entry;
        if (entry->key == 0) return NULL;
    }
}

static inline void *table_get(const Table *table, uint64_t key) {
    Entry *entry = table_find(table, key);
    return entry ? entry->pointer : NULL;
}

/* The key's entry, which holds zero if it is new; NULL if memory ran out. Entries move when the
   table changes. */
Entry *table_add(Table *table, uint64_t key);
bool table_put(Table *table, uint64_t key, void *pointer);
void table_remove(Table *table, uint64_t key);
void table_free(Table *table);

/* The entry in use that follows `previous`, or the first if that is NULL. */
Entry *table_next(const Table *table, Entry *previous);

#define FOR_EACH_ENTRY(entry, table) \
    for (Entry *entry = table_next(table, NULL); entry; (entry) = table_next(table, entry))
