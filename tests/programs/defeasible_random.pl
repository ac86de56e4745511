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
check(programs_with_many_priorities) :- agree(ranked, 1, 40).
check(files_for_other_systems) :- agree(foreign, 1, 30).

agree(Family, First, Last) :-
    forall(between(First, Last, Seed), agree_on(Family, Seed)).

agree_on(Family, Seed) :-
    set_random(seed(Seed)),
    once(( repeat,
           random_program(Family, Offered),
           sift(Offered, [], Clauses, Refused),
           read_program(Clauses)
         )),
    retractall(idle(_, _)),
    delp_preference(specificity),
    catch(compare_program(Family, Offered, Clauses, Refused),
          differs(What),
          throw(differs(Seed, Offered, What))).

compare_program(foreign, _, Clauses, _) :-
    !,
    tmp_file(foreign, Stem),
    atom_concat(Stem, '.delp', File),
    forall(member(Criterion-Name, [priorities-rules_priorities, specificity-more_specific]),
           setup_call_cleanup(write_foreign(File, [use_criterion(Name)|Clauses]),
                              ( consult(File), compare_arguments, compare_under(Criterion) ),
                              ( unload_file(File), delete_file(File) ))).
compare_program(_, Offered, Clauses, Refused) :-
    findall(unconsulted([specificity]), ( member(Clause, Clauses), sides(Clause, _, _) ), Unconsulted),
    call_cleanup(( same(Clause, ( member(Clause, Offered), is_refused(Clause) ), Refused),
                   compare_arguments,
                   compare_under(specificity),
                   same(Flaw, retract(idle(_, Flaw)), Unconsulted),
                   delp_preference(priorities),
                   compare_under(priorities),
                   same(Flaw, idle(_, Flaw), [])
                 ),
                 maplist(delp_remove, Clauses)).

is_refused(Clause) :-
    catch(( delp_add(Clause), fail ), error(delp_contradiction(_, _, _), _), true).

:- dynamic idle/2.

message_hook(delp_idle_priority(Priority, _, Flaw), warning, _) :-
    assertz(idle(Priority, Flaw)).

compare_arguments :-
    find_arguments,
    findall(Literal-Rules, ( argument(Literal, Set), written(Set, Rules) ), Arguments),
    same(Literal-Rules, delp_argument(Literal, Rules), Arguments).

compare_under(Criterion) :-
    find_defeats(Criterion),
    findall(Literal, ( derivable(Literal), warranted(Literal) ), Warranted),
    same(Literal, delp_warranted(Literal), Warranted),
    forall(( derivable(Known), ( Literal = Known ; opposite(Known, Literal) ) ),
           (   expected_answer(Literal, Warranted, Expected),
               same(Literal-Answer, delp_answer(Literal, Answer), [Literal-Expected]),
               compare_typed(Literal, Expected)
           )),
    forall(( derivable(Known), pattern_of(Known, Pattern) ),
           (   findall(Pattern, member(Pattern, Warranted), Instances),
               prolog:query_expansion(user:Pattern, [], Goal),
               same(Pattern, Goal, Instances)
           )),
    forall(( aggregate_all(count, defeats(_, _, _), Count), Count < 25, derivable(Literal) ),
           (   findall(Tree, ( argument(Literal, Set), tree([proper-(Literal-Set)], Tree) ), Trees),
               same(Sorted, ( delp_tree(Literal, Tree), sorted_tree(Tree, Sorted) ), Trees)
           )).

compare_typed(Literal, Answer) :-
    prolog:query_expansion(user:Literal, [], Goal),
    (   Answer == yes
    ->  Expected = "true"
    ;   format(string(Expected), "~W: ~w~n", [Literal, [quoted(true), spacing(next_argument)], Answer])
    ),
    same(Text, with_output_to(string(Text), ( Goal -> write(true) ; true )), [Expected]).

pattern_of(Literal, Pattern) :-
    (   Literal = ~Atom
    ->  Pattern = ~General,
        pattern_of(Atom, General)
    ;   compound(Literal),
        functor(Literal, Name, Arity),
        functor(Pattern, Name, Arity)
    ).

same(Template, Goal, Expected) :-
    findall(Template, Goal, Found),
    maplist(numbered_and_sorted, [Found, Expected], [Got, Wanted]),
    ( Got == Wanted -> true ; throw(differs(got(Got, wanted(Wanted)))) ).

numbered_and_sorted(Terms, Sorted) :-
    findall(Term, ( member(Term, Terms), numbervars(Term, 0, _) ), Numbered),
    msort(Numbered, Sorted).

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
family(ranked, [p(_), q(_)], 2, 0, 8, 0.45, 0).
family(foreign, ['Wet'(_), near(_, _), 'Rain', calm], 3, 2, 7, 0.35, 0.1).

random_program(Family, Clauses) :-
    family(Family, _, Facts, Strict, Defeasible, _, _),
    findall(Fact, ( between(1, Facts, _), random_literal(Family, [1, 2], Fact) ), Known),
    findall((Head <- Body), ( between(1, Strict, _), random_rule(Family, 0, Head, Body) ), Rules),
    findall((r(Number):Head -< Body),
            ( between(1, Defeasible, Number), random_defeasible(Family, Head, Body) ),
            Defaults),
    random_extras(Family, Extras),
    findall(Priority, random_priority(Defaults, Extras, Priority), Priorities),
    append([Known, Rules, Extras, Defaults, Priorities], Ordered),
    random_permutation(Ordered, Clauses).

% A later rule is above an earlier one. A side is a label, a rule or an instance of one, and the two
% may share a variable.
random_priority(Defaults, Extras, Priority) :-
    append(_, [Lower|Later], Defaults),
    member(Higher, Later),
    maybe(0.25),
    append(Defaults, Extras, Rules),
    maplist(random_name(Rules), [Higher, Lower], [High, Low]),
    term_variables(High-Low, Variables),
    maplist(random_value(_), Variables),
    (   maybe(0.5),
        \+ High-Low = r(_)-r(_)
    ->  Priority = has_priority(High, Low)
    ;   Priority = (High > Low)
    ).

% A text that fitted two rules could close a cycle.
random_name(Rules, (Label:Head -< Body), Name) :-
    (   maybe(0.6),
        findall(x, ( member((Left -< Body), Rules), ( Left = _:Head ; Left = Head ) ), [_])
    ->  Name = (Head -< Body)
    ;   Name = Label
    ).

random_value(Shared, Variable) :-
    random_member(Variable, [Shared, Shared, _, _, 1, 2]).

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

% As other systems take it: no quotes, no needless spaces, and nothing for an empty body.
write_foreign(File, Clauses) :-
    setup_call_cleanup(open(File, write, Stream),
                       (   format(Stream, ":- style_check(-singleton).~n", []),
                           forall(member(Clause, Clauses), write_foreign_clause(Stream, Clause))
                       ),
                       close(Stream)).

write_foreign_clause(Stream, Clause) :-
    term_variables(Clause, Variables),
    foldl(name_variable, Variables, 1, _),
    phrase(foreign(Clause), Words),
    atomic_list_concat(Words, Text),
    format(Stream, "~w.~n", [Text]).

name_variable(Variable, Number, Next) :-
    atom_concat('X', Number, Variable),
    Next is Number + 1.

foreign(true) --> !.
foreign(not Literal) --> !, ['not '], foreign(Literal).
foreign(~Atom) --> !, [~], foreign(Atom).
foreign(High > Low) --> !, foreign_side(High), [>], foreign_side(Low).
foreign(has_priority(High, Low)) -->
    !,
    ['has_priority('], foreign_side(High), [','], foreign_side(Low), [')'].
foreign(Term) -->
    { Term =.. [Name, Left, Right], memberchk(Name, [-<, <-, :, ',']) },
    !,
    foreign(Left), [Name], foreign(Right).
foreign(Atom) --> { format(atom(Text), "~w", [Atom]) }, [Text].

foreign_side(Side) --> ['('], foreign(Side), [')'].

% The definitions. A ground rule is rule(Head, Premises, Assumed, Written).

:- dynamic facts/1, strict/1, defaults/1, above/2, derivable/1, argument/2, defeats/3, active/3.

% A clause is refused if it contradicts those that were kept before it.
sift([], _, [], []).
sift([Clause|Clauses], Earlier, Kept, Refused) :-
    (   strict_part([Clause|Earlier], Facts, Strict),
        closure(Strict, Facts, Literals),
        member(~Atom, Literals),
        memberchk(Atom, Literals)
    ->  Refused = [Clause|Others],
        sift(Clauses, Earlier, Kept, Others)
    ;   Kept = [Clause|Others],
        sift(Clauses, [Clause|Earlier], Others, Refused)
    ).

strict_part(Clauses, Facts, Strict) :-
    findall(Fact,
            ( member(Fact, Clauses), \+ memberchk(Fact, [(_<-_), (_-<_)]), \+ sides(Fact, _, _) ),
            Facts),
    ground_rules(Clauses, (_ <- _), Strict).

sides(High > Low, High, Low).
sides(has_priority(High, Low), High, Low).

% Fails for a program that is too large for brute force, or too small to tell anything.
read_program(Clauses) :-
    maplist(retractall, [facts(_), strict(_), defaults(_), above(_, _), derivable(_)]),
    strict_part(Clauses, Facts, Strict),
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
    findall(Higher-Lower,
            (   member(Priority, Clauses),
                sides(Priority, High, Low),
                named(Defaults, High, Higher),
                named(Defaults, Low, Lower)
            ),
            Pairs),
    vertices_edges_to_ugraph([], Pairs, Graph),
    transitive_closure(Graph, Closure),
    forall(( member(Higher-Lowers, Closure), member(Lower, Lowers) ), assertz(above(Higher, Lower))).

named(Defaults, Name, (Label:Head -< Body)) :-
    member(rule(_, _, _, (Label:Head -< Body)), Defaults),
    ( Name = Label ; Name = (Head -< Body) ).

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
    member(rule(_, _, _, Higher), Set),
    member(rule(_, _, _, Lower), OtherSet),
    above(Higher, Lower),
    !.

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
