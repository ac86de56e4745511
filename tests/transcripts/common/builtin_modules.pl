:- ensure_loaded(builtin_loading).

:- source(shapes, ":- module(shapes, [area/2, side//0, op(700, xfx, ~>), who/1, run/1, show/1]).
                   :- meta_predicate run(0), show(:).
                   area(square(S), A) :- hidden(S, A).
                   hidden(S, A) :- A is S * S.
                   side --> [s].
                   who(M) :- context_module(M).
                   run(G) :- call(G).
                   show(T) :- print(T).").
:- absolute_file_name(shapes, File, [relative_to('.')]), use_module(File).
