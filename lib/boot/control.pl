% Control: running a term as a body, exceptions, clean-up handlers and collecting answers.

% The compiler puts these in line. Their clauses, compiled the same way, serve call/N.

!.
fail :- fail.
false :- false.
X \= Y :- X \= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @> Y :- X @> Y.
X @=< Y :- X @=< Y.
X @>= Y :- X @>= Y.
X is Y :- X is Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X < Y :- X < Y.
X > Y :- X > Y.
X =< Y :- X =< Y.
X >= Y :- X >= Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
atomic(X) :- atomic(X).
number(X) :- number(X).
integer(X) :- integer(X).
float(X) :- float(X).
string(X) :- string(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
\+ Goal :- \+ Goal.
not(Goal) :- \+ Goal.
once(Goal) :- once(Goal).
ignore(Goal) :- ignore(Goal).
forall(Condition, Action) :- forall(Condition, Action).
'$level'(Level) :- '$level'(Level).
'$cut'(Level) :- '$cut'(Level).

:- meta_predicate
    \+(0), not(0), once(0), ignore(0), forall(0, 0), catch(0, ?, 0), '$untraced'(0),
    findall(?, 0, -), findall(?, 0, -, ?), bagof(?, ^, -), setof(?, ^, -),
    call_cleanup(0, 0), setup_call_cleanup(0, 0, 0), setup_call_catcher_cleanup(0, 0, ?, 0).

% The body has been converted, so none of its goals is a variable.

'$solve'(Body, Module) :-
    '$level'(Cut),
    '$solve'(Body, Module, Cut).

'$solve'((First, Second), Module, Cut) :-
    !,
    '$solve'(First, Module, Cut),
    '$solve'(Second, Module, Cut).
'$solve'((Left ; Right), Module, Cut) :-
    !,
    '$solve_either'(Left, Right, Module, Cut).
'$solve'('|'(Left, Right), Module, Cut) :-
    !,
    '$solve_either'(Left, Right, Module, Cut).
'$solve'((If -> Then), Module, Cut) :-
    !,
    '$solve_either'((If -> Then), fail, Module, Cut).
'$solve'((If *-> Then), Module, Cut) :-
    !,
    '$solve_either'((If *-> Then), fail, Module, Cut).
'$solve'(!, _, Cut) :-
    !,
    '$cut'(Cut).
'$solve'(Module:Goal, _, Cut) :-
    atom(Module),
    !,
    '$body'(Goal, Body),
    '$solve'(Body, Module, Cut).
'$solve'(Goal, Module, _) :-
    call(Module:Goal).

'$solve_either'((If -> Then), Else, Module, Cut) :-
    !,
    (   '$solve'(If, Module)
    ->  '$solve'(Then, Module, Cut)
    ;   '$solve'(Else, Module, Cut)
    ).
'$solve_either'((If *-> Then), Else, Module, Cut) :-
    !,
    (   '$solve'(If, Module)
    *-> '$solve'(Then, Module, Cut)
    ;   '$solve'(Else, Module, Cut)
    ).
'$solve_either'(Left, Right, Module, Cut) :-
    (   '$solve'(Left, Module, Cut)
    ;   '$solve'(Right, Module, Cut)
    ).

repeat.
repeat :-
    repeat.

% Exceptions and clean-up handlers. The engine calls the '$clean_up' predicates, and holds signals
% back from them and from '$set_up'/3; see src/engine/signals.c.

catch(Goal, Pattern, Recovery) :-
    '$enter_catch'(Pattern, Recovery, Record),
    call(Goal),
    '$exit_catch'(Record).

'$abort_after'(Recovery) :-
    ignore(Recovery),
    throw('$aborted').

call_cleanup(Goal, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, _, Cleanup).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, _, Cleanup).

setup_call_catcher_cleanup(Setup, Goal, Cause, Cleanup) :-
    '$set_up'(Setup, Cause-Cleanup, Record),
    call(Goal),
    '$exit_cleanup'(Record, Handlers),
    '$clean_up'(Handlers, exit).

'$set_up'(Setup, Handler, Record) :-
    once(Setup),
    Handler = _-Cleanup,
    '$callable'(Cleanup),
    '$enter_cleanup'(Handler, Record).

'$callable'(Qualified) :-
    strip_module(Qualified, _, Goal),
    (   callable(Goal)
    ->  true
    ;   call(Goal)
    ).

% A handler that raises does not keep the others from running.
'$clean_up'([], _).
'$clean_up'([Pattern-Goal|Handlers], Cause) :-
    (   Handlers == []
    ->  ignore((Pattern = Cause, Goal))
    ;   call_cleanup('$clean_up'([Pattern-Goal], Cause), '$clean_up'(Handlers, Cause))
    ).

'$clean_up_after_cut'(Handlers) :-
    '$clean_up'(Handlers, !).

'$clean_up_after_failure'(Handler) :-
    '$clean_up'([Handler], fail),
    fail.

'$clean_up_after_exception'(Handler, Cause) :-
    catch('$clean_up'([Handler], Cause), _, true),
    arg(1, Cause, Ball),
    '$rethrow'(Ball).

% What the engine calls in the middle of a program.

'$wake'([]).
'$wake'([Attributes-Value|Woken]) :-
    '$wake'(Attributes, Value),
    '$wake'(Woken).

'$wake'([], _).
'$wake'(att(Module, Attribute, Attributes), Value) :-
    call(Module:attr_unify_hook(Attribute, Value)),
    '$wake'(Attributes, Value).

'$signal'(interrupt) :-
    (   '$has_user_at_terminal'
    ->  '$backtrace'(Calls),
        '$debug_interrupt'(Calls)
    ;   throw('$aborted')
    ).
'$signal'(inferences) :-
    throw(inference_limit_exceeded).
'$signal'(alarm) :-
    '$time_is_up'.

% Keeps the debugger out of a goal that is the system's own business; see lib/debugger/scopes.pl.
'$untraced'(Goal) :-
    (   nb_current('$debug_scope', Scope)
    ->  true
    ;   Scope = []
    ),
    b_setval('$debug_scope', none),
    call(Goal),
    b_setval('$debug_scope', Scope).

% Collecting answers.

findall(Template, Goal, Answers) :-
    '$check_answers'(Answers),
    findall(Template, Goal, Answers, []).

findall(Template, Goal, Answers, Tail) :-
    '$bag_open',
    (   call(Goal),
        '$bag_add'(Template),
        fail
    ;   '$bag_close'(Answers, Tail)
    ).

bagof(Template, Qualified, Answers) :-
    '$check_answers'(Answers),
    '$check_spine'(Qualified),
    '$quantified'(Qualified, _, Goal, Template, Bound),
    term_variables(Bound, BoundVariables),
    term_variables(BoundVariables-Goal, Variables),
    '$drop_alike'(BoundVariables, Variables, Free),
    (   Free == []
    ->  findall(Template, Goal, Answers, []),
        Answers \== []
    ;   findall(Free-Template, Goal, Pairs, []),
        '$share_variables'(Pairs, _),
        keysort(Pairs, Sorted),
        '$group'(Sorted, Free, Answers)
    ).

setof(Template, Goal, Set) :-
    '$check_answers'(Set),
    bagof(Template, Goal, Answers),
    sort(Answers, Set).

'$quantified'(Term, Context, Goal, Bound0, Bound) :-
    (   nonvar(Term),
        Term = Variables^Inner
    ->  '$quantified'(Inner, Context, Goal, Variables-Bound0, Bound)
    ;   nonvar(Term),
        Term = Module:Inner,
        atom(Module)
    ->  '$quantified'(Inner, Module, Goal, Bound0, Bound)
    ;   Goal = Context:Term,
        Bound = Bound0
    ).

'$drop_alike'([], Rest, Rest).
'$drop_alike'([_|Front], [_|List], Rest) :-
    '$drop_alike'(Front, List, Rest).

% With the same variables in the same order, keys that are variants become identical.
'$share_variables'([], _).
'$share_variables'([Key-_|Pairs], Shared) :-
    term_variables(Key, Variables, _),
    Variables = Shared,
    '$share_variables'(Pairs, Shared).

'$group'([Key-First|Pairs], Free, Answers) :-
    '$same_key'(Pairs, Key, Others, Rest),
    (   Rest == []
    ->  Free-Answers = Key-[First|Others]
    ;   (   Free-Answers = Key-[First|Others]
        ;   '$group'(Rest, Free, Answers)
        )
    ).

'$same_key'([Other-Value|Pairs], Key, Values, Rest) :-
    Other == Key,
    !,
    Values = [Value|More],
    '$same_key'(Pairs, Key, More, Rest).
'$same_key'(Rest, _, [], Rest).

% What routines leave to Prolog when they have many answers.

'$member'(Element, [First|Rest]) :-
    '$member'(Rest, First, Element).

'$member'(_, Element, Element).
'$member'([Next|Rest], _, Element) :-
    '$member'(Rest, Next, Element).

'$each_argument'(Position, Term, Argument) :-
    compound_name_arity(Term, _, Arity),
    between(1, Arity, Position),
    arg(Position, Term, Argument).

'$each_length'([], Length, Length).
'$each_length'([_|List], Length0, Length) :-
    Length1 is Length0 + 1,
    '$each_length'(List, Length1, Length).

'$each_split'(Part, Front, Back, Whole) :-
    call(Part, Whole, 0, Length, _, Front),
    call(Part, Whole, Length, _, 0, Back).

'$each_character'(Relation, Last, Character, Type) :-
    between(0, Last, Code),
    call(Relation, Code, Type),
    (   Relation == code_type
    ->  Character = Code
    ;   char_code(Character, Code)
    ).

% The alarm or the interrupt that ended a sleep is attended to at the call.
'$sleep_on'(Seconds) :-
    call(sleep, Seconds).

:- '$lock'([ !/0, fail/0, false/0, (\=)/2, (==)/2, (\==)/2, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2,
             (is)/2, (=:=)/2, (=\=)/2, (<)/2, (>)/2, (=<)/2, (>=)/2, var/1, nonvar/1, atom/1,
             atomic/1, number/1, integer/1, float/1, compound/1, callable/1, (\+)/1, once/1,
             repeat/0, catch/3, findall/3, bagof/3, setof/3
           ]).
