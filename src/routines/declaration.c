/* Declarations about procedures, and what can be asked about them. */
#include "base/c_stack.h"
#include "compiler/compiler.h"
#include "database/body.h"
#include "database/index.h"
#include "io/streams.h"
#include "routines/routines.h"
#include "tabling/dependencies.h"
#include "term/walk.h"

typedef Status Declaration(Engine *e, Module *module, Cell term, unsigned flag);

/* What follows `as`. Some options need nothing done: an engine has one thread and no saved states,
   and abstract(Depth) would only let tables follow a procedure less closely. */
static Status add_options(Engine *e, Cell options, unsigned *flags) {
    static const char *const names[] = {
        "dynamic", "multifile", "discontiguous", "public",   "incremental", "opaque",
        "local",   "private",   "shared",        "volatile", NULL};
    static const unsigned meanings[COUNT_OF(names)] = {PROCEDURE_DYNAMIC,       PROCEDURE_MULTIFILE,
                                                       PROCEDURE_DISCONTIGUOUS, PROCEDURE_PUBLIC,
                                                       PROCEDURE_INCREMENTAL,   PROCEDURE_OPAQUE};
    for (;; options = argument(options, 1)) {
        bool more = has_functor(options, FUNCTOR(comma, 2));
        Cell option = more ? argument(options, 0) : options;
        int position = atom_position(e, option, names);
        if (is_variable(option)) return instantiation_error(e);
        if (position >= 0) {
            *flags |= meanings[position];
        } else if (!has_functor(option, FUNCTOR_CELL(atom_named(e, "abstract"), 1))) {
            return domain_error(e, "predicate_option", option);
        }
        if (!more) return SUCCEEDED;
    }
}

/* Applies a declaration to each element of a list or a comma list. A module that is left open is
   the current one. The depth of the recursion is that of the nesting, which is bounded. */
static Status declare_each(Engine *e, Module *module, Cell term, Declaration *declare,
                           unsigned flags, int depth) {
    if (depth > 100 || (depth > 4 && !c_stack_has_room(12 * KILOBYTE)))
        return resource_error(e, "c_stack");
    if (depth == 0) TRY(expect_acyclic(e, term));
    for (;; term = argument(term, 1)) {
        TRY(strip_module(e, &term, &module));
        if (term == NIL) return SUCCEEDED;
        if (has_functor(term, FUNCTOR(colon, 2)) && is_variable(argument(term, 0)) && !e->flags.iso)
            continue;
        if (has_functor(term, FUNCTOR_CELL(atom_named(e, "as"), 2)) && flags != 0) {
            TRY(add_options(e, argument(term, 1), &flags));
            return declare_each(e, module, argument(term, 0), declare, flags, depth + 1);
        }
        if (!is_pair(term) && !has_functor(term, FUNCTOR(comma, 2)))
            return declare(e, module, term, flags);
        TRY(declare_each(e, module, argument(term, 0), declare, flags, depth + 1));
    }
}

/* A static procedure becomes dynamic only outside the iso dialect, or while it has no clauses. */
static Status set_flag(Engine *e, Module *module, Cell indicator, unsigned flag) {
    Cell functor;
    Procedure *procedure;
    TRY(expect_indicator(e, indicator, &functor));
    TRY(define_procedure(e, module, functor, &procedure));
    unsigned added = flag & ~procedure->flags;
    if (added & PROCEDURE_DYNAMIC && e->flags.iso && procedure->clause_count > 0) {
        return permission_error(e, "modify", "static_procedure", indicator);
    }
    procedure->flags = (procedure->flags | added) & ~(unsigned)PROCEDURE_ASSERTED;
    if (flag & PROCEDURE_INCREMENTAL) procedure->flags &= ~(unsigned)PROCEDURE_OPAQUE;
    e->database->declares_incremental |= flag & PROCEDURE_INCREMENTAL && !module->library;
    if (added & PROCEDURE_DYNAMIC && procedure->own_entry) note_revision(e, module);
    if (added & PROCEDURE_TRANSPARENT) note_use_of_context(e, procedure);
    if (added) unprepare(e, procedure);
    return SUCCEEDED;
}

/* A declaration of its meta-arguments says all that a procedure takes from its caller. */
static Status set_transparent(Engine *e, Module *module, Cell indicator, unsigned flag) {
    Cell functor;
    TRY(expect_indicator(e, indicator, &functor));
    if (functor_arity(functor) == MOST_ARGUMENTS)
        return representation_error(e, "max_procedure_arity");
    const Procedure *procedure = find_procedure(module, functor);
    return procedure && procedure->meta_arguments ? SUCCEEDED
                                                  : set_flag(e, module, indicator, flag);
}

static Status dynamic_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_DYNAMIC, 0);
}

static Status discontiguous_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_DISCONTIGUOUS, 0);
}

static Status multifile_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_MULTIFILE, 0);
}

static Status public_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_PUBLIC, 0);
}

static Status module_transparent_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_transparent, PROCEDURE_TRANSPARENT, 0);
}

static Status det_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_DETERMINISTIC, 0);
}

/* The control constructs are part of the syntax of a body, so they cannot be replaced. */
static Status redefine_system_predicate_1(Engine *e, const Cell *args) {
    Module *module = e->context;
    Cell head = args[0];
    Procedure *procedure;
    TRY(strip_module(e, &head, &module));
    TRY(expect_callable(e, head));
    Cell functor = functor_of(head);
    if (module == e->database->system)
        return permission_error(e, "modify", "static_procedure", new_indicator(e, functor));
    if (is_control_functor(functor) || functor == FUNCTOR(colon, 2) || functor == FUNCTOR(cut, 0) ||
        functor == FUNCTOR(true, 0) || functor == FUNCTOR(call, 1))
        return permission_error(e, "redefine", "control_construct", new_indicator(e, functor));
    TRY(local_procedure(e, module, functor, &procedure));
    procedure->flags |= PROCEDURE_REDEFINED;
    return SUCCEEDED;
}

static Status lock_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_LOCKED, 0);
}

static Status make_external_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_flag, PROCEDURE_EXTERNAL, 0);
}

/* One character for a specifier: // is /, and ++, -- and @ are ?. */
static Status expect_specifier(Engine *e, Cell term, char *specifier) {
    if (is_small(term) && small_value(term) >= 0 && small_value(term) <= 9) {
        *specifier = (char)('0' + small_value(term));
        return SUCCEEDED;
    }
    static const char *const names[] = {":", "^", "//", "+", "-", "?", "*", "++", "--", "@", NULL};
    int index = atom_position(e, term, names);
    if (index < 0)
        return is_variable(term) ? instantiation_error(e)
                                 : domain_error(e, "meta_argument_specifier", term);
    *specifier = ":^/+-?*???"[index];
    return SUCCEEDED;
}

static Status set_specifiers(Engine *e, Module *module, Cell head, unsigned flag) {
    TRY(expect_callable(e, head));
    char specifiers[32];
    uint32_t qualified = 0;
    size_t arity = arity_of(head);
    if (arity > COUNT_OF(specifiers)) return representation_error(e, "max_meta_arity");
    for (size_t index = 0; index < arity; index++) {
        TRY(expect_specifier(e, argument(head, index), &specifiers[index]));
        if (!strchr("+-?*", specifiers[index])) qualified |= 1U << index;
    }
    Procedure *procedure;
    TRY(define_procedure(e, module, functor_of(head), &procedure));
    procedure->meta_arguments = qualified;
    if (qualified) procedure->flags &= ~(unsigned)PROCEDURE_TRANSPARENT;
    note_use_of_context(e, procedure);
    return intern(e, specifiers, arity, &procedure->meta_specifiers);
}

static Status meta_predicate_1(Engine *e, const Cell *args) {
    return declare_each(e, e->context, args[0], set_specifiers, 0, 0);
}

static Status list_flags(Engine *e, const Procedure *procedure, Cell *list) {
    static const struct {
        unsigned flag;
        const char *name;
    } names[] = {
        {PROCEDURE_DYNAMIC, "dynamic"},
        {PROCEDURE_DISCONTIGUOUS, "discontiguous"},
        {PROCEDURE_MULTIFILE, "multifile"},
        {PROCEDURE_PUBLIC, "public"},
        {PROCEDURE_LOCKED, "iso"},
        {PROCEDURE_NATIVE, "foreign"},
        {PROCEDURE_EXTERNAL, "stored"},
        {PROCEDURE_TABLED, "tabled"},
        {PROCEDURE_INCREMENTAL, "incremental"},
        {PROCEDURE_OPAQUE, "opaque"},
        {PROCEDURE_TRANSPARENT, "transparent"},
        {PROCEDURE_DETERMINISTIC, "det"},
    };
    ListBuilder flags = EMPTY_LIST;
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        if (has_flag(procedure, names[index].flag))
            TRY(list_add(e, &flags, atom_named(e, names[index].name)));
    }
    if (procedure->wrapper) TRY(list_add(e, &flags, atom_named(e, "wrapped")));
    *list = flags.list;
    return SUCCEEDED;
}

static Status find_visible(Engine *e, Cell head, Procedure **procedure) {
    Module *module = e->context;
    TRY(strip_module(e, &head, &module));
    *procedure = is_callable(head) ? visible_procedure(module, functor_of(head)) : NULL;
    note_question(e, *procedure);
    return succeed_if(*procedure);
}

/* procedure(Module, Flags, ClauseCount, File, MetaSpecifiers), with [] for what it lacks. */
static Status procedure_2(Engine *e, const Cell *args) {
    Procedure *procedure;
    Cell flags;
    TRY(find_visible(e, args[0], &procedure));
    TRY(list_flags(e, procedure, &flags));
    return unify(e, args[1],
                 NAMED(e, "procedure", procedure->module->name, flags,
                       small((int64_t)procedure->clause_count),
                       procedure->file ? procedure->file : NIL,
                       procedure->meta_specifiers ? procedure->meta_specifiers : NIL));
}

static Status has_clauses_1(Engine *e, const Cell *args) {
    Procedure *procedure;
    TRY(find_visible(e, args[0], &procedure));
    return succeed_if(procedure->clause_count > 0);
}

static Status indexes_2(Engine *e, const Cell *args) {
    Procedure *procedure;
    ListBuilder descriptions = EMPTY_LIST;
    TRY(find_visible(e, args[0], &procedure));
    TRY(describe_indexes(e, procedure, &descriptions));
    return unify(e, args[1], descriptions.list);
}

static Status make_static_1(Engine *e, const Cell *args) {
    Procedure *procedure;
    TRY(find_visible(e, args[0], &procedure));
    if (procedure->module->library) return SUCCEEDED;
    procedure->flags &= ~(unsigned)PROCEDURE_DYNAMIC;
    unprepare(e, procedure);
    return SUCCEEDED;
}

static Status list_code_1(Engine *e, const Cell *args) {
    Procedure *procedure;
    Stream *stream;
    TRY(find_visible(e, args[0], &procedure));
    TRY(expect_stream(e, NO_CELL, FOR_OUTPUT | FOR_TEXT, &stream));
    if (has_flag(procedure, PROCEDURE_NATIVE)) {
        stream_write_text(stream, "% Written in C.\n");
    } else {
        TRY(list_code(e, stream, procedure));
    }
    return stream_settle(e, stream);
}

const Routine declaration_routines[] = {
    {"dynamic", 1, dynamic_1, CONTEXTUAL},
    {"discontiguous", 1, discontiguous_1, CONTEXTUAL},
    {"multifile", 1, multifile_1, CONTEXTUAL},
    {"public", 1, public_1, CONTEXTUAL},
    {"meta_predicate", 1, meta_predicate_1, CONTEXTUAL},
    {"module_transparent", 1, module_transparent_1, CONTEXTUAL},
    {"det", 1, det_1, CONTEXTUAL},
    {"redefine_system_predicate", 1, redefine_system_predicate_1, CONTEXTUAL},
    {"$lock", 1, lock_1, CONTEXTUAL},
    {"$make_external", 1, make_external_1, CONTEXTUAL},
    {"$procedure", 2, procedure_2, CONTEXTUAL},
    {"$has_clauses", 1, has_clauses_1, CONTEXTUAL},
    {"$indexes", 2, indexes_2, CONTEXTUAL},
    {"$make_static", 1, make_static_1, CONTEXTUAL},
    {"$list_code", 1, list_code_1, CONTEXTUAL},
    {0},
};
