% Names of files: finding them, taking them apart and matching them.
:- module('$files',
          [ absolute_file_name/2, absolute_file_name/3, is_absolute_file_name/1,
            file_name_extension/3, prolog_to_os_filename/2, wildcard_match/2, wildcard_match/3,
            expand_file_name/2, expand_file_search_path/2, exists_source/1, exists_source/2,
            '$expand_source_name'/2
          ]).

:- use_module(library(common/options), [check_options/3]).

%!  absolute_file_name(+Specification, -Path) is det.
%!  absolute_file_name(+Specification, -Path, +Options) is nondet.
%   Path is the absolute name of a file given by a name, Folder/Name, or Alias(Name) with
%   user:file_search_path/2; the alias `path` stands for the folders of the variable PATH, and
%   user:prolog_file_type/2 has the extensions of each Type. The options are extensions(List),
%   file_type(Type), access(Mode), relative_to(Place), expand(Bool), solutions(first or all) and
%   file_errors(error or fail).
absolute_file_name(Specification, Path) :-
    (   is_plain_name(Specification)
    ->  '$absolute_path'(Specification, Path)
    ;   absolute_file_name(Specification, Path, [relative_to('.'), file_errors(fail)])
    ).

is_plain_name(Name) :-
    atom(Name),
    \+ sub_atom(Name, 0, _, _, ~),
    \+ sub_atom(Name, _, _, _, $),
    \+ sub_atom(Name, _, _, 0, /),
    \+ memberchk(Name, ['', []]).

absolute_file_name(Specification, Options, Path) :-
    is_list(Options),
    \+ is_list(Path),
    !,
    absolute_file_name(Specification, Path, Options).
absolute_file_name(Specification, Path, ListOrDict) :-
    '$option_list'(ListOrDict, Given),
    '$must_be'(list, Given),
    maplist(plain_option, Given, Options),
    check_options(Options, file_option, absolute_file_name/3),
    findall(Found, candidate(Specification, Options, Found), Paths),
    (   Paths == []
    ->  \+ memberchk(file_errors(fail), Options),
        '$error'(existence_error(source_sink, Specification), absolute_file_name/3)
    ;   memberchk(solutions(all), Options)
    ->  list_to_set(Paths, Distinct),
        member(Path, Distinct)
    ;   Paths = [Path|_]
    ).

file_option(extensions(_), list).
file_option(file_type(_), atom).
file_option(solutions(_), one_of(solutions, [first, all])).
file_option(file_errors(_), one_of(file_errors, [error, fail])).
file_option(expand(_), bool).

plain_option(Given, Option) :-
    (   subsumes_term(_ = _, Given)
    ->  Given = (Name = Value),
        Option =.. [Name, Value]
    ;   Option = Given
    ).

% A library that is part of Cuatro has a name that only loading understands.
candidate(Specification, Options, Path) :-
    nonvar(Specification),
    Specification = library(Name),
    '$path_text'(lib/Name, Base),
    extension(Options, Extension),
    file_name_extension(Base, Extension, Path),
    '$embedded'(Path).
candidate(Specification, Options, Path) :-
    expanded(Specification, Options, 20, Name),
    extension(Options, Extension),
    file_name_extension(Name, Extension, File),
    base_folder(File, Options, Folder),
    atomic_list_concat([Folder, /, File], Joined),
    '$absolute_path'(Joined, Plain),
    ( sub_atom(File, _, _, 0, /), Plain \== (/) -> atom_concat(Plain, /, Path) ; Path = Plain ),
    meets(Options, Path).

%!  expand_file_search_path(+Specification, -Name) is nondet.
%   Name is one way to replace the aliases in Specification.
expand_file_search_path(Specification, Name) :-
    expanded(Specification, [], 20, Name).

% The depth keeps an alias that leads to itself from looping.
expanded(Specification, Options, Depth, Name) :-
    (   '$path_text'(Specification, Text)
    ->  (   memberchk(expand(true), Options)
        ->  expand_file_name(Text, Names),
            member(Name, Names)
        ;   sub_atom(Text, 0, _, _, ~),
            with_values(Text, Plain),
            ( access_file(Plain, exist) ; memberchk(access(Mode), Options), Mode \== none )
        ->  Name = Plain
        ;   '$flag'(file_name_variables, true, _)
        ->  with_values(Text, Name)
        ;   Name = Text
        )
    ;   compound(Specification),
        Specification =.. [Alias, Inner],
        '$path_text'(Inner, Text)
    ->  Depth > 0,
        Less is Depth - 1,
        alias_folder(Alias, Folder),
        expanded(Folder, Options, Less, Front),
        atomic_list_concat([Front, /, Text], Name)
    ;   ground(Specification)
    ->  '$error'(type_error(file_path, Specification), absolute_file_name/3)
    ;   '$error'(instantiation_error, absolute_file_name/3)
    ).

alias_folder(Alias, Folder) :-
    user:file_search_path(Alias, Folder).
alias_folder(library, Folder) :-
    user:library_directory(Folder).
alias_folder(Alias, Folder) :-
    Alias \== library,
    '$standard_folder'(Alias, Folder).
alias_folder(path, Folder) :-
    getenv('PATH', Path),
    atomic_list_concat(Folders, :, Path),
    member(Folder, Folders),
    Folder \== ''.

extension(Options, Extension) :-
    (   memberchk(extensions(Extensions), Options)
    ->  true
    ;   memberchk(file_type(Type), Options)
    ->  (   type_extensions(Type, Extensions)
        ->  true
        ;   '$error'(domain_error(file_type, Type), absolute_file_name/3)
        )
    ;   Extensions = ['']
    ),
    member(Extension, Extensions).

type_extensions(Given, Extensions) :-
    ( Given == source -> Type = prolog ; Type = Given ),
    findall(Extension, user:prolog_file_type(Extension, Type), Extensions, ['']),
    once(( Extensions = [_, _|_] ; memberchk(Type, [prolog, txt, regular, directory]) )).

base_folder(File, Options, Folder) :-
    (   is_absolute_file_name(File)
    ->  Folder = ''
    ;   memberchk(relative_to(Place), Options)
    ->  ( exists_directory(Place) -> Folder = Place ; file_directory_name(Place, Folder) )
    ;   (   prolog_load_context(directory, Folder)
        ;   Folder = '.'
        )
    ).

meets(Options, Path) :-
    forall(member(access(Mode), Options), access_file(Path, Mode)),
    (   memberchk(file_type(directory), Options)
    ->  exists_directory(Path)
    ;   ( memberchk(file_type(regular), Options) ; memberchk(access(Mode), Options), Mode \== none )
    ->  \+ exists_directory(Path)
    ;   true
    ).

%!  exists_source(+Specification) is semidet.
%!  exists_source(+Specification, -File) is semidet.
%   Loading would find File.
exists_source(Specification) :-
    exists_source(Specification, _).

exists_source(Specification, File) :-
    '$find_source'(Specification, Found),
    File = Found.

%!  expand_file_name(+Pattern, -Names) is det.
%   Names are the sorted files that match Pattern, after `~` and each `$NAME` have been replaced. A
%   pattern without wildcards gives itself, whether or not the file exists.
expand_file_name(Pattern, Names) :-
    with_values(Pattern, Plain),
    '$matching_files'(Plain, Found),
    sort(Found, Names).

% The sources that a name with variables or wildcards stands for; first those beside the file that
% is being loaded. Fails if there are none.
'$expand_source_name'(Specification, Files) :-
    '$path_text'(Specification, Pattern),
    with_values(Pattern, Plain),
    '$source_folder'(Plain, Folder),
    literal(Folder, Front),
    atom_concat(Front, Plain, Whole),
    '$matching_files'(Whole, Found),
    sort(Found, Names),
    findall(File, ( member(Name, Names), '$find_source'(Name, File) ), Files),
    Files \== [],
    !.

% A pattern that matches only Name.
literal(Name, Pattern) :-
    atom_chars(Name, Characters),
    findall(Part,
            (   member(Character, Characters),
                ( sub_atom('*?[]{}\\', _, _, _, Character), Part = (\) ; Part = Character )
            ),
            Parts),
    atomic_list_concat(Parts, Pattern).

with_values(Pattern, Plain) :-
    string_codes(Pattern, Codes),
    phrase(with_variables(Parts), Codes),
    atomic_list_concat(Parts, Name),
    (   sub_atom(Name, 0, _, _, ~),
        atomic_list_concat([Tilde|Others], /, Name),
        '$matching_files'(Tilde, [Home])
    ->  atomic_list_concat([Home|Others], /, Plain)
    ;   Plain = Name
    ).

with_variables([Part|Parts]) -->
    (   "$",
        ( "{", word([First|Rest]), "}" ; word([First|Rest]) )
    ->  { atom_codes(Name, [First|Rest]), variable_value(Name, Part) }
    ;   [Code],
        { char_code(Part, Code) }
    ),
    !,
    with_variables(Parts).
with_variables([]) --> [].

word([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, word(Codes).
word([]) --> [].

variable_value(Name, Value) :-
    (   getenv(Name, Value)
    ->  true
    ;   '$error'(existence_error(variable, Name), expand_file_name/2)
    ).

%!  is_absolute_file_name(@Name) is semidet.
%   Name begins with a slash.
is_absolute_file_name(Name) :-
    atomic(Name),
    sub_string(Name, 0, _, _, /).

%!  file_name_extension(?Base, ?Extension, ?Name) is semidet.
%   Name is Base with a dot and Extension, unless Base ends in them already.
file_name_extension(Base, Extension, Name) :-
    (   nonvar(Base),
        nonvar(Extension)
    ->  dotted(Extension, Suffix),
        (   sub_string(Base, _, _, 0, Suffix)
        ->  atomic_list_concat([Base], Name)
        ;   atomic_list_concat([Base, Suffix], Name)
        )
    ;   atomic_list_concat([Name], Whole),
        (   nonvar(Extension)
        ->  dotted(Extension, Suffix),
            atom_concat(Base, Suffix, Whole)
        ;   atomic_list_concat(Parts, '.', Whole),
            append([First|Front], [Last], Parts),
            \+ sub_atom(Last, _, _, _, /)
        ->  atomic_list_concat([First|Front], '.', Base),
            Extension = Last
        ;   Base-Extension = Whole-''
        )
    ).

dotted(Extension, Suffix) :-
    (   ( string_length(Extension, 0) ; sub_string(Extension, 0, _, _, '.') )
    ->  atomic_list_concat([Extension], Suffix)
    ;   atomic_list_concat(['.', Extension], Suffix)
    ).

%!  prolog_to_os_filename(?Name, ?SystemName) is det.
%   The two are the same on Unix.
prolog_to_os_filename(Name, SystemName) :-
    (   atom(Name)
    ->  SystemName = Name
    ;   nonvar(Name)
    ->  atomic_list_concat([Name], SystemName)
    ;   atomic_list_concat([SystemName], Name)
    ).

%!  wildcard_match(+Pattern, +Text) is semidet.
%!  wildcard_match(+Pattern, +Text, +Options) is semidet.
%   Text matches a pattern with `*`, `?`, `[...]` and `{one,other}`; the option is
%   case_sensitive(Bool). An unclosed `[` or `{` is a syntax error.
wildcard_match(Pattern, Text) :-
    '$match_pattern'(Pattern, Text).

wildcard_match(Pattern, Text, Given) :-
    '$option_list'(Given, Options),
    check_options(Options, match_option, wildcard_match/3),
    (   memberchk(case_sensitive(false), Options)
    ->  string_lower(Pattern, LowerPattern),
        string_lower(Text, LowerText),
        wildcard_match(LowerPattern, LowerText)
    ;   wildcard_match(Pattern, Text)
    ).

match_option(case_sensitive(_), bool).
