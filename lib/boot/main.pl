% What the command does.

% Runs the command line, which comes as a list of file(Name, Role), goal(Text), toplevel(Text), quiet,
% set(Name, Text), arguments(List) and command(List). It always ends in halt/1.
'$main'(Options) :-
    assertz('$command_line'(Options)),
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

:- dynamic '$has_user_at_terminal'/0, '$command_line'/1.

'$run_command'(Options) :-
    forall('$member'(set(Name, Text), Options), '$run_or_halt'('$apply_option'(Name, Text))),
    forall('$member'(file(File, _), Options), '$run_or_halt'(consult(user:File))),
    forall('$member'(goal(Text), Options), '$run_text'(Text)),
    (   memberchk(file(_, library), Options)
    ->  true
    ;   forall(retract('$start_goal'(program, Goal)), '$run_or_halt'(Goal)),
        ignore(( '$start_goal'(main, Main), '$run_or_halt'(Main) ))
    ),
    (   '$flag'(toplevel_goal, Chosen, _),
        Chosen \== default
    ->  '$run_or_halt'(user:Chosen)
    ;   memberchk(toplevel(Text), Options),
        ( var(Main) ; '$flag'(cuatro_dialect, swi, _) )
    ->  '$run_text'(Text)
    ;   nonvar(Main)
    ->  true
    ;   '$usual_top_level'
    ),
    halt.

'$run_text'(Text) :-
    '$run_or_halt'(atom_to_term(Text, Goal, Names)),
    b_setval('$variable_names', Names),
    '$run_or_halt'('$without_dots'((:- Goal), (:- Plain))),
    (   '$has_clauses'(prolog:query_expansion(_, _, _)),
        prolog:query_expansion(user:Plain, Names, Query)
    ->  '$run_or_halt'(user:Query)
    ;   '$run_or_halt'(user:Plain)
    ).

'$run_or_halt'(Goal) :-
    (   catch(Goal, Ball, ( '$backtrace'(Calls), '$halt_after'(Ball, Calls, Goal) ))
    ->  true
    ;   '$halt_after_failure'(Goal)
    ).
