#include "arithmetic/flags.h"

#include <float.h>

const char *const rounding_names[] = {"to_nearest", "to_positive", "to_negative", "to_zero", NULL};

static const char *const booleans[] = {"false", "true", NULL};
static const char *const switches[] = {"off", "on", NULL};
static const char *const error_or_infinity[] = {"error", "infinity", NULL};
static const char *const error_or_nan[] = {"error", "nan", NULL};
static const char *const error_or_float[] = {"error", "float", NULL};
static const char *const ignore_or_error[] = {"ignore", "error", NULL};
static const char *const unlimited[] = {"infinite", NULL};

typedef struct {
    const char *name;
    size_t offset; /* in NumberFlags, of a byte that counts the values from zero */
    const char *const *values;
} NumberFlag;

static const NumberFlag flags[] = {
    {"float_overflow", offsetof(NumberFlags, infinite_overflow), error_or_infinity},
    {"float_zero_div", offsetof(NumberFlags, infinite_quotient), error_or_infinity},
    {"float_undefined", offsetof(NumberFlags, undefined_is_nan), error_or_nan},
    {"float_underflow", offsetof(NumberFlags, underflow_is_error), ignore_or_error},
    {"float_rounding", offsetof(NumberFlags, rounding), rounding_names},
    {"prefer_rationals", offsetof(NumberFlags, prefer_rationals), booleans},
    {"max_rational_size", offsetof(NumberFlags, limits_rationals), unlimited},
    {"max_rational_size_action", offsetof(NumberFlags, oversize_is_float), error_or_float},
};

static const NumberFlag *find_flag(const Engine *e, Cell name) {
    if (!is_atom(name)) return NULL;
    char initial = *atom_name(e, name);
    for (const NumberFlag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (*flag->name == initial && atom_is(e, name, flag->name)) return flag;
    }
    return NULL;
}

static uint8_t *setting_of(Engine *e, const NumberFlag *flag) {
    return (uint8_t *)&e->number_flags + flag->offset;
}

Status list_number_flags(Engine *e, ListBuilder *names) {
    for (const NumberFlag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        TRY(list_add(e, names, atom_named(e, flag->name)));
    return SUCCEEDED;
}

Status get_number_flag(Engine *e, Cell name, Cell *value) {
    const NumberFlag *flag = find_flag(e, name);
    if (!flag) return FAILED;
    *value = flag->values == unlimited && e->number_flags.limits_rationals
                 ? small((int64_t)e->number_flags.max_rational_size)
                 : atom_named(e, flag->values[*setting_of(e, flag)]);
    return SUCCEEDED;
}

/* The instructions round to nearest and let a float underflow. So while either is not wanted, no
   result is small enough for them to keep, and the evaluator does their work. */
Status set_number_flag(Engine *e, Cell name, Cell value) {
    NumberFlags *settings = &e->number_flags;
    const NumberFlag *flag = find_flag(e, name);
    if (!flag) return FAILED;
    int position = atom_position(e, value, flag->values);
    if (position < 0 && flag->values == booleans) position = atom_position(e, value, switches);
    if (flag->values == unlimited && is_small(value) && small_value(value) >= 0) {
        settings->max_rational_size = (size_t)small_value(value);
        position = true;
    }
    if (position < 0) return FAILED;
    *setting_of(e, flag) = (uint8_t)position;
    bool plain = settings->rounding == ROUND_TO_NEAREST && !settings->underflow_is_error;
    e->plain_float_limit = plain ? DBL_MAX : -1;
    return SUCCEEDED;
}
