/* Operators and character conversion. */
#include "routines/character.h"
#include "routines/routines.h"

static Status expect_priority(Engine *e, Cell term, int *priority) {
    int64_t value;
    TRY(expect_clamped(e, term, &value));
    *priority = (int)value;
    return value >= 0 && value <= HIGHEST_PRIORITY ? SUCCEEDED
                                                   : domain_error(e, "operator_priority", term);
}

static Status check_name(Engine *e, const Module *module, Cell name, Operator op) {
    TRY(expect_atom(e, name));
    Fixity fixity = fixity_of(op.specifier);
    if (name == ATOM(comma)) return permission_error(e, "modify", "operator", name);
    bool bad_bar =
        name == ATOM(bar) && (fixity != INFIX || (op.priority > 0 && op.priority <= 1000));
    bool clashes =
        e->flags.iso && op.priority > 0 && fixity != PREFIX &&
        find_operator(e, &module->syntax, name, fixity == INFIX ? POSTFIX : INFIX).priority > 0;
    bool brackets = e->flags.iso && (name == NIL || name == ATOM(curly));
    return bad_bar || clashes || brackets ? permission_error(e, "create", "operator", name)
                                          : SUCCEEDED;
}

/* Nothing is defined unless every name will do. */
static Status op_3(Engine *e, const Cell *args) {
    Module *module = e->database->source;
    Cell names = args[2];
    Operator op;
    int specifier;
    TRY(strip_module(e, &names, &module));
    if (is_variable(args[1]) || is_variable(names)) return instantiation_error(e);
    TRY(expect_priority(e, args[0], &op.priority));
    TRY(expect_choice(e, args[1], specifier_names, "operator_specifier", &specifier));
    op.specifier = (Specifier)specifier;
    bool names_block = !e->flags.iso && fixity_of(op.specifier) == POSTFIX; /* as in a[1] */
    if (is_atom(names) && (names != NIL || names_block)) names = new_pair(e, names, NIL);
    TRY(expect_bound_list(e, names));
    FOR_EACH_ELEMENT(name, names) TRY(check_name(e, module, name, op));
    FOR_EACH_ELEMENT(name, names) TRY(define_operator(e, &module->syntax, name, op));
    return SUCCEEDED;
}

static Status list_named(Engine *e, const Syntax *syntax, Cell name, Cell *list) {
    ListBuilder found = EMPTY_LIST;
    for (Fixity fixity = 0; fixity < FIXITIES; fixity++) {
        Operator op = find_operator(e, syntax, name, fixity);
        if (op.priority > 0) TRY(list_add(e, &found, operator_term(e, name, op)));
    }
    *list = found.list;
    return SUCCEEDED;
}

static Status current_op_3(Engine *e, const Cell *args) {
    Module *module = e->database->source;
    Cell name = args[2];
    Cell list;
    TRY(strip_module(e, &name, &module));
    if (!is_variable(args[0]) && !e->flags.iso) TRY(expect_integer(e, args[0]));
    if (!is_variable(args[1]) && !e->flags.iso) TRY(expect_atom(e, args[1]));
    bool in_range =
        is_small(args[0]) && small_value(args[0]) >= 0 && small_value(args[0]) <= HIGHEST_PRIORITY;
    if (!is_variable(args[0]) && !in_range) return domain_error(e, "operator_priority", args[0]);
    int priority = in_range ? (int)small_value(args[0]) : -1;
    int specifier = is_atom(args[1]) ? atom_position(e, args[1], specifier_names) : -1;
    if (!is_variable(args[1]) && specifier < 0)
        return domain_error(e, "operator_specifier", args[1]);
    if (!is_variable(name)) TRY(expect_atom(e, name));
    TRY(is_variable(name) ? list_operators(e, &module->syntax, priority, specifier, &list)
                          : list_named(e, &module->syntax, name, &list));
    return unify_each(e, NAMED(e, "op", args[0], args[1], name), list);
}

static Status char_conversion_2(Engine *e, const Cell *args) {
    if (is_variable(args[0]) || is_variable(args[1])) return instantiation_error(e);
    int32_t from = character_code(e, args[0]);
    int32_t to = character_code(e, args[1]);
    if (!e->flags.iso) {
        TRY(expect_any_character(e, args[0], &from));
        TRY(expect_any_character(e, args[1], &to));
    }
    if (from < 0 || to < 0) return representation_error(e, "character");
    table_remove(&e->conversions, small(from));
    if (from == to) return SUCCEEDED;
    Entry *entry = table_add(&e->conversions, small(from));
    if (entry) entry->word = small(to);
    return allocated(e, entry);
}

static Cell conversion_of(Engine *e, int32_t code) {
    const Entry *entry = table_find(&e->conversions, small(code));
    int32_t converted = entry ? (int32_t)small_value(entry->word) : code;
    return TERM(e, ATOM(minus), character_atom(e, code), character_atom(e, converted));
}

/* Of the characters that convert to themselves, only those of Latin-1 are enumerated. */
static Status current_char_conversion_2(Engine *e, const Cell *args) {
    enum { ENUMERATED = 256 };
    int32_t code = 0;
    if (!is_variable(args[1])) TRY(expect_character(e, args[1], &code));
    if (!is_variable(args[0])) TRY(expect_character(e, args[0], &code));
    Cell pair = TERM(e, ATOM(minus), args[0], args[1]);
    if (!is_variable(args[0])) return unify(e, pair, conversion_of(e, code));
    ListBuilder all = EMPTY_LIST;
    if (code >= ENUMERATED && !table_find(&e->conversions, small(code)))
        TRY(list_add(e, &all, conversion_of(e, code)));
    for (code = 0; code < ENUMERATED; code++) TRY(list_add(e, &all, conversion_of(e, code)));
    FOR_EACH_ENTRY(entry, &e->conversions) {
        code = (int32_t)small_value(entry->key);
        if (code >= ENUMERATED) TRY(list_add(e, &all, conversion_of(e, code)));
    }
    return unify_each(e, pair, all.list);
}

const Routine operator_routines[] = {
    {"op", 3, op_3, ISO},
    {"current_op", 3, current_op_3, ISO},
    {"char_conversion", 2, char_conversion_2, ISO},
    {"current_char_conversion", 2, current_char_conversion_2, ISO},
    {0},
};
