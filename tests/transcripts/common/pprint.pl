narrow(Term) :-
    narrow(Term, []).

narrow(Term, Options) :-
    append(Options, [right_margin(30), tab_width(0), nl(true)], All),
    print_here(Term, All).

% By default SWI-Prolog writes to user_output.
print_here(Term, Options) :-
    current_output(Stream),
    print_term(Term, [output(Stream)|Options]).

portray(secret(_)) :-
    write(hidden).
