/* cuatro.h: the C interface of Cuatro.

       cq_engine *engine = cq_new(NULL);
       cq_query *query = cq_query_open(engine, "member(X, [1, 2, 3])");
       int64_t x;
       while (cq_query_next(query) == CQ_TRUE) {
           if (cq_get_int(engine, cq_query_var(query, "X"), &x) == CQ_TRUE) printf("%d\n", (int)x);
       }
       cq_query_close(query);
       cq_free(engine);

   Nothing here exits, aborts, prints unasked or jumps across your frames. All text is UTF-8.
   Engines share nothing, so each may run in its own thread; one engine is for one thread at a time,
   except for cq_interrupt. After fork(), the child may go on with its copy of any engine that no
   other thread was using. */
#ifndef CUATRO_H
#define CUATRO_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CQ_VERSION_MAJOR 0
#define CQ_VERSION_MINOR 1
#define CQ_VERSION_PATCH 0

#if defined(__GNUC__)
#define CQ_API __attribute__((visibility("default")))
#define CQ_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define CQ_API
#define CQ_PRINTF(format_at)
#endif

typedef struct cq_engine cq_engine;
typedef struct cq_query cq_query;

/* After CQ_ERROR the engine holds an exception: see "Exceptions". */
typedef enum { CQ_ERROR = -1, CQ_FALSE = 0, CQ_TRUE = 1 } cq_status;

/* A handle on a term. It stays good when the collector moves the term, and ends with the innermost
   of these that it was made in:

     - a routine: when the routine returns;
     - an open query: at the query's next cq_query_next, or when it is closed;
     - a scope: at cq_scope_close;
     - none of them: at cq_free.

   To use a handle that has ended is an error, not a crash. A function that cannot make a term
   returns CQ_NO_TERM and leaves an exception, and any function that is given CQ_NO_TERM passes that
   exception on; so nested calls need one check, at the end. */
typedef uint64_t cq_term;

#define CQ_NO_TERM ((cq_term)0)

/* Engines
   ------- */

typedef enum { CQ_DIALECT_DEFAULT, CQ_DIALECT_ISO, CQ_DIALECT_CLASSIC, CQ_DIALECT_SWI } cq_dialect;

/* Fills `bytes` with at most `size` bytes of input. Returns how many, 0 at the end, or -1 with
   errno set. `prompt` is what a terminal would show first. A reader or a writer that waits gives
   way to time limits and interrupts by returning -1 with EINTR once cq_signal_pending says so. */
typedef ptrdiff_t cq_reader(void *data, const char *prompt, char *bytes, size_t size);

/* Returns how many of the bytes it has taken, at least one, or -1 with errno set. */
typedef ptrdiff_t cq_writer(void *data, const char *bytes, size_t size);

/* Zero in any member asks for the default, so begin with `cq_options options = {0}`. */
typedef struct {
    cq_dialect dialect;
    size_t stack_limit;      /* in bytes, for the four stacks together; 1 GB */
    cq_reader *read;         /* user_input; the process's standard input */
    cq_writer *write_output; /* user_output; its standard output */
    cq_writer *write_error;  /* user_error; its standard error */
    void *stream_data;       /* for those three */
    void *reserved[8];
} cq_options;

/* NULL options are the defaults. Returns NULL if there is not enough memory, or if `dialect` is
   none that the library knows. */
CQ_API cq_engine *cq_new(const cq_options *options);

/* Closes the queries and files that are open, runs the finalisers and frees everything. Not to be
   called from inside the engine's own routines. NULL is ignored. */
CQ_API void cq_free(cq_engine *engine);

/* Such as "0.1.0": that of the library, which may be newer than this header. */
CQ_API const char *cq_version(void);

/* Loads a program. Loading goes on past a bad clause, and then ends in one exception whose message
   lists all the errors. Warnings are not reported. Loading a file again replaces its clauses; each
   text counts as a new file. */
CQ_API cq_status cq_consult(cq_engine *engine, const char *path);
CQ_API cq_status cq_consult_text(cq_engine *engine, const char *text);

/* Gives each cq_query_next, cq_run, cq_call and cq_consult so many inferences, with those of the
   queries inside it; zero is no limit. Passing the limit raises resource_error(inference_limit),
   and the program cannot run on, not even in a catch/3 or a clean-up handler. */
CQ_API void cq_set_inference_limit(cq_engine *engine, uint64_t inferences);

/* Has the running goal, or else the next one, raise '$aborted'. A catch/3 for any ball runs its
   recovery goal and raises the ball again. Safe from another thread and from a signal handler. */
CQ_API void cq_interrupt(cq_engine *engine);

/* Whether an interrupt or a time limit may be waiting to be raised. It changes nothing. */
CQ_API cq_status cq_signal_pending(cq_engine *engine);

/* Queries
   -------
   Queries nest like brackets: only the one opened last may be stepped, and ending one ends those
   inside it. Goals run in the module `user`. */

/* The text is one goal, and needs no full stop. A syntax error comes from the first cq_query_next,
   as does resource_error(c_stack) if queries are nested too deeply. NULL is returned only when
   memory has run out, and the other functions take it for a query that raises. */
CQ_API cq_query *cq_query_open(cq_engine *engine, const char *goal);
CQ_API cq_query *cq_query_open_term(cq_engine *engine, cq_term goal);

/* CQ_TRUE for each answer, then CQ_FALSE. */
CQ_API cq_status cq_query_next(cq_query *query);

/* A variable of the query's text. The handle lasts as long as the query. */
CQ_API cq_term cq_query_var(cq_query *query, const char *name);

/* Both end a query, run the clean-up handlers that it has pending, and free it. Closing undoes its
   bindings. Cutting keeps them, and returns CQ_ERROR if a handler raised. */
CQ_API void cq_query_close(cq_query *query);
CQ_API cq_status cq_query_cut(cq_query *query);

/* The first answer of a goal, whose bindings stay. */
CQ_API cq_status cq_call(cq_engine *engine, cq_term goal);

/* Runs a goal for its effect. */
CQ_API cq_status cq_run(cq_engine *engine, const char *goal);

/* Exceptions
   ----------
   The engine holds the last exception until the next one. */

/* The exception in plain words, or "" if there has been none. Further lines name the clauses that
   were running, each with its file and line. The text lasts until this is next called. */
CQ_API const char *cq_error_message(cq_engine *engine);

/* A copy of the ball, or CQ_NO_TERM if there has been none. */
CQ_API cq_term cq_exception(cq_engine *engine);

/* halt/1 ends every running query with CQ_ERROR, and leaves the engine fit for the next. This says
   whether that was the last exception, and if so sets `*status` unless it is NULL. */
CQ_API cq_status cq_halted(cq_engine *engine, int *status);

/* Each sets the exception and returns CQ_ERROR, for a routine to return. The last raises
   error(system_error(Message), _). */
CQ_API cq_status cq_throw(cq_engine *engine, cq_term ball);
CQ_API cq_status cq_type_error(cq_engine *engine, const char *type, cq_term culprit);
CQ_API cq_status cq_domain_error(cq_engine *engine, const char *domain, cq_term culprit);
CQ_API cq_status cq_error(cq_engine *engine, const char *format, ...) CQ_PRINTF(2);

/* Making terms
   ------------ */

CQ_API cq_term cq_new_var(cq_engine *engine);
CQ_API cq_term cq_new_int(cq_engine *engine, int64_t value);
CQ_API cq_term cq_new_big_int(cq_engine *engine, const char *decimal_digits);
CQ_API cq_term cq_new_float(cq_engine *engine, double value);
CQ_API cq_term cq_new_atom(cq_engine *engine, const char *name);
CQ_API cq_term cq_new_string(cq_engine *engine, const char *text);

/* The exact quotient of two integers, in lowest terms. It is an integer if it can be. */
CQ_API cq_term cq_new_rational(cq_engine *engine, cq_term numerator, cq_term denominator);

/* For text that may hold zero bytes. */
CQ_API cq_term cq_new_atom_n(cq_engine *engine, const char *bytes, size_t size);
CQ_API cq_term cq_new_string_n(cq_engine *engine, const char *bytes, size_t size);

/* An atom if the arity is zero. */
CQ_API cq_term cq_new_compound(cq_engine *engine, const char *name, size_t arity,
                               const cq_term *args);
CQ_API cq_term cq_new_list(cq_engine *engine, size_t count, const cq_term *elements);
CQ_API cq_term cq_new_cons(cq_engine *engine, cq_term head, cq_term tail);

/* The text is one term, and needs no full stop. */
CQ_API cq_term cq_parse(cq_engine *engine, const char *text);

/* A kind of C pointer. It must outlive the engine, and is known by its address. */
typedef struct {
    const char *name;
    void (*finalise)(void *pointer); /* or NULL. It must not call into the engine. */
} cq_pointer_type;

/* A new atom that stands for a pointer, and is written <name>(number). The finaliser runs once:
   when the collector finds that nothing refers to the atom, at cq_free, or at once if this fails.
 */
CQ_API cq_term cq_new_pointer(cq_engine *engine, const cq_pointer_type *type, void *pointer);

/* The handles made after cq_scope_open end at cq_scope_close, and the terms that only they held are
   collected. A loop that makes terms needs this, or its handles keep them all. */
typedef size_t cq_scope;

CQ_API cq_scope cq_scope_open(cq_engine *engine);
CQ_API void cq_scope_close(cq_engine *engine, cq_scope scope);

/* Taking terms apart
   ------------------
   A getter that meets the wrong kind of term raises the error that the standard asks for. */

typedef enum {
    CQ_INVALID, /* the handle is not good */
    CQ_VARIABLE,
    CQ_INTEGER,
    CQ_FLOAT,
    CQ_ATOM, /* [] is one */
    CQ_STRING,
    CQ_LIST, /* a list cell, which is also the compound term '.'(Head, Tail) */
    CQ_COMPOUND,
    CQ_POINTER,
    CQ_RATIONAL /* a rational number that is not an integer */
} cq_kind;

CQ_API cq_kind cq_kind_of(cq_engine *engine, cq_term term);

/* For an integer that does not fit, this raises; cq_get_text gives its digits. */
CQ_API cq_status cq_get_int(cq_engine *engine, cq_term term, int64_t *out);

/* Takes an integer too. Both parts are integers, and the denominator is positive. */
CQ_API cq_status cq_get_rational(cq_engine *engine, cq_term term, cq_term *numerator,
                                 cq_term *denominator);

/* Takes any number. */
CQ_API cq_status cq_get_float(cq_engine *engine, cq_term term, double *out);

/* The text of an atom, a string, a number, or a list of codes or characters, which [] is. It ends
   in a zero byte, and lasts as long as a handle made at the same moment would. `size` may be NULL.
 */
CQ_API cq_status cq_get_text(cq_engine *engine, cq_term term, const char **out, size_t *size);

/* Any term as writeq/1 writes it, or NULL; the text lasts likewise. */
CQ_API const char *cq_to_text(cq_engine *engine, cq_term term);

/* Of an atom or a compound term. The name lasts as long as the handle. Either result may be NULL.
 */
CQ_API cq_status cq_get_functor(cq_engine *engine, cq_term term, const char **name, size_t *arity);

/* Arguments count from one, as they do for arg/3. */
CQ_API cq_term cq_arg(cq_engine *engine, cq_term term, size_t position);

/* CQ_TRUE for a list cell and CQ_FALSE for []:
       while (cq_get_cons(engine, list, &head, &list) == CQ_TRUE) ... */
CQ_API cq_status cq_get_cons(cq_engine *engine, cq_term list, cq_term *head, cq_term *tail);

CQ_API cq_status cq_get_pointer(cq_engine *engine, cq_term term, const cq_pointer_type *type,
                                void **out);

/* Unifying and comparing
   ----------------------
   A unification that fails binds nothing. The constraints on a variable, such as dif/2, decide the
   unification that binds it. In a routine they run when the routine returns, and decide its call.
 */

CQ_API cq_status cq_unify(cq_engine *engine, cq_term a, cq_term b);
CQ_API cq_status cq_unify_int(cq_engine *engine, cq_term term, int64_t value);
CQ_API cq_status cq_unify_float(cq_engine *engine, cq_term term, double value);
CQ_API cq_status cq_unify_atom(cq_engine *engine, cq_term term, const char *name);
CQ_API cq_status cq_unify_string(cq_engine *engine, cq_term term, const char *text);

/* Sets `*order` to -1, 0 or 1, by the standard order of terms. */
CQ_API cq_status cq_compare(cq_engine *engine, cq_term a, cq_term b, int *order);

/* Routines: predicates written in C
   ---------------------------------
   A routine may run queries of its own; any that it leaves open are closed when it returns. It is
   defined in `user`, or by a plug-in in the module that loads it. It may have up to 32 arguments,
   and may replace another routine or a built-in that is not part of the standard. */

typedef cq_status cq_routine(cq_engine *engine, const cq_term *args, void *data);

CQ_API cq_status cq_define(cq_engine *engine, const char *name, unsigned arity, cq_routine *routine,
                           void *data);

/* A routine with several answers. `*state` is NULL at the first call. As long as the routine leaves
   it set, the routine is called again: on backtracking if it succeeded, and at once if it failed.
   It ends by freeing the state and setting it to NULL. If the goal is cut or an exception passes it
   before then, `release` gets the state instead; that may be NULL, and must not call into the
   engine. */
typedef cq_status cq_generator(cq_engine *engine, const cq_term *args, void **state, void *data);
typedef void cq_release(void *state, void *data);

CQ_API cq_status cq_define_generator(cq_engine *engine, const char *name, unsigned arity,
                                     cq_generator *generator, cq_release *release, void *data);

/* These write to the current output, in order with what Prolog writes there, and also where
   with_output_to/2 has sent it. The C library's `stdout` has a buffer of its own. */
CQ_API cq_status cq_write(cq_engine *engine, const char *bytes, size_t size);
CQ_API cq_status cq_printf(cq_engine *engine, const char *format, ...) CQ_PRINTF(2);

/* For a routine that waits, or works for long, to call a few times a second. If a time limit has
   passed or cq_interrupt has been called, this raises that exception, and the routine should give
   up and return CQ_ERROR. It returns CQ_TRUE otherwise, and costs next to nothing then. */
CQ_API cq_status cq_check_signals(cq_engine *engine);

/* What a plug-in defines, and use_foreign_library/1 calls once in each engine that loads it. */
CQ_API cq_status cq_install(cq_engine *engine);

#ifdef __cplusplus
}
#endif

#endif
