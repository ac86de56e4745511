#include "term/dict.h"
#include "term/expect.h"
#include "json/json.h"

enum { USUAL_DEPTH = 10000, USUAL_WIDTH = 72, USUAL_STEP = 2, USUAL_TAB = 8 };

const char *const json_constant_names[] = {"null", "true", "false", NULL};

static const char *const duplicates_names[] = {"error", "first", "last", NULL};

static Status expect_string_form(Engine *e, Cell value, TextForm *form) {
    if (value == ATOM(atom) || value == ATOM(string)) {
        *form = value == ATOM(atom) ? TEXT_ATOM : TEXT_STRING;
        return SUCCEEDED;
    }
    if (is_variable(value)) return instantiation_error(e);
    Cell forms = new_pair(e, ATOM(atom), new_pair(e, ATOM(string), NIL));
    return raise_error(e, NAMED(e, "type_error", NAMED(e, "oneof", forms), value));
}

static Status expect_positive(Engine *e, Cell value, size_t *size) {
    TRY(expect_size(e, value, size));
    return *size > 0 ? SUCCEEDED : type_error(e, "positive_integer", value);
}

static Status apply_reading_option(Engine *e, JsonOptions *options, Cell name, Cell value) {
    if (atom_is(e, name, "value_string_as")) return expect_string_form(e, value, &options->strings);
    if (atom_is(e, name, "strict")) return expect_boolean(e, value, &options->strict);
    if (atom_is(e, name, "max_depth")) return expect_size(e, value, &options->max_depth);
    if (atom_is(e, name, "duplicate_keys")) {
        int index;
        TRY(expect_choice(e, value, duplicates_names, "duplicate_keys", &index));
        options->duplicates = (Duplicates)index;
    } else if (atom_is(e, name, "default_tag")) {
        if (!is_variable(value)) TRY(expect_atom(e, value));
        options->default_tag = is_variable(value) ? NO_CELL : value;
    } else if (name == ATOM(end_of_file)) {
        options->at_end = value == ATOM(error) ? NO_CELL : value;
    }
    return SUCCEEDED;
}

static Status apply_option(Engine *e, JsonOptions *options, Cell name, Cell value) {
    int constant = atom_position(e, name, json_constant_names);
    if (constant >= 0) {
        options->constants[constant] = value;
        return is_variable(value) ? instantiation_error(e) : SUCCEEDED;
    }
    if (atom_is(e, name, "tag")) {
        options->tag = value == ATOM(empty) ? NO_CELL : value;
        return expect_atom(e, value);
    }
    if (atom_is(e, name, "width")) return expect_size(e, value, &options->width);
    if (atom_is(e, name, "indent")) return expect_size(e, value, &options->indent);
    if (atom_is(e, name, "step")) return expect_positive(e, value, &options->step);
    if (atom_is(e, name, "tab")) return expect_positive(e, value, &options->tab);
    if (atom_is(e, name, "serialize_unknown"))
        return expect_boolean(e, value, &options->serializes_unknown);
    return apply_reading_option(e, options, name, value);
}

Status expect_json_options(Engine *e, Cell list, bool dicts, JsonOptions *options) {
    *options = (JsonOptions){.constants = {ATOM(null), ATOM(true), ATOM(false)},
                             .dicts = dicts,
                             .strings = dicts ? TEXT_STRING : TEXT_ATOM,
                             .max_depth = USUAL_DEPTH,
                             .width = USUAL_WIDTH,
                             .step = USUAL_STEP,
                             .tab = USUAL_TAB,
                             .list = list};
    for (size_t index = 0; index < CONSTANT_COUNT && !dicts; index++)
        options->constants[index] = TERM(e, ATOM(at), options->constants[index]);
    TRY(expect_options(e, &list));
    FOR_EACH_ELEMENT(option, list) {
        Cell name;
        Cell value;
        if (!get_option(e, option, &name, &value)) return domain_error(e, "json_option", option);
        TRY(apply_option(e, options, name, value));
    }
    return SUCCEEDED;
}
