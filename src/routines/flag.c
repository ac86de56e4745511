/* The flags that the engine itself looks at. lib/boot/flags.pl keeps the others. */
#include "arithmetic/flags.h"
#include "compiler/assembler.h"
#include "routines/routines.h"
#include "syntax/writer.h"
#include "tabling/tabling.h"

static const char *const booleans[] = {"false", "true", NULL};
static const char *const switches[] = {"off", "on", NULL};
static const char *const unknown_names[] = {"error", "warning", "fail", NULL};
static const char *const rational_syntaxes[] = {"compatibility", "natural", NULL};
static const char *const occurs_names[] = {"false", "true", "error", NULL};

typedef enum { OF_ENGINE, OF_MODULE, OF_NOTATION } FlagOwner;

typedef struct {
    const char *name;
    FlagOwner owner;
    size_t offset; /* in Flags, Module or Notation, of a byte that counts the values from zero */
    const char *const *values;
    bool inverted; /* the byte is zero for true */
} EngineFlag;

static const EngineFlag flags[] = {
    {"iso", OF_ENGINE, offsetof(Flags, iso), booleans},
    {"strict_syntax", OF_ENGINE, offsetof(Flags, strict_syntax), booleans},
    {"spaced_arguments", OF_ENGINE, offsetof(Flags, spaced_arguments), booleans},
    {"char_conversion", OF_ENGINE, offsetof(Flags, char_conversion), switches},
    {"gc", OF_ENGINE, offsetof(Flags, collect), booleans},
    {"double_quotes", OF_MODULE, offsetof(Module, syntax.double_quotes), text_form_names},
    {"back_quotes", OF_MODULE, offsetof(Module, syntax.back_quotes), text_form_names},
    {"var_prefix", OF_MODULE, offsetof(Module, syntax.var_prefix), booleans},
    {"character_escapes", OF_MODULE, offsetof(Module, syntax.no_escapes), booleans, true},
    {"rational_syntax", OF_MODULE, offsetof(Module, syntax.natural_rationals), rational_syntaxes},
    {"character_escapes_unicode", OF_NOTATION, offsetof(Notation, hexadecimal), booleans, true},
    {"allow_variable_name_as_functor", OF_NOTATION, offsetof(Notation, variable_functors),
     booleans},
    {"quasi_quotations", OF_NOTATION, offsetof(Notation, no_quotations), booleans, true},
    {"write_attributes", OF_NOTATION, offsetof(Notation, attributes), attribute_styles},
    {"unknown", OF_MODULE, offsetof(Module, unknown), unknown_names},
    {"occurs_check", OF_ENGINE, offsetof(Flags, occurs_check), occurs_names},
};

static const EngineFlag *find_flag(const Engine *e, Cell name) {
    if (!is_atom(name)) return NULL;
    char initial = *atom_name(e, name);
    for (const EngineFlag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (*flag->name == initial && atom_is(e, name, flag->name)) return flag;
    }
    return NULL;
}

static uint8_t *setting_of(Engine *e, Module *module, const EngineFlag *flag) {
    void *const owners[] = {&e->flags, module, &e->database->system->syntax.notation};
    return (uint8_t *)owners[flag->owner] + flag->offset;
}

static const char *const *values_of(const Engine *e, const EngineFlag *flag) {
    return flag->values == switches && !e->flags.iso ? booleans : flag->values;
}

static Status engine_flags_1(Engine *e, const Cell *args) {
    ListBuilder names = EMPTY_LIST;
    for (const EngineFlag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        TRY(list_add(e, &names, atom_named(e, flag->name)));
    TRY(list_number_flags(e, &names));
    TRY(list_add(e, &names, atom_named(e, "stack_limit")));
    TRY(list_add(e, &names, atom_named(e, "table_space")));
    return unify(e, args[0], names.list);
}

/* A name without a module is for the module that is being loaded. Fails for any other flag. */
static Status engine_flag_2(Engine *e, const Cell *args) {
    Module *module = e->database->source;
    Cell name = args[0];
    TRY(strip_module(e, &name, &module));
    const EngineFlag *flag = find_flag(e, name);
    if (flag) {
        if (flag->values == unknown_names)
            return unify_atom(e, args[1], unknown_names[unknown_in(module)]);
        return unify_atom(e, args[1],
                          values_of(e, flag)[*setting_of(e, module, flag) ^ flag->inverted]);
    }
    Cell value;
    if (get_number_flag(e, name, &value) == SUCCEEDED) return unify_constant(e, args[1], value);
    if (atom_is(e, name, "stack_limit")) return unify_size(e, args[1], e->stacks.limit);
    return atom_is(e, name, "table_space") ? unify_size(e, args[1], e->tables->limit) : FAILED;
}

static Status set_listed_flag(Engine *e, Module *module, const EngineFlag *flag, Cell value) {
    int position = atom_position(e, value, flag->values);
    if (position < 0 && !e->flags.iso && (flag->values == booleans || flag->values == switches)) {
        position = MAXIMUM(atom_position(e, value, booleans), atom_position(e, value, switches));
    }
    if (position < 0 ||
        (e->flags.iso && flag->values == text_form_names && position == TEXT_STRING))
        return FAILED;
    if (flag->values == occurs_names && position != OCCURS_IGNORE) check_occurrence_in_code(e);
    *setting_of(e, module, flag) = (uint8_t)(position ^ flag->inverted);
    return SUCCEEDED;
}

/* Fails if the value will not do. */
static Status set_engine_flag_2(Engine *e, const Cell *args) {
    Module *module = e->database->source;
    Cell name = args[0];
    TRY(strip_module(e, &name, &module));
    const EngineFlag *flag = find_flag(e, name);
    if (flag) return set_listed_flag(e, module, flag, args[1]);
    if (set_number_flag(e, name, args[1]) == SUCCEEDED) return SUCCEEDED;
    if (!is_small(args[1]) || small_value(args[1]) <= 0) return FAILED;
    if (atom_is(e, name, "table_space")) {
        e->tables->limit = (size_t)small_value(args[1]);
        return SUCCEEDED;
    }
    if (!atom_is(e, name, "stack_limit")) return FAILED;
    stacks_set_limit(e, (size_t)small_value(args[1]));
    return SUCCEEDED;
}

/* From now on print/1 has to look them up. */
static Status print_options_changed_0(Engine *e, const Cell *args) {
    e->database->system->syntax.notation.own_print_options = true;
    return SUCCEEDED;
}

const Routine flag_routines[] = {
    {"$print_options_changed", 0, print_options_changed_0},
    {"$engine_flags", 1, engine_flags_1},
    {"$engine_flag", 2, engine_flag_2},
    {"$set_engine_flag", 2, set_engine_flag_2},
    {0},
};
