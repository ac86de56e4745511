% Looking into tables, by the names that XSB has for that. manual/tabling.md is the guide.
:- module(tables,
          [ get_call/3, get_calls/3, get_returns/2, get_returns/3, get_returns_and_tvs/3,
            get_returns_and_dls/3, get_residual/2, get_returns_for_call/2, abolish_table_pred/1,
            abolish_table_call/1, abolish_table_call/2, abolish_table_subgoals/2, tfindall/3,
            't not'/1, set_pil_on/0, set_pil_off/0, op(900, fy, tnot)
          ]).

:- use_module(library(tabling/residue)).

:- meta_predicate
    get_call(:, -, -), get_calls(:, -, -), get_returns_and_dls(+, -, :), get_residual(:, -),
    get_returns_for_call(:, :), abolish_table_pred(:), abolish_table_call(:),
    abolish_table_call(:, +), abolish_table_subgoals(:, +), tfindall(?, 0, -), 't not'(0).

%!  get_call(:Goal, -Table, -Return) is semidet.
%   Table is that of a variant of Goal. Return is a term `ret` of the goal's variables, of which its
%   answers are instances.
get_call(Goal, '$table'(Variant), Return) :-
    '$table_template'(Goal, Return),
    copy_term(Goal, Variant).

%!  get_calls(:Goal, -Table, -Return) is nondet.
%   The same for each table whose goal unifies with Goal.
get_calls(Qualified, Table, Return) :-
    strip_module(Qualified, _, Goal),
    '$tabled_goals'(Qualified, Variants),
    member(Home:Variant, Variants),
    get_call(Home:Variant, Table, Return),
    Goal = Variant.

%!  get_returns(+Table, -Return) is nondet.
%!  get_returns(+Table, -Return, -Number) is nondet.
%   Return is an answer in the table, and Number counts them from 1.
get_returns(Table, Return) :-
    answers(Table, Answers),
    member(Return-_, Answers).

get_returns(Table, Return, Number) :-
    answers(Table, Answers),
    nth1(Number, Answers, Return-_).

answers(Table, Answers) :-
    (   subsumes_term('$table'(_), Table)
    ->  Table = '$table'(Goal),
        ( '$table_answers'(Goal, Found) -> Answers = Found ; existence_error(table, Goal) )
    ;   must_be(nonvar, Table),
        type_error(table, Table)
    ).

%!  get_returns_and_tvs(+Table, -Return, -Truth) is nondet.
%   Truth is `t` for a true answer, and `u` for an undefined one.
get_returns_and_tvs(Table, Return, Truth) :-
    answers(Table, Answers),
    member(Return-Doubt, Answers),
    ( Doubt =:= 0 -> Truth = t ; Truth = u ).

%!  get_returns_and_dls(+Table, -Return, -Lists) is nondet.
%   Lists has a list of the undefined goals of each proof, and is [] for a true answer.
get_returns_and_dls(Table, Return, Module:Lists) :-
    answers(Table, Answers),
    member(Return-Doubt, Answers),
    ( Doubt =:= 0 -> Lists = [] ; supports(Module, Doubt, Return, Lists) ).

%!  get_residual(:Goal, -Delays) is nondet.
%   Goal unifies with an answer in a table, and Delays lists the undefined goals of one of its
%   proofs. It is [] for a true answer.
get_residual(Qualified, Delays) :-
    strip_module(Qualified, Module, _),
    table_answer(Qualified, Answer, Doubt),
    (   Doubt =:= 0
    ->  Delays = []
    ;   supports(Module, Doubt, Answer, Lists),
        member(Delays, Lists)
    ).

%!  get_returns_for_call(:Goal, -Answer) is nondet.
%   Answer is an instance of Goal that is in the table of Goal.
get_returns_for_call(Qualified, _:Answer) :-
    copy_term(Qualified, Copy),
    get_call(Copy, Table, Return),
    strip_module(Copy, _, Answer),
    get_returns(Table, Return).

%!  abolish_table_pred(:Predicate) is det.
%   Forgets the tables of a predicate, which is given by Name/Arity or by a head.
abolish_table_pred(Qualified) :-
    strip_module(Qualified, Module, Predicate),
    must_be(callable, Predicate),
    ( Predicate = Name/Arity -> true ; functor(Predicate, Name, Arity) ),
    functor(Head, Name, Arity),
    abolish_table_subgoals(Module:Head).

%!  abolish_table_call(:Goal) is det.
%!  abolish_table_call(:Goal, +Options) is det.
%!  abolish_table_subgoals(:Goal, +Options) is det.
%   The same as abolish_table_subgoals/1. With the option `abolish_tables_singly`, the tables whose
%   undefined answers rest on these stay; `abolish_tables_transitively` is the default.
abolish_table_call(Goal) :-
    abolish_table_subgoals(Goal).

abolish_table_call(Goal, Options) :-
    abolish_table_subgoals(Goal, Options).

abolish_table_subgoals(Qualified, Options) :-
    strip_module(Qualified, _, Goal),
    must_be(callable, Goal),
    must_be(list(oneof([abolish_tables_singly, abolish_tables_transitively])), Options),
    ( memberchk(abolish_tables_singly, Options) -> Transitive = false ; Transitive = true ),
    '$abolish_tables'(Qualified, Transitive).

%!  tfindall(?Template, :Goal, -Answers) is det.
%   The same as findall/3.
tfindall(Template, Goal, Answers) :-
    findall(Template, Goal, Answers).

%!  't not'(:Goal) is semidet.
%   The same as tnot/1.
't not'(Goal) :-
    tnot(Goal).

%!  set_pil_on is det.
%!  set_pil_off is det.
%   These are hints to a tracer that Cuatro does not have, and change no result.
set_pil_on.

set_pil_off.
