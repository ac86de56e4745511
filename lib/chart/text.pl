% Grammars that are written as text. grammar/bnf_parser.y says what '$read_bnf'/2 makes of it.
%
% What stands in brackets, or before `?`, `*` or `+`, becomes a nonterminal '$part'(Left, Number). A
% tree has the children of a part in its place.

:- module(chart_text, [text_grammar/3, without_parts/3]).

:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(chart/checks), [check_ground/2]).
:- use_module(library(chart/grammar), [has_parts/1, written_production/2]).
:- use_module(library(lists), [append/3, member/2]).

:- multifile prolog:message//1.

prolog:message(chart_undefined(Name)) -->
    [ '~w has no rule, so it is taken for a terminal'-[Name], nl,
      'if it is one, put it in quotes'
    ].

%!  text_grammar(+Source, -Productions, -Start) is det.
text_grammar(Source, Productions, Start) :-
    check_ground(Source, chart_load/3),
    source_text(Source, File, Text),
    Origin = origin(File, Text),
    '$read_bnf'(Text, Entries),
    ( Entries = mistake(Cause, Place) -> mistake(Origin, Cause, Place) ; true ),
    findall(Name-defined, member(rule(name(Name, _), _), Entries), Pairs),
    sort(Pairs, Sorted),
    ord_list_to_assoc(Sorted, Defined),
    start_symbol(Entries, Defined, Origin, Start),
    foldl(entry(Defined), Entries, made(0, Read, Undefined), made(_, [], [])),
    maplist(with_number(Origin), Read, Made),
    check_weights(Made, Origin),
    warn_of_undefined(Undefined, Origin),
    findall(Written, ( member(Production-_, Made), written_production(Production, Written) ),
            Productions).

source_text(Source, File, Text) :-
    (   Source = text(Given)
    ->  File = [],
        text_to_string(Given, Text)
    ;   Source = stream(Stream)
    ->  stream_text(Stream, File, Text)
    ;   absolute_file_name(Source, Path, [access(read)]),
        setup_call_cleanup(open(Path, read, Stream, [encoding(utf8)]),
                           ( ignore('$guess_encoding'(Stream, windows_1252)),
                             stream_text(Stream, File, Text)
                           ),
                           close(Stream))
    ).

stream_text(Stream, File, Text) :-
    read_string(Stream, _, Text),
    ( stream_property(Stream, file_name(Name)) -> File = Name ; File = [] ).

start_symbol(Entries, Defined, Origin, Start) :-
    findall(Name, member(start(Name), Entries), Declared),
    (   Declared = [_, name(_, Place)|_]
    ->  mistake(Origin, second_start_symbol, Place)
    ;   Declared = [name(Start, Place)]
    ->  ( get_assoc(Start, Defined, _) -> true ; mistake(Origin, start_symbol_has_no_rule, Place) )
    ;   memberchk(rule(name(First, _), _), Entries)
    ->  Start = First
    ;   mistake(Origin, grammar_has_no_rule, 1-1)
    ).

% Productions. These rules thread made(Parts, Made, Undefined): the number of parts so far, and two
% open lists. Made has Production-Place, and Undefined has Name-Place.

entry(_, start(_)) --> [].
entry(Defined, rule(name(Left, _), Alternatives)) -->
    foldl(alternative(in(Defined, Left), Left, []), Alternatives).

alternative(Rule, Left, Front, alternative(Items, Weight, Place)) -->
    add(production(Left, Right, Weight), Place),
    { append(Front, Symbols, Right) },
    symbols(Items, Rule, Symbols).

add(Production, Place, made(Parts, [Production-Place|Made], Names), made(Parts, Made, Names)).

symbols([], _, []) --> [].
symbols([Item|Items], Rule, [Symbol|Symbols]) -->
    symbol(Item, Rule, Symbol),
    symbols(Items, Rule, Symbols).

symbol(word(Word), in(Defined, _), Symbol) -->
    { get_assoc(Word, Defined, _) -> Symbol = terminal(Word) ; Symbol = Word }.
symbol(name(Name, Place), in(Defined, _), Name) -->
    ( { get_assoc(Name, Defined, _) } -> [] ; undefined(Name-Place) ).
symbol(part(Kind, Alternatives, Place), Rule, Part) -->
    new_part(Rule, Part),
    part(Kind, Alternatives, Place, Rule, Part).

undefined(Name, made(Parts, Made, [Name|Names]), made(Parts, Made, Names)).

new_part(in(_, Left), '$part'(Left, Number), made(Parts, Made, Names), made(Number, Made, Names)) :-
    Number is Parts + 1.

% Each way to repeat has one derivation, and left recursion is the cheapest.
part(once, Alternatives, _, Rule, Part) -->
    foldl(alternative(Rule, Part, []), Alternatives).
part(optional, Alternatives, Place, Rule, Part) -->
    foldl(alternative(Rule, Part, []), Alternatives),
    add(production(Part, [], none), Place).
part(repeated, Alternatives, Place, Rule, Part) -->
    foldl(alternative(Rule, Part, [Part]), Alternatives),
    add(production(Part, [], none), Place).
part(some, [alternative([Item], _, _)], Place, Rule, Part) -->
    symbol(Item, Rule, Symbol),
    add(production(Part, [Part, Symbol], none), Place),
    add(production(Part, [Symbol], none), Place).

% A weight may have no digit on one side of its point.
with_number(Origin, production(Left, Right, Text)-Place, production(Left, Right, Weight)-Place) :-
    (   Text == none
    ->  Weight = none
    ;   split_string(Text, "eE", "", [Mantissa|Exponents]),
        split_string(Mantissa, ".", "", [Whole|Fractions]),
        append(Exponents, ["0"], [Exponent|_]),
        append(Fractions, [""], [Fraction|_]),
        format(atom(Float), '0~w.~w0e~w', [Whole, Fraction, Exponent]),
        catch(atom_number(Float, Weight), error(_, _), fail)
    ->  true
    ;   mistake(Origin, weight_out_of_range, Place)
    ).

check_weights(Made, Origin) :-
    findall((Left-Right)-(Value-Place),
            (   member(production(Left, Right, Weight)-Place, Made),
                ( Weight == none -> Value = 1.0 ; Value = Weight )
            ),
            Keyed),
    keysort(Keyed, Sorted),
    (   append(_, [Same-(First-_), Same-(Second-Place)|_], Sorted),
        First =\= Second
    ->  mistake(Origin, production_repeated_with_another_weight, Place)
    ;   true
    ).

%!  without_parts(+Grammar, +Full, -Tree) is det.
without_parts(Grammar, Full, Tree) :-
    (   has_parts(Grammar)
    ->  Full = node(Label, Children),
        foldl(spliced, Children, Shown, []),
        Tree = node(Label, Shown)
    ;   Tree = Full
    ).

spliced(Tree) -->
    (   { Tree = node('$part'(_, _), Children) }
    ->  foldl(spliced, Children)
    ;   { Tree = node(Label, Children), is_list(Children) }
    ->  { foldl(spliced, Children, Shown, []) },
        [node(Label, Shown)]
    ;   [Tree]
    ).

% Messages.

warn_of_undefined(Undefined, origin(File, Text)) :-
    sort(1, @<, Undefined, Firsts),
    sort(2, @=<, Firsts, InOrder),
    ( InOrder == [] -> true ; text_lines(Text, Lines) ),
    forall(member(Name-Place, InOrder),
           (   source(File, Lines, Place, Source),
               '$report'(warning, chart_undefined(Name), Source)
           )).

mistake(origin(File, Text), Cause, Place) :-
    text_lines(Text, Lines),
    source(File, Lines, Place, Source),
    throw(error(syntax_error(Cause), Source)).

text_lines(Text, Lines) :-
    split_string(Text, "\n", "\r", List),
    Lines =.. [lines|List].

source(File, Lines, Line-Column, source(File, Line, Column, Shown)) :-
    arg(Line, Lines, Shown).
