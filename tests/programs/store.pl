% library(store) within one process. `make test-postgres` runs the same checks on a server.

:- use_module(library(store)).
:- use_module('../store/support').

:- stored((item/1, part/3, ready/0, wide/300, workshop:item/1)).
:- integrity(positive_weight, ( part(_, _, Weight), Weight =< 0 )).
:- store_table(employee/4, 'staff "list"', [id, 'full name', pay, photo]).
:- store_table(number_row/1, numbers, [n]).

items(Expected) :-
    gives(Item, item(Item), Expected).

add_numbers(Count) :-
    store_transaction(forall(between(1, Count, Number), assertz(item(Number)))).

consult_text(File, Text) :-
    setup_call_cleanup(open(File, write, Stream), write(Stream, Text), close(Stream)),
    consult(File).

% Facts.

:- table item_count/1 as incremental.
item_count(Count) :- aggregate_all(count, item(_), Count).

check(an_incremental_table_follows_updates_rollbacks_and_a_change_of_store) :-
    fresh_store,
    item_count(0),
    assertz(item(a)),
    item_count(1),
    store_transaction(( assertz(item(b)),
                        \+ store_transaction(( assertz(item(c)), item_count(3), fail )),
                        item_count(Inside)
                      )),
    catch(store_transaction(( retractall(item(_)), item_count(0), throw(undone) )), undone, true),
    item_count(Before),
    fresh_store,
    item_count(After),
    [Inside, Before, After] == [2, 2, 0].

check(clause_order) :-
    fresh_store,
    assertz(item(b)), asserta(item(a)), assert(item(c)), assertz(item(b)),
    items([a, b, c, b]),
    once(retract(item(b))),
    items([a, c, b]),
    gives(Item-Body, clause(item(Item), Body), [a-true, c-true, b-true]),
    \+ retract((item(_) :- fail)).
check(fractions_are_found_by_value) :-
    fresh_store,
    forall(between(1, 12, Number), ( Weight is Number rdiv 4, assertz(part(Number, w(Weight), Weight)) )),
    Half is 1 rdiv 2,
    gives(Number, part(Number, _, Half), [2]),
    gives(Number, part(Number, w(Half), _), [2]),
    gives(Number, part(Number, _, 1), [4]),
    \+ part(_, _, 0.5),
    retract(part(2, _, Weight)),
    Weight == Half.
check(dicts_are_found_by_value) :-
    fresh_store,
    Dicts = [point{y:2, x:1r3}, point{x:1, y:2}, _{x:1, y:_}, empty{}, nested{7:[a{b:"c"}]}],
    forall(member(Dict, Dicts), assertz(item(Dict))),
    findall(Dict, item(Dict), Found),
    Found =@= Dicts,
    maplist(is_dict, Found),
    gives(Tag, item(Tag{y:2, x:1r3}), [point]),
    gives(X, item(point{x:X, y:2}), [1r3, 1, 1]),
    gives(Y, item(other{x:1, y:Y}), [_]),
    retract(item(nested{7:[a{b:Text}]})),
    Text == "c".
check(what_only_looks_new_reads_as_release_1_wrote_it) :-
    fresh_store,
    compound_name_arguments(Unsorted, '$dict', [t, b, 1, a, 2]),
    compound_name_arguments(Odd, '$dict', [t, a]),
    compound_name_arguments(Dot, '$dot', [a, b]),
    Terms = [Unsorted, Odd, Dot, '1r3', "q1r3", 1 rdiv 3],
    forall(member(Term, Terms), assertz(item(Term))),
    store_connection:sql("SELECT fact FROM cuatro_facts ORDER BY position", [], Rows),
    Rows == [ ["c5 a$dict at ab i1 aa i2"], ["c2 a$dict at aa"], ["c2 a$dot aa ab"], ["a1r3"], ["sq1r3"],
              ["c2 ardiv i1 i3"]
            ],
    items(Terms),
    forall(member(Term, Terms), retract(item(Term))).
check(flags_of_arithmetic_change_no_fact) :-
    fresh_store,
    Values = [Fraction, Negative, 0.1, 5.0e-324],
    Fraction is 1 rdiv 3 ** 50,
    Negative is copysign(nan, -1),
    Flags = [ float_undefined-nan, float_underflow-error, float_rounding-to_zero, prefer_rationals-true,
              max_rational_size-0, max_rational_size_action-float
            ],
    '$with_flags'(Flags, forall(member(Value, Values), ( assertz(item(Value)), item(Value) ))),
    '$with_flags'(Flags, items(Values)),
    forall(member(Value, Values), item(Value)).
check(an_empty_store_has_no_facts) :-
    fresh_store,
    \+ item(_), \+ retract(item(_)), \+ clause(item(_), _),
    retractall(item(_)).
check(the_last_answer_leaves_nothing_to_retry) :-
    fresh_store,
    det(assertz(item(a))), det(asserta(item(b))), det(item(a)), det(clause(item(b), true)),
    det(retract(item(a))), det(retractall(item(_))), det(store_transaction(member(_, [1, 2]))).
check(no_arguments_and_many) :-
    fresh_store,
    assertz(ready), assertz(ready),
    gives(yes, ready, [yes, yes]),
    numlist(1, 300, Numbers),
    Wide =.. [wide|Numbers],
    assertz(Wide),
    functor(Goal, wide, 300), arg(300, Goal, 300),
    retract(Goal),
    Goal == Wide.
check(each_module_has_its_own) :-
    fresh_store,
    assertz(item(a)), assertz(workshop:item(b)),
    items([a]),
    gives(Item, workshop:item(Item), [b]).
check(long_and_deep_terms) :-
    fresh_store,
    length(Variables, 20000),
    foldl([_, Inner, Inner - 1]>>true, Variables, 0, Deep),
    assertz(item(Variables-Deep-Variables)),
    items([Variables-Deep-Variables]).
check(the_key_of_a_long_text_is_as_the_format_says) :-
    numlist(200, 50000, Codes),
    string_codes(Text, Codes),
    foldl([Code, In, Out]>>( Out is (1000003 * In + Code) mod 1099511627689 ), Codes, 0's, Hash),
    Key is 2 ^ 56 + Hash,
    store_keys:fact_keys(item(Text), [1-Key]).
check(attributes_are_dropped_and_a_goal_s_are_heeded) :-
    fresh_store,
    freeze(Frozen, fail),
    assertz(item(Frozen)), assertz(item(1)), assertz(item(2)),
    dif(Item, 1),
    gives(Item, ( item(Item), nonvar(Item) ), [2]),
    once(item(Plain)), \+ attvar(Plain).
check(cyclic_terms) :-
    fresh_store,
    Cycle = f(Cycle),
    raises(assertz(item(Cycle)), representation_error(acyclic_term)),
    assertz(item(f(_))),
    item(Cycle).
check(an_iteration_ends_although_it_adds) :-
    fresh_store,
    add_numbers(100),
    store_transaction(forall(item(Number), assertz(item(Number)))),
    aggregate_all(count, item(_), 200).
check(a_loop_that_leaves_its_calls_open) :-
    fresh_store,
    add_numbers(60),
    once(drain(Numbers)),
    numlist(1, 60, Numbers).

drain([Number|Numbers]) :- item(Number), retract(item(Number)), drain(Numbers).
drain([]).

% Other users.

check(an_open_call_keeps_its_view_but_a_new_one_sees_others) :-
    fresh_store(Where),
    add_numbers(200),
    findall(Number,
            (   item(Number),
                (   Number == 1
                ->  elsewhere(Where, ( retractall(item(_)), assertz(item(new)) )),
                    items([new])
                ;   true
                )
            ),
            Numbers),
    numlist(1, 200, Numbers).
check(retract_does_not_give_what_another_user_took) :-
    fresh_store(Where),
    add_numbers(3),
    gives(Number,
          (   retract(item(Number)),
              (   Number == 1
              ->  \+ store_transaction(( retract(item(2)), fail )),
                  elsewhere(Where, ( retract(item(2)), assertz(item(4)) ))
              ;   true
              )
          ),
          [1, 3]).
check(a_store_made_by_another_user_is_noticed) :-
    fresh_store(Where),
    items([]),
    elsewhere(Where, assertz(item(1))),
    items([1]).
check(others_see_nothing_before_the_commit) :-
    fresh_store(Where),
    store_transaction(( assertz(item(1)), elsewhere(Where, \+ item(_)) )),
    elsewhere(Where, item(1)).

% Transactions.

check(failure_and_exceptions_roll_back) :-
    fresh_store,
    \+ store_transaction(( assertz(item(a)), fail )),
    catch(store_transaction(( assertz(item(b)), throw(ball) )), ball, true),
    store_transaction(( assertz(item(c)), item(Seen) )),
    Seen == c,
    items([c]).
check(nesting) :-
    fresh_store,
    store_transaction(( \+ store_transaction(( assertz(item(a)), fail )),
                        store_transaction(assertz(item(b))),
                        catch(store_transaction(( retract(item(b)), throw(ball) )), ball, true)
                      )),
    \+ store_transaction(( store_transaction(assertz(item(c))), fail )),
    items([b]).
check(a_time_limit_rolls_back) :-
    fresh_store(Where),
    Forever = ( assertz(item(a)), repeat, item(_), fail ),
    catch(call_with_time_limit(0.05, store_transaction(Forever)), time_limit_exceeded, true),
    items([]),
    elsewhere(Where, assertz(item(b))).
check(an_exception_at_any_point_leaves_all_or_nothing) :-
    fresh_store,
    assertz(item(0)),
    Move = ( retract(item(Old)), New is Old + 1, store_transaction(assertz(item(New))) ),
    forall(( between(1, 120, Step), Limit is Step * 7 ),
           (   call_with_inference_limit(store_transaction(Move), Limit, _),
               findall(Item, item(Item), [Only]),
               item(Only)
           )),
    \+ item(0).
check(an_exception_at_any_point_never_lets_a_failed_inner_transaction_commit) :-
    fresh_store,
    assertz(item(kept)),
    Inner = ( \+ store_transaction(( assertz(item(lost)), fail )) ),
    forall(between(1, 500, Limit),
           catch(store_transaction(call_with_inference_limit(Inner, Limit, _)),
                 error(store_error(interrupted, _), _), true)),
    store_transaction(call_with_inference_limit(Inner, 500, Result)),
    Result \== inference_limit_exceeded,
    items([kept]).
check(an_exception_at_any_point_leaves_no_number_of_an_undone_predicate) :-
    fresh_store,
    assertz(ready),
    Undone = ( \+ store_transaction(( assertz(item(lost)), item(_), fail )) ),
    forall(between(1, 700, Limit),
           (   call_with_inference_limit(Undone, Limit, _),
               \+ store_transaction(( assertz(workshop:item(other)), \+ item(_),
                                      flag(clean, Count, Count + 1), fail ))
           )),
    flag(clean, 700, 0),
    call_with_inference_limit(Undone, 700, Result),
    Result \== inference_limit_exceeded.
check(a_caught_error_spoils_the_transaction) :-
    fresh_store,
    Bad = sql("SELECT nothing"),
    raises(store_transaction(( assertz(item(a)), catch(Bad, _, true) )), store_error(sql, _)),
    raises(store_transaction(( catch(Bad, _, true), fail )), store_error(sql, _)),
    items([]).
check(a_nested_transaction_contains_an_error) :-
    fresh_store,
    Inner = store_transaction(( assertz(item(b)), sql("SELECT nothing") )),
    store_transaction(( assertz(item(a)), catch(Inner, _, true) )),
    items([a]).
check(retries_are_bounded) :-
    fresh_store,
    flag(runs, _, 0),
    Conflict = ( flag(runs, Runs, Runs + 1), assertz(item(a)),
                 throw(error(store_error(conflict, always), _)) ),
    raises(store_transaction(Conflict), store_error(conflict, _)),
    flag(runs, 8, 0),
    items([]).

% Integrity.

check(a_broken_rule_names_its_instance) :-
    fresh_store,
    raises(store_transaction(( assertz(item(a)), assertz(part(p1, pump, 0)) )),
           integrity_violation(positive_weight, ( part(p1, pump, 0), 0 =< 0 ))),
    raises(asserta(part(p2, pump, -1)), integrity_violation(positive_weight, _)),
    raises(assertz(part(p3, pump, heavy)), type_error(evaluable, _)),
    items([]),
    \+ part(_, _, _).
check(rules_wait_for_the_outermost_commit) :-
    fresh_store,
    store_transaction(( store_transaction(assertz(part(p1, pump, 0))), retract(part(p1, _, _)) )).

% Declarations.

check(loading_a_file_again_keeps_the_facts_and_renews_the_rules) :-
    fresh_store,
    consult_text('limits.pl', ':- stored(level/1). :- integrity(low, (level(N), N > 5)).'),
    assertz(level(1)),
    consult('limits.pl'),
    gives(Level, level(Level), [1]),
    raises(retractall(level(_)) -> assertz(level(9)), integrity_violation(low, _)),
    consult_text('limits.pl', ':- stored(level/1).'),
    assertz(level(9)),
    gives(Level, level(Level), [9]).
check(an_exported_predicate) :-
    fresh_store,
    consult_text('shelf.pl', ':- module(shelf, [book/1]). :- stored(book/1).'),
    assertz(book(a)),
    store_connection:sql('SELECT module FROM cuatro_predicates', [], [["shelf"]]),
    retract(shelf:book(a)).
check(dynamic_declarations_change_nothing) :-
    fresh_store(Where),
    dynamic(note/1), stored(note/1), stored(note/1), dynamic(note/1),
    assertz(note(a)),
    gives(Note, clause(note(Note), true), [a]),
    elsewhere(Where, ( stored(note/1), note(a) )).
check(properties) :-
    findall(Property, predicate_property(item(_), Property), Properties),
    memberchk(stored, Properties),
    current_predicate(item/1).
check(what_a_stored_predicate_refuses) :-
    fresh_store,
    raises(assertz((item(X) :- X = 1)), permission_error(store, rule, _)),
    raises(assertz(item(a), _), permission_error(reference, stored_procedure, item/1)),
    raises(clause(item(_), true, _), permission_error(reference, stored_procedure, item/1)),
    raises(( clause(item(_), _, Rule), erase(Rule) ), permission_error(modify, _, item/1)),
    raises(abolish(item/1), permission_error(abolish, stored_procedure, item/1)),
    items([]).
check(bad_declarations) :-
    raises(stored(_), instantiation_error),
    raises(stored([a/1|_]), instantiation_error),
    raises(stored(item), type_error(predicate_indicator, item)),
    raises(stored(item/one), type_error(_, one)),
    raises(stored(items/1), permission_error(store, procedure, items/1)),
    raises(stored(atom_length/2), permission_error(modify, static_procedure, _)),
    raises(integrity(_, true), instantiation_error),
    raises(integrity(name, 1), type_error(callable, 1)),
    raises(store_table(pair/2, pairs, [left]), domain_error(column_for_each_argument, _)).

% Attaching.

check(no_store) :-
    store_detach, store_detach,
    forall(member(Goal, [ item(_), assertz(item(a)), retract(item(_)), retractall(item(_)),
                          clause(item(_), _), store_transaction(true), number_row(_)
                        ]),
           raises(Goal, store_error(detached, _))).
check(an_open_call_never_goes_on_in_another_store) :-
    forall(member(Goal, [item(_), retract(item(_))]),
           (   fresh_store(Other), add_numbers(40),
               fresh_store, add_numbers(40),
               raises(( call_nth(Goal, Turn), Turn == 1, store_attach(Other) ),
                      store_error(detached, _)),
               aggregate_all(count, item(_), 40)
           )).
check(bad_attachments_leave_the_store_attached) :-
    fresh_store,
    assertz(item(a)),
    raises(store_attach(_), instantiation_error),
    raises(store_attach(f(x)), type_error(_, f(x))),
    raises(store_attach(''), domain_error(_, '')),
    raises(store_attach('mysql://db'), domain_error(postgresql_scheme, mysql)),
    raises(store_attach('no/such/folder.db'), store_error(cannot_open, _)),
    raises(store_attach('a.db', [speed(high)]), domain_error(store_option, _)),
    raises(store_transaction(store_detach), permission_error(detach, store, _)),
    items([a]).
check(a_damaged_fact) :-
    fresh_store,
    assertz(item(a)),
    forall(member(Text, ["", "q", "c2 af i1", "i1 i2", "a%x", "v7", "i1.5", "c99999999999 af"]),
           (   store_connection:sql('UPDATE cuatro_facts SET fact = $1', [Text], _),
               raises(item(_), store_error(damaged, _))
           )).

check(a_backup_is_a_store_as_it_was) :-
    fresh_store(Where),
    store_backup('empty.db'),
    add_numbers(300),
    asserta(item(f("a b", _, 1.5))), assertz(workshop:item(b)),
    findall(Item, item(Item), Items),
    forall(item(1), store_backup('whole.db')),
    assertz(item(later)),
    raises(store_backup('whole.db'), permission_error(create, backup, _)),
    raises(store_backup('no/such/folder.db'), store_error(cannot_open, _)),
    raises(store_backup('postgresql://ana:secret@/db?host=/no/such'), domain_error(_, server)),
    raises(store_transaction(store_backup('a.db')), permission_error(back_up, store, _)),
    elsewhere(Where, item(later)),
    expand_file_name('whole.db*', ['whole.db']),
    store_attach('whole.db'),
    items(Items), item(f(_, 1, 1.5)), workshop:item(b),
    assertz(item(last)),
    findall(Item, item(Item), More), last(More, last),
    store_attach('empty.db'),
    items([]).
check(no_error_about_an_argument_shows_a_password) :-
    URI = 'postgresql://ana:secret@/db?host=/no/such',
    forall(member(Goal, [ store_attach([URI]), store_attach('a.db', URI), store_attach('a.db', [URI]),
                          store_attach('a.db', [password(secret)]),
                          store_attach('postgresql:/ana:secret@/db?host=/no/such'),
                          store_attach('ana:secret@/db?host=/no/such'),
                          store_attach('mysql://ana:secret@/db?host=/no/such')
                        ]),
           (   catch(( Goal, fail ), error(Formal, Context), true),
               term_to_atom(Formal-Context, Text),
               \+ sub_atom(Text, _, _, _, secret)
           )).

% Floats as release 0.1.0 stored them for a host with another decimal point.

% The key of a text, as manual/store-format.md defines it.
text_key(Text, Key) :-
    string_codes(Text, Codes),
    foldl([Code, In, Out]>>( Out is (1000003 * In + Code) mod 1099511627689 ), Codes, 0, Hash),
    Key is 2 ^ 56 + Hash.

add_with_point(Point, Fact) :-
    assertz(Fact),
    store_connection:sql('SELECT position, fact FROM cuatro_facts ORDER BY position DESC LIMIT 1',
                         [], [[Position, Text]]),
    split_string(Text, ".", "", Parts),
    atomics_to_string(Parts, Point, Local),
    maplist(text_key, [Text, Local], [Key, LocalKey]),
    store_connection:sql('UPDATE cuatro_facts SET fact = $1 WHERE position = $2',
                         [Local, Position], _),
    store_connection:sql('UPDATE cuatro_keys SET key = $1 WHERE position = $2 AND key = $3',
                         [LocalKey, Position, Key], _).

check(a_float_with_a_local_point_is_read_found_and_erased) :-
    forall(( member(Point, [",", "\x66B\"]), member(Item, [1.5, -0.1, f(a, [2.5, 1.0Inf, 1.0e100])]) ),
           (   fresh_store,
               add_with_point(Point, item(Item)), assertz(item(other)), assertz(item(Item)),
               add_with_point(Point, item(Item)),
               items([Item, other, Item, Item]),
               gives(yes, item(Item), [yes, yes, yes]),
               once(retract(item(Item))),
               items([other, Item, Item]),
               retractall(item(Item)),
               store_connection:sql('SELECT count(*) FROM cuatro_keys', [], [[1]])
           )).
check(a_key_without_its_fact_is_passed_over) :-
    fresh_store,
    store_transaction(forall(between(1, 40, _), assertz(item(2.5)))),
    sql("DELETE FROM cuatro_facts"),
    assertz(item(2.5)),
    gives(yes, item(2.5), [yes]),
    gives(yes, retract(item(2.5)), [yes]).

% Tables.

make_staff :-
    fresh_store,
    ( on_server -> Blob-Bytes = bytea-"'\\x00ff'" ; Blob-Bytes = blob-"x'00ff'" ),
    format(string(Create),
           "CREATE TABLE \"staff \"\"list\"\"\" (id integer PRIMARY KEY, \"full name\" text, \c
            pay numeric, photo ~w)", [Blob]),
    format(string(Insert),
           "INSERT INTO \"staff \"\"list\"\"\" VALUES (-1, 'O''Neil', 10.5, ~w), \c
            (2, 'Ñu', 7, NULL)",
           [Bytes]),
    sql(Create),
    sql(Insert).

make_numbers :-
    fresh_store,
    sql("CREATE VIEW numbers AS WITH RECURSIVE up (n) AS \c
         (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 600) SELECT n FROM up").

check(a_table_s_values) :-
    make_staff,
    gives([Id, Name, Pay, Photo], employee(Id, Name, Pay, Photo),
          [[-1, 'O\'Neil', 10.5, '\\x00ff'], [2, 'Ñu', 7, '$null$']]).
check(a_table_by_any_column) :-
    make_staff,
    forall(employee(Id, Name, Pay, Photo),
           (   gives(N, employee(Id, N, _, _), [Name]),
               gives(I, employee(I, Name, _, _), [Id]),
               gives(I, employee(I, _, Pay, _), [Id]),
               gives(I, employee(I, _, _, Photo), [Id])
           )),
    Big is 1 << 70,
    forall(member(Odd, ['2', "2", 2.0, Big, f(x), 'a\0\b', 'x\' OR 1 = 1 --']),
           ( \+ employee(Odd, _, _, _), \+ employee(_, Odd, _, _) )).
check(a_table_is_only_read) :-
    make_staff,
    raises(retractall(employee(_, _, _, _)), permission_error(modify, table_procedure, _)),
    raises(assertz(employee(1, a, 1, a)), permission_error(modify, table_procedure, _)).
check(missing_tables_and_columns) :-
    make_numbers,
    store_table(evil/1, 'numbers; DROP VIEW numbers', [n]),
    store_table(wrong/1, numbers, ['n FROM numbers --']),
    raises(evil(_), existence_error(table, _)),
    raises(wrong(_), existence_error(column, _, numbers)).
check(a_long_table_is_read_while_facts_are_added) :-
    make_numbers,
    forall(( number_row(Number), Number mod 200 =:= 0 ), assertz(item(Number))),
    store_transaction(forall(( number_row(Number), Number mod 300 =:= 0, once(number_row(_)) ),
                             assertz(item(Number)))),
    items([200, 400, 600, 300, 600]).
check(reading_a_table_makes_no_store) :-
    make_numbers,
    aggregate_all(count, number_row(_), 600),
    \+ item(_),
    raises(sql("SELECT * FROM cuatro_store"), store_error(sql, _)).
check(every_open_call_of_a_table_outlives_the_making_of_the_store) :-
    fresh_store,
    sql("CREATE TABLE numbers AS WITH RECURSIVE up (n) AS \c
         (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 20) SELECT n FROM up"),
    findall(A-B, ( number_row(A), number_row(B), ( A-B == 2-3 -> assertz(item(A)) ; true ) ), Pairs),
    findall(A-B, ( between(1, 20, A), between(1, 20, B) ), Pairs),
    items([2]).
check(a_time_limit_ends_a_view_that_never_answers) :-
    fresh_store,
    sql("CREATE VIEW numbers AS WITH RECURSIVE up (n) AS \c
         (SELECT 1 UNION ALL SELECT n FROM up) SELECT n FROM up WHERE n < 0"),
    catch(( call_with_time_limit(0.1, number_row(_)), fail ), time_limit_exceeded, true),
    assertz(item(a)).
check(columns_that_come_and_go) :-
    fresh_store,
    sql("CREATE TABLE changing (a integer, b integer)"),
    sql("INSERT INTO changing VALUES (1, 2)"),
    store_table(before/1, changing, [b]), store_table(after/1, changing, [c]),
    before(2),
    sql("ALTER TABLE changing RENAME b TO c"),
    after(2),
    raises(before(_), store_error(sql, _)).
check(names_longer_than_a_server_keeps) :-
    fresh_store,
    format(atom(Long), "~*c", [40, 0'ñ]),
    maplist(atom_concat(Long), [a, b], [First, Second]),
    format(string(Create), "CREATE TABLE \"~w\" AS SELECT 7 AS \"~w\"", [First, Second]),
    sql(Create),
    store_table(long/1, First, [Second]),
    gives(Value, long(Value), [7]),
    stored([First/1, Second/1]),
    Fact =.. [First, 1],
    assertz(Fact),
    call(First, 1), \+ call(Second, _).
check(as_many_columns_as_a_predicate_can_have_arguments) :-
    fresh_store,
    current_prolog_flag(max_procedure_arity, Arity),
    numlist(1, Arity, Numbers),
    maplist(atom_concat(c), Numbers, Names),
    findall(Part, ( member(N, Numbers), format(atom(Part), "~d AS c~d", [N, N]) ), Parts),
    atomic_list_concat(Parts, ', ', Results),
    atomics_to_string(["CREATE TABLE broad AS SELECT ", Results], Create),
    sql(Create),
    store_table(broad/Arity, broad, Names),
    functor(Goal, broad, Arity),
    Goal,
    Goal =.. [_|Numbers],
    Goal,
    forall(member(Place, [1, Arity]), \+ ( setarg(Place, Goal, 0), Goal )),
    stored(vast/Arity),
    Vast =.. [vast|Numbers],
    assertz(Vast), Vast, retract(Vast), \+ Vast.
