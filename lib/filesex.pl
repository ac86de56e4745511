% Paths, and operations on whole files and directory trees.

:- module(filesex,
          [ directory_file_path/3, relative_file_name/3, directory_member/3,
            make_directory_path/1, copy_file/2, copy_directory/2,
            delete_directory_contents/1, delete_directory_and_contents/1,
            link_file/3, chmod/2, set_time_file/3
          ]).

:- use_module(library(apply), [exclude/3, foldl/4, maplist/2]).
:- use_module(library(error),
              [domain_error/2, instantiation_error/1, must_be/2, permission_error/3, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).

%!  directory_file_path(+Directory, +File, -Path) is det.
%!  directory_file_path(?Directory, ?File, +Path) is semidet.
%   Path names File in Directory; an absolute File is its own Path.
directory_file_path(Directory, File, Path) :-
    nonvar(Directory),
    nonvar(File),
    !,
    (   ( is_absolute_file_name(File) ; Directory == '.' )
    ->  Path = File
    ;   with_slash(Directory, Prefix),
        atom_concat(Prefix, File, Path)
    ).
directory_file_path(Directory, File, Path) :-
    (   var(Path)
    ->  instantiation_error(Path)
    ;   nonvar(Directory)
    ->  with_slash(Directory, Prefix),
        atom_concat(Prefix, File, Path)
    ;   nonvar(File)
    ->  atom_concat(/, File, Suffix),
        atom_concat(Directory, Suffix, Path)
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).

with_slash(Directory, Prefix) :-
    (   sub_atom(Directory, _, 1, 0, /)
    ->  Prefix = Directory
    ;   atom_concat(Directory, /, Prefix)
    ).

%!  relative_file_name(+Path, +Origin, -Relative) is det.
%!  relative_file_name(-Path, +Origin, +Relative) is det.
%   Relative leads to Path from the directory of the file Origin, or from Origin if it ends in "/".
relative_file_name(Path, Origin, Relative) :-
    (   sub_atom(Origin, _, 1, 0, /)
    ->  Directory = Origin
    ;   file_directory_name(Origin, Directory)
    ),
    (   var(Path)
    ->  directory_file_path(Directory, Relative, Joined),
        absolute_file_name(Joined, Path)
    ;   path_segments(Directory, From),
        path_segments(Path, To),
        route(From, To, Steps),
        steps_path(Steps, Relative)
    ).

path_segments(Path, Segments) :-
    absolute_file_name(Path, Absolute),
    atomic_list_concat(Parts, /, Absolute),
    exclude(==(''), Parts, Segments).

route([Segment|From], [Segment|To], Steps) :-
    !,
    route(From, To, Steps).
route(From, To, Steps) :-
    climb(From, To, Steps).

climb([], Steps, Steps).
climb([_|From], To, ['..'|Steps]) :-
    climb(From, To, Steps).

steps_path([], '.').
steps_path([Step|Steps], Path) :-
    atomic_list_concat([Step|Steps], /, Path).

%!  directory_member(+Directory, -Path, +Options) is nondet.
%   Path is an entry of Directory, under the Options recursive(Bool), follow_links(Bool),
%   hidden(Bool), matches(Glob), exclude(Glob), exclude_directory(Glob), extensions(List),
%   file_type(Type), access(Mode) and file_errors(warning, fail or error).
directory_member(Directory, Path, OptionsOrDict) :-
    '$option_list'(OptionsOrDict, Options),
    must_be(list, Options),
    forall(( member(Given, Options), option_type(Given, Value, Type) ), must_be(Type, Value)),
    tree_member(Directory, [], Options, Name, Path),
    \+ ( member(Option, Options), rejects(Option, Name, Path) ).

option_type(recursive(Value), Value, boolean).
option_type(follow_links(Value), Value, boolean).
option_type(hidden(Value), Value, boolean).
option_type(extensions(Value), Value, list).
option_type(file_errors(Value), Value, oneof([warning, fail, error])).
option_type(file_type(Value), Value, atom).

tree_member(Directory, Ancestors, Options, Name, Path) :-
    option(file_errors(Errors), Options, warning),
    catch(directory_entry(Directory, Entry, EntryPath),
          error(Formal, Context),
          file_error(Errors, error(Formal, Context))),
    \+ ( option(hidden(false), Options), sub_atom(Entry, 0, 1, _, '.') ),
    (   Name = Entry,
        Path = EntryPath
    ;   enters(Entry, EntryPath, [Directory|Ancestors], Options),
        tree_member(EntryPath, [Directory|Ancestors], Options, Name, Path)
    ).

directory_entry(Directory, Name, Path) :-
    directory_files(Directory, Unsorted),
    sort(Unsorted, Names),
    member(Name, Names),
    Name \== '.',
    Name \== '..',
    directory_file_path(Directory, Name, Path).

file_error(error, Error) :-
    throw(Error).
file_error(warning, Error) :-
    print_message(warning, Error),
    fail.

% A link to a directory that is being walked would make the walk endless.
enters(Name, Path, Ancestors, Options) :-
    option(recursive(true), Options),
    exists_directory(Path),
    \+ ( option(exclude_directory(Glob), Options), wildcard_match(Glob, Name) ),
    (   is_link(Path)
    ->  option(follow_links(true), Options, true),
        \+ ( member(Ancestor, Ancestors), same_file(Ancestor, Path) )
    ;   true
    ).

is_link(Path) :-
    read_link(Path, _, _).

rejects(matches(Glob), Name, _) :-
    \+ wildcard_match(Glob, Name).
rejects(exclude(Glob), Name, _) :-
    wildcard_match(Glob, Name).
rejects(extensions(Extensions), Name, _) :-
    file_name_extension(_, Extension, Name),
    atom_concat('.', Extension, Dotted),
    \+ memberchk(Extension, Extensions),
    \+ memberchk(Dotted, Extensions).
rejects(file_type(Type), Name, Path) :-
    \+ has_file_type(Type, Name, Path).
rejects(access(Mode), _, Path) :-
    \+ access_file(Path, Mode).

has_file_type(directory, _, Path) :-
    !,
    exists_directory(Path).
has_file_type(Type, Name, Path) :-
    exists_file(Path),
    (   memberchk(Type, [txt, regular])
    ->  true
    ;   file_name_extension(_, Extension, Name),
        ( Type == source -> Kind = prolog ; Kind = Type ),
        ( user:prolog_file_type(_, Kind) -> true ; domain_error(file_type, Type) ),
        once(user:prolog_file_type(Extension, Kind))
    ).

%!  make_directory_path(+Directory) is det.
%   Makes Directory, and those above it, where they do not exist.
make_directory_path(Directory) :-
    exists_directory(Directory),
    !.
make_directory_path(Directory) :-
    file_directory_name(Directory, Parent),
    make_directory_path(Parent),
    ensure_directory(Directory).

ensure_directory(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   make_directory(Directory)
    ).

%!  copy_file(+From, +To) is det.
%   Copies the bytes of the file From to the file To, or into To if that is a directory.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    setup_call_cleanup(open(From, read, In, [type(binary)]),
                       copy_to_file(In, From, Target),
                       close(In)).

% Opening a file for writing empties it, so it must not be the source.
copy_to_file(_, From, Target) :-
    same_file(From, Target),
    !,
    permission_error(overwrite, file, Target).
copy_to_file(In, _, Target) :-
    setup_call_cleanup(open(Target, write, Out, [type(binary)]),
                       copy_stream_data(In, Out),
                       close(Out)).

%!  copy_directory(+From, +To) is det.
%   Copies all that the directory From holds into To, which is made if it does not exist.
copy_directory(From, To) :-
    findall(Name-Path, directory_entry(From, Name, Path), Entries),
    ensure_directory(To),
    forall(member(Name-Path, Entries), copy_entry(Path, To, Name)).

copy_entry(Path, Directory, Name) :-
    directory_file_path(Directory, Name, Target),
    (   exists_directory(Path)
    ->  copy_directory(Path, Target)
    ;   copy_file(Path, Target)
    ).

%!  delete_directory_contents(+Directory) is det.
%   Deletes all that Directory holds; a symbolic link is deleted and not followed.
delete_directory_contents(Directory) :-
    forall(directory_entry(Directory, _, Path), delete_entry(Path)).

delete_entry(Path) :-
    (   exists_directory(Path)
    ->  delete_directory_and_contents(Path)
    ;   delete_file(Path)
    ).

%!  delete_directory_and_contents(+Directory) is det.
%   Deletes Directory with all it holds; a symbolic link is deleted and not followed.
delete_directory_and_contents(Directory) :-
    (   is_link(Directory)
    ->  delete_file(Directory)
    ;   delete_directory_contents(Directory),
        delete_directory(Directory)
    ).

%!  link_file(+Old, +New, +Type) is det.
%   Makes New a `hard` or a `symbolic` link to Old.
link_file(Old, New, Type) :-
    '$link_file'(Old, New, Type).

%!  chmod(+File, +Change) is det.
%   Sets the permissions of File to a Mode, or adds +Mode, or takes away -Mode. A Mode is an integer, a
%   name or a list of names. A name is `suid`, `sgid`, `svtx`, or letters of `ugo` (all, if there is
%   none) and then letters of `rwx`.
chmod(File, Change) :-
    must_be(nonvar, Change),
    (   Change = +Mode
    ->  mode_bits(Mode, Bits),
        '$change_mode'(File, 0, Bits)
    ;   Change = -Mode
    ->  mode_bits(Mode, Bits),
        '$change_mode'(File, Bits, 0)
    ;   mode_bits(Change, Bits),
        '$change_mode'(File, 0o7777, Bits)
    ).

mode_bits(Mode, Bits) :-
    (   integer(Mode)
    ->  ( between(0, 0o7777, Mode) -> Bits = Mode ; domain_error(posix_file_mode, Mode) )
    ;   is_list(Mode)
    ->  foldl(add_name, Mode, 0, Bits)
    ;   compound(Mode)
    ->  type_error(list(atom), Mode)
    ;   add_name(Mode, 0, Bits)
    ).

add_name(Name, Before, After) :-
    ( atom(Name) -> true ; must_be(atom, Name) ),
    (   memberchk(Name-Bits, [suid-0o4000, sgid-0o2000, svtx-0o1000])
    ->  true
    ;   atom_chars(Name, Letters),
        letter_bits([u-0o700, g-0o070, o-0o007], 0, Whose, Letters, Rest),
        letter_bits([r-0o444, w-0o222, x-0o111], 0, What, Rest, [])
    ->  ( Whose =:= 0 -> Bits = What ; Bits is Whose /\ What )
    ;   domain_error(posix_file_mode, Name)
    ),
    After is Before \/ Bits.

letter_bits(Meanings, Before, After) -->
    (   [Letter],
        { memberchk(Letter-Bits, Meanings) }
    ->  { More is Before \/ Bits },
        letter_bits(Meanings, More, After)
    ;   { After = Before }
    ).

%!  set_time_file(+File, ?Old, +New) is det.
%   Old has any of access(Time), modified(Time) and changed(Time), or gets all three if it is unbound.
%   New then sets any of the first two. A Time is as from get_time/1, or in New it may be `now`.
set_time_file(File, Old, New) :-
    must_be(list, New),
    '$file_times'(File, Times),
    ( var(Old) -> Old = Times ; must_be(list, Old), maplist(old_time(Times), Old) ),
    ( memberchk(changed(_), New) -> permission_error(set, ctime, File) ; true ),
    option(access(Access), New, []),
    option(modified(Modified), New, []),
    '$set_file_times'(File, Access, Modified).

old_time(Times, Wanted) :-
    must_be(compound, Wanted),
    functor(Wanted, Name, 1),
    functor(Time, Name, 1),
    ( memberchk(Time, Times) -> Wanted = Time ; true ).
