% Taking apart the template of format/2.

:- module(prolog_format, [format_spec/2, format_spec//1, format_types/2]).

:- use_module(library(error), [existence_error/2]).

%!  format_spec(+Template, -Parts) is semidet.
%!  format_spec(-Parts)// is semidet.
%   Parts has `text(String)` for each stretch of plain text, and `escape(Count, Colon, Letter)` for
%   each directive. Count is `nothing`, `number(N)`, `star` or `character(Code)`, and Colon is `colon`
%   or `no_colon`. Fails if the template ends inside a directive; an unknown one is an error.
format_spec(Template, Parts) :-
    text_to_string(Template, String),
    string_codes(String, Codes),
    phrase(format_spec(Found), Codes),
    Parts = Found.

format_spec(Parts) -->
    (   "~"
    ->  count(Count),
        ( ":" -> { Colon = colon } ; { Colon = no_colon } ),
        letter(Letter),
        { Parts = [escape(Count, Colon, Letter)|Rest] },
        format_spec(Rest)
    ;   plain([Code|Codes])
    ->  { string_codes(Text, [Code|Codes]), Parts = [text(Text)|Rest] },
        format_spec(Rest)
    ;   { Parts = [] }
    ).

plain(Codes) -->
    (   [Code], { Code \== 0'~ }
    ->  { Codes = [Code|Rest] },
        plain(Rest)
    ;   { Codes = [] }
    ).

count(star) --> "*", !.
count(character(Code)) --> "`", [Code], !.
count(number(Number)) --> digits([Digit|Digits]), !, { number_codes(Number, [Digit|Digits]) }.
count(nothing) --> [].

digits(Digits) -->
    (   [Digit], { between(0'0, 0'9, Digit) }
    ->  { Digits = [Digit|Rest] },
        digits(Rest)
    ;   { Digits = [] }
    ).

letter(Letter) -->
    [Code],
    { char_code(Letter, Code),
      ( phrase(letter_types(Letter), _) -> true ; existence_error(format_character, Letter) )
    }.

%!  format_types(+Template, -Types) is semidet.
%   Types has the type of each argument that Template takes: `any`, `atom`, `callable`, `float`,
%   `integer`, `list` or `text`, or `number` for a `*`.
format_types(Template, Types) :-
    format_spec(Template, Parts),
    phrase(types(Parts), Types).

types([]) --> [].
types([Part|Parts]) --> part_types(Part), types(Parts).

part_types(text(_)) --> [].
part_types(escape(Count, _, Letter)) -->
    ( { Count == star } -> [number] ; [] ),
    letter_types(Letter).

letter_types(Letter, Types, Rest) :-
    char_code(Letter, Code),
    (   current_format_predicate(Code, _:Head)
    ->  functor(Head, _, Arity),
        findall(any, between(2, Arity, _), Types, Rest)
    ;   takes(Letters, Taken),
        sub_atom(Letters, _, 1, _, Letter)
    ->  phrase(Taken, Types, Rest)
    ).

takes('~nNt|+', []).
takes(wpqki, [any]).
takes('W', [any, list]).
takes(a, [atom]).
takes(@, [callable]).
takes(eEfgG, [float]).
takes(cdDIrR, [integer]).
takes(s, [text]).
