% The start and the end of a program.
:- module('$command',
          [ initialize/0, '$initialize_at'/2, '$apply_option'/2, '$usual_top_level'/0, '$halt_after'/3,
            '$halt_after_failure'/1
          ]).

%!  initialize is det.
%   Runs the goals of `initialization(Goal, program)` that are still waiting, as they are in the swi
%   dialect after the option `-l`. One that fails or raises gives the error
%   initialization_error(Reason, Goal, Place), whose Place is unbound.
initialize :-
    forall(retract(system:'$start_goal'(program, Goal)),
           (   catch(Goal, error(Formal, Context), not_initialized(error(Formal, Context), Goal))
           ->  true
           ;   not_initialized(failed, Goal)
           )).

not_initialized(Reason, Goal) :-
    '$error'(initialization_error(Reason, Goal, _), initialize/0).

'$initialize_at'(When, Goal) :-
    '$must_be'(atom, When),
    (   moment(When, Usual, ForSwi)
    ->  ( '$flag'(cuatro_dialect, swi, _) -> schedule(ForSwi, Goal) ; schedule(Usual, Goal) )
    ;   '$error'(domain_error(initialization_type, When), (initialization)/2)
    ).

% A name, what it means, and what it means in the swi dialect.
moment(now, now, now).
moment(after_load, after_load, after_load).
moment(program, after_load, after_goals).
moment(restore, after_load, never).
moment(restore_state, after_load, never).
moment(prepare_state, never, never).

schedule(now, Goal) :-
    '$run_initialization'(Goal, []).
schedule(after_load, Goal) :-
    initialization(Goal).
schedule(after_goals, Goal) :-
    assertz(system:'$start_goal'(program, Goal)).
schedule(never, _).

% The folders of one -p keep their order, and come before all that were named earlier.
'$apply_option'(file_search_path, Text) :-
    !,
    once(sub_atom(Text, Before, _, After, =)),
    sub_atom(Text, 0, Before, _, Alias),
    sub_atom(Text, _, After, 0, Path),
    atomic_list_concat(Names, :, Path),
    reverse(Names, Reversed),
    forall(( '$member'(Name, Reversed), Name \== '' ),
           ( folder(Name, Folder), asserta(user:file_search_path(Alias, Folder)) )).
'$apply_option'(Flag, Text) :-
    ( atom_number(Text, Number) -> Value = Number ; Value = Text ),
    set_prolog_flag(Flag, Value).

% A relative name is from the working directory, wherever the file lies that uses the alias.
folder(Name, Folder) :-
    (   atomic_list_concat([Alias, Rest], '(', Name),
        Alias \== '',
        \+ sub_atom(Alias, _, _, _, /),
        atom_concat(Inner, ')', Rest)
    ->  Folder =.. [Alias, Inner]
    ;   absolute_file_name(Name, Folder)
    ).

'$usual_top_level' :-
    (   '$flag'(dialect, classic, _)
    ->  '$classic_session'
    ;   print_message(banner, banner),
        prolog
    ).

% A file that cannot be loaded counts as an error in loading.
'$halt_after'(Ball, Calls, Goal) :-
    (   Ball == '$aborted'
    ->  true
    ;   '$report'(error, uncaught(Ball, Calls), []),
        ( Goal = consult(_) -> halt(1) ; halt(2) )
    ).

'$halt_after_failure'(Goal) :-
    '$report'(warning, goal_failed(command, Goal), []),
    halt(1).
