% Arithmetic, found in the rules. Names mean nothing: any rule that counts down, and adds the same
% amounts each time, can be applied many times in one leap when its arguments are integers.
%
%   X * succ(Y) -> X + X * Y.
%   'rewrite *'(X, B, R) :- <X and B are integers, B >= 1>, 'rewrite *'(X, 0, V), !, R is V + B * X.
%
% That needs to know that + adds, so the theory gets operation(Call, sum) or operation(Call, product)
% for each function whose rules prove it to be one.

:- module(equational_leaps, [add_operations/1, leap/5]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(equational/numerals)).
:- use_module(library(equational/rules), [call_in/3, unifiable_rule/6]).
:- use_module(library(lists), [append/2, member/2, select/3]).
:- use_module(library(occurs), [contains_var/2]).

%!  add_operations(+Theory) is det.
add_operations(Theory) :-
    forall(( Theory:numerals(integers(_)),
             member(Kind, [sum, product]),
             Theory:function(Call),
             functor(Call, _, 2),
             is_operation(Theory, Call, Kind)
           ),
           assertz(Theory:operation(Call, Kind))).

% The rules are true of the operation, count one argument down, and leave no case out. Their sides
% are polynomials of degree two at most, which are equal if they agree at three values.
is_operation(Theory, Call, Kind) :-
    forall(Theory:rule(Call, _, Right, Literals, _),
           ( Literals == [], is_true_of(Theory, Kind, Call, Right) )),
    once(( between(1, 2, Index),
           forall(Theory:rule(Call, _, Right, _, _), counts_down(Theory, Index, Call, Right))
         )),
    Call =.. [_, A, B],
    forall(( between(0, 4, A), between(0, 4, B) ), unifiable_rule(Theory, Call, _, _, _, _)).

is_true_of(Theory, Kind, Left, Right) :-
    is_linear(Left),
    Left =.. [Name|Patterns],
    forall(member(Pattern, Patterns), ( counter(Theory, Pattern, _, Count), Count =< 3 )),
    term_variables(Left, Variables),
    forall(maplist(between(0, 2), Variables),
           ( value(Theory, Name-Kind, Left, Value), value(Theory, Name-Kind, Right, Value) )).

value(Theory, Own, Term, Value) :-
    (   is_natural(Term)
    ->  Value = Term
    ;   is_successor(Theory, Term, Less)
    ->  value(Theory, Own, Less, Before),
        Value is Before + 1
    ;   Term =.. [Name, A, B],
        ( Own = Name-Kind -> true ; Theory:operation(Term, sum), Kind = sum ),
        value(Theory, Own, A, X),
        value(Theory, Own, B, Y),
        ( Kind == sum -> Value is X + Y ; Value is X * Y )
    ).

counts_down(Theory, Index, Left, Right) :-
    forall(( call_in(Theory, Right, Call), same_function(Left, Call) ),
           (   forall(arg(_, Call, Argument), counter(Theory, Argument, _, _)),
               maplist(arg(Index), [Left, Call], [Before, After]),
               counter(Theory, Before, Core, More),
               counter(Theory, After, Same, Fewer),
               Same == Core,
               Fewer < More
           )).

% Pattern matches the integers from Count on, or with the core 0 only Count.
counter(Theory, Pattern, Core, Count) :-
    numeral_pattern(Theory, Pattern, Core, Count),
    ( var(Core) -> true ; Core == 0 ).

is_linear(Term) :-
    term_variables(Term, Variables),
    term_singletons(Term, Singletons),
    Variables == Singletons.

same_function(A, B) :-
    functor(A, Name, Arity),
    functor(B, Name, Arity).

%!  leap(+Theory, +Left, +Number, +Right, -Leap) is semidet.
%   For a rule without conditions, Leap is leap(Call, Goals, Next, Gain). If Goals succeed, the value
%   of Call is that of Next. Unless Gain is `none` it is gain(Value, Sum, More): Value, which is that
%   of Next, must be an integer, and then More gives the Sum that is the value of Call.
leap(Theory, Left, Number, Right, leap(Call, Goals, Next, Gain)) :-
    Theory:numerals(integers(_)),
    is_linear(Left),
    summands(Theory, Left, Right, Terms, []),
    once(( select(Inner, Terms, Gains), nonvar(Inner), same_function(Left, Inner) )),
    Left =.. [Name|Patterns],
    Inner =.. [Name|Arguments],
    maplist(position(Theory, Left), Patterns, Arguments, Positions),
    include(is_fixed, Positions, Fixed),
    forall(( member(position(_, _, _, Change), Positions), Change = up(Added) ; Added = Gains ),
           forall(member(Term, Added), is_constant(Fixed, Term))),
    findall(Earlier, earlier_left(Theory, Left, Number, Earlier), Rivals),
    \+ memberchk(irregular, Rivals),
    foldl(entry(Theory, Rivals), Positions, Entries, 1, _),
    foldl(fewest, Positions, Entries, none, Fewest),
    Fewest \== none,
    maplist(arg(1), Entries, Tests),
    maplist(advance(Times), Positions, Ends, Moves),
    append([Tests, [[Times is Fewest]], Moves], Parts),
    append(Parts, Goals),
    maplist(arg(1), Positions, Starts),
    Call =.. [Name|Starts],
    Next =.. [Name|Ends],
    (   Gains == []
    ->  Gain = none
    ;   Gain = gain(Value, Sum, More),
        added(Value, Times, Gains, Sum, More)
    ).

summands(Theory, Left, Term, Terms, Tail) :-
    (   is_successor(Theory, Term, Less)
    ->  Terms = [1|More],
        summands(Theory, Left, Less, More, Tail)
    ;   nonvar(Term),
        \+ same_function(Left, Term),
        Theory:operation(Term, sum)
    ->  Term =.. [_|Parts],
        foldl(summands(Theory, Left), Parts, Terms, Tail)
    ;   Terms = [Term|Tail]
    ).

% Change is `none`, down(Step) or up(Summands), for each use of the rule.
position(Theory, Left, Pattern, Argument, position(_Start, Core, Count, Change)) :-
    counter(Theory, Pattern, Core, Count),
    (   Argument == Pattern
    ->  Change = none
    ;   var(Core),
        numeral_pattern(Theory, Argument, Rest, Own),
        summands(Theory, Left, Rest, Terms, []),
        once(( select(Same, Terms, Others), Same == Core )),
        Step is Own - Count,
        (   Step >= 0
        ->  Change = up([Step|Others])
        ;   Others == [],
            Down is -Step,
            Change = down(Down)
        )
    ).

is_fixed(position(_, _, _, none)).

is_constant(Fixed, Term) :-
    ( var(Term) -> contains_var(Term, Fixed) ; is_natural(Term) ).

earlier_left(Theory, Left, Number, Earlier) :-
    unifiable_rule(Theory, Left, Before, _, Literals, _),
    Before < Number,
    Theory:rule(Own, Before, _, _, _),
    ( Literals == [], is_linear(Own) -> Earlier = Own ; Earlier = irregular ).

% The earlier rules do not match at the start of a leap. Nor will they on the way, while the numbers
% that change stay above all that their patterns tell apart.
entry(Theory, Rivals, position(Start, Core, Count, Change), entry(Tests, Floor), Index, Next) :-
    Next is Index + 1,
    ( Change == none -> Floor = Count ; foldl(above(Theory, Index), Rivals, Count, Floor) ),
    (   Core == 0
    ->  Tests = [Start == Count]
    ;   Change \== none
    ->  Tests = [integer(Start), Start >= Floor]
    ;   Tests = [integer(Start), Start >= Floor, Core is Start - Count]
    ).

above(Theory, Index, Left, Floor0, Floor) :-
    arg(Index, Left, Pattern),
    numeral_pattern(Theory, Pattern, Core, Count),
    ( var(Core) -> Floor is max(Floor0, Count) ; Floor is max(Floor0, Count + 1) ).

fewest(position(Start, _, _, Change), entry(_, Floor), Fewest0, Fewest) :-
    (   Change = down(Step)
    ->  Lowest is Floor - Step,
        ( Step =:= 1 -> Times = Start - Lowest ; Times = (Start - Lowest) // Step ),
        ( Fewest0 == none -> Fewest = Times ; Fewest = min(Fewest0, Times) )
    ;   Fewest = Fewest0
    ).

advance(Times, position(Start, _, _, Change), End, Goals) :-
    (   Change = down(Step)
    ->  Goals = [End is Start - Times * Step]
    ;   Change = up(Summands)
    ->  added(Start, Times, Summands, End, Goals)
    ;   End-Goals = Start-[]
    ).

added(Start, Times, [First|Summands], Sum, [Step is Each, Pay, Sum is Start + Times * Step]) :-
    foldl(plus_term, Summands, First, Each),
    Pay = ( Times < 1 << 59, Step < 1 << 59 -> true ; equational_leaps:charge(Times, Step) ).

plus_term(Term, Sum, Sum + Term).

:- public charge/2.

% Makes calls in proportion to the work of multiplying A by B, so that the step limit still stops
% rules whose numbers grow without end.
charge(A, B) :-
    Bits is msb(A + 1) + msb(B + 1),
    ( min(A, B) < 1 << 512 -> Calls is Bits // 1024 ; Calls is Bits // 8 ),
    idle(Calls).

idle(Calls) :-
    ( Calls > 0 -> Left is Calls - 1, idle(Left) ; true ).
