% Prepared grammars. All that depends on the size of a grammar is done here, once.
%
% In '$grammar'(Productions, Analysis, Firsts, Notes), Productions has production(Left, Right,
% Weight) for each, as it was written and without repeats. Firsts is an index from a symbol of
% analysis.pl, or `nothing`, to the productions Left-Right that begin with it. Notes has `parts` if
% there are those of text.pl, and clash(Symbol) for each production Symbol -> [Symbol]. The term is
% ground and never changes, so it can be stored.

:- module(chart_grammar,
          [ prepare_grammar/3, parsing_problem/5, grammar_productions/3, grammar_rules/3,
            grammar_analysis/2, grammar_symbol/3, beginning_with/3, has_parts/1,
            written_production/2
          ]).

:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(chart/analysis), [analyse/3, number_nonterminals/2, written_symbol/3]).
:- use_module(library(chart/checks),
              [ check_ground/2, check_tokens/2, complain/4, context_free_productions/3,
                rewriting_rules/3
              ]).
:- use_module(library(common/index), [index_values/3, pairs_index/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).

:- multifile prolog:message//1.

prolog:message(chart_clash(Symbol)) -->
    [ 'the production ~q -> [~q] reads no word, for ~q is a nonterminal'-[Symbol, Symbol, Symbol],
      nl, 'to read the word, write ~q -> [~q]'-[Symbol, terminal(Symbol)]
    ].

%!  prepare_grammar(+Given, +Caller, -Grammar) is det.
prepare_grammar(Given, Caller, Grammar) :-
    (   is_prepared(Given)
    ->  Grammar = Given
    ;   prepare(Given, Caller, Grammar),
        warn_of_clashes(Grammar)
    ).

is_prepared(Given) :-
    compound(Given),
    compound_name_arity(Given, '$grammar', 4).

warn_of_clashes('$grammar'(_, _, _, Notes)) :-
    forall(member(clash(Symbol), Notes), print_message(warning, chart_clash(Symbol))).

% The last list that was given in place of a prepared grammar is kept, for to compare two lists
% takes a hundredth of the time to prepare one.
given_grammar(Given, Caller, Grammar) :-
    (   is_prepared(Given)
    ->  Grammar = Given
    ;   (   nb_current('$chart_grammar', List-Known),
            List == Given
        ->  Grammar = Known
        ;   prepare(Given, Caller, Grammar),
            nb_setval('$chart_grammar', Given-Grammar)
        ),
        warn_of_clashes(Grammar)
    ).

%!  parsing_problem(+Given, +Start, +Tokens, +Caller, -Problem) is det.
%   Problem is problem(Grammar, Start, Tokens).
parsing_problem(Given, Start, Tokens, Caller, problem(Grammar, Start, Tokens)) :-
    given_grammar(Given, Caller, Grammar),
    check_ground(Start, Caller),
    (   grammar_symbol(Grammar, Start, nonterminal(_))
    ->  true
    ;   complain(existence_error(nonterminal, Start), Caller, 'it is on no left side', [])
    ),
    check_tokens(Tokens, Caller).

%!  grammar_productions(+Given, +Caller, -Productions) is det.
grammar_productions(Given, Caller, Productions) :-
    given_grammar(Given, Caller, '$grammar'(Productions, _, _, _)).

%!  grammar_rules(+Given, +Caller, -Rules) is det.
%   Rules are productions whose left sides are lists.
grammar_rules(Given, Caller, Rules) :-
    (   is_prepared(Given)
    ->  arg(1, Given, Productions),
        maplist(general_rule, Productions, Rules)
    ;   rewriting_rules(Given, Caller, Rules)
    ).

general_rule(production(Left, Right, Weight), production([Left], Right, Weight)).

%!  grammar_analysis(+Grammar, -Analysis) is det.
grammar_analysis('$grammar'(_, Analysis, _, _), Analysis).

%!  grammar_symbol(+Grammar, +Written, ?Symbol) is semidet.
grammar_symbol('$grammar'(_, Analysis, _, _), Written, Symbol) :-
    arg(1, Analysis, Numbers),
    written_symbol(Numbers, Written, Found),
    Symbol = Found.

%!  beginning_with(+Grammar, +Symbol, -Productions) is det.
beginning_with('$grammar'(_, _, Firsts, _), Symbol, Productions) :-
    index_values(Firsts, Symbol, Productions).

%!  has_parts(+Grammar) is semidet.
has_parts('$grammar'(_, _, _, [parts|_])).

%!  written_production(+Production, -Written) is det.
written_production(production(Left, Right, Weight), (Left -> Weighted)) :-
    ( Weight == none -> Weighted = Right ; Weighted = Right:Weight ).

% Preparing.

prepare(List, Caller, Grammar) :-
    '$with_flags'([occurs_check-false], prepare_list(List, Caller, Prepared)),
    Grammar = Prepared.

prepare_list(List, Caller, '$grammar'(Productions, Analysis, Firsts, Notes)) :-
    context_free_productions(List, Caller, All),
    number_nonterminals(All, Numbers),
    keyed(All, 1, Numbers, Keyed),
    keysort(Keyed, Sorted),
    without_repeats(Sorted, Caller, Distinct),
    keysort(Distinct, Ordered),
    pairs_values(Ordered, Pairs),
    pairs_keys_values(Pairs, Rules, Productions),
    analyse(Rules, Numbers, Analysis),
    maplist(first_pair, Rules, Productions, FirstPairs),
    pairs_index(FirstPairs, Firsts),
    findall(clash(Symbol),
            ( member(production(Symbol, [Symbol], _), Productions), Symbol \= '$part'(_, _) ),
            Clashes),
    (   memberchk(production('$part'(_, _), _, _), All)
    ->  Notes = [parts|Clashes]
    ;   Notes = Clashes
    ).

% A terminal is the same whether it is marked or not.
keyed([], _, _, []).
keyed([Production|Productions], Place, Numbers, [(Left-Symbols)-(Place-Production)|Keyed]) :-
    Production = production(Name, Right, _),
    maplist(written_symbol(Numbers), [Name|Right], [nonterminal(Left)|Symbols]),
    Next is Place + 1,
    keyed(Productions, Next, Numbers, Keyed).

without_repeats([], _, []).
without_repeats([Entry|Sorted], Caller, Distinct) :-
    Entry = (Left-Symbols)-(Place-Production),
    Production = production(_, _, Weight),
    (   Sorted = [(Left-Symbols)-Repeat|Others]
    ->  check_repeat(Place, Weight, Repeat, Caller),
        without_repeats([Entry|Others], Caller, Distinct)
    ;   Distinct = [Place-(production(Left, Symbols, Weight)-Production)|More],
        without_repeats(Sorted, Caller, More)
    ).

check_repeat(First, Weight, Place-Production, Caller) :-
    Production = production(_, _, Other),
    (   maplist(weight_value, [Weight, Other], [Value, OtherValue]),
        Value =:= OtherValue
    ->  true
    ;   written_production(Production, Written),
        complain(domain_error(production_with_one_weight, Written), Caller,
                 'production ~d: production ~d is the same but for its weight', [Place, First])
    ).

weight_value(Weight, Value) :-
    ( Weight == none -> Value = 1 ; Value = Weight ).

first_pair(production(_, Symbols, _), production(Left, Right, _), First-(Left-Right)) :-
    ( Symbols = [First|_] -> true ; First = nothing ).
