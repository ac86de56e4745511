% Any term as a value for json_write_dict/2.
:- module(term_to_json, [term_to_json/2, term_to_json/3]).

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error), [must_be/2]).

%!  term_to_json(+Term, -JSON) is det.
%!  term_to_json(+Term, +Bindings, -JSON) is det.
%   JSON is Term with a dict json{functor:Name, args:Arguments} for each compound term other than a
%   list or a dict, and a string for each variable. That is its name in Bindings, a list of
%   Name=Variable; or else "_" if it occurs once, and otherwise "A", "B" and so on.
term_to_json(Term, JSON) :-
    term_to_json(Term, [], JSON).

term_to_json(Term, Bindings, JSON) :-
    must_be(acyclic, Term),
    copy_term_nat(Term-Bindings, Copy-Names),
    maplist(give_name, Names),
    numbervars(Copy, 0, _, [singletons(true)]),
    value(Copy, Converted),
    JSON = Converted.

give_name(Name = Variable) :-
    ( var(Variable) -> Variable = '$VAR'(Name) ; true ).

value(Term, JSON) :-
    (   atomic(Term)
    ->  JSON = Term
    ;   is_list(Term)
    ->  maplist(value, Term, JSON)
    ;   Term = '$VAR'(Name),
        ( atom(Name) ; integer(Name) )
    ->  ( atom(Name) -> atom_string(Name, JSON) ; format(string(JSON), "~W", [Term, [numbervars(true)]]) )
    ;   Term = @(Constant),
        memberchk(Constant, [true, false, null])
    ->  JSON = Constant
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        maplist(member_value, Pairs, Converted),
        ( atom(Tag) -> dict_pairs(JSON, Tag, Converted) ; dict_pairs(JSON, _, Converted) )
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(value, Arguments, Values),
        dict_pairs(JSON, json, [args-Values, functor-Name])
    ).

member_value(Key-Term, Key-JSON) :-
    value(Term, JSON).
