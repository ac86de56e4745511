% Directives of format/2 that a program defines.
:- module('$format_predicates', [format_predicate/2, current_format_predicate/2, '$obey_format'/2]).

:- meta_predicate format_predicate(+, :), current_format_predicate(?, :).

:- dynamic directive/3.

%!  format_predicate(+Character, :Head) is det.
%   From now on format/2 obeys `~Character` by calling the predicate of Head, in place of any meaning
%   that the directive had. The first argument is the count before Character, or `default`, and the
%   others are taken from the arguments of format/2. What the predicate writes to the current output
%   goes in the place of the directive, and if it fails, so does format/2. Character may be a code.
format_predicate(Character, Qualified) :-
    character_code(Character, Code),
    strip_module(Qualified, Module, Head),
    '$must_be'(callable, Head),
    functor(Head, Name, Arity),
    ( Arity > 0 -> true ; '$error'(domain_error(format_predicate, Head), format_predicate/2) ),
    functor(General, Name, Arity),
    '$set_format_directive'(Code, Arity),
    retractall(directive(Code, _, _)),
    assertz(directive(Code, Module, General)).

character_code(Character, Code) :-
    (   var(Character)
    ->  '$error'(instantiation_error, format_predicate/2)
    ;   atom(Character),
        atom_length(Character, 1)
    ->  char_code(Character, Code)
    ;   integer(Character),
        between(0, 0x10FFFF, Character)
    ->  Code = Character
    ;   '$error'(type_error(character, Character), format_predicate/2)
    ).

%!  current_format_predicate(?Code, :Head) is nondet.
%   The directive whose character has that Code calls the predicate of Head.
current_format_predicate(Code, Qualified) :-
    directive(Code, Module, General),
    (   Qualified = Module:General
    ->  true
    ;   Qualified = _:Head,
        Head = Module:General
    ).

% For format/2.
'$obey_format'(Code, Arguments) :-
    directive(Code, Module, General),
    functor(General, Name, _),
    Goal =.. [Name|Arguments],
    call(Module:Goal).
