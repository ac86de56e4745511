% Reading and taking apart source code, packs, and hashes.

:- use_module(library(sha)).
:- use_module(library(streampool)).

excused([page(readline), page(editline)], "It is for a user at a terminal.").
excused([page('dialect-sicstus'), page('dialect-sicstus-lists'), page('dialect-sicstus-system')],
        "It is a built-in under another name.").
excused([attach_packs/0, pack_list_installed/0, pack_info/1, jiti_list/0, file_alias_path/2],
        "It goes through what each system has installed or loaded.").
excused([initialization_layout/4], "SWI-Prolog's needs its record of the directive.").

conjunction(N, Goal) :-
    numlist(1, N, Numbers),
    findall(p(I), member(I, Numbers), Goals),
    comma_list(Goal, Goals).

file_with(Name, Format, N, File) :-
    absolute_file_name(Name, File),
    setup_call_cleanup(open(File, write, Stream),
                       forall(between(1, N, I), format(Stream, Format, [I])),
                       close(Stream)).

rules(N, File) :- file_with('rules.pl', "rule(~d, X) :- p(X, Y), q([Y]).~n", N, File).

last_rule(N, Reference) :-
    rules(N, File),
    consult(File),
    clause(rule(N, _), _, Reference).

read_all(File) :-
    prolog_open_source(File, Stream),
    once(( repeat, prolog_read_source_term(Stream, Term, _, []), Term == end_of_file )),
    prolog_close_source(Stream).

layout(N, List, Layout) :-
    numlist(1, N, Numbers),
    format(string(Text), "~w", [Numbers]),
    term_string(List, Text, [subterm_positions(Layout)]).

pack(Folder) :-
    make_directory_path('packs/one/prolog'),
    file_with('packs/one/pack.pl', "version('~d.0').~n", 1, _),
    absolute_file_name('packs/one', Folder),
    attach_packs(packs).

letters(N, Text) :- format(string(Text), "~*c", [N, 0'x]).

indexed :-
    retractall(row(_, _)),
    forall(between(1, 100, I), assertz(row(a, I))),
    once(row(_, 100)).

:- dynamic row/2.

case(comma_list/2, N, conjunction(N, G), comma_list(G, _), linear).
case(semicolon_list/2, N, numlist(1, N, L), semicolon_list(_, L), linear).
case([mkconj/3, mkdisj/3], true, (mkconj((a, b), c, _), mkdisj((a ; b), c, _))).
case([pi_head/2, head_name_arity/3], true, (pi_head(m:a/2, H), pi_head(_, H))).
case([most_general_goal/2, extend_goal/3], true, (most_general_goal(m:f(a), G), extend_goal(G, [b], _))).
case([is_control_goal/1, is_predicate_indicator/1], true, (is_control_goal((a, b)), is_predicate_indicator(m:a/1))).
case([predicate_label/2, predicate_sort_key/2], true, (predicate_label(m:a/1, _), predicate_sort_key(m:a/1, _))).
case(body_term_calls/2, true, all(body_term_calls((a, \+ b, forall(c, d)), _))).
case([push_operators/2, pop_operators/1], true, (push_operators([op(200, xfy, a)], U), pop_operators(U))).
case([push_operators/1, push_op/3, pop_operators/0], true, (push_operators([]), push_op(200, xfy, a), pop_operators)).
case([clause_info/4, clause_info/5], N, last_rule(N, R), clause_info(R, _, _, _), linear(100)).
case([clause_name/2, predicate_name/2], last_rule(3, R), clause_name(R, _)).
case([prolog_open_source/2, prolog_read_source_term/4, prolog_close_source/1], N, rules(N, F), read_all(F), linear(100)).
case(read_source_term_at_location/3, N, (rules(N, F), open(F, read, S)),
     read_source_term_at_location(S, _, [line(N)]), linear(100)).
case(valid_term_position/2, N, layout(N, T, L), valid_term_position(T, L), linear).
case(path_segments_atom/2, true, (path_segments_atom(a/b/c, A), path_segments_atom(_, A))).
case(prolog_canonical_source/2, rules(1, _), prolog_canonical_source(rules, _)).
case(file_name_on_path/2, rules(1, F), file_name_on_path(F, _)).
case(directory_source_files/3, rules(1, _), directory_source_files('.', _, [if(true)])).
case(source_exports/2, file_with('face.pl', ":- module(face, [a/~d]).~n", 1, F), source_exports(F, a/1)).
case(jiti_list/1, indexed, with_output_to(string(_), jiti_list(row/2))).
case([dwim_match/2, dwim_match/3], true, (dwim_match(trace, tarce), \+ dwim_match(exists_file, append))).
case([attach_packs/1, attach_packs/2], pack(_), attach_packs(packs)).
case(pack_attach/2, pack(F), pack_attach(F, [])).
case(pack_property/2, pack(_), pack_property(one, version(_))).
case(call_time/3, true, call_time(true, _, _)).
case(sha_hash/3, N, letters(N, T), sha_hash(T, _, []), linear).
case(sha_hash/3-sha256, N, letters(N, T), sha_hash(T, _, [algorithm(sha256)]), linear).
case(sha_hash/3-sha512, N, letters(N, T), sha_hash(T, _, [algorithm(sha512)]), linear).
case(hmac_sha/4, true, hmac_sha(key, message, _, [])).
case(hash_atom/2, sha_hash(a, H, []), hash_atom(H, _)).
case(file_sha1/2, N, rules(N, F), file_sha1(F, _), linear(100)).
case([add_stream_to_pool/2, delete_stream_from_pool/1, dispatch_stream_pool/1, stream_pool_main_loop/0, close_stream_pool/0],
     (rules(1, F), open(F, read, S)),
     (add_stream_to_pool(S, delete_stream_from_pool(S)), stream_pool_main_loop, close_stream_pool)).
case([in_temporary_module/3, current_temporary_module/1], true,
     in_temporary_module(M, assertz(M:fact(1)), (M:fact(_), current_temporary_module(_)))).
