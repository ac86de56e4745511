% What the libraries for tools do beyond SWI-Prolog's, or in their own way.

:- dynamic pair/2.

source(Text, File) :-
    tmp_file_stream(File, Stream, [extension(pl)]),
    write(Stream, Text),
    close(Stream).

written(Head, Text, Written) :-
    nth_clause(Head, _, Reference),
    clause_info(Reference, _, Layout, _),
    arg(1, Layout, From),
    arg(2, Layout, To),
    Length is To - From,
    sub_string(Text, From, Length, _, Written).

rows(Goal, Rows) :-
    with_output_to(string(Text), Goal),
    split_string(Text, "\n", "", [_|Lines]),
    findall(Row, ( member(Line, Lines), Line \== "", normalize_space(string(Row), Line) ), Rows).

check(clauses_that_share_a_line_are_told_apart) :-
    Text = "shared(1). shared(X) :- X, !. shared(3).\n",
    source(Text, File),
    consult(File),
    gives(Written, written(shared(_), Text, Written), ["shared(1)", "shared(X) :- X, !", "shared(3)"]).
check(a_rule_is_found_as_it_was_written) :-
    Text = "spoken --> [a], spoken.\nsigned(X), X > 0 => true.\n",
    source(Text, File),
    consult(File),
    once(written(spoken(_, _), Text, "spoken --> [a], spoken")),
    once(written(signed(_), Text, "signed(X), X > 0 => true")).
check(a_clause_that_has_changed_is_not_found) :-
    source("changing(1).\n", File),
    consult(File),
    setup_call_cleanup(open(File, write, Stream), write(Stream, "changing(2). ( oops.\n"), close(Stream)),
    \+ written(changing(_), "", _).
check(the_goal_of_an_initialization_is_found) :-
    source("\n:- initialization((true, true), now).\n", File),
    initialization_layout(File:2, user:(true, true), Written, Layout),
    Written == (true, true),
    Layout = parentheses_term_position(19, 31, _),
    \+ initialization_layout(File:2, fail, _, _).
check(imported_operators_are_read) :-
    source(":- use_module(library(clpfd)).\nX #= X.\n", File),
    prolog_open_source(File, Stream),
    prolog_read_source_term(Stream, _, _, []),
    prolog_read_source_term(Stream, Term, _, []),
    prolog_close_source(Stream),
    Term = #=(_, _),
    \+ current_op(_, _, #=).
check(a_bad_operator_undoes_those_before_it) :-
    raises(push_operators([op(200, xfy, good), op(2000, xfx, bad)]), domain_error(_, 2000)),
    \+ current_op(_, _, good).

check(the_indexes_that_calls_have_built_are_listed) :-
    forall(between(1, 100, Key), ( Class is Key mod 10, assertz(pair(Key, f(Class))) )),
    rows(jiti_list(pair), []),
    once(pair(100, _)),
    forall(between(1, 100, Key), assertz(pair(none, f(Key)))),
    forall(pair(none, f(100)), true),
    rows(jiti_list(pair/2), ["user:pair/2 1 101 101.0", "user:pair/2 1+2/1 100 100.0"]),
    rows(jiti_list, All),
    memberchk("user:pair/2 1 101 101.0", All).

check(the_history_is_kept_without_a_terminal) :-
    maplist(rl_add_history, [one, "two", two]),
    tmp_file(history, File),
    rl_write_history(File),
    el_history(user_input, clear),
    el_read_history(user_input, missing),
    el_add_history(user_input, zero),
    rl_read_history(File),
    el_history_events(user_input, [1-"zero", 2-"one", 3-"two"]),
    \+ el_wrapped(user_input),
    raises(el_add_history(user_output, line), domain_error(_, user_output)).

check(licences_are_listed) :-
    license(mine, proprietary, []),
    license(mine, core),
    license(gpl, extra),
    with_output_to(string("gpl (gpl)\n    extra\nmine (proprietary)\n    core\n"), license).
check(the_banner_has_the_notes_of_the_program) :-
    version('With a note.'),
    message_to_string(banner, Text),
    string_concat(_, "\nWith a note.", Text).
check(an_attribute_that_cannot_be_taken_back_is_refused) :-
    '$set_predicate_attribute'(spread/1, multifile, true),
    raises('$set_predicate_attribute'(spread/1, multifile, false), permission_error(modify, multifile, _)).
check(the_module_for_queries_outlasts_the_load) :-
    source(":- '$set_typein_module'(typed). :- '$current_source_module'(user).", File),
    setup_call_cleanup(consult(File), '$current_typein_module'(Module), module(user)),
    Module == typed.
check(a_time_is_taken_also_of_failure) :-
    call_time(fail, time(_, _, _), false),
    gives(X-Result, call_time(member(X, [1, 2]), _, Result), [1-true, 2-true]).
check(a_part_must_lie_within_the_whole) :-
    \+ valid_term_position(f(a), term_position(0, 4, 0, 1, [2-9])).
check(a_file_knows_that_it_is_loaded_again) :-
    source(":- ( prolog_load_context(reload, true) -> write(again) ; write(first) ).", File),
    with_output_to(string("firstagain"), ( consult(File), consult(File) )),
    source_file_property(File, load_count(2)).
check(the_layout_of_a_dict_fits_it) :-
    term_string(Dict, "point{x: f(1), y: 2}", [subterm_positions(Layout)]),
    valid_term_position(Dict, Layout),
    \+ valid_term_position(point{x: 1, y: 2}, Layout).
check(a_blocked_call_waits_for_each_declaration) :-
    source(":- module(ported, []). :- expects_dialect(sicstus).
            :- block sum(-, ?, ?), sum(?, -, ?). sum(X, Y, Z) :- Z is X + Y.
            :- block either(-, -, ?). either(_, _, ran).", File),
    use_module(File),
    ported:sum(A, B, C), A = 1, var(C), B = 2, C == 3,
    ported:either(_, Second, State), var(State), Second = 1, State == ran.
