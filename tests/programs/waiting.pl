% A time limit or a timeout ends each kind of wait, and the stream can be used afterwards.

fifo(Name) :-
    tmp_file(fifo, Name),
    run("mkfifo ~w", [Name]).

run(Format, Arguments) :-
    format(atom(Command), Format, Arguments),
    shell(Command).

% What is written to Out can be read from In.
with_pipe(In, Out, Goal) :-
    fifo(Near),
    fifo(Far),
    run("cat ~w >~w &", [Near, Far]),
    setup_call_cleanup(( open(Far, read, In), open(Near, write, Out, [buffer(false)]) ),
                       Goal,
                       ( close(In), close(Out, [force(true)]) )).

is_stopped(Goal) :-
    catch(( call_with_time_limit(0.05, Goal), fail ), time_limit_exceeded, true).

% An alarm that no time limit is behind.
false_alarm :-
    call_with_time_limit(1, true),
    '$steady_time'(Now),
    Soon is Now + 0.02,
    '$alarm'(Soon).

% Another process holds a lock on File while Goal runs, or until Goal closes Release.
while_locked(File, Release, Goal) :-
    fifo(Locked),
    fifo(Hold),
    run("cuatro -g 'open(~w, append, _, [lock(write)]), open(\"~w\", write, S), close(S),
                    open(\"~w\", read, In), get_char(In, _)' -t halt &", [File, Locked, Hold]),
    read_file_to_string(Locked, _, []),
    setup_call_cleanup(open(Hold, write, Release), Goal, close(Release, [force(true)])).

check(each_read_is_stopped) :-
    with_pipe(In, _,
              forall(member(Goal, [ get_char(In, _), peek_byte(In, _), read(In, _),
                                    at_end_of_stream(In), peek_string(In, 1, _),
                                    read_line_to_string(In, _), copy_stream_data(In, user_output)
                                  ]),
                     is_stopped(Goal))).

check(a_stopped_read_keeps_its_term) :-
    with_pipe(In, Out,
              (   write(Out, 'f(a,\n'),
                  peek_char(In, _),
                  is_stopped(read(In, _)),
                  write(Out, 'b). '),
                  read(In, f(a, b)),
                  line_count(In, 2)
              )).

check(a_stopped_read_keeps_its_line) :-
    with_pipe(In, Out,
              (   write(Out, 'añ'),
                  put_byte(Out, 0xC3),
                  peek_char(In, _),
                  is_stopped(read_line_to_string(In, _)),
                  put_byte(Out, 0xB3),
                  nl(Out),
                  read_line_to_string(In, "añó"),
                  character_count(In, 4),
                  byte_count(In, 6)
              )).

check(a_timeout_ends_a_read) :-
    with_pipe(In, Out,
              (   write(Out, ab),
                  peek_char(In, _),
                  set_stream(In, timeout(0.02)),
                  raises(read_line_to_string(In, _), timeout_error(read, In)),
                  set_stream(In, timeout(infinite)),
                  nl(Out),
                  read_line_to_string(In, "ab")
              )).

check(a_stopped_write_loses_nothing) :-
    with_pipe(In, Out,
              (   is_stopped(( repeat, tab(Out, 5000), fail )),
                  set_stream(Out, timeout(0.02)),
                  raises(( repeat, tab(Out, 5000), fail ), timeout_error(write, Out)),
                  character_count(Out, Written),
                  read_string(In, 60000, _),
                  set_stream(Out, timeout(infinite)),
                  write(Out, '!'),
                  read_string(In, "!", "", _, Rest),
                  string_length(Rest, Length),
                  Length =:= Written - 60000
              )).

check(opening_a_named_pipe_is_stopped) :-
    fifo(Name),
    is_stopped(open(Name, read, _)),
    is_stopped(open(Name, write, _)),
    \+ stream_property(_, file_name(Name)).

check(a_command_is_stopped) :-
    fifo(Name),
    is_stopped(run("trap '' TERM; read line <~w", [Name])),
    is_stopped(open(Name, write, _)).

check(a_lock_is_waited_for) :-
    run("echo kept >locked", []),
    while_locked(locked, Release,
                 (   raises(open(locked, write, _, [lock(write), wait(false)]),
                            permission_error(lock, source_sink, locked)),
                     is_stopped(open(locked, write, _, [lock(exclusive)])),
                     is_stopped(open(locked, read, _, [lock(shared)])),
                     close(Release),
                     read_file_to_string(locked, "kept\n", [lock(read)])
                 )).

check(a_false_alarm_ends_no_wait) :-
    fifo(Name),
    run("( sleep 0.06; exec >~w; printf 'f(a,'; sleep 0.06; echo 'b).' ) &", [Name]),
    false_alarm,
    open(Name, read, In),
    false_alarm,
    read(In, f(a, b)),
    close(In),
    false_alarm,
    shell('sleep 0.06; exit 3', 3).

check(a_limit_lets_a_setup_finish_its_wait) :-
    fifo(Name),
    run("( printf 'f(a,'; sleep 0.15; echo 'b).' ) >~w &", [Name]),
    is_stopped(setup_call_cleanup(( open(Name, read, In), read(In, Term) ),
                                  ( repeat, fail ),
                                  ( close(In), nb_setval(read_in_setup, Term) ))),
    nb_getval(read_in_setup, f(a, b)).
