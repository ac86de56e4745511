/* Clocks, sleeping, and what lib/system/calendar.pl needs to know of time zones. */
#include "base/clock.h"

#include <locale.h>
#include <math.h>

#include "io/streams.h"
#include "routines/path.h"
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
    while (seconds > 0 && !(e->events & (EVENT_INTERRUPT | EVENT_ALARM))) {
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

/* At a moment: the seconds west of Greenwich, the zone's name, and whether it is summer time. */
static Status local_zone_4(Engine *e, const Cell *args) {
    time_t moment;
    struct tm parts;
    TRY(expect_moment(e, args[0], &moment));
    tzset();
    if (!localtime_r(&moment, &parts)) return representation_error(e, "time");
    TRY(unify_constant(e, args[1], small(-parts.tm_gmtoff)));
    TRY(unify_foreign(e, args[2], parts.tm_zone));
    return unify_constant(e, args[3], boolean_atom(parts.tm_isdst > 0));
}

/* strftime, for a moment that has already been shifted into its zone. The host's locale has no say.
 */
static Status calendar_text_3(Engine *e, const Cell *args) {
    const char *format;
    time_t moment;
    struct tm parts;
    char text[256] = "";
    TRY(expect_path(e, args[0], &format));
    TRY(expect_moment(e, args[1], &moment));
    if (!gmtime_r(&moment, &parts)) return representation_error(e, "time");
    locale_t posix = newlocale(LC_ALL_MASK, "C", NULL);
    TRY(allocated(e, posix));
    text[strftime_l(text, sizeof text, format, &parts, posix)] = '\0';
    freelocale(posix);
    return unify_foreign(e, args[2], text);
}

const Routine clock_routines[] = {
    {"get_time", 1, get_time_1},
    {"sleep", 1, sleep_1},
    {"$steady_time", 1, steady_time_1},
    {"$local_zone", 4, local_zone_4},
    {"$calendar_text", 3, calendar_text_3},
    {0},
};
