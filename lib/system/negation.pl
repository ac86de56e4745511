% Tabled negation, and answers that are neither true nor false. manual/tabling.md is the guide.
:- module('$negation',
          [ tnot/1, not_exists/1, tabled_call/1, undefined/0, answer_count_restraint/0,
            radial_restraint/0, '$not_tabled'/2
          ]).

:- meta_predicate tnot(0), not_exists(0), tabled_call(0).

:- table tabled_call/1 as incremental.
:- table (undefined/0, answer_count_restraint/0, radial_restraint/0) as (variant, opaque).

%!  tnot(:Goal) is semidet.
%   Goal, which is tabled, has no answer. By the well-founded semantics that may be undefined.
tnot(Goal) :-
    '$call_table'(Goal, 1).

% The predicate may be one that has yet to be loaded.
'$not_tabled'(Goal, Manner) :-
    (   predicate_property(Goal, tabled)
    ->  '$call_table'(Goal, Manner)
    ;   strip_module(Goal, _, Plain),
        functor(Plain, Name, Arity),
        '$error'(permission_error(tnot, non_tabled_procedure, Name/Arity), tnot/1)
    ).

%!  not_exists(:Goal) is semidet.
%   Like tnot/1, for any goal.
not_exists(Goal) :-
    (   ground(Goal),
        '$procedure'(Goal, procedure(_, Flags, _, _, _)),
        memberchk(tabled, Flags)
    ->  tnot(Goal)
    ;   tnot(tabled_call(Goal))
    ).

%!  tabled_call(:Goal) is nondet.
%   Calls Goal through a table, which is incremental.
tabled_call(Goal) :-
    call(Goal).

%!  undefined is semidet.
%!  answer_count_restraint is semidet.
%!  radial_restraint is semidet.
%   These are neither true nor false. The last two are the reasons of an answer that a limit on the
%   number or on the size of answers has made.
undefined :-
    tnot(undefined).

answer_count_restraint :-
    tnot(answer_count_restraint).

radial_restraint :-
    tnot(radial_restraint).
