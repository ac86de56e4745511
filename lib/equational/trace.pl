% The solver's trace, on the current output. A trace is `none` or names(Names, Count), which follows
% backtracking, so that a variable has one name along a whole proof.

:- module(equational_trace, [new_trace/4, note/2]).

:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(equational/display), [nested/3]).
:- use_module(library(equational/run), [run_theory/2, run_trace/2, skip_calls/1]).
:- use_module(library(equational/settings), [setting/2]).
:- use_module(library(lists), [append/3, member/2]).

:- op(200, fy, ~).

%!  new_trace(+Settings, +Originals, +Variables, -Trace) is det.
%   Variables, which stand for Originals, take the names that the top level knows.
new_trace(Settings, Originals, Variables, Trace) :-
    (   setting(Settings, trace(true))
    ->  ( nb_current('$variable_names', Given), is_list(Given) -> true ; Given = [] ),
        foldl(given_name(Given), Originals, Variables, Names, []),
        Trace = names(Names, 0),
        name_variables(Trace, Variables)
    ;   Trace = none
    ).

given_name(Given, Original, Variable, Names, Tail) :-
    (   member(Name = Named, Given),
        Named == Original
    ->  Names = [Name = Variable|Tail]
    ;   Names = Tail
    ).

%!  note(+Run, +Event) is det.
note(Run, Event) :-
    run_trace(Run, Trace),
    (   Trace == none
    ->  true
    ;   run_theory(Run, Theory),
        once(event(Event, Theory, Trace)),
        skip_calls(Run)
    ).

event(goal(Goal), Theory, Trace) :-
    name_variables(Trace, Goal),
    line("goal: ", [Goal], Theory, Trace).
event(constraints(Atoms), Theory, Trace) :-
    term_singletons(Atoms, Singletons),
    foldl(inner_value(Singletons), Atoms, Inner, []),
    term_variables(Atoms, Variables),
    exclude(is_among(Inner), Variables, Outer),
    name_variables(Trace, Outer),
    named(Trace, Shown),
    \+ \+ ( nested(Shown, Atoms, Constraints),
            line("  constraints: ", Constraints, Theory, Trace)
          ).
event(verdict(Verdict, Variables), Theory, Trace) :-
    verdict(Verdict, Variables, Theory, Trace).
event(clash, _, _) :-
    format("  unsatisfiable, by simplification~n").
event(reused, _, _) :-
    format("  the last witness holds~n").
event(restart(Discarded), _, _) :-
    length(Discarded, Count),
    format("  the last witness fails; restarting, with ~d discarded~n", [Count]).
event(frontier(Nodes), _, _) :-
    length(Nodes, Count),
    format("  extending a frontier of ~d~n", [Count]).
event(put_off, _, _) :-
    format("  put off to the next round~n").
event(round(Bound), _, _) :-
    format("searching to depth ~d~n", [Bound]).
event(dive, _, _) :-
    format("searching depth first for a while~n").
event(scouted(Proofs), _, _) :-
    length(Proofs, Count),
    format("following the ~d proofs that another order of the goals finds~n", [Count]).
event(answer, _, _) :-
    format("answer~n").

verdict(unique(Bindings, _), Variables, Theory, Trace) :-
    bindings_line("  only solution: ", Variables, Bindings, Theory, Trace).
verdict(witness(Bindings), Variables, Theory, Trace) :-
    bindings_line("  witness: ", Variables, Bindings, Theory, Trace).
verdict(undecided, _, _, _) :-
    format("  undecided so far~n").
verdict(unsatisfiable, _, _, _) :-
    format("  unsatisfiable, by narrowing~n").

inner_value(Singletons, Atom, Values, Tail) :-
    (   Atom = call(_, Value),
        var(Value),
        \+ is_among(Singletons, Value)
    ->  Values = [Value|Tail]
    ;   Values = Tail
    ).

bindings_line(Title, Variables, Bindings, Theory, Trace) :-
    named(Trace, Shown),
    \+ \+ ( foldl(binding(Shown), Variables, Bindings, Equations, []),
            line(Title, Equations, Theory, Trace)
          ).

% A variable that the solution leaves free lends its name to its copy there.
binding(Shown, Variable, Value, Equations, Tail) :-
    (   \+ is_among(Shown, Variable)
    ->  Equations = Tail
    ;   var(Value),
        \+ is_among(Shown, Value)
    ->  Value = Variable,
        Equations = Tail
    ;   Equations = [Variable = Value|Tail]
    ).

line(Title, Terms, Theory, Trace) :-
    \+ \+ ( name_variables(Trace, Terms),
            arg(1, Trace, All),
            include(is_free, All, Names),
            Theory:contract(Terms, Short),
            write(Title),
            write_series(Short, [ quoted(true), spacing(next_argument), priority(999),
                                  variable_names(Names), module(equational_trace)
                                ]),
            nl
          ).

write_series([], _) :-
    write(none).
write_series([Term|Terms], Options) :-
    write_term(Term, Options),
    forall(member(Next, Terms), ( write(', '), write_term(Next, Options) )).

is_free(_ = Variable) :-
    var(Variable).

named(names(Names, _), Variables) :-
    include(is_free, Names, Free),
    maplist(arg(2), Free, Variables).

name_variables(Trace, Term) :-
    named(Trace, Named),
    term_variables(Term, Variables),
    exclude(is_among(Named), Variables, New),
    maplist(name_variable(Trace), New).

name_variable(Trace, Variable) :-
    Trace = names(Names, Count),
    format(atom(Name), "_~W", ['$VAR'(Count), [numbervars(true)]]),
    append(Names, [Name = Variable], More),
    Next is Count + 1,
    setarg(1, Trace, More),
    setarg(2, Trace, Next).
