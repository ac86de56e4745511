% Dates and times of day. An offset is in seconds west of Greenwich.
:- module('$calendar', [stamp_date_time/3, date_time_stamp/2, format_time/3, format_time/4]).

:- use_module(library(common/days), [civil_date/4, day_number/4]).

%!  stamp_date_time(+Stamp, -Date, +Zone) is det.
%   Date is date(Year, Month, Day, Hour, Minute, Seconds, Offset, ZoneName, SummerTime) for a time
%   stamp; Zone is `local`, `'UTC'` or an offset.
stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, Offset, Name, Summer), Zone) :-
    ( number(Stamp) -> true ; '$must_be'(number, Stamp) ),
    Whole is floor(Stamp),
    zone(Zone, Whole, Offset, Name, Summer),
    Local is Whole - Offset,
    Days is Local div 86400,
    civil_date(Days, Year, Month, Day),
    Hour is Local mod 86400 // 3600,
    Minute is Local mod 3600 // 60,
    Seconds is Local mod 60 + float(Stamp - Whole).

zone(Zone, Moment, Offset, Name, Summer) :-
    (   integer(Zone)
    ->  Offset-Name-Summer = Zone-(-)-(-)
    ;   Zone == 'UTC'
    ->  Offset-Name-Summer = 0-'UTC'-(-)
    ;   Zone = local
    ->  '$local_zone'(Moment, Offset, Name, Summer)
    ;   '$error'(domain_error(timezone, Zone), stamp_date_time/3)
    ).

%!  date_time_stamp(+Date, -Stamp) is det.
%   Stamp is the time of a date/9 or date/3 term. Fields may overflow, unbound ones take their
%   lowest value, and an unbound offset means local time.
date_time_stamp(Date, Stamp) :-
    (   nonvar(Date),
        Date = date(Year, Month, Day, Hour, Minute, Seconds, Offset, Name, Summer)
    ->  true
    ;   nonvar(Date),
        Date = date(Year, Month, Day)
    ->  true
    ;   '$must_be'(nonvar, Date),
        '$error'(type_error(time, Date), date_time_stamp/2)
    ),
    ( integer(Year) -> true ; '$must_be'(integer, Year) ),
    field(Month, 1, M),
    field(Day, 1, D),
    field(Hour, 0, H),
    field(Minute, 0, N),
    ( var(Seconds) -> S = 0 ; S = Seconds ),
    day_number(Year, M, D, Days),
    Local is Days * 86400 + H * 3600 + N * 60 + S,
    (   nonvar(Offset)
    ->  true
    ;   Name == 'UTC'
    ->  Offset = 0
    ;   local_offset(Local, Offset, Name, Summer)
    ),
    Stamp is float(Local + Offset).

field(Given, Default, Value) :-
    (   integer(Given)
    ->  Value = Given
    ;   var(Given)
    ->  Value = Default
    ;   '$must_be'(integer, Given)
    ).

local_offset(Local, Offset, Name, Summer) :-
    Guess is floor(Local),
    '$local_zone'(Guess, Near, _, _),
    Moment is Guess + Near,
    '$local_zone'(Moment, Offset, FoundName, FoundSummer),
    ignore(Name-Summer = FoundName-FoundSummer).

%!  format_time(+Output, +Format, +Time) is det.
%!  format_time(+Output, +Format, +Time, +Locale) is det.
%   Writes a stamp or a date as strftime(3) does, to a stream or a sink of format/3. `%f` is the
%   fraction of a second, `%3f` three digits of it, `%:z` the offset with a colon, and `%+` the
%   form of date(1). The only locale is `posix`.
format_time(Output, Format, Time) :-
    moment(Time, Stamp, Offset, Name),
    Whole is floor(Stamp),
    Fraction is float(Stamp - Whole),
    ( ( var(Name) ; Name == (-) ) -> Zone = '' ; Zone = Name ),
    '$calendar_text'(Format, Whole, Fraction, Offset, Zone, Text),
    format(Output, "~a", [Text]).

format_time(Output, Format, Time, Locale) :-
    (   Locale == posix
    ->  format_time(Output, Format, Time)
    ;   '$error'(domain_error(locale, Locale), format_time/4)
    ).

moment(Time, Stamp, Offset, Name) :-
    (   nonvar(Time),
        Time = date(_, _, _, _, _, _, _, _, _)
    ->  ( ground(Time) -> Date = Time ; copy_term(Time, Date) ),
        date_time_stamp(Date, Stamp),
        Date = date(_, _, _, _, _, _, Offset, Name, _)
    ;   ( number(Time) -> Stamp = Time ; date_time_stamp(Time, Stamp) ),
        Whole is floor(Stamp),
        '$local_zone'(Whole, Offset, Name, _)
    ).
