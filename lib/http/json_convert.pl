% Converting between JSON objects, as json_read/2 gives them, and the terms that a program declares
% for them.
:- module(json_convert,
          [ (json_object)/1, prolog_to_json/2, json_to_prolog/2,
            op(1150, fx, json_object)
          ]).

:- use_module(library(apply), [foldl/5, maplist/3, maplist/4]).
:- use_module(library(error), [instantiation_error/1, is_of_type/2, must_be/2, type_error/2]).
:- use_module(library(lists), [append/3, member/2]).

:- meta_predicate
    prolog_to_json(:, -),
    json_to_prolog(+, :).

% Each declaration gives a clause of the first three.
:- multifile
    declared/4,                 % Term, Module, its Fields, its number of members
    term_members/3,             % Term, Module, Members
    members_term/3,             % likewise, the other way
    system:term_expansion/2.
:- dynamic
    declared/4, term_members/3, members_term/3,
    in_order/3.                 % Module, a Term that it can see, its Owner; the largest first

%!  json_object(+Declarations) is det.
%   A directive, which declares terms such as `point(x:integer, y:integer=0) + [type=point]`, with
%   commas between them. Each argument names a member, and may give its type and a default. The list
%   has members that every such object has. A type is one of must_be/2, `any`, `boolean`, `null` for a
%   member that may be absent, the Name/Arity of another object, list(Type), or `(Type|Type)`.
json_object(Declarations) :-
    throw(error(context_error(nodirective, json_object(Declarations)), _)).

declarations(Declarations, Module) -->
    (   { var(Declarations) }
    ->  { instantiation_error(Declarations) }
    ;   { Declarations = (First, Others) }
    ->  declarations(First, Module),
        declarations(Others, Module)
    ;   { Declarations = Own:Inner }
    ->  declarations(Inner, Own)
    ;   { Declarations = (Own:Record) + Fixed }
    ->  declaration(Record, Fixed, Own)
    ;   { Declarations = Record + Fixed }
    ->  declaration(Record, Fixed, Module)
    ;   declaration(Declarations, [], Module)
    ).

declaration(Record, Fixed, Module) -->
    { must_be(callable, Record),
      must_be(list, Fixed),
      Record =.. [Name|Arguments],
      maplist(field, Arguments, Values, Fields),
      Term =.. [Name|Values],
      append(Fixed, Fields, All),
      length(All, Size),
      foldl(writing_goal(Module), Fields, Writing, Written, Fixed),
      maplist(finding_goal(Members), All, Finding, Conversions),
      maplist(reading_goal(Module), Conversions, Reading),
      append(Finding, Reading, Both),
      conjunction(Writing, Writer),
      conjunction(Both, Reader)
    },
    [ json_convert:declared(Term, Module, Fields, Size),
      json_convert:(term_members(Term, Module, Written) :- Writer),
      json_convert:(members_term(Term, Module, Members) :- Reader)
    ].

conjunction([], true).
conjunction([Goal|Goals], (Goal, Others)) :-
    conjunction(Goals, Others).

field(Argument, Value, f(Key, Type, Default, Value)) :-
    must_be(nonvar, Argument),
    ( Argument = (Typed = Default) -> true ; Typed-Default = Argument-'$no-default$' ),
    ( Typed = Key:Type -> true ; Key-Type = Typed-any ),
    must_be(atom, Key),
    must_be(callable, Type).

writing_goal(Module, f(Key, Type, _, Value), Goal, Members, Rest) :-
    conversion(Type, to_json, Module, Value, JSON, Conversion),
    Present = ( Conversion, Members = [Key = JSON|Rest] ),
    ( may_be_absent(Type) -> Goal = ( var(Value) -> Members = Rest ; Present ) ; Goal = Present ).

% The keys are sought first, so that no value is converted for a declaration that lacks one.
finding_goal(Members, Part, Goal, Reading) :-
    (   Part = f(Key, Type, Default, Value)
    ->  Finding = memberchk(Key = JSON, Members),
        Reading = field(Type, JSON, Value, Present),
        (   Default \== '$no-default$'
        ->  Goal = ( Finding -> Present = true ; Present = false, Value = Default )
        ;   may_be_absent(Type)
        ->  Goal = ( Finding -> Present = true ; Present = false )
        ;   Goal-Present = Finding-true
        )
    ;   Goal-Reading = memberchk(Part, Members)-fixed
    ).

reading_goal(_, fixed, true).
reading_goal(Module, field(Type, JSON, Value, Present), ( Present == true -> Conversion ; true )) :-
    conversion(Type, from_json, Module, JSON, Value, Conversion).

conversion(Type, Direction, Module, From, To, Goal) :-
    (   memberchk(Type, [atom, float, integer, number, string])
    ->  Test =.. [Type, From],
        Goal = ( Test, To = From )
    ;   Goal = typed(Type, Direction, Module, From, To)
    ).

may_be_absent(null).
may_be_absent('|'(One, Other)) :-
    ( may_be_absent(One) -> true ; may_be_absent(Other) ).

% Programs call this with its module's name.
:- public current_json_object/3.

current_json_object(Term, Module, Sorted) :-
    declared(Term, Module, Fields, _),
    sort(1, @=<, Fields, Sorted).

% The modules whose declarations a module can use.
visible(Module, Module).
visible(Module, user) :-
    Module \== user.

%!  prolog_to_json(:Term, -JSON) is det.
%   JSON is Term with an object for each declared term in it. A `boolean` may be `true`, `on` or 1,
%   or `false`, `off`, `fail` or 0.
prolog_to_json(Module:Term, JSON) :-
    must_be(acyclic, Term),
    to_json(Module, Term, Converted),
    JSON = Converted.

to_json(Module, Term, JSON) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   is_list(Term)
    ->  maplist(to_json(Module), Term, JSON)
    ;   to_object(Module, Term, JSON)
    ->  true
    ;   ( atomic(Term) ; memberchk(Term, [@(true), @(false), @(null)]) )
    ->  JSON = Term
    ;   type_error(json_term, Term)
    ).

to_object(Module, Term, json(Members)) :-
    visible(Module, Owner),
    term_members(Term, Owner, Members).

%!  json_to_prolog(+JSON, :Term) is det.
%   Term is JSON with a declared term for each object that has all the members, of the right types,
%   that the declaration needs. Of several declarations, that with the most members is taken.
json_to_prolog(JSON, Module:Term) :-
    must_be(acyclic, JSON),
    ( in_order(Module, _, _) -> true ; put_in_order(Module) ),
    from_json(Module, JSON, Converted),
    Term = Converted.

from_json(Module, JSON, Term) :-
    (   var(JSON)
    ->  instantiation_error(JSON)
    ;   JSON = [First|Others]
    ->  Term = [Head|Tail],
        from_json(Module, First, Head),
        from_json(Module, Others, Tail)
    ;   JSON = json(Members)
    ->  (   from_object(Module, Members, Term)
        ->  true
        ;   maplist(from_plain_member(Module), Members, Converted),
            Term = json(Converted)
        )
    ;   Term = JSON
    ).

from_plain_member(Module, Key = JSON, Key = Term) :-
    from_json(Module, JSON, Term).

from_object(Module, Members, Term) :-
    in_order(Module, Term, Owner),
    members_term(Term, Owner, Members).

put_in_order(Module) :-
    findall(Size-(Term-Owner), ( visible(Module, Owner), declared(Term, Owner, _, Size) ), Sized),
    sort(1, @>=, Sized, Sorted),
    forall(member(_-(Term-Owner), Sorted), assertz(in_order(Module, Term, Owner))).

:- public typed/5.

% typed(+Type, +Direction, +Module, +From, -To) fails if From does not have the type.
typed(Type, Direction, Module, From, To) :-
    (   Type == any
    ->  call(Direction, Module, From, To)
    ;   ( Type == list -> Element = any ; Type = list(Element) )
    ->  is_list(From),
        maplist(typed(Element, Direction, Module), From, To)
    ;   Type = '|'(One, Other)
    ->  ( typed(One, Direction, Module, From, To) ; typed(Other, Direction, Module, From, To) )
    ;   Type == boolean
    ->  truth_value(Direction, From, To)
    ;   object_type(Type, Module, Term)
    *-> nonvar(From),
        typed_object(Direction, Module, Term, From, To)
    ;   Type \== null,
        is_of_type(Type, From),
        To = From
    ),
    !.

object_type(Name/Arity, _, Term) :-
    functor(Term, Name, Arity).
object_type(Name, Module, Term) :-
    atom(Name),
    visible(Module, Owner),
    declared(Term, Owner, _, _),
    functor(Term, Name, _).

typed_object(to_json, Module, Term, Term, JSON) :-
    to_object(Module, Term, JSON).
typed_object(from_json, Module, Term, json(Members), Term) :-
    from_object(Module, Members, Term).

truth_value(from_json, JSON, Value) :-
    ( JSON == @(true) -> Value = true ; JSON == @(false), Value = false ).
truth_value(to_json, Value, JSON) :-
    must_be(nonvar, Value),
    (   memberchk(Value, [true, on, 1, @(true)])
    ->  JSON = @(true)
    ;   memberchk(Value, [false, off, fail, 0, @(false)]),
        JSON = @(false)
    ).

system:term_expansion((:- json_object(Declarations)), Clauses) :-
    prolog_load_context(module, Module),
    retractall(in_order(_, _, _)),
    phrase(declarations(Declarations, Module), Clauses).
