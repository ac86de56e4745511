% Data of size N for the cases in predicates/, the same on every system.

% 1 to N, in order.
integers(N, List) :- findall(I, between(1, N, I), List).

% 1 to N, in no order.
shuffled(N, List) :-
    findall(Key-I, ( between(1, N, I), Key is (I * I * 7919 + I * 104729) mod 1000003 ), Pairs),
    keysort(Pairs, Sorted),
    findall(I, member(_-I, Sorted), List).

% Different atoms, in no order.
atoms(N, List) :- shuffled(N, Integers), findall(Atom, ( member(I, Integers), atom_concat(a, I, Atom) ), List).

% I-v(I), in no order.
pairs(N, List) :- shuffled(N, Integers), findall(I-v(I), member(I, Integers), List).

variables(N, List) :- length(List, N).

% f(1, ..., N).
wide(N, Term) :- integers(N, List), Term =.. [f|List].

% A balanced ground tree of N nodes t(Left, Integer, Right), and one with variables for the integers.
tree(N, Tree) :- open_tree(N, Tree), term_variables(Tree, Variables), integers(N, Variables).

open_tree(0, nil) :- !.
open_tree(N, t(Left, _, Right)) :-
    Before is N // 2,
    After is N - Before - 1,
    open_tree(Before, Left),
    open_tree(After, Right).

% Lower-case letters, with a space for every seventh.
codes(N, Codes) :-
    findall(Code, ( between(1, N, I), ( I mod 7 =:= 0 -> Code = 32 ; Code is 97 + I * 11 mod 26 ) ), Codes).

long_atom(N, Atom) :- codes(N, Codes), atom_codes(Atom, Codes).
long_string(N, String) :- codes(N, Codes), string_codes(String, Codes).

% fact(I, Atom, v(I)) for I from 1 to N, and no others.
:- dynamic fact/3.

facts(N) :-
    retractall(fact(_, _, _)),
    forall(between(1, N, I), ( atom_concat(a, I, Atom), assertz(fact(I, Atom, v(I))) )).

% Runs through all the answers of Goal.
all(Goal) :- \+ ( Goal, fail ).
