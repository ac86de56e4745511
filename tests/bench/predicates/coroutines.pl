% Attributed variables, and goals that wait.

mark:attr_unify_hook(_, _).

marked(N, List) :- variables(N, List), mark(List).

mark([]).
mark([Variable|List]) :- put_attr(Variable, mark, 1), mark(List).

freeze_each([]).
freeze_each([Variable|List]) :- freeze(Variable, true), freeze_each(List).

freeze_often(0, _) :- !.
freeze_often(N, Variable) :- freeze(Variable, N > 0), M is N - 1, freeze_often(M, Variable).

join([_]).
join([Variable, Variable|List]) :- join([Variable|List]).

case(put_attr/3, N, variables(N, L), mark(L), linear).
case(put_attr/3-again, marked(1, [X]), put_attr(X, mark, 2)).
case(put_attr/3-wake, N, (marked(N, L), integers(N, Is)), L = Is, linear).
case([get_attr/3, get_attrs/2, attvar/1], marked(1, [X]), (attvar(X), get_attr(X, mark, _), get_attrs(X, _))).
case(put_attrs/2, true, put_attrs(_, att(mark, 1, att(other, 2, [])))).
case([del_attr/2, del_attrs/1], marked(2, [X, Y]), (del_attr(X, mark), del_attrs(Y))).
case(term_attvars/2, N, marked(N, L), term_attvars(L, _), linear).
case(term_attvars/2-none, N, tree(N, T), term_attvars(T, _), linear).
case(copy_term/2-attributes, N, marked(N, L), copy_term(L, _), linear).
case(copy_term/3, N, (variables(N, L), freeze_each(L)), copy_term(L, _, _), linear).
case(copy_term/3-plain, N, open_tree(N, T), copy_term(T, _, _), linear).
case(copy_term/3-short, T = f(_, a), copy_term(T, _, _)).
case(freeze/2, N, (variables(N, L), integers(N, Is)), (freeze_each(L), L = Is), linear).
case(freeze/2-bound, X = 1, freeze(X, true)).
case(freeze/2-one_variable, N, true, (freeze_often(N, X), X = 1), linear).
case(freeze/2-joined, N, (variables(N, L), freeze_each(L)), join(L), linear).
case(frozen/2, freeze(X, true), frozen(X, _)).
case(frozen/2-free, true, frozen(_, _)).
case(call_residue_vars/2, N, variables(N, L), call_residue_vars(mark(L), _), linear).
case(call_residue_vars/2-among_many, N, marked(N, L), (call_residue_vars(marked(1, _), _), L = [_|_]), constant).
