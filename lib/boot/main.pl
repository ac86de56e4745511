% What the command does.

% Runs the command line, which comes as a list of file(Name), goal(Text), toplevel(Text), quiet,
% arguments(List) and command(List). It always ends in halt/1.
'$main'(Options) :-
    forall('$member'(arguments(Arguments), Options), '$put_flag'(argv, Arguments, write)),
    forall('$member'(command(Words), Options), '$put_flag'(os_argv, Words, write)),
    (   memberchk(quiet, Options)
    ->  true
    ;   '$put_flag'(verbose, normal, atom)
    ),
    (   stream_property(user_input, tty(true)),
        \+ '$flag'(dialect, classic, _)
    ->  assertz('$has_user_at_terminal')
    ;   true
    ),
    catch('$run_command'(Options), '$aborted', halt(130)).

:- dynamic '$has_user_at_terminal'/0.

'$run_command'(Options) :-
    forall('$member'(file(File), Options), '$run_or_halt'(consult(user:File))),
    forall('$member'(goal(Text), Options), '$run_text'(Text)),
    (   '$main_goal'(Goal)
    ->  '$run_or_halt'(Goal)
    ;   memberchk(toplevel(Text), Options)
    ->  '$run_text'(Text)
    ;   '$flag'(dialect, classic, _)
    ->  '$classic_session'
    ;   print_message(banner, banner),
        prolog
    ),
    halt.

'$run_text'(Text) :-
    '$run_or_halt'(atom_to_term(Text, Goal, Names)),
    b_setval('$variable_names', Names),
    '$run_or_halt'(user:Goal).

'$run_or_halt'(Goal) :-
    (   catch(Goal, Ball, '$halt_after'(Ball, Goal))
    ->  true
    ;   '$report'(warning, goal_failed(command, Goal), []),
        halt(1)
    ).

% A file that cannot be loaded counts as an error in loading.
'$halt_after'('$aborted', _) :-
    !.
'$halt_after'(Ball, Goal) :-
    '$backtrace'(Calls),
    '$report'(error, uncaught(Ball, Calls), []),
    (   Goal = consult(_)
    ->  halt(1)
    ;   halt(2)
    ).
