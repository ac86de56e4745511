% Asking for a version of SWI-Prolog and for its features. Cuatro stands for version 9.0.4.

:- module(prolog_versions, [require_prolog_version/2, cmp_versions/3]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).

:- multifile prolog:error_message//1.

own_version('9.0.4').

%!  require_prolog_version(+Version, +Features) is det.
%   Raises prolog_version(Version, '9.0.4') if Version, a text such as "9.1.2", is later than that,
%   and prolog_feature(Feature) for one of Features that Cuatro lacks. A feature is library(Name),
%   `rational`, a flag that must be true (such as `threads`), Flag(Value), or (Feature ; Feature).
%   For warning(Feature), the lack is only reported.
require_prolog_version(Version, Features) :-
    must_be(list, Features),
    own_version(Own),
    (   cmp_versions(>=, Own, Version)
    ->  maplist(require_feature, Features)
    ;   throw(error(prolog_version(Version, Own), _))
    ).

require_feature(Feature) :-
    must_be(ground, Feature),
    (   Feature = warning(Wish)
    ->  ( has_feature(Wish) -> true ; print_message(warning, error(prolog_feature(Wish), _)) )
    ;   has_feature(Feature)
    ->  true
    ;   throw(error(prolog_feature(Feature), _))
    ).

has_feature(rational).
has_feature(library(Name)) :-
    exists_source(library(Name)).
has_feature((Either ; Or)) :-
    ( has_feature(Either) ; has_feature(Or) ).
has_feature(Feature) :-
    ( Feature =.. [Flag, Value] ; Feature-true = Flag-Value ),
    atom(Flag),
    current_prolog_flag(Flag, Value).

%!  cmp_versions(?Order, +Version1, +Version2) is semidet.
%   Compares two texts of the form Major.Minor.Patch-Revision-Hash. The later parts may be left
%   out, and are then equal to anything. Order is `<`, `=`, `>`, `=<`, `>=` or `<>`; if it is
%   unbound, it becomes one of the first three.
cmp_versions(Order, Version1, Version2) :-
    version_numbers(Version1, Numbers1),
    version_numbers(Version2, Numbers2),
    compare_numbers(Numbers1, Numbers2, Found),
    (   var(Order)
    ->  Order = Found
    ;   allows(Order, Allowed)
    ->  memberchk(Found, Allowed)
    ;   domain_error(comparison_operator, Order)
    ).

allows(<, [<]).
allows(=, [=]).
allows(>, [>]).
allows(=<, [<, =]).
allows(>=, [=, >]).
allows(<>, [<, >]).

% A release is revision 0 of itself.
version_numbers(Version, Numbers) :-
    must_be(text, Version),
    split_string(Version, "-", "", [Release|Suffixes]),
    split_string(Release, ".", "", Parts),
    (   maplist(number_string, Given, Parts)
    ->  true
    ;   domain_error(version, Version)
    ),
    (   Given = [Major, Minor, Patch]
    ->  ( Suffixes = [Suffix|_], number_string(Revision, Suffix) -> true ; Revision = 0 ),
        Numbers = [Major, Minor, Patch, Revision]
    ;   Numbers = Given
    ).

compare_numbers(Numbers1, Numbers2, Order) :-
    (   Numbers1 = [First1|Rest1],
        Numbers2 = [First2|Rest2]
    ->  (   First1 == First2
        ->  compare_numbers(Rest1, Rest2, Order)
        ;   compare(Order, First1, First2)
        )
    ;   Order = (=)
    ).

prolog:error_message(prolog_version(Version, Own)) -->
    ['the program needs SWI-Prolog ~w, and Cuatro stands for ~w'-[Version, Own]].
prolog:error_message(prolog_feature(Feature)) -->
    ['the program asks for ~q, which Cuatro does not have'-[Feature]].
