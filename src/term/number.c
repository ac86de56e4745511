#include "term/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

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

/* GMP truncates. So divide to 63 bits, and keep in the lowest whether anything was lost: the
   processor then rounds as if it had seen it all. */
double ratio_to_double(mpz_srcptr numerator, mpz_srcptr denominator) {
    long excess = (long)mpz_sizeinbase(numerator, 2) - (long)mpz_sizeinbase(denominator, 2) - 62;
    mpz_t quotient;
    mpz_t divisor;
    mpz_inits(quotient, divisor, NULL);
    mpz_mul_2exp(quotient, numerator, (mp_bitcnt_t)MAXIMUM(-excess, 0));
    mpz_mul_2exp(divisor, denominator, (mp_bitcnt_t)MAXIMUM(excess, 0));
    mpz_tdiv_qr(quotient, divisor, quotient, divisor);
    double digits = (double)(mpz_get_ui(quotient) | (mpz_sgn(divisor) != 0)) * mpz_sgn(quotient);
    mpz_clears(quotient, divisor, NULL);
    return scalbln(digits, excess);
}

/* Likewise from the first 64 bits. */
static double big_to_double(const Cell *limbs, size_t count) {
    int spare = __builtin_clzll(limbs[count - 1]);
    uint64_t next = count > 1 ? limbs[count - 2] : 0;
    uint64_t digits = limbs[count - 1] << spare | (spare ? next >> (64 - spare) : 0);
    bool lost = next << spare != 0;
    for (size_t index = 0; !lost && index + 2 < count; index++) lost = limbs[index] != 0;
    return scalbln((double)(digits | lost), 64 * ((long)count - 1) - spare);
}

double number_to_double(Cell number) {
    if (is_small(number)) return (double)small_value(number);
    if (is_float(number)) return float_value(number);
    if (is_fraction(number)) {
        RationalView view;
        mpq_srcptr value = view_rational(number, &view);
        return ratio_to_double(mpq_numref(value), mpq_denref(value));
    }
    return number_sign(number) * big_to_double(box_of(number) + 1, raw_size(*box_of(number)));
}

static int compare_with_float(Cell number, double value) {
    if (is_float(number)) {
        double own = float_value(number);
        return isnan(own) || isnan(value) ? !isnan(own) - !isnan(value) : ORDER(own, value);
    }
    if (is_fraction(number)) return isnan(value) ? 1 : ORDER(number_to_double(number), value);
    BigView view;
    int order = isnan(value) ? 1 : mpz_cmp_d(view_integer(number, &view), value);
    return ORDER(order, 0);
}

int compare_numbers(Cell a, Cell b) {
    if (both_small(a, b)) return ORDER((int64_t)a, (int64_t)b);
    if (is_float(b)) return compare_with_float(a, float_value(b));
    if (is_float(a)) return -compare_with_float(b, float_value(a));
    RationalView left;
    RationalView right;
    int order = mpq_cmp(view_rational(a, &left), view_rational(b, &right));
    return ORDER(order, 0);
}

/* digits times ten to the exponent. Its text has no decimal point, so no locale can spoil it. */
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static bool reads_as(Decimal decimal, double value) {
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL) == value;
}

static Decimal round_to(double value, int precision) {
    char text[48];
    snprintf(text, sizeof text, "%.*e", precision - 1, value);
    Decimal decimal = {0};
    const char *next = text;
    for (; *next != 'e'; next++) {
        if (*next >= '0' && *next <= '9') decimal.digits = decimal.digits * 10 + (*next - '0');
    }
    decimal.exponent = (int)strtol(next + 1, NULL, 10) - (precision - 1);
    return decimal;
}

static const double powers_of_ten[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/* Both numbers are exact as floats, so the one division rounds as reading does. */
bool short_decimal_value(uint64_t digits, size_t places, double *value) {
    if (digits >= (uint64_t)powers_of_ten[DBL_DIG] || places > DBL_DIG) return false;
    *value = (double)digits / powers_of_ten[places];
    return true;
}

static bool find_plain_decimal(double value, Decimal *decimal) {
    for (int places = 0; places <= DBL_DIG; places++) {
        double scaled = value * powers_of_ten[places] + 0.5;
        double back;
        if (scaled >= powers_of_ten[DBL_DIG]) break;
        *decimal = (Decimal){(uint64_t)scaled, -places};
        if (short_decimal_value(decimal->digits, (size_t)places, &back) && back == value)
            return true;
    }
    return false;
}

/* Just above a power of two the floats are twice as far apart as below it, so the decimal after
   the nearest may read back when the nearest does not. */
static Decimal shortest_decimal(double value) {
    Decimal plain;
    if (find_plain_decimal(value, &plain)) return plain;
    for (int precision = isnormal(value) ? DBL_DIG : 1;; precision++) {
        Decimal decimal = round_to(value, precision);
        if (precision == DBL_DECIMAL_DIG || reads_as(decimal, value)) return decimal;
        int exponent;
        decimal.digits++;
        if (frexp(value, &exponent) == 0.5 && reads_as(decimal, value)) return decimal;
    }
}

/* Writes backwards from `end`, and returns the first digit. */
static char *put_digits(uint64_t number, char *end) {
    do *--end = (char)('0' + number % 10);
    while (number /= 10);
    return end;
}

static void format_float(Buffer *buffer, double value) {
    if (isnan(value)) return buffer_add_text(buffer, "1.5NaN");
    if (signbit(value)) buffer_add_byte(buffer, '-');
    if (isinf(value)) return buffer_add_text(buffer, "1.0Inf");
    if (value == 0) return buffer_add_text(buffer, "0.0");

    Decimal decimal = shortest_decimal(fabs(value));
    char space[24] = "";
    char *digits = put_digits(decimal.digits, space + sizeof space - 1);
    int count = (int)(space + sizeof space - 1 - digits);
    int whole = count + decimal.exponent;
    while (digits[count - 1] == '0') digits[--count] = '\0';
    if (whole < -3 || whole > DBL_DIG) {
        buffer_format(buffer, "%c.%se%+d", digits[0], count > 1 ? digits + 1 : "0", whole - 1);
    } else if (whole <= 0) {
        buffer_format(buffer, "0.%.*s%s", -whole, "000", digits);
    } else if (whole < count) {
        buffer_add(buffer, digits, (size_t)whole);
        buffer_add_byte(buffer, '.');
        buffer_add_text(buffer, digits + whole);
    } else {
        buffer_format(buffer, "%s%.*s.0", digits, whole - count, "000000000000000");
    }
}

void format_real(Buffer *buffer, double value, char conversion, int digits) {
    static const char decimal_digits[] = "0123456789";
    size_t start = buffer->count;
    buffer_format(buffer,
                  conversion == 'f'   ? "%.*f"
                  : conversion == 'e' ? "%.*e"
                                      : "%.*g",
                  digits, value);
    if (buffer->failed || !isfinite(value)) return;
    char *point = buffer->items + start + (signbit(value) != 0);
    point += strspn(point, decimal_digits);
    if (*point == '\0' || *point == 'e') return;
    size_t size = strcspn(point, decimal_digits); /* a locale's point may take several bytes */
    *point = '.';
    memmove(point + 1, point + size, strlen(point + size));
    buffer->count -= size - 1;
}

static void format_big(Buffer *buffer, mpz_srcptr value, int base) {
    if (vector_reserve(buffer, mpz_sizeinbase(value, abs(base)) + 2) &&
        gmp_has_room(mpz_size(value))) {
        buffer->count += strlen(mpz_get_str(buffer->items + buffer->count, base, value));
    } else {
        buffer->failed = true;
    }
}

void format_integer(Buffer *buffer, Cell integer, int base) {
    if (is_small(integer) && base == 10) {
        char text[24];
        char *start = put_digits(magnitude(small_value(integer)), text + sizeof text);
        if (small_value(integer) < 0) *--start = '-';
        return buffer_add(buffer, start, (size_t)(text + sizeof text - start));
    }
    BigView view;
    format_big(buffer, view_integer(integer, &view), base);
}

void format_number(Buffer *buffer, Cell number) {
    if (is_float(number)) {
        format_float(buffer, float_value(number));
    } else if (is_fraction(number)) {
        RationalView view;
        mpq_srcptr value = view_rational(number, &view);
        format_big(buffer, mpq_numref(value), 10);
        buffer_add_byte(buffer, 'r');
        format_big(buffer, mpq_denref(value), 10);
    } else {
        format_integer(buffer, number, 10);
    }
}
