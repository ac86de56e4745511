% The record of one run. The program runs once, so its side effects happen once, and the tools then
% read what each call was, what it gave and where it failed.

:- module(diagnose_journal,
          [ with_journal/1, record_run/2, stored/2, called/4, tried/2, answered/4, finished/2,
            happened/4, refused/3, guards/2, committed/2, report_stop/1
          ]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(diagnose/dialogue), [say/2]).
:- use_module(library(common/goals), [has_cut/1]).
:- use_module(library(diagnose/interpreter), [limit/2, new_run/2, prove_within_limits/3, stop/2]).
:- use_module(library(common/text), [place_text/2, short_text/2]).

:- meta_predicate with_journal(0).

% A goal is stored once, with its variants, and is known by its Key.
:- dynamic
    is_open/0,
    term/3,         % term(Key, Hash, Module:Goal)
    called/4,       % called(Call, Key, Site, Home)
    tried/2,        % tried(Call, Reference)
    guards/2,       % guards(Call, Reference): a clause with a cut was tried
    committed/2,    % committed(Call, Reference): a cut in that clause was reached
    answered/4,     % answered(Time, Call, Key, Reference-Support)
    finished/2,     % finished(Call, Time)
    happened/4,     % happened(Caller, Time, Reference, Event), for call/1, answer/1 and all/1
    refused/3.      % refused(Call, Site, Key)

%!  with_journal(:Goal) is semidet.
with_journal(Goal) :-
    (   is_open
    ->  throw(error(permission_error(start, diagnosis, Goal), context(_, 'one is under way')))
    ;   setup_call_cleanup(assertz(is_open), once(Goal), clear)
    ).

clear :-
    maplist(retractall,
            [ is_open, term(_, _, _), called(_, _, _, _), tried(_, _), guards(_, _),
              committed(_, _), answered(_, _, _, _), finished(_, _), happened(_, _, _, _),
              refused(_, _, _)
            ]).

%!  record_run(+Goal, -Outcome) is nondet.
%   Outcome is proved(Support) or stopped(Reason). Support is the top level of a proof, with
%   answer(Time) for each step of the program.
record_run(Goal, Outcome) :-
    limit(subterms, Room),
    nb_setval('$diagnose_room', Room),
    new_run([observer(diagnose_journal:note)], Run),
    prove_within_limits(Run, Goal, Found),
    (   Found = proved(Proof)
    ->  support(Proof, Support, []),
        Outcome = proved(Support)
    ;   Outcome = Found
    ).

note(call(Call, Site, Kind, _:Goal, _), Run) :-
    note_call(Kind, Call, Site, Goal, Run).
note(try(Call, Reference, _, Body), _) :-
    assertz(tried(Call, Reference)),
    ( has_cut(Body) -> assertz(guards(Call, Reference)) ; true ).
note(exit(Call, step(Time, _, Goal, clause(Reference, _, _), Proof), _), Run) :-
    called(Call, _, site(Caller, Within, _), Home),
    !,
    store(Home:Goal, Run, Key),
    support(Proof, Support, []),
    assertz(answered(Time, Call, Key, Reference-Support)),
    assertz(happened(Caller, Time, Within, answer(Time))).
note(done(Call, Time), _) :-
    called(Call, _, site(Caller, Within, _), _),
    !,
    assertz(finished(Call, Time)),
    assertz(happened(Caller, Time, Within, all(Call))).
note(refused(Call, Site, Goal), Run) :-
    store(Goal, Run, Key),
    assertz(refused(Call, Site, Key)).

note_call(program(Home), Call, Site, Goal, Run) :-
    store(Home:Goal, Run, Key),
    Site = site(Caller, Within, _),
    assertz(called(Call, Key, Site, Home)),
    assertz(happened(Caller, Call, Within, call(Call))).
note_call(cut, _, site(Caller, Reference, Position), _, _) :-
    integer(Position),
    assertz(committed(Caller, Reference)).

support([]) --> [].
support([Item|Items]) -->
    (   { Item = step(Time, _, _, Reason, Proof) }
    ->  ( { Reason == trusted } -> support(Proof) ; [answer(Time)] )
    ;   [Item]
    ),
    support(Items).

%!  stored(+Key, -Goal) is det.
stored(Key, Goal) :-
    once(term(Key, _, Goal)).

% The room that is left only shrinks, so it serves as a new key.
store(Goal, Run, Key) :-
    nb_getval('$diagnose_room', Room0),
    (   \+ acyclic_term(Goal)
    ->  stop(Run, cyclic)
    ;   fits(Goal, Room0, Room)
    ->  nb_setval('$diagnose_room', Room)
    ;   stop(Run, subterms)
    ),
    copy_term_nat(Goal, Plain),
    variant_hash(Plain, Hash),
    (   term(Known, Hash, Other),
        Other =@= Plain
    ->  Key = Known
    ;   Key = Room,
        assertz(term(Key, Hash, Plain))
    ).

% Shared subterms count each time, as they do in a clause.
fits(Term, Room0, Room) :-
    Room0 > 0,
    Room1 is Room0 - 1,
    (   compound(Term)
    ->  compound_name_arity(Term, _, Arity),
        arguments_fit(Arity, Term, Room1, Room)
    ;   Room = Room1
    ).

arguments_fit(Index, Term, Room0, Room) :-
    (   Index =:= 0
    ->  Room = Room0
    ;   arg(Index, Term, Argument),
        fits(Argument, Room0, Room1),
        Before is Index - 1,
        arguments_fit(Before, Term, Room1, Room)
    ).

%!  report_stop(+Reason) is det.
%   Says which limit ended the run, and what the run was doing.
report_stop(cyclic) :-
    !,
    say("Stopped: the run made a cyclic term, as X = f(X) does.", []).
report_stop(Reason) :-
    limit(Reason, Limit),
    say("Stopped at the limit of ~D ~w: the search may never end.", [Limit, Reason]),
    (   aggregate_all(max(Call), called(Call, _, _, _), Last)
    ->  ancestors(Last, [], Chain),
        report_chain(Chain)
    ;   true
    ),
    say("For a longer run, set the flag diagnose_steps to more steps.", []).

% Outermost first, as Key-Reference, where the reference is to the clause that made the call.
ancestors(Call, Chain0, Chain) :-
    (   called(Call, Key, site(Caller, Reference, _), _)
    ->  ancestors(Caller, [Key-Reference|Chain0], Chain)
    ;   Chain = Chain0
    ).

report_chain(Chain) :-
    length(Chain, Depth),
    (   Depth < 100
    ->  true
    ;   say("The calls were nested ~D deep, beginning with:", [Depth]),
        report_calls(Chain, 6, [])
    ).

report_calls([Key-Reference|Chain], Room, Seen) :-
    stored(Key, _:Goal),
    short_text(Goal, Text),
    ( Reference == query -> Place = "the query" ; place_text(Reference, Place) ),
    (   memberchk(Key, Seen)
    ->  say("    ~w, from ~w, which is the same goal again", [Text, Place])
    ;   say("    ~w, from ~w", [Text, Place]),
        Left is Room - 1,
        ( Left > 0 -> report_calls(Chain, Left, [Key|Seen]) ; true )
    ).
