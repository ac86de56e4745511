% What a diagnosis found, as a term and in words.

:- module(diagnose_findings, [finding_term/2, report_finding/1]).

:- use_module(library(common/text)).
:- use_module(library(diagnose/dialogue), [say/2]).
:- use_module(library(diagnose/journal)).
:- use_module(library(diagnose/limits), [limit/2]).
:- use_module(library(diagnose/stops), [report_stop/1]).
:- use_module(library(listing), [portray_clause/3]).
:- use_module(library(lists), [list_to_set/2, member/2]).

%!  finding_term(+Finding, -Term) is det.
finding_term(none, none).
finding_term(fault(Result, Evidence), Term) :-
    fault_term(Result, Evidence, Term).
finding_term(stopped(Reason), _) :-
    (   Reason == cyclic
    ->  '$error'(representation_error(acyclic_term), diagnose/3)
    ;   limit(Reason, Limit),
        format(atom(Remark), "the limit is ~D ~w, and the goal may never end", [Limit, Reason]),
        throw(error(resource_error(diagnose_steps), context(diagnose/3, Remark)))
    ).

fault_term(answer(Time), _, wrong_clause((Head :- Body))) :-
    once(answered(Time, _, Key, Reference-_)),
    (   clause_source(Reference, Head, Body, _)
    ->  true
    ;   stored(Key, _:Head),
        Body = true
    ).
fault_term(all(Call), Evidence, missing_answer(Goal)) :-
    (   Evidence = missing(Goal)
    ->  true
    ;   once(called(Call, Key, _, _)),
        stored(Key, _:Goal)
    ).

%!  report_finding(+Finding) is det.
report_finding(none) :-
    say("No fault found: no result of this goal is wrong, and none is missing.", []).
report_finding(stopped(Reason)) :-
    report_stop(Reason).
report_finding(fault(Result, _)) :-
    say("", []),
    report_fault(Result).

report_fault(answer(Time)) :-
    once(answered(Time, _, Key, Reference-Support)),
    stored(Key, Module:Goal),
    indicator_text(Module:Goal, Indicator),
    place_text(Reference, Place),
    say("Wrong clause of ~w (~w):", [Indicator, Place]),
    show_clause(Reference),
    term_text(Goal, Text),
    say("It gives the wrong result", []),
    say("    ~w", [Text]),
    (   memberchk(answer(_), Support)
    ->  report_premises(Support)
    ;   report_unreached_cut(Time)
    ).
report_fault(all(Call)) :-
    once(called(Call, Key, _, _)),
    stored(Key, Module:Goal),
    indicator_text(Module:Goal, Indicator),
    procedure_place(Module:Goal, Place),
    term_text(Goal, Text),
    say("Missing answer in ~w (~w):", [Indicator, Place]),
    say("    ~w", [Text]),
    say("The goals it calls are not to blame: a clause is missing, too strict, or cut off.", []),
    (   answered(_, Call, _, _)
    ->  true
    ;   say("To see what each clause does, try why_not(~w).", [Text])
    ).

show_clause(Reference) :-
    (   written_clause(Reference, Clause, Names)
    ->  with_output_to(string(Text),
                       portray_clause(current_output, Clause, [variable_names(Names)])),
        split_string(Text, "\n", "", Lines),
        forall(( member(Line, Lines), Line \== "" ), say("    ~w", [Line]))
    ;   say("    (it has been retracted since)", [])
    ).

report_premises(Support) :-
    findall(Key, ( member(answer(Time), Support), answered(Time, _, Key, _) ), All),
    list_to_set(All, Keys),
    say("from results that are right:", []),
    forall(( member(Key, Keys), stored(Key, _:Goal), term_text(Goal, Text) ),
           say("    ~w", [Text])).

% A clause may be written on the assumption that an earlier one takes some goals away from it.
report_unreached_cut(Time) :-
    once(answered(Time, Call, _, Reference-_)),
    (   guards(Call, Earlier),
        Earlier \== Reference
    ->  place_text(Earlier, Place),
        say("If the cut at ~w should have prevented this, look at that clause too.", [Place])
    ;   true
    ).

procedure_place(Module:Goal, Place) :-
    functor(Goal, Name, Arity),
    functor(General, Name, Arity),
    (   clause(Module:General, _, Reference)
    ->  place_text(Reference, Place)
    ;   Place = "no clauses"
    ).
