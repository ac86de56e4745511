% Running what is not Prolog: commands and plug-ins.
:- module('$foreign', [shell/1, use_foreign_library/1, load_foreign_library/1]).

:- meta_predicate use_foreign_library(:), load_foreign_library(:).

:- dynamic plugin/2.

%!  shell(+Command) is semidet.
%   The command exits with status 0.
shell(Command) :-
    shell(Command, 0).

%!  use_foreign_library(:File) is det.
%!  load_foreign_library(:File) is det.
%   Loads a plug-in and calls its cq_install, once for each module. The extension is optional, and
%   foreign(Name) is also sought beside the file being loaded.
use_foreign_library(Qualified) :-
    strip_module(Qualified, Module, Specification),
    (   ( Place = Specification ; Specification = foreign(Place) ),
        absolute_file_name(Place, Path, [file_type(executable), access(exist), file_errors(fail)])
    ->  (   plugin(Path, Module)
        ->  true
        ;   '$load_plugin'(Path, Module),
            assertz(plugin(Path, Module))
        )
    ;   '$error'(existence_error(source_sink, Specification), use_foreign_library/1)
    ).

load_foreign_library(File) :-
    use_foreign_library(File).
