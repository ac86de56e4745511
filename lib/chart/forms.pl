% The form of a grammar: its class, its normal form and its chain program.

:- module(chart_forms, [rules_class/2, normal_form/2, chain_clauses/2]).

:- use_module(library(apply), [exclude/3, foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2, ord_list_to_assoc/2, put_assoc/4]).
:- use_module(library(chart/analysis), [terminal_word/2]).
:- use_module(library(chart/grammar), [written_production/2]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).

%!  rules_class(+Rules, -Class) is det.
rules_class(Rules, Class) :-
    (   forall(member(production(Left, _, _), Rules), Left = [_])
    ->  set_of(Symbol, member(production([Symbol], _, _), Rules), Nonterminals),
        (   member(production(_, Right, _), Rules),
            append(_, [Inner, _|_], Right),
            is_in(Nonterminals, Inner)
        ->  Class = context_free
        ;   Class = right_linear
        )
    ;   forall(member(production(Left, Right, _), Rules), is_no_longer(Left, Right))
    ->  Class = context_sensitive
    ;   Class = unrestricted
    ).

is_no_longer([], _).
is_no_longer([_|Left], [_|Right]) :-
    is_no_longer(Left, Right).

%!  normal_form(+Productions, -Grammar) is det.
normal_form(Productions, Grammar) :-
    findall(Symbol,
            (   member(production(_, Right, _), Productions),
                Right = [_, _|_],
                member(Symbol, Right)
            ),
            All),
    terminals_among(All, Productions, Terminals),
    new_names(Terminals, Productions, Pairs),
    list_to_assoc(Pairs, Names),
    maplist(normal_production(Names), Productions, Changed),
    findall((Name -> [Terminal]), member(Terminal-Name, Pairs), Added),
    append(Changed, Added, Grammar).

normal_production(Names, production(Left, Right, Weight), Production) :-
    (   Right = [_]
    ->  Normal = Right
    ;   maplist(renamed(Names), Right, Normal)
    ),
    written_production(production(Left, Normal, Weight), Production).

%!  chain_clauses(+Productions, -Clauses) is det.
chain_clauses(Productions, Clauses) :-
    findall(Symbol, symbol_of(Productions, Symbol), All),
    list_to_set(All, Symbols),
    exclude(can_name_a_predicate, Symbols, Unfit),
    new_names(Unfit, Productions, Pairs),
    list_to_assoc(Pairs, Names),
    maplist(production_clause(Names), Productions, Rules),
    terminals_among(Symbols, Productions, Terminals),
    maplist(terminal_clause(Names), Terminals, Facts),
    append(Rules, Facts, Clauses).

can_name_a_predicate(Symbol) :-
    atom(Symbol),
    \+ memberchk(Symbol, [(:-), (-->), (=>), '.']),
    functor(Head, Symbol, 2),
    \+ predicate_property(system:Head, built_in).

production_clause(Names, production(Left, Right, _), Clause) :-
    link(Names, Left, First, Last, Head),
    (   Right = [Symbol|Symbols]
    ->  Clause = (Head :- Body),
        chain(Symbols, Symbol, Names, First, Last, Body)
    ;   Clause = Head,
        First = Last
    ).

chain([], Symbol, Names, First, Last, Goal) :-
    link(Names, Symbol, First, Last, Goal).
chain([Next|Symbols], Symbol, Names, First, Last, (Goal, Goals)) :-
    link(Names, Symbol, First, Middle, Goal),
    chain(Symbols, Next, Names, Middle, Last, Goals).

terminal_clause(Names, Terminal, Fact) :-
    terminal_word(Terminal, Word),
    link(Names, Terminal, [Word|Rest], Rest, Fact).

link(Names, Symbol, From, To, Goal) :-
    renamed(Names, Symbol, Name),
    Goal =.. [Name, From, To].

% Symbols and their names.

symbol_of(Productions, Symbol) :-
    member(production(Left, Right, _), Productions),
    member(Symbol, [Left|Right]).

terminals_among(Symbols, Productions, Terminals) :-
    set_of(Left, member(production(Left, _, _), Productions), Nonterminals),
    list_to_set(Symbols, Distinct),
    exclude(is_in(Nonterminals), Distinct, Terminals).

% The name for x is '<x>', with as many more brackets as make it new.
new_names(Symbols, Productions, Pairs) :-
    set_of(Symbol, symbol_of(Productions, Symbol), Taken),
    foldl(new_name, Symbols, Pairs, Taken, _).

new_name(Symbol, Symbol-Name, Taken0, Taken) :-
    bracketed(Symbol, Taken0, Name),
    put_assoc(Name, Taken0, in, Taken).

bracketed(Symbol, Taken, Name) :-
    format(atom(Candidate), '<~w>', [Symbol]),
    (   is_in(Taken, Candidate)
    ->  bracketed(Candidate, Taken, Name)
    ;   Name = Candidate
    ).

renamed(Names, Symbol, Name) :-
    ( get_assoc(Symbol, Names, New) -> Name = New ; Name = Symbol ).

set_of(Template, Goal, Set) :-
    findall(Template-in, Goal, Pairs),
    sort(Pairs, Sorted),
    ord_list_to_assoc(Sorted, Set).

is_in(Set, Element) :-
    get_assoc(Element, Set, _).
