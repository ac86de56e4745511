:- ensure_loaded(builtin_loading).
:- use_module(library(prolog_pack)).
:- use_module(library(system)).

:- multifile prolog_load_file/2, prolog:open_source_hook/3.

prolog_load_file(Module:virtual(Name), _) :-
    print(Module:Name).

prolog:open_source_hook(Path, Stream, _) :-
    file_base_name(Path, 'filtered.pl'),
    open_string("from_hook(1).", Stream).

% A pack whose one library and one predicate have its name.
pack(Parent, Name, Description) :-
    format(atom(Libraries), "~w/~w/prolog", [Parent, Name]),
    make_directory_path(Libraries),
    format(atom(Pack), "~w/~w/pack", [Parent, Name]),
    source(Pack, Description),
    format(atom(Library), "~w/~w", [Libraries, Name]),
    format(string(Text), ":- module(~w, [~w/1]). ~w(~w).", [Name, Name, Name, Parent]),
    source(Library, Text).

:- dynamic prolog_exception_hook/4.

hooked(Goal) :-
    setup_call_cleanup(asserta((prolog_exception_hook(Ball, New, _, _) :- changed(Ball, New)), Reference),
                       once(Goal),
                       erase(Reference)).

changed(raw(N), seen(N)) :-
    catch(throw(raw(inner)), raw(inner), garbage_collect).
changed(error(type_error(evaluable, Name), _), error(type_error(evaluable, Name), explained)).
