% Times the cases of a file of predicates/, on Cuatro or on SWI-Prolog. Such a file has facts
%
%   case(Predicate, N, SetUp, Goal, Growth)     Goal is timed after SetUp, at two sizes N
%   case(Predicate, SetUp, Goal)                for a job that has no size
%   excused(Predicates, Reason)                 a list, which may have page(Name) of the reference
%
% and any clauses that they call. Predicate is Name/Arity or Name//Arity, or a list of those that
% Goal calls together, with -Label after it if there are several cases. Growth is what the job
% needs: constant, logarithmic, linear, n_log_n or quadratic. N is 1,000 and 10,000, or a tenth of
% that for quadratic; linear(50) starts from 50.
%
% Goal becomes the body of a clause, and is run to its first answer over and over, with backtracking
% in between. If it uses up what SetUp made, write fresh(SetUp): the clock then stops for a new
% SetUp before each round, so Goal should take some microseconds at least.

:- use_module(library(time)).
:- ensure_loaded(samples).

:- multifile bench_case/4, bench_set_up/3, bench_goal/2, bench_excuse/2.

term_expansion(excused(Predicates, Reason), bench_excuse(Predicates, Reason)).
term_expansion(case(Predicate, SetUp, Goal), Clauses) :-
    bench_clauses(Predicate, _, SetUp, Goal, none, Clauses).
term_expansion(case(Predicate, N, SetUp, Goal, Growth), Clauses) :-
    bench_clauses(Predicate, N, SetUp, Goal, Growth, Clauses).

bench_clauses(Predicate, N, Written, Goal, Growth,
              [ bench_case(Case, Predicate, Rounds, Growth),
                (bench_set_up(Case, N, Inputs) :- SetUp),
                (bench_goal(Case, Inputs) :- Goal)
              ]) :-
    flag(bench_case, Case, Case + 1),
    ( Written = fresh(SetUp) -> Rounds = fresh ; Rounds = repeated, SetUp = Written ),
    term_variables(N-SetUp, Made),
    term_variables(Goal, Used),
    bench_shared(Made, Used, Shared),
    Inputs =.. [inputs|Shared].

bench_shared([], _, []).
bench_shared([Variable|Made], Used, Shared) :-
    ( member(Other, Used), Other == Variable -> Shared = [Variable|Rest] ; Shared = Rest ),
    bench_shared(Made, Used, Rest).

% Writes a line for each case and each excuse.
bench_list :-
    forall(bench_case(Case, Predicate, _, Growth),
           (   ( Predicate = Named-Label -> true ; Named = Predicate, Label = '' ),
               bench_names(Named, Names),
               functor(Growth, Kind, _),
               format("case\t~w\t~w\t~w\t~w~n", [Case, Names, Label, Kind])
           )),
    forall(bench_excuse(Predicates, _),
           ( bench_names(Predicates, Names), format("excused\t~w~n", [Names]) )).

bench_names(Named, Text) :-
    findall(Name, ( ( is_list(Named) -> member(One, Named) ; One = Named ), bench_name(One, Name) ), Names),
    atomic_list_concat(Names, ' ', Text).

bench_name(page(Page), Page).
bench_name(Name/Arity, Text) :- format(atom(Text), "~w/~w", [Name, Arity]).
bench_name(Name//Arity, Text) :- format(atom(Text), "~w//~w", [Name, Arity]).

% Writes a line to File for each of Cases: its nanoseconds at Scale times its smaller size, or what
% went wrong. Each scale has a process to itself, since what a set-up defines may stay.
bench_run(Cases, Scale, File) :-
    forall(member(Case, Cases),
           (   catch(call_with_time_limit(10, bench_time(Case, Scale, Result)), Ball, Result = raised(Ball)),
               setup_call_cleanup(open(File, append, Stream),
                                  format(Stream, "~W~n", [Result, [quoted(true), max_depth(9)]]),
                                  close(Stream))
           )).

bench_set_up(-1, _, inputs).
bench_goal(-1, inputs).

% The loop that repeats a goal is timed beside it, with no goal, and taken away.
bench_time(Case, Scale, Result) :-
    bench_case(Case, _, Rounds, Growth),
    bench_size(Growth, Size),
    N is Scale * Size,
    (   bench_seconds(Rounds, Case, N, Seconds)
    ->  findall(Time, ( between(1, 3, _), bench_batch(-1, inputs, 5000, Time) ), Times),
        min_list(Times, Empty),
        Result is round((Seconds - Empty / 5000) * 1.0e9)
    ;   Result = failed
    ).

bench_size(quadratic, 100) :- !.
bench_size(Growth, Size) :-
    ( compound(Growth) -> arg(1, Growth, Size) ; Size = 1000 ).

% The first round is not counted: it loads libraries and builds indexes.
bench_seconds(repeated, Case, N, Seconds) :-
    bench_set_up(Case, N, Inputs),
    !,
    bench_batch(Case, Inputs, 1, _),
    bench_enough(Case, Inputs, 1, Count, First),
    (   First > 0.05
    ->  Best = First
    ;   bench_batch(Case, Inputs, Count, Second),
        bench_batch(Case, Inputs, Count, Third),
        Best is min(First, min(Second, Third))
    ),
    Seconds is Best / Count.
bench_seconds(fresh, Case, N, Seconds) :-
    findall(Time,
            ( between(1, 3, _), once(bench_set_up(Case, N, Inputs)), bench_batch(Case, Inputs, 1, Time) ),
            [_, Second, Third]),
    Seconds is min(Second, Third).

bench_enough(Case, Inputs, Tried, Count, Seconds) :-
    bench_batch(Case, Inputs, Tried, Time),
    (   Time >= 0.001
    ->  Count = Tried,
        Seconds = Time
    ;   More is ceiling(Tried * 0.0015 / max(Time, 0.00003)),
        bench_enough(Case, Inputs, More, Count, Seconds)
    ).

bench_batch(Case, Inputs, Count, Seconds) :-
    statistics(cputime, Start),
    \+ ( between(1, Count, _), \+ bench_goal(Case, Inputs) ),
    statistics(cputime, End),
    Seconds is End - Start.
