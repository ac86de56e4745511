% Why a goal failed: what became of each clause, and then the same for the goals that failed there.

:- module(diagnose_failure, [explain_failure/1]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(common/bodies), [body_goals/2]).
:- use_module(library(common/goals), [qualified_head/3]).
:- use_module(library(common/text)).
:- use_module(library(diagnose/dialogue), [say/2]).
:- use_module(library(diagnose/journal)).
:- use_module(library(diagnose/stops), [report_stop/1]).
:- use_module(library(lists), [append/3, last/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).

most(goals, 5).
most(clauses, 6).

%!  explain_failure(+Goal) is det.
%   The journal must be open.
explain_failure(Module:Goal) :-
    copy_term(Goal, Copy),
    (   record_run(Module:Copy, Outcome)
    ->  report_outcome(Outcome, Copy)
    ;   explain_query(Goal, Calls),
        most(goals, Room),
        explain_calls(Calls, Room, [])
    ).

report_outcome(stopped(Reason), _) :-
    report_stop(Reason).
report_outcome(proved(_), Goal) :-
    short_text(Goal, Text),
    say("The goal does not fail. Its first answer is ~w.", [Text]).

% The grammar rules here print, and collect the failed calls that are to be explained in turn.

explain_query(Goal, Calls) :-
    (   body_goals(Goal, [_]),
        findall(Call, called(Call, _, site(0, _, _), _), [Only]),
        \+ refused(_, site(0, _, _), _)
    ->  Calls = [Only]
    ;   with_names(Goal, '', [], Names),
        short_text(Goal, Names, Text),
        say("~w fails:", [Text]),
        explain_body(0, query, Goal, Names, Calls, []),
        ( Calls == [] -> true ; say("", []) )
    ).

explain_calls([], _, _).
explain_calls([Call|Calls], Room, Seen) :-
    once(called(Call, Key, _, _)),
    stored(Key, Module:Goal),
    short_text(Goal, Text),
    (   memberchk(Key, Seen)
    ->  explain_calls(Calls, Room, Seen)
    ;   Room =:= 0
    ->  explain_last(Call, Text, Calls)
    ;   ( Seen == [] -> true ; say("", []) ),
        say("~w fails:", [Text]),
        explain_clauses(Call, Module:Goal, Queue, Calls),
        Left is Room - 1,
        explain_calls(Queue, Left, [Key|Seen])
    ).

% The cause of a long chain of failures is at its end.
explain_last(Call, Next, Others) :-
    chain_end(Call, 0, Last, Skipped),
    once(called(Last, Key, _, _)),
    stored(Key, Module:Goal),
    short_text(Goal, Text),
    (   Skipped =:= 0
    ->  say("~n~w fails:", [Text])
    ;   counted(Skipped, call, Calls),
        say("~n~w fails in turn, and ~w further down ~w fails:", [Next, Calls, Text])
    ),
    explain_clauses(Last, Module:Goal, _, []),
    ( Others == [] -> true ; say("~nAsk why_not/1 about the other goals that fail above.", []) ).

chain_end(Call, Depth, Last, Length) :-
    findall(Below, ( failure_at(site(Call, _, _), Below-_), called(Below, _, _, _) ), Failed),
    (   last(Failed, Next)
    ->  Deeper is Depth + 1,
        chain_end(Next, Deeper, Last, Length)
    ;   Last-Length = Call-Depth
    ).

explain_clauses(Call, Module:Goal) -->
    { functor(Goal, Name, Arity),
      functor(General, Name, Arity),
      findall(Reference, clause(Module:General, _, Reference), References),
      qualified_head(Module, Goal, Head),
      indicator_text(Module:Goal, Indicator)
    },
    (   { References == [] }
    ->  { say("    ~w has no clauses", [Indicator]) }
    ;   { clauses_to_show(References, Call, Head, Shown, Hidden) },
        foldl(explain_clause(Call, Head), Shown),
        { report_hidden(Hidden, Call) }
    ).

% Of a long procedure, the clauses that were tried or nearly match say the most.
clauses_to_show(References, Call, Goal, Shown, Hidden) :-
    most(clauses, Most),
    (   length(References, Count),
        Count =< Most
    ->  Shown-Hidden = References-[]
    ;   map_list_to_pairs(distance(Call, Goal), References, Pairs),
        keysort(Pairs, Sorted),
        pairs_values(Sorted, Ordered),
        length(Shown, Most),
        append(Shown, Hidden, Ordered)
    ).

distance(Call, Goal, Reference, Distance) :-
    (   tried(Call, Reference)
    ->  Distance = -1
    ;   compound(Goal)
    ->  clause_source(Reference, Head, _, _),
        aggregate_all(count, ( '$each_argument'(Index, Goal, Given), \+ arg(Index, Head, Given) ),
                      Distance)
    ;   Distance = 0
    ).

report_hidden([], _).
report_hidden([First|Others], Call) :-
    length([First|Others], Count),
    counted(Count, 'more clause', Clauses),
    (   tried(Call, First)
    ->  Fate = "not shown"
    ;   committed(Call, _)
    ->  Fate = "not tried"
    ;   Fate = "without a match"
    ),
    say("    and ~w, ~w", [Clauses, Fate]).

explain_clause(Call, Goal, Reference) -->
    { clause_source(Reference, Head, Body, Names),
      place_text(Reference, Place),
      short_text(Head, Names, Text),
      ( Body == true -> Ending = "." ; Ending = " :- ..." ),
      say("    ~w: ~w~w", [Place, Text, Ending])
    },
    (   { tried(Call, Reference) }
    ->  explain_body(Call, Reference, Body, Names)
    ;   { explain_untried(Call, Goal, Head, Names) }
    ).

explain_untried(Call, Goal, Head, Names) :-
    (   Goal \= Head
    ->  abbreviated(Goal, Short),
        with_names(Short, '', [], GoalNames),
        \+ \+ explain_mismatch(Goal, GoalNames, Head, Names)
    ;   committed(Call, Reference)
    ->  place_text(Reference, Place),
        say("        matches, but is not tried because of the cut at ~w", [Place])
    ;   say("        matches now, but did not when the goal was called", [])
    ).

explain_mismatch(Goal, GoalNames, Head, Names) :-
    copy_term(Head-Names, Written-WrittenNames),
    first_mismatch(1, Goal, Head, Wrong),
    arg(Wrong, Goal, Given),
    arg(Wrong, Head, Wanted),
    arg(Wrong, Written, Pattern),
    append(GoalNames, Names, AllNames),
    short_text(Given, AllNames, GivenText),
    short_text(Pattern, WrittenNames, PatternText),
    (   Wanted =@= Pattern
    ->  say("        argument ~d: ~w does not match ~w", [Wrong, GivenText, PatternText])
    ;   short_text(Wanted, AllNames, WantedText),
        say("        argument ~d: ~w does not match ~w, which by then is ~w",
            [Wrong, GivenText, PatternText, WantedText])
    ).

first_mismatch(Index, Goal, Head, Wrong) :-
    arg(Index, Goal, Given),
    (   arg(Index, Head, Given)
    ->  Next is Index + 1,
        first_mismatch(Next, Goal, Head, Wrong)
    ;   Wrong = Index
    ).

explain_body(Call, Reference, Body, Names) -->
    { body_goals(Body, Goals),
      findall(Number-Failure, own_failure(Call, Reference, Number, Failure), Pairs),
      msort(Pairs, Sorted),
      group_pairs_by_key(Sorted, Groups),
      ( Call =:= 0 -> Margin = "    " ; Margin = "        " )
    },
    foldl(explain_goal(in(Call, Reference, Margin), Goals, Names), Groups).

% A failure is Call-Key, for a goal that had no answer at all.
own_failure(Caller, Reference, Number, Failure) :-
    failure_at(site(Caller, Reference, Position), Failure),
    ( Position = through(Number) -> true ; integer(Position), Number = Position ).

failure_at(site(Caller, Reference, Position), Call-Key) :-
    happened(Caller, _, Reference, all(Call)),
    \+ answered(_, Call, _, _),
    called(Call, Key, site(_, _, Position), _).
failure_at(Site, Call-Key) :-
    refused(Call, Site, Key).

explain_goal(In, Goals, Names, Number-[Call-Key|Others]) -->
    { In = in(_, _, Margin),
      nth1(Number, Goals, Written),
      short_text(Written, Names, Source),
      stored_text(Key, Text),
      (   stored(Key, _:Goal), Goal =@= Written
      ->  Instance = ""
      ;   string_concat(" as ", Text, Instance)
      ),
      other_times(Others, Times),
      say("~wgoal ~d, ~w, fails~w~w", [Margin, Number, Source, Instance, Times])
    },
    (   { called(Call, _, _, _) }
    ->  [Call]
    ;   { ( Others = [Next-_|_] -> true ; Next is inf ) },
        explain_inside(In, Number, Call, Next)
    ).

other_times([], "").
other_times([First|Others], Text) :-
    length([First|Others], Count),
    counted(Count, 'more time', Times),
    string_concat(", and ", Times, Text).

% What decides a trusted goal, such as a negation, is the last thing that happened inside it.
explain_inside(in(Caller, Reference, Margin), Number, From, To) -->
    { Site = site(Caller, Reference, inside(Number)),
      findall(Call-Event, ( event_at(Site, Call, Event), Call > From, Call < To ), Events),
      msort(Events, Sorted)
    },
    (   { last(Sorted, Call-Verb/Key) }
    ->  { stored_text(Key, Text), say("~w    because ~w ~w", [Margin, Text, Verb]) },
        ( { Verb == fails, called(Call, _, _, _) } -> [Call] ; [] )
    ;   []
    ).

event_at(Site, Call, fails/Key) :-
    failure_at(Site, Call-Key).
event_at(Site, Call, succeeds/Key) :-
    Site = site(Caller, Reference, _),
    happened(Caller, _, Reference, answer(Time)),
    answered(Time, Call, Key, _),
    called(Call, _, Site, _).

stored_text(Key, Text) :-
    stored(Key, _:Goal),
    abbreviated(Goal, Short),
    with_names(Short, '_', [], Names),
    term_text(Short, Names, Text).
