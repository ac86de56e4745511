% Loading files, asking about them, and messages.

excused([message_to_codes/3], "SWI-Prolog lacks it.").
excused([make/0, page(make)], "It looks at every file that is loaded, and each system loads others.").
excused([page('system-licenses'), initialize/0, version/1, page(system), autoload/1, autoload/2, (initialization)/1, (initialization)/2],
        "It is a directive, run once as a file loads.").
excused([page('system-foreign')], "It needs a library that is built for one system.").
excused([page('system-debugger'), page('system-toplevel'), page('system-terminal')], "It waits for a user.").

:- multifile prolog:message//1.

prolog:message(greeting(Name)) --> ['Hello, ~w'-[Name], nl, 'and welcome'].

% A new file, with Format written for each number up to N.
source(Header, Format, N, File) :-
    gensym(source, Name),
    file_name_extension(Name, pl, Base),
    absolute_file_name(Base, File),
    setup_call_cleanup(open(File, write, Stream),
                       (   format(Stream, Header, [Name]),
                           forall(between(1, N, I), format(Stream, Format, [Name, I]))
                       ),
                       close(Stream)).

plain(Format, N, File) :- source("% ~w~n", Format, N, File).
in_module(Format, N, File) :- source(":- module(~w, []).~n", Format, N, File).
loaded(N, File) :- plain("~w_~w(a).~n", N, File), consult(File).

case([consult/1, '.'/2]-facts, N, fresh(plain("~w(~w, name, \"text\").~n", N, F)), consult(F), linear(100)).
case(consult/1-rules, N, fresh(plain("~w(~w, X) :- p(X, Y), ( Y > 1 -> q(Y) ; r([X]) ).~n", N, F)), consult(F), linear(100)).
case(consult/1-predicates, N, fresh(plain("~w_~w(a).~n", N, F)), consult(F), linear(100)).
case(consult/1-grammar, N, fresh(plain("~w(~w) --> [a], b, { c }.~n", N, F)), consult(F), linear(100)).
case(consult/1-directives, N, fresh(plain(":- dynamic ~w_~w/1.~n", N, F)), consult(F), linear(100)).
case(consult/1-again, N, loaded(N, F), consult(F), linear(100)).
case([load_files/1, load_files/2], loaded(1, F), load_files(F, [])).
case(ensure_loaded/1, loaded(1, F), ensure_loaded(F)).
case(use_module/1-new, N, fresh(in_module("~w_~w(a).~n", N, F)), use_module(F), linear(100)).
case(use_module/1, true, use_module(library(lists))).
case(use_module/2, true, use_module(library(lists), [last/2])).
case([reexport/1, reexport/2], true, reexport(outer:library(pairs))).
case(require/1, true, require([last/2])).
case(unload_file/1, N, fresh(loaded(N, F)), unload_file(F), linear(100)).
case(source_file/1, loaded(1, F), source_file(F)).
case(source_file/2, true, source_file(loaded(_, _), _)).
case(source_file/2-each, N, loaded(N, F), all(source_file(_, F)), linear(100)).
case(source_file_property/2, loaded(1, F), source_file_property(F, modified(_))).
case([prolog_load_context/2, source_location/2, compiling/0], true,
     (ignore(prolog_load_context(module, _)), ignore(source_location(_, _)), \+ compiling)).
case([make_library_index/1, make_library_index/2, reload_library_index/0],
     ( exists_directory(empty) -> true ; make_directory(empty) ), (make_library_index(empty), reload_library_index)).
case(print_message/2, true, print_message(warning, greeting(you))).
case(print_message/2-error, true, print_message(error, error(type_error(integer, a), context(p/1, _)))).
case(print_message/2-silent, true, print_message(silent, greeting(you))).
case(print_message_lines/3, open_null_stream(S), print_message_lines(S, '% ', ['Hello, ~w'-[you], nl, 'and welcome'])).
case([message_to_string/2, translate_message//1], true, message_to_string(error(type_error(integer, a), _), _)).
