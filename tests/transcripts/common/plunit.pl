:- use_module(library(debug)).
:- use_module(library(plunit)).
:- include('../helpers/streams').

:- multifile user:message_hook/3.

% Problems that the queries provoke are not printed.
user:message_hook(_, Kind, _) :-
    memberchk(Kind, [error, warning]).

outer.

:- begin_tests(cases).

test(plain) :- true.
test(failing) :- fail.
test(raising) :- throw(ball).
test(choice) :- member(_, [1, 2]).
test(nondet, nondet) :- member(_, [1, 2]).
test(true, true) :- true.
test(checked, true(X > 1)) :- X = 2.
test(misjudged, [true(X > 2)]) :- X = 2.
test(identical, X == 1) :- X = 1.
test(different, X == 1) :- X = 2.
test(equal, X =:= 1) :- X = 1.0.
test(unifies, X = f(_)) :- X = f(1).
test(variant, X =@= f(_)) :- X = f(_).
test(fails, fail) :- fail.
test(succeeds, fail) :- true.
test(throws, throws(ball(_))) :- throw(ball(1)).
test(throws_other, throws(ball(1))) :- throw(ball(_)).
test(throws_nothing, throws(ball)) :- true.
test(error, error(type_error(_, _))) :- atom_length(f(x), _).
test(context, error(formal, context)) :- throw(error(formal, context)).
test(all, all(X == [1, 2])) :- member(X, [1, 2]).
test(all_disordered, all(X == [2, 1])) :- member(X, [1, 2]).
test(all_numbers, all(X =:= [1, 2])) :- member(X, [1.0, 2.0]).
test(set, set(X == [2, 1])) :- member(X, [1, 2, 1]).
test(set_short, set(X == [1])) :- member(X, [1, 2]).
test(blocked, blocked(reason)) :- fail.
test(fixme, fixme(reason)) :- fail.
test(skipped, condition(fail)) :- fail.
test(conditional, condition(X = 1)) :- writeln(X).
test(prepared, [setup(X = 1), cleanup(writeln(X-Y))]) :- Y = 2.
test(cleaned, cleanup(writeln(cleaned))) :- throw(ball).
test(forall, [forall(member(X, [1, 2])), setup(writeln(setup))]) :- writeln(X).
test(forall_failing, forall(member(X, [1, 2, 3]))) :- writeln(X), X \== 2.
test(asserted) :- assertion(true).
test(misasserted) :- assertion(fail), writeln(continued).
test(scope) :- outer, inner.

inner.

:- end_tests(cases).

:- begin_tests(prepared, [setup(writeln(setup)), cleanup(writeln(cleanup))]).
test(first) :- writeln(first).
test(second) :- writeln(second).
:- end_tests(prepared).

:- begin_tests(blocked, [blocked(reason)]).
test(never) :- fail.
:- end_tests(blocked).

:- begin_tests(skipped, [condition(fail)]).
test(never) :- fail.
:- end_tests(skipped).

unit_text(Unit, Test, Text) :-
    format(string(Text), ":- begin_tests(~w).~n~w~n:- end_tests(~w).~n", [Unit, Test, Unit]).

load_unit(Unit, Test) :-
    unit_text(Unit, Test, Text),
    with_file(Text, File, consult(File)).

load_companion(Unit, Test) :-
    tmp_file(source, Base),
    atom_concat(Base, '.pl', Source),
    atom_concat(Base, '.plt', Tests),
    unit_text(Unit, Test, Text),
    write_file(Source, "tested.\n"),
    write_file(Tests, Text),
    consult(Source),
    load_test_files([]),
    delete_file(Source),
    delete_file(Tests).

:- set_prolog_flag(double_quotes, codes).
:- begin_tests(quotes).
test(strings) :- string("a").
:- set_prolog_flag(double_quotes, atom).
test(own) :- atom("a").
:- end_tests(quotes).
after_unit("a").
:- set_prolog_flag(double_quotes, string).
