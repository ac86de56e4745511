% Defeasible logic programs: rules that may be overridden, and the reasons why a conclusion wins.

:- module(defeasible,
          [ op(1200, xfx, <-), op(1200, xfx, -<), op(900, fy, not), op(900, fy, naf),
            op(200, fy, ~),
            delp_answer/2, delp_warranted/1, delp_argument/2, delp_tree/2, delp_explain/1,
            delp_dot/2, delp_preference/1, delp_add/1, delp_remove/1, delp_listing/1
          ]).

:- use_module(library(defeasible/arguments), [argument_for/2, argument_round/5, argument_term/2]).
:- use_module(library(defeasible/drawing), [draw_case/2]).
:- use_module(library(defeasible/explanation), [write_case/1]).
:- use_module(library(defeasible/listing), [list_predicate/2]).
:- use_module(library(defeasible/loading), [expand_delp/2]).
:- use_module(library(defeasible/messages), []).
:- use_module(library(defeasible/preference), [set_preference/1]).
:- use_module(library(defeasible/program)).
:- use_module(library(defeasible/queries), [answer_for/2, ask/3, instance/2, warranted/1]).
:- use_module(library(defeasible/review), [note_change/0]).
:- use_module(library(defeasible/syntax), [is_literal/1, is_open/1]).
:- use_module(library(defeasible/trees), [case/2, tree_term/2, whole_tree/2]).
:- use_module(library(error), [existence_error/2, must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).

:- meta_predicate delp_preference(:), delp_add(:), delp_remove(:).

%!  delp_answer(+Literal, -Answer) is det.
%   Answer is `yes` if the ground Literal is warranted, `no` if its complement is, `unknown` if the
%   program never names its predicate, and otherwise `undecided`.
delp_answer(Literal, Answer) :-
    check_ground_literal(Literal, delp_answer/2),
    answer_for(Literal, Answer).

%!  delp_warranted(?Literal) is nondet.
%   Literal is warranted; each instance comes once.
delp_warranted(Literal) :-
    check_pattern(Literal, delp_warranted/1),
    warranted(Literal).

%!  delp_argument(?Literal, -Rules) is nondet.
%   Rules is an argument for Literal: a minimal list of ground defeasible rules that derives it
%   without contradiction.
delp_argument(Literal, Rules) :-
    check_pattern(Literal, delp_argument/2),
    copy_term_nat(Literal, Pattern),
    arguments_from(1, Pattern, argument(Literal, Rules)).

% No workspace outlives a call, so each later round repeats the smaller ones before it.
arguments_from(Round, Pattern, Term) :-
    ask(Item, ( instance(Pattern, Node), round_item(Round, Node, Item) ), Items),
    (   memberchk(partial, Items)
    ->  (   member(Term, Items)
        ;   Next is Round + 1,
            arguments_from(Next, Pattern, Term)
        )
    ;   member(Term, Items)
    ).

round_item(Round, Node, Item) :-
    forall(( between(1, Round, Earlier), Earlier < Round ),
           ( argument_round(Earlier, Node, none, _, Before), Before == partial )),
    argument_round(Round, Node, none, Arguments, Extent),
    (   member(Argument, Arguments),
        argument_term(Argument, Item)
    ;   Extent == partial,
        Item = partial
    ).

%!  delp_tree(+Literal, -Tree) is nondet.
%   Tree is tree(Literal, Rules, Mark, Defeaters) for each argument for Literal, where Mark is
%   `undefeated` or `defeated`, and Defeaters has proper-Tree or blocking-Tree for each defeater.
delp_tree(Literal, Tree) :-
    check_ground_literal(Literal, delp_tree/2),
    ask(Term,
        (   instance(Literal, Node),
            argument_for(Node, Argument),
            whole_tree(Argument, Whole),
            tree_term(Whole, Term)
        ),
        Trees),
    member(Tree, Trees).

%!  delp_explain(+Literal) is det.
%   Writes the answer for Literal, with the arguments on both sides and what defeats each.
delp_explain(Literal) :-
    check_ground_literal(Literal, delp_explain/1),
    ask(_, ( case(Literal, Case), write_case(Case) ), _).

%!  delp_dot(+Literal, +File) is det.
%   Writes the same to File as a picture for Graphviz.
delp_dot(Literal, File) :-
    check_ground_literal(Literal, delp_dot/2),
    must_be(text, File),
    ask(_, ( case(Literal, Case), draw_case(Case, File) ), _).

%!  delp_preference(:Criterion) is det.
%   Arguments are compared by `specificity`, by `priorities`, by a closure that is called with two
%   terms argument(Literal, Rules) and succeeds if the first is better, or by the first of a list of
%   these that decides.
delp_preference(Criterion) :-
    set_preference(Criterion),
    note_change.

%!  delp_add(:Clause) is det.
%   Compiles a fact, a rule, a priority or a use_criterion/1 into the program. A clause that would
%   make the facts and strict rules contradictory is refused with an error.
delp_add(Qualified) :-
    clause_term(Qualified, Module, Clause),
    add_clause(Clause, Module).

clause_term(Qualified, Module, Clause) :-
    strip_module(Qualified, Module, Given),
    must_be(nonvar, Given),
    must_be(acyclic, Given),
    copy_term_nat(Given, Clause).

%!  delp_remove(:Clause) is semidet.
%   Takes back a clause that delp_add/1 added, and fails if there is none like it.
delp_remove(Qualified) :-
    clause_term(Qualified, _, Clause),
    remove_clause(Clause).

%!  delp_listing(+Indicator) is det.
%   Writes the clauses for Name/Arity, of both signs, and the engine clauses they were compiled to.
delp_listing(Indicator) :-
    must_be(ground, Indicator),
    (   ( Indicator = ~Name/Arity ; Indicator = Name/Arity ),
        atom(Name),
        integer(Arity)
    ->  functor(Atom, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ),
    (   is_named(Atom)
    ->  list_predicate(Name, Arity)
    ;   existence_error(delp_predicate, Name/Arity)
    ).

check_pattern(Literal, Caller) :-
    ( is_open(Literal) -> true ; check_query(Literal, Caller) ).

check_ground_literal(Literal, Caller) :-
    ( ground(Literal) -> check_query(Literal, Caller) ; '$error'(instantiation_error, Caller) ).

check_query(Literal, Caller) :-
    must_be(acyclic, Literal),
    ( is_literal(Literal) -> true ; '$error'(type_error(literal, Literal), Caller) ).

% The loader calls this for each term of a .delp file.
expand_source(Term, Clauses) :-
    expand_delp(Term, Clauses).
