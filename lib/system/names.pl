% The names of predicates that a user may have meant.
:- module('$names', [dwim_match/2, dwim_match/3, '$similar_predicates'/2, '$known_predicate'/2]).

% Those visible in a module and those that a library would supply, without the internal ones.
'$known_predicate'(Module, Name/Arity) :-
    (   visible(Module, Name/Arity)
    ;   '$in_library'(Name, Arity, _)
    ),
    \+ sub_atom(Name, 0, _, _, $).

visible(Module, Name/Arity) :-
    '$procedures'(Module, Name, Indicators),
    '$member'(Name/Arity, Indicators).
visible(Module, Indicator) :-
    import_module(Module, Parent),
    visible(Parent, Indicator).

% The same name with another arity, a name that is a slip or two away, or another module's predicate.
'$similar_predicates'(Qualified, Similar) :-
    strip_module(user:Qualified, Module, Indicator),
    subsumes_term(_/_, Indicator),
    Indicator = Name/Arity,
    atom(Name),
    integer(Arity),
    findall(Cost-Other, resembles(Module, Name/Arity, Other, Cost), Pairs),
    sort(Pairs, Sorted),
    findall(Other, ( nth1(Rank, Sorted, _-Other), Rank =< 4 ), Similar).

resembles(Module, Name/Arity, Other/OtherArity, Cost) :-
    letters(Name, Letters),
    length(Letters, Length),
    '$known_predicate'(Module, Other/OtherArity),
    Other/OtherArity \== Name/Arity,
    atom_length(Other, OtherLength),
    abs(Length - OtherLength) =< 3,
    (   OtherArity =:= Arity
    ->  Allowed is min(2, (Length + 1) // 4)
    ;   Allowed is min(1, Length // 5)
    ),
    letters(Other, OtherLetters),
    once(( between(0, Allowed, Slips), within(Slips, Letters, OtherLetters) )),
    Cost is 2 * Slips + sign(abs(OtherArity - Arity)).
resembles(Module, Name/Arity, Other:Name/Arity, 0) :-
    functor(Head, Name, Arity),
    current_module(Other),
    Other \== Module,
    '$module'(Other, _, false),
    '$procedure'(Other:Head, procedure(Other, _, _, _, _)).

% Case and underscores do not count.
letters(Name, Letters) :-
    downcase_atom(Name, Lower),
    atom_chars(Lower, Characters),
    exclude(==('_'), Characters, Letters).

% A slip adds, drops or changes a letter, or swaps two.
within(_, [], []).
within(Slips, [Same|Xs], [Same|Ys]) :-
    !,
    within(Slips, Xs, Ys).
within(Slips, Xs0, Ys0) :-
    Slips > 0,
    Fewer is Slips - 1,
    slip(Xs0, Ys0, Xs, Ys),
    within(Fewer, Xs, Ys).

slip([_|Xs], Ys, Xs, Ys).
slip(Xs, [_|Ys], Xs, Ys).
slip([_|Xs], [_|Ys], Xs, Ys).
slip([A, B|Xs], [B, A|Ys], Xs, Ys).

%!  dwim_match(+Name, +Other) is semidet.
%!  dwim_match(+Name, +Other, -Difference) is semidet.
%   One name may be a slip for the other. Difference is `equal`, `mismatched_char`, `inserted_char`,
%   `transposed_char`, `separated` if their words are joined in another way, or `transposed_word`.
dwim_match(Name, Other) :-
    dwim_match(Name, Other, _).

dwim_match(Name, Other, Difference) :-
    atom_chars(Name, Xs),
    atom_chars(Other, Ys),
    once(difference(Xs, Ys, Found)),
    Difference = Found.

difference(Same, Same, equal).
difference(Xs0, Ys0, Difference) :-
    Xs0 = [_, _, _|_],
    without_common_start(Xs0, Ys0, Xs, Ys),
    letter_difference(Xs, Ys, Difference).
difference(Xs, Ys, Difference) :-
    words(Xs, Words),
    Words = [_, _|_],
    words(Ys, Others),
    (   Words == Others
    ->  Difference = separated
    ;   without_common_start(Words, Others, [A, B|Rest], [B, A|Rest]),
        Difference = transposed_word
    ).

without_common_start(Xs0, Ys0, Xs, Ys) :-
    (   Xs0 = [Same|Xs1],
        Ys0 = [Same|Ys1]
    ->  without_common_start(Xs1, Ys1, Xs, Ys)
    ;   Xs-Ys = Xs0-Ys0
    ).

letter_difference([_|Rest], [_|Rest], mismatched_char).
letter_difference([A, B|Rest], [B, A|Rest], transposed_char).
letter_difference([_|Rest], Rest, inserted_char).
letter_difference(Rest, [_|Rest], inserted_char).

% A word begins after an underscore, and at a capital.
words([], []).
words([First|Characters], Words) :-
    (   First == '_'
    ->  words(Characters, Words)
    ;   ( char_type(First, upper(Initial)) -> true ; Initial = First ),
        Words = [[Initial|Letters]|Others],
        rest_of_word(Characters, Letters, Rest),
        words(Rest, Others)
    ).

rest_of_word(Characters, Letters, Rest) :-
    (   Characters = [Letter|Later],
        Letter \== '_',
        \+ char_type(Letter, upper(_))
    ->  Letters = [Letter|More],
        rest_of_word(Later, More, Rest)
    ;   Letters = [],
        Rest = Characters
    ).
