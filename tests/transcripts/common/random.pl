% Outcomes are the distinct instances of Template over many runs of Goal.
outcomes(Template, Goal, Outcomes) :-
    findall(Template, ( between(1, 400, _), Goal ), All),
    sort(All, Outcomes).
