% Checking the values in a list of options.

:- module(common_options, [check_options/3]).

:- meta_predicate check_options(+, 2, +).

%!  check_options(+Options, :Table, +Caller) is det.
%   Raises an error for an option whose value lacks the type that call(Table, Option, Type) gives:
%   `bool`, one_of(Domain, Atoms), `list` or a type test. Other options are passed over.
check_options(Options, Table, Caller) :-
    '$must_be'(list, Options),
    check_each(Options, Table, Caller).

check_each([], _, _).
check_each([Option|Options], Table, Caller) :-
    '$must_be'(nonvar, Option),
    forall(call(Table, Option, Type), ( arg(1, Option, Value), check_value(Type, Value, Caller) )),
    check_each(Options, Table, Caller).

check_value(Type, Value, Caller) :-
    (   Type == bool
    ->  '$must_be'(nonvar, Value),
        ( memberchk(Value, [true, false]) -> true ; '$error'(type_error(bool, Value), Caller) )
    ;   Type = one_of(Domain, Atoms)
    ->  '$must_be'(atom, Value),
        ( memberchk(Value, Atoms) -> true ; '$error'(domain_error(Domain, Value), Caller) )
    ;   '$must_be'(Type, Value)
    ).
