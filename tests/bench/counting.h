/* Included in front of src/engine/loop.c by tests/bench/fusions. It counts each run of instructions
   from one jump to the next, and lists the counts on standard error when the process ends. */
#pragma once

#include <stdio.h>

#include "engine/step.h"

enum { LONGEST_RUN = 48 };

typedef struct {
    uint8_t opcodes[LONGEST_RUN];
    size_t length;
    size_t count;
} Run;

static Run current;
static Table runs;

static inline Step observe(Opcode opcode, Step step) {
    if (opcode != OP_none) current.opcodes[current.length++] = (uint8_t)opcode;
    if (step == NEXT && current.length < LONGEST_RUN) return step;
    Entry *entry = table_add(&runs, hash_bytes(current.opcodes, current.length));
    if (!entry->pointer) entry->pointer = memcpy(malloc(sizeof current), &current, sizeof current);
    ((Run *)entry->pointer)->count++;
    current.length = 0;
    return step;
}

__attribute__((destructor)) static void list_runs(void) {
    FOR_EACH_ENTRY(entry, &runs) {
        const Run *run = entry->pointer;
        fprintf(stderr, "run %zu", run->count);
        for (size_t index = 0; index < run->length; index++)
            fprintf(stderr, " %s", opcode_names[run->opcodes[index]]);
        fputc('\n', stderr);
    }
}

#define OBSERVE(opcode, step) observe(opcode, step)
