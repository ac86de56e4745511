% Finding rules that overlap and disagree: a term that both can rewrite, under a solution of both
% conditions, with two normal forms. The searches are short, so some may go unnoticed.

:- module(equational_overlaps, [disagreement/4]).

:- use_module(library(equational/difference), [apart/3]).
:- use_module(library(equational/flat), [flat_literals/4]).
:- use_module(library(equational/memory), [with_memory/2]).
:- use_module(library(equational/narrowing), [root/3, solution/4]).
:- use_module(library(equational/rules), [unifiable_rule/6]).
:- use_module(library(equational/run), [new_run/4, normal_form/4]).
:- use_module(library(equational/settings), [settings/3]).
:- use_module(library(lists), [append/3, nth1/4]).

%!  disagreement(+Theory, +File, -Message, -Place) is nondet.
%   One of the two rules is in File. Place is that of the later one.
disagreement(Theory, File, overlap(Term, Results, OtherPlace), Place) :-
    Theory:rule(Left, Number, Right, Literals, Origin),
    once(( overlap(Theory, Left, Number, Replaced, OtherLiterals, OtherNumber-OtherOrigin),
           memberchk(origin(File, _), [Origin, OtherOrigin]),
           append(Literals, OtherLiterals, Conditions),
           with_memory(Theory,
                       differing(Theory, Conditions, [Left, Right, Replaced], Term, Own, Other))
         )),
    keysort([Number-(Origin-Own), OtherNumber-(OtherOrigin-Other)], Sorted),
    Sorted = [_-(origin(_, OtherPlace)-First), _-(origin(_, Place)-Second)],
    Results = First-Second.

% Replaced is Left after another rule has rewritten it, or a call inside it.
overlap(Theory, Left, Number, Replaced, Literals, OtherNumber-Origin) :-
    (   unifiable_rule(Theory, Left, OtherNumber, Replaced, Literals, Origin),
        OtherNumber < Number
    ;   Theory:matched(_)
    ->  inside(Left, Call, Right, Replaced),
        Theory:matched(Call),
        unifiable_rule(Theory, Call, OtherNumber, Right, Literals, Origin)
    ).

% Replaced is Term with Hole in the place of Part.
inside(Term, Part, Hole, Replaced) :-
    Term =.. [Name|Arguments],
    nth1(Index, Arguments, Argument, Others),
    nonvar(Argument),
    ( Part-Hole = Argument-New ; inside(Argument, Part, Hole, New) ),
    nth1(Index, Changed, New, Others),
    Replaced =.. [Name|Changed].

% While a condition is still open, a call in a result may be stuck for that reason alone.
differing(Theory, Conditions, Terms, Term, First, Second) :-
    settings([steps(2000)], consult/1, Settings),
    new_run(Theory, Settings, none, Run),
    flat_literals(Theory, Conditions, Atoms, []),
    root(Terms, Atoms, Frontier),
    solution(Frontier, task(Run, witness, []), 300, [Left, A, B]-Open),
    catch(normal_form(Theory, [A, B], Settings, [First, Second]), error(resource_error(_), _),
          fail),
    ( Open == [] -> First \== Second ; apart(Theory, First, Second) ),
    Theory:contract(Left, Term).
