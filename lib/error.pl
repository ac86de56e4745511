% Raising the standard errors, and checking that a term has a type.
%
% A program adds a type of its own with a clause for error:has_type(Type, Term).

:- module(error,
          [ must_be/2, is_of_type/2, current_type/3,
            instantiation_error/1, uninstantiation_error/1, type_error/2, domain_error/2,
            existence_error/2, existence_error/3, permission_error/3, representation_error/1,
            resource_error/1, syntax_error/1
          ]).

:- multifile has_type/2.

%!  instantiation_error(@Culprit) is det.
%   Raises the error for a Culprit that is not bound far enough.
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%!  uninstantiation_error(@Culprit) is det.
%   Raises the error for a Culprit that should have been unbound.
uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

%!  type_error(+Type, @Culprit) is det.
%   Raises the error for a Culprit that is not of Type.
type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

%!  domain_error(+Domain, @Culprit) is det.
%   Raises the error for a Culprit of the right type whose value lies outside Domain.
domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

%!  existence_error(+Kind, @Culprit) is det.
%!  existence_error(+Kind, @Culprit, +Place) is det.
%   Raises the error for a Culprit that names no object of that Kind, anywhere or in Place.
existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

existence_error(Kind, Culprit, Place) :-
    throw(error(existence_error(Kind, Culprit, Place), _)).

%!  permission_error(+Action, +Kind, @Culprit) is det.
%   Raises the error for an Action that is forbidden on Culprit, an object of that Kind.
permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%!  representation_error(+Limit) is det.
%   Raises the error for going beyond a Limit of the implementation.
representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%!  resource_error(+Resource) is det.
%   Raises the error for running out of Resource.
resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%!  syntax_error(+Description) is det.
%   Raises the error for malformed text.
syntax_error(Description) :-
    throw(error(syntax_error(Description), _)).

%!  must_be(+Type, @Term) is det.
%   Raises the fitting error unless Term is of Type, such as integer, nonneg, positive_integer,
%   between(Low, High), atom, boolean, callable, oneof(Choices), text, list or list(Type).
must_be(Type, Term) :-
    (   nonvar(Type),
        has_type(Type, Term)
    ->  true
    ;   var(Type)
    ->  instantiation_error(Type)
    ;   has_type(type, Type)
    ->  reject(Type, Term)
    ;   existence_error(type, Type)
    ).

reject(var, Term) :-
    uninstantiation_error(Term).
reject(cyclic, Term) :-
    domain_error(cyclic_term, Term).
reject(acyclic, Term) :-
    domain_error(acyclic_term, Term).
reject(chars, Term) :-
    reject(list(char), Term).
reject(codes, Term) :-
    reject(list(code), Term).
reject(list_or_partial_list, Term) :-
    type_error(list, Term).
reject(list(Type), Term) :-
    is_list(Term),
    each_must_be(Term, Type).
reject(Type, Term) :-
    (   undecided(Type, Term)
    ->  instantiation_error(Term)
    ;   type_error(Type, Term)
    ).

each_must_be([X|Xs], Type) :-
    must_be(Type, X),
    each_must_be(Xs, Type).

% Binding more of Term might still give it the Type.
undecided(Type, Term) :-
    (   ( Type = list ; Type = list(_) )
    ->  has_type(list_or_partial_list, Term)
    ;   decided_by_functor(Type)
    ->  var(Term)
    ;   \+ ground(Term)
    ).

decided_by_functor(Type) :-
    memberchk(Type, [ atom, atomic, between(_, _), boolean, callable, char, code, compound,
                      constant, encoding, float, integer, negative_integer, nonneg, number, pair,
                      positive_integer, proper_list, symbol, type
                    ]).

%!  is_of_type(+Type, @Term) is semidet.
%   True if Term is of Type, one of the types of must_be/2.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   has_type(Type, Term)
    ->  true
    ).

%!  current_type(?Type, ?Term, -Test) is nondet.
%   Type is known to must_be/2, and Test is the goal that decides whether Term has it.
current_type(Type, Term, Test) :-
    clause(has_type(Type, Term), Test).

has_type(acyclic, X) :- acyclic_term(X).
has_type(any, _).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(between(Low, High), X) :- in_range(Low, High, X).
has_type(boolean, X) :- ( X == true -> true ; X == false ).
has_type(callable, X) :- callable(X).
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(chars, X) :- '$is_character_list'(X, chars).
has_type(code, X) :- in_range(0, 0x10ffff, X).
has_type(codes, X) :- '$is_character_list'(X, codes).
has_type(compound, X) :- compound(X).
has_type(constant, X) :- atomic(X).
has_type(cyclic, X) :- \+ acyclic_term(X).
has_type(encoding, X) :- atom(X), encoding(X).
has_type(dict, X) :- is_dict(X).
has_type(float, X) :- float(X).
has_type(ground, X) :- ground(X).
has_type(integer, X) :- integer(X).
has_type(list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), each_is_of_type(X, Type).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(nonvar, X) :- nonvar(X).
has_type(number, X) :- number(X).
has_type(oneof(Choices), X) :- ground(X), \+ \+ memberchk(X, Choices).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(proper_list, X) :- is_list(X).
has_type(rational, X) :- rational(X).
has_type(stream, X) :- nonvar(X), is_stream(X).
has_type(string, X) :- string(X).
has_type(symbol, X) :- atom(X).
has_type(text, X) :- once(( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) )).
has_type(type, X) :- nonvar(X), \+ \+ current_type(X, _, _).
has_type(var, X) :- var(X).

each_is_of_type([], _).
each_is_of_type([X|Xs], Type) :-
    is_of_type(Type, X),
    each_is_of_type(Xs, Type).

% A range that starts at an integer holds integers only.
in_range(Low, High, X) :-
    (   integer(Low)
    ->  integer(X)
    ;   number(X)
    ),
    X >= Low,
    (   ( High == inf ; High == infinite )
    ->  true
    ;   X =< High
    ).

encoding(ascii).
encoding(iso_latin_1).
encoding(octet).
encoding(text).
encoding(unicode_be).
encoding(unicode_le).
encoding(utf8).
encoding(wchar_t).
