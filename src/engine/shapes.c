#include "engine/shapes.h"

#include "compiler/compiler.h"
#include "database/body.h"
#include "term/build.h"

enum { LONGEST_SHAPE = 64, WIDEST_SHAPE = 128, MOST_SHAPES = 4096 };

#ifdef CUATRO_STRESS
enum { USES_BEFORE_COMPILING = 1 };
#else
enum { USES_BEFORE_COMPILING = 24 };
#endif

typedef struct {
    size_t uses;
    Clause *clause;
    size_t length;
    Cell symbols[]; /* the module, then the functors from the top down; once there is a clause */
} Shape;

/* A body, taken apart. */
typedef struct {
    Cell symbols[LONGEST_SHAPE];
    Cell arguments[WIDEST_SHAPE]; /* the level, then those of each goal */
    size_t length;
    size_t width;
    uint64_t hash;
} Parts;

ALWAYS_INLINE bool add_symbol(Parts *parts, Cell symbol) {
    if (parts->length == LONGEST_SHAPE) return false;
    parts->symbols[parts->length++] = symbol;
    parts->hash = (parts->hash ^ symbol) * 0x9E3779B97F4A7C15U + (parts->hash >> 32);
    return true;
}

static bool is_qualified(Cell goal) {
    return has_functor(goal, FUNCTOR(colon, 2)) && is_atom(argument(goal, 0));
}

/* Returns false if it is too large, or is no body. */
static bool take_apart(Parts *parts, Cell body) {
    for (;; body = argument(body, 1)) {
        if (!is_callable(body)) return false;
        Cell functor = functor_of(body);
        if (!add_symbol(parts, is_qualified(body) ? argument(body, 0) : functor)) return false;
        if (is_qualified(body)) continue;
        if (!is_control_functor(functor)) break;
        if (!take_apart(parts, argument(body, 0))) return false;
    }
    size_t arity = arity_of(body);
    if (parts->width + arity > WIDEST_SHAPE) return false;
    for (size_t index = 0; index < arity; index++)
        parts->arguments[parts->width++] = arguments_of(body)[index];
    return true;
}

typedef struct {
    const Cell *symbol;
    const Cell *variable;
    Cell level;
} Building;

/* A cut in a condition is the condition's own. */
static Cell build_body(Engine *e, Building *building, bool in_condition) {
    Cell symbol = *building->symbol++;
    if (is_atom(symbol)) return TERM(e, ATOM(colon), symbol, build_body(e, building, in_condition));
    if (symbol == FUNCTOR(cut, 0) && !in_condition) return TERM(e, ATOM(cut_to), building->level);
    if (!is_control_functor(symbol)) {
        building->variable += functor_arity(symbol);
        return new_term(e, functor_name(symbol), functor_arity(symbol),
                        building->variable - functor_arity(symbol));
    }
    Cell left =
        build_body(e, building,
                   in_condition || symbol == FUNCTOR(arrow, 2) || symbol == FUNCTOR(soft_arrow, 2));
    return TERM(e, functor_name(symbol), left, build_body(e, building, in_condition));
}

static Status make_clause(Engine *e, Module *module, size_t width, Shape *shape) {
    ClauseParts made = {module, module};
    Procedure *procedure;
    TRY(local_procedure(e, module, FUNCTOR(shape, width), &procedure));
    TRY(new_general_term(e, procedure->functor, &made.head));
    const Cell *variables = arguments_of(made.head);
    made.body = build_body(e, &(Building){shape->symbols + 1, variables + 1, variables[0]}, false);
    return add_hidden_clause(e, procedure, &made, &shape->clause);
}

static void forget_shapes(Engine *e, bool with_clauses) {
    FOR_EACH_ENTRY(entry, &e->control->shapes) {
        Shape *shape = entry->pointer;
        if (with_clauses && shape && shape->clause) remove_hidden_clause(e, shape->clause);
        free(shape);
    }
    table_free(&e->control->shapes);
}

void shapes_free(Engine *e) {
    if (e->control) forget_shapes(e, false);
}

/* Counts a use of the shape. Its code only saves time, so this gives NULL for any lack of it. */
static const Code *code_for(Engine *e, Module *module, const Parts *parts) {
    Table *shapes = &e->control->shapes;
    if (UNLIKELY(shapes->count == MOST_SHAPES)) forget_shapes(e, true);
    Entry *entry = table_add(shapes, parts->hash | 1);
    size_t size = parts->length * sizeof(Cell);
    if (entry && !entry->pointer) {
        entry->pointer = calloc(1, sizeof(Shape) + size);
        if (entry->pointer) ((Shape *)entry->pointer)->length = parts->length;
    }
    Shape *shape = entry ? entry->pointer : NULL;
    if (!shape || shape->length != parts->length) return NULL;
    if (shape->clause && memcmp(shape->symbols, parts->symbols, size) != 0) return NULL;
    if (LIKELY(shape->clause && shape->clause->code)) return shape->clause->code;
    if (shape->uses++ < USES_BEFORE_COMPILING) return NULL;
    shape->uses = 0;
    memcpy(shape->symbols, parts->symbols, size);
    if (!shape->clause && make_clause(e, module, parts->width, shape) != SUCCEEDED) return NULL;
    compile_clause(e, shape->clause);
    return shape->clause->code;
}

/* The debugger has to see each goal called. */
const Word *run_body(Engine *e) {
    Cell name = dereference(e->registers[1]);
    Module *module = is_atom(name) ? atom_of(e, name)->module : NULL;
    Parts parts;
    parts.length = parts.hash = 0;
    parts.width = 1;
    parts.arguments[0] = e->registers[2];
    add_symbol(&parts, name);
    bool suits = module && e->database->tracing == TRACING_NOTHING &&
                 take_apart(&parts, dereference(e->registers[0]));
    const Code *code = suits ? code_for(e, module, &parts) : NULL;
    if (!code) return enter(e, e->control->solve);
    memcpy(e->registers, parts.arguments, parts.width * sizeof(Cell));
    return code->start;
}
