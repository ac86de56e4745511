#include "term/expect.h"

#include "base/utf8.h"
#include "term/atom.h"
#include "term/number.h"
#include "term/walk.h"

Status expect_clamped(Engine *e, Cell term, int64_t *value) {
    TRY(expect_integer(e, term));
    *value = is_small(term) ? small_value(term) : number_sign(term) * SMALL_MAXIMUM;
    return SUCCEEDED;
}

Status expect_size(Engine *e, Cell term, size_t *size) {
    int64_t value;
    TRY(expect_clamped(e, term, &value));
    if (value < 0) return domain_error(e, "not_less_than_zero", term);
    *size = (size_t)value;
    return SUCCEEDED;
}

Status expect_double(Engine *e, Cell term, double *value) {
    if (!is_number(term)) return wrong_type(e, "float", term);
    *value = number_to_double(term);
    return SUCCEEDED;
}

Status expect_boolean(Engine *e, Cell term, bool *value) {
    *value = term == ATOM(true) || atom_is(e, term, "on");
    if (*value || term == ATOM(false) || atom_is(e, term, "off")) return SUCCEEDED;
    return wrong_type(e, "bool", term);
}

Status expect_character(Engine *e, Cell term, int32_t *code) {
    *code = character_code(e, term);
    return *code >= 0 ? SUCCEEDED : wrong_type(e, "character", term);
}

Status expect_code(Engine *e, Cell term, int32_t *code) {
    int64_t value;
    TRY(expect_clamped(e, term, &value));
    if (!is_code(value)) return representation_error(e, "character_code");
    *code = (int32_t)value;
    return SUCCEEDED;
}

Status expect_choice(Engine *e, Cell term, const char *const *names, const char *domain,
                     int *index) {
    TRY(expect_atom(e, term));
    *index = atom_position(e, term, names);
    return *index >= 0 ? SUCCEEDED : domain_error(e, domain, term);
}

Status expect_indicator(Engine *e, Cell term, Cell *functor) {
    bool grammar = has_functor(term, FUNCTOR(slashes, 2));
    if (!grammar && !has_functor(term, FUNCTOR(slash, 2))) {
        return wrong_type(e, "predicate_indicator", term);
    }
    size_t arity;
    if (is_variable(argument(term, 1))) return instantiation_error(e);
    TRY(expect_atom(e, argument(term, 0)));
    TRY(expect_size(e, argument(term, 1), &arity));
    if (grammar) arity += 2;
    if (arity > LARGEST_ARITY) return representation_error(e, "max_arity");
    if (arity > MOST_ARGUMENTS) return representation_error(e, "max_procedure_arity");
    *functor = FUNCTOR_CELL(argument(term, 0), arity);
    return SUCCEEDED;
}

Status expect_list(Engine *e, Cell term, size_t *length) {
    Cell end;
    *length = skip_list(term, &end);
    if (end == NIL) return SUCCEEDED;
    return is_variable(end) ? instantiation_error(e) : type_error(e, "list", term);
}

Status expect_bound_list(Engine *e, Cell term) {
    size_t length;
    TRY(expect_list(e, term, &length));
    FOR_EACH_ELEMENT(element, term) {
        if (is_variable(element)) return instantiation_error(e);
    }
    return SUCCEEDED;
}

Status expect_partial_list(Engine *e, Cell term) {
    Cell end;
    skip_list(term, &end);
    return end == NIL || is_variable(end) ? SUCCEEDED : type_error(e, "list", term);
}

bool get_option(const Engine *e, Cell option, Cell *name, Cell *value) {
    if (!is_structure(option)) return false;
    if (has_functor(option, FUNCTOR(equal, 2)) && !e->flags.iso) {
        *name = argument(option, 0);
        *value = argument(option, 1);
        return true;
    }
    if (arity_of(option) != 1) return false;
    *name = functor_name(functor_of(option));
    *value = argument(option, 0);
    return true;
}

Status expect_boolean_option(Engine *e, const char *domain, Cell option, Cell value,
                             bool *setting) {
    bool standard = value == ATOM(true) || value == ATOM(false) || is_variable(value);
    return standard || !e->flags.iso ? expect_boolean(e, value, setting)
                                     : domain_error(e, domain, option);
}

Status unknown_option(Engine *e, const char *domain, Cell option) {
    return e->flags.iso || !is_structure(option) ? domain_error(e, domain, option) : SUCCEEDED;
}
