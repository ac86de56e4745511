% Unit tests: the clauses of test/1 and test/2 between begin_tests/1 and end_tests/1.

:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1, load_test_files/1, set_test_options/1,
            run_tests/0, run_tests/1, running_tests/0, test_report/1,
            current_test/5, current_test_unit/2
          ]).

:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- use_module(library(gensym), [gensym/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit/report),
              [forget_report/0, print_fixme_report/0, start_report/1, summarise/0]).
:- use_module(library(plunit/run), [run_unit/4, running/1]).

% A unit is a module that inherits from the one around it. Each test becomes two clauses there:
% 'unit test'(Name, File:Line, Options, Goal), and the clause of 'unit body'/2 that Goal calls.
% They belong to the file, so reloading it replaces them.

% unit(Name, Module, Parent, Options)
:- dynamic
    unit/4,
    setting/1.

%!  begin_tests(+Unit) is det.
%!  begin_tests(+Unit, +Options) is det.
%   Starts the tests of Unit; Options are blocked(Reason), condition(Goal), setup(Goal),
%   cleanup(Goal) and sto(Terms), which runs with the occurs check if Terms is `finite_trees` and
%   without it if Terms is `rational_trees`. The unit is a module: it sees the predicates and
%   operators of the module around it, keeps its own to itself, and begins with the default flags
%   for quotes.
%   A test is a rule for test(Name) or test(Name, Options). It takes those options too, and
%   nondet, forall(Generator) and fixme(Reason), and at most one of true(Check), a comparison,
%   fail, throws(Ball), error(Formal), error(Formal, Context), all(Comparison) and set(Comparison).
begin_tests(Unit) :-
    begin_tests(Unit, []).

begin_tests(Unit, Given) :-
    must_be(atom, Unit),
    '$option_list'(Given, Options),
    check_options(unit_option, test_set_option, Options),
    atom_concat(plunit_, Unit, Module),
    '$set_source_module'(Parent, Parent),
    set_module(Module:base(Parent)),
    dynamic(Module:'unit test'/4),
    discontiguous([Module:'unit test'/4, Module:'unit body'/2]),
    retractall(unit(Unit, _, _, _)),
    assertz(unit(Unit, Module, Parent, Options)),
    '$enter_module'(Module).

%!  end_tests(+Unit) is det.
%   Ends the tests of Unit.
end_tests(Unit) :-
    '$set_source_module'(Module, Module),
    (   unit(Unit, Module, Parent, _)
    ->  '$set_source_module'(_, Parent)
    ;   ( unit(Open, Module, _, _) -> true ; Open = (-) ),
        throw(error(context_error(plunit_close(Unit, Open)), _))
    ).

check_options(Valid, Domain, Options) :-
    must_be(list, Options),
    maplist(check_option(Valid, Domain), Options).

check_option(Valid, Domain, Option) :-
    must_be(nonvar, Option),
    (   call(Valid, Option)
    ->  true
    ;   domain_error(plunit:Domain, Option)
    ).

unit_option(blocked(_)).
unit_option(condition(_)).
unit_option(setup(_)).
unit_option(cleanup(_)).
unit_option(sto(Terms)) :- atom(Terms), memberchk(Terms, [finite_trees, rational_trees]).

test_option(Option) :- unit_option(Option).
test_option(Option) :- expectation(Option, _).
test_option(nondet).
test_option(forall(_)).
test_option(fixme(_)).

% The ways to write what a test must do, each with the form that is stored.
expectation(true, true(true)).
expectation(true(Check), true(Check)).
expectation(Left = Right, true(Left = Right)).
expectation(Left == Right, true(Left == Right)).
expectation(Left =:= Right, true(Left =:= Right)).
expectation(Left =@= Right, true(Left =@= Right)).
expectation(fail, fail).
expectation(false, fail).
expectation(throws(Ball), throws(Ball)).
expectation(error(Formal), throws(error(Formal, _))).
expectation(error(Formal, Context), throws(error(Formal, Context))).
expectation(all(Comparison), all(Comparison)).
expectation(set(Comparison), set(Comparison)).

expand(Term, _, []) :-
    \+ loading_tests,
    !,
    Term \= (:- end_tests(_)),
    Term \== end_of_file.
expand((Head :- Body), Module, Clauses) :-
    nonvar(Head),
    test_head(Head, Name, Options),
    !,
    test_clauses(Name, Options, Body, Module, Clauses).
expand(Head, _, _) :-
    test_head(Head, _, _),
    existence_error(body, Head).

loading_tests :-
    (   setting(load(When)),
        When \== normal
    ->  When == always
    ;   \+ current_prolog_flag(optimise, true)
    ).

test_head(test(Name), Name, []).
test_head(test(Name, Options), Name, Options).

test_clauses(Name, Given, Body, Module, [Description, (Head :- !, Body)]) :-
    must_be(nonvar, Name),
    test_options(Given, Options),
    term_variables(Options, Variables),
    Shared =.. [variables|Variables],
    gensym('test ', Key),
    Head = 'unit body'(Key, Shared),
    source_location(File, Line),
    Description = 'unit test'(Name, File:Line, Options, Module:Head).

% The one expectation of a test is the first of its stored options.
test_options(Given, [Expectation|Others]) :-
    (   is_list(Given)
    ->  Options = Given
    ;   Options = [Given]
    ),
    check_options(test_option, test_option, Options),
    partition(is_expectation, Options, Written, Others),
    maplist(expectation, Written, Expectations),
    only_expectation(Expectations, Expectation).

is_expectation(Option) :-
    \+ \+ expectation(Option, _).

only_expectation([], true(true)) :-
    !.
only_expectation([Expectation], Expectation) :-
    !.
only_expectation(Expectations, _) :-
    throw(error(plunit(incompatible_options, Expectations), _)).

%!  set_test_options(+Options) is det.
%   The option load(always, never or normal) says if tests are loaded, and silent(true) leaves only
%   problems in the report. With run(make), make/0 runs the units of the files that it reloads, and
%   with run(make(all)) all of them; the default is run(manual). With sto(true), a test that has no
%   sto/1 option fails if it needs the occurs check. With cleanup(true), a run leaves nothing for
%   test_report/1. The option concurrent(Bool) is only a hint: tests run one at a time.
set_test_options(Given) :-
    '$option_list'(Given, Options),
    check_options(global_option, global_test_option, Options),
    maplist(change_setting, Options).

global_option(load(When)) :- must_be(oneof([never, always, normal]), When).
global_option(run(When)) :- must_be(oneof([manual, make, make(all)]), When).
global_option(silent(Bool)) :- must_be(boolean, Bool).
global_option(sto(Bool)) :- must_be(boolean, Bool).
global_option(cleanup(Bool)) :- must_be(boolean, Bool).
global_option(concurrent(Bool)) :- must_be(boolean, Bool).

change_setting(Option) :-
    functor(Option, Name, 1),
    functor(Old, Name, 1),
    retractall(setting(Old)),
    assertz(setting(Option)).

%!  load_test_files(+Options) is det.
%   Loads NAME.plt, with the Options of load_files/2, for each loaded source file that has one.
load_test_files(Options) :-
    findall(Source, source_file(Source), Sources),
    forall(( member(Source, Sources), test_file(Source, File) ),
           ( source_module(Source, Module),
             load_files(Module:File, [if(changed)|Options])
           )).

test_file(Source, File) :-
    file_name_extension(Base, Extension, Source),
    Extension \== plt,
    file_name_extension(Base, plt, File),
    exists_file(File).

source_module(Source, Module) :-
    (   module_property(Defined, file(Source))
    ->  Module = Defined
    ;   Module = user
    ).

%!  current_test_unit(?Unit, ?Options) is nondet.
%   Unit is loaded and was begun with Options.
current_test_unit(Unit, Options) :-
    unit(Unit, _, _, Options).

%!  current_test(?Unit, ?Name, ?Line, ?Goal, ?Options) is nondet.
%   Unit has a test Name, on Line of its file, whose body Goal runs.
current_test(Unit, Name, Line, Goal, Options) :-
    unit(Unit, Module, _, _),
    Module:'unit test'(Name, _:Line, Options, Goal).

%!  run_tests is semidet.
%!  run_tests(+Selection) is semidet.
%   Runs all tests, or those of Selection: Unit, Unit:Test, Unit:Tests or a list of these.
%   It fails if a test does.
run_tests :-
    findall(Unit, unit(Unit, _, _, _), Units),
    run_tests(Units).

run_tests(Selection) :-
    (   setting(silent(true))
    ->  start_report(silent)
    ;   start_report(informational)
    ),
    run_selection(Selection),
    (   setting(cleanup(true))
    ->  call_cleanup(summarise, forget_report)
    ;   summarise
    ).

:- multifile prolog:make_hook/2.
:- dynamic prolog:make_hook/2.

prolog:make_hook(after, Files) :-
    setting(run(When)),
    findall(Unit, is_run_by_make(When, Files, Unit), Units),
    Units \== [],
    run_tests(Units).

is_run_by_make(make(all), _, Unit) :-
    unit(Unit, _, _, _).
is_run_by_make(make, Files, Unit) :-
    unit(Unit, Module, _, _),
    once(( source_file(Module:'unit body'(_, _), File), memberchk(File, Files) )).

run_selection(Selection) :-
    must_be(nonvar, Selection),
    (   is_list(Selection)
    ->  maplist(run_selection, Selection)
    ;   selected(Selection, Unit, Names),
        (   unit(Unit, Module, _, Options)
        ->  findall(Test, selected_test(Module, Options, Names, Test), Tests),
            run_unit(Selection, Module, Options, Tests)
        ;   existence_error(unit_test, Unit)
        )
    ).

selected(Unit:Tests, Unit, Names) :-
    !,
    (   is_list(Tests)
    ->  Names = Tests
    ;   Names = [Tests]
    ).
selected(Unit, Unit, [_]).

selected_test(Module, UnitOptions, Names, test(Name, Place, Options, Goal)) :-
    Module:'unit test'(Name, Place, Own, Goal),
    \+ \+ memberchk(Name, Names),
    (   ( memberchk(sto(Terms), Own) ; memberchk(sto(Terms), UnitOptions) )
    ->  ( Terms == finite_trees -> Check = true ; Check = false )
    ;   setting(sto(true))
    ->  Check = error
    ;   Check = unchanged
    ),
    append(Own, [occurs_check(Check)], Options).

%!  running_tests is det.
%   Prints which test is running.
running_tests :-
    findall(Test, running(Test), Tests),
    print_message(informational, plunit_report(running(Tests))).

%!  test_report(+What) is det.
%   With What as fixme, prints how each test so marked did in the last run.
test_report(What) :-
    must_be(atom, What),
    (   What == fixme
    ->  print_fixme_report
    ;   domain_error(report_class, What)
    ).

:- multifile system:term_expansion/2.
:- dynamic system:term_expansion/2.

system:term_expansion(Term, Clauses) :-
    nonvar(Term),
    prolog_load_context(module, Module),
    unit(_, Module, _, _),
    expand(Term, Module, Clauses).
