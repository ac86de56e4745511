% What the parser needs to know of a grammar, whatever the input.
%
% Nonterminals are numbered, and an array is a term with an argument for each. A symbol is
% nonterminal(Number), terminal(Word), or `end` for the end of the input. A rule is
% rule(Place, Left, Symbols), where Place is that of its production in the grammar.
%
% A cause is a symbol that the next token can begin. Its effects are that the token opens(Place,
% Left), or follows(Number) in some rule. The parents of a nonterminal are those whose rules it can
% end.
%
%   analysis(Numbers, Names, Rights, Alternatives, Vanishing, OfTerminals, OfNonterminals, Parents)
%
% Numbers leads from names to numbers, and the array Names back. Rights has the right side at each
% place. Alternatives has the places of each nonterminal, and Vanishing those that can be empty. The
% next two have the effects of each cause.

:- module(chart_analysis,
          [ number_nonterminals/2, written_symbol/3, terminal_word/2, analyse/3, nonterminal_name/3,
            nonterminal_array/2, rule_right/4, alternatives/3, vanishing/3, cause_effects/3,
            parents/3
          ]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [assoc_to_keys/2, get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(chart/sparse), [new_sparse/2]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).

%!  number_nonterminals(+Productions, -Numbers) is det.
number_nonterminals(Productions, Numbers) :-
    maplist(arg(1), Productions, Lefts),
    sort(Lefts, Nonterminals),
    foldl(numbered, Nonterminals, Pairs, 1, _),
    ord_list_to_assoc(Pairs, Numbers).

numbered(Name, Name-Number, Number, Next) :-
    Next is Number + 1.

%!  written_symbol(+Numbers, +Written, -Symbol) is det.
written_symbol(Numbers, Written, Symbol) :-
    (   get_assoc(Written, Numbers, Number)
    ->  Symbol = nonterminal(Number)
    ;   terminal_word(Written, Word),
        Symbol = terminal(Word)
    ).

%!  terminal_word(+Terminal, -Word) is det.
%   Word is Terminal without its marks. Tokens lose theirs too, so a terminal always matches itself.
terminal_word(Terminal, Word) :-
    (   Terminal = terminal(Marked),
        acyclic_term(Marked)
    ->  terminal_word(Marked, Word)
    ;   Word = Terminal
    ).

%!  analyse(+Productions, +Numbers, -Analysis) is det.
%   Productions are made of symbols. Those that derive no sentence are left out, so whatever the
%   parser has read begins one.
analyse(Productions, Numbers, Analysis) :-
    Analysis = analysis(Numbers, Names, Rights, Alternatives, Vanishing, OfTerminals,
                        OfNonterminals, Parents),
    assoc_to_keys(Numbers, Nonterminals),
    Names =.. [names|Nonterminals],
    maplist(right_side, Productions, Sides),
    Rights =.. [rights|Sides],
    foldl(placed, Productions, AllRules, 1, _),
    deriving(AllRules, Names, Productive),
    include(uses_only(Productive), AllRules, Rules),
    places(Rules, Names, Alternatives),
    include(has_no_terminal, Rules, Silent),
    deriving(Silent, Names, Nullable),
    include(uses_only(Nullable), Silent, Empty),
    places(Empty, Names, Vanishing),
    foldl(rule_effects(Nullable), Rules, Causes, []),
    sort(Causes, Distinct),
    empty_lists(Names, OfNonterminals),
    empty_lists(Names, Parents),
    foldl(file_effect(OfNonterminals, Parents), Distinct, ByWord, []),
    pairs_index(ByWord, OfTerminals).

right_side(production(_, Symbols, Weight), Symbols-Prefix) :-
    ( Weight == none -> Prefix = none ; Prefix = weight(Weight) ).

placed(production(Left, Symbols, _), rule(Place, Left, Symbols), Place, Next) :-
    Next is Place + 1.

has_no_terminal(rule(_, _, Symbols)) :-
    \+ memberchk(terminal(_), Symbols).

uses_only(Set, rule(_, _, Symbols)) :-
    \+ ( member(nonterminal(Number), Symbols), \+ is_in(Set, Number) ).

places(Rules, Names, Array) :-
    empty_lists(Names, Array),
    reverse(Rules, Backwards),
    maplist(add_place(Array), Backwards).

add_place(Array, rule(Place, Left, _)) :-
    add_to_list(Array, Left, Place).

file_effect(OfNonterminals, Parents, Cause-Effect) -->
    (   { Cause = terminal(Word) }
    ->  [Word-Effect]
    ;   { Cause = nonterminal(Number) }
    ->  { add_to_list(OfNonterminals, Number, Effect) }
    ;   { Cause = ending(Number), add_to_list(Parents, Number, Effect) }
    ).

% A set is an array whose members are bound.

empty_set(Names, Set) :-
    functor(Names, _, Count),
    functor(Set, set, Count).

is_in(Set, Number) :-
    arg(Number, Set, Mark),
    nonvar(Mark).

add_new(Set, Number) :-
    arg(Number, Set, Mark),
    var(Mark),
    Mark = in.

empty_lists(Names, Array) :-
    functor(Names, _, Count),
    length(Lists, Count),
    maplist(=([]), Lists),
    Array =.. [lists|Lists].

add_to_list(Array, Number, Value) :-
    arg(Number, Array, Values),
    setarg(Number, Array, [Value|Values]).

% Set has the nonterminals from which Rules derive a string of terminals. A rule waits for one
% nonterminal at a time, so this takes linear time.
deriving(Rules, Names, Set) :-
    empty_set(Names, Set),
    empty_lists(Names, Waiting),
    maplist(try_rule(Set, Waiting), Rules).

try_rule(Set, Waiting, rule(Place, Left, Symbols)) :-
    (   append(_, [nonterminal(Number)|Rest], Symbols),
        \+ is_in(Set, Number)
    ->  add_to_list(Waiting, Number, rule(Place, Left, Rest))
    ;   add_new(Set, Left)
    ->  arg(Left, Waiting, Woken),
        maplist(try_rule(Set, Waiting), Woken)
    ;   true
    ).

% These rules describe Cause-Effect and ending(Number)-Parent.
rule_effects(Nullable, rule(Place, Left, Symbols)) -->
    leading(Symbols, Nullable, opens(Place, Left), _),
    following(Symbols, Nullable, Left).

leading([], _, _, vanishes) --> [].
leading([Symbol|Symbols], Nullable, Effect, Fate) -->
    [Symbol-Effect],
    (   { Symbol = nonterminal(Number), is_in(Nullable, Number) }
    ->  leading(Symbols, Nullable, Effect, Fate)
    ;   { Fate = stays }
    ).

following([], _, _) --> [].
following([Symbol|Symbols], Nullable, Left) -->
    (   { Symbol = nonterminal(Number) }
    ->  leading(Symbols, Nullable, follows(Number), Fate),
        ( { Fate == vanishes } -> [ending(Number)-Left] ; [] )
    ;   []
    ),
    following(Symbols, Nullable, Left).

% Consulting the analysis.

%!  nonterminal_name(+Analysis, +Number, -Name) is det.
nonterminal_name(analysis(_, Names, _, _, _, _, _, _), Number, Name) :-
    arg(Number, Names, Name).

%!  nonterminal_array(+Analysis, -Array) is det.
%   Array is new and sparse.
nonterminal_array(analysis(_, Names, _, _, _, _, _, _), Array) :-
    functor(Names, _, Count),
    new_sparse(Count, Array).

%!  rule_right(+Analysis, +Place, -Symbols, -Prefix) is det.
%   Prefix is what a forest has before the first child: `none`, or weight(Weight).
rule_right(analysis(_, _, Rights, _, _, _, _, _), Place, Symbols, Prefix) :-
    arg(Place, Rights, Symbols-Prefix).

%!  alternatives(+Analysis, +Number, -Places) is det.
alternatives(analysis(_, _, _, Alternatives, _, _, _, _), Number, Places) :-
    arg(Number, Alternatives, Places).

%!  vanishing(+Analysis, +Number, -Places) is det.
vanishing(analysis(_, _, _, _, Vanishing, _, _, _), Number, Places) :-
    arg(Number, Vanishing, Places).

%!  cause_effects(+Cause, +Analysis, -Effects) is det.
cause_effects(terminal(Word), analysis(_, _, _, _, _, Index, _, _), Effects) :-
    index_values(Index, Word, Effects).
cause_effects(nonterminal(Number), analysis(_, _, _, _, _, _, Array, _), Effects) :-
    arg(Number, Array, Effects).

%!  parents(+Analysis, +Number, -Parents) is det.
parents(analysis(_, _, _, _, _, _, _, Array), Number, Parents) :-
    arg(Number, Array, Parents).
