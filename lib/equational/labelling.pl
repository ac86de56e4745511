% Giving values to the variables that narrowing leaves in disequations and in stuck calls, for the
% answers that must have no constraint.

:- module(equational_labelling, [unsettled/4, label/5]).

:- use_module(library(apply), [include/3]).
:- use_module(library(equational/difference), [has_free_side/4, open_pairs/4]).
:- use_module(library(equational/sorts), [constructors/4]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(occurs), [contains_var/2]).

%!  unsettled(+Theory, +Bindings, +Atoms, -Variable) is semidet.
%   Variable is in Bindings, and some of its values would break one of Atoms.
unsettled(Theory, Bindings, Atoms, Variable) :-
    Atoms \== [],
    term_variables(Bindings, Shown),
    (   member(differ(A, B), Atoms),
        \+ has_free_side(Theory, A, B, Shown),
        open_pairs(Theory, A, B, [Variable-_|_])
    ;   member(stuck(Call), Atoms),
        \+ Theory:matched(Call),
        contains_var(Call, Bindings),
        inspected(Theory, Call, Variable)
    ),
    !.

% The first variable that a rule looks into, directly or through a few levels of its conditions.
inspected(Theory, Call, Variable) :-
    term_variables(Call, Variables),
    findall(Index, once(( between(0, 3, Depth), binds(Theory, Call, Variables, Depth, Index) )),
            Found),
    ( Found = [First] -> nth1(First, Variables, Variable) ; Variables = [Variable|_] ).

binds(Theory, Call, Variables, Depth, Index) :-
    Theory:narrow(Call, _, Atoms),
    (   nth1(Index, Variables, Value),
        nonvar(Value)
    ;   Depth > 0,
        Less is Depth - 1,
        member(call(Inner, _), Atoms),
        binds(Theory, Inner, Variables, Less, Index)
    ).

%!  label(+Theory, +Context, +Bindings, +Atoms, -Variable) is multi.
%   Binds Variable to each constructor of its sort or, if none can meet the disequations, to a new
%   constant. Context is Variables-Body for the goal whose Variables have become Bindings.
label(Theory, Context, Bindings, Atoms, Variable) :-
    copy_term(Context, Bindings-Body),
    constructors(Theory, [pose(Atoms)|Body], Variable, Constructors),
    include(keeps_apart(Theory, Atoms, Variable), Constructors, Possible),
    (   Possible == []
    ->  new_constant(Theory, Body-Bindings-Atoms, Variable)
    ;   member(Variable, Possible)
    ).

keeps_apart(Theory, Atoms, Variable, Constructor) :-
    \+ ( Variable = Constructor, member(differ(A, B), Atoms), open_pairs(Theory, A, B, []) ).

new_constant(Theory, InUse, Constant) :-
    between(1, inf, Number),
    atomic_list_concat([other, Number], Name),
    \+ ( Theory:constructor(Name, 0) ; Theory:function(Name) ; contains_var(Name, InUse) ),
    !,
    Constant = Name.
