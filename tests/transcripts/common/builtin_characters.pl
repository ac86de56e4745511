% The codes of a type between two bounds, as a list of First-Last.
ranges(Type, Low, High, Ranges) :-
    findall(Code, ( between(Low, High, Code), once(code_type(Code, Type)) ), Codes),
    runs(Codes, Ranges).

runs([], []).
runs([First|Codes], [First-Last|Ranges]) :-
    run(Codes, First, Last, Rest),
    runs(Rest, Ranges).

run([Code|Codes], Previous, Last, Rest) :-
    Code =:= Previous + 1,
    !,
    run(Codes, Code, Last, Rest).
run(Rest, Last, Last, Rest).
