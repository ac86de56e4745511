% Positions in the list that chart_phrase/2 reads. They stand for its tails, and cost nothing to
% copy or compare. A position is the number of a tail, from 1, or [Token|Position] after a pushback.

:- module(chart_input,
          [ list_input/2, read_tokens/4, push_tokens/4, position_list/3, list_position/4,
            position_number/2
          ]).

%!  list_input(+List, -Input) is det.
list_input(List, Input) :-
    tails(List, Tails),
    Input =.. [tails|Tails].

tails(List, [List|Tails]) :-
    ( List = [_|Tail] -> tails(Tail, Tails) ; Tails = [] ).

%!  read_tokens(?Tokens, +Input, +Position0, -Position) is semidet.
read_tokens([], _, Position, Position).
read_tokens([Token|Tokens], Input, Position0, Position) :-
    (   integer(Position0)
    ->  arg(Position0, Input, [Token|_]),
        Position1 is Position0 + 1
    ;   Position0 = [Token|Position1]
    ),
    read_tokens(Tokens, Input, Position1, Position).

%!  push_tokens(+Tokens, +Input, +Position0, -Position) is det.
%   To push back what was read is to step back.
push_tokens([], _, Position, Position).
push_tokens([Token|Tokens], Input, Position0, Position) :-
    push_tokens(Tokens, Input, Position0, Position1),
    (   integer(Position1),
        Before is Position1 - 1,
        arg(Before, Input, [Read|_]),
        Read == Token
    ->  Position = Before
    ;   Position = [Token|Position1]
    ).

%!  position_number(+Position, -Number) is det.
%   Number is that of the tail behind what has been pushed back.
position_number(Position, Number) :-
    '$skip_list'(_, Position, Number).

%!  position_list(+Position, +Input, -List) is det.
position_list(Position, Input, List) :-
    (   Position = [Token|Behind]
    ->  List = [Token|Tail],
        position_list(Behind, Input, Tail)
    ;   arg(Position, Input, List)
    ).

%!  list_position(+List, +Input, +Near, -Position) is det.
%   List is most often a tail that comes soon after the position Near, perhaps with a few tokens in
%   front. If not, its length tells where it is.
list_position(List, Input, Near, Position) :-
    position_number(Near, First),
    Last is First + 40,
    (   tail_between(First, Last, List, Input, Number)
    ->  Position = Number
    ;   between(1, 4, Count),
        length(Front, Count),
        '$append'(Front, Tail, List),
        tail_between(First, Last, Tail, Input, Shared)
    ->  push_tokens(Front, Input, Shared, Position)
    ;   '$must_be'(list, List),
        length(List, Length),
        functor(Input, _, End),
        Number is End - Length,
        new_front(List, Number, Input, Front, Shared),
        push_tokens(Front, Input, Shared, Position)
    ).

tail_between(First, Last, List, Input, Number) :-
    (   is_tail(List, Input, First)
    ->  Number = First
    ;   First < Last,
        Next is First + 1,
        tail_between(Next, Last, List, Input, Number)
    ).

new_front(List, Number, Input, Front, Shared) :-
    (   is_tail(List, Input, Number)
    ->  Front = [],
        Shared = Number
    ;   List = [Token|Tail],
        Front = [Token|Tokens],
        Next is Number + 1,
        new_front(Tail, Next, Input, Tokens, Shared)
    ).

is_tail(List, Input, Number) :-
    Number > 0,
    arg(Number, Input, Tail),
    same_term(List, Tail).
