/*  Runs a transcript: a file of queries, each followed by its results.

        cuatro -q -g check -t halt driver.pl -- FILE     prints "ok" or "FAIL" for each query
        cuatro -q -g record -t halt driver.pl -- FILE    prints FILE with fresh results

    A query is one line that begins with "?- ". Its results are the lines of its output, each after
    "| ", and then a line for each answer, for failure or for an exception. Variables whose names
    begin with "_" are not shown. Blank lines and lines that begin with "%" are kept as they are.
    Clauses that the queries of NAME.txt need go in NAME.pl, and those that several share in helpers/.

    This program also runs on SWI-Prolog, which must give the same results for common/.
*/
:- module(transcript, [check/0, record/0]).

:- dynamic result/1.

answer_limit(12).

check :-
    transcript(File, Lines),
    check_lines(Lines, File).

check_lines([], _).
check_lines([Line|Lines0], File) :-
    (   string_concat("?- ", Query, Line)
    ->  expected(Lines0, Expected, Lines),
        results(Query, Results),
        report(File, Line, Expected, Results)
    ;   Lines = Lines0
    ),
    check_lines(Lines, File).

report(_, Line, Results, Results) :-
    !,
    format("ok ~w~n", [Line]).
report(File, Line, Expected, Results) :-
    format("FAIL ~w: ~w~n", [File, Line]),
    forall(member(Result, Expected), format("  expected: ~w~n", [Result])),
    forall(member(Result, Results), format("  got:      ~w~n", [Result])).

expected([Line|Lines0], [Line|Expected], Lines) :-
    \+ kept(Line),
    !,
    expected(Lines0, Expected, Lines).
expected(Lines, [], Lines).

kept("").
kept(Line) :- string_concat("%", _, Line).
kept(Line) :- string_concat("?- ", _, Line).

record :-
    transcript(_, Lines),
    forall(( member(Line, Lines), kept(Line) ), record_line(Line)).

record_line(Line) :-
    writeln(Line),
    (   string_concat("?- ", Query, Line)
    ->  results(Query, Results),
        forall(member(Result, Results), writeln(Result))
    ;   true
    ).

transcript(File, Lines) :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, File),
    atom_concat(Base, '.txt', File),
    atom_concat(Base, '.pl', Support),
    (   exists_file(Support)
    ->  consult(user:Support)
    ;   true
    ),
    setup_call_cleanup(open(File, read, Stream, [encoding(utf8)]),
                       read_string(Stream, _, Text),
                       close(Stream)),
    lines(Text, Lines).

lines(Text, Lines) :-
    split_string(Text, "\n", "", Parts),
    (   append(Lines, [""], Parts)
    ->  true
    ;   Lines = Parts
    ).

results(Query, Results) :-
    with_output_to(string(Output), catch(answers(Query), Ball, exception(Ball))),
    lines(Output, Lines),
    findall(Shown, ( member(Line, Lines), string_concat("| ", Line, Shown) ), Results, Answers),
    findall(Result, retract(result(Result)), Answers).

answers(Query) :-
    atom_to_term(Query, Goal, Bindings),
    answer_limit(Limit),
    (   call(user:Goal),
        answer(Bindings),
        findall(x, result(_), Found),
        length(Found, Limit)
    ->  assertz(result("..."))
    ;   result(_)
    ->  true
    ;   assertz(result("false"))
    ).

answer(Bindings) :-
    findall(Name = Value,
            ( member(Name = Value, Bindings), \+ sub_atom(Name, 0, _, _, '_') ),
            Names),
    same_values(Names, Bindings),
    (   Names == []
    ->  assertz(result("true"))
    ;   note(write_bindings, Names)
    ).

same_values([], _).
same_values([Binding|Names], Bindings) :-
    memberchk(Binding, Bindings),
    same_values(Names, Bindings).

exception(error(Formal, _)) :-
    !,
    note(write_labelled(error), Formal).
exception(Ball) :-
    note(write_labelled(throw), Ball).

note(Writer, Term) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Variables),
    variable_names(Variables, 1, Names),
    Options = [quoted(true), priority(699), variable_names(Names)],
    with_output_to(string(Line), call(Writer, Copy, Options)),
    assertz(result(Line)).

variable_names([], _, []).
variable_names([Variable|Variables], Number, [Name = Variable|Names]) :-
    atom_concat('_G', Number, Name),
    Next is Number + 1,
    variable_names(Variables, Next, Names).

write_bindings([Name = Value|Bindings], Options) :-
    format("~w = ~W", [Name, Value, Options]),
    (   Bindings == []
    ->  true
    ;   write(', '),
        write_bindings(Bindings, Options)
    ).

write_labelled(Label, Term, Options) :-
    format("~w: ~W", [Label, Term, Options]).
