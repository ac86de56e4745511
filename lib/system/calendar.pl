% Dates and times of day. An offset is in seconds west of Greenwich.
:- module('$calendar', [stamp_date_time/3, date_time_stamp/2, format_time/3, format_time/4]).

:- use_module(library(common/days), [civil_date/4, day_number/4]).

%!  stamp_date_time(+Stamp, -Date, +Zone) is det.
%   Date is date(Year, Month, Day, Hour, Minute, Seconds, Offset, ZoneName, SummerTime) for a time
%   stamp; Zone is `local`, `'UTC'` or an offset.
stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, Offset, Name, Summer), Zone) :-
    '$must_be'(number, Stamp),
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
    (   subsumes_term(date(_, _, _), Date)
    ->  Date = date(Year, Month, Day)
    ;   subsumes_term(date(_, _, _, _, _, _, _, _, _), Date)
    ->  Date = date(Year, Month, Day, Hour, Minute, Seconds, Offset, Name, Summer)
    ;   '$must_be'(nonvar, Date),
        '$error'(type_error(time, Date), date_time_stamp/2)
    ),
    '$must_be'(integer, Year),
    maplist(or_else, [Month, Day, Hour, Minute, Seconds], [1, 1, 0, 0, 0], [M, D, H, N, S]),
    maplist('$must_be'(integer), [M, D, H, N]),
    day_number(Year, M, D, Days),
    Local is Days * 86400 + H * 3600 + N * 60 + S,
    (   nonvar(Offset)
    ->  true
    ;   Name == 'UTC'
    ->  Offset = 0
    ;   local_offset(Local, Offset, Name, Summer)
    ),
    Stamp is float(Local + Offset).

or_else(Given, Default, Value) :-
    ( var(Given) -> Value = Default ; Value = Given ).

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
    moment(Time, Moment),
    string_codes(Format, Codes),
    phrase(pieces(Moment, Pieces), Codes),
    atomic_list_concat(Pieces, Text),
    format(Output, "~w", [Text]).

format_time(Output, Format, Time, Locale) :-
    (   Locale == posix
    ->  format_time(Output, Format, Time)
    ;   '$error'(domain_error(locale, Locale), format_time/4)
    ).

moment(Time, moment(Stamp, Offset, Name)) :-
    (   number(Time)
    ->  Stamp = Time,
        stamp_date_time(Stamp, Date, local)
    ;   subsumes_term(date(_, _, _), Time)
    ->  date_time_stamp(Time, Stamp),
        stamp_date_time(Stamp, Date, local)
    ;   copy_term(Time, Date),
        date_time_stamp(Date, Stamp)
    ),
    Date = date(_, _, _, _, _, _, Offset, Name, _).

pieces(Moment, [Piece|Pieces]) -->
    (   "%",
        conversion(Moment, Piece)
    ->  []
    ;   [Code],
        { char_code(Piece, Code) }
    ),
    !,
    pieces(Moment, Pieces).
pieces(_, []) --> [].

conversion(moment(Stamp, _, _), Piece) -->
    ( [Code], { code_type(Code, digit(Digits)) } -> [] ; { Digits = 6 } ),
    "f",
    { Fraction is min(round((Stamp - floor(Stamp)) * 10^Digits), 10^Digits - 1),
      format(atom(Piece), "~`0t~d~*|", [Fraction, Digits])
    }.
conversion(moment(_, Offset, _), Piece) -->
    ( ":" -> { Colon = (:) } ; { Colon = '' } ),
    "z",
    { ( Offset > 0 -> Sign = (-) ; Sign = (+) ),
      Hours is abs(Offset) // 3600,
      Minutes is abs(Offset) // 60 mod 60,
      format(atom(Piece), "~w~|~`0t~d~2+~w~|~`0t~d~2+", [Sign, Hours, Colon, Minutes])
    }.
conversion(moment(_, _, Name), Piece) --> "Z", { Name == (-) -> Piece = '' ; Piece = Name }.
conversion(moment(Stamp, _, _), Piece) --> "s", { Piece is floor(Stamp) }.
conversion(Moment, Piece) --> "+", { by_library(`%a %b %e %H:%M:%S %Y`, Moment, Piece) }.
conversion(Moment, Piece) -->
    [Flag, Code],
    { memberchk(Flag, `-_0^EO`), by_library([0'%, Flag, Code], Moment, Piece) }.
conversion(Moment, Piece) --> [Code], { by_library([0'%, Code], Moment, Piece) }.

by_library(Format, moment(Stamp, Offset, _), Piece) :-
    Local is floor(Stamp) - Offset,
    '$calendar_text'(Format, Local, Piece).
