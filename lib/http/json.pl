% Reading and writing JSON, with objects as terms json(Pairs) or as dicts. The page on
% [JSON](../json.md) describes the terms and the options.
:- module(json,
          [ json_read/2, json_read/3, json_write/2, json_write/3, atom_json_term/3,
            json_read_dict/2, json_read_dict/3, json_write_dict/2, json_write_dict/3,
            atom_json_dict/3, is_json_term/1, is_json_term/2
          ]).

:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(option), [option/3]).

:- multifile json_write_hook/4, json_dict_pairs/2.
:- dynamic json_write_hook/4, json_dict_pairs/2.

%!  json_read(+Stream, -Term) is det.
%!  json_read(+Stream, -Term, +Options) is det.
%   Reads one JSON value, and leaves what follows it in Stream. An object is json([Key=Value, ...]),
%   a string is an atom, and the constants are @(true), @(false) and @(null). The options are
%   null(Term), true(Term), false(Term), value_string_as(Type), end_of_file(Term), strict(Bool) and
%   max_depth(Levels).
json_read(Stream, Term) :-
    '$json_read'(Stream, Term, false, []).

json_read(Stream, Term, Options) :-
    '$json_read'(Stream, Term, false, Options).

%!  json_read_dict(+Stream, -Term) is det.
%!  json_read_dict(+Stream, -Term, +Options) is det.
%   As json_read/3, but an object is a dict, a string is a string, and the constants are `true`,
%   `false` and `null`. It also has the options tag(Key), default_tag(Tag) and duplicate_keys(Choice).
json_read_dict(Stream, Term) :-
    '$json_read'(Stream, Term, true, []).

json_read_dict(Stream, Term, Options) :-
    '$json_read'(Stream, Term, true, Options).

%!  json_write(+Stream, +Term) is det.
%!  json_write(+Stream, +Term, +Options) is det.
%   Writes Term as JSON. The options are null(Term), true(Term), false(Term), tag(Key),
%   width(Columns), step(Columns), tab(Columns), indent(Columns) and serialize_unknown(Bool).
json_write(Stream, Term) :-
    write_value(Stream, Term, false, []).

json_write(Stream, Term, Options) :-
    write_value(Stream, Term, false, Options).

%!  json_write_dict(+Stream, +Term) is det.
%!  json_write_dict(+Stream, +Term, +Options) is det.
%   As json_write/3, but the constants are `true`, `false` and `null`.
json_write_dict(Stream, Term) :-
    write_value(Stream, Term, true, []).

json_write_dict(Stream, Term, Options) :-
    write_value(Stream, Term, true, Options).

write_value(Stream, Term, Dicts, Options) :-
    (   \+ clause(json_write_hook(_, _, _, _), _),
        \+ clause(json_dict_pairs(_, _), _)
    ->  Hooks = []
    ;   Hooks = json
    ),
    '$json_write'(Stream, Term, Hooks, Dicts, Options).

%!  atom_json_term(+Text, -Term, +Options) is det.
%!  atom_json_term(-Text, +Term, +Options) is det.
%   Reads Term from Text as json_read/3 does, or writes it there as json_write/3 does. The option
%   as(Type) makes Text an `atom` (the default), a `string`, `codes` or `chars`.
atom_json_term(Text, Term, Options) :-
    text_value(Text, Term, false, Options).

%!  atom_json_dict(+Text, -Term, +Options) is det.
%!  atom_json_dict(-Text, +Term, +Options) is det.
%   As atom_json_term/3, with the terms of json_read_dict/3.
atom_json_dict(Text, Term, Options) :-
    text_value(Text, Term, true, Options).

text_value(Text, Term, Dicts, Options) :-
    (   nonvar(Text)
    ->  '$json_read_text'(Text, Term, Dicts, Options)
    ;   option(as(Type), Options, atom),
        must_be(atom, Type),
        ( sink(Type, Text, Sink) -> true ; type_error(oneof([atom, string, codes, chars]), Type) ),
        with_output_to(Sink, write_value(current_output, Term, Dicts, Options))
    ).

sink(atom, Text, atom(Text)).
sink(string, Text, string(Text)).
sink(codes, Text, codes(Text)).
sink(chars, Text, chars(Text)).

%!  is_json_term(@Term) is semidet.
%!  is_json_term(@Term, +Options) is semidet.
%   Term is a JSON value without dicts, under the options null(Term), true(Term) and false(Term).
is_json_term(Term) :-
    is_whole_value(Term, [@(null), @(true), @(false)]).

is_json_term(Term, Options) :-
    option(null(Null), Options, @(null)),
    option(true(True), Options, @(true)),
    option(false(False), Options, @(false)),
    is_whole_value(Term, [Null, True, False]).

is_whole_value(Term, Constants) :-
    ground(Term),
    acyclic_term(Term),
    is_value(Term, Constants).

is_value(Term, Constants) :-
    (   atomic(Term)
    ->  true
    ;   Term = [_|_]
    ->  are_values(Term, Constants)
    ;   Term = json(Members)
    ->  are_members(Members, Constants)
    ;   \+ \+ memberchk(Term, Constants)
    ).

are_values([], _).
are_values([Value|Values], Constants) :-
    is_value(Value, Constants),
    are_values(Values, Constants).

are_members([], _).
are_members([Key = Value|Members], Constants) :-
    atom(Key),
    is_value(Value, Constants),
    are_members(Members, Constants).
