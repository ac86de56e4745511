% The classic dialect: the language of a 1988 interpreter. lib/classic has its parts.
:- module('$classic',
          [ '$use_classic_dialect'/0, '$classic_session'/0, '$classic_routine'/1,
            '$classic_default'/1
          ]).

:- use_module(library(classic/program), [add_clause/1]).
:- use_module(library(classic/routines), [routine/1]).
:- use_module(library(classic/running), [default/1, expect_tracing/1, prove/1]).

'$use_classic_dialect' :-
    '$put_flag'(cuatro_dialect, classic, read),
    '$put_flag'(dialect, classic, read),
    op(950, xfy, user:(&)),
    op(700, xfx, user:(<=)),
    style_check(-singleton),
    forall(member(Name-Value, [double_quotes-atom, unknown-fail, spaced_arguments-true]),
           '$set_engine_flag'(Name, Value)),
    assertz(system:(term_expansion(Term, []) :- '$classic':take(Term))),
    forall(for_libraries(Goal), assertz(user:(Goal :- '$classic':prove(Goal)))).

% A library predicate that is given one of these calls it by its own name.
for_libraries(&(_, _)).
for_libraries(Goal) :-
    clause(classic_routines:routine(Goal), _),
    \+ predicate_property(system:Goal, defined).

'$classic_routine'(Goal) :-
    routine(Goal).

'$classic_default'(Goal) :-
    default(Goal).

% Directives and grammar rules are left to the loader.
take(Term) :-
    '$source_module'(user),
    \+ memberchk(Term, [end_of_file, (:- _), (_ --> _)]),
    expect_tracing(Term),
    (   Term = (?- Question)
    ->  answer(Question)
    ;   ignore(add_clause(Term))
    ).

answer(Question) :-
    (   catch(prove(Question), Ball, after(Ball))
    ->  format("~N--- TRUE---~n")
    ;   format("~N--- FALSE---~n")
    ).

after('$question_answered') :-
    !.
after(Ball) :-
    Ball \== '$aborted',
    print_message(error, uncaught(Ball, [])),
    fail.

%!  '$classic_session' is det.
%   Takes the clauses and questions of standard input.
'$classic_session' :-
    ( stream_property(user_input, tty(true)) -> prompt(_, '| ') ; prompt(_, '') ),
    repeat,
    catch(load_files(user:user_input, [stream(user_input)]), '$aborted', fail),
    !,
    format("~NF I N   D E   S E S I O N~n").
