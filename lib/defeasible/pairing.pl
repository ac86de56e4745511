% Showing that an argument is undefeated without trying its opponents in every order. Lines are
% finite, so it is enough that each argument the other side could ever play has a proper defeater of
% its own, which is sure to be still allowed then.

:- module(defeasible_pairing, [has_pairing/3]).

:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(defeasible/arguments), [argument/3, own_objection/2]).
:- use_module(library(defeasible/defeat), [defeater/4]).
:- use_module(library(defeasible/lines), [could_play/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(solution_sequences), [limit/2]).

%!  has_pairing(+Argument, +Kind, +Line) is semidet.
%   Argument ends Line, as a defeater of Kind. The search is greedy, and may miss a pairing.
has_pairing(Argument, Kind, Line) :-
    opponents(Argument, Kind, Opponents),
    empty_assoc(Met),
    pair_off(Opponents, Line, Met, [], Pairs),
    findall(Answer, member(_-Answer, Pairs), Answers),
    could_play(Line, last, Answers).

% Fails if there are too many to list.
opponents(Argument, Kind, Opponents) :-
    ( Kind == blocking -> Wanted = proper ; true ),
    Most = 5000,
    findall(Opponent, limit(Most, defeater(Argument, Opponent, Wanted, _)), Opponents),
    \+ length(Opponents, Most).

pair_off([], _, _, Pairs, Pairs).
pair_off([Opponent|Opponents], Line, Met0, Pairs0, Pairs) :-
    (   get_assoc(Opponent, Met0, _)
    ->  pair_off(Opponents, Line, Met0, Pairs0, Pairs)
    ;   put_assoc(Opponent, Met0, true, Met),
        (   could_play(Line, next, [Opponent]),
            \+ own_objection(Opponent, _)
        ->  once(answer(Opponent, Line, Pairs0, Answer)),
            opponents(Answer, proper, More),
            append(More, Opponents, Agenda),
            pair_off(Agenda, Line, Met, [Opponent-Answer|Pairs0], Pairs)
        ;   pair_off(Opponents, Line, Met, Pairs0, Pairs)
        )
    ).

% An answer that contradicts its opponent is no part of an earlier argument of that side, or the
% opponent could not have been played.
answer(Opponent, Line, Pairs, Answer) :-
    defeater(Opponent, Answer, proper, at(_, _)),
    \+ own_objection(Answer, _),
    could_play(Line, last, [Answer]),
    \+ ( member(Pair, Pairs), ( bars(Pair, Opponent-Answer) ; bars(Opponent-Answer, Pair) ) ).

% After the first pair, the answer of the second is barred but its opponent is not.
bars(Earlier-EarlierAnswer, Opponent-Answer) :-
    is_part(Answer, EarlierAnswer),
    \+ is_part(Opponent, Earlier).

is_part(Part, Whole) :-
    argument(Part, _, Some),
    argument(Whole, _, All),
    ord_subset(Some, All).
