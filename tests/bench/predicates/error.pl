:- use_module(library(error)).
:- use_module(library(option)).

raises(Goal) :- catch(( Goal, fail ), error(_, _), true).

options(N, Options) :- atoms(N, Names), findall(Option, ( member(Name, Names), Option =.. [Name, 1] ), Options).

is_meta(goal).

case(must_be/2-integer, true, must_be(integer, 1)).
case(must_be/2-positive_integer, true, must_be(positive_integer, 1)).
case(must_be/2-between, true, must_be(between(1, 9), 5)).
case(must_be/2-oneof, true, must_be(oneof([a, b, c]), c)).
case(must_be/2-boolean, true, must_be(boolean, false)).
case(must_be/2-list, N, integers(N, L), must_be(list, L), linear).
case(must_be/2-elements, N, integers(N, L), must_be(list(integer), L), linear).
case(must_be/2-codes, N, codes(N, L), must_be(codes, L), linear).
case(must_be/2-chars, N, ( long_atom(N, A), atom_chars(A, L) ), must_be(chars, L), linear).
case(must_be/2-text, N, codes(N, L), must_be(text, L), linear).
case(must_be/2-error, true, raises(must_be(integer, a))).
case(is_of_type/2, true, \+ is_of_type(atom, 1)).
case(current_type/3, true, current_type(integer, _, _)).
case(instantiation_error/1, true, raises(instantiation_error(_))).
case(uninstantiation_error/1, true, raises(uninstantiation_error(a))).
case(type_error/2, true, raises(type_error(integer, a))).
case(domain_error/2, true, raises(domain_error(order, a))).
case(existence_error/2, true, raises(existence_error(key, a))).
case(existence_error/3, true, raises(existence_error(key, a, b))).
case(permission_error/3, true, raises(permission_error(open, key, a))).
case(representation_error/1, true, raises(representation_error(size))).
case(resource_error/1, true, raises(resource_error(size))).
case(syntax_error/1, true, raises(syntax_error(bad))).

case(option/2, true, option(c(_), [a(1), b(2), c(3)])).
case(option/2-long, N, options(N, L), \+ option(absent(_), L), linear).
case(option/3, true, option(d(_), [a(1), b(2), c(3)], 0)).
case(select_option/3, true, select_option(b(_), [a(1), b(2), c(3)], _)).
case(select_option/4, true, select_option(d(_), [a(1), b(2), c(3)], _, 0)).
case(merge_options/3, true, merge_options([a(1), d(2)], [a(2), b(2), c(3)], _)).
case(merge_options/3-long, N, options(N, L), merge_options(L, L, _), n_log_n(100)).
case(meta_options/3, true, meta_options(is_meta, [a(1), goal(true), c(3)], _)).
