% Files, their names, and the environment.

:- use_module(library(filesex)).

touch(File) :- open(File, write, Stream), close(Stream).

folder(N, Folder) :-
    atom_concat(folder, N, Folder),
    make_directory_path(Folder),
    forall(between(1, N, I), ( format(atom(File), "~w/f~d.pl", [Folder, I]), touch(File) )).

case([exists_file/1, exists_directory/1, access_file/2], touch(a), ( exists_file(a), exists_directory('.'), access_file(a, read) )).
case([size_file/2, time_file/2], touch(a), ( size_file(a, _), time_file(a, _) )).
case(same_file/2, touch(a), same_file(a, './a')).
case(read_link/3, touch(a), \+ read_link(a, _, _)).
case([rename_file/2, delete_file/1], true, ( touch(b), rename_file(b, c), delete_file(c) )).
case([make_directory/1, delete_directory/1], true, ( make_directory(d), delete_directory(d) )).
case(directory_files/2, N, folder(N, F), directory_files(F, _), linear(20)).
case(working_directory/2, true, working_directory(D, D)).
case([file_base_name/2, file_directory_name/2], true, ( file_base_name('/a/b/c.pl', _), file_directory_name('/a/b/c.pl', _) )).
case([setenv/2, getenv/2, unsetenv/1], true, ( setenv('BENCH', a), getenv('BENCH', _), unsetenv('BENCH') )).
case(shell/2, true, shell(true, _)).
case(absolute_file_name/2, true, absolute_file_name('a/b.pl', _)).
case(absolute_file_name/3, touch('a.pl'), absolute_file_name(a, _, [extensions([pl]), access(read)])).
case(expand_file_search_path/2, assertz(user:file_search_path(bench, '/a')), expand_file_search_path(bench(b), _)).
case([exists_source/1, exists_source/2], touch('a.pl'), ( exists_source(a), exists_source(library(lists), _) )).
case(expand_file_name/2, N, ( folder(N, F), atom_concat(F, '/*.pl', P) ), expand_file_name(P, _), n_log_n(20)).
case(is_absolute_file_name/1, true, is_absolute_file_name('/a/b')).
case(file_name_extension/3, true, file_name_extension(_, _, 'folder/name.pl')).
case(file_name_extension/3-join, true, file_name_extension(name, pl, _)).
case(prolog_to_os_filename/2, true, prolog_to_os_filename('/a/b', _)).
case(wildcard_match/2, true, wildcard_match("*.p[lm]", "name.pl")).
case(wildcard_match/3, true, wildcard_match("*.pl", "name.PL", [case_sensitive(false)])).
case(tmp_file/2, true, tmp_file(a, _)).
case(tmp_file_stream/3, true, ( tmp_file_stream(text, F, S), close(S), delete_file(F) )).
case(directory_file_path/3, true, directory_file_path('/a/b', c, _)).
case(relative_file_name/3, true, relative_file_name('/a/b/c', '/a/d/e', _)).
case(directory_member/3, N, folder(N, F), \+ ( directory_member(F, _, []), fail ), n_log_n(20)).
case(make_directory_path/1, true, ( make_directory_path('e/f'), delete_directory('e/f') )).
case(copy_file/2, N, ( long_atom(N, A), open(a, write, S), write(S, A), close(S) ), copy_file(a, b), linear(10000)).
case([copy_directory/2, delete_directory_contents/1, delete_directory_and_contents/1], folder(5, F),
     ( copy_directory(F, copy), delete_directory_contents(copy), delete_directory_and_contents(copy) )).
