:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

repeated(N, Code, Codes) :- findall(Code, between(1, N, _), Codes).
separated(N, Codes) :- findall(Code, ( between(2, N, _), member(Code, `,1`) ), Rest), Codes = [0'1|Rest].

one --> "1".

case(phrase/2, true, phrase(one, `1`)).
case(phrase/2-body, Body = ( one, "2", ( "4" ; "3" ) ), phrase(Body, `123`)).
case(phrase/3, Body = one, phrase(Body, `12`, _)).
case(phrase/3-terminals, N, codes(N, L), phrase(L, L, _), linear).
case(call_dcg/3, Body = one, call_dcg(Body, `12`, _)).
case(dcg_translate_rule/2, true, dcg_translate_rule(( a(X) --> "x", b(X), ( c ; { d }, ! ) ), _)).
case(dcg_translate_rule/4, true, dcg_translate_rule(( a --> b, [c] ), _, _, _)).
case(expand_term/2, true, expand_term(( a(X) :- b(X), c ), _)).
case(expand_term/4, true, expand_term(( a --> b, [c] ), _, _, _)).
case(expand_goal/2, true, expand_goal(( b(_), \+ c ), _)).
case(expand_goal/4, true, expand_goal(b(_), _, _, _)).
excused([compile_aux_clauses/1], "It works only while a file is being loaded.").

case(string//1, N, codes(N, L), phrase(string(_), L), linear).
case(string_without//2, N, codes(N, L), phrase(string_without(`,;`, _), L), linear).
case(string_without//2-string, true, phrase(string_without(",;", _), `word,`, _)).
case([remainder//1, eos//0], true, ( remainder(_, `abc`, Rest), eos(Rest, _) )).
case(eol//0, true, eol(`\r\n`, _)).
case([blank//0, white//0, nonblank//1], true, ( blank(` `, _), white(` `, _), nonblank(_, `a`, _) )).
case(blanks//0, N, repeated(N, 32, L), phrase(blanks, L), linear).
case(blanks_to_nl//0, N, repeated(N, 32, L), phrase(blanks_to_nl, L), linear).
case(whites//0, N, repeated(N, 32, L), phrase(whites, L), linear).
case(nonblanks//1, N, repeated(N, 0'a, L), phrase(nonblanks(_), L), linear).
case(alpha_to_lower//1, true, alpha_to_lower(_, `A`, _)).
case(prolog_var_name//1, true, prolog_var_name(_, `Name1 `, _)).
case(atom//1, true, atom(word, _, [])).
case([digit//1, xdigit//1], true, ( digit(_, `1`, _), xdigit(_, `f`, _) )).
case(digits//1, N, repeated(N, 0'1, L), phrase(digits(_), L), linear).
case(integer//1, true, integer(_, `-12345 `, _)).
case(integer//1-generating, true, integer(12345, _, [])).
case(float//1, true, float(_, `12.5e3 `, _)).
case(number//1, true, number(_, `12345 `, _)).
case(number//1-fraction, true, number(_, `123.45 `, _)).
case(xdigits//1, N, repeated(N, 0'f, L), phrase(xdigits(_), L), linear).
case(xinteger//1, true, xinteger(_, `ff00 `, _)).

case(sequence//2, N, repeated(N, 0'1, L), phrase(sequence(digit, _), L), linear).
case(sequence//3, N, separated(N, L), phrase(sequence(digit, `,`, _), L), linear).
case(sequence//5, true, phrase(sequence(`[`, digit, `,`, `]`, _), `[1,2,3]`)).
case(optional//2, true, phrase(optional(`-`, []), `1`, _)).
case(foreach//2, N, true, phrase(foreach(between(1, N, X), [X]), _), linear).
case(foreach//3, N, true, phrase(foreach(between(1, N, X), [X], `,`), _), linear).
