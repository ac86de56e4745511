:- use_module(library(filesex)).
:- use_module(library(readutil)).

% Runs Goal while Root names a scratch directory that holds a small tree.
with_tree(Root, Goal) :-
    tmp_file(tree, Root),
    setup_call_cleanup(make_tree(Root), Goal, delete_directory_and_contents(Root)).

make_tree(Root) :-
    directory_file_path(Root, 'sub/deep', Deep),
    make_directory_path(Deep),
    forall(member(Name, ['a.pl', 'b.txt', '.hidden', 'sub/c.pl']), make_file(Root, Name)).

make_file(Root, Name) :-
    directory_file_path(Root, Name, File),
    setup_call_cleanup(open(File, write, Stream), write(Stream, Name), close(Stream)).

entries(Root, Options, Names) :-
    findall(Name,
            ( directory_member(Root, Path, Options), directory_file_path(Root, Name, Path) ),
            Found),
    msort(Found, Names).

% Calls Action on two paths below Root.
within(Root, Action, From, To) :-
    directory_file_path(Root, From, Source),
    directory_file_path(Root, To, Target),
    call(Action, Source, Target).

contents(Root, Name, Text) :-
    directory_file_path(Root, Name, File),
    read_file_to_string(File, Text, []).
