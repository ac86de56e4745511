% Calls every built-in and library predicate with seeded random arguments of every kind. Each call must
% succeed, fail or raise, and one of a built-in must come to an end even if an argument is cyclic.
% options: --stack-limit=8m

:- use_module(library(clpfd), []).

:- dynamic trouble/1.

rounds(Rounds) :-
    (   getenv('ROUNDS', Text)
    ->  atom_number(Text, Rounds)
    ;   Rounds = 12
    ).

public_predicate(built_in, system:Name/Arity) :-
    '$procedures'(system, _, Indicators),
    member(Name/Arity, Indicators),
    current_predicate(system:Name/Arity).
public_predicate(Kind, Module:Name/Arity) :-
    '$in_library'(Name, Arity, File),
    ( '$is_system_file'(File) -> Kind = built_in ; Kind = library ),
    '$load_once'(File, user),
    '$module_file'(Module, File).
public_predicate(library, clpfd:Name/Arity) :-
    '$export'(clpfd, Name/Arity).

% These leave the process, wait, talk to the user, or change how the rest of this program runs.
is_spared(Name) :-
    (   sub_atom(Name, 0, 1, After, $),
        After > 0
    ;   memberchk(Name, [ halt, abort, break, prolog, shell, sleep, main, argv_options, argv_usage, trace, gtrace,
                          guitracer, debug, spy, leash, visible, set_stream, set_prolog_IO, set_prolog_stack,
                          at_halt, initialization, working_directory, chdir, setenv, unsetenv, set_random,
                          char_conversion, module, make, wait_for_input
                        ])
    ),
    !.

argument(Argument) :-
    random_member(Kind, [plain, plain, plain, number, text, list, list, term, goal, odd]),
    findall(Value, sample(Kind, Value), Values),
    random_member(Argument, Values).

sample(plain, _).
sample(number, N) :-
    member(Expression, [0, 1, 2, 3, -1, 65, 1114112, 2 ** 40, 2 ** 60 - 1, -(2 ** 60), 2 ** 63, -(10 ** 30), 1.5, -0.0, inf, nan]),
    N is Expression.
sample(text, Text) :-
    member(Text, [a, '', [], {}, 'é€\0\', '~w~a~*c', "a b", "", "12", true, read, (-), max]).
sample(list, List) :-
    member(List, [[a], [1, 2], [_, _], [a|_], [a|b], `ab`, [a, 1, "s"], [[1], [2]], [a-1, b-2], [k=v], [[]], [-1, 1114112]]).
sample(term, Term) :-
    member(Term, [f(_), f(), a-1, a/1, a/(-1), _/_, a//0, m:_, _:a, 1:a, '$VAR'(1), '$VAR'(a), '$stream'(99), '$clause'(1),
                  atom(_), codes(_, _), (a :- 1), (a --> _), 1 + a, ..(1, 3)]).
sample(goal, Goal) :-
    member(Goal, [true, fail, (true, 1), (_ ; true), member(_, [1, 2]), throw(ball), _^true, =(_)]).
sample(odd, Cyclic) :-
    member(Cyclic, [f(Cyclic), [a|Cyclic], [Cyclic], (true, Cyclic), m:Cyclic, Cyclic + 1, Cyclic/a, _^Cyclic, [a-1|Cyclic]]).
sample(odd, Variable) :-
    ( freeze(Variable, true) ; clpfd:in(Variable, ..(1, 3)) ).
sample(odd, stream(Kind)) :-
    member(Kind, [input, output, closed]).

with_stream(Argument, Value) :-
    (   subsumes_term(stream(_), Argument)
    ->  ( Argument = stream(output) -> open_null_stream(Value) ; open_string("a(b). 1\n", Value) ),
        ( Argument = stream(closed) -> close(Value) ; true )
    ;   Value = Argument
    ).

try(Kind, Module:Name/Arity) :-
    length(Samples, Arity),
    maplist(argument, Samples),
    maplist(with_stream, Samples, Arguments),
    Goal =.. [Name|Arguments],
    ( getenv('VERBOSE', _) -> format(report, "~3f ~q~n", [cputime, Goal]), flush_output(report) ; true ),
    '$import'(scratch, Module, Name/Arity),
    open_null_stream(Output),
    open_string("", Input),
    forall(member(Alias, [user_output, user_error]), set_stream(Output, alias(Alias))),
    set_stream(Input, alias(user_input)),
    set_output(Output),
    set_input(Input),
    ( Kind == built_in -> Limit = 30000 ; Limit = 3000 ),
    catch(call_with_inference_limit(forall(limit(3, scratch:Goal), true), Limit, Result), _, true),
    (   Result == inference_limit_exceeded,
        Kind == built_in,
        \+ acyclic_term(Goal)
    ->  format(string(Text), "~q", [Goal]),
        assertz(trouble(Text))
    ;   true
    ),
    forall(( stream_property(Stream, mode(_)), \+ memberchk(Stream, ['$stream'(0), '$stream'(1), '$stream'(2)]) ),
           close(Stream, [force(true)])).

check(every_predicate_survives) :-
    set_stream(user_output, alias(report)),
    findall(Kind-Predicate, ( public_predicate(Kind, Predicate), Predicate = _:Name/_, \+ is_spared(Name) ), Found),
    sort(Found, All),
    length(All, Count),
    Count > 1000,
    rounds(Rounds),
    set_random(seed(Rounds)),
    forall(( member(Kind-Predicate, All), between(1, Rounds, _) ), try(Kind, Predicate)),
    set_output(report),
    retractall(system:'$trouble'),
    findall(Text, trouble(Text), Troubles),
    ( Troubles == [] -> true ; throw(endless(Troubles)) ).
