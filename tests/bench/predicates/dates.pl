% Clocks and calendars.

:- use_module(library(date)).

case(get_time/1, true, get_time(_)).
case(sleep/1, true, sleep(0)).
case(stamp_date_time/3, true, stamp_date_time(1.0e9, _, 'UTC')).
case(stamp_date_time/3-local, true, stamp_date_time(1.0e9, _, local)).
case(date_time_stamp/2, true, date_time_stamp(date(2001, 9, 9, 1, 46, 40.0, 0, -, -), _)).
case(format_time/3, true, format_time(atom(_), '%Y-%m-%d %H:%M:%S', 1.0e9)).
case(format_time/4, true, format_time(atom(_), '%a, %d %b %Y %T %z', 1.0e9, posix)).
case(date_time_value/3, stamp_date_time(0, D, 0), date_time_value(month, D, _)).
case(day_of_the_week/2, true, day_of_the_week(date(2001, 9, 9), _)).
case(day_of_the_year/2, true, day_of_the_year(date(2001, 9, 9), _)).
case(parse_time/2, true, parse_time('2001-09-09T01:46:40Z', _)).
case(parse_time/3, true, parse_time('Sun, 09 Sep 2001 01:46:40 GMT', rfc_1123, _)).
