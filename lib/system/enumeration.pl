% What routines seldom leave to Prolog.
:- module('$enumeration', ['$each_character'/4]).

'$each_character'(Relation, Last, Character, Type) :-
    between(0, Last, Code),
    call(Relation, Code, Type),
    (   Relation == code_type
    ->  Character = Code
    ;   char_code(Character, Code)
    ).
