% Grammars over inputs of many blocks. Line I has a number of six digits, a tab, é and a newline.

:- use_module(library(dcg/basics)).

with_lines(Count, File, Goal) :-
    setup_call_cleanup(tmp_file_stream(utf8, File, Stream),
                       (   forall(between(1, Count, I), format(Stream, "~`0t~d~6|\té~n", [I])),
                           close(Stream),
                           Goal
                       ),
                       delete_file(File)).

with_pipe(File, Stream, Goal) :-
    tmp_file(pipe, Pipe),
    format(atom(Command), "mkfifo ~w && (cat ~w > ~w &)", [Pipe, File, Pipe]),
    shell(Command, 0),
    setup_call_cleanup(open(Pipe, read, Stream), Goal, ( close(Stream), delete_file(Pipe) )).

lines(Line, Last) -->
    (   eos
    ->  { Last is Line - 1 }
    ;   digits(Digits),
        { number_codes(Line, Digits) },
        "\t",
        ( { Line mod 97 =:= 0 } -> at(Line, 8, 7) ; [] ),
        "é\n",
        { Next is Line + 1 },
        lines(Next, Last)
    ).

at(Line, Column, Offset) -->
    lazy_list_location(Location),
    { Count is (Line - 1) * 9 + Offset,
      Location =.. [_, _, Line, Column, Count]
    }.

here(Rest, Rest, Rest).

looking_back(Column) -->
    "000001\té\n000", here(Rest), "002\té\n", lines(3, _),
    { at(2, Column, 3, Rest, _) }.

check(places_in_a_file) :-
    with_lines(5000, File, phrase_from_file(( lines(1, 5000), at(5001, 0, 0) ), File)).
check(backtracking_in_a_pipe) :-
    with_lines(5000, File,
               with_pipe(File, Stream,
                         phrase_from_stream(( lines(1, 0) | at(1, 0, 0), lines(1, 5000) ), Stream))).
check(a_place_far_behind) :-
    with_lines(70000, File,
               (   phrase_from_file(looking_back(3), File),
                   with_pipe(File, Stream, phrase_from_stream(looking_back(-1), Stream))
               )).
check(what_has_been_parsed_is_collected) :-
    with_lines(40000, File,
               phrase_from_file(( lines(1, _), { garbage_collect, statistics(globalused, Used) } ), File)),
    Used < 2000000.
check(only_what_is_needed_is_read) :-
    with_lines(5000, File,
               setup_call_cleanup(open(File, read, Stream),
                                  (   phrase_from_stream(( "000001", remainder(_) ), Stream),
                                      character_count(Stream, Count),
                                      Count < 20000
                                  ),
                                  close(Stream))).
check(a_lazy_remainder_outlasts_the_call) :-
    with_lines(105000, File,
               (   phrase_from_file(( "000001\té\n", remainder(Rest) ), File),
                   \+ is_list(Rest),
                   copy_term(Rest, Copy),
                   phrase(( "000002\té\n", at(3, 0, 0), remainder(_) ), Rest),
                   string_codes(Text, Copy),
                   string_length(Text, 944991)
               )).
check(a_short_file_is_a_plain_list) :-
    with_lines(2, File, ( phrase_from_file(remainder(Codes), File), is_list(Codes) )).
check(csv_takes_a_lazy_list) :-
    with_lines(3000, File, ( phrase_from_file(csv(Rows), File), length(Rows, 3000) )).
check(the_file_is_closed) :-
    with_lines(3000, File,
               (   \+ phrase_from_file("x", File),
                   catch(phrase_from_file(( lines(1, _), syntax_error(no) ), File),
                         error(syntax_error(no), file(File, 3001, 0, 27000)),
                         true),
                   \+ stream_property(_, file_name(File))
               )).

rest_as(Rest, Goal, Rest, []) :-
    call(Goal).

rest_length(Length) -->
    remainder(Rest),
    { atom_codes(Atom, Rest), atom_length(Atom, Length) }.

check(a_remainder_is_a_whole_list) :-
    with_lines(5000, File,
               (   phrase_from_file(remainder(Codes), File),
                   is_list(Codes),
                   phrase_from_file(rest_length(45000), File),
                   phrase_from_file(rest_as(A, msort(A, Sorted)), File),
                   length(Sorted, 45000),
                   phrase_from_file(rest_as(B, format(string(Text), "<~s>", [B])), File),
                   string_length(Text, 45002),
                   phrase_from_file(rest_as(C, with_output_to(string(Again), format("<~s>", [C]))), File),
                   Again == Text,
                   raises(phrase_from_file(rest_as(D, format(atom(_), "~s~a", [D, _])), File), format_argument_type(a, _))
               )).
