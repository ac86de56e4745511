% Directives that are expanded into clauses, and the typed fields that some of them declare.

:- module(common_declarations,
          [declare_now/1, declared_items/2, in_module/3, field_parts/4, type_test/3, type_check/3]).

:- use_module(library(error), [must_be/2]).

:- multifile prolog:error_message//1.

%!  declare_now(+Directive) is det.
%   Loads what Directive expands to. A directive that causes its own library to be loaded is called
%   as a goal, having come too early for the hook of that library.
declare_now(Directive) :-
    (   prolog_load_context(module, _),
        source_location(_, _),
        once(system:term_expansion((:- Directive), Clauses))
    ->  compile_aux_clauses(Clauses)
    ;   throw(error(context_error(nodirective, Directive), _))
    ).

%!  declared_items(+Conjunction, -Items) is det.
declared_items(Conjunction, Items) :-
    '$check_spine'(Conjunction),
    items(Conjunction, Items, []).

items(Term, Items, Tail) :-
    must_be(callable, Term),
    (   Term = (First, Rest)
    ->  items(First, Items, Middle),
        items(Rest, Middle, Tail)
    ;   Items = [Term|Tail]
    ).

%!  in_module(+Qualified, ?Module, ?Plain) is semidet.
%   As strip_module/3, but a query may leave the innermost module unbound.
in_module(Outer:Inner, Module, Plain) :-
    (   nonvar(Inner),
        Inner = _:_
    ->  in_module(Inner, Module, Plain)
    ;   Module = Outer,
        Plain = Inner
    ).

%!  field_parts(+Field, -Name, -Type, -Default) is det.
%   Field is Name:Type=Default, where the type and the default may be left out.
field_parts(Field, Name, Type, Default) :-
    ( subsumes_term(_ = _, Field) -> Field = (Typed = Default) ; Typed = Field ),
    ( subsumes_term(_:_, Typed) -> Typed = Name:Type ; Typed-any = Name-Type ),
    must_be(atom, Name),
    must_be(callable, Type).

%!  type_test(+Type, ?Value, -Goal) is det.
%   Goal fails unless Value has Type.
type_test(Type, Value, Goal) :-
    ( inline_test(Type, Value, Test) -> Goal = Test ; Goal = error:is_of_type(Type, Value) ).

%!  type_check(+Type, ?Value, -Goal) is det.
%   Goal raises an error unless Value has Type.
type_check(Type, Value, Goal) :-
    Check = error:must_be(Type, Value),
    (   inline_test(Type, Value, Test)
    ->  ( Test == true -> Goal = true ; Goal = ( Test -> true ; Check ) )
    ;   Goal = Check
    ).

inline_test(any, _, true).
inline_test(atom, Value, atom(Value)).
inline_test(atomic, Value, atomic(Value)).
inline_test(boolean, Value, ( Value == true -> true ; Value == false )).
inline_test(callable, Value, callable(Value)).
inline_test(compound, Value, compound(Value)).
inline_test(float, Value, float(Value)).
inline_test(integer, Value, integer(Value)).
inline_test(nonneg, Value, ( integer(Value), Value >= 0 )).
inline_test(nonvar, Value, nonvar(Value)).
inline_test(number, Value, number(Value)).

prolog:error_message(context_error(nodirective, Goal)) -->
    { callable(Goal), functor(Goal, Name, Arity) },
    ['~q can be used only as a directive'-[Name/Arity]].
