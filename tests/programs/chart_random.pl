% library(chart) on random grammars, against derivation by brute force; and chart_phrase/2 on random
% rules with cuts and conditions, against phrase/2. For more seeds, run agrees(Property, 1, 10000).

:- dynamic yields/2, begins/2, s/2, p/2, q/2, a/2, b/2, s/3, p/3, q/3, r/3.

check(grammars) :- agrees(grammar, 1, 40).
check(rules_with_control) :- agrees(control, 1, 60).
check(the_grammars_are_of_every_kind) :-
    findall(Count,
            (   between(1, 40, Seed),
                set_random(seed(Seed)),
                random_grammar(Grammar),
                word(3, Tokens),
                chart_count(Grammar, s, Tokens, Count)
            ),
            Counts),
    subset([0, 1, 2, inf], Counts).

agrees(Property, First, Last) :-
    forall(between(First, Last, Seed),
           (   set_random(seed(Seed)),
               catch(Property, differs(What), throw(differs(seed(Seed), What)))
           )).

must(Goal) :-
    ( \+ \+ Goal -> true ; throw(differs(Goal)) ).

word(Longest, Tokens) :-
    between(0, Longest, Length),
    length(Tokens, Length),
    maplist([Token]>>member(Token, [a, b]), Tokens).

% Grammars.

random_grammar(Grammar) :-
    random_between(0, 5, Count),
    length(More, Count),
    maplist([Left]>>random_member(Left, [s, p, q]), More),
    maplist(random_production, [s, p, q|More], Grammar).

random_production(Left, Left -> Right) :-
    random_member(Length, [0, 1, 1, 1, 2, 2, 2, 3, 3]),
    length(Right, Length),
    maplist([Symbol]>>random_member(Symbol, [s, p, q, a, a, b, b]), Right).

grammar :-
    random_grammar(Grammar),
    derive_all(Grammar),
    normalize_grammar(Grammar, Normal),
    must(is_normal(Normal)),
    install(Grammar),
    forall(word(4, Tokens), agrees_on(Grammar, Normal, Tokens)).

agrees_on(Grammar, Normal, Tokens) :-
    all_trees(Grammar, Tokens, Trees),
    ( Trees == inf -> Count = inf ; length(Trees, Count) ),
    must(chart_count(Grammar, s, Tokens, Count)),
    must(chart_count(Normal, s, Tokens, Count)),
    forall(member(Recognizer, [chart_recognize(Grammar, s), chart_phrase(s)]),
           must(( call(Recognizer, Tokens) -> Count \== 0 ; Count == 0 ))),
    must(expects_rightly(Grammar, Tokens)),
    must(has_right_edges(Grammar, Tokens)),
    forall(member(Order, [depth, breadth]),
           must(gives_trees(Tree, chart_parse(Grammar, s, Tokens, Tree, [agenda(Order)]),
                            Grammar, Tokens, Trees))),
    (   has_endless_part(Grammar, Tokens)
    ->  true
    ;   must(gives_trees(Tree, chart_phrase(s(Tree), Tokens), Grammar, Tokens, Trees))
    ).

is_terminal(Symbol) :-
    memberchk(Symbol, [a, b]).

is_normal(Grammar) :-
    forall(( member(_ -> Right, Grammar), include(is_terminal, Right, [_|_]) ), Right = [_]).

% The chain program, and the same grammar as rules that build their trees.
install(Grammar) :-
    forall(member(Name/Arity, [s/2, p/2, q/2, a/2, b/2, s/3, p/3, q/3, r/3]),
           ( functor(Head, Name, Arity), retractall(Head) )),
    chain_program(Grammar, Clauses),
    maplist(assertz, Clauses),
    forall(member(Left -> Right, Grammar),
           (   foldl(add_symbol, Right, Children, [], Body),
               Head =.. [Left, node(Left, Children)],
               add_rule(Head --> Body)
           )).

add_symbol(Symbol, Tree, Body, (Body, Part)) :-
    ( is_terminal(Symbol) -> Tree-Part = Symbol-[Symbol] ; Part =.. [Symbol, Tree] ).

add_rule(Rule) :-
    dcg_translate_rule(Rule, Clause),
    assertz(Clause).

% Brute force: every short string that a symbol yields, and every one that begins what it yields.

derive_all(Grammar) :-
    retractall(yields(_, _)),
    retractall(begins(_, _)),
    forall(member(Terminal, [a, b]),
           maplist(assertz, [ yields(Terminal, [Terminal]), begins(Terminal, []),
                              begins(Terminal, [Terminal])
                            ])),
    saturate(yields(Left, Tokens),
             ( member(Left -> Right, Grammar), word(5, Tokens), split(Right, Tokens, _) )),
    saturate(begins(Left, Tokens),
             ( member(Left -> Right, Grammar), word(5, Tokens), begins_all(Right, Tokens) )).

saturate(Fact, Reason) :-
    findall(x, ( Reason, \+ Fact, assertz(Fact) ), New),
    ( New == [] -> true ; saturate(Fact, Reason) ).

split([], [], []).
split([Symbol|Symbols], Tokens, [Symbol-Front|Parts]) :-
    append(Front, Back, Tokens),
    yields(Symbol, Front),
    split(Symbols, Back, Parts).

begins_all([], []).
begins_all([Symbol|Symbols], Tokens) :-
    (   begins(Symbol, Tokens),
        forall(member(Later, Symbols), begins(Later, []))
    ;   append(Front, Back, Tokens),
        yields(Symbol, Front),
        begins_all(Symbols, Back)
    ).

parts(Grammar, Symbol-Tokens, Parts) :-
    member(Symbol -> Right, Grammar),
    split(Right, Tokens, Parts).

all_trees(Grammar, Tokens, Trees) :-
    (   is_endless(Grammar, [], s-Tokens)
    ->  Trees = inf
    ;   findall(Tree, tree(Grammar, s-Tokens, Tree), Found),
        sort(Found, Trees)
    ).

is_endless(Grammar, Above, Phrase) :-
    (   memberchk(Phrase, Above)
    ->  true
    ;   parts(Grammar, Phrase, Parts),
        member(Part, Parts),
        is_endless(Grammar, [Phrase|Above], Part)
    ).

has_endless_part(Grammar, Tokens) :-
    append([_, Part, _], Tokens),
    member(Symbol, [s, p, q]),
    is_endless(Grammar, [], Symbol-Part).

tree(_, Terminal-_, Terminal) :-
    is_terminal(Terminal).
tree(Grammar, Symbol-Tokens, node(Symbol, Children)) :-
    parts(Grammar, Symbol-Tokens, Parts),
    maplist(tree(Grammar), Parts, Children).

% Of endless trees, the first few must be right and differ.
gives_trees(Tree, Goal, Grammar, Tokens, Trees) :-
    (   Trees == inf
    ->  findall(Tree, limit(8, Goal), Found),
        sort(Found, Distinct),
        length(Distinct, 8),
        forall(member(Each, Found), tree(Grammar, s-Tokens, Each))
    ;   findall(Tree, Goal, Found),
        msort(Found, Trees)
    ).

expects_rightly(Grammar, Tokens) :-
    (   yields(s, Tokens)
    ->  \+ chart_expected(Grammar, s, Tokens, _, _)
    ;   findall(Front, ( append(Front, _, Tokens), begins(s, Front) ), Fronts),
        last([[]|Fronts], Longest),
        length(Longest, Position),
        findall(Next, ( member(Next, [a, b]), append(Longest, [Next], More), begins(s, More) ),
                Terminals),
        chart_expected(Grammar, s, Tokens, Position, Terminals)
    ).

has_right_edges(Grammar, Tokens) :-
    findall(Edge, due_edge(Grammar, Tokens, Edge), Due),
    sort(Due, Sorted),
    forall(member(Order, [depth, breadth]),
           ( chart_edges(Grammar, s, Tokens, Edges, [agenda(Order)]), msort(Edges, Sorted) )).

due_edge(Grammar, Tokens, edge(From, To, Left, Found, Wanted)) :-
    append([Before, Part, After], Tokens),
    member(Left -> Right, Grammar),
    append(Found, Wanted, Right),
    split(Found, Part, _),
    (   Found == [],
        Wanted = [First|_]
    ->  \+ is_terminal(First),
        append(Front, _, After),
        yields(First, Front)
    ;   true
    ),
    length(Before, From),
    length(Part, Length),
    To is From + Length.

% Rules with control. A nonterminal calls an earlier one only after it has read a token, so phrase/2
% ends too.

control :-
    forall(append(_, [Name|Later], [s, p, q, r]), define(Name, Later)),
    forall(word(3, Tokens), must(is_like_phrase(Tokens))).

define(Name, Later) :-
    Head =.. [Name, Value],
    Goal =.. [Name, _, _, _],
    retractall(Goal),
    random_between(1, 3, Count),
    forall(( between(1, Count, _), random_body(3, Later, Value, Body) ),
           ( Later == [], maybe(0.3) -> add_rule((Head, [b] --> Body)) ; add_rule(Head --> Body) )).

random_body(Depth, Later, Value, Body) :-
    (   Depth =:= 0
    ->  random_member(Kind, [token, any, empty, cut, call, call, closure, variable, again])
    ;   random_member(Kind, [leaf, leaf, and, and, and, and, or, if, soft, not])
    ),
    Less is Depth - 1,
    body(Kind, random_body(Less, Later), Later, Value, Body).

body(token, _, _, Token, [Token]) :- random_member(Token, [a, b]).
body(any, _, _, Token, [Token]).
body(empty, _, _, _, []).
body(cut, _, _, cut, !).
body(call, _, Later, Value, Body) :-
    ( random_member(Name, Later) -> Body =.. [Name, Value] ; Body = { member(Value, [1, 2]) } ).
body(closure, _, Later, Value, Body) :-
    ( random_member(Name, Later) -> Body = call(Name, Value) ; Body = [] ).
body(variable, _, Later, Value, ({ Variable = Body }, Variable)) :-
    random_body(1, Later, Value, Body).
body(again, _, _, Value, ([a], Body)) :-
    random_member(Name, [s, p, q, r]),
    Body =.. [Name, Value].
body(leaf, _, Later, Value, Body) :- random_body(0, Later, Value, Body).
body(and, Part, _, Value, (First, Second)) :-
    call(Part, Left, First),
    call(Part, Right, Second),
    random_member(Value, [Left-Right, Left, same]).
body(or, Part, _, Value, (Left, { Value = left } ; Right)) :-
    call(Part, _, Left),
    call(Part, _, Right).
body(if, Part, _, Value, (If -> Then ; Else)) :-
    maplist(Part, [Value, _, _], [If, Then, Else]).
body(soft, Part, _, Value, (If *-> Then ; Else)) :-
    maplist(Part, [Value, _, _], [If, Then, Else]).
body(not, Part, _, _, \+ Body) :- call(Part, _, Body).

% The same answers in the same order, but for repeats.
is_like_phrase(Tokens) :-
    Answer = Value-Rest,
    Oracle = distinct(Answer, phrase(s(Value), Tokens, Rest)),
    call_with_inference_limit(findall(Answer, Oracle, Due), 20000, Outcome),
    (   Outcome == inference_limit_exceeded
    ->  true
    ;   findall(Answer, chart_phrase(s(Value), Tokens, Rest), Found),
        Found =@= Due
    ).
