% Dates, and the numbers of their days. Day 0 is Thursday 1 January 1970.
%
% Both directions count years from the first of March, so that a leap day comes last, and 400 years
% are 146,097 days.

:- module(common_days, [civil_date/4, day_number/4]).

%!  civil_date(+Days, -Year, -Month, -Day) is det.
civil_date(Days, Year, Month, Day) :-
    Era is (Days + 719468) div 146097,
    InEra is (Days + 719468) mod 146097,
    Years is (InEra - InEra // 1460 + InEra // 36524 - InEra // 146096) // 365,
    InYear is InEra - (365 * Years + Years // 4 - Years // 100),
    Months is (5 * InYear + 2) // 153,
    Day is InYear - (153 * Months + 2) // 5 + 1,
    Month is (Months + 2) mod 12 + 1,
    Year is Era * 400 + Years + Months // 10.

%!  day_number(+Year, +Month, +Day, -Days) is det.
%   The month and the day may overflow.
day_number(Year, Month, Day, Days) :-
    Years is Year + (Month - 3) div 12,
    Months is (Month - 3) mod 12,
    Days is 365 * Years + Years div 4 - Years div 100 + Years div 400 + (153 * Months + 2) // 5 +
            Day - 719469.
