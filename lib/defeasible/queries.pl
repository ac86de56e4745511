% Asking the program, and literals that are typed as queries. Prolog keeps the names that it has.

:- module(defeasible_queries, [ask/3, instance/2, warranted/1, answer_for/2, file_query/3]).

:- use_module(library(apply), [maplist/4]).
:- use_module(library(defeasible/conflicts), [oppose/1]).
:- use_module(library(defeasible/derivation), [certain/2, derive/2]).
:- use_module(library(defeasible/dialectic), [is_warranted/1]).
:- use_module(library(defeasible/phrases), [headline/2]).
:- use_module(library(defeasible/program), [check_strict_part/0, defined_pattern/1, is_named/1]).
:- use_module(library(defeasible/review), [review_priorities/0]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/trees), [answer/2]).
:- use_module(library(defeasible/workspace), [first_time/1, in_workspace/3]).
:- use_module(library(lists), [member/2]).

:- meta_predicate ask(?, 0, -).

%!  ask(?Template, :Goal, -Results) is det.
%   As findall/3, for a goal that needs a workspace.
ask(Template, Goal, Results) :-
    '$untraced'(check_strict_part),
    '$untraced'(review_priorities),
    '$untraced'(in_workspace(Template, Goal, Results)).

%!  instance(?Pattern, -Node) is nondet.
%   Each derivable instance comes once.
instance(Pattern, Node) :-
    ( is_open(Pattern) -> defined_pattern(Pattern) ; true ),
    derive(Pattern, Node),
    first_time(instance(Node)),
    ( certain(Node, _) -> oppose(Pattern) ; true ).

%!  warranted(?Literal) is nondet.
warranted(Literal) :-
    copy_term_nat(Literal, Pattern),
    ask(Pattern, ( instance(Pattern, Node), is_warranted(Node) ), Literals),
    member(Literal, Literals).

%!  answer_for(+Literal, -Answer) is det.
answer_for(Literal, Answer) :-
    ask(Found, answer(Literal, Found), [Result]),
    Answer = Result.

:- multifile prolog:query_expansion/3.

prolog:query_expansion(Module:Query, Names, Goal) :-
    spelt_out(Query, Names, Literal),
    (   is_asked(Module, Literal)
    ->  Goal = defeasible_queries:query(Literal)
    ;   is_literal(Literal),
        is_named(Literal)
    ->  functor(Literal, Name, Arity),
        print_message(warning, delp_hidden_literal(Name/Arity)),
        fail
    ;   is_unknown(Module, Literal)
    ->  Goal = (defeasible_queries:write_answer(Literal, unknown), Query)
    ;   with_literals(Module, 0, Query, Goal),
        Goal \== Query
    ).

%!  file_query(+Query, +Names, -Goal) is det.
%   Goal is to be run for `?- Query` in a file, where nobody else shows the answers.
file_query(Module:Query, Names, Goal) :-
    spelt_out(Query, Names, Literal),
    (   is_asked(Module, Literal)
    ->  Goal = defeasible_queries:write_answers(Literal)
    ;   with_literals(Module, 0, Query, Goal)
    ).

% A predicate with a capital letter and no arguments has been read as a variable.
spelt_out(Query, Names, Literal) :-
    (   is_open(Query),
        term_variables(Query, [Variable]),
        member(Name = Named, Names),
        Named == Variable,
        is_named(Name)
    ->  ( var(Query) -> Literal = Name ; Literal = ~Name )
    ;   Literal = Query
    ).

is_asked(Module, Term) :-
    nonvar(Term),
    (   Term = ~_
    ->  ( is_open(Term) -> true ; is_literal(Term) )
    ;   is_literal(Term),
        is_named(Term)
    ),
    \+ predicate_property(Module:Term, defined).

% It may as well be a misspelt Prolog goal, so it is called too.
is_unknown(Module, Term) :-
    ground(Term),
    is_literal(Term),
    \+ predicate_property(Module:Term, defined),
    \+ \+ defined_pattern(_).

with_literals(Module, Mode, Term, Goal) :-
    (   ( var(Term) ; Mode \== 0, Mode \== (^) )
    ->  Goal = Term
    ;   Mode-Term = (^)-(Free^Inner)
    ->  Goal = Free^Rest,
        with_literals(Module, ^, Inner, Rest)
    ;   is_asked(Module, Term)
    ->  Goal = defeasible_queries:warranted(Term)
    ;   compound(Term),
        Term \= _:_,
        predicate_property(Module:Term, meta_predicate(Declaration))
    ->  Declaration =.. [_|Modes],
        Term =.. [Name|Arguments],
        maplist(with_literals(Module), Modes, Arguments, Changed),
        Goal =.. [Name|Changed]
    ;   Goal = Term
    ).

query(Literal) :-
    (   ground(Literal)
    ->  answer_for(Literal, Answer),
        ( Answer == yes -> true ; write_answer(Literal, Answer), fail )
    ;   warranted(Literal)
    ).

write_answers(Literal) :-
    forall(query(Literal), write_answer(Literal, yes)).

write_answer(Literal, Answer) :-
    headline(case(Literal, Answer, _, _), Headline),
    format("~N~w~n", [Headline]).
