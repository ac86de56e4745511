% A design database that several designers share. Parts belong to classes, and a constraint on a
% class holds for the parts of every class below it. The constraints are facts of the store too, so
% a new one is checked against the parts that are there.
%
%     cuatro manual/examples/design.pl -g "demonstrate('plant.db')" -t halt

:- use_module(library(store)).

:- stored([ subclass/2,         % Class, the Class above it
            constraint/2,       % Class, Constraint
            part/2,             % Part, Class
            value/3,            % Part, Attribute, Value
            component/2         % Assembly, Part
          ]).

:- integrity(known_class, ( part(_Part, Class), \+ kind_of(Class, thing) )).
:- integrity(known_parts, ( mentioned(Part), \+ part(Part, _) )).
:- integrity(not_its_own_component, inside(Part, Part)).
:- integrity(class_constraints, breaks(_Part, _Class, _Constraint)).

mentioned(Part) :- value(Part, _, _).
mentioned(Part) :- component(Part, _).
mentioned(Part) :- component(_, Part).

kind_of(Class, Class).
kind_of(Class, Ancestor) :- reaches(subclass, Class, Ancestor, []).

inside(Part, Assembly) :- reaches(component, Assembly, Part, []).

% This ends even if a designer has made a circle.
reaches(Link, From, To, Seen) :-
    call(Link, From, Next),
    \+ memberchk(Next, Seen),
    (   To = Next
    ;   reaches(Link, Next, To, [Next|Seen])
    ).

is_a(Part, Class) :-
    part(Part, Own),
    kind_of(Own, Class).

% Constraints.

breaks(Part, Class, Constraint) :-
    is_a(Part, Class),
    constraint(Class, Constraint),
    \+ holds(Constraint, Part).

holds(range(Attribute, Least, Most), Part) :-
    quantity(Attribute, Part, Value),
    Least =< Value,
    Value =< Most.
holds(one_of(Attribute, Choices), Part) :-
    value(Part, Attribute, Value),
    memberchk(Value, Choices).
holds(Larger >= Smaller, Part) :-
    quantity(Larger, Part, Large),
    quantity(Smaller, Part, Small),
    Large >= Small.
holds(made_of(Classes), Part) :-
    forall(component(Part, Inner), ( member(Class, Classes), is_a(Inner, Class) )).
holds(has(Class, Least, Most), Part) :-
    aggregate_all(count, ( component(Part, Inner), is_a(Inner, Class) ), Count),
    between(Least, Most, Count).

% A quantity is a number, an attribute, a product, or the total of a quantity over the components
% of a class.
quantity(Number, _, Number) :-
    number(Number).
quantity(Attribute, Part, Value) :-
    atom(Attribute),
    value(Part, Attribute, Value),
    number(Value).
quantity(Left * Right, Part, Value) :-
    quantity(Left, Part, First),
    quantity(Right, Part, Second),
    Value is First * Second.
quantity(total(Class, Quantity), Part, Total) :-
    aggregate_all(sum(Value),
                  ( component(Part, Inner), is_a(Inner, Class), quantity(Quantity, Inner, Value) ),
                  Total).

% A designer's changes are committed together, so the design need not be sound between them.

submit(Title, Changes) :-
    catch(( store_transaction(maplist(change, Changes)), format("~w: committed~n", [Title]) ),
          error(integrity_violation(Rule, Instance), _),
          ( format("~w: refused~n", [Title]), explain(Rule, Instance) )).

change(class(Class, Above, Constraints)) :-
    assertz(subclass(Class, Above)),
    forall(member(Constraint, Constraints), change(require(Class, Constraint))).
change(require(Class, Constraint)) :-
    assertz(constraint(Class, Constraint)).
change(new(Part, Class, Settings)) :-
    assertz(part(Part, Class)),
    forall(member(Attribute = Value, Settings), change(set(Part, Attribute, Value))).
change(set(Part, Attribute, Value)) :-
    retractall(value(Part, Attribute, _)),
    assertz(value(Part, Attribute, Value)).
change(fit(Part, Assembly)) :-
    assertz(component(Assembly, Part)).
change(remove(Part, Assembly)) :-
    retractall(component(Assembly, Part)).

explain(class_constraints, breaks(Part, Class, Constraint)) :-
    !,
    format("    ~w breaks ~q of the class ~w~n", [Part, Constraint, Class]).
explain(Rule, Instance) :-
    format("    ~w: ~q~n", [Rule, Instance]).

% A pumping station.

demonstrate(Where) :-
    store_attach(Where),
    Tables = [subclass(_, _), constraint(_, _), part(_, _), value(_, _, _), component(_, _)],
    store_transaction(maplist(retractall, Tables)),
    forall(proposal(Title, Changes), submit(Title, Changes)).

proposal('the classes',
         [ class(equipment, thing, [range(weight, 1, 5000)]),
           class(motor, equipment, [range(power, 1, 200)]),
           class(wetted, equipment, [ one_of(material, [steel, bronze]),
                                      rated_pressure >= 1.25 * pressure
                                    ]),
           class(pump, wetted, []),
           class(assembly, thing, [made_of([equipment, assembly])]),
           class(station, assembly, [ has(pump, 1, 2),
                                      total(motor, power) >= total(pump, demand)
                                    ])
         ]).
proposal('a station',
         [ new(s1, station, []),
           new(m1, motor, [weight = 90, power = 30]),
           new(p1, pump, [weight = 60, material = steel, pressure = 8, rated_pressure = 10,
                          demand = 22]),
           fit(m1, s1), fit(p1, s1)
         ]).
proposal('a heavier pump', [set(p1, weight, 6000)]).
proposal('a plastic pump', [set(p1, material, plastic)]).
proposal('more pressure', [set(p1, pressure, 12)]).
proposal('more pressure, in a stronger pump', [set(p1, pressure, 12), set(p1, rated_pressure, 16)]).
proposal('more demand', [set(p1, demand, 35)]).
proposal('no pump', [remove(p1, s1)]).
proposal('a station inside itself', [new(skid, assembly, []), fit(skid, s1), fit(s1, skid)]).
proposal('a lower limit on weight', [require(equipment, range(weight, 1, 75))]).
