% The fuzzer's bytes as a stream. They go through a file, so that they need not be UTF-8.
:- module(fuzz_input, [with_input/3, each_term/2]).

:- meta_predicate(with_input(+, -, 0)).

with_input(Bytes, Stream, Goal) :-
    current_prolog_flag(pid, Process),
    getenv('TMPDIR', Folder),
    atomic_list_concat([Folder, /, Process], File),
    setup_call_cleanup(open(File, write, Out, [type(binary)]),
                       forall('$member'(Byte, Bytes), put_byte(Out, Byte)),
                       close(Out)),
    setup_call_cleanup(open(File, read, Stream), Goal, close(Stream)).

% Reading must get to the end, and raise nothing but syntax errors.
each_term(Stream, Term) :-
    between(0, 2000, Count),
    ( Count < 2000 -> true ; throw(reading_makes_no_progress) ),
    catch(read_term(Stream, Term, [variable_names(_), singletons(_)]),
          error(syntax_error(_), _),
          fail),
    (   Term == end_of_file
    ->  !,
        fail
    ;   true
    ).
