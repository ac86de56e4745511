% The input's first line is a format, and the rest are its arguments, as terms.
:- module(fuzz_format, [fuzz/1]).

:- use_module(input).

fuzz(Bytes) :-
    (   append(Format, [0'\n|Rest], Bytes)
    ->  with_input(Rest, Stream, findall(Term, each_term(Stream, Term), Arguments))
    ;   Format-Arguments = Bytes-[3, 0'x, "text", 1.5, -12345678901234567890, f(_), `codes`]
    ),
    (   is_harmless(Format, Arguments)
    ->  catch(ignore(format(atom(_), Format, Arguments)), error(_, _), true)
    ;   true
    ).

% ~@ would run any goal at all, and a large count or power only takes long.
is_harmless(Format, Arguments) :-
    \+ memberchk(0'@, Format),
    \+ ( append(_, Tail, Format), length(Digits, 5), append(Digits, _, Tail), maplist(is_digit_code, Digits) ),
    \+ ( memberchk(0'*, Format), member(Count, Arguments), integer(Count), Count > 9999 ),
    \+ ( sub_term(Part, Arguments), compound(Part), compound_name_arity(Part, Name, _),
         memberchk(Name, [^, **, <<, >>, portray_goal])
       ).

is_digit_code(Code) :-
    between(0'0, 0'9, Code).
