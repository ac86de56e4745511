% Joins over many facts, by any argument.
:- dynamic employee/4, department/2, manages/2.

base_size(100000).

workload(Size, Pairs-Chains-Rich) :-
    Departments is Size // 10,
    forall(between(1, Departments, D), ( atom_concat(unit_, D, Name), assertz(department(D, Name)) )),
    forall(between(1, Size, Id), hire(Id, Size, Departments)),
    aggregate_all(count, ( department(D, _), employee(A, _, D, _), employee(B, _, D, _), A < B ), Pairs),
    aggregate_all(count, ( employee(_, Name, _, _), employee(Id, Name, _, _), manages(Boss, Id), manages(_, Boss) ), Chains),
    aggregate_all(count, ( between(1, 1000, Pay), employee(_, _, D, Pay), department(D, _) ), Rich).

hire(Id, Size, Departments) :-
    atom_concat(person_, Id, Name),
    Department is Id * 7919 mod Departments + 1,
    Pay is Id * 31 mod 5000,
    Boss is Id * 104729 mod Size + 1,
    assertz(employee(Id, Name, Department, Pay)),
    assertz(manages(Boss, Id)).
