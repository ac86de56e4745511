% What the command does, and what the C interface needs of Prolog.

% Runs the command line, which comes as a list of file(Name), goal(Text), toplevel(Text), quiet,
% arguments(List) and command(List). It always ends in halt/1.
'$main'(Options) :-
    forall('$member'(Option, Options), '$apply_option'(Option)),
    (   memberchk(quiet, Options)
    ->  true
    ;   set_prolog_flag(verbose, normal)
    ),
    (   '$with_flags'([iso-false], stream_property(user_input, tty(true))),
        \+ '$flag'(dialect, classic, _)
    ->  assertz('$has_user_at_terminal')
    ;   true
    ),
    catch('$run_command'(Options), '$aborted', halt(130)).

:- dynamic '$has_user_at_terminal'/0.

'$apply_option'(arguments(Arguments)) :-
    !,
    set_prolog_flag(argv, Arguments).
'$apply_option'(command(Words)) :-
    !,
    set_prolog_flag(os_argv, Words).
'$apply_option'(_).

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

'$start'(Major, Minor, Patch) :-
    get_time(Now),
    '$put_flag'(start_time, Now, read),
    '$process_id'(Process),
    '$put_flag'(pid, Process, read),
    Version is Major * 10000 + Minor * 100 + Patch,
    '$put_flag'(version, Version, read),
    '$put_flag'(version_data, cuatro(Major, Minor, Patch, []), read).

'$use_iso_dialect' :-
    '$put_flag'(dialect, iso, read),
    '$put_flag'(debug, off, [off, on]),
    '$set_engine_flag'(double_quotes, codes),
    '$set_engine_flag'(strict_syntax, true),
    '$set_engine_flag'(iso, true).

% A host gets the errors of loading as one exception, and nothing is printed.

:- dynamic '$holding_messages'/0, '$held_message'/1.

'$load_for_host'(Goal) :-
    setup_call_cleanup(asserta('$holding_messages', Reference), Goal, erase(Reference)),
    findall(Text, retract('$held_message'(Text)), Texts, []),
    (   Texts == []
    ->  true
    ;   throw(error(load_errors(Texts), _))
    ).

'$consult_text'(Name, Text) :-
    setup_call_cleanup(open_string(Text, Stream),
                       (   set_stream(Stream, file_name(Name)),
                           load_files(user:Name, [stream(Stream)])
                       ),
                       close(Stream)).

'$exception_text'(Ball, Text) :-
    message_to_string(uncaught(Ball, []), Text).

'$generate'(Activation, Goal) :-
    call_cleanup('$generator_next'(Activation, Goal), '$generator_close'(Activation)).

% Output that cannot be written turns a status of 0 into 1.
'$flush_for_halt'(Wanted, Status) :-
    findall(Ball, ( stream_property(Stream, output), catch(( flush_output(Stream), fail ), Ball, true) ), Balls, []),
    forall('$member'(Ball, Balls), catch('$report'(error, Ball, []), _, true)),
    (   Balls \== [],
        Wanted == 0
    ->  Status = 1
    ;   Status = Wanted
    ).

% Output as text.

:- meta_predicate with_output_to(+, 0).

with_output_to(Sink, Goal) :-
    current_output(Outer),
    setup_call_cleanup(( '$open_sink'(Sink, Stream), set_output(Stream) ),
                       ( once(Goal), '$sink_text'(Sink, Stream) ),
                       ( close(Stream, [force(true)]), '$restore_output'(Outer) )).

'$restore_output'(Stream) :-
    (   is_stream(Stream)
    ->  set_output(Stream)
    ;   true
    ).

'$goal_output'(Goal, Text) :-
    findall(Output, with_output_to(string(Output), Goal), [Text], []).
