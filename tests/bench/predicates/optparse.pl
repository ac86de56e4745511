% library(optparse), library(pprint) and library(prolog_versions).

:- use_module(library(optparse)).
:- use_module(library(pprint)).
:- use_module(library(prolog_versions)).

specification([ [opt(verbose), type(boolean), shortflags([v]), longflags([verbose]), help('Say more')],
                [opt(jobs), type(integer), default(1), shortflags([j]), longflags([jobs]), help('How many')],
                [opt(out), type(atom), default(a), shortflags([o]), help('Where to write')]
              ]).
arguments(N, L) :- findall(A, ( between(1, N, _), member(A, ['-j2', '--verbose', file]) ), L).
printed(T) :- with_output_to(string(_), ( current_output(S), print_term(T, [output(S)]) )).
rows(N, L) :- findall(row(I, [name-item, sizes-[1, 2, 3]], "a text that makes the row too long for one line"), between(1, N, I), L).

case(opt_parse/4, specification(S), opt_parse(S, ['-j2', '--verbose', file], _, _)).
case(opt_parse/5, N, (specification(S), arguments(N, L)), opt_parse(S, L, _, _, []), linear(100)).
case(opt_arguments/3, (specification(S), set_prolog_flag(argv, [run, '-v'])), opt_arguments(S, _, _)).
case(opt_help/2, specification(S), opt_help(S, _)).
case(print_term/2-small, true, printed(f(_, [a, b]))).
case(print_term/2, N, rows(N, L), printed(L), linear(100)).
case(require_prolog_version/2, true, require_prolog_version("9.0.0", [rational])).

excused([cmp_versions/3], "SWI-Prolog 9.0.4 does not have it.").
