% The packs that are on disk. Cuatro fetches and installs none; see attach_packs/0.
:- module(prolog_pack, [pack_attach/2, pack_property/2, pack_list_installed/0, pack_info/1]).

:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_terms/3]).

%!  pack_attach(+Folder, +Options) is det.
%   Has library(Name) sought in the pack in Folder, which is named after it. With search(first) it is
%   sought there before the other folders of file_search_path/2. If a pack of that name is attached,
%   duplicate(Action) says what to do: give a `warning` (the default), `keep` that one, or `replace` it.
pack_attach(Folder, Options) :-
    '$attach_pack'(Folder, Options).

%!  pack_property(?Pack, ?Property) is nondet.
%   An attached pack has directory(Folder), readme(File), todo(File), and each term of its `pack.pl`,
%   such as version(Version) and title(Title).
pack_property(Pack, Property) :-
    '$pack'(Pack, Folder),
    findall(Property, property(Folder, Property), Properties),
    member(Property, Properties).

property(Folder, directory(Folder)).
property(Folder, Property) :-
    atom_concat(Folder, '/pack.pl', File),
    read_file_to_terms(File, Terms, [module(system)]),
    member(Property, Terms).
property(Folder, readme(File)) :-
    file_named(readme, Folder, File).
property(Folder, todo(File)) :-
    file_named(todo, Folder, File).

% In any case, and with any extension.
file_named(Base, Folder, File) :-
    directory_files(Folder, Names),
    member(Name, Names),
    downcase_atom(Name, Lower),
    file_name_extension(Found, _, Lower),
    Found == Base,
    atomic_list_concat([Folder, /, Name], File).

%!  pack_list_installed is det.
%   Writes the name, the version and the title of each attached pack.
pack_list_installed :-
    forall('$pack'(Pack, _),
           (   ( pack_property(Pack, version(Version)) -> true ; Version = '' ),
               ( pack_property(Pack, title(Title)) -> true ; Title = '' ),
               format("~w~t~24| ~w~t~36| ~w~n", [Pack, Version, Title])
           )).

%!  pack_info(+Pack) is det.
%   Writes each property of an attached pack.
pack_info(Pack) :-
    must_be(atom, Pack),
    (   '$pack'(Pack, _)
    ->  forall(pack_property(Pack, Property), format("~q~n", [Property]))
    ;   existence_error(pack, Pack)
    ).
