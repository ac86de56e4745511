% The calendar, the fields of a date, and dates written as text.

:- module(date,
          [ date_time_value/3, day_of_the_week/2, day_of_the_year/2, parse_time/2, parse_time/3
          ]).

:- use_module(library(common/days), [day_number/4]).
:- use_module(library(dcg/basics), [digit//1, digits//1, whites//0]).
:- use_module(library(lists), [nth1/3]).

%!  date_time_value(?Key, +DateTime, ?Value) is nondet.
%   Value is the year, month, day, hour, minute, second, utc_offset, time_zone, daylight_saving,
%   date or time of the date/9 term DateTime.
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Zone, _), Zone) :-
    Zone \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, Saving), Saving) :-
    Saving \== (-).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%!  day_of_the_week(+Date, -Weekday) is det.
%   Weekday is 1 if date(Year, Month, Day) is a Monday, and so on to 7 for a Sunday.
day_of_the_week(date(Year, Month, Day), Weekday) :-
    day_number(Year, Month, Day, Number),
    Weekday is (Number + 3) mod 7 + 1.

%!  day_of_the_year(+Date, -Ordinal) is det.
%   Ordinal is 1 if date(Year, Month, Day) is the first of January, and so on.
day_of_the_year(date(Year, Month, Day), Ordinal) :-
    day_number(Year, Month, Day, Number),
    day_number(Year, 1, 1, First),
    Ordinal is Number - First + 1.

%!  parse_time(+Text, -Stamp) is semidet.
%!  parse_time(+Text, ?Format, -Stamp) is semidet.
%   Stamp is the time that Text gives in Format, iso_8601 or rfc_1123; a date alone is in UTC,
%   and a time of day without a zone is local.
parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    atom_codes(Text, Codes),
    once(phrase(date_time(Format, date(Year, Month, Day), time(Hour, Minute, Second), Offset),
                Codes)),
    date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, Offset, _, _), Stamp).

date_time(iso_8601, Date, time(0, 0, 0), 0) -->
    iso_date(Date).
date_time(iso_8601, Date, Time, Offset) -->
    iso_date(Date), ( "T" | " " ), time_of_day(Time), zone(Offset).
date_time(rfc_1123, date(Year, Month, Day), Time, Offset) -->
    abbreviation(['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'], _), ",", whites,
    ( field(2, 1, 31, Day) | field(1, 1, 9, Day) ), whites,
    abbreviation(['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun',
                  'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'], Month), whites,
    field(4, 0, 9999, Year), whites,
    time_of_day(Time), whites,
    zone(Offset).

iso_date(date(Year, Month, Day)) -->
    field(4, 0, 9999, Year),
    day_in_year(Year, Month, Day).

% A Day beyond the end of January is carried into later months by date_time_stamp/2.
day_in_year(_, Month, Day) -->
    dash, field(2, 1, 12, Month), dash, field(2, 1, 31, Day).
day_in_year(_, 1, Day) -->
    dash, field(3, 1, 366, Day).
day_in_year(_, Month, 1) -->
    "-", field(2, 1, 12, Month).
day_in_year(Year, 1, Day) -->
    dash, "W", field(2, 1, 53, Week),
    ( dash, field(1, 1, 7, Weekday) | { Weekday = 1 } ),
    { day_of_the_week(date(Year, 1, 4), Fourth),
      Day is 4 + (Week - 1) * 7 + Weekday - Fourth
    }.

time_of_day(time(Hour, Minute, Second)) -->
    field(2, 0, 24, Hour),
    (   colon, field(2, 0, 59, Minute),
        ( colon, seconds(Second) | { Second = 0 } )
    |   { Minute = 0, Second = 0 }
    ).

seconds(Seconds) -->
    field(2, 0, 60, Whole),
    (   ( "." | "," ), digit(First), digits(Rest)
    ->  { number_codes(Fraction, [0'0, 0'., First|Rest]),
          Seconds is Whole + Fraction
        }
    ;   { Seconds = Whole }
    ).

% An offset counts seconds west of Greenwich, and is left unbound for local time.
zone(0) -->
    "Z" | "GMT" | "UTC" | "UT".
zone(Offset) -->
    ( "+", { Sign = -1 } | "-", { Sign = 1 } ),
    field(2, 0, 24, Hours),
    ( colon, field(2, 0, 59, Minutes) | { Minutes = 0 } ),
    { Offset is Sign * (Hours * 3600 + Minutes * 60) }.
zone(_) -->
    [].

field(Width, Low, High, Value) -->
    { length(Digits, Width) },
    digits(Digits),
    { number_codes(Value, Digits),
      between(Low, High, Value)
    }.

abbreviation(Names, Index) -->
    [First, Second, Third],
    { atom_codes(Name, [First, Second, Third]),
      nth1(Index, Names, Name)
    }.

dash --> "-" | [].

colon --> ":" | [].
