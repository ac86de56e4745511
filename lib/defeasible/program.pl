% The program: adding and removing clauses, and keeping its strict part free of contradiction.

:- module(defeasible_program,
          [ source_clauses/3, add_clause/2, remove_clause/1, check_strict_part/0, is_named/1,
            defined_pattern/1, stored/5, procedure_goal/4
          ]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(common/terms), [extended/3]).
:- use_module(library(defeasible/compiler), [compile_clause/4, procedure_closure/3]).
:- use_module(library(defeasible/conflicts), [survey/1]).
:- use_module(library(defeasible/derivation), [leads_to/2, strictly/1]).
:- use_module(library(defeasible/preference), [forget_preference/0]).
:- use_module(library(defeasible/priorities), [is_circular/2]).
:- use_module(library(defeasible/review), [note_change/0, note_priority/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/workspace), [in_workspace/3]).
:- use_module(library(lists), [member/2]).

:- dynamic
    unchecked/2,        % Hash, a pattern that covers the heads of new facts or strict rules
    added/3.            % Hash, a clause from add_clause/2 but for a fact, the references of its code

%!  source_clauses(+Term, +Origin, -Clauses) is det.
%   Clauses are for the loader to store.
source_clauses(Term, Origin, Clauses) :-
    translate(Term, Origin, Clause, Clauses),
    (   strict_head(Clause, Head)
    ->  general_literal(Head, Pattern),
        note_unchecked(Pattern)
    ;   true
    ).

%!  add_clause(+Term, +Module) is det.
%   A clause that makes the strict part contradictory is taken back, and that is an error.
add_clause(Term, Module) :-
    translate(Term, origin(Module, [], added), Clause, Clauses),
    maplist(assertz, Clauses, References),
    (   strict_head(Clause, Head)
    ->  catch(check_addition(Clause, Head), Ball, ( maplist(erase, References), throw(Ball) )),
        note_unchecked(Head)
    ;   true
    ),
    (   Clause = fact(_)
    ->  true
    ;   identity(Clause, Term, Hash, Identity),
        assertz(added(Hash, Identity, References))
    ).

% The next query checks again, since a goal in braces may have other answers by then.
check_addition(Clause, Head) :-
    (   \+ nb_current('$delp_workspace', _),
        may_contradict(Clause, Head)
    ->  '$untraced'(in_workspace(_, strictly(check_pattern(Head)), _))
    ;   true
    ).

% A look at the neighbouring clauses spares most additions a search.
may_contradict(Clause, Head) :-
    \+ \+ ( member(Role, [fact, strict]), defeasible_derivation:negative(_, Role, _) ),
    complement(Head, Complement),
    \+ \+ ( has_strict_clause(Complement) ; leads_to(Head, _) ),
    forall(( Clause = rule(_, _, Parts), member(literal(Premise), Parts) ),
           has_strict_clause(Premise)).

has_strict_clause(Literal) :-
    member(Role, [fact, strict]),
    stored(Role, Literal, _, _, _).

% A priority is the same in each of its spellings.
identity(Clause, Term, Hash, Identity) :-
    ( Clause = rule(_, _, _) -> Identity = Term ; Identity = Clause ),
    variant_hash(Identity, Hash).

note_unchecked(Pattern) :-
    variant_hash(Pattern, Hash),
    ( unchecked(Hash, Known), Known =@= Pattern -> true ; assertz(unchecked(Hash, Pattern)) ).

translate(Term, Origin, Clause, Clauses) :-
    parse_clause(Term, Clause),
    admit(Clause),
    compile_clause(Clause, Term, Origin, Code),
    maplist(engine_clause, Code, Clauses),
    flag('$delp_clauses', Count, Count + 1).

admit(fact(_)).
admit(rule(_, _, _)).
admit(priority(Higher, Lower)) :-
    (   is_circular(Higher, Lower)
    ->  throw(error(delp_priority_cycle(Higher, Lower), _))
    ;   note_priority(Higher, Lower)
    ).
admit(criterion(Name)) :-
    ( criterion_name(Name, none) -> true ; forget_preference ),
    note_change.

strict_head(fact(Head), Head).
strict_head(rule(strict, Head, _), Head).

engine_clause(Code, defeasible_derivation:Clause) :-
    (   Code = (Head :- Body)
    ->  Clause = (Real :- Body)
    ;   Head-Clause = Code-Real
    ),
    (   Head = role(Role, Literal, Last)
    ->  declare(Role, Literal),
        procedure_goal(Role, Literal, Last, Real)
    ;   Real = Head
    ).

%!  procedure_goal(+Role, +Literal, ?Last, -Goal) is det.
procedure_goal(Role, Literal, Last, Goal) :-
    procedure_closure(Role, Literal, Closure),
    extended(Closure, [Last], Goal).

declare(Role, Literal) :-
    (   declaration(Role, Literal, _, Entry),
        \+ \+ call(Entry)
    ->  true
    ;   general_literal(Literal, Pattern),
        procedure_goal(Role, Pattern, _, Goal),
        functor(Goal, Name, Arity),
        dynamic(defeasible_derivation:Name/Arity),
        multifile(defeasible_derivation:Name/Arity),
        procedure_closure(Role, Pattern, Closure),
        declaration(Role, Pattern, Closure, Entry),
        assertz(Entry)
    ).

declaration(Role, Literal, Closure, defeasible_derivation:Entry) :-
    signed(Literal, Sign, Atom),
    Entry =.. [Sign, Atom, Role, Closure].

%!  stored(?Role, +Literal, ?Last, -Body, -Reference) is nondet.
%   Literal is the head of an engine clause with this role, whose last argument is Last.
stored(Role, Literal, Last, Body, Reference) :-
    declaration(Role, Literal, _, Entry),
    \+ \+ call(Entry),
    procedure_goal(Role, Literal, Last, Goal),
    clause(defeasible_derivation:Goal, Body, Reference).

%!  remove_clause(+Term) is semidet.
%   Erases a variant of Term that add_clause/2 added.
remove_clause(Term) :-
    parse_clause(Term, Clause),
    once(added_references(Clause, Term, References)),
    maplist(erase, References),
    ( Clause = fact(_) -> true ; note_change ).

added_references(fact(Literal), _, [Reference]) :-
    !,
    copy_term(Literal, Pattern),
    stored(fact, Pattern, added, _, Reference),
    general_literal(Literal, Original),
    procedure_goal(fact, Original, _, Goal),
    clause(defeasible_derivation:Goal, _, Reference),
    Original =@= Literal.
added_references(Clause, Term, [Entry|References]) :-
    identity(Clause, Term, Hash, Identity),
    clause(added(Hash, Known, References), true, Entry),
    Known =@= Identity.

%!  check_strict_part is det.
%   Raises an error for as long as the clauses added since the last good check make the strict part
%   contradictory. Any other error is left for the query that needs the faulty rule.
check_strict_part :-
    (   unchecked(_, _),
        \+ nb_current('$delp_workspace', _)
    ->  in_workspace(_, strictly(forall(unchecked(_, Pattern), check_pattern(Pattern))), _),
        retractall(unchecked(_, _))
    ;   true
    ).

check_pattern(Pattern) :-
    catch(survey(Pattern), error(Formal, Context),
          ( Formal = delp_contradiction(_, _, _) -> throw(error(Formal, Context)) ; true )).

%!  is_named(+Literal) is semidet.
%   The predicate is in a clause of the program, with either sign.
is_named(Literal) :-
    signed(Literal, _, Atom),
    functor(Atom, Name, Arity),
    functor(General, Name, Arity),
    (   defeasible_derivation:mention(Name, Arity, _)
    ;   member(Pattern, [General, ~General]),
        member(Role, [fact, strict, defeasible]),
        stored(Role, Pattern, _, _, _)
    ),
    !.

%!  defined_pattern(-Pattern) is nondet.
%   The most general literal of each signed predicate that may have clauses.
defined_pattern(Pattern) :-
    findall(Name/Arity-Sign,
            (   member(Sign, [positive, negative]),
                call(defeasible_derivation:Sign, Atom, Role, _),
                Role \== inverted,
                functor(Atom, Name, Arity)
            ),
            Found),
    sort(Found, Predicates),
    member(Name/Arity-Sign, Predicates),
    functor(Atom, Name, Arity),
    ( Sign == positive -> Pattern = Atom ; Pattern = ~Atom ).
