% The keys that index the arguments of facts, which are part of the stored format and never change.
% A stored argument that unifies with a goal's has one of the keys that the goal looks up.

:- module(store_keys, [fact_keys/2, goal_lookups/2]).

:- use_module(library(error), [type_error/2]).
:- use_module(library(store/encoding), [functor_tokens/3, terms_text/2]).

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
