% What programs for SICStus Prolog 3 expect, after `:- expects_dialect(sicstus).` In such a file,
% library(system) and library(lists) are those of the folder dialect/sicstus.
:- module(sicstus,
          [ if/3, bb_put/2, bb_get/2, bb_delete/2, bb_update/3, create_mutable/2, get_mutable/2,
            update_mutable/2, is_mutable/1, prolog_flag/3, read_line/1, read_line/2, use_module/3,
            trimcore/0, (block)/1, op(1150, fx, block), op(1150, fx, mode)
          ]).

:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(readutil), [read_line_to_codes/2]).

:- meta_predicate
    if(0, 0, 0), bb_put(:, +), bb_get(:, -), bb_delete(:, -), bb_update(:, -, +), use_module(?, :, +),
    block(:).

:- dynamic blackboard/3.    % Key, Module, Value

user:prolog_load_file(Module:Specification, Options) :-
    ( Specification == library(system) ; Specification == library(lists) ),
    prolog_load_context(dialect, sicstus),
    Specification = library(Name),
    load_files(Module:library(dialect/sicstus/Name), Options).

%!  if(:Condition, :Then, :Else) is nondet.
%   Runs Then for each answer of Condition, or Else if it has none.
if(Condition, Then, Else) :-
    ( call(Condition) *-> call(Then) ; call(Else) ).

%!  bb_put(:Key, +Term) is det.
%!  bb_get(:Key, ?Term) is semidet.
%!  bb_delete(:Key, ?Term) is semidet.
%!  bb_update(:Key, ?Old, +New) is semidet.
%   Each module has a blackboard, which holds a copy of a term under each atomic key.
bb_put(Module:Key, Term) :-
    must_be(atomic, Key),
    retractall(blackboard(Key, Module, _)),
    assertz(blackboard(Key, Module, Term)).

bb_get(Module:Key, Term) :-
    must_be(atomic, Key),
    once(blackboard(Key, Module, Term)).

bb_delete(Module:Key, Term) :-
    must_be(atomic, Key),
    once(retract(blackboard(Key, Module, Term))).

bb_update(Key, Old, New) :-
    bb_get(Key, Old),
    bb_put(Key, New).

%!  create_mutable(+Value, -Mutable) is det.
%!  get_mutable(?Value, +Mutable) is semidet.
%!  update_mutable(+Value, +Mutable) is det.
%!  is_mutable(@Term) is semidet.
%   A mutable term holds a value, and backtracking undoes a change of it.
create_mutable(Value, '$mutable'(Value, _)).

get_mutable(Value, Mutable) :-
    expect_mutable(Mutable),
    arg(1, Mutable, Value).

update_mutable(Value, Mutable) :-
    expect_mutable(Mutable),
    setarg(1, Mutable, Value).

is_mutable(Term) :-
    subsumes_term('$mutable'(_, _), Term).

expect_mutable(Term) :-
    ( is_mutable(Term) -> true ; must_be(nonvar, Term), type_error(mutable, Term) ).

%!  prolog_flag(+Flag, ?Old, +New) is semidet.
%   Flag had the value Old, and now has New.
prolog_flag(Flag, Old, New) :-
    current_prolog_flag(Flag, Old),
    ( Old == New -> true ; set_prolog_flag(Flag, New) ).

%!  read_line(-Codes) is det.
%!  read_line(+Stream, -Codes) is det.
%   Reads a line without its end, or `end_of_file`.
read_line(Codes) :-
    current_input(Stream),
    read_line(Stream, Codes).

read_line(Stream, Codes) :-
    read_line_to_codes(Stream, Line),
    ( Line == -1 -> Codes = end_of_file ; Codes = Line ).

%!  use_module(?Module, :File, +Imports) is semidet.
%   As use_module/2, where File holds Module. One of the two must be given.
use_module(Module, Importer:Specification, Imports) :-
    (   var(Specification)
    ->  must_be(atom, Module),
        module_property(Module, file(Specification))
    ;   true
    ),
    use_module(Importer:Specification, Imports),
    '$find_source'(Specification, File),
    once('$module_file'(Module, File)).

%!  trimcore is det.
%   Collects garbage.
trimcore :-
    garbage_collect.

%!  block(:Heads) is det.
%   A call waits while, for any one of Heads, all the arguments that are marked `-` are unbound. The
%   others are marked `?`. Several heads are parted by commas.
block(Module:Heads) :-
    comma_list(Heads, List),
    forall('$member'(Head, List), block_head(Module, Head)).

:- dynamic blocked/3.       % Goal, Module, the list of the Arguments of which one must be bound

block_head(Module, Declaration) :-
    must_be(compound, Declaration),
    Declaration =.. [Name|Marks],
    must_be(list(oneof([-, ?])), Marks),
    awaited(Marks, Arguments, Awaited),
    ( Awaited == [] -> type_error(block_declaration, Declaration) ; true ),
    Head =.. [Name|Arguments],
    assertz(blocked(Head, Module, Awaited)),
    wrap_predicate(Module:Head, block, Inner, sicstus:when_unblocked(Head, Module, Inner)).

awaited([], [], []).
awaited([Mark|Marks], [Argument|Arguments], Awaited) :-
    ( Mark == (-) -> Awaited = [Argument|More] ; Awaited = More ),
    awaited(Marks, Arguments, More).

when_unblocked(Goal, Module, Inner) :-
    (   blocked(Goal, Module, [First|Others]),
        maplist(var, [First|Others])
    ->  foldl(or_bound, Others, nonvar(First), Condition),
        when(Condition, when_unblocked(Goal, Module, Inner))
    ;   call(Inner)
    ).

or_bound(Variable, Condition, (Condition ; nonvar(Variable))).
