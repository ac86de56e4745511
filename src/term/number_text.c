/* Numbers as text. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "term/number.h"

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
        char *start = put_digits((uint64_t)llabs(small_value(integer)), text + sizeof text);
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
