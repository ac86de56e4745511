/* Numbers. An integer that fits in a cell is never boxed, so equal integers look alike. */
#pragma once

#include "term/engine.h"

__extension__ typedef __int128 TwoWords;
__extension__ typedef unsigned __int128 Magnitude;

Cell new_wide_integer(Engine *e, int64_t value);

static inline Cell new_integer(Engine *e, int64_t value) {
    return LIKELY(fits_small(value)) ? small(value) : new_wide_integer(e, value);
}

/* GMP ends the process if malloc fails it. So the engine's `big` and `ratio` start large enough
   for modest work, and before more this asks malloc for several times the size of the numbers. */
enum { MODEST_LIMBS = 256 };

void numbers_create(Engine *e);
void numbers_free(Engine *e);

bool gmp_has_room(size_t limbs);

Status new_big_integer(Engine *e, mpz_srcptr value, Cell *integer);

/* Any integer, as GMP sees it. It is for reading only, and needs no clearing. */
typedef struct {
    mpz_t value;
    mp_limb_t limb;
} BigView;

mpz_srcptr view_integer(Cell integer, BigView *view);

bool integer_fits(Cell integer, int64_t *value);

/* An integer or a fraction. */
static inline bool is_rational(Cell cell) {
    return is_small(cell) || (is_box(cell) && header_kind(*box_of(cell)) >= HEADER_POSITIVE);
}

/* The value must be in lowest terms. It gives an integer if its denominator is 1. */
Status new_rational(Engine *e, mpq_srcptr value, Cell *rational);

/* The exact quotient of two integers, of which the second is not zero. */
Status new_ratio(Engine *e, Cell numerator, Cell denominator, Cell *rational);

/* Any rational number, as GMP sees it. */
typedef struct {
    mpq_t value;
    BigView whole;
} RationalView;

mpq_srcptr view_rational(Cell rational, RationalView *view);

static inline size_t rational_limbs(mpq_srcptr value) {
    return mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value));
}

/* Of a number of any type. */
Status negated_number(Engine *e, Cell number, Cell *negated);

/* -1, 0 or 1. */
int number_sign(Cell number);

/* The nearest float, which is infinite if the number is too large. */
double number_to_double(Cell number);

/* The float nearest to a quotient. */
double ratio_to_double(mpz_srcptr numerator, mpz_srcptr denominator);

/* Compares exactly, whatever the types. Not-a-number comes before everything else. */
int compare_numbers(Cell a, Cell b);

/* Floats come out in the fewest digits that read back the same, and a fraction as 1r3. */
void format_number(Buffer *buffer, Cell number);
void format_integer(Buffer *buffer, Cell integer, int base);

/* As printf does with the conversion e, f or g in the C locale, whatever that of the host is. */
void format_real(Buffer *buffer, double value, char conversion, int digits);

/* The float nearest to some digits with a point before the last `places`, if they are few. */
bool short_decimal_value(uint64_t digits, size_t places, double *value);
