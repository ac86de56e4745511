:- use_module(library(backcomp)).

% Runs Goal while Stream reads Text.
reading(Text, Stream, Goal) :-
    setup_call_cleanup(open_string(Text, Stream), Goal, close(Stream)).
