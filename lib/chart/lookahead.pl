% What the next token says about a grammar: which productions may start before it, and which
% nonterminals may end there.
%
% Nonterminals are numbered, and an array is a term with an argument for each. A symbol is
% nonterminal(Number), terminal(Token), or `end` for the end of the input. A rule is
% rule(Place, Left, Symbols), where Place is that of its production in the grammar.

:- module(chart_lookahead,
          [ analyse_grammar/4, nonterminal_names/2, lookahead/3, matches/2, openings/3, may_end/2
          ]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [assoc_to_keys/2, get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2]).

%!  analyse_grammar(+Productions, +Start, -Analysis, -StartSymbol) is det.
%   Productions that derive no sentence are left out, so whatever the parser has read begins one.
analyse_grammar(Productions, Start, analysis(Names, Vanishing, Effects), nonterminal(Root)) :-
    pairs_keys(Productions, Lefts),
    sort(Lefts, Nonterminals),
    Names =.. [names|Nonterminals],
    foldl(numbered, Nonterminals, Pairs, 1, _),
    ord_list_to_assoc(Pairs, Numbers),
    get_assoc(Start, Numbers, Root),
    foldl(production_rule(Numbers), Productions, AllRules, 1, _),
    deriving(AllRules, Names, Productive),
    include(uses_only(Productive), AllRules, Rules),
    include(has_no_terminal, Rules, Silent),
    deriving(Silent, Names, Nullable),
    include(uses_only(Nullable), Silent, Vanishing),
    foldl(rule_effects(Nullable), Rules, Causes, []),
    pairs_index([end-follows(Root)|Causes], Effects).

numbered(Name, Name-Number, Number, Next) :-
    Next is Number + 1.

production_rule(Numbers, Name-Right, rule(Place, Left, Symbols), Place, Next) :-
    Next is Place + 1,
    get_assoc(Name, Numbers, Left),
    maplist(symbol(Numbers), Right, Symbols).

symbol(Numbers, Name, Symbol) :-
    (   get_assoc(Name, Numbers, Number)
    ->  Symbol = nonterminal(Number)
    ;   Symbol = terminal(Name)
    ).

has_no_terminal(rule(_, _, Symbols)) :-
    \+ memberchk(terminal(_), Symbols).

uses_only(Set, rule(_, _, Symbols)) :-
    forall(member(nonterminal(Number), Symbols), is_in(Set, Number)).

%!  nonterminal_names(+Analysis, -Array) is det.
nonterminal_names(analysis(Names, _, _), Names).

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

% Cause-Effect: if the next token can begin the symbol Cause, or can come after(Nonterminal), then
% it opens(Rule) or follows(Nonterminal).
rule_effects(Nullable, Rule) -->
    { Rule = rule(_, Left, Symbols) },
    leading(Symbols, Nullable, opens(Rule), _),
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
        ( { Fate == vanishes } -> [after(Left)-follows(Number)] ; [] )
    ;   []
    ),
    following(Symbols, Nullable, Left).

%!  lookahead(+Analysis, +Next, -Lookahead) is det.
%   Next is terminal(Token), `end`, or `any` to rule nothing out.
lookahead(analysis(Names, Vanishing, Effects), Next, lookahead(Next, Openings, Followed)) :-
    ( Next == any -> assoc_to_keys(Effects, Causes) ; Causes = [Next] ),
    empty_set(Names, Begun),
    empty_set(Names, Followed),
    foldl(spread(spreading(Effects, Begun, Followed)), Causes, Opened, Vanishing),
    sort(1, @>, Opened, Rules),
    empty_lists(Names, Openings),
    maplist(add_opening(Openings), Rules).

spread(Spreading, Cause) -->
    { Spreading = spreading(Effects, _, _), index_values(Effects, Cause, Caused) },
    effects(Caused, Spreading).

effects([], _) --> [].
effects([Effect|Effects], Spreading) -->
    effect(Effect, Spreading),
    effects(Effects, Spreading).

effect(opens(Rule), Spreading) -->
    [Rule],
    { Rule = rule(_, Left, _), Spreading = spreading(_, Begun, _) },
    ( { add_new(Begun, Left) } -> spread(Spreading, nonterminal(Left)) ; [] ).
effect(follows(Number), Spreading) -->
    { Spreading = spreading(_, _, Followed) },
    ( { add_new(Followed, Number) } -> spread(Spreading, after(Number)) ; [] ).

add_opening(Openings, rule(_, Left, Symbols)) :-
    add_to_list(Openings, Left, Symbols).

%!  matches(+Lookahead, +Symbol) is semidet.
matches(lookahead(Next, _, _), Symbol) :-
    ( Next == Symbol -> true ; Next == any ).

%!  openings(+Lookahead, +Nonterminal, -Rights) is det.
%   Rights are the right sides that can begin with the next token, or can be empty.
openings(lookahead(_, Openings, _), Nonterminal, Rights) :-
    arg(Nonterminal, Openings, Rights).

%!  may_end(+Lookahead, +Nonterminal) is semidet.
may_end(lookahead(_, _, Followed), Nonterminal) :-
    is_in(Followed, Nonterminal).
