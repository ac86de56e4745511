% Compiling one clause, on its own, to engine clauses. They live in the module of derivation.pl,
% whose predicates they call.
%
% A signed predicate has a procedure for each role: its facts, its strict rules, its defeasible
% rules, and the inverted strict rules that lead away from it. A rule's body is cut after each
% literal, and what remains becomes a clause of resume/4, to be run for each answer to that literal.

:- module(defeasible_compiler, [compile_clause/4, procedure_closure/3]).

:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(common/terms), [conjunction/2, is_among/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(lists), [member/2, select/3]).

%!  compile_clause(+Clause, +Term, +Origin, -Code) is det.
%   Clause is Term parsed, and Origin is origin(Module, Names, Place). Code is a list of
%   clauses, whose heads may be role(Role, Literal, LastArgument).
compile_clause(fact(Literal), _, origin(_, _, Place), [role(fact, Literal, Place)]).
compile_clause(criterion(Name), _, origin(_, _, Place), [criterion(Name, Place)]).
compile_clause(priority(Higher, Lower), _, origin(_, Names, Place), Code) :-
    findall(ranked_rule(Rule), ( member(Rule, [Higher, Lower]), is_rule(Rule) ), Rules),
    Code = [priority(Higher, Lower, source(Names, Place))|Rules].
compile_clause(rule(Kind, Head, Parts), Term, origin(Module, Names, Place), Code) :-
    new_key(Key),
    term_variables(Term, List),
    Variables =.. [v|List],
    exclude(is_check, Parts, Binders),
    Rule = rule(Key, Variables, Module, Head-Binders),
    ( memberchk(not(_), Parts) -> Role = defeasible ; Role = Kind ),
    phrase(( [rule(Key, Variables, Kind, Head, Term), source(Key, Variables, Names, Place)],
             clauses(Parts, role(Role, Head, Table), Rule, Table, []),
             inversions(Role, Head, Parts, Module),
             mentions(Key, Parts),
             findall(label(Label, Key), rule_label(Term, Label))
           ),
           Code).

new_key(Key) :-
    flag('$delp_key', Key, Key + 1).

is_check(naf(_)).
is_check(compare(_)).

%!  procedure_closure(+Role, +Literal, -Closure) is det.
%   The procedure takes the arguments of Literal and one more. No Prolog predicate has its name.
procedure_closure(Role, Literal, Closure) :-
    signed(Literal, Sign, Atom),
    Atom =.. [Name|Arguments],
    ( Sign == positive -> Gap = ' +' ; Gap = ' ~' ),
    atomic_list_concat([Role, Gap, Name], Procedure),
    Closure =.. [Procedure|Arguments].

% Premises has the node of each literal proved so far, and not(Literal) for each assumption.

clauses(Parts, Head, Rule, Table, Premises) -->
    [(Head :- Body)],
    body(Parts, Rule, Table, Premises, Body).

body([], rule(Key, Variables, _, _), Table, Premises, conclude(Key, Variables, Table, Premises)) -->
    [].
body([Part|Parts], Rule, Table, Premises, Body) -->
    (   { Part = not(_) }
    ->  body(Parts, Rule, Table, [Part|Premises], Body)
    ;   { waiting_goal(Part, Rule, Premises, Next, Body) }
    ->  continuation(Parts, Rule, Table, Next)
    ;   { immediate_goal(Part, Rule, Goal), Body = (Goal, Rest) },
        body(Parts, Rule, Table, Premises, Rest)
    ).

continuation([], rule(Key, Variables, _, _), Table, conclude(Key, Variables, Table)) -->
    !.
continuation(Parts, Rule, Table, resume(Point, Variables, Table)) -->
    { Rule = rule(_, Variables, _, _), new_key(Point) },
    clauses(Parts, resume(Point, Variables, Table, Premises), Rule, Table, Premises).

waiting_goal(literal(Literal), _, Premises, Next, solve(Literal, Next, Premises)).
waiting_goal(call(Body), rule(Key, Variables, Module, _), Premises, Next,
             solve_body(Body, Module, in_rule(Key, Variables), Next, Premises)).

immediate_goal(Part, rule(Key, Variables, Module, Binders), Guarded) :-
    Context = in_rule(Key, Variables),
    plain_goal(Part, Module, Context, Goal),
    (   is_check(Part),
        shared_variables(Part, Binders, Inputs),
        Inputs \== []
    ->  Guarded = (need_ground(Inputs, Context), Goal)
    ;   Guarded = Goal
    ).

plain_goal(compute(Goal), _, Context, catch(Goal, error(Formal, _), blame(Formal, Context))).
plain_goal(compare(Goal), _, _, Goal).
plain_goal(prolog(Goal), Module, Context, run_prolog(Module:Goal, Context)).
plain_goal(naf(Body), Module, Context, underivable(Body, Module, Context)).

shared_variables(Term, Other, Shared) :-
    term_variables(Term, Variables),
    term_variables(Other, Others),
    include(is_among(Others), Variables, Shared).

% An inverted rule goes from one literal of a strict rule's body to the head. It only has to give
% patterns that cover the heads, so it leaves out whatever it cannot run from that end.

inversions(defeasible, _, _, _) --> [].
inversions(strict, Head, Parts, Module) -->
    { exclude(ground, Parts, Open) },
    findall(Clause, ( member(Part, Parts), inversion(Part, Open, Head, Module, Clause) )).

inversion(Part, Open, Head, Module, (Entry :- Body)) :-
    inversion_entry(Part, Head, Entry, Known),
    exclude(==(Part), Open, Others),
    narrowing(Others, Known, Head, Module, Goals),
    conjunction(Goals, Body).

inversion_entry(literal(Literal), Head, role(inverted, Literal, Head), Literal).
inversion_entry(call(_), Head, inverted_call(Head), []).

narrowing(Parts, Known, Head, Module, Goals) :-
    (   next_part(Parts, Known, Head, Part, Rest),
        narrowing_goal(Part, Module, Goal)
    ->  term_variables(Known-Part, More),
        Goals = [Goal|Later],
        narrowing(Rest, More, Head, Module, Later)
    ;   Goals = []
    ).

% First what can be computed, then a literal joined to what is known, and only then any other.
next_part(Parts, Known, _, Part, Rest) :-
    select(Part, Parts, Rest),
    (   is_known(Part, Known)
    ;   Part = compute(_ is Expression),
        is_known(Expression, Known)
    ;   Part = compute(_ = _)
    ).
next_part(Parts, Known, _, literal(Literal), Rest) :-
    select(literal(Literal), Parts, Rest),
    shared_variables(Literal, Known, [_|_]).
next_part(Parts, Known, Head, literal(Literal), Rest) :-
    \+ is_known(Head, Known),
    select(literal(Literal), Parts, Rest).

is_known(Term, Known) :-
    term_variables(Known, Variables),
    term_variables(Known-Term, All),
    All == Variables.

narrowing_goal(literal(Literal), _, narrow(Literal)).
narrowing_goal(compute(Goal), _, catch(Goal, error(_, _), true)).
narrowing_goal(compare(Goal), _, may_hold(Goal)).
narrowing_goal(prolog(Goal), Module, may_hold(Module:Goal)).

mentions(Key, Parts) -->
    findall(mention(Name, Arity, Key), ( member(Part, Parts), names(Part, Name, Arity) )).

names(Part, Name, Arity) :-
    part_literal(Part, Literal),
    signed(Literal, _, Atom),
    functor(Atom, Name, Arity).
