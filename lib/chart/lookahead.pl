% What the next token says about a grammar: which productions may start before it, and which
% nonterminals may end there. Finding that touches only those productions and nonterminals.
%
% analysis.pl describes symbols, causes and effects.

:- module(chart_lookahead, [lookahead/4, matches/2, openings/4, may_end/4]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(chart/analysis),
              [alternatives/3, cause_effects/3, nonterminal_array/2, parents/3, vanishing/3]).
:- use_module(library(chart/sparse), [get_sparse/3, put_sparse/3]).
:- use_module(library(lists), [append/3]).

%!  lookahead(+Analysis, +Start, +Next, -Lookahead) is det.
%   Next is terminal(Word), `end`, or `any` to rule nothing out.
lookahead(Analysis, nonterminal(Root), Next, Lookahead) :-
    (   Next == any
    ->  Lookahead = any
    ;   Lookahead = lookahead(Next, Openings, Followed),
        nonterminal_array(Analysis, Openings),
        nonterminal_array(Analysis, Followed),
        ( Next == end -> Effects = [follows(Root)] ; cause_effects(Next, Analysis, Effects) ),
        effects(Effects, Analysis, Lookahead)
    ).

effects([], _, _).
effects([Effect|Effects], Analysis, Lookahead) :-
    effect(Effect, Analysis, Lookahead),
    effects(Effects, Analysis, Lookahead).

effect(opens(Place, Left), Analysis, Lookahead) :-
    Lookahead = lookahead(_, Openings, _),
    (   get_sparse(Openings, Left, found(Places))
    ->  put_sparse(Openings, Left, found([Place|Places]))
    ;   put_sparse(Openings, Left, found([Place])),
        cause_effects(nonterminal(Left), Analysis, Effects),
        effects(Effects, Analysis, Lookahead)
    ).
effect(follows(Number), _, lookahead(_, _, Followed)) :-
    put_sparse(Followed, Number, true).

%!  matches(+Lookahead, +Symbol) is semidet.
matches(any, _).
matches(lookahead(Next, _, _), Symbol) :-
    Next == Symbol.

%!  openings(+Analysis, +Lookahead, +Nonterminal, -Places) is det.
%   Places are those, in order, of the productions that can begin with the next token or be empty.
openings(Analysis, Lookahead, Nonterminal, Places) :-
    (   Lookahead = lookahead(_, Openings, _)
    ->  (   get_sparse(Openings, Nonterminal, Known)
        ->  in_order(Known, Analysis, Openings, Nonterminal, Places)
        ;   vanishing(Analysis, Nonterminal, Places)
        )
    ;   alternatives(Analysis, Nonterminal, Places)
    ).

in_order(sorted(Places), _, _, _, Places).
in_order(found(Opened), Analysis, Openings, Nonterminal, Places) :-
    vanishing(Analysis, Nonterminal, Empty),
    append(Empty, Opened, All),
    sort(All, Places),
    put_sparse(Openings, Nonterminal, sorted(Places)).

%!  may_end(+Analysis, +Lookahead, +Nonterminal, -Verdict) is det.
%   Verdict is `true` if the next token can follow Nonterminal or an ancestor of it, and else
%   `false`.
may_end(Analysis, Lookahead, Nonterminal, Verdict) :-
    (   Lookahead == any
    ->  Verdict = true
    ;   Lookahead = lookahead(_, _, Followed),
        ask(Nonterminal, Analysis, Followed, Verdict, Denied, []),
        ( Denied \== [], Verdict == true -> maplist(reopen(Followed), Denied) ; true )
    ).

% A nonterminal counts as not followed while its parents are asked, for they may lead back to it.
% These rules describe those that were denied, which is wrong for some if the first one is followed
% after all.
ask(Number, Analysis, Followed, Verdict) -->
    (   { get_sparse(Followed, Number, Known), Known \== unknown }
    ->  { Verdict = Known }
    ;   { put_sparse(Followed, Number, false), parents(Analysis, Number, Parents) },
        ask_any(Parents, Analysis, Followed, Verdict),
        ( { Verdict == true } -> { put_sparse(Followed, Number, true) } ; [Number] )
    ).

ask_any([], _, _, false) --> [].
ask_any([Number|Numbers], Analysis, Followed, Verdict) -->
    ask(Number, Analysis, Followed, First),
    ( { First == true } -> { Verdict = true } ; ask_any(Numbers, Analysis, Followed, Verdict) ).

reopen(Followed, Number) :-
    put_sparse(Followed, Number, unknown).
