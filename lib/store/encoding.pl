% Facts as text. That is part of the stored format, which manual/store-format.md defines: no
% operator or flag may affect it, and it never changes.

:- module(store_encoding,
          [fact_text/2, text_fact/3, terms_text/2, functor_tokens/3, local_point/1]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(error), [type_error/2]).

% Writing.

fact_text(Fact, Text) :-
    Fact =.. [_|Arguments],
    terms_text(Arguments, Text).

% A variable is its own token until all the tokens are there.
terms_text([Term], Text) :-
    atomic(Term),
    !,
    atomic_token(Term, Text).
terms_text(Terms, Text) :-
    copy_term_nat(Terms, Copies),
    all_tokens(Copies, Tokens, []),
    term_variables(Tokens, Variables),
    foldl(variable_token, Variables, 0, _),
    atomics_to_string(Tokens, " ", Text).

variable_token(Token, Number, Next) :-
    string_concat(v, Number, Token),
    Next is Number + 1.

all_tokens([]) --> [].
all_tokens([Term|Terms]) --> tokens(Term), all_tokens(Terms).

tokens(Term, Tokens, Rest) :-
    (   var(Term)
    ->  Tokens = [Term|Rest]
    ;   Term = [Head|Tail]
    ->  Tokens = [l|Inner],
        tokens(Head, Inner, Between),
        tokens(Tail, Between, Rest)
    ;   compound(Term)
    ->  functor_tokens(Term, Tokens, Inner),
        compound_name_arguments(Term, _, Arguments),
        all_tokens(Arguments, Inner, Rest)
    ;   atomic_token(Term, Token),
        Tokens = [Token|Rest]
    ).

functor_tokens(Term, Tokens, Rest) :-
    (   Term = [_|_]
    ->  Tokens = [l|Rest]
    ;   compound_name_arity(Term, Name, Arity),
        string_concat(c, Arity, Opening),
        atomic_token(Name, NameToken),
        Tokens = [Opening, NameToken|Rest]
    ).

atomic_token(Term, Token) :-
    (   integer(Term)
    ->  string_concat(i, Term, Token)
    ;   float(Term)
    ->  float_token(Term, Token)
    ;   rational(Term, Numerator, Denominator)
    ->  atomics_to_string([q, Numerator, r, Denominator], Token)
    ;   string(Term)
    ->  text_token(s, Term, Token)
    ;   blob(Term, text)
    ->  text_token(a, Term, Token)
    ;   type_error(storable_term, Term)
    ).

float_token(Float, Token) :-
    (   abs(Float) < inf
    ->  format(string(Token), "f~16e", [Float])
    ;   ( copysign(1.0, Float) < 0 -> Sign = "f-" ; Sign = "f" ),
        ( Float =:= Float -> Word = inf ; Word = nan ),
        string_concat(Sign, Word, Token)
    ).

text_token(Tag, Text, Token) :-
    (   split_string(Text, "% ", "", [_])
    ->  Escaped = Text
    ;   replace("%", "%%", Text, Doubled),
        replace(" ", "%_", Doubled, Escaped)
    ),
    string_concat(Tag, Escaped, Token).

replace(Character, Replacement, Text, Replaced) :-
    split_string(Text, Character, "", Parts),
    atomics_to_string(Parts, Replacement, Replaced).

% Release 0.1.0 wrote a float with the decimal point of its host's locale. These are all that the C
% library has, besides the full stop.
local_point(",").
local_point("\x66B\").

% Reading.

text_fact(Text, Name/Arity, Fact) :-
    (   string(Text),
        ( Text == "" -> Tokens = [] ; split_string(Text, " ", "", Tokens) ),
        terms(Arity, Arguments, variables(Tokens, _), Tokens, [])
    ->  Fact =.. [Name|Arguments]
    ;   format(atom(Message), "a fact of ~q cannot be read", [Name/Arity]),
        throw(error(store_error(damaged, Message), _))
    ).

terms(0, [], _) -->
    !.
terms(Count, [Term|Terms], Variables) -->
    term(Term, Variables),
    { Left is Count - 1 },
    terms(Left, Terms, Variables).

term(Term, Variables) -->
    [Token],
    { string_code(1, Token, Tag), sub_string(Token, 1, _, 0, Body) },
    tagged(Tag, Body, Term, Variables).

tagged(0'a, Body, Atom, _) --> { unescape(Body, Text), atom_string(Atom, Text) }.
tagged(0's, Body, String, _) --> { unescape(Body, String) }.
tagged(0'i, Body, Integer, _) --> { number_string(Integer, Body), integer(Integer) }.
tagged(0'q, Body, Fraction, _) -->
    { number_string(Fraction, Body), rational(Fraction), \+ integer(Fraction) }.
tagged(0'f, Body, Float, _) --> { text_float(Body, Float) }.
tagged(0'v, Body, Variable, Variables) --> { numbered_variable(Body, Variables, Variable) }.
tagged(0'l, "", [Head|Tail], Variables) --> term(Head, Variables), term(Tail, Variables).
tagged(0'c, Body, Term, Variables) -->
    term(Name, Variables),
    { atom(Name), text_count(Body, Arity) },
    terms(Arity, Arguments, Variables),
    { compound_name_arguments(Term, Name, Arguments) }.

text_count(Text, Count) :-
    number_string(Count, Text),
    integer(Count),
    Count >= 0.

% The array of the variables is made when the first one turns up.
numbered_variable(Body, variables(Tokens, Array), Variable) :-
    (   var(Array)
    ->  length(Tokens, Size),
        functor(Array, array, Size)
    ;   true
    ),
    text_count(Body, Number),
    Index is Number + 1,
    arg(Index, Array, Variable).

text_float("inf", Float) :- !, Float is inf.
text_float("-inf", Float) :- !, Float is -inf.
text_float("nan", Float) :- !, Float is copysign(nan, 1.0).
text_float("-nan", Float) :- !, '$with_flags'([float_undefined-error], Float is -nan).
text_float(Text, Float) :- number_string(Float, Text), !, float(Float).
text_float(Local, Float) :-
    local_point(Point),
    replace(Point, ".", Local, Text),
    number_string(Float, Text),
    !,
    float(Float).

unescape(Escaped, Text) :-
    split_string(Escaped, "%", "", [First|Parts]),
    (   Parts == []
    ->  Text = First
    ;   escaped_parts(Parts, Pieces),
        atomics_to_string([First|Pieces], Text)
    ).

% Each part comes after a percent sign.
escaped_parts([], []).
escaped_parts([Part|Parts], [Character, Plain|Pieces]) :-
    (   Part == ""
    ->  Character = "%",
        Parts = [Plain|Rest]
    ;   string_concat("_", Plain, Part),
        Character = " ",
        Rest = Parts
    ),
    escaped_parts(Rest, Pieces).
