% The language of .delp files: what a clause says, and why a term is not one.

:- module(defeasible_syntax,
          [ op(1200, xfx, <-), op(1200, xfx, -<), op(900, fy, not), op(900, fy, naf),
            op(200, fy, ~),
            parse_clause/2, parse_body/2, check_literal/1, is_literal/1, is_open/1, is_priority/1,
            is_rule/1, complement/2, signed/3, general_literal/2, part_literal/2, rule_label/2,
            without_label/2, criterion_name/2
          ]).

:- use_module(library(lists), [member/2]).

%!  parse_clause(+Term, -Clause) is det.
%   Clause is fact(Literal), priority(Higher, Lower), criterion(Name) or rule(Kind, Head, Parts),
%   where Kind is `strict` or `defeasible`.
parse_clause(Term, Clause) :-
    (   var(Term)
    ->  malformed(literal, Term)
    ;   is_priority(Term)
    ->  Term =.. [_, First, Second],
        priority_side(First, Higher),
        priority_side(Second, Lower),
        Clause = priority(Higher, Lower)
    ;   Term = use_criterion(Name),
        atom(Name),
        criterion_name(Name, _)
    ->  Clause = criterion(Name)
    ;   rule_sides(Term, Kind, Left, Body)
    ->  unlabelled(Left, Head),
        check_literal(Head),
        parse_body(Body, Parts),
        (   Kind-Parts-Left == strict-[]-Head
        ->  Clause = fact(Head)
        ;   Clause = rule(Kind, Head, Parts)
        )
    ;   check_literal(Term),
        Clause = fact(Term)
    ).

%!  is_priority(@Term) is semidet.
%   Unless it has a rule in it, has_priority/2 is a predicate like any other.
is_priority(Term) :-
    (   subsumes_term(_ > _, Term)
    ->  true
    ;   subsumes_term(has_priority(_, _), Term),
        arg(_, Term, Side),
        is_rule(Side)
    ->  true
    ).

priority_side(Side, Name) :-
    (   is_rule(Side)
    ->  parse_clause(Side, _),
        without_label(Side, Name)
    ;   check_label(Side),
        Name = Side
    ).

%!  criterion_name(?Name, ?Criterion) is nondet.
%   The names that use_criterion/1 knows. To deny an assumption is a defeat under any criterion.
criterion_name(more_specific, specificity).
criterion_name(generalized_specificity, specificity).
criterion_name(specificity, specificity).
criterion_name(rules_priorities, priorities).
criterion_name(priorities, priorities).
criterion_name(defeater2assumption, none).

%!  is_rule(@Term) is semidet.
is_rule(Term) :-
    nonvar(Term),
    rule_sides(Term, _, _, _).

rule_sides((Left <- Body), strict, Left, Body).
rule_sides((Left -< Body), defeasible, Left, Body).

unlabelled(Left, Head) :-
    (   nonvar(Left),
        Left = Label:Head
    ->  check_label(Label)
    ;   Head = Left
    ).

check_label(Label) :-
    ( callable(Label), ground(Label) -> true ; malformed(label, Label) ).

%!  rule_label(+Rule, -Label) is semidet.
rule_label(Rule, Label) :-
    arg(1, Rule, Label:_).

%!  without_label(+Rule, ?Plain) is semidet.
without_label(Rule, Plain) :-
    Rule =.. [Arrow, Left, Body],
    unlabelled(Left, Head),
    Plain =.. [Arrow, Head, Body].

%!  parse_body(+Body, -Parts) is det.
%   A part is literal(Literal), not(Literal), naf(Body), call(Body), prolog(Goal), compute(Goal) for
%   what may bind variables or insists on values, or compare(Goal) for what does neither.
parse_body(Body, Parts) :-
    phrase(parts(Body), Parts).

parts(Body) --> { is_open(Body) }, !, [call(Body)].
parts(true) --> !.
parts((First, Rest)) --> !, parts(First), parts(Rest).
parts(call(Body)) --> !, parts(Body).
parts({Goal}) --> !, { check_goal(Goal) }, [prolog(Goal)].
parts(not Literal) --> !, { is_open(Literal) -> true ; check_literal(Literal) }, [not(Literal)].
parts(naf Body) --> !, { check_negated(Body) }, [naf(Body)].
parts(Goal) --> { built_in(Goal, Part) }, !, [Part].
parts(Literal) --> { check_literal(Literal) }, [literal(Literal)].

%!  is_open(@Term) is semidet.
%   Term stands for a literal or a body that is not known yet.
is_open(Term) :-
    ( var(Term) -> true ; Term = ~Atom, var(Atom) ).

built_in(fail, compute(fail)).
built_in(Goal, Part) :-
    compound(Goal),
    compound_name_arity(Goal, Name, 2),
    (   memberchk(Name, [=, is, =:=, =\=, <, >, =<, >=])
    ->  Part = compute(Goal)
    ;   memberchk(Name, [\=, ==, \==, @<, @>, @=<, @>=]),
        Part = compare(Goal)
    ).

check_goal(Goal) :-
    ( ( var(Goal) ; callable(Goal) ) -> true ; malformed(goal, Goal) ).

check_negated(Body) :-
    parse_body(Body, Parts),
    ( memberchk(not(Literal), Parts) -> malformed(assumption, not Literal) ; true ).

%!  check_literal(@Term) is det.
check_literal(Term) :-
    ( is_literal(Term) -> true ; malformed(literal, Term) ).

%!  is_literal(@Term) is semidet.
is_literal(Term) :-
    ( nonvar(Term), Term = ~Atom -> true ; Atom = Term ),
    callable(Atom),
    \+ reserved(Atom),
    \+ built_in(Atom, _).

% The constructs of this language, and the punctuation of Prolog that has no meaning in it.
reserved(true).
reserved(call(_)).
reserved(~_).
reserved(not _).
reserved(naf _).
reserved({_}).
reserved((_, _)).
reserved((_ <- _)).
reserved((_ -< _)).
reserved(_:_).
reserved([]).
reserved([_|_]).
reserved(!).
reserved(\+ _).
reserved((_ ; _)).
reserved('|'(_, _)).
reserved((_ -> _)).
reserved((_ *-> _)).
reserved((_ :- _)).
reserved((:- _)).
reserved(_ =.. _).

malformed(Expected, Culprit) :-
    throw(error(delp_malformed(Expected, Culprit), _)).

%!  signed(+Literal, -Sign, -Atom) is det.
signed(Literal, Sign, Atom) :-
    (   Literal = ~Positive
    ->  Sign = negative,
        Atom = Positive
    ;   Sign = positive,
        Atom = Literal
    ).

%!  complement(+Literal, -Complement) is det.
complement(Literal, Complement) :-
    ( Literal = ~Atom -> Complement = Atom ; Complement = ~Literal ).

%!  general_literal(+Literal, -Pattern) is det.
%   Pattern has the sign, name and arity of Literal.
general_literal(Literal, Pattern) :-
    (   Literal = ~Atom
    ->  Pattern = ~General,
        general_literal(Atom, General)
    ;   functor(Literal, Name, Arity),
        functor(Pattern, Name, Arity)
    ).

%!  part_literal(+Part, -Literal) is nondet.
%   Literal is written in Part.
part_literal(literal(Literal), Literal).
part_literal(not(Literal), Literal) :-
    \+ is_open(Literal).
part_literal(naf(Body), Literal) :-
    parse_body(Body, Parts),
    member(Part, Parts),
    part_literal(Part, Literal).
