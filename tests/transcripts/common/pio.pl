:- use_module(library(pio)).

% Runs Goal while Stream reads Text.
reading(Text, Stream, Goal) :-
    setup_call_cleanup(open_string(Text, Stream), Goal, close(Stream)).
