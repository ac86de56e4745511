% The answers of a left-recursive call, in two phases.
%
% First its rules are run until they end or come to a left-recursive call at the same position. A
% rule that does is kept as a waiter of that call, whose own rules are run in turn. The answers that
% need no waiter are the seeds.
%
% Then each seed grows, depth first: it is handed to a waiter, whose answer is handed to the next.
% Only the waiters are copied for that, and not the answers, which may be as large as the input.
%
% A call is goal(Item, Number, Ancestors, Waiters, Empties, Wanted). Empties are its answers that
% read nothing; they belong to the first phase, for a rule may come to another waiter after them. A
% waiter is waiter(Called, Head, Steps)-Goal, where Head is an instance of the item of Goal.
% guide.pl describes Wanted.
%
% In a lazy search the first phase stops a rule after its first token, and the seed has the steps
% that are left. The answers come in the same order, but each is found only when its turn comes.

:- module(chart_growth, [grow/6]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(chart/guide), [is_wanted/3, share_wanted/3]).
:- use_module(library(chart/memory), [add_sign/2, is_news/4, item/4, new_number/2]).
:- use_module(library(common/table), [with_constraints/2]).
:- use_module(library(lists), [append/3, member/2]).

:- meta_predicate grow(+, +, +, +, 7, -).

%!  grow(?Item, +Ancestors, +Memory, +Wanted, :Run, -End) is nondet.
%   call(Run, Work, Number, Head, Ancestors, Wanted, Position, Result) does Work, which is `rules`
%   or some steps. Ancestors is `none` in the second phase.
grow(Item, Ancestors, Memory, Wanted, Run, End) :-
    Growth = growth(Memory, Run, []),
    goal(Item, Ancestors, Growth, Root, Seeds, []),
    Growth = growth(_, _, Goals),
    share_wanted(Wanted, Root, Goals),
    (   member(seed(Goal, Answer, Reached, Steps), Seeds),
        item(Memory, _, _, Answer),
        ( Steps == [] -> Position = Reached ; go_on(Steps, Goal, Answer, Reached, Run, Position) ),
        climb(Goal, Answer, Position, Growth, Root, Item, End)
    ;   Root = goal(_, _, _, _, Empties, _),
        member(Item, Empties),
        item(Memory, _, End, Item)
    ).

% The first phase. These rules describe the seeds.

goal(Item, Ancestors, Growth, Goal) -->
    { Growth = growth(Memory, _, Goals), copy_term_nat(Item, General) },
    (   { member(Goal, Goals), Goal = goal(Known, _, _, _, _, _), Known =@= General }
    ->  []
    ;   { new_number(Memory, Number),
          Goal = goal(General, Number, Ancestors, [], [], _),
          setarg(3, Growth, [Goal|Goals])
        },
        explore(Growth, General, waiter(General, General, rules)-Goal)
    ).

explore(Growth, Answer, Waiter-Goal) -->
    { Tally = tally(0, 0),
      findall(Finding,
              ( finding(Growth, Answer, Waiter, Goal, Finding), tally(Finding, Tally, Growth) ),
              Findings)
    },
    record_all(Findings, Goal, Growth).

% A few answers are no crowd, however large they are.
tally(Finding, Tally, growth(Memory, _, _)) :-
    Tally = tally(Count0, Cells0),
    '$term_size'(Finding, Size),
    Count is Count0 + 1,
    Cells is Cells0 + Size,
    nb_setarg(1, Tally, Count),
    nb_setarg(2, Tally, Cells),
    ( Count > 16, Cells > 50000 -> add_sign(Memory, crowd) ; true ).

finding(growth(Memory, Run, _), Answer, waiter(Called, Head, Work), Goal, Finding) :-
    Goal = goal(_, Number, Ancestors, _, _, _),
    ( Work == rules -> true ; copy_term(Answer, Called) ),
    item(Memory, _, Start, Head),
    call(Run, Work, Number, Head, Ancestors, any, Start, Result),
    (   Result = wait(turn(Position), _, Steps)
    ->  Finding = seed(Head, Position, Steps)
    ;   Result = wait(Item, Inner, Steps)
    ->  Finding = waits(waiter(Item, Head, Steps), Inner)
    ;   Result == end(Start)
    ->  Finding = empty(Head)
    ;   Result = end(End),
        Finding = seed(Head, End, [])
    ).

record_all([], _, _) --> [].
record_all([Finding|Findings], Goal, Growth) -->
    record(Finding, Goal, Growth),
    record_all(Findings, Goal, Growth).

record(seed(Answer, Position, Steps), Goal, _) -->
    [seed(Goal, Answer, Position, Steps)].
record(empty(Answer), Goal, Growth) -->
    { Goal = goal(_, _, _, Waiters, Empties, _) },
    (   { member(Known, Empties), is_same_answer(Known, Answer) }
    ->  []
    ;   { add_last(5, Goal, Answer) },
        foldl(explore(Growth, Answer), Waiters)
    ).
record(waits(Waiter, Ancestors), Owner, Growth) -->
    { Waiter = waiter(Item, _, _) },
    goal(Item, Ancestors, Growth, Goal),
    { add_last(4, Goal, Waiter-Owner), Goal = goal(_, _, _, _, Empties, _) },
    foldl(explore_with(Growth, Waiter-Owner), Empties).

is_same_answer(First, Second) :-
    with_constraints(First, FirstKey),
    with_constraints(Second, SecondKey),
    FirstKey =@= SecondKey.

explore_with(Growth, Waiter, Answer) -->
    explore(Growth, Answer, Waiter).

add_last(Index, Goal, Element) :-
    arg(Index, Goal, Elements),
    append(Elements, [Element], More),
    setarg(Index, Goal, More).

% The second phase. An answer is given only after all that grow from it.

climb(Goal, Answer, Position, Growth, Root, Item, End) :-
    Goal = goal(_, Number, _, Waiters, _, Wanted),
    Growth = growth(Memory, Run, _),
    is_wanted(Wanted, Answer, Position),
    is_news(Memory, Number, Position, Answer),
    (   member(Waiter-Owner, Waiters),
        copy_term(Waiter, waiter(Answer, Head, Steps)),
        go_on(Steps, Owner, Head, Position, Run, Next),
        climb(Owner, Head, Next, Growth, Root, Item, End)
    ;   same_term(Goal, Root),
        Item = Answer,
        End = Position
    ).

go_on(Steps, goal(_, Number, _, _, _, Wanted), Head, Position, Run, Next) :-
    call(Run, Steps, Number, Head, none, Wanted, Position, end(Next)).
