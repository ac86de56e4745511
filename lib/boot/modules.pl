% Modules, their exports, and the libraries that load on first use.

:- dynamic
    '$module_file'/2, '$export'/2,
    '$sought'/2,        % Name, the libraries that may export it
    '$indexed'/1,       % a library whose exports are in '$library_export'/3
    '$library_export'/3.

:- meta_predicate use_module(:), use_module(:, +), reexport(:), reexport(:, +), export(:).

use_module(Files) :-
    load_files(Files, [if(not_loaded)]).

use_module(Files, Imports) :-
    load_files(Files, [if(not_loaded), imports(Imports)]).

reexport(Files) :-
    load_files(Files, [if(not_loaded), reexport(true)]).

reexport(Files, Imports) :-
    load_files(Files, [if(not_loaded), imports(Imports), reexport(true)]).

export(Module:Exports) :-
    (   Exports = (First, Rest)
    ->  export(Module:First),
        export(Module:Rest)
    ;   '$add_export'(Module, Exports)
    ).

% The modules of the libraries see nothing of the program's, so it cannot disturb them. One of the
% program's that has a library's name takes that name over, and the library goes under another.
'$begin_module'(Name, Exports, File) :-
    (   var(Name)
    ->  file_base_name(File, Base),
        file_name_extension(Name, _, Base)
    ;   true
    ),
    '$must_be'(atom, Name),
    '$must_be'(list, Exports),
    (   '$module_file'(Name, Other),
        Other \== File
    ->  '$module_name_taken'(Name, File, Other, Module)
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
    (   '$current_flag'(iso, false)
    ->  '$set_engine_flag'(double_quotes, string),
        '$set_engine_flag'(back_quotes, codes)
    ;   true
    ),
    '$set_source_module'(_, Module),
    forall('$member'(Export, Exports), '$add_export'(Module, Export)).

'$module_name_taken'(Name, File, Other, Module) :-
    (   '$embedded'(File)
    ->  atom_concat('library ', Name, Module)
    ;   '$embedded'(Other)
    ->  atom_concat('own ', Name, Module)
    ;   '$error'(permission_error(redefine, module, Name), module/2)
    ).

'$add_export'(Module, Export) :-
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

'$wanted'(all, Exporter, Import) :-
    !,
    '$export'(Exporter, Import).
'$wanted'(except(Exceptions), Exporter, Import) :-
    !,
    '$export'(Exporter, Export),
    (   '$member'(Exception, Exceptions),
        ( Exception = (Old as _) -> true ; Old = Exception ),
        '$plain_export'(Old, Export)
    ->  Exception = (_ as New),
        Import = (Export as New)
    ;   Import = Export
    ).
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
    (   '$clashes'(Module, Exporter, Name/Arity, Other)
    ->  print_message(error, format("~q is imported from ~q already, so not from ~q",
                                    [Name/Arity, Other, Exporter]))
    ;   '$import'(Module, Exporter, Name/Arity)
    ).
'$import_one'(Name/Arity as New, Exporter, Module) :-
    '$import_renamed'(Exporter:Name/Arity, Module:New).

% Only the program's own modules clash: what came from a library gives way.
'$clashes'(Module, Exporter, Name/Arity, Other) :-
    '$module'(Exporter, _, false),
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, procedure(Other, _, _, _, _)),
    Other \== Module,
    '$module'(Other, _, false),
    \+ '$procedure'(Exporter:Head, procedure(Other, _, _, _, _)),
    '$procedures'(Module, Name, Imported),
    memberchk(Name/Arity, Imported).

'$pass_on'(false, _, _).
'$pass_on'(true, Import, Module) :-
    (   Import = (_/Arity as Name)
    ->  '$add_export'(Module, Name/Arity)
    ;   '$add_export'(Module, Import)
    ).

'$must_be'(Type, Term) :-
    (   ( Type == list -> is_list(Term) ; call(Type, Term) )
    ->  true
    ;   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(Type, Term), _))
    ).

% Autoloading. The engine calls '$undefined'/1.

'$undefined'(Module:Goal) :-
    functor(Goal, Name, Arity),
    (   '$untraced'('$autoload'(Module, Name, Arity))
    ->  '$call_directly'(Module:Goal)
    ;   (   Module == user
        ->  Indicator = Name/Arity
        ;   Indicator = Module:Name/Arity
        ),
        ( '$module'(Module, _, true) -> Action = error ; '$current_flag'(unknown, Action) ),
        '$unknown'(Action, error(existence_error(procedure, Indicator), context(_, _)))
    ).

'$unknown'(error, Error) :-
    '$rethrow'(Error).
'$unknown'(warning, Error) :-
    print_message(warning, Error),
    fail.

% library(control) gives ^/2 another meaning, so it has to be asked for.
'$autoload'(Module, Name, Arity) :-
    '$in_library'(Name, Arity, File),
    File \== 'lib/control.pl',
    (   '$flag'(autoload, Setting, _),
        Setting \== false
    ;   '$module'(Module, _, true)
    ;   '$is_system_file'(File)
    ),
    !,
    '$load_once'(File, Module),
    '$module_file'(Library, File),
    '$import'(Module, Library, Name/Arity),
    functor(Head, Name, Arity),
    '$procedure'(Module:Head, _).

'$in_library'(Name, Arity, File) :-
    (   var(Name)
    ->  '$libraries'(Name, Files)
    ;   '$sought'(Name, Files)
    ->  true
    ;   '$libraries'(Name, Files),
        assertz('$sought'(Name, Files))
    ),
    '$member'(File, Files),
    (   '$indexed'(File)
    ->  true
    ;   '$as_library'('$index_library'(File))
    ),
    '$library_export'(Name, Arity, File).

'$is_system_file'(File) :-
    file_directory_name(File, 'lib/system').

'$index_library'(File) :-
    '$open_embedded'(File, Stream),
    call_cleanup(read_term(Stream, (:- module(_, Exports)), [module(system)]), close(Stream)),
    forall(( '$member'(Export, Exports), '$plain_export'(Export, Name/Arity) ),
           assertz('$library_export'(Name, Arity, File))),
    assertz('$indexed'(File)).

% A library is read in the default dialect, whatever the program has chosen.
'$as_library'(Goal) :-
    '$with_flags'([ iso-false, strict_syntax-false, spaced_arguments-false, char_conversion-off,
                    double_quotes-string, back_quotes-codes
                  ],
                  Goal).
