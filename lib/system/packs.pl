% Packs: folders of libraries that are on disk.
:- module('$packs',
          [ attach_packs/0, attach_packs/1, attach_packs/2,
            '$attach_pack'/2, '$pack'/2, '$find_in_packs'/2, '$standard_folder'/2
          ]).

:- use_module(library(common/options), [check_options/3]).

:- dynamic
    attached/2,         % Name, Folder
    has_searched/0.

%!  attach_packs is det.
%   Attaches the packs in each folder of the alias `pack`. These are the ones that
%   file_search_path/2 names, and `swi-prolog/pack` in `$XDG_DATA_HOME` and `$XDG_DATA_DIRS`. Unless
%   the flag `packs` is `false`, this is done by itself the first time that a library is not found.
attach_packs :-
    ( has_searched -> true ; assertz(has_searched) ),
    findall(Folder, pack_folder(Folder), Folders),
    forall('$member'(Folder, Folders), attach_packs(Folder, [duplicate(keep)])).

pack_folder(Folder) :-
    absolute_file_name(pack('.'), Folder, [file_type(directory), solutions(all), file_errors(fail)]).

%!  attach_packs(+Folder) is det.
%!  attach_packs(+Folder, +Options) is det.
%   Attaches each pack in Folder, with the options of pack_attach/2. A pack is a folder that holds a
%   file `pack.pl` and a folder `prolog`, whose files are then found as library(Name).
attach_packs(Folder) :-
    attach_packs(Folder, []).

attach_packs(Specification, Given) :-
    '$option_list'(Given, Options),
    check_options(Options, pack_option, attach_packs/2),
    (   absolute_file_name(Specification, Parent, [file_type(directory), file_errors(fail)])
    ->  directory_files(Parent, Names),
        msort(Names, Sorted),
        forall(( '$member'(Name, Sorted), pack_in(Parent, Name, Folder) ), attach(Folder, Options))
    ;   true
    ).

pack_option(search(_), one_of(search, [first, last])).
pack_option(duplicate(_), one_of(duplicate, [warning, keep, replace])).

pack_in(Parent, Name, Folder) :-
    \+ memberchk(Name, ['.', '..']),
    atomic_list_concat([Parent, /, Name], Folder),
    is_pack(Folder).

is_pack(Folder) :-
    atom_concat(Folder, '/pack.pl', Description),
    exists_file(Description),
    library_folder(Folder, Libraries),
    exists_directory(Libraries).

library_folder(Folder, Libraries) :-
    atom_concat(Folder, '/prolog', Libraries).

'$attach_pack'(Specification, Given) :-
    '$option_list'(Given, Options),
    check_options(Options, pack_option, pack_attach/2),
    (   absolute_file_name(Specification, Path, [file_type(directory), file_errors(fail)]),
        '$absolute_path'(Path, Folder),
        is_pack(Folder)
    ->  attach(Folder, Options)
    ;   '$error'(existence_error(pack, Specification), pack_attach/2)
    ).

attach(Folder, Options) :-
    file_base_name(Folder, Name),
    '$option'(duplicate(Action), Options, warning),
    (   attached(Name, Other)
    ->  ( Other == Folder -> true ; attach_again(Action, Name, Other, Folder, Options) )
    ;   assertz(attached(Name, Folder)),
        library_folder(Folder, Libraries),
        (   memberchk(search(first), Options)
        ->  asserta(user:file_search_path(library, Libraries))
        ;   assertz(user:file_search_path(library, Libraries))
        )
    ).

attach_again(keep, _, _, _, _).
attach_again(warning, Name, Other, Folder, _) :-
    print_message(warning,
                  format("the pack ~q is attached from ~w already, so not from ~w", [Name, Other, Folder])).
attach_again(replace, Name, Other, Folder, Options) :-
    retractall(attached(Name, _)),
    library_folder(Other, Libraries),
    ignore(retract(user:file_search_path(library, Libraries))),
    attach(Folder, Options).

'$pack'(Name, Folder) :-
    ignore(attach_installed),
    attached(Name, Folder).

'$find_in_packs'(library(Name), File) :-
    attach_installed,
    '$find_source'(library(Name), File).

% Fails if it has been done, or is not wanted.
attach_installed :-
    \+ has_searched,
    current_prolog_flag(packs, true),
    attach_packs.

% The aliases that need no clause of file_search_path/2.
'$standard_folder'(swi, Home) :-
    current_prolog_flag(home, Home).
'$standard_folder'(pack, app_data(pack)).
'$standard_folder'(app_data, user_app_data('.')).
'$standard_folder'(app_data, common_app_data('.')).
'$standard_folder'(app_config, user_app_config('.')).
'$standard_folder'(app_config, common_app_config('.')).
'$standard_folder'(user_app_data, Folder) :-
    user_folder('XDG_DATA_HOME', '.local/share', Folder).
'$standard_folder'(user_app_config, Folder) :-
    user_folder('XDG_CONFIG_HOME', '.config', Folder).
'$standard_folder'(common_app_data, Folder) :-
    common_folder('XDG_DATA_DIRS', '/usr/local/share:/usr/share', Folder).
'$standard_folder'(common_app_config, Folder) :-
    common_folder('XDG_CONFIG_DIRS', '/etc/xdg', Folder).

user_folder(Variable, Usual, Folder) :-
    (   setting(Variable, Base)
    ->  atom_concat(Base, '/swi-prolog', Folder)
    ;   setting('HOME', Home),
        atomic_list_concat([Home, Usual, 'swi-prolog'], /, Folder)
    ).

common_folder(Variable, Usual, Folder) :-
    ( setting(Variable, Path) -> true ; Path = Usual ),
    atomic_list_concat(Bases, :, Path),
    '$member'(Base, Bases),
    Base \== '',
    atom_concat(Base, '/swi-prolog', Folder).

setting(Variable, Value) :-
    getenv(Variable, Value),
    Value \== ''.
