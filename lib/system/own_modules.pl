% What only the modules of a program need: clashes of names, and checks of exports and imports.
:- module('$own_modules',
          ['$module_name_taken'/4, '$check_exports'/2, '$import_own'/3, '$all_except'/3]).

'$module_name_taken'(Name, Other, Options, Module) :-
    (   '$embedded'(Other)
    ->  atom_concat('own ', Name, Module)
    ;   memberchk(redefine_module(true), Options),
        \+ '$loading'(Other, _, _)
    ->  '$forget_file'(Other),
        Module = Name
    ;   memberchk(redefine_module(_), Options)
    ->  throw('$give_up'(permission_error(redefine, module, Name)))
    ;   '$error'(permission_error(redefine, module, Name), module/2)
    ).

'$check_exports'(Module, File) :-
    forall(( '$export'(Module, Name/Arity),
             functor(Head, Name, Arity),
             \+ '$procedure'(Module:Head, _)
           ),
           '$report'(warning, undefined_export(File, Name/Arity), [])).

'$import_own'(Module, Exporter, Indicator) :-
    (   rival(Module, Exporter, Indicator, Rival)
    ->  import_beside(Rival, Module, Exporter, Indicator)
    ;   '$import'(Module, Exporter, Indicator)
    ).

% Module has the name from Rival already. What came from a library gives way, and so does what is
% only inherited.
rival(Module, Exporter, Name/Arity, Rival) :-
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, procedure(Rival, _, _, _, _)),
    '$module'(Rival, _, false),
    \+ '$procedure'(Exporter:Head, procedure(Rival, _, _, _, _)),
    '$procedures'(Module, Name, Indicators),
    memberchk(Name/Arity, Indicators).

import_beside(Rival, Module, Exporter, Indicator) :-
    (   Rival == Module
    ->  '$import'(Module, Exporter, Indicator),
        print_message(warning, hides_import(Indicator, Exporter))
    ;   print_message(error, format("~q is imported from ~q already, so not from ~q",
                                    [Indicator, Rival, Exporter]))
    ).

'$all_except'(Exceptions, Exporter, Import) :-
    '$must_be'(list, Exceptions),
    '$export'(Exporter, Export),
    (   '$member'(Exception, Exceptions),
        ( Exception = (Old as _) -> true ; Old = Exception ),
        '$plain_export'(Old, Export)
    ->  Exception = (_ as New),
        Import = (Export as New)
    ;   Import = Export
    ).
