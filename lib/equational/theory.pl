% Gathering a module's items into a theory, and keeping its compiled form up to date.
%
% A compiled theory is a module. It has the code from rewriting.pl, memory.pl, walks.pl and flat.pl,
% the tables of leaps.pl, conditionals.pl, recursion.pl and endless.pl, and these:
%
%   numerals(Numerals)          as numerals.pl describes
%   function(Term)              Term is a call
%   matched(Term)               and a left side has such a call inside it
%   counts(Term)                or has a successor that an integer could match
%   constructor(Name, Arity)
%   rule(Left, Number, Right, Literals, Origin)
%   relation_clause(Head, Body)
%   signature(Signature)        once sorts.pl has needed it

:- module(equational_theory, [theory_of/3, compile_theory/3, outdate/1, successor_of/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(equational/conditionals), [add_conditionals/1]).
:- use_module(library(equational/endless), [add_endless/1]).
:- use_module(library(equational/flat), [body_tests/4, flat_clause/2]).
:- use_module(library(equational/leaps), [add_operations/1]).
:- use_module(library(equational/memory), [memory_clause/2]).
:- use_module(library(equational/numerals), [internal_form/3]).
:- use_module(library(equational/recursion), [add_recursion/1]).
:- use_module(library(equational/rewriting), [rewriting_clause/2]).
:- use_module(library(equational/rules), [argument/2, has_successor/2]).
:- use_module(library(equational/syntax), [checked_rule/4]).
:- use_module(library(equational/walks), [walk_clause/2]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1]).

% These two belong to the files that gave them, and go when one is loaded again or unloaded.
:- multifile entry/3, loaded/2.
:- dynamic
    entry/3,        % Module, Item, origin(File, Place, VariableNames)
    loaded/2,       % Module, a number for each load of a file
    compiled/3.     % Module, those numbers, Theory

%!  theory_of(+Qualified, -Theory, -Term) is det.
%   A qualifier that names no module is part of the term.
theory_of(Qualified, Theory, Term) :-
    Qualified = Context:Plain,
    (   atom(Context),
        '$module'(Context, _, _)
    ->  Term = Plain,
        ( entry(Context, _, _) -> Module = Context ; Module = user )
    ;   Term = Qualified,
        Module = user
    ),
    loads(Module, Loads),
    (   compiled(Module, Loads, Current)
    ->  Theory = Current
    ;   compile_theory(Module, Theory, _)
    ).

loads(Module, Loads) :-
    findall(Load, loaded(Module, Load), Loads).

%!  outdate(+Module) is det.
outdate(Module) :-
    retractall(compiled(Module, _, _)).

%!  successor_of(+Module, ?File, -Numerals) is det.
%   A file's own declaration holds in it; elsewhere, the one that was loaded last.
successor_of(Module, File, Numerals) :-
    findall(Owner-Name, entry(Module, numerals(Name), origin(Owner, _, _)), Declarations),
    (   ( nonvar(File), memberchk(File-Name, Declarations) ; last(Declarations, _-Name) )
    ->  Numerals = successor(Name)
    ;   Numerals = none
    ).

%!  compile_theory(+Module, -Theory, -Problems) is det.
%   Each problem is problem(Kind, Message, Place, Files), where Files are those that caused it.
compile_theory(Module, Theory, Problems) :-
    outdate(Module),
    atom_concat('theory of ', Module, Theory),
    '$with_flags'([iso-false], build(Module, Theory, Problems)),
    loads(Module, Loads),
    assertz(compiled(Module, Loads, Theory)).

build(Module, Theory, Problems) :-
    clear(Theory),
    add_functions(Module, Theory),
    successor_of(Module, _, Declared),
    representation(Declared, Declared, Theory, Numerals),
    assertz(Theory:numerals(Numerals)),
    add_definitions(Module, Theory, Problems),
    add_symbols(Theory),
    add_operations(Theory),
    add_conditionals(Theory),
    add_recursion(Theory),
    add_endless(Theory),
    forall(code(Theory, Clause), assertz(Theory:Clause)),
    procedures(Theory, Indicators),
    forall(( member(Indicator, Indicators), is_code(Theory, Indicator) ),
           compile_predicates(Theory:[Indicator])),
    '$set_library'(Theory, true).

% Integers stand for the numerals that goals use, so a file with others spells out its own.
representation(none, _, _, none).
representation(successor(Name), InGoals, Theory, Numerals) :-
    Successor =.. [Name, _],
    (   InGoals == successor(Name),
        \+ Theory:function(Successor)
    ->  Numerals = integers(Name)
    ;   Numerals = successors(Name)
    ).

code(Theory, Clause) :-
    (   rewriting_clause(Theory, Clause)
    ;   memory_clause(Theory, Clause)
    ;   walk_clause(Theory, Clause)
    ;   flat_clause(Theory, Clause)
    ).

% The debugger stays out of a library, but its procedures cannot be replaced or made static.
clear(Theory) :-
    '$set_library'(Theory, false),
    '$set_parent'(Theory, system),
    procedures(Theory, Indicators),
    forall(member(Indicator, Indicators), abolish(Theory:Indicator)),
    dynamic(Theory:[ numerals/1, function/1, matched/1, counts/1, constructor/2, rule/5,
                     relation_clause/2, signature/1, operation/2, conditional/3, calls/2, leaps/1,
                     bounded/1, shared/3, remembered/2, uses_memory/1, endless/2, lazy/1, stream/1,
                     empty_memory/1, reduce/2, reduce_in_search/2, attempt/2, narrow/3, relation/1,
                     resolve/4
                   ]).

procedures(Theory, Indicators) :-
    '$procedures'(Theory, _, Indicators).

is_code(Theory, Name/Arity) :-
    \+ memberchk(Name/Arity, [rule/5, relation_clause/2, conditional/3, calls/2, shared/3]),
    functor(Head, Name, Arity),
    '$has_clauses'(Theory:Head).

add_functions(Module, Theory) :-
    findall(Indicator, function_named(Module, Indicator, _), Indicators),
    add_table(Indicators, Theory, function).

function_named(Module, Name/Arity, File) :-
    (   entry(Module, rule(Left, _, _), origin(File, _, _)),
        functor(Left, Name, Arity)
    ;   entry(Module, functions(Indicators), origin(File, _, _)),
        member(Name/Arity, Indicators)
    ).

add_table(Indicators, Theory, Table) :-
    sort(Indicators, Set),
    forall(( member(Name/Arity, Set), functor(Term, Name, Arity), Fact =.. [Table, Term] ),
           assertz(Theory:Fact)).

% Files that share a definition, as many do that of +/2, give it to the theory only once.
add_definitions(Module, Theory, Problems) :-
    empty_nb_set(Seen),
    findall(File, entry(Module, _, origin(File, _, _)), Owners),
    sort(Owners, Files),
    maplist(file_numerals(Module, Theory), Files, Spellings),
    findall(Problem,
            (   entry(Module, Written, Origin),
                Origin = origin(File, _, _),
                memberchk(File-Numerals, Spellings),
                spelled_item(Written, Numerals, Item),
                add_nb_set(Item, Seen, true),
                catch(added_with(Item, Origin, Theory, Problem), error(Formal, _),
                      refusal(Formal, Item, Origin, Module, Problem))
            ),
            Problems).

file_numerals(Module, Theory, File, File-Numerals) :-
    successor_of(Module, File, Own),
    successor_of(Module, _, InGoals),
    representation(Own, InGoals, Theory, Numerals).

spelled_item(Written, Numerals, Item) :-
    ( Written = rule(_, _, _) ; Written = clause(_, _) ),
    internal_form(Numerals, Written, Item).

% Adds the item, and then gives each warning about it.
added_with(Item, origin(File, Place, Names), Theory, Problem) :-
    b_setval('$variable_names', Names),
    add_item(Item, origin(File, Place), Theory, Literals),
    setof(Name/Arity, test_of_constructor(Literals, Theory, Name, Arity), Indicators),
    member(Indicator, Indicators),
    Problem = problem(warning, equational(no_function(Indicator)), Place, [File]).

add_item(rule(Left, Right, Literals), Origin, Theory, Literals) :-
    flag('$equational_rules', Number, Number + 1),
    assertz(Theory:rule(Left, Number, Right, Literals, Origin)).
add_item(clause(Head, Body), Origin, Theory, Literals) :-
    (   Theory:function(Head)
    ->  checked_rule(Head, true, Body, Rule),
        add_item(Rule, Origin, Theory, Literals)
    ;   body_tests(Theory, Body, Literals, []),
        assertz(Theory:relation_clause(Head, Body))
    ).

test_of_constructor(Literals, Theory, Name, Arity) :-
    member(test(Term, _), Literals),
    \+ Theory:function(Term),
    functor(Term, Name, Arity).

refusal(Formal, Item, origin(File, Place, _), Module, Problem) :-
    arg(1, Item, Head),
    functor(Head, Name, Arity),
    findall(Other, function_named(Module, Name/Arity, Other), Others),
    Problem = problem(error, error(Formal, _), Place, [File|Others]).

add_symbols(Theory) :-
    findall(Symbol, ( pattern(Theory, Pattern), symbol(Pattern, Theory, function, Symbol) ), Inner),
    add_table(Inner, Theory, matched),
    findall(Name/Arity,
            (   Theory:rule(Left, _, _, _, _),
                has_successor(Theory, Left),
                functor(Left, Name, Arity)
            ),
            Counting),
    add_table(Counting, Theory, counts),
    findall(Symbol, ( data(Theory, Term), symbol(Term, Theory, constructor, Symbol) ), Symbols),
    sort(Symbols, Constructors),
    forall(member(Name/Arity, Constructors), assertz(Theory:constructor(Name, Arity))).

pattern(Theory, Pattern) :-
    Theory:rule(Left, _, _, _, _),
    argument(Left, Pattern).

data(Theory, Term) :-
    (   Theory:rule(Left, _, Right, Literals, _),
        ( Term = Left ; Term = Right ; member(Literal, Literals), argument(Literal, Term) )
    ;   Theory:relation_clause(Head, _),
        argument(Head, Term)
    ).

symbol(Term, Theory, Kind, Symbol) :-
    nonvar(Term),
    (   ( Theory:function(Term) -> Kind = function ; Kind = constructor ),
        functor(Term, Name, Arity),
        Symbol = Name/Arity
    ;   argument(Term, Argument),
        symbol(Argument, Theory, Kind, Symbol)
    ).
