/* Clocks, sleeping, and what lib/system/calendar.pl needs of the C library. */
#include "base/clock.h"

#include <locale.h>
#include <math.h>

#include "io/streams.h"
#include "routines/routines.h"

static Status get_time_1(Engine *e, const Cell *args) {
    return unify(e, args[0], new_float(e, clock_seconds(CLOCK_REALTIME)));
}

static Status steady_time_1(Engine *e, const Cell *args) {
    return unify(e, args[0], new_float(e, steady_seconds()));
}

/* Sleeps in short spells, so that an interrupt or an alarm is attended to. */
static Status sleep_1(Engine *e, const Cell *args) {
    double seconds;
    TRY(expect_double(e, args[0], &seconds));
    streams_flush(e);
    double end = steady_seconds() + seconds;
    while (seconds > 0 && !(e->events & SIGNAL_EVENTS)) {
        struct timespec spell = timespec_of(fmin(seconds, 0.01));
        nanosleep(&spell, NULL);
        seconds = end - steady_seconds();
    }
    return seconds > 0 ? delegate(e, NAMED(e, "$sleep_on", new_float(e, seconds))) : SUCCEEDED;
}

static Status expect_moment(Engine *e, Cell term, time_t *moment) {
    int64_t seconds;
    TRY(expect_clamped(e, term, &seconds));
    *moment = seconds;
    return llabs(seconds) < (int64_t)1 << 55 ? SUCCEEDED : representation_error(e, "time");
}

/* Without the variable TZ, tzset(3) would look at the system's file each time. */
static void follow_zone(Streams *streams) {
    bool by_default = !getenv("TZ");
    if (!by_default || !streams->in_default_zone) tzset();
    streams->in_default_zone = by_default;
}

/* At a moment: the seconds west of Greenwich, the zone's name, and whether it is summer time. */
static Status local_zone_4(Engine *e, const Cell *args) {
    time_t moment;
    struct tm parts;
    TRY(expect_moment(e, args[0], &moment));
    follow_zone(e->streams);
    if (!localtime_r(&moment, &parts)) return representation_error(e, "time");
    TRY(unify_constant(e, args[1], small(-parts.tm_gmtoff)));
    TRY(unify_foreign(e, args[2], parts.tm_zone));
    return unify_constant(e, args[3], boolean_atom(parts.tm_isdst > 0));
}

typedef struct {
    int64_t seconds;
    double fraction;
    int64_t offset; /* in seconds west of Greenwich */
    Text zone;
    struct tm parts;
    locale_t posix; /* the host's locale has no say */
} Moment;

static void add_as_library_does(Buffer *text, const char *format, const Moment *moment) {
    char piece[128];
    buffer_add(text, piece, strftime_l(piece, sizeof piece, format, &moment->parts, moment->posix));
}

static void add_fraction(Buffer *text, int digits, const Moment *moment) {
    double scale = pow(10, digits);
    buffer_format(text, "%0*d", digits, (int)fmin(round(moment->fraction * scale), scale - 1));
}

static void add_offset(Buffer *text, const char *separator, const Moment *moment) {
    long long minutes = llabs(moment->offset) / 60;
    buffer_format(text, "%c%02lld%s%02lld", moment->offset > 0 ? '-' : '+', minutes / 60, separator,
                  minutes % 60);
}

/* Converts what follows a percent sign, and says how many bytes that was. */
static size_t add_conversion(Buffer *text, const char *next, const Moment *moment) {
    if (*next >= '0' && *next <= '9' && next[1] == 'f') {
        add_fraction(text, *next - '0', moment);
        return 2;
    }
    if (*next == ':' && next[1] == 'z') {
        add_offset(text, ":", moment);
        return 2;
    }
    switch (*next) {
    case '\0': buffer_add_byte(text, '%'); return 0;
    case 'f': add_fraction(text, 6, moment); return 1;
    case 'z': add_offset(text, "", moment); return 1;
    case 'Z': buffer_add(text, moment->zone.bytes, moment->zone.size); return 1;
    case 's': buffer_format(text, "%lld", (long long)moment->seconds); return 1;
    case '+': add_as_library_does(text, "%a %b %e %H:%M:%S %Y", moment); return 1;
    }
    char format[] = {'%', *next, strchr("-_0^EO", *next) ? next[1] : '\0', '\0'};
    add_as_library_does(text, format, moment);
    return strlen(format) - 1;
}

/* Format, Seconds, Fraction, Offset, Zone, String. */
static Status calendar_text_6(Engine *e, const Cell *args) {
    Text format;
    Moment moment;
    time_t seconds;
    time_t offset;
    TRY(is_atomic(args[0]) ? get_atomic_text(e, args[0], &format)
                           : expect_text(e, args[0], &format));
    TRY(expect_moment(e, args[1], &seconds));
    TRY(expect_double(e, args[2], &moment.fraction));
    TRY(expect_moment(e, args[3], &offset));
    TRY(expect_text(e, args[4], &moment.zone));
    moment.seconds = seconds;
    moment.offset = offset;
    if (!gmtime_r(&(time_t){seconds - offset}, &moment.parts))
        return representation_error(e, "time");
    moment.posix = newlocale(LC_ALL_MASK, "C", NULL);
    TRY(allocated(e, moment.posix));
    Buffer *text = buffer_clear(&e->text);
    for (size_t index = 0; index < format.size; index++) {
        if (format.bytes[index] == '%') {
            index += add_conversion(text, format.bytes + index + 1, &moment);
        } else {
            buffer_add_byte(text, format.bytes[index]);
        }
    }
    freelocale(moment.posix);
    return unify_buffer(e, args[5], text, TEXT_STRING);
}

const Routine clock_routines[] = {
    {"get_time", 1, get_time_1},
    {"sleep", 1, sleep_1},
    {"$steady_time", 1, steady_time_1},
    {"$local_zone", 4, local_zone_4},
    {"$calendar_text", 6, calendar_text_6},
    {0},
};
