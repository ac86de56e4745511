/* All the state of one Prolog system. The parts that belong to higher layers are opaque here. */
#pragma once

#include <gmp.h>
#include <stdatomic.h>

#include "base/memory.h"
#include "base/pool.h"
#include "base/table.h"
#include "base/vector.h"
#include "term/cell.h"

typedef enum {
    FAILED,
    SUCCEEDED,
    RAISED,    /* the ball is in `exception` */
    DELEGATED, /* the outcome is that of another goal, which is yet to be called */
} Status;

/* Passes on anything but success. */
#define TRY(expression)                                 \
    do {                                                \
        Status tried = (expression);                    \
        if (UNLIKELY(tried != SUCCEEDED)) return tried; \
    } while (0)

static inline Status succeed_if(bool condition) {
    return condition ? SUCCEEDED : FAILED;
}

typedef struct Atom Atom;
typedef struct Engine Engine;
typedef struct Module Module;
typedef struct Procedure Procedure;
typedef union Word Word;
typedef VECTOR(Cell) Cells;

/* The frame stack grows downwards, so a frame needs no size. */
typedef struct Frame {
    struct Frame *parent;
    const Word *continuation; /* where the parent goes on */
    Cell slots[];
} Frame;

/* The backtrack stack grows downwards too; `saved` reaches up to the previous record. */
typedef struct Backtrack {
    struct Backtrack *previous;
    const Word *alternative;
    Frame *frame;
    const Word *continuation;
    Frame *lowest_frame; /* new frames go below this one */
    Cell *top;
    Cell *trail;
    Cell saved[];
} Backtrack;

typedef struct {
    Cell *copies; /* the lowest address of each region */
    Cell *frames; /* it follows `copies`, so the copy stack may grow into what frames leave */
    Cell *trail;
    Cell *records;
    size_t size;       /* of each region, in cells */
    size_t limit;      /* on all four together, in bytes */
    size_t settled;    /* cells of the copy stack that a collection might have freed by now */
    Cell *copy_limit;  /* what the limit would leave for the copy stack if it had */
    Cell *collect_at;  /* where the next collection is due */
    Cell *tidy_at;     /* likewise on the trail */
    Cell *old_top;     /* cells below have survived a collection */
    Cell *old_trail;   /* entries above may lead from old cells to young ones */
    Cell *frozen;      /* backtracking keeps the cells below */
    Cell *trail_alert; /* passing an alert mark makes the next call look at the limit */
    Frame *frame_alert;
    Backtrack *record_alert;
    VECTOR(Cell *) remembered; /* cells assigned without trailing */
} Stacks;

typedef enum { TEXT_CODES, TEXT_CHARS, TEXT_ATOM, TEXT_STRING } TextForm;
typedef enum { OCCURS_IGNORE, OCCURS_FAIL, OCCURS_ERROR } OccursCheck;

typedef struct {
    bool iso;              /* built-ins take only what the standard allows */
    bool swi;              /* the dialect that stands in for SWI-Prolog; see manual/dialects.md */
    bool strict_syntax;    /* likewise the reader; libraries are read without it */
    bool spaced_arguments; /* layout may stand between a name and its ( */
    bool char_conversion;
    bool collect;
    uint8_t occurs_check; /* an OccursCheck */
} Flags;

/* The flags of arithmetic. Each is zero by default; src/arithmetic/flags.c has their names. */
typedef struct {
    bool infinite_overflow;
    bool infinite_quotient;
    bool undefined_is_nan;
    bool underflow_is_error;
    uint8_t rounding; /* a Rounding */
    bool prefer_rationals;
    bool oversize_is_float;
    bool limits_rationals;
    size_t max_rational_size; /* in bytes */
} NumberFlags;

/* What the next call has to attend to, besides the stacks and woken goals. */
enum {
    EVENT_INTERRUPT = 1,
    EVENT_ALARM = 2,
    EVENT_NO_MEMORY = 4,
    EVENT_COLLECT = 8,
    EVENT_RETIRED_CODE = 16,
    EVENT_ATOMS = 32,
    EVENT_SAMPLE = 64,
    EVENT_PROCESS_SIGNAL = 128,
    SIGNAL_EVENTS = EVENT_INTERRUPT | EVENT_ALARM | EVENT_PROCESS_SIGNAL, /* these end a wait */
};

enum {
    MOST_ARGUMENTS = 1024,
    CUT_REGISTER = MOST_ARGUMENTS, /* the record that a cut goes back to */
    FIRST_OPERAND_REGISTER,        /* these hold the parts of an arithmetic expression */
    OPERAND_REGISTERS = 16,
    REGISTER_COUNT = FIRST_OPERAND_REGISTER + OPERAND_REGISTERS,
};

struct Engine {
    /* The instruction loop holds the first three in C locals, and stores them when it calls out. */
    Cell *top; /* of the copy stack */
    Frame *frame;
    const Word *continuation;
    Backtrack *backtrack;
    Cell *trail;
    Cell *boundary;        /* a binding below this address is trailed */
    Cell *watermark;       /* the higher of old_top and frozen */
    _Atomic(Cell *) alert; /* a call stops for events once `top` has reached this */
    Backtrack *cleanup;    /* the newest record with a clean-up handler */
    Procedure *procedure;  /* the one being called */
    const Word *caller;    /* the instruction that called it */
    Module *context;       /* the caller's module, if the procedure asks for it */
    int64_t fuel;          /* counts calls down; one that finds none left stops for events */
    VECTOR(Cell *) woken;  /* attributed variables bound since the last call */
    Cell *shelter;         /* how deep in goals that hold signals back; see engine/signals.h */
    Cell *delays;          /* what the proof so far has taken on trust; see tabling/doubts.h */
    Stacks stacks;
    Cell registers[REGISTER_COUNT];
    Cell floats[OPERAND_REGISTERS][FLOAT_CELLS]; /* a float for each operand register */
    double plain_float_limit; /* an instruction keeps a float result only if it is no larger */

    atomic_uint events;
    _Atomic uint64_t pending_signals; /* see engine/process_signals.h */
    Cell exception;
    void *spare_memory;     /* freed when memory runs out, so that handlers can run; or NULL */
    bool ran_out_of_memory; /* ever */
    bool halting;           /* the exception is halt/1, which nothing catches */
    int exit_status;
    Flags flags;
    NumberFlags number_flags;

    VECTOR(Atom *) atoms; /* NULL where one has been collected */
    VECTOR(uint32_t) free_atoms;
    size_t atom_credit; /* how much more may go into atoms before they are collected, in bytes */
    size_t blob_count;
    Table atoms_by_hash;
    Pool atom_pool;
    Atom *ascii_atoms[128]; /* those of one character, once made; they are never collected */
    Cells handles;          /* terms that C code holds across collections */
    Cells globals;          /* likewise, the terms that hold global variables */

    Cells work;  /* the stack of whatever walks a term */
    Buffer text; /* scratch space for a text under construction */
    mpz_t big;   /* scratch space for a big result */
    mpq_t ratio; /* and for a rational one */

    struct Streams *streams;
    struct Syntax *syntax; /* the operators in force */
    struct Reader *spare_reader;
    Table conversions; /* char_conversion/2: from one character to another, as integer cells */
    Table format_directives; /* format_predicate/2: from a character to the predicate's arity */
    struct Database *database;
    Table evaluables;            /* functor -> Evaluable */
    const void *const *handlers; /* opcode -> its place in the instruction loop */
    struct Control *control;
    struct TableSpace *tables;
    struct Tabling *tabling;
    struct Collector *collector;
    struct Solver *solver;
    struct Random *random;
    struct Alarm *alarm;
};

/* Safe from a signal handler and from another thread. */
static inline void post_event(Engine *e, unsigned event) {
    atomic_fetch_or(&e->events, event);
    atomic_store(&e->alert, NULL);
}

ALWAYS_INLINE void raise_alert(Engine *e) {
    atomic_store_explicit(&e->alert, NULL, memory_order_relaxed);
}
