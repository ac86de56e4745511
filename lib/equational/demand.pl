% Flat constraints with lazy calls. Such a call waits until something needs its value: a value that
% is known in part, a disequation, a stuck call, or a wanted term. The constraints then become the
% nodes of lazy.pl, and each call that has been rewritten gives way to the atoms of its result.

:- module(equational_demand, [meet_demands/5, has_lazy_call/2]).

:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(equational/flat), [reflatten/6]).
:- use_module(library(equational/lazy)).
:- use_module(library(lists), [member/2]).

%!  has_lazy_call(+Theory, +Atoms) is semidet.
has_lazy_call(Theory, Atoms) :-
    Theory:lazy(_),
    !,
    member(Atom, Atoms),
    ( Atom = call(Call, _) ; Atom = stuck(Call) ),
    Theory:lazy(Call),
    !.

%!  meet_demands(+Theory, +Wanted, +Atoms0, -Atoms, -Changed) is semidet.
%   Changed is bound to `true` if a call was rewritten. Fails if that was a stuck one.
meet_demands(Theory, Wanted, Atoms0, Atoms, Changed) :-
    Machine = machine(Theory, solving, [], 0),
    foldl(entry, Atoms0, Entries, [], _),
    maplist(demand(Machine, Entries), Entries),
    term_variables(Wanted, Variables),
    imported(Theory, Entries, Variables, Node),
    normal(Machine, Node, _),
    foldl(exported(Theory, Changed), Entries, Atoms-New, New-[]).

% An entry is entry(Atom, Name, Begun, Thunk). The first call with a variable as its value is what
% that variable stands for.
entry(Atom, entry(Atom, Name, _, _), Named0, Named) :-
    (   Atom = call(_, Value),
        var(Value),
        \+ ( member(Other, Named0), Other == Value )
    ->  Name-Named = named(Value)-[Value|Named0]
    ;   Name-Named = none-Named0
    ).

demand(Machine, Entries, Entry) :-
    arg(1, Machine, Theory),
    Entry = entry(Atom, Name, _, _),
    (   Name = named(_)
    ->  true
    ;   Atom = differ(A, B)
    ->  maplist(imported(Theory, Entries), [A, B], [First, Second]),
        maplist(outermost(Machine), [First, Second], _),
        find_clash(Machine, First, Second, _)
    ;   entry_thunk(Theory, Entries, Entry, Thunk),
        outermost(Machine, Thunk, _),
        (   Atom = call(_, Value)
        ->  imported(Theory, Entries, Value, Node),
            find_clash(Machine, Node, Thunk, _)
        ;   arg(3, Thunk, stuck)
        )
    ).

entry_thunk(Theory, Entries, entry(Atom, Name, true, Thunk), Thunk) :-
    (   var(Thunk)
    ->  arg(1, Atom, Call),
        mapped(imported(Theory, Entries), Call, Applied),
        call_thunk(Theory, Applied, Name, Thunk)
    ;   true
    ).

% A variable that occurs in its own call is an unknown there.
imported(Theory, Entries, Term, Node) :-
    (   var(Term)
    ->  (   member(Entry, Entries),
            Entry = entry(_, named(Value), Begun, Thunk),
            Value == Term,
            ( var(Begun) ; nonvar(Thunk) )
        ->  entry_thunk(Theory, Entries, Entry, Node)
        ;   Node = data(Term)
        )
    ;   mapped(imported(Theory, Entries), Term, Applied),
        data_node(Theory, Applied, Node)
    ).

% New atoms go to the back, as those of narrowing do.
exported(Theory, Changed, entry(Atom, _, _, Thunk), Kept-New, State) :-
    (   nonvar(Thunk),
        Thunk = thunk(_, _, Outcome, _),
        nonvar(Outcome),
        Atom = call(Call, Value),
        ( Outcome = to(Node) -> true ; ground(Call), Node = data(Call) )
    ->  Changed = true,
        New = [equal(Value, Flat)|Rest],
        flat_node(Theory-Call, Node, Flat, Rest, Tail),
        State = Kept-Tail
    ;   Atom = stuck(Call),
        ground(Call)
    ->  State = Kept-New
    ;   Kept = [Atom|Tail],
        State = Tail-New
    ).

% A thunk gets a name when it is first met, so that it stays shared.
flat_node(Origin, Node, Flat, Atoms, Tail) :-
    Origin = Theory-Call,
    (   Node = thunk(_, _, _, named(Value))
    ->  Flat-Atoms = Value-Tail
    ;   settled(Node, Normal)
    ->  reflatten(Theory, Call, Normal, Flat, Atoms, Tail)
    ;   Node = thunk(Pending, Lazy, Outcome, _)
    ->  setarg(4, Node, named(Flat)),
        ( nonvar(Outcome), Outcome = to(Head) -> true ; Head = cell(Pending, Lazy, _) ),
        flat_node(Origin, Head, Flat, Atoms, Tail)
    ;   Node = cell(Term, _, _),
        Term =.. [Symbol|Nodes],
        foldl(flat_node(Origin), Nodes, Parts, Atoms, Rest),
        Applied =.. [Symbol|Parts],
        ( Theory:function(Applied) -> Rest = [call(Applied, Flat)|Tail] ; Flat-Rest = Applied-Tail )
    ).
