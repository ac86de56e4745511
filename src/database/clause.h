/* Clause descriptors: adding them, erasing them and turning them back into terms. */
#pragma once

#include "database/names.h"
#include "database/skeleton.h"

#define NEVER UINT64_MAX

/* A clause stays so if it is too large, or if it calls trace/0 and must be ready to be traced. */
enum { UNCOMPILED = 31, VARIABLE_BITS = 26 };

#ifdef CUATRO_STRESS
enum { RUNS_BEFORE_COMPILING = 2 };
#else
enum { RUNS_BEFORE_COMPILING = 12 };
#endif

typedef struct Clause {
    Link link;
    struct IndexLink *index_links;
    union {
        struct Clause *next_erased;
        struct Clause *next_variant; /* with the same hash, until it is erased; see term_set.h */
    };
    Procedure *procedure;
    Code *code;     /* of its own, in a procedure that runs clause by clause */
    uint64_t birth; /* a goal sees it if the goal's generation is at least this, and below death */
    uint64_t death;
    uint32_t file; /* an atom's number, or zero */
    uint32_t line : 30;
    uint32_t is_flat : 1;  /* the outermost symbols of its arguments are all that a call must fit */
    uint32_t is_guest : 1; /* written in another module, whose name was put before its body */
    uint32_t variables : VARIABLE_BITS;
    uint32_t runs : 5;          /* from the skeleton, until it is worth compiling; or UNCOMPILED */
    uint32_t has_pattern : 1;   /* one follows the names, after its size; see pattern.h */
    uint32_t size : RANGE_BITS; /* of the skeleton */
    uint32_t has_names : 1;     /* an atom for each variable follows the skeleton; [] for none */
    uint32_t in_front : 1;      /* it was added before all the others */
    Cell skeleton[];
} Clause;

static inline Cell clause_body(const Clause *clause) {
    return clause->skeleton[functor_arity(clause->procedure->functor)];
}

static inline size_t skeleton_and_names(const Clause *clause) {
    return (size_t)clause->size + (clause->has_names ? clause->variables : 0);
}

static inline const Cell *clause_pattern(const Clause *clause) {
    return clause->skeleton + (clause->has_pattern ? skeleton_and_names(clause) + 1 : 0);
}

static inline bool is_erased(const Clause *clause) {
    return clause->death != NEVER;
}

/* Clauses of a procedure stand in the order of this number. */
static inline int64_t clause_rank(const Clause *clause) {
    return clause->in_front ? -(int64_t)clause->birth : (int64_t)clause->birth;
}

/* Rewrites a copy of the body of a transparent procedure's clause, for a call from `context`. */
Status place_clause_body(Engine *e, const Clause *clause, const Module *context, Cell *body);

/* Where a clause came from. */
typedef struct {
    Cell file; /* or NO_CELL */
    uint32_t line;
    Cell names; /* a list of Name = Variable */
} Origin;

#define NO_ORIGIN ((Origin){.names = NIL})

/* A clause term, taken apart and checked. */
typedef struct {
    Module *module; /* of the head */
    Module *body_module;
    Cell head;
    Cell body;
} ClauseParts;

Status split_clause(Engine *e, Cell term, Module *module, ClauseParts *parts);

/* The clause that ends a procedure of single-sided rules, or NULL; see lib/system/rules.pl. */
Clause *last_resort(const Procedure *procedure);

/* The body must have been converted. No clause may follow a last resort. */
Status add_clause(Engine *e, Procedure *procedure, const ClauseParts *parts, Origin origin,
                  bool in_front, Clause **clause);

/* For a term set. The value is stored as it is, in place of a body. */
Status add_row(Engine *e, Procedure *procedure, const Cell *arguments, Cell value, Clause **clause);

/* For a procedure that is not defined, and only holds clauses for the sake of their code. */
Status add_hidden_clause(Engine *e, Procedure *procedure, const ClauseParts *parts,
                         Clause **clause);
void remove_hidden_clause(Engine *e, Clause *clause);

/* The descriptor may be freed at once. */
void erase_clause(Engine *e, Clause *clause);

/* Those from one file, or all if it is NO_CELL. */
void erase_clauses(Engine *e, Procedure *procedure, Cell file);

/* Frees the erased clauses that no cursor can reach. */
void purge_clauses(Engine *e, Procedure *procedure);

/* Frees them all, when the engine ends. */
void clauses_free(Engine *e, Procedure *procedure);

/* Unifies the arguments of the head. The bindings stay in the database's scratch space for
   `copy_part`. */
Status unify_head(Engine *e, const Clause *clause, const Cell *arguments);
Status forget_bindings(Engine *e, const Clause *clause); /* in its place */
Status copy_part(Engine *e, const Clause *clause, Cell part, Cell *term);

/* After those two: Name = Variable for each variable that had a name in the source. */
Status clause_names(Engine *e, const Clause *clause, Cell *names);

/* A term that names a clause for as long as it is not erased. */
Status clause_reference(Engine *e, Clause *clause, Cell *reference);

/* Fails if the clause has been erased. */
Status expect_clause(Engine *e, Cell reference, Clause **clause);
