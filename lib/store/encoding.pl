% Facts as text, and the keys that index their arguments. Both are part of the stored format, which
% manual/store-format.md defines: no operator or flag may affect them, and they never change.

:- module(store_encoding, [fact_text/2, text_fact/3, fact_keys/2, goal_lookups/2]).

:- use_module(library(apply), [foldl/4]).
:- use_module(library(error), [type_error/2]).

% Writing.

fact_text(Fact, Text) :-
    Fact =.. [_|Arguments],
    terms_text(Arguments, Text).

% A variable is its own token until all the tokens are there.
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
    ->  compound_name_arguments(Term, Name, Arguments),
        length(Arguments, Arity),
        string_concat(c, Arity, Opening),
        atomic_token(Name, NameToken),
        Tokens = [Opening, NameToken|Inner],
        all_tokens(Arguments, Inner, Rest)
    ;   atomic_token(Term, Token),
        Tokens = [Token|Rest]
    ).

atomic_token(Term, Token) :-
    (   integer(Term)
    ->  string_concat(i, Term, Token)
    ;   float(Term)
    ->  float_token(Term, Token)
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
text_float("-nan", Float) :- !, Float is copysign(nan, -1.0).
text_float(Text, Float) :- number_string(Float, Text), float(Float).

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

% Keys. A stored argument that unifies with a goal's has one of the keys that the goal looks up.

% Keys is a set of ArgumentNumber-Key.
fact_keys(Fact, Keys) :-
    findall(Number-Key,
            ( argument(Fact, Number, Argument), stored_key(Argument, Key) ),
            Found),
    sort(Found, Keys).

stored_key(Argument, Key) :-
    (   var(Argument)
    ->  variable_key(Key)
    ;   atomic(Argument)
    ->  value_key(Argument, Key)
    ;   ground(Argument)
    ->  ( value_key(Argument, Key) ; functor_key(Argument, ground, Key) )
    ;   functor_key(Argument, open, Key)
    ).

% Lookups has ArgumentNumber-Keys for each bound argument.
goal_lookups(Goal, Lookups) :-
    findall(Number-Keys,
            ( argument(Goal, Number, Argument), nonvar(Argument), sought_keys(Argument, Keys) ),
            Lookups).

sought_keys(Argument, [Variable, Own|Others]) :-
    variable_key(Variable),
    (   ground(Argument),
        acyclic_term(Argument),
        catch(value_key(Argument, Own), error(type_error(storable_term, _), _), fail)
    ->  true
    ;   compound(Argument)
    ->  functor_key(Argument, ground, Own)
    ;   Own = Variable
    ),
    (   compound(Argument)
    ->  functor_key(Argument, open, Open),
        Others = [Open]
    ;   Others = []
    ).

argument(Head, Number, Argument) :-
    functor(Head, _, Arity),
    between(1, Arity, Number),
    arg(Number, Head, Argument).

variable_key(Key) :-
    text_key("variable", Key).

value_key(Term, Key) :-
    (   integer(Term),
        abs(Term) < 1 << 56
    ->  Key = Term
    ;   terms_text([Term], Text),
        text_key(Text, Key)
    ).

functor_key(Term, State, Key) :-
    (   Term = [_|_]
    ->  Tokens = [l]
    ;   compound_name_arity(Term, Name, Arity),
        string_concat(c, Arity, Opening),
        atomic_token(Name, NameToken),
        Tokens = [Opening, NameToken]
    ),
    atomics_to_string([State|Tokens], " ", Text),
    text_key(Text, Key).

text_key(Text, Key) :-
    hash_text(Text, 0, Hash),
    Key is 1 << 56 + Hash.

% By halves, so that a long text is never one long list.
hash_text(Text, Hash0, Hash) :-
    string_length(Text, Length),
    (   Length =< 16384
    ->  string_codes(Text, Codes),
        hash_codes(Codes, Hash0, Hash)
    ;   Half is Length // 2,
        sub_string(Text, 0, Half, _, Front),
        hash_text(Front, Hash0, Hash1),
        sub_string(Text, Half, _, 0, Back),
        hash_text(Back, Hash1, Hash)
    ).

hash_codes([], Hash, Hash).
hash_codes([Code|Codes], Hash0, Hash) :-
    Hash1 is (Hash0 * 1000003 + Code) mod 1099511627689,
    hash_codes(Codes, Hash1, Hash).
