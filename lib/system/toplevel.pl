% The top level: reads queries from standard input and writes their answers.
:- module('$toplevel', [prolog/0, break/0, abort/0, version/0]).

:- use_module(library(toplevel/answers), [explain_doubts/0, write_answer/2]).

:- dynamic([user:expand_query/4, user:expand_answer/2] as multifile).

% A library whose language has queries of its own turns Module:Query, given its bindings, into a goal.
:- multifile prolog:query_expansion/3.

%!  prolog is det.
%!  break is det.
%   Answers queries until the end of input.
prolog :-
    repeat,
    catch(next_query(Ended), '$aborted', ( report_abort, fail )),
    Ended == true,
    !.

break :-
    prolog.

%!  abort is det.
%   Stops the running goal and returns to the top level.
abort :-
    '$announce'(abort, []),
    throw('$aborted').

%!  version is det.
%   Prints the banner.
version :-
    print_message(help, banner).

interactive :-
    once(stream_property(user_input, tty(true))).

report_abort :-
    '$close_on_abort',
    (   interactive
    ->  nl(user_output)
    ;   true
    ),
    print_message(informational, aborted).

next_query(Ended) :-
    set_input(user_input),
    set_output(user_output),
    (   reporting(read_query(Query, Bindings))
    ->  (   Query == end_of_file
        ->  Ended = true,
            ( interactive -> nl ; true )
        ;   ignore(reporting(expand_and_answer(Query, Bindings))),
            format("~N~n")
        )
    ;   true
    ).

% Fails after an exception. One in the standard streams would only come again, so it is the end.
reporting(Goal) :-
    catch(Goal, Ball, ( report(Ball), fail )).

report('$aborted') :-
    !.
report(Ball) :-
    '$backtrace'(Calls),
    '$report'(error, uncaught(Ball, Calls), []),
    (   Ball = error(io_error(_, Stream), _),
        '$member'(Alias, [user_input, user_output]),
        stream_property(Stream, alias(Alias))
    ->  halt(2)
    ;   true
    ).

read_query(Query, Bindings) :-
    '$source_module'(Module),
    ( '$module_file'('$debugger', _) -> '$debug_new_query'(Label) ; Label = '' ),
    (   Module == user
    ->  atom_concat(Label, '?- ', Prompt)
    ;   atomic_list_concat([Label, Module, ':  ?- '], Prompt)
    ),
    prompt1(Prompt),
    setup_call_cleanup(prompt(Old, '|    '),
                       read_after_blank_lines(Query, Bindings),
                       prompt(_, Old)).

% An empty line gets the first prompt again.
read_after_blank_lines(Query, Bindings) :-
    (   peek_char(user_input, '\n')
    ->  get_char(user_input, _),
        fail
    ;   call_cleanup(read_term(user_input, Query, [variable_names(Bindings)]),
                     skip_line_end)
    ).

% What follows on the line is left for the query to read, or is the next query.
skip_line_end :-
    (   '$input_ready'(user_input, 0),
        \+ stream_property(user_input, end_of_stream(past)),
        peek_char(user_input, Next),
        memberchk(Next, [' ', '\t', '\r', '\n'])
    ->  get_char(user_input, _),
        ( Next == '\n' -> true ; skip_line_end )
    ;   true
    ).

expand_and_answer(Query, Bindings) :-
    (   '$untraced'(user:expand_query(Query, Expanded, Bindings, NewBindings))
    ->  answer(Expanded, NewBindings)
    ;   answer(Query, Bindings)
    ).

answer(Query, Bindings) :-
    '$source_module'(Module),
    ( '$untraced'(prolog:query_expansion(Module:Query, Bindings, Plain)) -> true ; Plain = Query ),
    '$untraced'(expand_goal(Plain, Goal)),
    b_setval('$variable_names', Bindings),
    b_setval('$debug_scope', []),
    '$take_delays'(_),
    (   call_cleanup(Module:Goal, Last = true),
        b_setval('$debug_scope', none),
        explain_doubts,
        current_prolog_flag(answer_write_options, Options),
        ( user:expand_answer(Bindings, Shown) -> true ; Shown = Bindings ),
        once(write_answer(Shown, Options)),
        (   Last == true
        ->  write(user_output, '.')
        ;   satisfied(Shown)
        )
    ->  true
    ;   format(user_output, "~Nfalse.", [])
    ).

% Fails if the user asks for another answer.
satisfied(Bindings) :-
    write(user_output, ' '),
    next_key(Key),
    (   memberchk(Key, `;nr \t`)
    ->  format(user_output, ";~n", []),
        fail
    ;   memberchk(Key, [-1, 3, 4, 0'\e|`.ca\n\r`])
    ->  write(user_output, '.')
    ;   Key == 0'w
    ->  nl(user_output),
        once(write_answer(Bindings, [quoted(true), portray(true), spacing(next_argument)])),
        satisfied(Bindings)
    ;   format(user_output, "~n[; for another answer, Enter to stop, w to see this one in full]", []),
        satisfied(Bindings)
    ).

% A query that was pasted after this one ends its answers; see src/cli/editor.c.
next_key(Key) :-
    interactive,
    Waiting = '$waiting_key'(Key),
    current_predicate(_, user:Waiting),
    user:Waiting,
    !.
% From a pipe, anything but a semicolon is the next query.
next_key(Key) :-
    (   ( interactive ; peek_char(user_input, ;) )
    ->  get_single_char(Key)
    ;   Key = -1
    ).
