:- use_module(library(debug)).
:- use_module(library(main)).

main(Arguments) :-
    is_list(Arguments),
    writeln(called).

tool:opt_type(v, verbose, boolean).
tool:opt_type(verbose, verbose, boolean).
tool:opt_type(quiet, loud, boolean(false)).
tool:opt_type(n, count, nonneg).
tool:opt_type(max_count, count, nonneg).
tool:opt_type(k, rank, natural).
tool:opt_type(f, file, file).
tool:opt_type(in, input, file(read)).
tool:opt_type(level, level, oneof([low, high])).
tool:opt_type(r, ratio, between(1, 5)).
tool:opt_type(x, scale, float).
tool:opt_type(y, shift, number).
tool:opt_type(a, name, atom).
tool:opt_type(s, title, string).
tool:opt_type(t, goal, term).
tool:opt_type(query, query, term([variable_names(_)])).
tool:opt_type(d, depth, (integer|oneof([all]))).

:- multifile user:message_hook/3.

% Warnings about new debug topics are not printed.
user:message_hook(_, warning, _).
