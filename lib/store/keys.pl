% The keys that index the arguments of facts, which are part of the stored format and never change.
% A stored argument that unifies with a goal's has one of the keys that the goal looks up.

:- module(store_keys, [fact_keys/2, row_keys/3, goal_lookups/2]).

:- use_module(library(error), [type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(store/encoding), [functor_tokens/3, local_point/1, terms_text/2]).

% Keys is a set of ArgumentNumber-Key.
fact_keys(Fact, Keys) :-
    findall(Number-Key,
            ( argument(Fact, Number, Argument), stored_key(Argument, Key) ),
            Found),
    sort(Found, Keys).

% Includes all the keys of a stored fact, whichever decimal point its text has.
row_keys(Text, Fact, Keys) :-
    fact_keys(Fact, Own),
    (   local_point(Point),
        sub_string(Text, _, _, _, Point)
    ->  findall(Number-Key,
                (   argument(Fact, Number, Argument),
                    ground(Argument),
                    terms_text([Argument], Plain),
                    spelled_keys(Plain, [_|Locals], []),
                    member(Key, Locals)
                ),
                Keys, Own)
    ;   Keys = Own
    ).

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

sought_keys(Argument, [Variable|Keys]) :-
    variable_key(Variable),
    (   compound(Argument)
    ->  functor_key(Argument, open, Open),
        Others = [Open]
    ;   Others = []
    ),
    (   is_own_key(Argument)
    ->  Keys = [Argument]
    ;   ground(Argument),
        acyclic_term(Argument),
        catch(terms_text([Argument], Text), error(type_error(storable_term, _), _), fail)
    ->  spelled_keys(Text, Keys, Others)
    ;   compound(Argument)
    ->  functor_key(Argument, ground, Own),
        Keys = [Own|Others]
    ;   Keys = []
    ).

% The key of a term's text, and if that has floats, its keys with each local point. The hash is
% linear in each character, so those follow from the weight that the points have in it.
spelled_keys(Text, [Own|Locals], Rest) :-
    text_key(Text, Own),
    (   ( string_code(1, Text, 0'f) ; sub_string(Text, _, _, _, " f") )
    ->  split_string(Text, " ", "", Tokens),
        points_weight(Tokens, 0, Weight),
        findall(Key, local_key(Own, Weight, Key), Locals, Rest)
    ;   Locals = Rest
    ).

points_weight([], Weight, Weight).
points_weight([Token|Tokens], Weight0, Weight) :-
    string_length(Token, Length),
    ( Weight0 =:= 0 -> Earlier = 0 ; shifted(Weight0, Length + 1, Earlier) ),
    (   string_code(1, Token, 0'f),
        sub_string(Token, _, 1, After, ".")
    ->  shifted(1, After, Own)
    ;   Own = 0
    ),
    Weight1 is Earlier + Own,
    points_weight(Tokens, Weight1, Weight).

% The weight in a hash after so many further characters.
shifted(Weight, Count, Shifted) :-
    Shifted is Weight * powm(1000003, Count, 1099511627689) mod 1099511627689.

local_key(Own, Weight, Key) :-
    local_point(Point),
    string_code(1, Point, Code),
    Key is 1 << 56 + (Own - 1 << 56 + (Code - 0'.) * Weight) mod 1099511627689.

argument(Head, Number, Argument) :-
    functor(Head, _, Arity),
    between(1, Arity, Number),
    arg(Number, Head, Argument).

% The key of the text "variable".
variable_key(72058182572607951).

is_own_key(Term) :-
    integer(Term),
    abs(Term) < 1 << 56.

value_key(Term, Key) :-
    (   is_own_key(Term)
    ->  Key = Term
    ;   terms_text([Term], Text),
        text_key(Text, Key)
    ).

functor_key(Term, State, Key) :-
    functor_tokens(Term, Tokens, []),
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
