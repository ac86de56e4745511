:- use_module(library(memfile)).

filled(N, File) :-
    new_memory_file(File),
    open_memory_file(File, write, Stream),
    forall(between(1, N, _), format(Stream, "caf~c~n", [233])),
    close(Stream).

case([new_memory_file/1, free_memory_file/1], true, ( new_memory_file(F), free_memory_file(F) )).
case(atom_to_memory_file/2, N, long_atom(N, A), ( atom_to_memory_file(A, F), free_memory_file(F) ), linear).
case(open_memory_file/3, N, filled(N, F), ( open_memory_file(F, read, S), close(S) ), constant).
case(open_memory_file/4, new_memory_file(F), ( open_memory_file(F, write, S, [encoding(octet)]), write(S, a), close(S) )).
case([memory_file_to_string/2, memory_file_to_string/3], N, filled(N, F), memory_file_to_string(F, _), linear).
case([memory_file_to_atom/2, memory_file_to_atom/3], N, filled(N, F), memory_file_to_atom(F, _), linear).
case([memory_file_to_codes/2, memory_file_to_codes/3], N, filled(N, F), memory_file_to_codes(F, _), linear).
case(size_memory_file/2, N, filled(N, F), size_memory_file(F, _), constant).
case(size_memory_file/3, N, filled(N, F), size_memory_file(F, _, octet), constant).
case(memory_file_substring/5, N, filled(N, F), memory_file_substring(F, N, 5, _, _), constant).
case(memory_file_line_position/4, N, filled(N, F), memory_file_line_position(F, N, 1, _), constant).
case([insert_memory_file/3, delete_memory_file/3], N, filled(N, F), ( insert_memory_file(F, N, abc), delete_memory_file(F, N, 3) ), constant).
