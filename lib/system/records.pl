% The recorded database and flag/3.
:- module('$records',
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, current_key/1,
            flag/3, get_flag/2, set_flag/2, current_flag/1
          ]).

:- dynamic
    '$record'/2 as incremental,         % Key, Term
    counter/3.                          % Key, the global Variable that has its value, `shown` or `hidden`

% Of a compound key only the name and the arity count.
key(Term, Key) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        compound_name_arity(Key, Name, Arity)
    ;   ( atom(Term) ; integer(Term) )
    ->  Key = Term
    ;   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(key, Term), _))
    ).

%!  recorda(+Key, +Term) is det.
%!  recorda(+Key, +Term, -Reference) is det.
%!  recordz(+Key, +Term) is det.
%!  recordz(+Key, +Term, -Reference) is det.
%   Keeps a copy of Term as the first or the last under Key; erase/1 takes the reference.
recorda(Given, Term) :-
    key(Given, Key),
    record_clause(Key, Term, Clause),
    asserta(Clause).

recorda(Given, Term, Reference) :-
    key(Given, Key),
    record_clause(Key, Term, Clause),
    asserta(Clause, Reference).

recordz(Given, Term) :-
    key(Given, Key),
    record_clause(Key, Term, Clause),
    assertz(Clause).

recordz(Given, Term, Reference) :-
    key(Given, Key),
    record_clause(Key, Term, Clause),
    assertz(Clause, Reference).

%!  recorded(?Key, ?Term) is nondet.
%!  recorded(?Key, ?Term, ?Reference) is nondet.
%   Term is recorded under Key.
recorded(Key, Term) :-
    check_key(Key),
    '$record'(Key, Term).

recorded(Key, Term, Reference) :-
    check_key(Key),
    clause('$record'(Key, Term), Body, Reference),
    call(Body).

% A clause can hold neither attributes nor a cycle, so its body puts them back.
record_clause(Key, Term, Clause) :-
    (   term_attvars(Term, []),
        acyclic_term(Term)
    ->  Clause = '$record'(Key, Term)
    ;   term_attvars(Term, Variables),
        maplist(get_attrs, Variables, Attributes),
        copy_term_nat(Term+Variables+Attributes, Plain),
        term_factorized(Plain, Finite, Equations),
        Clause = ('$record'(Key, Value) :- restore(Equations, Finite, Value))
    ).

restore(Equations, Finite, Term) :-
    maplist(call, Equations),
    Finite = Plain+Variables+Attributes,
    maplist(put_attrs, Variables, Attributes),
    Term = Plain.

check_key(Key) :-
    ( var(Key) -> true ; key(Key, _) ).

%!  current_key(?Key) is nondet.
%   Something is recorded under Key.
current_key(Key) :-
    (   atomic(Key)
    ->  once('$record'(Key, _))
    ;   compound(Key)
    ->  \+ \+ clause('$record'(Key, _), _)
    ;   '$record_keys'('$record'(_, _), Ranked),
        sort(1, @<, Ranked, Distinct),
        sort(2, @<, Distinct, Ordered),
        '$member'(Key-_, Ordered)
    ).

%!  flag(+Key, -Old, +New) is semidet.
%   Gives a counter's value, which starts at 0, and sets it to an atom or to an expression's value.
flag(Key, Old, New) :-
    get_flag(Key, Old),
    (   atom(New)
    ->  Value = New
    ;   Value is New
    ),
    set_flag(Key, Value).

%!  get_flag(+Key, -Value) is det.
%!  set_flag(+Key, +Value) is det.
%   Reads or sets a counter of flag/3.
get_flag(Given, Value) :-
    key(Given, Key),
    (   counter(Key, Variable, _)
    ->  nb_getval(Variable, Value)
    ;   Value = 0
    ).

set_flag(Given, Value) :-
    key(Given, Key),
    (   ( atom(Value) ; number(Value) )
    ->  true
    ;   '$must_be'(nonvar, Value),
        '$error'(type_error(flag_value, Value), set_flag/2)
    ),
    (   counter(Key, Variable, _)
    ->  nb_setval(Variable, Value)
    ;   '$procedure'(counter(_, _, _), procedure(_, _, Count, _, _)),
        atom_concat('$counter_', Count, Variable),
        nb_setval(Variable, Value),
        ( atom(Key), sub_atom(Key, 0, _, _, $) -> Kind = hidden ; Kind = shown ),
        assertz(counter(Key, Variable, Kind))
    ).

%!  current_flag(?Key) is nondet.
%   Key names a counter that has been set.
current_flag(Key) :-
    counter(Key, _, shown).
