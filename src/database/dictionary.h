/* The dictionary: from a module and a name/arity to a procedure. */
#pragma once

#include "base/memory.h"
#include "database/routine.h"
#include "syntax/operators.h"

/* A place in a chain of clauses. The first link's `previous` is the last link. */
typedef struct Link {
    struct Link *next;
    struct Link *previous;
    struct Clause *clause;
} Link;

/* Where the code of a clause begins. */
typedef struct {
    uint32_t offset; /* in bytes, from the start of the block */
    uint32_t file;
    uint32_t line;
} Landmark;

/* A block of threaded code. It holds its own constants, so it can outlive its clauses. */
typedef struct Code {
    struct Code *next; /* among the retired */
    size_t size;       /* in bytes, with this header */
    const Word *start;
    const Landmark *landmarks;
    uint32_t landmark_count;
    bool in_use;
} Code;

enum {
    PROCEDURE_DEFINED = 1 << 0, /* here, even if it has no clauses */
    PROCEDURE_DYNAMIC = 1 << 1,
    PROCEDURE_DISCONTIGUOUS = 1 << 2,
    PROCEDURE_MULTIFILE = 1 << 3,
    PROCEDURE_PUBLIC = 1 << 4,       /* clause/2 may see it in the iso dialect */
    PROCEDURE_LOCKED = 1 << 5,       /* no module may define its own */
    PROCEDURE_CONTEXTUAL = 1 << 6,   /* callers must set `context` */
    PROCEDURE_LINKED = 1 << 7,       /* some code has looked past it, to a definition elsewhere */
    PROCEDURE_CALLED = 1 << 8,       /* some code calls it */
    PROCEDURE_NATIVE = 1 << 9,       /* its entry does not come from clauses */
    PROCEDURE_CLAUSE_CODE = 1 << 10, /* some of its clauses have had code of their own */
    PROCEDURE_INLINE = 1 << 11,      /* a routine that compiled code calls in line */
    PROCEDURE_SPIED = 1 << 12,       /* watched under TRACING_SPIED */
    PROCEDURE_EXTERNAL = 1 << 13,    /* its clauses are kept elsewhere; see routines/clause.c */
    PROCEDURE_TABLED = 1 << 14,
    PROCEDURE_INCREMENTAL = 1 << 15, /* its tables last only until the database changes */
    PROCEDURE_ADAPTIVE = 1 << 16,    /* see database/routine.h */
};

/* An open cursor, as its procedure knows it. See cursor.h. */
typedef struct {
    const Cell *stamp_place;
    Cell stamp;
    uint64_t generation;
} Visit;

/* What the profiler has seen of a procedure. */
typedef struct {
    int64_t calls;
    int64_t redos;
    double seconds;
} Tally;

struct Procedure {
    const Word *entry;
    const Word *own_entry; /* into its clauses, past any watch; NULL until it has code */
    Cell functor;
    Module *module;
    unsigned flags;
    uint32_t meta_arguments; /* a bit for each argument that gets the caller's module */
    RoutineFunction *function;
    Procedure *imported; /* what the name was imported from, unless it is defined here */
    Procedure *forward;  /* what it was last found to mean, likewise */
    Code *code;
    Cell meta_specifiers; /* an atom with a character for each argument; or NO_CELL */
    Cell table_modes;     /* likewise, if any argument has an answer mode; see tabling/tables.h */
    Cell file;            /* that first defined it; or NO_CELL */

    Link *clauses;
    size_t clause_count; /* without the erased */
    struct Index *indexes;
    struct Clause *erased; /* but still in the chains, for some cursor's sake */
    VECTOR(Visit) visits;
    Tally tally;
};

typedef enum { UNKNOWN_ERROR, UNKNOWN_WARNING, UNKNOWN_FAIL, UNKNOWN_INHERITED } Unknown;

struct Module {
    Cell name;
    Module *parent; /* where a name that it lacks is sought */
    Table procedures;
    Syntax syntax;
    uint8_t unknown; /* an Unknown */
    bool library;    /* part of Cuatro, so its procedures are not the program's */
};

typedef enum { TRACING_NOTHING, TRACING_SPIED, TRACING_ALL } Tracing;

typedef struct Database {
    VECTOR(Module *) modules;
    Module *system;
    Module *user;
    Module *source;          /* where clauses are being loaded */
    const Word *unprepared;  /* the entry of a procedure whose code is yet to be chosen */
    const Word *interpreted; /* the entry of one that runs clause by clause */
    uint64_t generation;     /* counts every addition and erasure */
    int64_t stamps;          /* counts cursors */
    Table referenced;        /* birth, as an integer cell -> a clause that has a reference */
    Code *retired;           /* code that may still be running */
    size_t retired_size;     /* in bytes */
    size_t retired_limit;    /* past which it is worth finding out */
    Pool pool;               /* of clause descriptors and the links of indexes */
    Cells skeleton;          /* scratch space */
    Cells bindings;
    Tracing tracing; /* see engine/watch.h */
    bool profiling;
} Database;

bool database_create(Engine *e);
void database_free(Engine *e);

/* Makes the module if there is none. */
Status module_named(Engine *e, Cell name, Module **module);
void set_source_module(Engine *e, Module *module);
Status set_module_parent(Engine *e, Module *module, Module *parent);

/* Takes off each Module: in front of a term. */
Status strip_module(Engine *e, Cell *term, Module **module);

static inline Procedure *find_procedure(const Module *module, Cell functor) {
    return table_get(&module->procedures, functor);
}

/* The module's own entry for a name, which is made if there is none. */
Status local_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure);

static inline bool has_flag(const Procedure *procedure, unsigned flag) {
    return (procedure->flags & flag) != 0;
}

/* What a call in the module would reach, or NULL. */
Procedure *visible_procedure(const Module *module, Cell functor);

/* The same for code that will keep the answer; it is discarded when the answer changes. Gives the
   module's own undefined entry in place of NULL. */
Status link_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure);

/* Marks the module's own entry as defined, if a program may do so. */
Status define_procedure(Engine *e, Module *module, Cell functor, Procedure **procedure);

/* Erases the clauses, and forgets the declarations. */
void undefine_procedure(Engine *e, Procedure *procedure);

Status import_procedure(Engine *e, Module *module, Procedure *original);
void set_meta_arguments(Engine *e, Procedure *procedure, uint32_t arguments);

/* Has the next call choose the procedure's code again. */
void unprepare(Engine *e, Procedure *procedure);

/* Does so for all, and discards the code of single clauses. */
void discard_all_code(Engine *e);

void retire_code(Engine *e, Code *code);
