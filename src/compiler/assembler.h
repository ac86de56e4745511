/* The assembler: instructions with symbolic operands in, a block of threaded code out. */
#pragma once

#include "compiler/instructions.h"

typedef intptr_t Label;

/* A register's number, or below zero a constant's place in the pool. */
typedef intptr_t Source;

enum { NO_LIVE_SLOTS = -1 };

typedef struct {
    Engine *e;
    const Procedure *procedure;
    VECTOR(intptr_t) words; /* each opcode, then its operands */
    size_t instruction_count;
    Cells pool;                 /* constants, tables and live sets; they follow the code */
    VECTOR(size_t) labels;      /* label -> its place among the words */
    VECTOR(size_t) pool_labels; /* the places in the pool that hold a label */
    VECTOR(size_t) pool_boxes;  /* and those that hold a box, which comes right after */
    VECTOR(Landmark) landmarks;
    Label failure; /* of a `fail` instruction */
    bool failed;   /* memory ran out, or the code would be too large to be worth it */
} Assembler;

void assembler_begin(Engine *e, Assembler *assembler);
void assembler_free(Assembler *assembler);

void emit_words(Assembler *assembler, const intptr_t *words, size_t count);

/* EMIT(assembler, OP_move, source, target) */
#define EMIT(assembler, ...)                         \
    emit_words(assembler, (intptr_t[]){__VA_ARGS__}, \
               sizeof((intptr_t[]){__VA_ARGS__}) / sizeof(intptr_t))

/* For where backtracking comes back in. It emits nothing unless the profiler is on. */
void count_redo(Assembler *assembler);

Label new_label(Assembler *assembler);
void place_label(Assembler *assembler, Label label);

/* A new label, placed at the next instruction. */
Label label_here(Assembler *assembler);

/* The constant is an atomic part of the skeleton. A box stays in the code, so it must not be put
   into a term. */
Source constant_source(Assembler *assembler, const Cell *skeleton, Cell constant);

/* These return the operands k, r or w, and h. */
intptr_t add_skeleton(Assembler *assembler, const Cell *skeleton, Cell part);
intptr_t add_live(Assembler *assembler, const uint16_t *items, size_t count);
intptr_t add_switch_table(Assembler *assembler, const Label by_tag[TAG_COUNT], const Cell *keys,
                          const Label *labels, size_t count);

/* NULL if the assembler has failed. */
Code *assemble(Assembler *assembler, Label start);

/* Has all code follow the flag occurs_check from now on, even where it is running. */
void check_occurrence_in_code(Engine *e);
