% The warnings about a clause that is being loaded, unless the program has turned them off.
:- module('$load_warnings', ['$report_singletons'/2, '$report_note'/1]).

'$report_singletons'(Singletons, Stream) :-
    (   '$style_off'(singleton)
    ->  true
    ;   findall(Name, ( '$member'(Name = _, Singletons), \+ sub_atom(Name, 0, _, _, '_') ), Names),
        '$singleton_place'(Stream, Place),
        '$report'(warning, singletons(Names), Place)
    ).

'$report_note'(Note) :-
    (   (   Note = discontiguous(_, _),
            '$style_off'(discontiguous)
        ;   Note = replaces_built_in(_, _),
            \+ '$flag'(dialect, swi, _)
        )
    ->  true
    ;   print_message(warning, Note)
    ).
