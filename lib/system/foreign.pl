% Running what is not Prolog: commands and plug-ins.
:- module('$foreign',
          [ shell/1, use_foreign_library/1, use_foreign_library/2, load_foreign_library/1,
            load_foreign_library/2
          ]).

:- meta_predicate
    use_foreign_library(:), use_foreign_library(:, +), load_foreign_library(:), load_foreign_library(:, +).

:- dynamic plugin/2.

%!  shell(+Command) is semidet.
%   The command exits with status 0.
shell(Command) :-
    shell(Command, 0).

%!  use_foreign_library(:File) is det.
%!  load_foreign_library(:File) is det.
%   Loads a plug-in and calls its cq_install, once for each module. The extension is optional, and
%   foreign(Name) is also sought beside the file being loaded.
use_foreign_library(File) :-
    use_foreign_library(File, cq_install).

load_foreign_library(File) :-
    use_foreign_library(File).

%!  use_foreign_library(:File, +Entry) is det.
%!  load_foreign_library(:File, +Entry) is det.
%   The same, but calls the function Entry, which has the type of cq_install. `default(Name)` stands
%   for cq_install.
use_foreign_library(Qualified, Entry) :-
    strip_module(Qualified, Module, Specification),
    (   ( Place = Specification ; Specification = foreign(Place) ),
        absolute_file_name(Place, Path, [file_type(executable), access(exist), file_errors(fail)])
    ->  with_entry(Entry, Path, Plugin),
        (   plugin(Plugin, Module)
        ->  true
        ;   '$load_plugin'(Plugin, Module),
            assertz(plugin(Plugin, Module))
        )
    ;   '$error'(existence_error(source_sink, Specification), use_foreign_library/1)
    ).

with_entry(Entry, Path, Plugin) :-
    (   ( Entry == cq_install ; subsumes_term(default(_), Entry) )
    ->  Plugin = Path
    ;   '$must_be'(atom, Entry),
        Plugin = entry(Path, Entry)
    ).

load_foreign_library(File, Entry) :-
    use_foreign_library(File, Entry).
