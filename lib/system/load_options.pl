% The options of load_files/2 that few programs give.
:- module('$load_options', ['$check_load_options'/3, '$read_with_options'/3, '$check_header'/2]).

:- use_module(library(common/options), [check_options/3]).

'$check_load_options'(Written, Files, Options) :-
    '$option_list'(Written, Given),
    check_options(Given, load_option, load_files/2),
    (   memberchk(sandboxed(true), Given)
    ->  '$error'(permission_error(sandbox, source_sink, Files), load_files/2)
    ;   memberchk(derived_from(Specification), Given)
    ->  original(Specification, Original),
        Options = [Original|Given]
    ;   Options = Given
    ).

load_option(if(_), one_of(load_condition, [true, changed, not_loaded, exists])).
load_option(format(_), one_of(load_format, [source])).
load_option(qcompile(_), one_of(qcompile, [never, auto, large, part])).
load_option(redefine_module(_), one_of(redefine_module, [false, true, ask])).
load_option(modified(_), number).
load_option(module(_), atom).
load_option(dialect(_), atom).
load_option(Option, bool) :-
    memberchk(Option, [ autoload(_), check_script(_), expand(_), must_be_module(_), optimise(_),
                        reexport(_), register(_), sandboxed(_), scope_settings(_), silent(_)
                      ]).

original(Specification, '$original'(File, Time)) :-
    (   '$find_source'(Specification, File)
    ->  time_file(File, Time)
    ;   '$error'(existence_error(source_sink, Specification), load_files/2)
    ).

% This runs within the load of File, so the flags that it sets end with that. The ball
% '$give_up'(Formal) ends the load, where any other error is only reported.
'$read_with_options'(Options, File, Stream) :-
    catch(forall('$member'(Option, Options), apply_option(Option, File, Stream)), Error,
          give_up(File, Error)),
    catch('$read_source'(File, File, Stream), '$give_up'(Formal),
          give_up(File, error(Formal, context(system:load_files/2, _)))).

give_up(File, Error) :-
    '$forget_file'(File),
    throw(Error).

apply_option(encoding(Encoding), _, Stream) :-
    !,
    set_stream(Stream, encoding(Encoding)).
apply_option(must_be_module(true), File, _) :-
    !,
    assertz(system:'$lacks_header'(File)).
apply_option(check_script(false), File, Stream) :-
    peek_string(Stream, 2, "#!"),
    !,
    throw(error(syntax_error(script_line), source(File, 1, 1, ""))).
apply_option(silent(Silent), _, _) :-
    !,
    ( Silent == true -> Level = silent ; Level = normal ),
    set_prolog_flag(verbose_load, Level).
apply_option(optimise(Value), _, _) :-
    !,
    set_prolog_flag(optimise, Value).
apply_option(dialect(Name), _, _) :-
    !,
    expects_dialect(Name).
apply_option(_, _, _).

% Sees each term of a file that must be a module, up to the one that makes it so.
'$check_header'(Term, File) :-
    (   is_one_of(Term, [(:- module(_, _)), (:- module(_, _, _)), (?- module(_, _))])
    ->  retractall(system:'$lacks_header'(File))
    ;   is_one_of(Term, [begin_of_file, (:- encoding(_)), (:- expects_dialect(_)), (:- include(_))])
    ->  true
    ;   throw('$give_up'(domain_error(module_header, Term)))
    ).

is_one_of(Term, Patterns) :-
    '$member'(Pattern, Patterns),
    subsumes_term(Pattern, Term).
