% From the engine's doubts and literals, which are numbers, to goals; see src/tabling/doubts.h.
:- module(tabling_residue,
          [ call_literals/2, table_answer/3, supports/4, conjunction/3, disjunction/4,
            residual_program/4, seen_from/3
          ]).

:- meta_predicate call_literals(0, -).

%!  call_literals(:Goal, -Literals) is nondet.
%   The caller does not come to rest on them.
call_literals(Goal, Literals) :-
    '$take_delays'(Outer),
    call(Goal),
    '$restore_delays'(Outer, Latest),
    reverse(Latest, Ordered),
    list_to_set(Ordered, Literals).

%!  table_answer(+Goal, -Template, -Doubt) is nondet.
%   Goal, which has its module, unifies with an answer in some table. Doubt is 0 if that is true.
table_answer(Qualified, Template, Doubt) :-
    strip_module(Qualified, _, Goal),
    '$tabled_goals'(Qualified, Variants),
    member(Home:Variant, Variants),
    '$table_answers'(Home:Variant, Answers),
    '$table_template'(Home:Variant, Template),
    Goal = Variant,
    member(Template-Doubt, Answers).

%!  seen_from(+Module, +Qualified, -Goal) is det.
%   Leaves out the module where that changes nothing.
seen_from(Module, Home:Plain, Goal) :-
    functor(Plain, Name, Arity),
    (   (   Home == Module
        ;   '$is_built_in'(Home)
        ->  predicate_property(Module:Plain, implementation_module(Home))
        ;   '$procedure'(Module:Plain, procedure(Home, _, _, _, _)),
            ( Home == user ; '$export'(Home, Name/Arity) )
        )
    ->  Goal = Plain
    ;   Goal = Home:Plain
    ).

% A literal may have a template. What has been abolished is just undefined.
literal_goal(Module, Literal, Goal) :-
    ( Literal = Number-Template -> true ; Number = Literal ),
    (   '$doubt'(Number, Qualified, Answer)
    ->  ( Answer \== any, '$table_template'(Qualified, Answer) -> share(Template, Answer) ; true ),
        seen_from(Module, Qualified, Positive),
        ( Number < 0 -> Goal = tnot(Positive) ; Goal = Positive )
    ;   Goal = undefined
    ).

% The engine's templates have another name than answers.
share(Template, Answer) :-
    (   compound(Template)
    ->  Template =.. [_|Arguments],
        ignore(Answer =.. [_|Arguments])
    ;   true
    ).

%!  conjunction(+Module, +Literals, -Condition) is det.
conjunction(Module, Literals, Condition) :-
    maplist(literal_goal(Module), Literals, Goals),
    joined(Goals, ',', Condition).

joined([], _, true).
joined([Goal|Goals], Operator, Joined) :-
    (   Goals == []
    ->  Joined = Goal
    ;   Joined =.. [Operator, Goal, Rest],
        joined(Goals, Operator, Rest)
    ).

distinct_supports(Doubt, Answer, Supports) :-
    '$supports'(Doubt, All),
    maplist(keyed_support(Answer), All, Pairs),
    sort(1, @<, Pairs, Distinct),
    pairs_values(Distinct, Supports).

keyed_support(Answer, support(Numbers, Template, Delays), Key-Literals) :-
    sort(Numbers, Key),
    (   var(Delays)
    ->  list_to_set(Numbers, Literals)
    ;   share(Template, Answer),
        reverse(Delays, Ordered),
        include(is_among(Key), Ordered, Undefined),
        list_to_set(Undefined, Literals)
    ).

is_among(Numbers, Literal) :-
    ( Literal = Number-_ -> true ; Number = Literal ),
    memberchk(Number, Numbers).

%!  supports(+Module, +Doubt, +Answer, -Lists) is det.
%   A list of goals for each proof. They may share variables with the answer.
supports(Module, Doubt, Answer, Lists) :-
    distinct_supports(Doubt, Answer, Supports),
    maplist(maplist(literal_goal(Module)), Supports, Lists).

%!  disjunction(+Module, +Doubt, +Answer, -Condition) is det.
disjunction(Module, Doubt, Answer, Condition) :-
    distinct_supports(Doubt, Answer, Supports),
    maplist(conjunction(Module), Supports, Conjunctions),
    joined(Conjunctions, ;, Condition).

%!  residual_program(+Module, +Literals, +Most, -Program) is det.
%   The nearest clauses come first. Most is a number of them, or `all`.
residual_program(Module, Literals, Most, Program) :-
    trie_new(Seen),
    append(Literals, End, Queue),
    clauses(Queue, End, Module, Seen, Most, Clauses),
    trie_destroy(Seen),
    ( ground(Clauses) -> true ; foldl(link_negated, Clauses, [], _) ),
    (   select(Clause, Clauses, Others),
        Clause == (undefined :- tnot(undefined)),
        Others \== []
    ->  Program = Others
    ;   Program = Clauses
    ).

% The clause of a goal that has been negated has that goal's own variables.
link_negated((Head :- Body), Negated, More) :-
    ( select(Goal, Negated, Others), Goal =@= Head -> Goal = Head ; Others = Negated ),
    open_negations(Body, More, Others).

open_negations(Body, Goals, Tail) :-
    (   ( Body = (Left, Right) ; Body = (Left ; Right) )
    ->  open_negations(Left, Goals, Middle),
        open_negations(Right, Middle, Tail)
    ;   Body = tnot(Goal),
        \+ ground(Goal)
    ->  Goals = [Goal|Tail]
    ;   Goals = Tail
    ).

% Whether a goal has any answer is no clause, but leads to its answers.
clauses(Queue, End, Module, Seen, Most, Clauses) :-
    (   ( Queue == End ; Most == 0 )
    ->  Clauses = []
    ;   Queue = [Literal|Later],
        ( Literal = Doubt-_ -> true ; Doubt is abs(Literal) ),
        (   trie_insert(Seen, Doubt),
            '$doubt'(Doubt, _, Answer)
        ->  '$supports'(Doubt, Supports),
            foldl(queued, Supports, End, NewEnd),
            add_clause(Answer, Module, Doubt, Most, Left, Clauses, Rest)
        ;   NewEnd-Left-Rest = End-Most-Clauses
        ),
        clauses(Later, NewEnd, Module, Seen, Left, Rest)
    ).

queued(support(Literals, _, _), End, NewEnd) :-
    append(Literals, NewEnd, End).

add_clause(Answer, Module, Doubt, Most, Left, Clauses, Rest) :-
    (   Answer == any
    ->  Left-Clauses = Most-Rest
    ;   literal_goal(Module, Doubt-Answer, Head),
        disjunction(Module, Doubt, Answer, Body),
        Clauses = [(Head :- Body)|Rest],
        ( Most == all -> Left = all ; Left is Most - 1 )
    ).
