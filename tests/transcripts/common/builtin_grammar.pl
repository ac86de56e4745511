greeting --> [hello], name.

:- redefine_system_predicate(name(_, _)).
name --> [world].
name --> [prolog].

digits([Digit|Digits]) --> [Digit], { code_type(Digit, digit) }, digits(Digits).
digits([]) --> [].

peek(Next), [Next] --> [Next].

committed --> [a], !.
committed --> [].

count(Before, After) :-
    After is Before + 1.
