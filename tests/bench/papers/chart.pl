% A thousand short sentences in a prepared grammar of so many words, preparing that grammar, and the
% first tree of an ambiguous sentence of so many words.

:- use_module(library(chart)).

size(prepared, 30000).
size(preparing, 30000).
size(first_tree, 1000).

case(prepared, Size, forall(between(1, 1000, _), chart_recognize(Grammar, s, Words))) :-
    Words = [w(1), w(2), w(3)],
    lexicon(Size, Productions),
    chart_grammar(Productions, Grammar).
case(preparing, Size, chart_grammar(Productions, _)) :-
    lexicon(Size, Productions).
case(first_tree, Size, chart_phrase(s(_), [noun, verb, noun|Words])) :-
    Count is Size // 2 - 1,
    findall(Word, ( between(1, Count, _), member(Word, [prep, noun]) ), Words).

lexicon(Size, [s -> [word, word, word]|Words]) :-
    findall(word -> [w(Number)], between(1, Size, Number), Words).

s(s(N, V)) --> np(N), vp(V).
np(np(N, P)) --> np(N), pp(P).
np(noun) --> [noun].
vp(vp(V, P)) --> vp(V), pp(P).
vp(verb(N)) --> [verb], np(N).
pp(pp(N)) --> [prep], np(N).
