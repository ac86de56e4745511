% What a program can ask about its predicates, clauses and modules.
:- module('$reflection',
          [ predicate_property/2, current_predicate/2, clause_property/2, nth_clause/3, instance/2,
            current_module/1, module_property/2, set_module/1, import_module/2, add_import_module/3,
            import/1, module/1, current_arithmetic_function/1, vm_list/1, autoload/1, autoload/2,
            require/1, default_module/2, delete_import_module/2, '$import_renamed'/2
          ]).

:- meta_predicate
    predicate_property(:, ?), current_predicate(?, :), nth_clause(:, ?, ?), set_module(:),
    import(:), vm_list(:), autoload(:), autoload(:, +), require(:).

%!  predicate_property(:Head, ?Property) is nondet.
%   Property is `defined`, `visible`, `built_in`, `foreign`, `iso`, `dynamic`, `static`,
%   `multifile`, `discontiguous`, `public`, `tabled`, `stored`, `exported`, `ssu`,
%   imported_from(Module), implementation_module(Module), file(File), line_count(Line),
%   number_of_clauses(Count), number_of_rules(Count) or meta_predicate(Specifiers).
predicate_property(Qualified, Property) :-
    strip_module(Qualified, Context, Pattern),
    '$pattern_module'(Qualified, Module, Head),
    (   ( var(Head) ; subsumes_term(_:_, Pattern) )
    ->  ( callable(Head) -> functor(Head, Name, Arity) ; var(Head) ),
        '$procedures'(Module, Name, Indicators),
        '$member'(Name/Arity, Indicators),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity),
        once(( '$procedure'(Context:Head, _) ; '$autoload'(Context, Name, Arity) ))
    ),
    '$procedure'(Module:Head, Procedure),
    functor(General, Name, Arity),
    (   nonvar(Property)
    ->  once(property(Property, Procedure, Module, General))
    ;   property(Property, Procedure, Module, General)
    ).

property(visible, _, _, _).
property(defined, _, _, _).
property(built_in, procedure(Home, _, _, _, _), _, _) :-
    is_built_in(Home).
property(system, procedure(Home, _, _, _, _), _, _) :-
    is_built_in(Home).
property(interpreted, procedure(_, Flags, _, _, _), _, _) :-
    \+ memberchk(foreign, Flags).
property(static, procedure(_, Flags, _, _, _), _, _) :-
    \+ memberchk(dynamic, Flags).
property(Flag, procedure(_, Flags, _, _, _), _, _) :-
    '$member'(Flag, Flags).
property(exported, _, Module, Head) :-
    functor(Head, Name, Arity),
    '$export'(Module, Name/Arity).
property(imported_from(From), procedure(Home, _, _, _, _), Module, _) :-
    Home \== Module,
    ( is_built_in(Home) -> From = system ; From = Home ).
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
    ( property(ssu, Procedure, _, Head) -> Count is Stored - 1 ; Count = Stored ).
property(number_of_rules(Count), Procedure, _, Head) :-
    property(interpreted, Procedure, _, _),
    findall(x, ( own_clause(Procedure, Head, Body, _), Body \== true, \+ ends_rules(Body) ), Rules),
    length(Rules, Count).
property(ssu, Procedure, _, Head) :-
    current_module('$rules'),
    \+ \+ ( own_clause(Procedure, Head, Body, _), ends_rules(Body) ).
property(meta_predicate(Declaration), procedure(system, _, _, _, []), _, Head) :-
    functor(Head, Name, Arity),
    functor(Declaration, Name, Arity),
    native_declaration(Declaration).
property(meta_predicate(Declaration), procedure(_, _, _, _, Specifiers), _, Head) :-
    Specifiers \== [],
    atom_chars(Specifiers, Letters),
    maplist(specifier, Letters, List),
    functor(Head, Name, _),
    Declaration =.. [Name|List].

ends_rules(Body) :-
    strip_module(Body, _, Goal),
    subsumes_term('$no_rule'(_), Goal).

% Routines take the caller's module without a declaration.
native_declaration(Declaration) :-
    Declaration =.. [call, Extra|Others],
    length(Others, Extra),
    maplist(=(?), Others).
native_declaration(Declaration) :-
    memberchk(Declaration,
              [ (0, 0), (0 ; 0), (0 -> 0), (0 *-> 0), assert(:), asserta(:), assertz(:),
                assert(:, -), asserta(:, -), assertz(:, -), retract(:), retractall(:),
                clause(:, ?), format(+, :), format(+, +, :)
              ]).

specifier(Letter, Specifier) :-
    (   atom_number(Letter, Number)
    ->  Specifier = Number
    ;   Letter == (/)
    ->  Specifier = (//)
    ;   Specifier = Letter
    ).

is_built_in(Module) :-
    (   Module == system
    ->  true
    ;   '$module_file'(Module, File),
        '$is_system_file'(File)
    ).

own_clause(procedure(Home, Flags, _, _, _), Head, Body, Reference) :-
    Home \== system,
    \+ memberchk(foreign, Flags),
    \+ memberchk(stored, Flags),
    (   '$current_flag'(iso, false)
    ->  clause(Home:Head, Body, Reference)
    ;   '$with_flags'([iso-false],
                      findall(Head-Body-Reference, clause(Home:Head, Body, Reference), All)),
        '$member'(Head-Body-Reference, All)
    ).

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
    (   '$clause_origin'(Reference, Module:Indicator, File, Line)
    ->  findall(Any, clause_has(Any, Reference, Module:Indicator, File, Line), Properties)
    ;   Properties = [erased]
    ),
    (   var(Property)
    ->  '$member'(Property, Properties)
    ;   memberchk(Property, Properties)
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
    findall(Any, clause(Module:General, _, Any), References),
    nth1(Position, References, Reference).

%!  instance(+Reference, -Term) is semidet.
%   Term is the clause or the record that Reference names.
instance(Reference, Term) :-
    clause(_:Head, Body, Reference),
    (   Head = '$record'(_, Recorded)
    ->  Term = Recorded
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
    '$functions'(Heads),
    (   var(Head)
    ->  '$member'(Head, Heads)
    ;   '$must_be'(callable, Head),
        memberchk(Head, Heads)
    ).

% Modules.

%!  current_module(?Module) is nondet.
%   Module exists.
current_module(Module) :-
    (   var(Module)
    ->  '$modules'(Modules),
        '$member'(Module, Modules),
        \+ sub_atom(Module, 0, _, _, $)
    ;   '$module'(Module, _, _)
    ).

%!  module_property(?Module, ?Property) is nondet.
%   Property is class(Class), file(File), exports(Indicators) or exported_operators(Operators).
module_property(Module, Property) :-
    current_module(Module),
    module_has(Property, Module).

module_has(class(Class), Module) :-
    (   is_built_in(Module)
    ->  Class = system
    ;   '$module'(Module, _, true)
    ->  Class = library
    ;   Class = user
    ).
module_has(file(File), Module) :-
    once('$module_file'(Module, File)).
module_has(exports(Indicators), Module) :-
    findall(Name/Arity, '$export'(Module, Name/Arity), Indicators).
module_has(exported_operators(Operators), Module) :-
    findall(op(P, T, N), '$export'(Module, op(P, T, N)), Operators),
    Operators \== [].

%!  set_module(:Property) is det.
%   Sets base(Parent), where the module seeks what it lacks, or class(Class).
set_module(Qualified) :-
    strip_module(Qualified, Module, Property),
    '$must_be'(callable, Property),
    (   Property = base(Parent)
    ->  '$set_parent'(Module, Parent)
    ;   Property = class(Class)
    ->  ( memberchk(Class, [library, system]) -> Library = true ; Library = false ),
        '$set_library'(Module, Library)
    ;   '$error'(domain_error(module_property, Property), set_module/1)
    ).

%!  import_module(+Module, ?Parent) is semidet.
%   Parent is where Module seeks the predicates and operators that it lacks.
import_module(Module, Parent) :-
    '$module'(Module, Parent, _),
    Parent \== [].

%!  add_import_module(+Module, +Parent, +Where) is det.
%   Makes Parent the one parent of Module.
add_import_module(Module, Parent, _) :-
    '$set_parent'(Module, Parent).

%!  delete_import_module(+Module, +Parent) is semidet.
%   Parent is the parent of Module, and `user` takes its place.
delete_import_module(Module, Parent) :-
    import_module(Module, Parent),
    '$set_parent'(Module, user).

%!  default_module(+Module, ?Ancestor) is nondet.
%   Ancestor is Module, its parent, and so on up to `system`.
default_module(Module, Module).
default_module(Module, Ancestor) :-
    import_module(Module, Parent),
    default_module(Parent, Ancestor).

%!  import(:Indicator) is det.
%   Imports the predicate Module:Name/Arity into the module being loaded.
import(Qualified) :-
    '$source_module'(Module),
    strip_module(Qualified, Exporter, Indicator),
    '$import'(Module, Exporter, Indicator).

'$import_renamed'(Exporter:Name/Arity, Module:New) :-
    functor(Goal, Name, Arity),
    Goal =.. [_|Arguments],
    Head =.. [New|Arguments],
    abolish(Module:New/Arity),
    (   predicate_property(Exporter:Goal, meta_predicate(Declaration))
    ->  Declaration =.. [_|Specifiers],
        Renamed =.. [New|Specifiers],
        meta_predicate(Module:Renamed)
    ;   true
    ),
    dynamic(Module:New/Arity),
    assertz(Module:(Head :- Exporter:Goal)).

%!  module(+Module) is det.
%   Has the top level run its queries in Module.
module(Module) :-
    '$set_source_module'(_, Module).

%!  autoload(:File) is det.
%!  autoload(:File, +Imports) is det.
%   The same as use_module/1 and use_module/2.
autoload(File) :-
    use_module(File).

autoload(File, Imports) :-
    use_module(File, Imports).

%!  require(:Indicators) is det.
%   Loads each predicate of a list from its library, unless it is defined already.
require(Module:Indicators) :-
    '$check_spine'(Indicators),
    (   Indicators = (First, Rest)
    ->  require(Module:[First]),
        require(Module:Rest)
    ;   is_list(Indicators)
    ->  forall('$member'(Indicator, Indicators), require_one(Module, Indicator))
    ;   require_one(Module, Indicators)
    ).

require_one(Module, Indicator) :-
    '$plain_export'(Indicator, Name/Arity),
    functor(Head, Name, Arity),
    (   predicate_property(Module:Head, defined)
    ->  true
    ;   '$error'(existence_error(procedure, Indicator), require/1)
    ).
