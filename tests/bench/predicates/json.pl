:- use_module(library(http/json)).
:- use_module(library(http/json_convert)).
:- use_module(library(term_to_json)).

:- json_object point(x:integer, y:integer).

% N records of a common kind.
records(N, Records) :-
    findall(json([id=I, name=Name, score=Score, active= @(true), note='a "quoted"\nline', tags=[red, green], at=json([x=I, y= -1])]),
            ( between(1, N, I), atom_concat(user, I, Name), Score is I / 8.0 ),
            Records).

records_text(N, Text) :-
    records(N, Records),
    atom_json_term(Text, Records, [as(string)]).

dicts(N, Dicts) :-
    records_text(N, Text),
    atom_json_dict(Text, Dicts, []).

numbers_text(N, Text) :-
    findall([I, Float], ( between(1, N, I), Float is sqrt(I) ), Rows),
    atom_json_term(Text, Rows, [as(string), width(0)]).

object_text(N, Text) :-
    shuffled(N, Numbers),
    findall(Key=I, ( member(I, Numbers), atom_concat(k, I, Key) ), Members),
    atom_json_term(Text, json(Members), [as(string)]).

lines_text(N, Text) :-
    with_output_to(string(Text), forall(between(1, N, I), format("{\"id\": ~d}~n", [I]))).

read_all(Stream) :-
    json_read_dict(Stream, Value, [end_of_file(end)]),
    ( Value == end -> true ; read_all(Stream) ).

points(N, Points) :-
    findall(point(I, I), between(1, N, I), Points).

case([json_read/2, json_read/3], N, records_text(N, T), ( open_string(T, S), json_read(S, _), close(S) ), linear(100)).
case(json_read/2-numbers, N, numbers_text(N, T), ( open_string(T, S), json_read(S, _), close(S) ), linear).
case(json_read/2-string, N, ( long_string(N, L), atom_json_term(T, L, []) ), ( open_string(T, S), json_read(S, _), close(S) ), linear).
case(json_read_dict/2, N, records_text(N, T), ( open_string(T, S), json_read_dict(S, _), close(S) ), linear(100)).
case(json_read_dict/2-keys, N, object_text(N, T), ( open_string(T, S), json_read_dict(S, _), close(S) ), n_log_n).
case(json_read_dict/3, N, lines_text(N, T), ( open_string(T, S), read_all(S), close(S) ), linear).
case(json_write/2, N, ( records(N, R), open_null_stream(S) ), json_write(S, R), linear(100)).
case(json_write/3, N, ( records(N, R), open_null_stream(S) ), json_write(S, R, [width(0)]), linear(100)).
case([json_write_dict/2, json_write_dict/3], N, ( dicts(N, D), open_null_stream(S) ), json_write_dict(S, D), linear(100)).
case(atom_json_term/3, true, ( atom_json_term('{"a":[1,2]}', T, []), atom_json_term(_, T, []) )).
case(atom_json_dict/3, true, ( atom_json_dict('{"a":[1,2]}', T, []), atom_json_dict(_, T, []) )).
case([is_json_term/1, is_json_term/2], N, records(N, R), is_json_term(R), linear(100)).
case(prolog_to_json/2, N, points(N, P), prolog_to_json(P, _), linear(100)).
case(json_to_prolog/2, N, ( points(N, P), prolog_to_json(P, J) ), json_to_prolog(J, _), linear(100)).
case([term_to_json/2, term_to_json/3], N, points(N, P), term_to_json(P, _), linear(100)).

excused([(json_object)/1], 'a directive').
