% options: --dialect=iso
% What is written with quotes reads back the same: seeded random terms, in both dialects.

check(standard_syntax) :- round_trips([a, 1.0e100]).
check(default_syntax) :-
    set_prolog_flag(iso, false), set_prolog_flag(strict_syntax, false),
    set_prolog_flag(double_quotes, string),
    atom_string('say "it''s"\n', String), Infinite is inf,
    round_trips([String, Infinite]).
check(dicts_dots_blocks_and_rationals) :-
    op(100, yf, [[]]), op(150, xf, [{}]),
    assertz(extended),
    Third is rdiv(-1, 3),
    round_trips([Third]),
    set_prolog_flag(rational_syntax, natural),
    round_trips([Third]).

:- dynamic(extended/0).

round_trips(Extra) :-
    op(200, xf, ++), op(9, yf, yf), op(9, fy, fy), op(9, xfy, xfy), op(9, yfx, yfx), op(700, xfx, 'two words'),
    op(1105, xfy, '|'), op(1150, fx, declare),
    set_random(seed(4)),
    forall(( between(1, 4000, _), length(Variables, 2), append(Extra, Variables, Leaves), term(4, Leaves, Term) ),
           ( reads_back('~q', Term), reads_back('~k', Term), has_true_places(Term) )).

reads_back(Format, Term) :-
    format(atom(Text), Format, [Term]),
    (   catch(term_to_atom(Read, Text), error(syntax_error(_), _), fail),
        '=@='(Read, Term)
    ->  true
    ;   format(atom(Canonical), '~k', [Term]),
        throw(misread(Text, Canonical))
    ).

% The text at the place of each part reads as that part.
has_true_places(Term) :-
    current_prolog_flag(iso, true)
    ->  true
    ;   format(atom(Text), '~q', [Term]),
        read_term_from_atom(Text, Read, [subterm_positions(Place)]),
        ( stands_at(Text, Read, Place) -> true ; throw(misplaced(Text, Place)) ).

stands_at(Text, Term, Place) :-
    arg(1, Place, From), arg(2, Place, To), Length is To - From,
    sub_atom(Text, From, Length, _, Part),
    term_to_atom(Read, Part),
    '=@='(Read, Term),
    parts(Place, Term, Places, Parts),
    maplist(stands_at(Text), Parts, Places).

parts(_-_, Term, [], []) :- \+ compound(Term).
parts(string_position(_, _), _, [], []).
parts(parentheses_term_position(_, _, Place), Term, [Place], [Term]).
parts(brace_term_position(_, _, Place), {Term}, [Place], [Term]).
parts(term_position(_, _, _, _, Places), Term, Places, Parts) :- Term =.. [_|Parts].
parts(dict_position(_, _, _, _, Entries), Dict, Places, Parts) :-
    findall(Place, member(key_value_position(_, _, _, _, _, _, Place), Entries), Places),
    dict_pairs(Dict, _, Pairs),
    pairs_values(Pairs, Parts).
parts(list_position(_, _, Places, none), List, Places, List).
parts(list_position(_, _, Places, Last), List, [Last|Places], [Tail|Parts]) :-
    Last \== none, same_length(Places, Parts), append(Parts, Tail, List).

symbol(Name) :-
    random_member(Name, [ f, -, -, +, *, ^, **, =, :-, \+, \, mod, is, ',', '|', ;, ->, '.', [], {}, !, ++, yf, fy,
                          xfy, yfx, 'two words', declare, '', 'A', '/*', '%', 'it''s', '\n', '\x1\', é, 'É', →, e, '$VAR'
                        ]).

term(Depth, Leaves, Term) :-
    extended,
    Depth > 0,
    random_between(0, 11, Choice),
    Inner is Depth - 1,
    extended_term(Choice, term(Inner, Leaves), Term),
    !.
term(Depth, Leaves, Term) :-
    random_between(0, 5, Choice),
    (   Depth > 0,
        Choice > 1
    ->  symbol(Name),
        random_member(Arity, [1, 1, 2, 2, 2, 3]),
        length(Arguments, Arity),
        Inner is Depth - 1,
        maplist(term(Inner, Leaves), Arguments),
        ( Name == '$VAR' -> Term = Arguments ; Term =.. [Name|Arguments] )
    ;   Choice mod 2 =:= 0
    ->  symbol(Term)
    ;   random_member(Term, [0, 1, -1, 16, 2.5, -0.0, 36893488147419103232, -36893488147419103232|Leaves])
    ).

extended_term(0, Part, Dict) :-
    symbol(Name), random_member(Tag, [Name, _]),
    random_between(1, 3, Count),
    findall(Key, ( between(1, Count, _), symbol(Atom), random_member(Key, [Atom, Atom, 0, -1]) ), Some),
    sort(Some, Keys), pairs_keys_values(Pairs, Keys, Values),
    maplist(Part, Values),
    dict_pairs(Dict, Tag, Pairs).
extended_term(1, Part, Term) :- binary('$dot', Part, Term).
extended_term(2, Part, Term) :- binary('$dot', Part, Term).
extended_term(3, Part, Term) :- binary(/, Part, Term).
extended_term(4, Part, Term) :-
    maplist(Part, [Tag, Key, Value]), Term =.. ['$dict', Tag, Key, Value].
extended_term(5, Part, Term) :-
    maplist(Part, [Inside, Operand]),
    random_member(Name-Block, [[]-[Inside], {}-{Inside}]),
    Term =.. [Name, Block, Operand].

binary(Name, Part, Term) :-
    maplist(Part, [Left, Right]), Term =.. [Name, Left, Right].

% With an exponent, a float takes the general way in the reader.
check(short_decimals_read_as_long_ones_do_and_print_as_written) :-
    set_random(seed(7)),
    forall(between(1, 3000, _),
           (   random_between(1, 99999999, Whole),
               random_between(1, 99999, Fraction),
               format(atom(Text), "~d.~d1", [Whole, Fraction]),
               atom_number(Text, Float),
               atom_concat(Text, e0, Long),
               atom_number(Long, Float),
               term_to_atom(Float, Text)
           )).
