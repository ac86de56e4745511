% Writing terms to a file and reading them back.
base_size(60000).

workload(Size, Sum) :-
    tmp_file(terms, File),
    setup_call_cleanup(open(File, write, Output), forall(between(1, Size, N), put_record(Output, N)), close(Output)),
    setup_call_cleanup(open(File, read, Input), sum_records(Input, 0, Sum), close(Input)),
    delete_file(File).

put_record(Output, N) :-
    Weight is N / 8.0,
    writeq(Output, record(N, 'Some Name', [a-1, b-2, "text"], Weight, (p(X, Y) :- q(X), \+ Y = 2 * X + 1))),
    write(Output, '.\n').

sum_records(Input, Sum0, Sum) :-
    read(Input, Term),
    (   Term = record(N, _, _, Weight, _)
    ->  Sum1 is Sum0 + N + Weight,
        sum_records(Input, Sum1, Sum)
    ;   Sum = Sum0
    ).
