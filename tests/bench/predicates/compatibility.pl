% The libraries backcomp, quintus, edinburgh and arithmetic.

:- use_module(library(arithmetic)).
:- use_module(library(backcomp)).
:- use_module(library(edinburgh)).
:- use_module(library(quintus)).

twice(X, Y) :- Y is 2 * X.

:- arithmetic_function(twice/1).

quietly(Goal) :- with_output_to(string(_), Goal).

reading(Text, Goal) :-
    current_input(Old),
    setup_call_cleanup(( open_string(Text, Stream), set_input(Stream) ), Goal, ( set_input(Old), close(Stream) )).

case(concat/3, true, concat(abc, def, _)).
case([concat_atom/2, concat_atom/3], true, (concat_atom([a, b, 1], _), concat_atom([a, b], -, _))).
case([string_to_list/2, string_to_atom/2], true, (string_to_list("text", _), string_to_atom("text", _))).
case(substring/4, true, substring("some text", 2, 3, _)).
case([sformat/2, sformat/3], true, (sformat(_, "text"), sformat(_, "~w", [a]))).
case([merge/3, merge_set/3], N, integers(N, L), (merge(L, L, _), merge_set(L, L, _)), linear).
case([checklist/2, sublist/3], N, integers(N, L), (checklist(integer, L), sublist(integer, L, _)), linear).
case([sumlist/2, proper_list/1], N, integers(N, L), (sumlist(L, _), proper_list(L)), linear).
case('C'/3, true, 'C'([a], _, _)).
case(free_variables/2, N, open_tree(N, T), free_variables(T, _), linear).
case(hash_term/2, N, tree(N, T), hash_term(T, _), linear).
case([flush/0, write_ln/1], true, quietly((write_ln(a), flush))).
case([displayq/1, display/1], true, quietly((displayq('A' + 1), display('A' + 1)))).
case([displayq/2, display/2], open_null_stream(S), (displayq(S, 'A' + 1), display(S, 'A' + 1))).
case([read_variables/2, read_variables/3], true,
     reading("f(X). g(Y).", (read_variables(_, _), current_input(S), read_variables(S, _, _)))).
case([feature/2, prolog_flag/2], true, (feature(bounded, _), prolog_flag(bounded, _))).
case(set_feature/2, true, set_feature(gc, true)).
case(convert_time/2, true, convert_time(1.0e9, _)).
case(convert_time/8, true, convert_time(1.0e9, _, _, _, _, _, _, _)).
case(setup_and_call_cleanup/3, true, setup_and_call_cleanup(true, true, true)).
case(current_stream/3, open_null_stream(S), current_stream(_, _, S)).

case([abs/2, sign/2, floor/2, round/2], true, (abs(-1, _), sign(-2, _), floor(1.5, _), round(1.5, _))).
case([sqrt/2, log/2, log10/2, pow/3], true, (sqrt(2, _), log(2, _), log10(2, _), pow(2, 3, _))).
case([sin/2, cos/2, tan/2], true, (sin(1, _), cos(1, _), tan(1, _))).
case([asin/2, acos/2, atan/2, atan2/3], true, (asin(0.5, _), acos(0.5, _), atan(0.5, _), atan2(1, 2, _))).
case([otherwise/0, simple/1, atom_char/2], true, (otherwise, simple(a), atom_char(a, _))).
case([on_exception/3, raise_exception/1], true, on_exception(ball, raise_exception(ball), true)).
case(genarg/3, N, wide(N, T), genarg(_, T, N), linear).
case([midstring/3, midstring/4], true, (midstring(abcdef, cd, _), midstring(abcdef, cd, _, _))).
case([midstring/5, midstring/6], true, (midstring(abcdef, _, _, 2, 2), midstring(abcdef, _, _, 2, _, 2))).
case([skip_line/0, skip_line/1], N, long_string(N, Text),
     reading(Text, (current_input(S), skip_line(S), reading(Text, skip_line))), linear).
case([(mode)/1, no_style_check/1], true, (mode(a), no_style_check(single_var))).
case(date/1, true, date(_)).
case(ceiling/2, true, ceiling(1.5, _)).
case(unknown/2, true, unknown(Old, Old)).
case(fileerrors/2, true, fileerrors(_, true)).

case(arithmetic_expression_value/2, true, arithmetic_expression_value(1 + twice(3), _)).
case(arithmetic_expression_value/2-plain, true, arithmetic_expression_value(1 + 2 * 3, _)).

excused([compile/1, reconsult/1], "They are consult/1.").
excused([arithmetic_function/1], "SWI-Prolog has it only as a directive.").

case(setup_and_call_cleanup/4, true, setup_and_call_cleanup(true, true, _, true)).
case([read_clause/2, stream_position/3], (open_string("a(X, X).", S), stream_property(S, position(P))),
     (read_clause(S, _), stream_position(S, _, P))).
case(read_clause/1, (open_string("a(X, X).", S), stream_property(S, position(P))),
     (current_input(I), set_input(S), read_clause(_), set_input(I), set_stream_position(S, P))).
case(current_module/2, true, current_module(quintus, _)).
excused([export_list/2], "In SWI-Prolog 9.0.4 it fails.").
case(set_base_module/1, true, set_base_module(heir:user)).
case(unix/1, true, unix(argv(_))).
excused([read_pending_input/3, at_initialization/1], "They are read_pending_codes/3 and initialization/2.").
excused([index/1, hash/1], "They do nothing.").
