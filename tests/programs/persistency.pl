% A journal of library(persistency) that is cut short, damaged, or written by another process too.

:- use_module(library(persistency)).

:- persistent entry(value:any).

:- dynamic reported/2.

user:message_hook(Message, Kind, _) :-
    assertz(reported(Kind, Message)).

:- meta_predicate with_bytes(+, -, 0).

with_bytes(Bytes, File, Goal) :-
    tmp_file(journal, File),
    retractall(reported(_, _)),
    setup_call_cleanup(put_bytes(File, write, Bytes), once(Goal), ( db_detach, delete_file(File) )).

put_bytes(File, Mode, Bytes) :-
    setup_call_cleanup(open(File, Mode, Stream, [encoding(octet)]), write(Stream, Bytes), close(Stream)).

bytes(File, Bytes) :-
    read_file_to_string(File, Bytes, [encoding(octet)]).

entries(Values) :-
    findall(Value, entry(Value), Values).

read_again(File, Values) :-
    db_detach,
    db_attach(File, []),
    entries(Values).

samples([1.5, 'a. b', "é世\n", f(0'., [-1]), '$VAR'(1), - 1, (a :- b, c), 123456789012345678901234567890]).

% A record is whole once it has its full stop.
whole_records(Bytes, Count) :-
    split_string(Bytes, "\n", "", Lines),
    aggregate_all(count,
                  ( member(Line, Lines), string_concat("assert(", _, Line), string_concat(_, ")).", Line) ),
                  Count).

survives(Bytes, Samples) :-
    whole_records(Bytes, Count),
    length(Kept, Count),
    append(Kept, _, Samples),
    append(Kept, [added], Longer),
    with_bytes(Bytes, File,
               (   db_attach(File, []),
                   entries(Kept),
                   bytes(File, Bytes),
                   retractall(reported(warning, journal(cut_short(File, _)))),
                   assert_entry(added),
                   read_again(File, Longer),
                   \+ reported(_, _)
               )).

check(a_journal_that_is_cut_at_any_byte_keeps_its_whole_records) :-
    samples(Samples),
    with_bytes("", File, ( db_attach(File, []), maplist(assert_entry, Samples), bytes(File, Whole) )),
    none("not survived", Bytes,
         ( sub_string(Whole, 0, _, _, Bytes), \+ catch(survives(Bytes, Samples), _, fail) )).

check(what_was_cut_short_is_reported_and_kept_as_a_comment) :-
    with_bytes("assert(entry(1)).\nassert(ent", File,
               (   db_attach(File, []),
                   reported(warning, journal(cut_short(File, "assert(ent"))),
                   assert_entry(2),
                   bytes(File, "assert(entry(1)).\n% cut short: \"assert(ent\"\nassert(entry(2)).\n")
               )).

check(damage_before_the_end_is_an_error_that_changes_nothing) :-
    forall(member(Bytes, [ "assert(entry(1)).\nassert(entry(2).\nassert(entry(3)).\n",
                           "assert(entry(1)).\nassert(entry('2)).\nassert(entry(3))."
                         ]),
           with_bytes(Bytes, File,
                      (   raises(db_attach(File, []), syntax_error(_)),
                          \+ db_attached(_),
                          entries([]),
                          bytes(File, Bytes)
                      ))).

check(a_record_of_another_predicate_is_reported_and_outlasts_compacting) :-
    with_bytes("assert(other(1)).\nassert(entry(2)).\n", File,
               (   db_attach(File, []),
                   reported(error, journal(undeclared(File, assert(other(1))))),
                   db_sync(gc(always)),
                   read_file_to_terms(File, [created(_), assert(entry(2)), assert(other(1))], [])
               )).

check(update_reads_only_what_is_new_and_waits_for_the_rest_of_a_record) :-
    with_bytes("created(1).\nassert(entry(1)).\n", File,
               (   db_attach(File, []),
                   clause(entry(1), true, Reference),
                   put_bytes(File, append, "assert(entry(2)).\nassert(entry("),
                   db_sync(update),
                   entries([1, 2]),
                   put_bytes(File, append, "3)).\n"),
                   db_sync(update),
                   entries([1, 2, 3]),
                   clause(entry(1), true, Reference),
                   put_bytes(File, write, "created(2).\nassert(entry('compacted by another, and longer than it was before')).\n"),
                   db_sync(update),
                   entries([_])
               )).

check(the_records_of_another_writer_are_not_lost) :-
    forall(member(Sync, [close, flush, none]),
           with_bytes("", File,
                      (   db_attach(File, [sync(Sync)]),
                          assert_entry(1),
                          put_bytes(File, append, "assert(entry(2)).\n"),
                          assert_entry(3),
                          db_sync(gc(always)),
                          read_again(File, Values),
                          msort(Values, [1, 2, 3])
                      ))).

check(a_change_that_cannot_be_written_is_not_made) :-
    raises(assert_entry(1), existence_error(db_file, user)),
    Cyclic = f(Cyclic),
    current_output(Stream),
    with_bytes("", File,
               (   db_attach(File, []),
                   raises(assert_entry(Cyclic), _),
                   assert_entry(Stream),
                   entries(Values),
                   read_again(File, Values)
               )),
    db_attach('no/such/folder', []),
    call_cleanup(raises(assert_entry(1), existence_error(source_sink, _)), db_detach),
    entries([]).

check(gc_rewrites_only_a_wasteful_journal) :-
    with_bytes("", File,
               (   db_attach(File, []),
                   forall(between(1, 10, Value), assert_entry(Value)),
                   retract_entry(1),
                   bytes(File, Before),
                   db_sync(gc),
                   bytes(File, Before),
                   read_again(File, _),
                   db_sync(gc(10)),
                   read_file_to_terms(File, Records, []),
                   length(Records, 10)
               )).

check(the_operators_of_the_program_do_not_reach_the_file) :-
    with_bytes("", File,
               (   db_attach(File, []),
                   setup_call_cleanup(op(700, xfx, likes), assert_entry(likes(a, b)), op(0, xfx, likes)),
                   read_again(File, [likes(a, b)])
               )).
