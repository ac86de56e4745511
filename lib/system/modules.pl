% Asking about modules, and changing what they inherit and import.
:- module('$modules',
          [ current_module/1, module_property/2, set_module/1, import_module/2, add_import_module/3,
            delete_import_module/2, default_module/2, import/1, export/1, module/1, autoload/1,
            autoload/2, require/1, '$import_renamed'/2, '$discard_module'/1
          ]).

:- meta_predicate set_module(:), export(:), autoload(:), autoload(:, +), require(:).
:- module_transparent import/1.

:- dynamic class/2.     % Module, the Class that set_module/1 gave it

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
    (   class(Module, Given)
    ->  Class = Given
    ;   '$is_built_in'(Module)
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
    ->  '$must_be'(atom, Class),
        ( memberchk(Class, [library, system]) -> Library = true ; Library = false ),
        '$set_library'(Module, Library),
        retractall(class(Module, _)),
        assertz(class(Module, Class))
    ;   '$error'(domain_error(module_property, Property), set_module/1)
    ).

%!  import_module(+Module, ?Parent) is nondet.
%   Module seeks the predicates that it lacks in each Parent in turn, and operators in the first.
import_module(Module, Parent) :-
    '$module'(Module, _, _),
    '$parents'(Module, Parents),
    among(Parent, Parents).

among(Module, Modules) :-
    (   var(Module)
    ->  '$member'(Module, Modules)
    ;   memberchk(Module, Modules)
    ).

%!  add_import_module(+Module, +Parent, +Where) is det.
%   Adds Parent at the `start` or at the `end` of the parents of Module.
add_import_module(Module, Parent, Where) :-
    '$must_be'(atom, Parent),
    '$must_be'(atom, Where),
    '$parents'(Module, Parents),
    delete(Parents, Parent, Others),
    (   Where == start
    ->  '$set_parent'(Module, [Parent|Others])
    ;   Where == end
    ->  append(Others, [Parent], All),
        '$set_parent'(Module, All)
    ;   '$error'(domain_error(start_or_end, Where), add_import_module/3)
    ).

%!  delete_import_module(+Module, +Parent) is semidet.
%   Parent is no longer a parent of Module. If it was the only one, `user` takes its place, or `system`
%   that of `user`.
delete_import_module(Module, Parent) :-
    '$parents'(Module, Parents),
    selectchk(Parent, Parents, Others),
    (   Others \== []
    ->  '$set_parent'(Module, Others)
    ;   ( Parent == user ; Module == user )
    ->  '$set_parent'(Module, system)
    ;   '$set_parent'(Module, user)
    ).

%!  default_module(+Module, ?Ancestor) is nondet.
%   Ancestor is Module, its parents, and so on up to `system`.
default_module(Module, Ancestor) :-
    '$ancestors'(Module, Ancestors),
    among(Ancestor, Ancestors).

%!  import(:Indicator) is det.
%   Imports the predicate Module:Name/Arity into the caller's module, which for a directive is the
%   one being loaded.
import(Qualified) :-
    context_module(Module),
    strip_module(Qualified, Exporter, Indicator),
    '$import'(Module, Exporter, Indicator).

%!  export(:Indicators) is det.
%   Adds a predicate, or several between commas, to the exports of the module.
export(Module:Exports) :-
    '$check_spine'(Exports),
    (   nonvar(Exports),
        Exports = (First, Rest)
    ->  export(Module:First),
        export(Module:Rest)
    ;   '$add_export'(Module, Exports)
    ).

% A library that keeps notes on the predicates of a module has a clause that drops them.
:- multifile system:'$forget_module'/1.

% The files that were loaded into a module go with it, unless they are modules themselves.
'$discard_module'(Module) :-
    forall(( '$loaded'(File, Module, _), \+ '$module_file'(_, File) ; '$module_file'(Module, File) ),
           unload_file(File)),
    forall(retract(system:'$loaded'(File, Module, Time)), assertz(system:'$loaded'(File, user, Time))),
    retractall(system:'$export'(Module, _)),
    retractall(class(Module, _)),
    forall(system:'$forget_module'(Module), true),
    '$destroy_module'(Module).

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
%   The same as use_module/1 and use_module/2, but a file that is missing is no error. Its predicates
%   are then unknown when they are called.
autoload(File) :-
    autoload(File, all).

autoload(Qualified, Imports) :-
    catch(use_module(Qualified, Imports), error(existence_error(source_sink, Missing), Context),
          pass_over(Qualified, Missing, Context)).

pass_over(Qualified, Missing, Context) :-
    strip_module(Qualified, _, File),
    ( File == Missing -> true ; throw(error(existence_error(source_sink, Missing), Context)) ).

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
