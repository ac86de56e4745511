% Finding the rules that innermost rewriting cannot finish, because they lead only to rules of that
% kind. The theory gets these tables:
%
%   endless(Number, When)       When is `open` if the rule has no end while its conditionals are
%                               undecided, like `down(N) -> if(zero(N), done, down(less(N)))`, and
%                               also `always` if it has none even so, like `from(N) -> [N|from(s(N))]`
%   lazy(Call)                  the function leads to an endless rule
%   stream(Call)                and to one that is always so
%
% These only choose how a call is evaluated. Where both ways end, they give the same result.

:- module(equational_endless, [add_endless/1, is_endless/3]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(equational/numerals), [subsumes/3]).
:- use_module(library(equational/recursion), [is_recursive/2, mark_callers/3]).
:- use_module(library(equational/rules), [argument/2, call_in/3, unifiable_rule/6]).
:- use_module(library(lists), [member/2]).

%!  add_endless(+Theory) is det.
add_endless(Theory) :-
    forall(member(When-Table, [open-lazy, always-stream]),
           (   forall(candidate(Theory, Number), assertz(Theory:endless(Number, When))),
               eliminate(Theory, When),
               forall(( Theory:endless(Number, When),
                        Theory:rule(Left, Number, _, _, _),
                        functor(Left, Name, Arity)
                      ),
                      mark_callers(Theory, Table, Name/Arity))
           )).

% A symbol that left sides match is data, which its rules only put in order.
candidate(Theory, Number) :-
    Theory:rule(Left, Number, Right, _, _),
    \+ Theory:matched(Left),
    once(( call_in(Theory, Right, Call), is_recursive(Theory, Call) )).

eliminate(Theory, When) :-
    findall(Number,
            (   Theory:endless(Number, When),
                Theory:rule(Left, Number, Right, Literals, _),
                ( Literals == [] -> Place = outermost ; Place = conditional ),
                \+ goes_on(Right, Place, rule(Theory, When, Left)),
                retract(Theory:endless(Number, When))
            ),
            Ended),
    ( Ended == [] -> true ; eliminate(Theory, When) ).

% A rule may also end by leaving a call that nothing rewrites. That is not to be expected of a call
% inside data or a branch. Elsewhere a rule must be sure to match.
goes_on(Term, Place, Rule) :-
    Rule = rule(Theory, When, Left),
    nonvar(Term),
    (   \+ Theory:function(Term)
    ->  argument(Term, Argument),
        goes_on(Argument, inside, Rule)
    ;   \+ descends(Left, Term),
        with_unknown_values(Theory, Term, Pattern),
        is_endless(Theory, When, Pattern),
        ( Place == inside -> true ; Place == outermost, is_sure_to_match(Theory, Pattern) )
    ;   Theory:conditional(Term, Branches, Cases)
    ->  (   arg(Index, Term, Argument),
            (   memberchk(Index, Branches)
            ->  When == open,
                goes_on(Argument, inside, Rule)
            ;   goes_on(Argument, Place, Rule)
            )
        ;   forall(member(case(_, Unused), Cases),
                   (   member(Index, Branches),
                       \+ memberchk(Index, Unused),
                       arg(Index, Term, Argument),
                       goes_on(Argument, inside, Rule)
                   ))
        )
    ;   argument(Term, Argument),
        goes_on(Argument, Place, Rule)
    ).

descends(Left, Call) :-
    compound(Left),
    compound(Call),
    arg(Index, Left, Pattern),
    arg(Index, Call, Argument),
    is_inside(Argument, Pattern).

is_inside(Part, Term) :-
    argument(Term, Argument),
    ( Argument == Part -> true ; is_inside(Part, Argument) ).

with_unknown_values(Theory, Term, Pattern) :-
    Term =.. [Name|Arguments],
    maplist(unknown_value(Theory), Arguments, Parts),
    Pattern =.. [Name|Parts].

unknown_value(Theory, Term, Value) :-
    (   var(Term)
    ->  Value = Term
    ;   Theory:function(Term)
    ->  with_unknown_values(Theory, Term, Call),
        findall(Shell, result_shell(Theory, Call, Shell), Shells),
        ( Shells = [First|Others], maplist(=@=(First), Others) -> Value = First ; true )
    ;   with_unknown_values(Theory, Term, Value)
    ).

% What a rule says of the outermost symbol of a value: that of append(Xs, [X]) is never [].
result_shell(Theory, Call, Shell) :-
    unifiable_rule(Theory, Call, _, Right, _, _),
    (   nonvar(Right),
        \+ Theory:function(Right)
    ->  functor(Right, Name, Arity),
        functor(Shell, Name, Arity)
    ;   true
    ).

%!  is_endless(+Theory, +When, +Call) is semidet.
%   Some rule may rewrite an instance of Call, and all that may are endless.
is_endless(Theory, When, Call) :-
    \+ \+ unifiable_rule(Theory, Call, _, _, _, _),
    forall(unifiable_rule(Theory, Call, Number, _, _, _), Theory:endless(Number, When)).

is_sure_to_match(Theory, Call) :-
    functor(Call, Name, Arity),
    functor(Left, Name, Arity),
    Theory:rule(Left, _, _, [], _),
    subsumes(Theory, Left, Call).
