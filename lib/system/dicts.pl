% The functions on dicts, for '.'/3, which deals with plain keys and put/1 itself.
:- module('$dicts', ['$dict_function'/3]).

'$dict_function'(get(Path), Dict, Value) :-
    !,
    get_path(Path, Dict, Value).
'$dict_function'(get(Path, Default), Dict, Value) :-
    !,
    (   get_path(Path, Dict, Found)
    *-> Value = Found
    ;   Value = Default
    ).
'$dict_function'(put(Path, Value), Dict, Result) :-
    !,
    path_keys(Path, [], Keys),
    put_path(Keys, Dict, Value, Result).
'$dict_function'(Function, Dict, Value) :-
    '$must_be'(callable, Function),
    is_dict(Dict, Module),
    '$must_be'(atom, Module),
    call(Module:Function, Dict, Value).

get_path(Path, Dict, Value) :-
    (   nonvar(Path),
        Path = Front/Key
    ->  get_path(Front, Dict, Inner),
        get_dict(Key, Inner, Value)
    ;   get_dict(Path, Dict, Value)
    ).

path_keys(Path, Later, Keys) :-
    (   nonvar(Path),
        Path = Front/Key
    ->  path_keys(Front, [Key|Later], Keys)
    ;   Keys = [Path|Later]
    ).

% Whatever is in the way and is not a dict gives way to a new one.
put_path([Key|Keys], Dict, Value, Result) :-
    (   Keys == []
    ->  New = Value
    ;   nonvar(Key),
        get_dict(Key, Dict, Inner),
        is_dict(Inner)
    ->  put_path(Keys, Inner, Value, New)
    ;   put_path(Keys, _{}, Value, New)
    ),
    put_dict(Key, Dict, New, Result).
