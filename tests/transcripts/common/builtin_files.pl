:- multifile file_search_path/2.
:- dynamic file_search_path/2.

file_search_path(grove, tree).

touch(File) :-
    setup_call_cleanup(open(File, write, Out), write(Out, 'a.\n'), close(Out)).

:- make_directory(tree), make_directory('tree/inner'), touch('tree/a.pl'), touch('tree/b.txt').

% What absolute_file_name/3 adds to the working directory.
relative(Specification, Options, Relative) :-
    working_directory(Here, Here),
    absolute_file_name(Specification, Path, Options),
    atom_concat(Here, Relative, Path).
