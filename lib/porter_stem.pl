% The words of a text, and the stems of English words.
:- module(porter_stem, [tokenize_atom/2, porter_stem/2, unaccent_atom/2, atom_to_stem_list/2]).

%!  tokenize_atom(+Text, -Tokens) is det.
%   Tokens has the numbers and the words of Text, and an atom for each other character but layout. A word
%   is a letter and then any letters and digits. A number may have a minus sign, a fraction and an
%   exponent.
tokenize_atom(Text, Tokens) :-
    '$tokenize'(Text, Tokens).

%!  porter_stem(+Word, -Stem) is det.
%   Stem is Word in small letters and without accents, less the endings that Martin Porter's algorithm
%   of 1980 takes off.
porter_stem(Word, Stem) :-
    '$porter_stem'(Word, Stem).

%!  unaccent_atom(+Text, -Plain) is det.
%   Plain is Text with letters of ASCII for the accented letters and the ligatures of Latin-1.
unaccent_atom(Text, Plain) :-
    '$unaccent'(Text, Plain).

%!  atom_to_stem_list(+Text, -Stems) is det.
%   Stems has the numbers of Text, and the stems of its words.
atom_to_stem_list(Text, Stems) :-
    '$stem_list'(Text, Stems).
