% What a program can ask about its predicates and clauses.
:- module('$reflection',
          [ predicate_property/2, current_predicate/2, clause_property/2, nth_clause/3, instance/2,
            current_arithmetic_function/1, vm_list/1, '$mark'/3, '$is_marked'/2
          ]).

:- meta_predicate predicate_property(:, ?), current_predicate(?, :), nth_clause(:, ?, ?), vm_list(:).

:- dynamic marked/4.    % Name, Arity, Module, `system` or `hidden`

:- multifile system:'$forget_module'/1.

system:'$forget_module'(Module) :-
    retractall(marked(_, _, Module, _)).

'$mark'(Qualified, Mark, Wanted) :-
    ( '$procedure'(Qualified, procedure(Home, _, _, _, _)) -> true ; strip_module(Qualified, Home, _) ),
    strip_module(Qualified, _, Head),
    functor(Head, Name, Arity),
    retractall(marked(Name, Arity, Home, Mark)),
    ( Wanted == true -> assertz(marked(Name, Arity, Home, Mark)) ; true ).

'$is_marked'(Qualified, Mark) :-
    strip_module(Qualified, _, Head),
    functor(Head, Name, Arity),
    marked(Name, Arity, Home, Mark),
    '$procedure'(Qualified, procedure(Home, _, _, _, _)),
    !.

%!  predicate_property(:Head, ?Property) is nondet.
%   Property is `defined`, `visible`, `built_in`, `foreign`, `iso`, `dynamic`, `static`,
%   `multifile`, `discontiguous`, `public`, `tabled`, `stored`, `exported`, `ssu`, `det`,
%   `transparent`, `incremental`, `opaque`, wrapped(Names), tabled(Option),
%   imported_from(Module), implementation_module(Module), file(File), line_count(Line),
%   number_of_clauses(Count), number_of_rules(Count) or meta_predicate(Specifiers).
predicate_property(Qualified, Property) :-
    (   Qualified = Module:Head,
        atom(Module),
        callable(Head),
        Head \= _:_,
        '$procedure'(Qualified, Procedure)
    ->  true
    ;   find_procedure(Qualified, Module, Head, Procedure)
    ),
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    (   nonvar(Property)
    ->  once(property(Property, Procedure, Module, General))
    ;   property(Property, Procedure, Module, General)
    ).

find_procedure(Qualified, Module, Head, Procedure) :-
    strip_module(Qualified, Context, Pattern),
    '$pattern_module'(Qualified, Module, Head),
    (   ( var(Head) ; subsumes_term(_:_, Pattern) )
    ->  (   var(Head)
        ->  '$procedures'(Module, _, Indicators),
            '$member'(Name/Arity, Indicators),
            functor(Head, Name, Arity)
        ;   '$has_name'(Module, Head)
        )
    ;   callable(Head),
        functor(Head, Name, Arity),
        once(( '$procedure'(Context:Head, _) ; '$autoload'(Context, Name, Arity) ))
    ),
    '$known_procedure'(Module:Head, Procedure).

property(visible, _, _, _).
property(defined, _, _, _).
property(built_in, procedure(Home, _, _, _, _), _, Head) :-
    ( '$is_built_in'(Home) -> true ; '$is_marked'(Home:Head, system) ).
property(system, Procedure, Module, Head) :-
    property(built_in, Procedure, Module, Head).
property(interpreted, procedure(_, Flags, _, _, _), _, _) :-
    \+ memberchk(foreign, Flags).
property(static, procedure(_, Flags, _, _, _), _, _) :-
    \+ memberchk(dynamic, Flags).
property(Flag, procedure(_, Flags, _, _, _), _, _) :-
    '$member'(Flag, Flags),
    Flag \== wrapped.
property(wrapped(Names), procedure(Home, Flags, _, _, _), _, Head) :-
    memberchk(wrapped, Flags),
    findall(Name, current_predicate_wrapper(Home:Head, Name, _, _), Names).
property(tabled(Option), procedure(Home, Flags, _, _, _), _, Head) :-
    memberchk(tabled, Flags),
    '$table_option'(Home:Head, Option).
property(transparent, procedure(_, Flags, _, _, Specifiers), _, _) :-
    \+ memberchk(transparent, Flags),
    Specifiers \== [],
    \+ \+ ( sub_atom(Specifiers, _, 1, _, Letter), \+ memberchk(Letter, [+, -, ?, *]) ).
property(exported, _, Module, Head) :-
    functor(Head, Name, Arity),
    '$export'(Module, Name/Arity).
property(imported_from(From), procedure(Home, _, _, _, _), Module, _) :-
    Home \== Module,
    ( '$is_built_in'(Home) -> From = system ; From = Home ).
property(implementation_module(Home), procedure(Home, _, _, _, _), _, _).
property(file(File), procedure(_, _, _, File, _), _, _) :-
    File \== [].
property(line_count(Line), Procedure, _, Head) :-
    once(own_clause(Procedure, Head, _, Reference)),
    clause_property(Reference, line_count(Line)).
property(number_of_clauses(Count), Procedure, _, Head) :-
    Procedure = procedure(_, Flags, Stored, _, _),
    \+ memberchk(foreign, Flags),
    \+ memberchk(stored, Flags),
    ( Stored > 0 -> true ; memberchk(dynamic, Flags) ),
    ( property(ssu, Procedure, _, Head) -> Count is Stored - 1 ; Count = Stored ).
property(number_of_rules(Count), Procedure, _, Head) :-
    property(interpreted, Procedure, _, _),
    ( own_clause(Procedure, Head, _, First) -> '$rule_count'(First, Count) ; Count = 0 ).
property(ssu, Procedure, _, Head) :-
    Procedure = procedure(Home, _, _, _, _),
    '$has_rules'(Home:Head).
property(meta_predicate(Declaration), procedure(system, _, _, _, []), _, Head) :-
    functor(Head, Name, Arity),
    functor(Declaration, Name, Arity),
    native_declaration(Declaration).
property(meta_predicate(Declaration), procedure(_, _, _, _, Specifiers), _, Head) :-
    Specifiers \== [],
    atom_chars(Specifiers, Letters),
    specifiers(Letters, List),
    functor(Head, Name, _),
    Declaration =.. [Name|List].

% Routines take the caller's module without a declaration.
native_declaration(Declaration) :-
    Declaration =.. [call, Extra|Others],
    length(Others, Extra),
    maplist(=(?), Others).
native_declaration(Declaration) :-
    memberchk(Declaration,
              [ (0, 0), (0 ; 0), (0 -> 0), (0 *-> 0), assert(:), asserta(:), assertz(:),
                assert(:, -), asserta(:, -), assertz(:, -), retract(:), retractall(:),
                clause(:, ?), current_predicate(:), reset(0, ?, -), abolish_table_subgoals(:), @(0, +), format(+, :), format(+, +, :)
              ]).

specifiers([], []).
specifiers([Letter|Letters], [Specifier|Specifiers]) :-
    char_code(Letter, Code),
    (   between(0'0, 0'9, Code)
    ->  Specifier is Code - 0'0
    ;   Letter == (/)
    ->  Specifier = (//)
    ;   Specifier = Letter
    ),
    specifiers(Letters, Specifiers).

own_clause(procedure(Home, Flags, _, _, _), Head, Body, Reference) :-
    Home \== system,
    \+ memberchk(foreign, Flags),
    \+ memberchk(stored, Flags),
    clause(Home:Head, Body, Reference).

%!  current_predicate(?Name, :Head) is nondet.
%   Head is the most general goal of a predicate called Name.
current_predicate(Name, Qualified) :-
    '$pattern_module'(Qualified, Module, Head),
    (   var(Head)
    ->  current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity),
        current_predicate(Module:Name/Arity)
    ).

%!  clause_property(+Reference, ?Property) is nondet.
%   Property is predicate(Indicator), module(Module), file(File), source(File), line_count(Line),
%   `fact` or `erased`.
clause_property(Reference, Property) :-
    (   '$clause_origin'(Reference, Indicator, File, Line)
    ->  (   var(Property)
        ->  findall(Any, clause_has(Any, Reference, Indicator, File, Line), Properties),
            '$member'(Property, Properties)
        ;   once(clause_has(Property, Reference, Indicator, File, Line))
        )
    ;   Property = erased
    ).

clause_has(predicate(Indicator), _, Indicator, _, _).
clause_has(module(Module), _, Module:_, _, _).
clause_has(file(File), _, _, File, _) :- File \== [].
clause_has(source(File), _, _, File, _) :- File \== [].
clause_has(line_count(Line), _, _, File, Line) :- File \== [].
clause_has(fact, Reference, _, _, _) :- clause(_:_, true, Reference).

%!  nth_clause(:Head, ?Position, ?Reference) is nondet.
%   Reference is the clause at Position, counted from 1, in the procedure of Head.
nth_clause(Qualified, Position, Reference) :-
    strip_module(Qualified, Context, Head),
    (   nonvar(Reference)
    ->  '$clause_origin'(Reference, Module:Name/Arity, _, _)
    ;   Module = Context
    ),
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    ( var(Position) -> true ; must_be(nonneg, Position) ),
    (   var(Position),
        var(Reference)
    ->  call_nth(clause(Module:General, _, Reference), Position)
    ;   once(clause(Module:General, _, First)),
        (   nonvar(Reference)
        ->  '$clause_position'(Reference, Position)
        ;   succ(Distance, Position),
            '$clause_after'(First, Distance, Reference)
        )
    ).

%!  instance(+Reference, -Term) is semidet.
%   Term is the clause or the record that Reference names.
instance(Reference, Term) :-
    clause(_:Head, Body, Reference),
    (   Head = '$record'(_, Recorded)
    ->  call('$records':Body),
        Term = Recorded
    ;   Term = (Head :- Body)
    ).

%!  vm_list(:Specification) is det.
%   Writes the threaded code of the predicates given by Name or Name/Arity.
vm_list(Module:Specification) :-
    (   atom(Specification)
    ->  Name = Specification
    ;   '$plain_export'(Specification, Name/Arity),
        ignore(( \+ current_predicate(Module:Name/Arity), '$autoload'(Module, Name, Arity) ))
    ),
    findall(Arity, current_predicate(Module:Name/Arity), Found),
    sort(Found, Arities),
    (   Arities == []
    ->  '$error'(existence_error(procedure, Specification), vm_list/1)
    ;   forall('$member'(Each, Arities), list_code(Module, Name, Each))
    ).

list_code(Module, Name, Arity) :-
    format("% ~q~n", [Name/Arity]),
    functor(Head, Name, Arity),
    '$list_code'(Module:Head).

%!  current_arithmetic_function(?Head) is nondet.
%   Head is the most general term of an evaluable function.
current_arithmetic_function(Qualified) :-
    strip_module(Qualified, _, Head),
    (   var(Head)
    ->  '$functions'(Heads),
        '$member'(Head, Heads)
    ;   '$is_function'(Head)
    ->  true
    ;   '$must_be'(callable, Head),
        fail
    ).
