% library(defeasible) against its definitions, read by brute force, on seeded random programs.
% For a longer run:  cuatro -g 'agree(mixed, 1, 10000)' -t halt tests/programs/defeasible_random.pl

:- use_module(library(defeasible)).

check(mixed_programs) :- agree(mixed, 1, 60).
check(programs_with_many_strict_rules) :- agree(strict, 1, 60).
check(programs_with_many_assumptions) :- agree(assuming, 1, 40).
check(programs_with_many_arguments) :- agree(layered, 1, 15).
check(programs_with_strict_chains) :- agree(chained, 1, 30).
check(programs_with_many_exceptions) :- agree(disputed, 1, 15).
check(programs_with_variables) :- agree(relational, 1, 40).

agree(Family, First, Last) :-
    forall(between(First, Last, Seed), agree_on(Family, Seed)).

agree_on(Family, Seed) :-
    set_random(seed(Seed)),
    once(( repeat, random_program(Family, Clauses), read_program(Clauses) )),
    setup_call_cleanup(maplist(delp_add, Clauses),
                       catch(compare_all, differs(What), throw(differs(Seed, Clauses, What))),
                       maplist(delp_remove, Clauses)).

compare_all :-
    (   contradictory([])
    ->  catch(( delp_answer(a, Answer), throw(differs(Answer)) ),
              error(delp_contradiction(_, _, _), _), true)
    ;   find_arguments,
        findall(Literal-Rules, ( argument(Literal, Set), written(Set, Rules) ), Arguments),
        same(Literal-Rules, delp_argument(Literal, Rules), Arguments),
        forall(member(Criterion, [specificity, priorities]), compare_under(Criterion))
    ).

compare_under(Criterion) :-
    delp_preference(Criterion),
    find_defeats(Criterion),
    findall(Literal, ( derivable(Literal), warranted(Literal) ), Warranted),
    same(Literal, delp_warranted(Literal), Warranted),
    forall(( derivable(Known), ( Literal = Known ; opposite(Known, Literal) ) ),
           (   expected_answer(Literal, Warranted, Expected),
               same(Literal-Answer, delp_answer(Literal, Answer), [Literal-Expected])
           )),
    forall(( aggregate_all(count, defeats(_, _, _), Count), Count < 25, derivable(Literal) ),
           (   findall(Tree, ( argument(Literal, Set), tree([proper-(Literal-Set)], Tree) ), Trees),
               same(Sorted, ( delp_tree(Literal, Tree), sorted_tree(Tree, Sorted) ), Trees)
           )).

same(Template, Goal, Expected) :-
    findall(Template, Goal, Found),
    msort(Found, Got),
    msort(Expected, Wanted),
    ( Got == Wanted -> true ; throw(differs(got(Got, wanted(Wanted)))) ).

expected_answer(Literal, Warranted, Answer) :-
    (   memberchk(Literal, Warranted)
    ->  Answer = yes
    ;   opposite(Literal, Other),
        memberchk(Other, Warranted)
    ->  Answer = no
    ;   Answer = undecided
    ).

% An argument that defeats itself may be shown with any of the parts that do it.
sorted_tree(tree(Literal, Rules, Mark, Branches), tree(Literal, Rules, Mark, Sorted)) :-
    (   Branches = [proper-tree(_, Part, undefeated, [])],
        subset(Part, Rules)
    ->  Sorted = itself
    ;   findall(Kind-Tree, ( member(Kind-Branch, Branches), sorted_tree(Branch, Tree) ), Trees),
        msort(Trees, Sorted)
    ).

% Random programs.

% Atoms; how many facts, strict rules and defeasible rules; the chances of ~ and of not.
family(mixed, [a, b, c, d, e], 2, 2, 9, 0.35, 0.1).
family(strict, [a, b, c, d, e, f], 1, 7, 7, 0.25, 0.05).
family(assuming, [a, b, c, d, e, f], 0, 1, 9, 0.15, 0.7).
family(layered, [a, b, c, d], 1, 2, 12, 0.2, 0.1).
family(chained, [a, b, c, d], 1, 1, 6, 0.35, 0.1).
family(disputed, [a, b, c], 5, 0, 3, 0, 0.1).
family(relational, [p(_), q(_), r(_, _), s], 3, 3, 5, 0.3, 0.1).

random_program(Family, Clauses) :-
    family(Family, _, Facts, Strict, Defeasible, _, _),
    findall(Fact, ( between(1, Facts, _), random_literal(Family, [1, 2], Fact) ), Known),
    findall((Head <- Body), ( between(1, Strict, _), random_rule(Family, 0, Head, Body) ), Rules),
    findall((r(Number):Head -< Body),
            ( between(1, Defeasible, Number), random_defeasible(Family, Head, Body) ),
            Defaults),
    findall(r(High) > r(Low),
            ( between(1, Defeasible, High), between(1, High, Low), Low < High, maybe(0.2) ),
            Priorities),
    random_extras(Family, Extras),
    append([Known, Rules, Extras, Defaults, Priorities], Ordered),
    random_permutation(Ordered, Clauses).

random_extras(chained, [(w <- Start), (x <- w), (y <- x), (z <- y), (End <- z), Extra]) :-
    !,
    maplist(random_literal(chained, []), [Start, End, Side]),
    random_member(Extra, [(Side -< x), (Side -< not y), (y -< Side), (Side <- y), (z <- y)]).
random_extras(disputed, [d, e|Rules]) :-
    !,
    findall(Rule,
            (   member(Sign, [a, b, c, d]),
                random_member(Excuse, [a, b, e, e, e]),
                member(Rule, [(p -< Sign), (~p -< Sign, Excuse)]),
                maybe(0.9)
            ),
            Rules).
random_extras(_, []).

random_defeasible(Family, Head, Body) :-
    family(Family, _, _, _, _, _, Assuming),
    (   maybe(0.2)
    ->  random_literal(Family, [1, 2], Head),
        Body = true
    ;   random_rule(Family, Assuming, Head, Body)
    ).

% Each variable is bound by a literal of the body.
random_rule(Family, Assuming, Head, Body) :-
    random_member(Length, [1, 1, 1, 2, 2, 3]),
    length(Slots, Length),
    partition(by_chance(Assuming), Slots, Assumed, Premises),
    maplist(random_literal(Family, [X, X, _, _, 1]), Premises),
    term_variables(Premises, Variables),
    maplist(random_literal(Family, [2|Variables]), [Head|Assumed]),
    maplist(assumed, Assumed, Assumptions),
    append(Assumptions, Premises, Parts),
    conjuncts(Body, Parts).

conjuncts((Part, Body), [Part, Next|Parts]) :-
    !,
    conjuncts(Body, [Next|Parts]).
conjuncts(Part, [Part]).

by_chance(Chance, _) :-
    maybe(Chance).

assumed(Literal, not Literal).

random_literal(Family, Terms, Literal) :-
    family(Family, Atoms, _, _, _, Negative, _),
    random_member(Atom, Atoms),
    term_variables(Atom, Places),
    maplist(one_of(Terms), Places),
    ( maybe(Negative) -> Literal = ~Atom ; Literal = Atom ).

one_of(Terms, Term) :-
    random_member(Term, Terms).

% The definitions. A ground rule is rule(Head, Premises, Assumed, Written).

:- dynamic facts/1, strict/1, defaults/1, above/2, derivable/1, argument/2, defeats/3, active/3.

% Fails for a program that is too large for brute force, or too small to tell anything.
read_program(Clauses) :-
    maplist(retractall, [facts(_), strict(_), defaults(_), above(_, _), derivable(_)]),
    forall(member(High > Low, Clauses), assertz(above(High, Low))),
    findall(Fact, ( member(Fact, Clauses), \+ memberchk(Fact, [(_<-_), (_-<_), _>_]) ), Facts),
    ground_rules(Clauses, (_ <- _), Strict),
    ground_rules(Clauses, (_ -< _), Defaults),
    append(Strict, Defaults, All),
    closure(All, Facts, Derivable),
    include(fires(Derivable), Defaults, Useful),
    include(fires(Derivable), Strict, Used),
    length(Useful, Count),
    between(4, 10, Count),
    \+ nth1(10, Derivable, _),
    maplist(assertz, [facts(Facts), strict(Used), defaults(Useful)]),
    forall(member(Literal, Derivable), assertz(derivable(Literal))),
    ( contradictory([]) -> maybe(0.2) ; true ).

ground_rules(Clauses, Written, Rules) :-
    findall(rule(Head, Premises, Assumed, Written),
            (   member(Written, Clauses),
                term_variables(Written, Variables),
                maplist(between(1, 2), Variables),
                Written =.. [_, Left, Body],
                ( Left = _:Head -> true ; Head = Left ),
                conjuncts(Body, Parts),
                findall(Literal, member(not Literal, Parts), Assumed),
                findall(Part, ( member(Part, Parts), Part \= (not _), Part \== true ), Premises)
            ),
            Rules).

fires(Literals, rule(_, Premises, _, _)) :-
    subset(Premises, Literals).

closure(Rules, Given, Literals) :-
    (   member(rule(Head, Premises, _, _), Rules),
        \+ memberchk(Head, Given),
        subset(Premises, Given)
    ->  closure(Rules, [Head|Given], Literals)
    ;   sort(Given, Literals)
    ).

% What the strict rules and some others derive from Given alone, and with the facts.
follows(Rules, Given, Literals) :-
    strict(Strict),
    append(Rules, Strict, All),
    closure(All, Given, Literals).

derived(Rules, Literals) :-
    facts(Facts),
    follows(Rules, Facts, Literals).

contradictory(Rules) :-
    derived(Rules, Literals),
    member(~Atom, Literals),
    memberchk(Atom, Literals),
    !.

opposite(Literal, Other) :-
    ( Literal = ~Other -> true ; Other = ~Literal ).

some_of([], []).
some_of([Element|Elements], Subset) :-
    some_of(Elements, Rest),
    ( Subset = Rest ; Subset = [Element|Rest] ).

find_arguments :-
    retractall(argument(_, _)),
    retractall(active(_, _, _)),
    defaults(Defaults),
    forall(( some_of(Defaults, Set), \+ contradictory(Set), needing_all(Set, Literal) ),
           assertz(argument(Literal, Set))).

needing_all(Set, Literal) :-
    derived(Set, Literals),
    foldl(without_needless(Set), Set, Literals, Needing),
    member(Literal, Needing).

without_needless(Set, Rule, Literals, Needing) :-
    (   Literals == []
    ->  Needing = []
    ;   selectchk(Rule, Set, Smaller),
        derived(Smaller, Anyway),
        subtract(Literals, Anyway, Needing)
    ).

written(Set, Rules) :-
    findall(Rule, member(rule(_, _, _, Rule), Set), Found),
    msort(Found, Rules).

find_defeats(Criterion) :-
    retractall(defeats(_, _, _)),
    forall(( argument(Claim, Set), argument(Literal, Rules),
             defeat(Criterion, Literal-Rules, Claim-Set, Kind)
           ),
           assertz(defeats(Claim-Set, Literal-Rules, Kind))).

defeat(Criterion, Attacker, Target, Kind) :-
    findall(Part, attacks(Attacker, Target, Part), Parts),
    (   Attacker = Literal-_,
        assumes_not(Target, Literal)
    ->  Kind = proper
    ;   member(Part, Parts),
        better(Criterion, Attacker, Part)
    ->  Kind = proper
    ;   member(Part, Parts),
        \+ better(Criterion, Part, Attacker)
    ->  Kind = blocking
    ).

assumes_not(_-Set, Literal) :-
    member(rule(_, _, Assumed, _), Set),
    member(Literal, Assumed).

attacks(Literal-_, _-Set, Point-Subset) :-
    argument(Point, Subset),
    subset(Subset, Set),
    contradictory([rule(Literal, [], [], given), rule(Point, [], [], given)]).

better(specificity, First, Second) :-
    covers(First, Second),
    \+ covers(Second, First).
better(priorities, First, Second) :-
    has_higher_rule(First, Second),
    \+ has_higher_rule(Second, First).

covers(Literal-Set, Other-OtherSet) :-
    activations(Literal, Set, Active),
    activations(Literal, [], Trivial),
    activations(Other, OtherSet, AlsoActive),
    Active /\ \Trivial /\ \AlsoActive =:= 0.

% A bit for each set of derivable literals from which Set and the strict rules derive Literal.
activations(Literal, Set, Bits) :-
    (   active(Literal, Set, Bits)
    ->  true
    ;   findall(Each, derivable(Each), Derivable),
        aggregate_all(sum(1 << Number),
                      (   call_nth(some_of(Derivable, Given), Number),
                          follows(Set, Given, Literals),
                          memberchk(Literal, Literals)
                      ),
                      Bits),
        assertz(active(Literal, Set, Bits))
    ).

has_higher_rule(_-Set, _-OtherSet) :-
    member(rule(_, _, _, (High:_ -< _)), Set),
    member(rule(_, _, _, (Low:_ -< _)), OtherSet),
    higher(High, Low),
    !.

higher(High, Low) :-
    above(High, Next),
    ( Next = Low ; higher(Next, Low) ).

% A line has Kind-Argument for each of its arguments, the latest first.

warranted(Literal) :-
    argument(Literal, Set),
    undefeated([proper-(Literal-Set)]),
    !.

undefeated(Line) :-
    Line = [_-Last|_],
    \+ defeats_itself(Last),
    \+ ( extends(Line, Move), undefeated([Move|Line]) ).

defeats_itself(Claim-Set) :-
    derived(Set, Literals),
    assumes_not(Claim-Set, Literal),
    memberchk(Literal, Literals),
    !.

extends(Line, Kind-(Literal-Set)) :-
    Line = [LastKind-Last|_],
    defeats(Last, Literal-Set, Kind),
    \+ ( LastKind == blocking, Kind == blocking ),
    \+ ( member(_-(_-Earlier), Line), subset(Set, Earlier) ),
    findall(Rule, ( nth1(Place, Line, _-(_-Ally)), Place mod 2 =:= 0, member(Rule, Ally) ),
            Side, Set),
    \+ contradictory(Side).

tree(Line, tree(Literal, Rules, Mark, Branches)) :-
    Line = [_-(Literal-Set)|_],
    written(Set, Rules),
    ( undefeated(Line) -> Mark = undefeated ; Mark = defeated ),
    (   defeats_itself(Literal-Set)
    ->  Branches = itself
    ;   findall(Kind-Tree, ( extends(Line, Kind-Next), tree([Kind-Next|Line], Tree) ), Trees),
        msort(Trees, Branches)
    ).
