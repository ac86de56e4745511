% Dicts, library(dicts) and quasi quotations.

:- use_module(library(dicts)).
:- use_module(library(quasi_quotations)).
:- use_module(library(strings)).

entries(N, Pairs) :- atoms(N, Keys), pairs_keys_values(Pairs, Keys, Keys).
dict(N, Dict) :- entries(N, Pairs), dict_pairs(Dict, t, Pairs).
few(t{name:ada, born:1815, city:london, trade:none}).
rows(N, Rows) :- shuffled(N, Ids), findall(t{id:Id, name:a, size:1}, member(Id, Ids), Rows).

:- quasi_quotation_syntax(letters).

letters(Content, _, _, Codes) :- phrase_from_quasi_quotation(remainder(Codes), Content).

remainder(Codes, Codes, []).

case([is_dict/1, is_dict/2], few(D), (is_dict(D), is_dict(D, _))).
case(get_dict/3, N, dict(N, D), get_dict(a77, D, _), logarithmic).
case(get_dict/3-few, few(D), get_dict(name, D, _)).
case(get_dict/3-each, N, dict(N, D), all(get_dict(_, D, _)), linear).
case(get_dict/5, N, dict(N, D), get_dict(a77, D, _, _, new), linear).
case(put_dict/4, N, dict(N, D), put_dict(a77, D, new, _), linear).
case(put_dict/4-few, few(D), put_dict(died, D, 1852, _)).
case(put_dict/3, N, (dict(N, D), few(New)), put_dict(New, D, _), linear).
case(del_dict/4, N, dict(N, D), del_dict(a77, D, _, _), linear).
case((:<)/2, few(D), _{born:_, name:_} :< D).
case((>:<)/2, N, dict(N, D), D >:< D, linear).
case(select_dict/3, N, dict(N, D), select_dict(_{a77:_}, D, _), linear).
case(dict_create/3, N, entries(N, L), dict_create(_, t, L), n_log_n).
case(dict_pairs/3, N, dict(N, D), dict_pairs(D, _, _), linear).
case([b_set_dict/3, nb_set_dict/3, nb_link_dict/3], few(D),
     (b_set_dict(born, D, 1), nb_set_dict(born, D, 2), nb_link_dict(born, D, 3))).
case('.'/3, few(D), ('.'(D, name, _), '.'(D, get(born), _), '.'(D, put(city, paris), _))).
case('.'/3-paths, few(D), ('.'(D, put(a/b, 1), E), '.'(E, get(a/b), _))).
case(dict_options/2, few(D), (dict_options(D, L), dict_options(_, L))).
case([dict_size/2, dict_keys/2], N, dict(N, D), (dict_size(D, _), dict_keys(D, _)), linear).
case([dicts_same_tag/2, dicts_same_keys/2], N, rows(N, L), (dicts_same_tag(L, _), dicts_same_keys(L, _)), linear).
case([dicts_to_same_keys/3, dict_fill/4], N, rows(N, L), dicts_to_same_keys([t{new:1}|L], dict_fill(0), _), linear).
case([dicts_to_compounds/4, dict_no_fill/3], N, rows(N, L), dicts_to_compounds(L, [id, size], dict_no_fill, _), linear).
case(dicts_join/3, N, rows(N, L), dicts_join(id, L, _), n_log_n).
case(dicts_join/4, N, rows(N, L), dicts_join(id, L, L, _), n_log_n).
case(dicts_slice/3, N, rows(N, L), dicts_slice([id, size], L, _), linear).
case([string/4, with_quasi_quotation_input/3], true, term_string(_, "{|string||some text|}")).
case(phrase_from_quasi_quotation/2, true, term_string(_, "{|letters||some text|}")).

excused([quasi_quotation_syntax/1, quasi_quotation_syntax_error/1], "a declaration, and an error").
