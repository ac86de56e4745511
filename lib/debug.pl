% Messages that are switched on and off by topic, and assertions.

:- module(debug,
          [ debug/3, debug/1, nodebug/1, debugging/1, debugging/2,
            list_debug_topics/0, list_debug_topics/1, debug_message_context/1, assertion/1
          ]).

:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, delete/3, member/2]).

:- meta_predicate
    debug(+, +, :),
    assertion(0).

:- multifile
    prolog:assertion_failed/2,
    prolog:debug_print_hook/3,
    prolog:message//1.

% topic(Topic, Outputs): a topic that has been named; it is on if it has any outputs.
:- dynamic
    topic/2,
    context/1.

%!  debug(+Topic, +Format, :Arguments) is det.
%   Prints a line as format/2 does if Topic is on, unless prolog:debug_print_hook/3 takes it.
debug(Topic, Format, Arguments) :-
    (   topic(Topic, [Output|Outputs])
    ->  print_debug([Output|Outputs], Topic, Format, Arguments)
    ;   true
    ).

print_debug(_, Topic, Format, Arguments) :-
    prolog:debug_print_hook(Topic, Format, Arguments),
    !.
print_debug(Outputs, _, Format, Module:Arguments) :-
    with_output_to(string(Text), Module:format(Format, Arguments)),
    forall(member(Output, Outputs), print_line(Output, Text)).

print_line(Output, Text) :-
    format(Output, "~N% ", []),
    forall(context(time(Format)), print_time(Output, Format)),
    format(Output, "~w~n", [Text]),
    flush_output(Output).

print_time(Output, Format) :-
    get_time(Now),
    format_time(atom(Time), Format, Now),
    format(Output, "[~w] ", [Time]).

%!  debug(+Topic) is det.
%   Turns on the topics that unify with Topic; Topic > Output sends them to a stream or a file.
debug(Specification) :-
    (   nonvar(Specification),
        Specification = (Topic > Target)
    ->  output_stream(Target, Output)
    ;   Topic = Specification,
        Output = user_error
    ),
    change_topics(Topic, add(Output)).

output_stream(Target, Output) :-
    must_be(nonvar, Target),
    (   is_stream(Target)
    ->  Output = Target
    ;   open(Target, append, Output, [encoding(utf8)])
    ).

%!  nodebug(+Topic) is det.
%   Turns off the topics that unify with Topic; Topic > Stream stops only that output.
nodebug(Specification) :-
    (   nonvar(Specification),
        Specification = (Topic > Output)
    ->  change_topics(Topic, remove(Output))
    ;   change_topics(Specification, clear)
    ).

change_topics(Pattern, Change) :-
    (   ( var(Pattern) ; topic(Known, _), Known =@= Pattern )
    ->  true
    ;   assertz(topic(Pattern, []))
    ),
    forall(( clause(topic(Topic, Outputs0), true, Reference), \+ Topic \= Pattern ),
           ( change_outputs(Change, Outputs0, Outputs),
             ( Outputs == [] -> true ; note_heard(Topic) ),
             erase(Reference),
             assertz(topic(Topic, Outputs))
           )).

% Compiled code passes over a topic until this procedure is defined; see src/compiler/debugging.c.
note_heard(Topic) :-
    (   callable(Topic)
    ->  functor(Topic, Name, _),
        atom_concat('$topic ', Name, Flag),
        dynamic(Flag/0)
    ;   true
    ).

change_outputs(clear, _, []).
change_outputs(remove(Output), Outputs0, Outputs) :-
    delete(Outputs0, Output, Outputs).
change_outputs(add(Output), Outputs0, Outputs) :-
    delete(Outputs0, Output, Others),
    append(Others, [Output], Outputs).

%!  debugging(+Topic) is semidet.
%!  debugging(-Topic) is nondet.
%   Topic is on.
debugging(Topic) :-
    (   ground(Topic)
    ->  once(topic(Topic, [_|_]))
    ;   topic(Topic, [_|_])
    ).

%!  debugging(?Topic, ?Active) is nondet.
%   Topic has been named to debug/1 or nodebug/1, and Active, true or false, says if it is on.
debugging(Topic, Active) :-
    topic(Topic, Outputs),
    active(Outputs, Active).

active([], false).
active([_|_], true).

%!  list_debug_topics is det.
%!  list_debug_topics(+Options) is det.
%   Prints the known topics that pass the Options search(Text), active(Bool) and output(Stream);
%   Text alone stands for [search(Text)].
list_debug_topics :-
    list_debug_topics([]).

list_debug_topics(Text) :-
    ( atom(Text), Text \== [] ; string(Text) ),
    !,
    list_debug_topics([search(Text)]).
list_debug_topics(Given) :-
    '$option_list'(Given, Options),
    must_be(list, Options),
    print_topic('Debug Topic', 'Activated', 'To'),
    forall(( topic(Topic, Outputs),
             forall(member(Option, Options), passes(Option, Topic, Outputs))
           ),
           ( active(Outputs, Active),
             topic_text(Topic, Text),
             print_topic(Text, Active, Outputs)
           )).

print_topic(Topic, Active, Outputs) :-
    format(user_error, "% ~w~t~30| ~w~t~41| ~w~n", [Topic, Active, Outputs]).

passes(search(Text), Topic, _) :-
    !,
    topic_text(Topic, Written),
    string_lower(Written, Lower),
    string_lower(Text, Sought),
    sub_string(Lower, _, _, _, Sought).
passes(active(Active), _, Outputs) :-
    !,
    active(Outputs, Active).
passes(output(Output), _, Outputs) :-
    !,
    memberchk(Output, Outputs).
passes(_, _, _).

topic_text(Topic, Text) :-
    copy_term_nat(Topic, Copy),
    numbervars(Copy, 0, _),
    format(string(Text), "~p", [Copy]).

%!  debug_message_context(+Change) is det.
%   With +time or +time(Format), debug/3 prints the time before each line; -time stops that.
debug_message_context(Change) :-
    must_be(nonvar, Change),
    (   change_context(Change)
    ->  true
    ;   domain_error(debug_message_context, Change)
    ).

change_context(+time) :-
    change_context(+time('%T.%3f')).
change_context(+time(Format)) :-
    change_context(-time),
    assertz(context(time(Format))).
change_context(-time) :-
    retractall(context(time(_))).
change_context(-time(_)) :-
    change_context(-time).
change_context(+thread).
change_context(-thread).

%!  assertion(:Goal) is det.
%   Raises assertion_error(Reason, Goal) if Goal fails or raises, unless prolog:assertion_failed/2
%   takes the matter over; it keeps no bindings.
assertion(Goal) :-
    (   catch(Goal, Ball, true)
    ->  nonvar(Ball),
        !,
        assertion_raised(Ball, Goal)
    ;   !,
        report_assertion(fail, Goal)
    ).
assertion(_).

assertion_raised(Ball, Goal) :-
    (   interruption(Ball)
    ->  throw(Ball)
    ;   report_assertion(Ball, Goal)
    ).

interruption('$aborted').
interruption(time_limit_exceeded).
interruption(unwind(_)).

report_assertion(Reason, Goal) :-
    prolog:assertion_failed(Reason, Goal),
    !.
report_assertion(Reason, Goal) :-
    print_message(error, format("Assertion failed: ~q", [Goal])),
    throw(error(assertion_error(Reason, Goal), _)).

prolog:message(error(assertion_error(Reason, Goal), _)) -->
    (   { Reason == fail }
    ->  [ 'Assertion failed: ~q'-[Goal] ]
    ;   [ 'Assertion raised ~q: ~q'-[Reason, Goal] ]
    ).
