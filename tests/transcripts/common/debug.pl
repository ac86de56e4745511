:- use_module(library(debug)).

:- multifile user:message_hook/3.

% Problems that the queries provoke are not printed.
user:message_hook(_, Kind, _) :-
    memberchk(Kind, [error, warning]).

:- multifile prolog:debug_print_hook/3, prolog:assertion_failed/2.

prolog:debug_print_hook(hooked(Name), Format, _) :-
    format("~w: ~w~n", [Name, Format]).

prolog:assertion_failed(Reason, _:excused) :-
    format("excused: ~w~n", [Reason]).

excused :-
    fail.

% Runs Goal while Topic is written to the current output.
showing(Topic, Goal) :-
    current_output(Stream),
    setup_call_cleanup(debug(Topic > Stream), Goal, nodebug(Topic)).
