% library(chart) on random grammars of each form, against derivation by brute force; and
% chart_phrase/2 on random rules with cuts and conditions, against phrase/2. For more seeds, run
% agrees(Property, 1, 10000).

:- dynamic yields/2, begins/2, s/2, p/2, q/2, a/2, b/2, s/3, p/3, q/3, r/3.

message_hook(chart_clash(_), warning, _).

check(grammars) :- agrees(grammar, 1, 40).
check(prepared_and_marked_grammars) :- agrees(marked, 101, 115).
check(weights) :- agrees(weighted, 201, 230).
check(grammars_as_text) :- agrees(plain_text, 301, 330).
check(extended_grammars_as_text) :- agrees(extended_text, 401, 440).
check(manners_of_search) :- agrees(manners, 501, 540).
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
    tree_count(Trees, Count),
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

tree_count(Trees, Count) :-
    ( Trees == inf -> Count = inf ; length(Trees, Count) ).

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

% Prepared grammars and marked terminals. The nonterminals p and q take the names of the two words.

marked :-
    random_grammar(Plain),
    derive_all(Plain),
    maplist(clashing_production, Plain, Marked),
    chart_grammar(Marked, Prepared),
    normalize_grammar(Prepared, Normal),
    forall(word(4, Tokens), marked_agrees_on(Plain, Prepared, Normal, Tokens)).

clashing_production(Left -> Right, Name -> Symbols) :-
    maplist(clashing, [Left|Right], [Name|Symbols]).

clashing(s, s).
clashing(p, a).
clashing(q, b).
clashing(a, terminal(a)).
clashing(b, terminal(b)).

marked_agrees_on(Plain, Prepared, Normal, Tokens) :-
    all_trees(Plain, Tokens, Trees),
    tree_count(Trees, Count),
    must(chart_count(Prepared, s, Tokens, Count)),
    must(chart_count(Normal, s, Tokens, Count)),
    must(( chart_recognize(Prepared, s, Tokens) -> Count \== 0 ; Count == 0 )),
    must(expects_rightly(Prepared, Tokens)),
    must(gives_trees(Tree, ( chart_parse(Prepared, s, Tokens, Renamed), plain_tree(Renamed, Tree) ),
                     Plain, Tokens, Trees)),
    findall(edge(From, To, Name, MarkedFound, MarkedWanted),
            (   due_edge(Plain, Tokens, edge(From, To, Left, Found, Wanted)),
                maplist(maplist(clashing), [[Left], Found, Wanted],
                        [[Name], MarkedFound, MarkedWanted])
            ),
            Due),
    must(( chart_edges(Prepared, s, Tokens, Edges), msort(Edges, Sorted), sort(Due, Sorted) )).

plain_tree(Renamed, Tree) :-
    (   Renamed = node(Name, Children)
    ->  once(clashing(Symbol, Name)),
        maplist(plain_tree, Children, Plain),
        Tree = node(Symbol, Plain)
    ;   Tree = Renamed
    ).

% Weights. Their products are exact, and are above 1 only where no cycle can gain by it.

weighted :-
    random_grammar(Grammar),
    sort(Grammar, Plain),
    derive_all(Plain),
    forall(word(4, Tokens),
           (   all_trees(Plain, Tokens, Trees),
               ( Trees == inf -> Choices = [1, 0.75, 0.5, 0.25] ; Choices = [0, 0.25, 0.75, 1, 3] ),
               maplist(with_weight(Choices), Plain, Weighted),
               must(gives_best_first(Plain, Weighted, Tokens, Trees))
           )).

with_weight(Choices, Left -> Right, Left -> Right : Weight) :-
    random_member(Weight, Choices).

% Of endless trees, none of the first that chart_parse/4 gives may be missing among the best.
gives_best_first(Plain, Weighted, Tokens, Trees) :-
    Best = chart_best(Weighted, s, Tokens, Tree, Weight),
    gives_trees(Tree, Best, Plain, Tokens, Trees),
    findall(Weight-Tree, limit(30, Best), Pairs),
    forall(member(Weight-Tree, Pairs), ( tree_weight(Weighted, Tree, Due), Weight =:= Due )),
    forall(nextto(First-_, Second-_, Pairs), First >= Second),
    forall(( limit(60, chart_parse(Plain, s, Tokens, Other)), \+ memberchk(_-Other, Pairs) ),
           ( last(Pairs, Least-_), tree_weight(Weighted, Other, Less), Less =< Least )).

tree_weight(Weighted, Tree, Weight) :-
    (   Tree = node(Left, Children)
    ->  maplist([Child, Symbol]>>( Child = node(Symbol, _) -> true ; Symbol = Child ),
                Children, Right),
        memberchk(Left -> Right : Own, Weighted),
        maplist(tree_weight(Weighted), Children, Weights),
        foldl([Factor, Before, After]>>(After is Before * Factor), Weights, Own, Weight)
    ;   Weight = 1
    ).

% Text. A grammar is written out in some style, and must come back as it was.

plain_text :-
    random_grammar(Grammar),
    list_to_set(Grammar, Plain),
    maplist(with_weight([0.25, 0.5, 1.0]), Plain, Weighted),
    random_member(Productions, [Plain, Weighted]),
    random_style(Style),
    with_output_to(string(Text), maplist(write_production(Style), Productions)),
    must(chart_load(text(Text), Productions, s)).

random_style(style(Name, Word, Sign, Gap, End)) :-
    random_member(Name, ["~w", "<~w>"]),
    random_member(Word, ["'~w'", "\"~w\""]),
    random_member(Sign, ["->", " -> ", "::=", " ::=\n  ", " = ", " \x2192\ "]),
    random_member(Gap, [" ", ", ", " \\\n", " (* | *) ", " # |\n    "]),
    random_member(End, ["\n", ";", " .\r\n", " # ->\n\n"]).

write_production(Style, Left -> Weighted) :-
    (   Weighted = Right : Weight
    ->  format(string(Last), " [~w]", [Weight])
    ;   Right-Last = Weighted-""
    ),
    write_rule(Style, Left, [Right], Last).

write_rule(Style, Left, Alternatives, Last) :-
    Style = style(Name, _, Sign, _, End),
    format(Name, [Left]),
    write(Sign),
    write_alternatives(Style, Alternatives),
    write(Last),
    write(End).

write_alternatives(Style, Alternatives) :-
    Style = style(_, _, _, Gap, _),
    write_between(" | ", write_between(Gap, write_item(Style)), Alternatives).

write_between(Gap, Write, Items) :-
    forall(nth1(Number, Items, Item), ( ( Number > 1 -> write(Gap) ; true ), call(Write, Item) )).

write_item(Style, Item) :-
    Style = style(Name, Word, _, _, _),
    (   Item = around(Open, Close, Alternatives)
    ->  format("~w ", [Open]),
        write_alternatives(Style, Alternatives),
        write(Close)
    ;   Item = before(Sign, Inner)
    ->  write_item(Style, Inner),
        write(Sign)
    ;   is_terminal(Item)
    ->  format(Word, [Item])
    ;   format(Name, [Item])
    ).

% In EBNF s may use p, and p no nonterminal, so plain backtracking ends. What is repeated reads a
% token.
extended_text :-
    random_alternatives(2, [a, b, p], Top),
    random_alternatives(2, [a, b], Low),
    random_style(Style),
    with_output_to(string(Text), ( write_rule(Style, s, Top, ""), write_rule(Style, p, Low, "") )),
    chart_load(text(Text), Productions, Start),
    chart_grammar(Productions, Grammar),
    forall(word(4, Tokens),
           (   findall(node(s, Children), phrase(one_of(Top, Low, Children, []), Tokens), Due),
               findall(Tree, chart_parse(Grammar, Start, Tokens, Tree), Found),
               must(( sort(Due, Trees), sort(Found, Trees) ))
           )).

random_alternatives(Depth, Symbols, Alternatives) :-
    random_between(1, 2, Count),
    findall(Items,
            (   between(1, Count, _),
                random_member(Length, [0, 1, 1, 2, 2]),
                length(Items, Length),
                maplist(random_item(Depth, Symbols), Items)
            ),
            Alternatives).

random_item(Depth, Symbols, Item) :-
    (   ( Depth =:= 0 ; maybe(0.4) )
    ->  random_member(Item, Symbols)
    ;   Less is Depth - 1,
        random_alternatives(Less, Symbols, Any),
        random_member(Word, [a, b]),
        findall([Word|Items], member(Items, Any), Reading),
        Group = around('(', ')', Reading),
        random_member(Item,
                      [ around('(', ')', Any), around('[', ']', Any), around('{', '}', Reading),
                        before(?, around('(', ')', Any)), before(*, Group), before(+, Group),
                        before(?, Word), before(*, Word), before(+, Word)
                      ])
    ).

one_of(Alternatives, Low, Children, Tail) -->
    { member(Items, Alternatives) },
    all_of(Items, Low, Children, Tail).

all_of([], _, Tail, Tail) --> [].
all_of([Item|Items], Low, Children, Tail) -->
    item(Item, Low, Children, Middle),
    all_of(Items, Low, Middle, Tail).

item(Word, _, [Word|Tail], Tail) --> { is_terminal(Word) }, [Word].
item(p, Low, [node(p, Children)|Tail], Tail) --> one_of(Low, Low, Children, []).
item(around(Open, _, Alternatives), Low, Children, Tail) -->
    (   { Open == '(' }
    ->  one_of(Alternatives, Low, Children, Tail)
    ;   { memberchk(Open-Sign, ['['-(?), '{'-(*)]) },
        item(before(Sign, around('(', ')', Alternatives)), Low, Children, Tail)
    ).
item(before(Sign, _), _, Tail, Tail) --> { Sign \== (+) }.
item(before(?, Item), Low, Children, Tail) --> item(Item, Low, Children, Tail).
item(before(Sign, Item), Low, Children, Tail) -->
    { Sign \== (?) },
    all_of([Item, before(*, Item)], Low, Children, Tail).

% The search of chart_phrase/2 changes its manner only on long inputs, so here it is told which to
% take. All must give the trees in one order, once left recursion has been noticed.

manners :-
    random_grammar(Grammar),
    derive_all(Grammar),
    install(Grammar),
    forall(( word(4, Tokens), \+ has_endless_part(Grammar, Tokens) ),
           (   all_trees(Grammar, Tokens, Trees),
               must(( in_each_manner(Tokens, [_, Eager, Eager, Eager]), msort(Eager, Trees) ))
           )).

in_each_manner(Tokens, Results) :-
    use_module(library(chart)),
    chart_input:list_input(Tokens, Input),
    chart_outline:new_outline(user:s(Tree), Tokens, Input, [], Outline),
    chart_outline:outline_slice(Outline, Erased),
    Pace = pace(1_000_000_000_000, eager, answered, 0, unfinished, Erased-complete, Outline),
    chart_memory:new_memory(Input, Pace, fail, Memory),
    functor(Input, _, End),
    findall(Trees,
            (   member(Manner, [eager, eager, lazy, guided]),
                nb_setarg(2, Pace, Manner),
                chart_memory:forget_notes(Memory),
                findall(Tree,
                        distinct(Tree,
                                 (   chart_pace:match(user:s(Tree), Input, [], Pace, Memory, Last),
                                     Last == End
                                 )),
                        Trees)
            ),
            Found),
    chart_outline:forget_outline(Outline, 0),
    Results = Found.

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
