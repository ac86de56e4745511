% Dynamic predicates whose changes are written to a journal, a text file that restores them.
%
% Each module has a journal of its own. [Libraries](../libraries.md#the-journal) gives the format,
% which is that of SWI-Prolog. For transactions, or for several writers, see library(store).

:- module(persistency,
          [ (persistent)/1, current_persistent_predicate/1,
            db_attach/2, db_attached/1, db_detach/0, db_sync/1, db_sync_all/1,
            op(1150, fx, persistent)
          ]).

:- use_module(library(apply), [exclude/3, foldl/4, maplist/4]).
:- use_module(library(common/declarations),
              [declare_now/1, declared_items/2, field_parts/4, in_module/3, type_check/3]).
:- use_module(library(common/terms), [conjunction/2]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module(library(persistency/journal),
              [ attach/3, attached_file/2, close_journal/1, compact/2, detach/1, forget_facts/1,
                journal/2, refresh/2, write_record/3
              ]).

:- meta_predicate
    current_persistent_predicate(:),
    db_attach(:, +),
    db_attached(:),
    db_sync(:),
    db_assert(:),
    db_asserta(:),
    db_retract(:),
    db_retractall(:).

:- module_transparent db_detach/0.
:- multifile system:term_expansion/2.

%!  persistent(+Declarations) is det.
%   The directive `:- persistent role(user:atom, role:oneof([guest, owner])), ...` makes role/2
%   dynamic, and defines assert_role/2, asserta_role/2, retract_role/2 and retractall_role/2. Those
%   change it and write the change to the journal. The first two check the types, which are those
%   of must_be/2. Unlike retract/1, retract_role/2 removes only the first fact that fits.
persistent(Declarations) :-
    declare_now(persistent(Declarations)).

declaration_clauses(Context, Qualified) -->
    { strip_module(Context:Qualified, Module, Declaration),
      must_be(callable, Declaration),
      Declaration =.. [Name|Fields],
      maplist(field_check, Fields, Values, AllChecks),
      exclude(==(true), AllChecks, Checks),
      Fact =.. [Name|Values],
      functor(Fact, Name, Arity)
    },
    [(:- dynamic(Module:Name/Arity)), persistency_journal:declared(Module, Fact)],
    change_clause(assert_, Checks, db_assert(Module:Fact)),
    change_clause(asserta_, Checks, db_asserta(Module:Fact)),
    change_clause(retract_, [], db_retract(Module:Fact)),
    change_clause(retractall_, [], db_retractall(Module:Fact)).

field_check(Field, Value, Check) :-
    field_parts(Field, _, Type, _),
    type_check(Type, Value, Check).

change_clause(Prefix, Checks, Change) -->
    { arg(1, Change, Module:Fact),
      Fact =.. [Name|Values],
      atom_concat(Prefix, Name, Changer),
      Head =.. [Changer|Values],
      append(Checks, [persistency:Change], Goals),
      conjunction(Goals, Body)
    },
    [(Module:Head :- Body)].

%!  current_persistent_predicate(:Indicator) is nondet.
%   Indicator is a persistent predicate, or its assert_, retract_ or retractall_ predicate.
current_persistent_predicate(Qualified) :-
    in_module(Qualified, Module, Name/Arity),
    persistency_journal:declared(Module, Fact),
    functor(Fact, Own, Arity),
    (   Name = Own
    ;   member(Prefix, [assert_, retract_, retractall_]),
        atom_concat(Prefix, Own, Name)
    ).

% SWI-Prolog has these four under the same names, and does not export them either.

db_assert(Module:Fact) :-
    journal(Module, Journal),
    assertz(Module:Fact, Reference),
    write_record(Journal, assert(Fact), erase(Reference)).

db_asserta(Module:Fact) :-
    journal(Module, Journal),
    asserta(Module:Fact, Reference),
    write_record(Journal, asserta(Fact), erase(Reference)).

db_retract(Module:Fact) :-
    refresh(Module, writing),
    once(clause(Module:Fact, true, Reference)),
    journal(Module, Journal),
    write_record(Journal, retract(Fact), true),
    erase(Reference).

db_retractall(Module:Fact) :-
    var(Fact),
    !,
    forall(persistency_journal:declared(Module, Fact), db_retractall(Module:Fact)).
db_retractall(Module:Fact) :-
    refresh(Module, writing),
    findall(x, Module:Fact, Found),
    length(Found, Count),
    (   Count =:= 0
    ->  true
    ;   journal(Module, Journal),
        write_record(Journal, retractall(Fact, Count), true),
        retractall(Module:Fact)
    ).

%!  db_attach(:File, +Options) is det.
%   Makes File the journal of the calling module, and loads it if it exists. The option sync(When)
%   says what follows each change: `flush` (the default), `close` or `none`. Attaching the same
%   File again changes only that. A last record that was cut short is reported and left out; any
%   other syntax error is raised, and leaves the module without a journal and without its facts.
db_attach(Module:File, Options) :-
    option(sync(Sync), Options, flush),
    must_be(oneof([close, flush, none]), Sync),
    attach(Module, File, Sync).

%!  db_attached(:File) is semidet.
%   File is the journal of the calling module.
db_attached(Module:File) :-
    attached_file(Module, File).

%!  db_detach is det.
%   Closes the journal of the calling module, and removes its persistent facts from memory.
db_detach :-
    context_module(Module),
    detach(Module),
    forget_facts(Module).

%!  db_sync(:Action) is det.
%   Acts on the journal of the calling module, if it has one. An unbound Action does `reload`, `gc`
%   and `close`.
%
%   | action | effect |
%   |---|---|
%   | `reload` | Loads the file again, if something else has changed it. |
%   | `update` | The same, but reads only the new records if the file has just grown. |
%   | gc(Percentage) | Rewrites it with the present facts, if more than so many were removed. |
%   | `gc` | The same as gc(50). |
%   | gc(always) | Rewrites it in any case. |
%   | `close` | Closes the file until the next change. |
%   | `detach` | As db_detach/0, but the facts stay in memory. |
%   | `nop` | Nothing. |
db_sync(Module:Action) :-
    (   var(Action)
    ->  forall(member(Each, [reload, gc, close]), db_sync(Module:Each))
    ;   sync_goal(Action, Module, Goal)
    ->  ( attached_file(Module, _) -> call(Goal) ; true )
    ;   domain_error(db_sync_action, Action)
    ).

sync_goal(reload, Module, refresh(Module, reload)).
sync_goal(update, Module, refresh(Module, update)).
sync_goal(gc, Module, compact(Module, 50)).
sync_goal(gc(When), Module, compact(Module, When)) :-
    ( When == always -> true ; must_be(number, When) ).
sync_goal(close, Module, close_journal(Module)).
sync_goal(detach, Module, detach(Module)).
sync_goal(nop, _, true).

%!  db_sync_all(?Action) is det.
%   Does db_sync/1 in each module that has a journal.
db_sync_all(Action) :-
    forall(attached_file(Module, _), db_sync(Module:Action)).

system:term_expansion((:- persistent(Declarations)), Clauses) :-
    prolog_load_context(module, Module),
    declared_items(Declarations, Items),
    foldl(declaration_clauses(Module), Items, Clauses, []).
