% The record of one run. The program runs once, so its side effects happen once, and the tools then
% read what each call was, what it gave and where it failed.

:- module(diagnose_journal,
          [ with_journal/1, record_run/2, stored/2, called/4, tried/2, answered/4, finished/2,
            happened/4, refused/3, guards/2, committed/2
          ]).

:- use_module(library(apply), [maplist/2]).
:- use_module(library(common/bodies), [has_cut/1]).
:- use_module(library(common/terms), [size_within/3]).
:- use_module(library(diagnose/interpreter), [new_run/2, prove_within_limits/3, stop/2]).
:- use_module(library(diagnose/limits), [limit/2]).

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
    ;   size_within(Goal, Room0, Size)
    ->  Room is Room0 - Size,
        nb_setval('$diagnose_room', Room)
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
