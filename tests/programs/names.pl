% What a name means: resolved when it is called, in running clauses too.

load(Text) :- gensym(names_source, Name), load(Name, Text).

load(Name, Text) :-
    setup_call_cleanup(open_string(Text, In), load_files(Name, [stream(In)]), close(In)).

% Runs Body as the one compiled clause of a module of its own.
in_clause(Body) :-
    gensym(names_module, Module),
    assertz(Module:(main :- Body)),
    compile_predicates([Module:main/0]),
    Module:main.

inherited(user).

check(running_clause_sees_its_own_definition) :-
    in_clause(( inherited(user), assertz(inherited(own)), inherited(X), X == own )).

check(running_clause_replaces_a_routine) :-
    in_clause(( succ(1, 2), assertz(succ(a, b)), assertz(succ(a, c)), findall(X, succ(a, X), Xs), Xs == [b, c] )).

check(running_clause_replaces_what_is_compiled_in_line) :-
    forall(member(Head, [forall(x, y), ignore(x), not(x), string(x)]),
           (   in_clause(( assertz(Head), Head )),
               in_clause(( assertz(Head), ( Head -> true ; fail ) )),
               in_clause(( assertz((Head :- fail)), \+ Head ))
           )).

check(later_clause_sees_what_an_earlier_one_defined) :-
    load(":- module(names_retry, []). p(_) :- assertz(ignore(mine)), fail. p(X) :- ignore(X)."),
    names_retry:p(X),
    X == mine.

check(running_clause_goes_back_to_what_it_inherits) :-
    in_clause(( assertz(inherited(own)), inherited(own), abolish(inherited/1), inherited(X), X == user )).

check(running_clause_sees_an_import) :-
    load(":- module(names_exporter, []). inherited(imported)."),
    in_clause(( inherited(user), context_module(M), '$import'(M, names_exporter, inherited/1), inherited(imported) )).

check(import_that_is_defined_later_comes_before_a_parent) :-
    '$import'(names_importer, names_late, inherited/1),
    names_importer:inherited(user),
    assertz(names_late:inherited(late)),
    findall(X, names_importer:inherited(X), [late]).

check(running_clause_sees_a_meta_declaration) :-
    in_clause(( assertz(home(X, X)), home(a, a), meta_predicate(home(:, ?)), home(a, Y), context_module(M), Y == M:a )).

check(only_the_innermost_module_of_a_meta_argument_is_passed) :-
    in_clause(( meta_predicate(home(:, ?)), assertz(home(X, X)), home(a:b:c:d, Y), Y == c:d )).

check(module_redefines_a_standard_built_in) :-
    in_clause(( redefine_system_predicate(atom_length(_, _)), assertz(atom_length(_, long)), atom_length(a, long) )),
    load(":- module(names_tests, []). :- redefine_system_predicate(atom(_)). atom(1). p(X) :- atom(X)."),
    findall(X, names_tests:p(X), [1]),
    atom_length(a, 1),
    raises(assertz(names_other:atom(1)), permission_error(_, _, _)),
    raises(redefine_system_predicate((_, _)), permission_error(_, _, _)).

% Random definitions, imports and parents, against a look-up that is made afresh.
check(links_follow_every_change) :-
    set_random(seed(17)),
    Modules = [names_a, names_b, names_c, names_d, names_e],
    forall(member(Module, Modules),
           ( assertz(Module:(ask(X) :- whose(X))), compile_predicates([Module:ask/1]) )),
    forall(between(1, 3000, _),
           (   random_member(One, Modules),
               random_member(Other, Modules),
               random_member(Change, [define, abolish, abolish, import, inherit, disown]),
               catch(ignore(change(Change, One, Other)), error(permission_error(_, _, _), _), true),
               forall(( member(Module, Modules), maybe ), answers_as_looked_up(Module))
           )).

change(define, Module, _) :- dynamic(Module:whose/1), retractall(Module:whose(_)), assertz(Module:whose(Module)).
change(abolish, Module, _) :- abolish(Module:whose/1).
change(import, Module, Other) :- '$import'(Module, Other, whose/1).
change(inherit, Module, Other) :- random_member(Where, [start, end]), add_import_module(Module, Other, Where).
change(disown, Module, Other) :- delete_import_module(Module, Other).

answers_as_looked_up(Module) :-
    (   '$procedure'(Module:whose(_), procedure(Home, _, _, _, _))
    ->  findall(X, Module:ask(X), [Home])
    ;   raises(Module:ask(_), existence_error(_, _))
    ).

check(flags_stay_with_their_module) :-
    load(":- module(names_lenient, []). :- set_prolog_flag(unknown, fail), set_prolog_flag(back_quotes, atom). p :- absent."),
    \+ names_lenient:p,
    raises(names_strict:absent, existence_error(_, _)),
    set_module(names_child:base(names_lenient)),
    \+ names_child:absent,
    term_string(Atom, "`a`", [module(names_lenient)]), Atom == a,
    term_string(Codes, "`a`"), Codes == [97].

% Transparent procedures.

transparent_text(":- module_transparent context/1, run/1, note/1, each/1, through/1.
     context(M) :- context_module(M).
     run(Goal) :- Goal.
     note(X) :- private(X), \\+ \\+ assertz(noted(X)).
     each(1-M) :- context_module(M).
     each(2-Ms) :- findall(M, context_module(M), Ms).
     each(3-M) :- elsewhere:context_module(M).
     through(M) :- ( private(_) -> context(M) ; true ).
     private(a).").

behaves_transparently(Home) :-
    @(Home:context(caller), caller),
    Home:context(Home),
    @(Home:run(context_module(caller)), caller),
    @(Home:through(caller), caller),
    findall(X, @(Home:each(X), caller), [1-caller, 2-[caller], 3-elsewhere]),
    @(Home:note(a), caller),
    retract(caller:noted(a)).

check(static_procedure_is_transparent) :-
    transparent_text(Text),
    load(names_static:names_static, Text),
    behaves_transparently(names_static).

check(dynamic_procedure_is_transparent_before_and_after_it_is_compiled) :-
    transparent_text(Text),
    dynamic(names_dynamic:[context/1, run/1, note/1, each/1, through/1]),
    load(names_dynamic:names_dynamic, Text),
    forall(between(1, 20, _), behaves_transparently(names_dynamic)).

check(a_clause_from_another_module_is_transparent_too) :-
    load(names_guest:names_guest,
         ":- module_transparent names_host:fixed/1, names_host:asserted/1.
          :- assertz((names_host:asserted(M-X) :- own(X), context_module(M))).
          names_host:fixed(M-X) :- own(X), context_module(M).
          own(guest)."),
    forall(( between(1, 20, _), member(Name, [fixed, asserted]) ),
           (   call(names_host:Name, names_host-guest),
               @(call(names_host:Name, names_host-guest), caller),
               Goal =.. [Name, caller-guest],
               @(names_host:Goal, caller)
           )).

check(context_reaches_through_control_constructs) :-
    @(names_static:( private(a), \+ context_module(user), context_module(M) ), caller),
    M == caller,
    raises(@(true, _), instantiation_error).

% Reflection.

description(Name/Arity, Description) :-
    functor(Head, Name, Arity),
    findall(Fact,
            (   catch(( clause(Head, _) -> Fact = open ; Fact = none ), error(Fact, _), true)
            ;   member(Module, [user, system, names_fresh]),
                (   current_predicate(Module:Name/Arity), Fact = Module
                ;   predicate_property(Module:Head, Fact)
                )
            ),
            Description).

check(built_ins_look_the_same_before_and_after_their_first_use) :-
    findall(Name/Arity, '$built_in_file'(Name, Arity, _), BuiltIns),
    length(BuiltIns, Count),
    Count > 150,
    findall(Own, current_predicate(user:Own), Before),
    forall(member(Indicator, BuiltIns),
           (   description(Indicator, First),
               subset([user, system, built_in, permission_error(access, private_procedure, Indicator)], First),
               description(Indicator, Second),
               First =@= Second
           )),
    freeze(_, true),
    findall(Own, current_predicate(user:Own), After),
    subtract(After, Before, New),
    \+ ( member(Indicator, New), memberchk(Indicator, BuiltIns) ).

% The hook for what is missing.

user:exception(undefined_predicate, names_hooked:Name/0, Action) :-
    memberchk(Name-Action, [made-retry, refused-fail, unmade-retry]),
    ( Name == made -> assertz(names_hooked:made) ; true ).
user:exception(undefined_global_variable, names_counter, retry) :-
    nb_setval(names_counter, 7).

check(hook_is_asked_about_what_is_missing) :-
    names_hooked:made,
    \+ names_hooked:refused,
    raises(names_hooked:unmade, existence_error(procedure, names_hooked:unmade/0)),
    raises(names_hooked:unheard, existence_error(procedure, _)),
    b_getval(names_counter, 7),
    raises(nb_getval(names_unset, _), existence_error(variable, names_unset)).

% Declarations.

check(options_of_a_declaration_are_honoured_or_refused) :-
    dynamic(names_declared/1 as ((multifile), incremental)),
    predicate_property(names_declared(_), multifile),
    raises(dynamic(names_declared/2 as monotonic), domain_error(predicate_option, monotonic)),
    raises(dynamic([names_declared/3], [thread(any)]), _).

:- @(system:det((sure/1, count_down/1)), user).
sure(1).
sure(2).
sure(2).

count_down(N) :- ( N =:= 0 -> statistics(localused, Used), Used < 100000 ; M is N - 1, count_down(M) ).

check(det_checks_each_call) :-
    sure(1),
    raises(sure(2), determinism_error(sure/1, det, nondet, property)),
    raises(sure(3), determinism_error(sure/1, det, fail, property)),
    count_down(100000).

check(static_clause_cannot_be_erased) :-
    clause(inherited(_), true, Reference),
    raises(erase(Reference), permission_error(_, _, _)).

% Single-sided rules.

shape(X, Shape), X = [_|_] => Shape = list.
shape(X, Shape), f(Y) = X, Y = g(Z), integer(Z) => Shape = nested.
shape(_, Shape) => Shape = other.

check(guard_matches_without_binding) :-
    forall(member(Term-Expected, [_-other, [a]-list, f(_)-other, f(g(1))-nested]),
           ( copy_term(Term, Before), shape(Term, Shape), Shape == Expected, Term =@= Before )).

check(guard_is_shown_as_it_was_written) :-
    findall(Rule, rule(shape(_, _), Rule), [First, Second, _]),
    First =@= (shape(A, B), A = [_|_] => B = list),
    Second =@= (shape(C, D), C = f(E), E = g(F), integer(F) => D = nested).

check(clause_after_rules_is_refused) :-
    assertz((names_rule(a) => true)),
    raises(assertz(names_rule(b)), permission_error(define, procedure, names_rule/1)),
    assertz((names_rule(c) => true)),
    names_rule(c),
    raises(names_rule(b), existence_error(matching_rule, _)).

check(a_call_that_failed_as_unknown_still_sees_every_change) :-
    set_prolog_flag(names_quiet:unknown, fail),
    forall(between(1, 3, _), \+ names_quiet:absent),
    set_prolog_flag(names_quiet:unknown, error),
    raises(names_quiet:absent, existence_error(procedure, _)),
    set_prolog_flag(names_quiet:unknown, fail),
    setup_call_cleanup(assertz(( user:exception(undefined_predicate, names_quiet:absent/0, retry) :-
                                     assertz(names_quiet:absent) ), Hook),
                       names_quiet:absent,
                       erase(Hook)).

check(a_name_follows_the_parents_after_it_has_been_called) :-
    add_import_module(names_child, names_last, end),
    add_import_module(names_child, names_first, start),
    assertz(names_last:whose(last)),
    names_child:whose(last),
    assertz(names_first:whose(first)),
    gives(Whose, names_child:whose(Whose), [first]),
    delete_import_module(names_child, names_first),
    names_child:whose(last).

check(a_failure_is_blamed_on_the_determinate_procedure) :-
    load(names_exact:names_exact, ":- system:det(names_exact:exactly/1).  exactly(X) :- member(X, [1, 2])."),
    raises(names_exact:exactly(4), determinism_error(names_exact:exactly/1, det, fail, property)).
