:- use_module(library(ctypes)).

% Codes are the ASCII characters of Class.
members(Class, Codes) :-
    findall(Code, ( between(0, 127, Code), call(Class, Code) ), Codes).

text(Class, Text) :-
    members(Class, Codes),
    string_codes(Text, Codes).

size(Class, Size) :-
    members(Class, Codes),
    length(Codes, Size).
