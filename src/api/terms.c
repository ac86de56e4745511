/* Making terms for the host, and taking them apart. */
#include "api/host.h"
#include "arithmetic/rational.h"
#include "base/utf8.h"
#include "syntax/reader.h"
#include "syntax/writer.h"
#include "term/build.h"
#include "term/compare.h"
#include "term/expect.h"
#include "term/number.h"
#include "term/text.h"
#include "term/unify.h"

/* For a function that returns cq_status: names a cell, and fills it from a handle. */
#define TAKE(cell, handle) \
    Cell cell;             \
    CHECK(take_handle(&engine->e, handle, &(cell)))

#define CHECK(call)                                                     \
    do {                                                                \
        Status checked = (call);                                        \
        if (checked != SUCCEEDED) return conclude(&engine->e, checked); \
    } while (0)

/* Making. */

static cq_term give(cq_engine *engine, Cell term) {
    return give_handle(&engine->e, SUCCEEDED, term);
}

cq_term cq_new_var(cq_engine *engine) {
    return give(engine, new_variable(&engine->e));
}

cq_term cq_new_int(cq_engine *engine, int64_t value) {
    return give(engine, new_integer(&engine->e, value));
}

cq_term cq_new_float(cq_engine *engine, double value) {
    return give(engine, new_float(&engine->e, value));
}

#define LAYOUT " \t\n\v\f\r"

/* GMP would skip layout between the digits too. */
cq_term cq_new_big_int(cq_engine *engine, const char *decimal_digits) {
    Engine *e = &engine->e;
    Cell integer = NO_CELL;
    if (!gmp_has_room(strlen(decimal_digits) / 10)) return give_handle(e, memory_error(e), NO_CELL);
    const char *digits = decimal_digits + strspn(decimal_digits, LAYOUT);
    size_t size = strcspn(digits, LAYOUT);
    bool is_one_word = digits[size + strspn(digits + size, LAYOUT)] == '\0';
    Status status = is_one_word && mpz_set_str(e->big, digits, 10) == 0
                        ? new_big_integer(e, e->big, &integer)
                        : raise_error(e, NAMED(e, "syntax_error", atom_named(e, "illegal_number")));
    return give_handle(e, status, integer);
}

static Status make_rational(Engine *e, cq_term numerator, cq_term denominator, Cell *rational) {
    Cell above, below;
    TRY(take_handle(e, numerator, &above));
    TRY(take_handle(e, denominator, &below));
    TRY(expect_integer(e, above));
    TRY(expect_integer(e, below));
    if (below == small(0)) return evaluation_error(e, "zero_divisor");
    return new_ratio(e, above, below, rational);
}

cq_term cq_new_rational(cq_engine *engine, cq_term numerator, cq_term denominator) {
    Cell rational = NO_CELL;
    Status status = make_rational(&engine->e, numerator, denominator, &rational);
    return give_handle(&engine->e, status, rational);
}

static cq_term give_text(cq_engine *engine, const char *bytes, size_t size, TextForm form) {
    Engine *e = &engine->e;
    Cell text = NO_CELL;
    buffer_add_foreign(buffer_clear(&e->text), bytes, size);
    Status status = new_text_from(e, &e->text, form, &text);
    return give_handle(e, status, text);
}

cq_term cq_new_atom_n(cq_engine *engine, const char *bytes, size_t size) {
    return give_text(engine, bytes, size, TEXT_ATOM);
}

cq_term cq_new_string_n(cq_engine *engine, const char *bytes, size_t size) {
    return give_text(engine, bytes, size, TEXT_STRING);
}

cq_term cq_new_atom(cq_engine *engine, const char *name) {
    return cq_new_atom_n(engine, name, strlen(name));
}

cq_term cq_new_string(cq_engine *engine, const char *text) {
    return cq_new_string_n(engine, text, strlen(text));
}

static Status make_compound(Engine *e, const char *name, size_t arity, const cq_term *args,
                            Cell *term) {
    TRY(new_foreign_text(e, name, TEXT_ATOM, term));
    if (arity == 0) return SUCCEEDED;
    if (arity > LARGEST_ARITY) return representation_error(e, "max_arity");
    TRY(new_general_term(e, FUNCTOR_CELL(*term, arity), term));
    for (size_t index = 0; index < arity; index++)
        TRY(take_handle(e, args[index], &arguments_of(*term)[index]));
    return SUCCEEDED;
}

cq_term cq_new_compound(cq_engine *engine, const char *name, size_t arity, const cq_term *args) {
    Cell term = NO_CELL;
    Status status = make_compound(&engine->e, name, arity, args, &term);
    return give_handle(&engine->e, status, term);
}

cq_term cq_new_cons(cq_engine *engine, cq_term head, cq_term tail) {
    return cq_new_compound(engine, ".", 2, (cq_term[]){head, tail});
}

static Status make_list(Engine *e, size_t count, const cq_term *elements, ListBuilder *list) {
    for (size_t index = 0; index < count; index++) {
        Cell element;
        TRY(take_handle(e, elements[index], &element));
        TRY(list_add(e, list, element));
    }
    return SUCCEEDED;
}

cq_term cq_new_list(cq_engine *engine, size_t count, const cq_term *elements) {
    ListBuilder list = EMPTY_LIST;
    Status status = make_list(&engine->e, count, elements, &list);
    return give_handle(&engine->e, status, list.list);
}

Status read_host_text(Engine *e, const char *text, Reading *reading) {
    Stream stream = text_stream(text, strlen(text));
    ReadOptions options = default_read_options(e);
    options.end_optional = options.wants_names = true;
    TRY(read_term(e, &stream, &options, reading));
    if (stream_peek_code(&stream) == END_OF_STREAM) return SUCCEEDED;
    Reading rest;
    Cell place;
    TRY(read_term(e, &stream, &options, &rest));
    if (stream.past_end) return SUCCEEDED;
    TRY(last_term_place(e, &stream, false, &place));
    Cell cause = NAMED(e, "syntax_error", atom_named(e, "end_of_text_expected"));
    return raise_ball(e, TERM(e, ATOM(error), cause, place));
}

cq_term cq_parse(cq_engine *engine, const char *text) {
    Reading reading = {0};
    Status status = read_host_text(&engine->e, text, &reading);
    return give_handle(&engine->e, status, reading.term);
}

/* The handle comes first, so that nothing can fail once there is an atom to finalise. */
cq_term cq_new_pointer(cq_engine *engine, const cq_pointer_type *type, void *pointer) {
    Engine *e = &engine->e;
    cq_term handle = give(engine, NIL);
    if (handle == CQ_NO_TERM) {
        if (type->finalise) type->finalise(pointer);
        return CQ_NO_TERM;
    }
    Blob blob = {type, type->name, type->finalise, pointer};
    Cell atom;
    if (conclude(e, new_blob(e, blob, &atom)) != CQ_TRUE) return CQ_NO_TERM;
    vector_last(&e->handles) = atom;
    return handle;
}

/* Taking apart. */

cq_kind cq_kind_of(cq_engine *engine, cq_term term) {
    Cell cell;
    if (conclude(&engine->e, take_handle(&engine->e, term, &cell)) != CQ_TRUE) return CQ_INVALID;
    if (is_variable(cell)) return CQ_VARIABLE;
    if (is_atom(cell)) return blob_of(&engine->e, cell) ? CQ_POINTER : CQ_ATOM;
    if (is_compound(cell)) return is_pair(cell) ? CQ_LIST : CQ_COMPOUND;
    if (is_fraction(cell)) return CQ_RATIONAL;
    return is_integer(cell) ? CQ_INTEGER : is_float(cell) ? CQ_FLOAT : CQ_STRING;
}

cq_status cq_get_int(cq_engine *engine, cq_term term, int64_t *out) {
    TAKE(integer, term);
    CHECK(expect_integer(&engine->e, integer));
    CHECK(integer_fits(integer, out) ? SUCCEEDED : representation_error(&engine->e, "int64_t"));
    return CQ_TRUE;
}

cq_status cq_get_rational(cq_engine *engine, cq_term term, cq_term *numerator,
                          cq_term *denominator) {
    Cell above, below;
    TAKE(rational, term);
    CHECK(is_rational(rational) ? SUCCEEDED : wrong_type(&engine->e, "rational", rational));
    CHECK(rational_parts(&engine->e, rational, &above, &below));
    *numerator = give(engine, above);
    *denominator = *numerator == CQ_NO_TERM ? CQ_NO_TERM : give(engine, below);
    return *denominator == CQ_NO_TERM ? CQ_ERROR : CQ_TRUE;
}

cq_status cq_get_float(cq_engine *engine, cq_term term, double *out) {
    TAKE(number, term);
    return conclude(&engine->e, expect_double(&engine->e, number, out));
}

cq_status cq_get_text(cq_engine *engine, cq_term term, const char **out, size_t *size) {
    Text text;
    TAKE(cell, term);
    CHECK(expect_text(&engine->e, cell, &text));
    if (size) *size = text.size;
    return conclude(&engine->e, keep_text(&engine->e, text.bytes, text.size, out));
}

static Status write_handle(Engine *e, cq_term handle, const char **text) {
    Cell term;
    TRY(take_handle(e, handle, &term));
    TRY(term_to_text(e, term, QUOTED_WRITE, TEXT_STRING, &term));
    return keep_text(e, string_text(term).bytes, string_text(term).size, text);
}

const char *cq_to_text(cq_engine *engine, cq_term term) {
    const char *text = NULL;
    conclude(&engine->e, write_handle(&engine->e, term, &text));
    return text;
}

cq_status cq_get_functor(cq_engine *engine, cq_term term, const char **name, size_t *arity) {
    TAKE(cell, term);
    CHECK(expect_callable(&engine->e, cell));
    if (name) *name = atom_name(&engine->e, functor_name(functor_of(cell)));
    if (arity) *arity = arity_of(cell);
    return CQ_TRUE;
}

static Status take_argument(Engine *e, cq_term handle, size_t position, Cell *term) {
    TRY(take_handle(e, handle, term));
    TRY(expect_compound(e, *term));
    if (position - 1 >= arity_of(*term)) {
        return raise_error(e, NAMED(e, "existence_error", atom_named(e, "argument"),
                                    new_integer(e, (int64_t)position), *term));
    }
    *term = argument(*term, position - 1);
    return SUCCEEDED;
}

cq_term cq_arg(cq_engine *engine, cq_term term, size_t position) {
    Cell cell = NO_CELL;
    Status status = take_argument(&engine->e, term, position, &cell);
    return give_handle(&engine->e, status, cell);
}

cq_status cq_get_cons(cq_engine *engine, cq_term list, cq_term *head, cq_term *tail) {
    TAKE(pair, list);
    CHECK(is_pair(pair) ? SUCCEEDED : pair == NIL ? FAILED : wrong_type(&engine->e, "list", pair));
    *head = give(engine, head_of(pair));
    *tail = give(engine, tail_of(pair));
    return *head && *tail ? CQ_TRUE : CQ_ERROR;
}

cq_status cq_get_pointer(cq_engine *engine, cq_term term, const cq_pointer_type *type, void **out) {
    TAKE(atom, term);
    const Blob *blob = blob_of(&engine->e, atom);
    CHECK(blob && blob->type == type ? SUCCEEDED : wrong_type(&engine->e, type->name, atom));
    *out = blob->pointer;
    return CQ_TRUE;
}

/* Unifying and comparing. */

/* The goals that a routine wakes run when it returns, so that they can have several answers.
   Anywhere else they have to run at once. */
cq_status cq_unify(cq_engine *engine, cq_term a, cq_term b) {
    Engine *e = &engine->e;
    TAKE(left, a);
    TAKE(right, b);
    Trial trial = trial_begin(e);
    Status status = unify(e, left, right);
    bool wakes = e->woken.count > trial.woken;
    trial_end(e, trial);
    CHECK(status);
    if (!wakes || engine->level.is_routine) return conclude(e, unify(e, left, right));
    cq_scope scope = cq_scope_open(engine);
    cq_status outcome = cq_call(engine, cq_new_compound(engine, "=", 2, (cq_term[]){a, b}));
    cq_scope_close(engine, scope);
    return outcome;
}

/* The value's handle is the newest, and is not needed afterwards. */
static cq_status unify_with_new(cq_engine *engine, cq_term term, cq_term value) {
    cq_status status = cq_unify(engine, term, value);
    if (value != CQ_NO_TERM) cq_scope_close(engine, engine->handles.count - 1);
    return status;
}

cq_status cq_unify_int(cq_engine *engine, cq_term term, int64_t value) {
    return unify_with_new(engine, term, cq_new_int(engine, value));
}

cq_status cq_unify_float(cq_engine *engine, cq_term term, double value) {
    return unify_with_new(engine, term, cq_new_float(engine, value));
}

cq_status cq_unify_atom(cq_engine *engine, cq_term term, const char *name) {
    return unify_with_new(engine, term, cq_new_atom(engine, name));
}

cq_status cq_unify_string(cq_engine *engine, cq_term term, const char *text) {
    return unify_with_new(engine, term, cq_new_string(engine, text));
}

cq_status cq_compare(cq_engine *engine, cq_term a, cq_term b, int *order) {
    TAKE(left, a);
    TAKE(right, b);
    int result = compare_terms(&engine->e, left, right);
    *order = ORDER(result, 0);
    return CQ_TRUE;
}
