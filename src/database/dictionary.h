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
    const uint8_t *opcodes; /* of the instructions, in order */
    uint32_t landmark_count;
    uint32_t instruction_count;
    bool in_use;
} Code;

enum {
    PROCEDURE_DEFINED = 1 << 0, /* here, even if it has no clauses */
    PROCEDURE_DYNAMIC = 1 << 1,
    PROCEDURE_DISCONTIGUOUS = 1 << 2,
    PROCEDURE_MULTIFILE = 1 << 3,
    PROCEDURE_PUBLIC = 1 << 4,       /* clause/2 may see it in the iso dialect */
    PROCEDURE_LOCKED = 1 << 5,       /* a module must ask before it defines its own */
    PROCEDURE_CONTEXTUAL = 1 << 6,   /* it needs the caller's module, in `context` */
    PROCEDURE_AWAITED = 1 << 7,      /* a name that imports it has had to look elsewhere */
    PROCEDURE_REDEFINED = 1 << 8,    /* the module has asked to define this locked name */
    PROCEDURE_NATIVE = 1 << 9,       /* its entry does not come from clauses */
    PROCEDURE_CLAUSE_CODE = 1 << 10, /* some of its clauses have had code of their own */
    PROCEDURE_INLINE = 1 << 11,      /* a routine that compiled code calls in line */
    PROCEDURE_SPIED = 1 << 12,       /* watched under TRACING_SPIED */
    PROCEDURE_EXTERNAL = 1 << 13,    /* its clauses are kept elsewhere; see routines/clause.c */
    PROCEDURE_TABLED = 1 << 14,
    PROCEDURE_INCREMENTAL = 1 << 15,   /* it has been declared so; see tabling/dependencies.h */
    PROCEDURE_ADAPTIVE = 1 << 16,      /* see database/routine.h */
    PROCEDURE_TRANSPARENT = 1 << 17,   /* its clauses pass their caller's module on */
    PROCEDURE_DETERMINISTIC = 1 << 18, /* it is an error if a call fails or leaves a record */
    PROCEDURE_ASSERTED = 1 << 19,      /* it is dynamic only because a clause was asserted */
    PROCEDURE_PROMISED = 1 << 20,      /* a built-in that `file` exports; see routines/promise.h */
    PROCEDURE_PATTERNS = 1 << 21, /* some of its clauses have had a pattern besides their head */
    PROCEDURE_IN_NO_LIBRARY = 1 << 22, /* the name has been sought there */
    PROCEDURE_KEEPS_GOALS = 1 << 23,   /* see engine/ancestors.h */
    PROCEDURE_LISTENED = 1 << 24,      /* see lib/system/listeners.pl */
    PROCEDURE_OPAQUE = 1 << 25,        /* no table follows its changes */
    PROCEDURE_FOLLOWED = 1 << 26,      /* an incremental table has read its clauses */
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

/* Each module has one of these for every name that it defines, imports or calls; see names.h. */
struct Procedure {
    const Word *entry;         /* where a call by this name goes */
    RoutineFunction *function; /* likewise, a call that was compiled as that of a routine */
    Procedure *meaning; /* itself if it is defined; otherwise what it is linked to, or NULL */
    Cell functor;
    Module *module;
    unsigned flags;
    uint32_t meta_arguments; /* a bit for each argument that gets the caller's module */
    Procedure *imported;     /* what the name was imported from, unless it is defined here */
    Procedure *next_alias;   /* in a ring of a defined procedure and the names that mean it */
    Table inliners;          /* the procedures that have compiled its meaning in line */

    /* The rest is for one that is defined. */
    const Word *start;     /* where a call goes on, once `procedure` and `context` are set */
    const Word *own_entry; /* into its clauses, past any watch; NULL until it has code */
    Code *code;
    Procedure *wrapper;    /* that its calls go to; see lib/prolog_wrap.pl */
    struct Tables *tables; /* what the table space has for it, or NULL */
    Cell meta_specifiers;  /* an atom with a character for each argument; or NO_CELL */
    Cell table_modes;      /* likewise, if any argument has an answer mode; see tabling/tables.h */
    Cell file;             /* that first defined it; or NO_CELL */

    Link *clauses;
    size_t clause_count; /* without the erased */
    size_t rule_count;   /* those of them that have a body */
    size_t patience;     /* how many more calls a static one waits before it is compiled again */
    uint64_t file_marks; /* a bit, by its hash, for each file that has given it clauses */
    struct Index *indexes;
    struct Clause *erased; /* but still in the chains, for some cursor's sake */
    VECTOR(Visit) visits;
    Tally tally;
};

typedef enum { UNKNOWN_ERROR, UNKNOWN_WARNING, UNKNOWN_FAIL, UNKNOWN_INHERITED } Unknown;

typedef VECTOR(Module *) Modules;

struct Module {
    Cell name;
    Modules parents;
    Modules
        ancestors; /* where a name is sought: itself, then its parents and theirs, depth first */
    Table procedures;
    size_t widest; /* no name among them has more arguments */
    Syntax syntax;
    uint8_t unknown;        /* an Unknown */
    bool is_parent;         /* of any module, ever */
    bool is_beside_another; /* some module inherits from it by one of several parents */
    bool is_destroyed;      /* it was emptied, and nothing has been put into it since */
    bool library;           /* part of Cuatro, so its procedures are not the program's */
};

typedef enum { TRACING_NOTHING, TRACING_SPIED, TRACING_ALL } Tracing;

typedef struct Database {
    Modules modules;
    Module *system;
    Module *user;
    Module *source;      /* where clauses are being loaded */
    const Word *forward; /* the entry of a name that needs `context` set, or has no meaning yet */
    const Word *unprepared;  /* the start of a procedure whose code is yet to be chosen */
    const Word *interpreted; /* the start of one that runs clause by clause */
    uint64_t generation;     /* counts every addition and erasure */
    uint64_t revision;       /* counts the program's changes that tables cannot follow by clause */
    uint64_t definitions;    /* counts the names that it has defined or imported */
    void (*tell_tables)(Engine *e, const struct Clause *changed);
    Table term_sets;
    int64_t stamps;       /* counts cursors */
    Table referenced;     /* birth, as an integer cell -> a clause that has a reference */
    Code *retired;        /* code that may still be running */
    uint64_t retirements; /* counts the blocks that have joined it */
    size_t retired_size;  /* in bytes */
    size_t retired_limit; /* past which it is worth finding out */
    Pool pool;            /* of clause descriptors and the links of indexes */
    Cells skeleton;       /* scratch space */
    Cells pattern;
    Cells bindings;
    Tracing tracing; /* see engine/watch.h */
    bool profiling;
    bool declares_incremental; /* the program has declared a dynamic procedure so */
    bool keeps_goals;          /* of all the program's procedures; see engine/ancestors.h */
    bool hears_erasures;       /* see lib/system/listeners.pl */
    bool limits_depth;         /* see engine/depth.h */
    bool checks_occurrence;    /* all code can follow the flag occurs_check, which has been on */
    bool has_promises;
} Database;

bool database_create(Engine *e);
void database_free(Engine *e);

/* Makes the module if there is none. */
Status module_named(Engine *e, Cell name, Module **module);
void set_source_module(Engine *e, Module *module);

/* The innermost Module:Term of a qualified term, or NO_CELL if it is cyclic. */
Cell innermost_qualified(Cell term);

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

static inline void note_revision(Engine *e, const Module *module) {
    e->database->revision += !module->library;
}

static inline Unknown unknown_in(const Module *module) {
    while (module->unknown == UNKNOWN_INHERITED) module = module->parents.items[0];
    return (Unknown)module->unknown;
}

/* How many registers its clauses begin with. After its arguments, a transparent one has the name of
   the caller's module. */
static inline size_t procedure_width(const Procedure *procedure) {
    return functor_arity(procedure->functor) + has_flag(procedure, PROCEDURE_TRANSPARENT);
}
