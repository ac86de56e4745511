% Modules, their exports and their imports.

:- dynamic
    '$module_file'/2,   % Module, File
    '$export'/2.        % Module, Name/Arity or op/3

:- meta_predicate use_module(:), use_module(:, +), reexport(:), reexport(:, +).

use_module(Files) :-
    load_files(Files, [if(not_loaded)]).

use_module(Files, Imports) :-
    load_files(Files, [if(not_loaded), imports(Imports)]).

reexport(Files) :-
    load_files(Files, [if(not_loaded), reexport(true)]).

reexport(Files, Imports) :-
    load_files(Files, [if(not_loaded), imports(Imports), reexport(true)]).

% The modules of the libraries see nothing of the program's, so it cannot disturb them. One of the
% program's that has a library's name takes that name over, and the library goes under another.
'$begin_module'(Declared, Exports, File) :-
    ( '$loaded_with'(File, Options) -> true ; Options = [] ),
    (   memberchk(module(Name), Options)
    ->  true
    ;   var(Declared)
    ->  file_base_name(File, Base),
        file_name_extension(Name, _, Base)
    ;   Name = Declared
    ),
    '$must_be'(atom, Name),
    '$must_be'(list, Exports),
    (   '$module_file'(Name, Other),
        Other \== File
    ->  (   '$embedded'(File)
        ->  atom_concat('library ', Name, Module)
        ;   '$module_name_taken'(Name, Other, Options, Module)
        )
    ;   Module = Name
    ),
    retractall('$module_file'(_, File)),
    retractall('$export'(Module, _)),
    assertz('$module_file'(Module, File)),
    (   '$embedded'(File)
    ->  '$set_library'(Module, true),
        '$set_parent'(Module, system)
    ;   true
    ),
    '$enter_module'(Module),
    forall('$member'(Export, Exports),
           catch('$add_export'(Module, Export), error(Formal, Where),
                 '$load_error'(error(Formal, Where)))).

% The text of a module begins with the default flags, whatever it set when it was last loaded.
'$enter_module'(Module) :-
    (   '$current_flag'(iso, false)
    ->  '$set_engine_flag'(Module:double_quotes, string),
        '$set_engine_flag'(Module:back_quotes, codes)
    ;   true
    ),
    '$set_engine_flag'(Module:character_escapes, true),
    '$set_engine_flag'(Module:var_prefix, false),
    '$set_source_module'(_, Module).

'$add_export'(Context, Qualified) :-
    strip_module(Context:Qualified, Module, Export),
    '$plain_export'(Export, Plain),
    (   Plain = op(_, _, _)
    ->  '$import_one'(Plain, _, Module)
    ;   true
    ),
    (   '$export'(Module, Plain)
    ->  true
    ;   assertz('$export'(Module, Plain))
    ).

'$plain_export'(Export, Plain) :-
    (   nonvar(Export),
        Export = op(_, _, _)
    ->  Plain = Export
    ;   ground(Export),
        '$indicator_pattern'(Export, Name, Arity)
    ->  Plain = Name/Arity
    ;   '$error'(type_error(predicate_indicator, Export), module/2)
    ).

'$import_module'(Exporter, Module, Imports, Reexport) :-
    forall('$wanted'(Imports, Exporter, Import),
           (   '$import_one'(Import, Exporter, Module),
               '$pass_on'(Reexport, Import, Module)
           )).

'$wanted'(All, Exporter, Import) :-
    '$must_be'(nonvar, All),
    All == all,
    !,
    '$export'(Exporter, Import).
'$wanted'(except(Exceptions), Exporter, Import) :-
    !,
    '$all_except'(Exceptions, Exporter, Import).
'$wanted'(Imports, Exporter, Import) :-
    '$must_be'(list, Imports),
    '$member'(Element, Imports),
    (   Element = (Old as New)
    ->  '$plain_export'(Old, Plain),
        Import = (Plain as New)
    ;   '$plain_export'(Element, Import),
        ( Import = op(_, _, _) -> '$export'(Exporter, Import) ; '$may_import'(Exporter, Import) )
    ).

% What other systems keep in one library may be in another here, or built in.
'$may_import'(Exporter, Indicator) :-
    (   '$export'(Exporter, Indicator)
    ->  true
    ;   '$module'(Exporter, _, false),
        print_message(warning, format("~q does not export ~q", [Exporter, Indicator]))
    ).

'$import_one'(op(Priority, Specifier, Names), _, Module) :-
    op(Priority, Specifier, Module:Names).
'$import_one'(Name/Arity, Exporter, Module) :-
    (   '$module'(Exporter, _, true)
    ->  '$import'(Module, Exporter, Name/Arity)
    ;   '$import_own'(Module, Exporter, Name/Arity)
    ).
'$import_one'(Name/Arity as New, Exporter, Module) :-
    '$import_renamed'(Exporter:Name/Arity, Module:New).

'$pass_on'(false, _, _).
'$pass_on'(true, Import, Module) :-
    (   Import = (_/Arity as Name)
    ->  '$add_export'(Module, Name/Arity)
    ;   '$add_export'(Module, Import)
    ).
