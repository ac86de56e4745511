#include "term/number.h"

#include <float.h>
#include <math.h>

#include "base/c_stack.h"
#include "term/build.h"
#include "term/error.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(Cell), "a limb must fill a cell");

static uint64_t magnitude(int64_t value) {
    return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

Cell new_wide_integer(Engine *e, int64_t value) {
    Cell *box = allocate(e, 2);
    box[0] = BOX_HEADER(value < 0 ? HEADER_NEGATIVE : HEADER_POSITIVE, 1);
    box[1] = magnitude(value);
    return tagged(box, TAG_BOX);
}

void numbers_create(Engine *e) {
    const mp_bitcnt_t bits = (mp_bitcnt_t)2 * MODEST_LIMBS * GMP_NUMB_BITS;
    mpz_init2(e->big, bits);
    mpz_init2(mpq_numref(e->ratio), bits);
    mpz_init2(mpq_denref(e->ratio), bits);
}

void numbers_free(Engine *e) {
    mpz_clear(e->big);
    mpq_clear(e->ratio);
}

bool gmp_has_room(size_t limbs) {
    if (limbs <= MODEST_LIMBS) return true;
    /* GMP puts its smaller temporaries on the C stack. */
    if (!c_stack_has_room(MINIMUM(16 * KILOBYTE + 40 * limbs, 160 * KILOBYTE))) return false;
    void *volatile trial = malloc(8 * limbs * sizeof(mp_limb_t));
    bool granted = trial != NULL;
    free(trial);
    return granted;
}

Status new_big_integer(Engine *e, mpz_srcptr value, Cell *integer) {
    if (mpz_fits_slong_p(value)) {
        *integer = new_integer(e, mpz_get_si(value));
        return SUCCEEDED;
    }
    size_t limbs = mpz_size(value);
    TRY(reserve(e, 1 + limbs));
    Cell *box = allocate(e, 1 + limbs);
    box[0] = BOX_HEADER(mpz_sgn(value) < 0 ? HEADER_NEGATIVE : HEADER_POSITIVE, limbs);
    memcpy(box + 1, mpz_limbs_read(value), limbs * sizeof(Cell));
    *integer = tagged(box, TAG_BOX);
    return SUCCEEDED;
}

Status new_rational(Engine *e, mpq_srcptr value, Cell *rational) {
    mpz_srcptr numerator = mpq_numref(value);
    mpz_srcptr denominator = mpq_denref(value);
    if (mpz_cmp_ui(denominator, 1) == 0) return new_big_integer(e, numerator, rational);
    size_t above = mpz_size(numerator);
    size_t size = 1 + rational_limbs(value);
    TRY(reserve(e, 1 + size));
    Cell *box = allocate(e, 1 + size);
    box[0] = BOX_HEADER(HEADER_RATIONAL, size);
    box[1] = (Cell)(mpz_sgn(numerator) * (int64_t)above);
    memcpy(box + 2, mpz_limbs_read(numerator), above * sizeof(Cell));
    memcpy(box + 2 + above, mpz_limbs_read(denominator), mpz_size(denominator) * sizeof(Cell));
    *rational = tagged(box, TAG_BOX);
    return SUCCEEDED;
}

Status new_ratio(Engine *e, Cell numerator, Cell denominator, Cell *rational) {
    BigView views[2];
    mpz_srcptr above = view_integer(numerator, &views[0]);
    mpz_srcptr below = view_integer(denominator, &views[1]);
    TRY(allocated(e, gmp_has_room(mpz_size(above) + mpz_size(below))));
    mpq_set_num(e->ratio, above);
    mpq_set_den(e->ratio, below);
    mpq_canonicalize(e->ratio);
    return new_rational(e, e->ratio, rational);
}

Status negated_number(Engine *e, Cell number, Cell *negated) {
    if (is_float(number)) {
        *negated = new_float(e, -float_value(number));
        return SUCCEEDED;
    }
    RationalView view;
    view_rational(number, &view);
    mpz_ptr above = mpq_numref(view.value);
    mpz_roinit_n(above, mpz_limbs_read(above), -mpz_sgn(above) * (mp_size_t)mpz_size(above));
    return new_rational(e, view.value, negated);
}

int number_sign(Cell number) {
    if (is_small(number)) return ORDER(small_value(number), 0);
    if (is_float(number)) return ORDER(float_value(number), 0);
    if (is_fraction(number)) return ORDER((int64_t)box_of(number)[1], 0);
    return header_kind(*box_of(number)) == HEADER_NEGATIVE ? -1 : 1;
}

mpz_srcptr view_integer(Cell integer, BigView *view) {
    if (is_small(integer)) {
        view->limb = magnitude(small_value(integer));
        return mpz_roinit_n(view->value, &view->limb, number_sign(integer));
    }
    const Cell *box = box_of(integer);
    return mpz_roinit_n(view->value, box + 1, number_sign(integer) * (mp_size_t)raw_size(*box));
}

mpq_srcptr view_rational(Cell rational, RationalView *view) {
    static const mp_limb_t one = 1;
    if (is_fraction(rational)) {
        const Cell *box = box_of(rational);
        mp_size_t above = (mp_size_t)box[1];
        mpz_roinit_n(mpq_numref(view->value), box + 2, above);
        mpz_roinit_n(mpq_denref(view->value), box + 2 + labs(above),
                     (mp_size_t)raw_size(*box) - 1 - labs(above));
    } else {
        *mpq_numref(view->value) = *view_integer(rational, &view->whole);
        mpz_roinit_n(mpq_denref(view->value), &one, 1);
    }
    return view->value;
}

bool integer_fits(Cell integer, int64_t *value) {
    BigView view;
    mpz_srcptr big = view_integer(integer, &view);
    *value = mpz_get_si(big);
    return mpz_fits_slong_p(big);
}

/* Floats are made and compared without GMP, which might want memory where none can be refused. */

/* The 64 bits of a magnitude from a position upwards. The position may lie outside it. */
static uint64_t bits_from(mpz_srcptr value, long position) {
    mp_size_t index = position >> 6;
    int offset = position & 63;
    uint64_t low = mpz_getlimbn(value, index);
    return offset ? low >> offset | mpz_getlimbn(value, index + 1) << (64 - offset) : low;
}

static long bit_length(mpz_srcptr value) {
    return (long)mpz_sizeinbase(value, 2);
}

/* Compares the magnitude of a quotient with `digits` times two to the exponent. */
static int compare_quotient(mpz_srcptr numerator, mpz_srcptr denominator, uint64_t digits,
                            long exponent) {
    long end = MAXIMUM(bit_length(numerator), exponent + bit_length(denominator) + 64);
    Magnitude product = 0;
    int order = 0;
    for (long position = MINIMUM(exponent, 0); position < end; position += 64, product >>= 64) {
        product += (Magnitude)digits * bits_from(denominator, position - exponent);
        uint64_t own = bits_from(numerator, position);
        if (own != (uint64_t)product) order = ORDER(own, (uint64_t)product);
    }
    return order;
}

/* The digits are 62 or 63 bits, the lowest of which is set if anything after them was lost. The
   processor then rounds as if it had seen it all. What is beyond the floats is infinite in every
   mode of rounding, and what is below the normal ones must be rounded only once. */
static double scaled_digits(int64_t digits, long exponent) {
    long length = exponent + 64 - __builtin_clzll(magnitude(digits));
    if (length > DBL_MAX_EXP) return copysign(INFINITY, (double)digits);
    if (length < DBL_MIN_EXP) return (double)scalblnl((long double)digits, exponent);
    return scalbln((double)digits, exponent);
}

/* The leading bits of both give the digits, or one too many. */
double ratio_to_double(mpz_srcptr numerator, mpz_srcptr denominator) {
    long above = bit_length(numerator);
    long below = bit_length(denominator);
    if (above <= DBL_MANT_DIG && below <= DBL_MANT_DIG)
        return (double)mpz_get_si(numerator) / (double)mpz_get_si(denominator);
    if (mpz_sgn(numerator) == 0) return 0;
    long exponent = above - below - 62;
    Magnitude leading =
        (Magnitude)bits_from(numerator, above - 62) << 64 | bits_from(numerator, above - 126);
    uint64_t digits = (uint64_t)(leading / (1ULL << 63 | bits_from(denominator, below - 64)));
    int order;
    while ((order = compare_quotient(numerator, denominator, digits, exponent)) < 0) digits--;
    return scaled_digits((int64_t)(digits | order) * mpz_sgn(numerator) * mpz_sgn(denominator),
                         exponent);
}

static double big_to_double(mpz_srcptr value) {
    long exponent = bit_length(value) - 63;
    bool lost = (long)mpz_scan1(value, 0) < exponent;
    return scaled_digits((int64_t)(bits_from(value, exponent) | lost) * mpz_sgn(value), exponent);
}

/* Out of line, so that the common cases need no room for a view. */
static __attribute__((noinline)) double boxed_rational_to_double(Cell number) {
    RationalView view;
    mpq_srcptr value = view_rational(number, &view);
    return is_fraction(number) ? ratio_to_double(mpq_numref(value), mpq_denref(value))
                               : big_to_double(mpq_numref(value));
}

double number_to_double(Cell number) {
    if (is_small(number)) return (double)small_value(number);
    return is_float(number) ? float_value(number) : boxed_rational_to_double(number);
}

static int compare_fraction_with_float(Cell fraction, double value) {
    int sign = number_sign(fraction);
    if (isinf(value)) return ORDER(0, value);
    if (sign != ORDER(value, 0)) return sign;
    RationalView view;
    mpq_srcptr own = view_rational(fraction, &view);
    int exponent;
    uint64_t digits = (uint64_t)ldexp(frexp(fabs(value), &exponent), DBL_MANT_DIG);
    return sign *
           compare_quotient(mpq_numref(own), mpq_denref(own), digits, exponent - DBL_MANT_DIG);
}

static int compare_with_float(Cell number, double value) {
    if (is_float(number)) {
        double own = float_value(number);
        return isnan(own) || isnan(value) ? !isnan(own) - !isnan(value) : ORDER(own, value);
    }
    if (isnan(value)) return 1;
    if (is_fraction(number)) return compare_fraction_with_float(number, value);
    BigView view;
    int order = mpz_cmp_d(view_integer(number, &view), value);
    return ORDER(order, 0);
}

/* The product of two magnitudes, which gives its limbs one by one from the lowest. */
typedef struct {
    mpz_srcptr left;
    mpz_srcptr right;
    Magnitude carry;
} Product;

static uint64_t next_limb(Product *product, mp_size_t column) {
    Magnitude sum = product->carry;
    uint64_t overflows = 0;
    for (mp_size_t index = 0; index <= column && index < (mp_size_t)mpz_size(product->left);
         index++) {
        Magnitude term = (Magnitude)mpz_getlimbn(product->left, index) *
                         mpz_getlimbn(product->right, column - index);
        overflows += __builtin_add_overflow(sum, term, &sum);
    }
    product->carry = (Magnitude)overflows << 64 | sum >> 64;
    return (uint64_t)sum;
}

/* A comparison cannot raise an error. So if GMP has no room for the cross products, they are
   compared the slow way, which needs none. */
static int compare_ratios(mpq_srcptr a, mpq_srcptr b) {
    size_t limbs = rational_limbs(a) + rational_limbs(b);
    if (gmp_has_room(limbs)) return mpq_cmp(a, b);
    if (mpq_sgn(a) != mpq_sgn(b)) return mpq_sgn(a) - mpq_sgn(b);
    Product left = {mpq_numref(a), mpq_denref(b)};
    Product right = {mpq_numref(b), mpq_denref(a)};
    int order = 0;
    for (mp_size_t column = 0; column < (mp_size_t)limbs; column++) {
        uint64_t own = next_limb(&left, column);
        uint64_t other = next_limb(&right, column);
        if (own != other) order = ORDER(own, other);
    }
    return order * mpq_sgn(a);
}

int compare_numbers(Cell a, Cell b) {
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    if (is_float(b)) return compare_with_float(a, float_value(b));
    if (is_float(a)) return -compare_with_float(b, float_value(a));
    RationalView left;
    RationalView right;
    int order = is_fraction(a) || is_fraction(b)
                    ? compare_ratios(view_rational(a, &left), view_rational(b, &right))
                    : mpz_cmp(view_integer(a, &left.whole), view_integer(b, &right.whole));
    return ORDER(order, 0);
}
