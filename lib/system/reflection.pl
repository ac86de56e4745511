% What a program can ask about its predicates, clauses, modules and files, and change about them.
:- module('$reflection',
          [ predicate_property/2, current_predicate/2, clause_property/2, nth_clause/3, instance/2,
            current_module/1, module_property/2, set_module/1, import_module/2, add_import_module/3,
            import/1, module/1, source_file/1, source_file/2, source_location/2,
            prolog_load_context/2, unload_file/1, make/0, style_check/1, abolish/2, (dynamic)/2,
            create_prolog_flag/3, current_arithmetic_function/1, vm_list/1, autoload/1, autoload/2,
            require/1, (volatile)/1, (thread_local)/1, (module_transparent)/1, at_halt/1,
            '$import_renamed'/2
          ]).

:- meta_predicate
    predicate_property(:, ?), current_predicate(?, :), nth_clause(:, ?, ?), set_module(:),
    import(:), source_file(:, ?), abolish(:, +), dynamic(:, +), vm_list(:), autoload(:),
    autoload(:, +), require(:), volatile(:), thread_local(:), module_transparent(:), at_halt(0).

%!  predicate_property(:Head, ?Property) is nondet.
%   Property is `defined`, `visible`, `built_in`, `foreign`, `iso`, `dynamic`, `static`,
%   `multifile`, `discontiguous`, `public`, `exported`, `ssu`, imported_from(Module),
%   implementation_module(Module), file(File), line_count(Line), number_of_clauses(Count),
%   number_of_rules(Count) or meta_predicate(Specifiers).
predicate_property(Qualified, Property) :-
    '$pattern_module'(Qualified, Module, Head),
    (   var(Head)
    ->  '$procedures'(Module, _, Indicators),
        '$member'(Name/Arity, Indicators),
        functor(Head, Name, Arity)
    ;   '$must_be'(callable, Head),
        functor(Head, Name, Arity),
        once(( '$procedure'(Module:Head, _) ; '$autoload'(Module, Name, Arity) ))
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
property(number_of_clauses(Count), procedure(_, Flags, Count, _, _), _, _) :-
    \+ memberchk(foreign, Flags).
property(number_of_rules(Count), Procedure, _, Head) :-
    property(interpreted, Procedure, _, _),
    findall(x, ( own_clause(Procedure, Head, Body, _), Body \== true ), Rules),
    length(Rules, Count).
property(ssu, Procedure, _, Head) :-
    \+ \+ ( own_clause(Procedure, Head, Body, _), strip_module(Body, _, '$no_rule'(_)) ).
property(meta_predicate(Declaration), procedure(_, _, _, _, Specifiers), _, Head) :-
    Specifiers \== [],
    findall(Specifier, ( sub_atom(Specifiers, _, 1, _, Letter), specifier(Letter, Specifier) ), List),
    functor(Head, Name, _),
    Declaration =.. [Name|List].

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
    '$with_flags'([iso-false], findall(Head-Body-Reference, clause(Home:Head, Body, Reference), All)),
    '$member'(Head-Body-Reference, All).

%!  current_predicate(?Name, :Head) is nondet.
%   Head is the most general goal of a predicate called Name.
current_predicate(Name, Qualified) :-
    '$pattern_module'(Qualified, Module, Head),
    (   var(Head)
    ->  current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ;   '$must_be'(callable, Head),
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

%!  abolish(:Name, +Arity) is det.
%   The same as abolish(Name/Arity).
abolish(Module:Name, Arity) :-
    abolish(Module:Name/Arity).

%!  dynamic(:Indicators, +Options) is det.
%   Declares predicates dynamic, and also `multifile` or `discontiguous` if an option says `true`.
dynamic(Indicators, Options) :-
    '$must_be'(list, Options),
    dynamic(Indicators),
    ( memberchk(multifile(true), Options) -> multifile(Indicators) ; true ),
    ( memberchk(discontiguous(true), Options) -> discontiguous(Indicators) ; true ).

%!  thread_local(:Indicators) is det.
%   The same as dynamic/1, since each engine has its own database.
thread_local(Indicators) :-
    dynamic(Indicators).

%!  volatile(:Indicators) is det.
%   Has no effect, since Cuatro saves no states that the clauses could be left out of.
volatile(_).

%!  module_transparent(:Indicators) is det.
%   Has no effect, and outside the module `user` warns that meta_predicate/1 is needed instead.
module_transparent(Qualified) :-
    (   strip_module(Qualified, user, _)
    ->  true
    ;   print_message(warning, not_transparent)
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
    ;   memberchk(Head, Heads)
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

% Files.

%!  source_file(?File) is nondet.
%   File has been loaded.
source_file(File) :-
    '$loaded'(File, _, _),
    \+ '$embedded'(File).

%!  source_file(:Head, ?File) is nondet.
%   The predicate was defined by File.
source_file(Head, File) :-
    predicate_property(Head, file(File)).

%!  source_location(-File, -Line) is semidet.
%   The term being loaded begins at Line of File.
source_location(File, Line) :-
    once('$loading'(_, _, Stream)),
    '$term_place'(Stream, source(File, Line, _, _)).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file loads, gives its `module`, `source`, `file`, `directory`, `stream`, `term_position`,
%   `variable_names` and `dialect`.
prolog_load_context(module, Module) :-
    '$source_module'(Module).
prolog_load_context(source, Owner) :-
    once('$loading'(Innermost, _, _)),
    Owner = Innermost.
prolog_load_context(file, File) :-
    once('$loading'(_, Innermost, _)),
    File = Innermost.
prolog_load_context(directory, Directory) :-
    prolog_load_context(file, File),
    file_directory_name(File, Directory).
prolog_load_context(stream, Stream) :-
    once('$loading'(_, _, Innermost)),
    Stream = Innermost.
prolog_load_context(term_position, '$stream_position'(0, Line, 0, 0)) :-
    source_location(_, Line).
prolog_load_context(variable_names, Names) :-
    prolog_load_context(file, _),
    ( nb_current('$variable_names', Current) -> Names = Current ; Names = [] ).
prolog_load_context(dialect, Dialect) :-
    current_prolog_flag(dialect, Dialect).

%!  unload_file(+File) is det.
%   Erases the clauses that File gave.
unload_file(Specification) :-
    (   '$find_source'(Specification, File),
        source_file(File)
    ->  '$forget_file'(File)
    ;   true
    ).

%!  make is det.
%   Loads again each file that has changed since it was loaded, or whose included files have.
make :-
    forall(( '$loaded'(File, Module, _), '$has_changed'(File) ),
           (   load_files(Module:File, [if(changed)]),
               print_message(informational, reloaded(File))
           )).

%!  style_check(+Change) is semidet.
%   `-Style` and `+Style` turn the warnings about `singleton` or `discontiguous` off and on for the
%   rest of the file, and `?(Style)` asks whether they are on.
style_check(Change) :-
    '$must_be'(nonvar, Change),
    (   is_list(Change)
    ->  forall('$member'(Each, Change), style_check(Each))
    ;   compound(Change),
        arg(1, Change, Style),
        atom(Style),
        \+ memberchk(Style, [singleton, discontiguous, no_effect, var_branches, charset])
    ->  '$error'(domain_error(style_name, Style), style_check/1)
    ;   Change = +Style
    ->  retractall(system:'$style_off'(Style))
    ;   Change = -Style
    ->  assertz(system:'$style_off'(Style))
    ;   Change = ?(Style)
    ->  '$member'(Style, [singleton, discontiguous]),
        \+ '$style_off'(Style)
    ;   '$error'(type_error(style_name, Change), style_check/1)
    ).

%!  create_prolog_flag(+Name, +Value, +Options) is det.
%   Makes a flag; with keep(true) an existing value stays, and with access(read_only) it is fixed.
create_prolog_flag(Name, Value, Options) :-
    '$must_be'(atom, Name),
    '$must_be'(list, Options),
    (   current_prolog_flag(Name, _)
    ->  ( memberchk(keep(true), Options) -> true ; set_prolog_flag(Name, Value) )
    ;   memberchk(access(read_only), Options)
    ->  '$put_flag'(Name, Value, read)
    ;   '$put_flag'(Name, Value, write)
    ).

%!  at_halt(:Goal) is det.
%   Has halt/1 run Goal first.
at_halt(Goal) :-
    assertz(system:'$at_halt'(Goal)).
