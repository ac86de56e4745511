:- multifile message_hook/3, prolog:message//1.

message_hook(shown(Term), Kind, Lines) :-
    print(Kind-Term-Lines).
message_hook(format(_, _), _, Lines) :-
    print_message_lines(current_output, '> ', Lines).

prolog:message(shown(Term)) --> ['It is ~w'-[Term], nl, 'and no more'].
