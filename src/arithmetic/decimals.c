/* The decimal digits of a rational number, as many as are asked for. */
#include "arithmetic/arithmetic.h"
#include "arithmetic/rational.h"

/* The magnitude times ten to the `places`, made an integer by the function. */
static Status scale(Engine *e, Cell rational, long places, BigFunction *rounding, Cell *scaled) {
    RationalView view;
    mpq_srcptr value = view_rational(rational, &view);
    mpz_ptr above = mpq_numref(e->ratio);
    mpz_ptr below = mpq_denref(e->ratio);
    mpz_ptr grown = places < 0 ? below : above;
    TRY(reserve_bits(e, 64 * (double)rational_limbs(value) + 4 * (double)labs(places)));
    mpq_abs(e->ratio, value);
    mpz_ui_pow_ui(e->big, 10, (unsigned long)labs(places));
    mpz_mul(grown, grown, e->big);
    rounding(e->big, above, below);
    return new_big_integer(e, e->big, scaled);
}

/* The power of ten of the first digit. GMP may count one digit too many in either part. */
static Status find_exponent(Engine *e, Cell rational, long *exponent) {
    RationalView view;
    mpq_srcptr value = view_rational(rational, &view);
    *exponent = (long)mpz_sizeinbase(mpq_numref(value), 10) -
                (long)mpz_sizeinbase(mpq_denref(value), 10) + 1;
    for (Cell first;; --*exponent) {
        TRY(scale(e, rational, -*exponent, mpz_tdiv_q, &first));
        if (first != small(0)) return SUCCEEDED;
    }
}

/* Rounds to so many digits. If that carries into a new digit, the exponent grows instead. */
static Status leading_digits(Engine *e, Cell rational, long count, Cell *digits, long *exponent) {
    Cell limit;
    TRY(find_exponent(e, rational, exponent));
    TRY(integer_power(e, small(10), small(count), &limit));
    TRY(scale(e, rational, count - 1 - *exponent, nearest_quotient, digits));
    if (compare_numbers(*digits, limit) < 0) return SUCCEEDED;
    ++*exponent;
    return integer_power(e, small(10), small(count - 1), digits);
}

/* Puts a point before the last `places` digits, and zeros in front if there are too few. */
static void add_with_point(Buffer *buffer, Cell digits, size_t places) {
    size_t start = buffer->count;
    format_integer(buffer, digits, 10);
    if (places == 0) return;
    size_t count = buffer->count - start;
    size_t zeros = count > places ? 0 : places + 1 - count;
    buffer_repeat(buffer, '0', zeros + 1);
    if (buffer->failed) return;
    char *text = buffer->items + start;
    char *point = text + zeros + count - places;
    memmove(text + zeros, text, count);
    memset(text, '0', zeros);
    memmove(point + 1, point, places);
    *point = '.';
}

static void drop_final_zeros(Buffer *buffer) {
    if (buffer->failed) return;
    while (vector_last(buffer) == '0') buffer->count--;
    if (vector_last(buffer) == '.') buffer->count--;
}

Status format_exactly(Engine *e, Buffer *buffer, Cell rational, char conversion, int digits) {
    Cell scaled;
    buffer_repeat(buffer, '-', number_sign(rational) < 0);
    if (conversion == 'f') {
        TRY(scale(e, rational, digits, nearest_quotient, &scaled));
        add_with_point(buffer, scaled, (size_t)digits);
        return SUCCEEDED;
    }
    long count = conversion == 'e' ? digits + 1L : MAXIMUM(digits, 1);
    long exponent;
    TRY(leading_digits(e, rational, count, &scaled, &exponent));
    bool plain = conversion == 'g' && exponent >= -4 && exponent < count;
    size_t places = (size_t)(count - 1 - (plain ? exponent : 0));
    add_with_point(buffer, scaled, places);
    if (conversion == 'g' && places > 0) drop_final_zeros(buffer);
    if (!plain) buffer_format(buffer, "e%+03ld", exponent);
    return SUCCEEDED;
}
