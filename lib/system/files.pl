% Names of files: finding them, taking them apart and matching them.
:- module('$files',
          [ absolute_file_name/2, absolute_file_name/3, is_absolute_file_name/1,
            file_name_extension/3, prolog_to_os_filename/2, wildcard_match/2, wildcard_match/3,
            expand_file_name/2, expand_file_search_path/2, exists_source/1, exists_source/2
          ]).

%!  absolute_file_name(+Specification, -Path) is det.
%!  absolute_file_name(+Specification, -Path, +Options) is nondet.
%   Path is the absolute name of a file given by a name, Folder/Name, or Alias(Name) with
%   user:file_search_path/2. The options are extensions(List), file_type(Type), access(Mode),
%   relative_to(Place), expand(Bool), solutions(first or all) and file_errors(error or fail).
absolute_file_name(Specification, Path) :-
    absolute_file_name(Specification, Path, [relative_to('.'), file_errors(fail)]).

absolute_file_name(Specification, Options, Path) :-
    is_list(Options),
    \+ is_list(Path),
    !,
    absolute_file_name(Specification, Path, Options).
absolute_file_name(Specification, Path, Given) :-
    '$must_be'(list, Given),
    maplist(plain_option, Given, Options),
    findall(Found, candidate(Specification, Options, Found), Paths),
    (   Paths == []
    ->  \+ memberchk(file_errors(fail), Options),
        '$error'(existence_error(source_sink, Specification), absolute_file_name/3)
    ;   memberchk(solutions(all), Options)
    ->  list_to_set(Paths, Distinct),
        member(Path, Distinct)
    ;   Paths = [Path|_]
    ).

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
    ->  (   ( memberchk(expand(true), Options) ; sub_atom(Text, 0, _, _, ~) )
        ->  expand_file_name(Text, Names),
            member(Name, Names)
        ;   Name = Text
        )
    ;   compound(Specification),
        Specification =.. [Alias, Inner],
        '$path_text'(Inner, Text)
    ->  Depth > 0,
        Less is Depth - 1,
        user:file_search_path(Alias, Folder),
        expanded(Folder, Options, Less, Front),
        atomic_list_concat([Front, /, Text], Name)
    ;   ground(Specification)
    ->  '$error'(type_error(file_path, Specification), absolute_file_name/3)
    ;   '$error'(instantiation_error, absolute_file_name/3)
    ).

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

type_extensions(prolog, [pl, prolog, '']).
type_extensions(source, [pl, prolog, '']).
type_extensions(executable, [so, '']).
type_extensions(qlf, [qlf, '']).
type_extensions(txt, ['']).
type_extensions(regular, ['']).
type_extensions(directory, ['']).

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
    ;   memberchk(access(Mode), Options),
        Mode \== none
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
    string_codes(Pattern, Codes),
    phrase(with_variables(Parts), Codes),
    atomic_list_concat(Parts, Plain),
    '$matching_files'(Plain, Found),
    sort(Found, Names).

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
    (   nonvar(Name)
    ->  atomic_list_concat([Name], SystemName)
    ;   atomic_list_concat([SystemName], Name)
    ).

%!  wildcard_match(+Pattern, +Text) is semidet.
%!  wildcard_match(+Pattern, +Text, +Options) is semidet.
%   Text matches a pattern with `*`, `?`, `[...]` and `{one,other}`; the option is
%   case_sensitive(Bool).
wildcard_match(Pattern, Text) :-
    string_codes(Pattern, Codes),
    alternative(Plain, [], Codes, []),
    atom_codes(Single, Plain),
    '$match_pattern'(Single, Text),
    !.

wildcard_match(Pattern, Text, Options) :-
    (   memberchk(case_sensitive(false), Options)
    ->  string_lower(Pattern, LowerPattern),
        string_lower(Text, LowerText),
        wildcard_match(LowerPattern, LowerText)
    ;   wildcard_match(Pattern, Text)
    ).

% One way to choose in each pair of braces.
alternative(Codes, Tail) --> "{", !, choice(Codes, Rest), alternative(Rest, Tail).
alternative([Code|Codes], Tail) --> [Code], !, alternative(Codes, Tail).
alternative(Tail, Tail) --> [].

choice(Codes, Tail) --> option(Codes, Tail), other_options.
choice(Codes, Tail) --> option(_, _), ",", choice(Codes, Tail).

other_options --> "}", !.
other_options --> ",", once_option, other_options.

once_option --> option(_, _), !.

option(Codes, Tail) --> "{", !, choice(Codes, Rest), option(Rest, Tail).
option([Code|Codes], Tail) --> [Code], { \+ memberchk(Code, `,}`) }, !, option(Codes, Tail).
option(Tail, Tail) --> [].
