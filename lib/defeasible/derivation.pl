% Running the compiled clauses. Each call of a literal that has rules gets a table, and each new
% answer is pushed to the continuations that wait on that table, so recursion of any shape ends.
%
% What the clauses prove is kept as a graph that holds all the derivations at once: a node is a
% ground literal, and a step is a ground rule. Once derive/2 gives a node, every step into it and
% below it is there.

:- module(defeasible_derivation,
          [ derive/2, derivable/2, try_derivable/2, strictly/1, has_clauses/1, consequence/2,
            leads_to/2, node/2, certain/2, step/5, step_for/4, strict_step/3, premise_of/2,
            step_rule/3, is_assumed/1
          ]).

:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(common/terms), [extended/3]).
:- use_module(library(defeasible/budget), [spend/1, within_budget/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/workspace)).
:- use_module(library(lists), [member/2]).

:- meta_predicate strictly(0).

% The program. Files own the clauses of the multifile procedures.
:- dynamic
    positive/3,         % Atom, Role, Closure: the procedures that have been declared
    negative/3.
:- dynamic rule/5, source/4, resume/4, inverted_call/1, mention/3.
:- multifile rule/5, source/4, resume/4, inverted_call/1, mention/3.
:- dynamic label/2, priority/3, ranked_rule/1, criterion/2.
:- multifile label/2, priority/3, ranked_rule/1, criterion/2.

% The workspace.
:- dynamic
    tabled/2,           % Table, Key
    answer/2,           % Table, Node
    consumer/4,         % Table, Literal, Continuation, Premises
    node/2,             % Node, Literal
    certain/2,          % Node, fact(Place) or a step: how the strict part derives it
    step/5,             % Step, Head, Body, Assumed literals, in_rule(Key, Variables)
    step_for/4,         % Head, Step, Kind, Body; the first one needs only older nodes
    strict_step/3,      % Head, Step, Body
    premise_of/2,       % Node, Step; only for those that were not certain then
    awaited/2.          % Node, a strict step that may become certain with it

defeasible_workspace:scratch(defeasible_derivation:Head) :-
    member(Head, [ tabled(_, _), answer(_, _), consumer(_, _, _, _), node(_, _), certain(_, _),
                   step(_, _, _, _, _), step_for(_, _, _, _), strict_step(_, _, _),
                   premise_of(_, _), awaited(_, _)
                 ]).

%!  derive(?Literal, -Node) is nondet.
%   Literal follows from the rules, whatever contradicts it and whatever they assume.
derive(Literal, Node) :-
    (   has_rules(Literal)
    ->  table_for(Literal, Table, Age),
        ( Age == new -> \+ run(Literal, Table) ; true ),
        answer(Table, Node),
        node(Node, Literal)
    ;   fact_node(Literal, Node)
    ).

%!  derivable(+Pattern, -Literals) is det.
derivable(Pattern, Literals) :-
    findall(Pattern, derive(Pattern, _), Literals).

%!  try_derivable(+Pattern, -Literals) is semidet.
%   For a pattern that the program never asked for. Fails if the rules cannot list its instances,
%   or seem to have no end of them.
try_derivable(Pattern, Literals) :-
    last_number(Start),
    flag('$delp_clauses', Clauses, Clauses),
    Cells is 50000 + 100 * Clauses,
    catch(within_budget(Cells, derivable(Pattern, Literals)),
          error(_, _),
          ( drop_tables(Start), fail )).

drop_tables(Start) :-
    last_number(Last),
    forall(( between(Start, Last, Table), Table > Start, retract(tabled(Table, Key)) ),
           forget(Key)).

%!  strictly(:Goal) is nondet.
%   Goal sees no defeasible rules, except through naf.
strictly(Goal) :-
    b_setval('$delp_space', strict),
    call(Goal).

% The procedures of a literal.

procedure(Literal, Role, Closure) :-
    (   Literal = ~Atom
    ->  negative(Atom, Role, Closure)
    ;   positive(Literal, Role, Closure)
    ).

rules(Literal, Closure) :-
    procedure(Literal, strict, Closure).
rules(Literal, Closure) :-
    \+ b_getval('$delp_space', strict),
    procedure(Literal, defeasible, Closure).

has_rules(Literal) :-
    \+ \+ rules(Literal, _).

%!  has_clauses(+Literal) is semidet.
%   Fails only if nothing can derive a literal with this sign, name and arity.
has_clauses(Literal) :-
    ( has_rules(Literal) -> true ; \+ \+ procedure(Literal, fact, _) ).

%!  consequence(+Pattern, -Head) is nondet.
%   The Heads cover all that one strict rule can conclude from an instance of Pattern.
consequence(Pattern, Head) :-
    procedure(Pattern, inverted, Closure),
    call(Closure, Head).
consequence(_, Head) :-
    inverted_call(Head).

%!  leads_to(+Pattern, -Head) is nondet.
%   The same, without running anything.
leads_to(Pattern, Head) :-
    procedure(Pattern, inverted, Closure),
    extended(Closure, [Head], Goal),
    clause(Goal, _).
leads_to(_, Head) :-
    clause(inverted_call(Head), _).

% Tables. Those of a space are complete whenever no derivation is under way in it.

table_for(Literal, Table, Age) :-
    b_getval('$delp_space', Space),
    Key = table(Space, Literal),
    (   recall(Key, Table)
    ->  Age = old
    ;   Age = new,
        charge(Literal),
        new_number(Table),
        assertz(tabled(Table, Key)),
        remember(Key, Table)
    ).

charge(Literal) :-
    signed(Literal, _, Atom),
    spend(Atom).

% This and the continuations work by their effects, and fail in the end.
run(Literal, Table) :-
    fact_node(Literal, Node),
    add_answer(Table, Node).
run(Literal, Table) :-
    rules(Literal, Closure),
    call(Closure, Table).

add_answer(Table, Node) :-
    first_time(answer(Table, Node)),
    assertz(answer(Table, Node)),
    consumer(Table, Literal, Next, Premises),
    node(Node, Literal),
    call(Next, [Node|Premises]).

% What compiled clauses call.

solve(Literal, Next, Premises) :-
    (   has_rules(Literal)
    ->  table_for(Literal, Table, Age),
        assertz(consumer(Table, Literal, Next, Premises)),
        (   Age == new
        ->  run(Literal, Table)
        ;   answer(Table, Node),
            node(Node, Literal),
            call(Next, [Node|Premises])
        )
    ;   fact_node(Literal, Node),
        call(Next, [Node|Premises])
    ).

conclude(Key, Variables, Table, Premises) :-
    rule(Key, Variables, Kind, Head, Rule),
    (   recall(step(Rule), Node)
    ->  true
    ;   add_step(Kind, Head, Premises, in_rule(Key, Variables), Node),
        remember(step(Rule), Node)
    ),
    add_answer(Table, Node).

% A body that is only known now, through call/1 or naf.
solve_body(Body, Module, Context, Next, Premises) :-
    catch(parse_body(Body, Parts), error(Formal, _), blame(Formal, Context)),
    solve_parts(Parts, Module, Context, Next, Premises).

solve_parts([], _, _, Next, Premises) :-
    call(Next, Premises).
solve_parts([Part|Parts], Module, Context, Next, Premises) :-
    solve_part(Part, Module, Context, solve_parts(Parts, Module, Context, Next), Premises).

solve_part(literal(Literal), _, _, Next, Premises) :-
    solve(Literal, Next, Premises).
solve_part(not(Literal), _, _, Next, Premises) :-
    call(Next, [not(Literal)|Premises]).
solve_part(call(Body), Module, Context, Next, Premises) :-
    need_ground(Body, Context),
    solve_body(Body, Module, Context, Next, Premises).
solve_part(naf(Body), Module, Context, Next, Premises) :-
    underivable(Body, Module, Context),
    call(Next, Premises).
solve_part(Part, Module, Context, Next, Premises) :-
    memberchk(Part, [compute(Goal), compare(Goal), prolog(Goal)]),
    run_prolog(Module:Goal, Context),
    call(Next, Premises).

% The tables of this space may be unfinished, so the next space decides.
underivable(Body, Module, Context) :-
    Key = naf(Module, Body),
    (   recall(Key, State)
    ->  ( State == open -> blame(delp_naf_cycle(Body), Context) ; true )
    ;   setup_call_cleanup(remember(Key, open), search(Body, Module, Context, State), forget(Key)),
        remember(Key, State)
    ),
    State == underivable.

search(Body, Module, Context, State) :-
    new_number(Table),
    \+ ( b_getval('$delp_space', Space),
         ( Space == strict -> Inner = 1 ; Inner is Space + 1 ),
         b_setval('$delp_space', Inner),
         solve_body(Body, Module, Context, found(Table), [])
       ),
    ( answer(Table, _) -> State = derivable ; State = underivable ).

found(Table, _) :-
    add_answer(Table, found).

run_prolog(Goal, Context) :-
    catch(Goal, error(Formal, _), blame(Formal, Context)).

need_ground(Term, Context) :-
    ( ground(Term) -> true ; blame(instantiation_error, Context) ).

blame(Formal, in_rule(Key, Variables)) :-
    rule(Key, Variables, _, _, Instance),
    source(Key, Fresh, Names, Place),
    rule(Key, Fresh, _, _, Rule),
    !,
    throw(error(Formal, delp_rule(Rule, Names, Instance, Place))).

narrow(Pattern) :-
    ( try_derivable(Pattern, Literals) -> member(Pattern, Literals) ; true ).

may_hold(Goal) :-
    ( ground(Goal) -> catch(once(Goal), error(_, _), true) ; true ).

% The graph.

fact_node(Literal, Node) :-
    procedure(Literal, fact, Closure),
    call(Closure, Place),
    (   ground(Literal)
    ->  node_for(Literal, Node),
        make_certain(Node, fact(Place))
    ;   throw(error(instantiation_error, delp_rule(Literal, [], Literal, Place)))
    ).

node_for(Literal, Node) :-
    (   recall(node(Literal), Node)
    ->  true
    ;   new_number(Node),
        assertz(node(Node, Literal)),
        remember(node(Literal), Node)
    ).

% A strict rule that assumes something can be defeated, so arguments have to answer for it.
add_step(Written, Head, Premises, Context, Node) :-
    need_ground(Head-Premises, Context),
    partition(integer, Premises, Nodes, Assumptions),
    sort(Nodes, Body),
    maplist(assume(Context), Assumptions, Assumed),
    ( Assumed == [] -> Kind = Written ; Kind = defeasible ),
    node_for(Head, Node),
    ( step_for(Node, _, _, _) -> true ; charge(Head) ),
    new_number(Step),
    assertz(step(Step, Node, Body, Assumed, Context)),
    assertz(step_for(Node, Step, Kind, Body)),
    forall(( member(Premise, Body), \+ certain(Premise, _) ), assertz(premise_of(Premise, Step))),
    (   Kind == strict
    ->  assertz(strict_step(Node, Step, Body)),
        await(Step)
    ;   true
    ).

assume(Context, not(Literal), Literal) :-
    catch(check_literal(Literal), error(Formal, _), blame(Formal, Context)),
    ignore(first_time(assumed(Literal))).

%!  is_assumed(+Node) is semidet.
%   Some step so far assumes `not` of its literal.
is_assumed(Node) :-
    node(Node, Literal),
    recall(assumed(Literal), _).

await(Step) :-
    step(Step, Head, Body, _, _),
    (   member(Node, Body),
        \+ certain(Node, _)
    ->  assertz(awaited(Node, Step))
    ;   make_certain(Head, Step)
    ).

make_certain(Node, Reason) :-
    (   certain(Node, _)
    ->  true
    ;   assertz(certain(Node, Reason)),
        forall(awaited(Node, Step), await(Step))
    ).

%!  step_rule(+Step, -Rule, -Place) is det.
%   Rule is the instance of the rule as it was written.
step_rule(Step, Rule, Place) :-
    step(Step, _, _, _, in_rule(Key, Variables)),
    rule(Key, Variables, _, _, Rule),
    source(Key, _, _, Place),
    !.
