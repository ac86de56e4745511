% Names that are private to SWI-Prolog, and that programs written for it call all the same.
:- module('$private_names',
          [ '$current_source_module'/1, '$set_source_module'/1, '$current_typein_module'/1,
            '$set_typein_module'/1, '$declare_module'/6, '$set_predicate_attribute'/3,
            '$get_predicate_attribute'/3, '$hide'/1, '$clausable'/1, '$find_predicate'/2,
            '$style_check'/2, '$leash'/2,
            '$expects_dialect'/1, '$compile_aux_clauses'/2, '$derived_source'/3,
            '$absolute_file_name'/2, '$push_input_context'/1, '$pop_input_context'/0, '$meta_call'/1,
            '$instantiation_error'/1, '$type_error'/2, '$domain_error'/2, '$existence_error'/2,
            '$permission_error'/3
          ]).

:- meta_predicate
    '$set_predicate_attribute'(:, +, +), '$get_predicate_attribute'(:, +, -), '$hide'(:),
    '$clausable'(:), '$find_predicate'(:, -), '$meta_call'(0).

:- dynamic
    next_typein/2,      % the outermost File that is being loaded, the Module that follows it
    saved_input/1.      % Stream; innermost first

% Modules.

'$current_source_module'(Module) :-
    '$source_module'(Module).

'$set_source_module'(Module) :-
    '$set_source_module'(_, Module).

% The top level reads in the source module, which a load puts back when it ends.
'$current_typein_module'(Module) :-
    (   outermost_file(File)
    ->  ( next_typein(File, Next) -> Module = Next ; Module = user )
    ;   '$source_module'(Module)
    ).

'$set_typein_module'(Module) :-
    '$must_be'(atom, Module),
    retractall(next_typein(_, _)),
    (   outermost_file(File)
    ->  assertz(next_typein(File, Module)),
        assertz(system:'$initialization'(File, module(Module), []))
    ;   module(Module)
    ).

outermost_file(File) :-
    findall(Owner, '$loading'(Owner, _, _), Owners),
    last(Owners, File).

'$declare_module'(Module, Class, Parent, _File, _Line, _Redefine) :-
    '$set_source_module'(Module),
    ( var(Class) -> true ; set_module(Module:class(Class)) ),
    ( var(Parent) -> true ; set_module(Module:base(Parent)) ).

% Predicates.

'$set_predicate_attribute'(Predicate, Key, Given) :-
    named_head(Predicate, Module:Head),
    '$must_be'(atom, Key),
    '$must_be'(nonvar, Given),
    (   '$flag_value'(boolean, Given, Value)
    ->  set_attribute(Key, Value, Module:Head)
    ;   '$error'(type_error(bool, Given), '$set_predicate_attribute'/3)
    ).

named_head(Qualified, Module:Head) :-
    strip_module(Qualified, Module, Term),
    (   ( subsumes_term(_/_, Term) ; subsumes_term(_//_, Term) )
    ->  '$plain_export'(Term, Name/Arity),
        functor(Head, Name, Arity)
    ;   '$must_be'(callable, Term),
        Head = Term
    ).

set_attribute(Key, Value, Module:Head) :-
    functor(Head, Name, Arity),
    (   mark(Key, Value, Mark, Wanted)
    ->  '$mark'(Module:Head, Mark, Wanted)
    ;   memberchk(Key, [noprofile, non_terminal, volatile, iso, locked])
    ->  true
    ;   \+ declaration(Key, _, _)
    ->  '$error'(domain_error(predicate_property, Key), '$set_predicate_attribute'/3)
    ;   Value == true
    ->  declaration(Key, Declaration, _),
        call(Declaration, Module:Name/Arity)
    ;   Key == (dynamic)
    ->  compile_predicates([Module:Name/Arity])
    ;   '$get_predicate_attribute'(Module:Head, Key, 1)
    ->  '$error'(permission_error(modify, Key, Module:Name/Arity), '$set_predicate_attribute'/3)
    ;   true
    ).

mark(system, Value, system, Value).
mark(hide_childs, Value, hidden, Value).
mark(trace, true, hidden, false).
mark(trace, false, hidden, true).

% A key, the predicate that declares it, and the property that it gives.
declaration(dynamic, dynamic, dynamic).
declaration(thread_local, thread_local, thread_local).
declaration(multifile, multifile, multifile).
declaration(discontiguous, discontiguous, discontiguous).
declaration(public, public, public).
declaration(clausable, public, public).
declaration(transparent, module_transparent, transparent).
declaration(det, det, det).

'$get_predicate_attribute'(Head, Key, Value) :-
    '$must_be'(atom, Key),
    '$known_procedure'(Head, _),
    (   memberchk(Key-Name, [ number_of_clauses-number_of_clauses, number_of_rules-number_of_rules,
                              file-file, line_count-line_count, imported-imported_from,
                              (meta_predicate)-(meta_predicate)
                            ])
    ->  Property =.. [Name, Value],
        predicate_property(Head, Property)
    ;   has_attribute(Key, Head)
    ->  Value = 1
    ;   Value = 0
    ).

has_attribute(trace, Head) :-
    !,
    \+ '$is_marked'(Head, hidden).
has_attribute(hide_childs, Head) :-
    !,
    '$is_marked'(Head, _).
has_attribute(Key, Head) :-
    ( declaration(Key, _, Property) -> true ; Property = Key ),
    predicate_property(Head, Property).

'$hide'(Predicate) :-
    '$set_predicate_attribute'(Predicate, trace, false).

'$clausable'(Indicators) :-
    public(Indicators).

% What the module itself sees, or else what any other defines.
'$find_predicate'(Qualified, Indicators) :-
    strip_module(Qualified, Module, Pattern),
    ( atom(Pattern) -> Wanted = Pattern/_ ; Wanted = Pattern ),
    (   ( Home = Module ; true ),
        findall(Home:Wanted, current_predicate(Home:Wanted), Found),
        Found \== []
    ->  sort(Found, Indicators)
    ;   '$error'(existence_error(procedure, Pattern), '$find_predicate'/2)
    ).

% Loading.

% The styles as the bits of an integer.
'$style_check'(Old, New) :-
    findall(Bit, ( style_bit(Style, Bit), style_check(?(Style)) ), Bits),
    sum_list(Bits, Old),
    '$must_be'(integer, New),
    forall(style_bit(Style, Bit), ( New /\ Bit =:= 0 -> style_check(-Style) ; style_check(+Style) )).

style_bit(singleton, 2).
style_bit(discontiguous, 8).

'$expects_dialect'(Dialect) :-
    expects_dialect(Dialect).

'$compile_aux_clauses'(Clauses, _File) :-
    compile_aux_clauses(Clauses).

'$derived_source'(File, Original, Time) :-
    source_file_property(File, derived_from(Original, Time)).

'$absolute_file_name'(Name, Path) :-
    '$absolute_path'(Name, Path).

'$push_input_context'(_Kind) :-
    current_input(Stream),
    asserta(saved_input(Stream)).

'$pop_input_context' :-
    once(retract(saved_input(Stream))),
    ( is_stream(Stream) -> set_input(Stream) ; set_input(user_input) ).

% Control.

% The leashed ports as the bits of an integer.
'$leash'(Old, New) :-
    '$load_once'('lib/debugger/modes.pl', system),
    findall(Bit, ( port_bit(Port, Bit), debugger_modes:leashed(Port) ), Bits),
    sum_list(Bits, Old),
    '$must_be'(integer, New),
    findall(+Port, ( port_bit(Port, Bit), New /\ Bit =\= 0 ), Ports),
    leash([-all|Ports]).

port_bit(call, 1).
port_bit(exit, 2).
port_bit(fail, 4).
port_bit(redo, 8).
port_bit(exception, 256).

'$meta_call'(Goal) :-
    call(Goal).

'$instantiation_error'(_) :-
    throw(error(instantiation_error, _)).

'$type_error'(Type, Term) :-
    throw(error(type_error(Type, Term), _)).

'$domain_error'(Domain, Term) :-
    throw(error(domain_error(Domain, Term), _)).

'$existence_error'(Kind, Term) :-
    throw(error(existence_error(Kind, Term), _)).

'$permission_error'(Action, Kind, Term) :-
    throw(error(permission_error(Action, Kind, Term), _)).
