/* The flags that the engine itself looks at. lib/boot/flags.pl keeps the others. */
#include "routines/routines.h"
#include "tabling/tabling.h"

static const char *const booleans[] = {"false", "true", NULL};
static const char *const switches[] = {"off", "on", NULL};
static const char *const unknown_names[] = {"error", "warning", "fail", NULL};
static const char *const occurs_names[] = {"false", "true", "error", NULL};

typedef struct {
    const char *name;
    size_t offset; /* in Flags, of a byte that counts the values from zero */
    const char *const *values;
} EngineFlag;

static const EngineFlag flags[] = {
    {"iso", offsetof(Flags, iso), booleans},
    {"strict_syntax", offsetof(Flags, strict_syntax), booleans},
    {"spaced_arguments", offsetof(Flags, spaced_arguments), booleans},
    {"char_conversion", offsetof(Flags, char_conversion), switches},
    {"gc", offsetof(Flags, collect), booleans},
    {"double_quotes", offsetof(Flags, double_quotes), text_form_names},
    {"back_quotes", offsetof(Flags, back_quotes), text_form_names},
    {"unknown", offsetof(Flags, unknown), unknown_names},
    {"occurs_check", offsetof(Flags, occurs_check), occurs_names},
};

static uint8_t *setting_of(Engine *e, const EngineFlag *flag) {
    return (uint8_t *)&e->flags + flag->offset;
}

static const char *const *values_of(const Engine *e, const EngineFlag *flag) {
    return flag->values == switches && !e->flags.iso ? booleans : flag->values;
}

static Status add_size(Engine *e, ListBuilder *pairs, const char *name, size_t bytes) {
    return list_add(e, pairs, TERM(e, ATOM(minus), atom_named(e, name), small((int64_t)bytes)));
}

/* A list of Name-Value. */
static Status engine_flags_1(Engine *e, const Cell *args) {
    ListBuilder pairs = EMPTY_LIST;
    for (const EngineFlag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        Cell value = atom_named(e, values_of(e, flag)[*setting_of(e, flag)]);
        TRY(list_add(e, &pairs, TERM(e, ATOM(minus), atom_named(e, flag->name), value)));
    }
    TRY(add_size(e, &pairs, "stack_limit", e->stacks.limit));
    TRY(add_size(e, &pairs, "table_space", e->tables->limit));
    return unify(e, args[0], pairs.list);
}

static Status set_listed_flag(Engine *e, const EngineFlag *flag, Cell value) {
    int position = atom_position(e, value, flag->values);
    if (position < 0 && !e->flags.iso && (flag->values == booleans || flag->values == switches)) {
        position = MAXIMUM(atom_position(e, value, booleans), atom_position(e, value, switches));
    }
    if (position < 0 ||
        (e->flags.iso && flag->values == text_form_names && position == TEXT_STRING))
        return FAILED;
    if (flag->values == occurs_names && position != e->flags.occurs_check) discard_all_code(e);
    *setting_of(e, flag) = (uint8_t)position;
    return SUCCEEDED;
}

/* Fails if the value will not do. */
static Status set_engine_flag_2(Engine *e, const Cell *args) {
    for (const EngineFlag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (atom_is(e, args[0], flag->name)) return set_listed_flag(e, flag, args[1]);
    }
    if (!is_small(args[1]) || small_value(args[1]) <= 0) return FAILED;
    if (atom_is(e, args[0], "table_space")) {
        e->tables->limit = (size_t)small_value(args[1]);
        return SUCCEEDED;
    }
    if (!atom_is(e, args[0], "stack_limit")) return FAILED;
    stacks_set_limit(e, (size_t)small_value(args[1]));
    return SUCCEEDED;
}

const Routine flag_routines[] = {
    {"$engine_flags", 1, engine_flags_1},
    {"$set_engine_flag", 2, set_engine_flag_2},
    {0},
};
