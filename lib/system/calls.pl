% More ways to call a goal.
:- module('$calls',
          [ apply/2, (^)/2, catch_with_backtrace/3, call_cleanup/3, findnsols/4, findnsols/5, ($)/1,
            sig_atomic/1, with_mutex/2, ($)/0, notrace/1, call_residue_vars/2, '$not_determinate'/3, '$map_meta_arguments'/3
          ]).

:- use_module(library(common/terms), [extended/3]).

:- meta_predicate
    apply(:, +), ^(?, 0), catch_with_backtrace(0, ?, 0), call_cleanup(0, ?, 0),
    findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?), $(0), notrace(0), call_residue_vars(0, -), sig_atomic(0),
    with_mutex(+, 0), '$map_meta_arguments'(+, 3, -).

%!  apply(:Goal, +Arguments) is nondet.
%   Calls Goal with a list of further arguments.
apply(Qualified, Arguments) :-
    strip_module(Qualified, Module, Closure),
    '$must_be'(callable, Closure),
    '$must_be'(list, Arguments),
    extended(Closure, Arguments, Goal),
    call(Module:Goal).

%!  ^(?Variables, :Goal) is nondet.
%   Outside bagof/3 and setof/3, calls Goal.
_^Goal :-
    '$check_spine'(Goal),
    call(Goal).

% Changes each argument that gets the caller's module, by its specifier.
'$map_meta_arguments'(Module:Goal, Change, Changed) :-
    (   predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Declaration =.. [_|Specifiers],
        Goal =.. [Name|Arguments],
        maplist(change_argument(Change), Specifiers, Arguments, Results),
        Changed =.. [Name|Results]
    ;   Changed = Goal
    ).

change_argument(Change, Specifier, Argument, Result) :-
    (   memberchk(Specifier, [+, -, ?, *])
    ->  Result = Argument
    ;   call(Change, Specifier, Argument, Result)
    ).

%!  $(:Goal) is det.
%   Calls Goal, and raises an error if it fails or leaves an alternative.
$(Qualified) :-
    (   '$level'(Before),
        call(Qualified),
        '$level'(After),
        ( Before == After -> Found = det ; Found = nondet )
    ->  true
    ;   Found = fail
    ),
    (   Found == det
    ->  true
    ;   strip_module(Qualified, _, Goal),
        '$error'(determinism_error(Goal, det, Found, goal), ($)/1)
    ).

%!  $ is det.
%   In a clause, cuts, and raises an error if the goals that follow fail or leave an alternative.
($) :-
    throw(error(permission_error(call, procedure, ($)/0),
                context(system:($)/0, 'it has a meaning only in the body of a clause'))).

% The engine calls this for a procedure that det/1 has declared, and for $/0.
'$not_determinate'(Indicator, Found, Reason) :-
    Error = error(determinism_error(Indicator, det, Found, Reason), context(Indicator, _)),
    ( '$current_flag'(determinism_error, Action) -> true ; Action = error ),
    (   Action == error
    ->  throw(Error)
    ;   ( Action == warning -> print_message(warning, Error) ; true ),
        Found == nondet
    ).

%!  notrace(:Goal) is semidet.
%   Calls Goal once, unseen by the tracer.
notrace(Goal) :-
    '$untraced'(Goal),
    !.

%!  call_residue_vars(:Goal, -Variables) is nondet.
%   Calls Goal. Variables are the attributed variables that it has made or changed and has left
%   unbound, whether or not any term still leads to them.
call_residue_vars(Goal, Variables) :-
    ( nb_current('$residue', Outer) -> true ; Outer = [] ),
    b_setval('$residue', [start]),
    call(Goal),
    b_getval('$residue', Noted),
    still_attributed(Noted, [], Attributed),
    term_variables(Attributed, Distinct),
    ( Outer == [] -> Next = [] ; reverse(Distinct, Latest), append(Latest, Outer, Next) ),
    b_setval('$residue', Next),
    Variables = Distinct.

still_attributed([], Attributed, Attributed).
still_attributed([Term|Terms], Later, Attributed) :-
    (   attvar(Term)
    ->  still_attributed(Terms, [Term|Later], Attributed)
    ;   still_attributed(Terms, Later, Attributed)
    ).

%!  sig_atomic(:Goal) is semidet.
%   Calls Goal once. An interrupt or a time limit waits until it has ended.
sig_atomic(Goal) :-
    '$shelter'(Depth),
    (   call(Goal)
    ->  '$unshelter'(Depth)
    ;   '$unshelter'(Depth),
        fail
    ).

%!  with_mutex(+Mutex, :Goal) is semidet.
%   The same as once/1, since an engine has one thread.
with_mutex(_, Goal) :-
    once(Goal).

%!  catch_with_backtrace(:Goal, ?Ball, :Recovery) is nondet.
%   The same as catch/3.
catch_with_backtrace(Goal, Ball, Recovery) :-
    catch(Goal, Ball, Recovery).

%!  call_cleanup(:Goal, ?Cause, :Cleanup) is nondet.
%   setup_call_catcher_cleanup/4 with no set-up.
call_cleanup(Goal, Cause, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, Cause, Cleanup).

%!  findnsols(+Count, ?Template, :Goal, -Answers) is nondet.
%!  findnsols(+Count, ?Template, :Goal, -Answers, ?Tail) is nondet.
%   Answers are the next Count answers, or those that are left. Count may be a term count(N) that is
%   changed with nb_setarg/3 in between.
findnsols(Count, Template, Goal, Answers) :-
    findnsols(Count, Template, Goal, Answers, []).

findnsols(Count, Template, Goal, Answers, Tail) :-
    (   subsumes_term(count(_), Count)
    ->  Size = Count
    ;   Size = count(Count)
    ),
    arg(1, Size, First),
    '$must_be_count'(First, findnsols/4),
    (   First =:= 0
    ->  Answers = Tail
    ;   copy_term(Template-Goal, OwnTemplate-OwnGoal),
        in_batches(Size, OwnTemplate, OwnGoal, Answers, Tail)
    ).

% The bag is closed while a batch is out, since the caller may open bags of its own.
in_batches(Size, Template, Goal, Answers, Tail) :-
    Taken = taken(0),
    '$bag_open',
    (   call_cleanup(Goal, Last = true),
        '$bag_add'(Template),
        arg(1, Taken, Before),
        Count is Before + 1,
        nb_setarg(1, Taken, Count),
        arg(1, Size, Wanted),
        (   Last == true
        ->  !,
            '$bag_close'(Answers, Tail)
        ;   Count >= Wanted,
            (   '$bag_close'(Answers, Tail)
            ;   nb_setarg(1, Taken, 0),
                '$bag_open',
                fail
            )
        )
    ;   '$bag_close'(Answers, Tail)
    ).
