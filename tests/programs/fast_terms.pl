% fast_read/2 gives back what fast_write/2 wrote, in either of its forms.

sample([ f(X, _, X), [], '[]'(a), 'é→😀', "", "a\0\é", 0, -1, 127, 128, -1152921504606846976,
         9223372036854775807, -123456789012345678901234567890, 1.5, -0.0, 1.0e300, {a}, [a|_],
         '$VAR'(1), - 1
       ]).

written(Terms, Options, File) :-
    tmp_file(terms, File),
    setup_call_cleanup(open(File, write, Stream, Options),
                       maplist(fast_write(Stream), Terms),
                       close(Stream)).

read_back(File, Options, Terms) :-
    setup_call_cleanup(open(File, read, Stream, Options), terms(Stream, Terms), close(Stream)).

terms(Stream, Terms) :-
    fast_read(Stream, Term),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|Rest], terms(Stream, Rest) ).

nested(0, nil) :- !.
nested(Depth, f(Inner, Depth)) :- Less is Depth - 1, nested(Less, Inner).

check(either_form_on_either_stream) :-
    sample(Terms),
    forall(( member(Out, [binary, text]), member(In, [binary, text]) ),
           (   written([Terms|Terms], [type(Out)], File),
               read_back(File, [type(In)], [Whole|Parts]),
               Whole =@= Terms,
               maplist(=@=, Parts, Terms)
           )).
check(text_and_then_packed) :-
    written([a, "é"], [], File),
    setup_call_cleanup(open(File, append, Stream, [type(binary)]), fast_write(Stream, b), close(Stream)),
    read_back(File, [type(binary)], [a, "é", b]).
check(a_deep_term) :-
    nested(100000, Term),
    written([Term], [type(binary)], File),
    read_back(File, [type(binary)], [Term]).
check(spoilt_bytes_give_a_term_or_a_syntax_error) :-
    set_random(seed(1)),
    sample(Terms),
    written([Terms], [type(binary)], File),
    read_file_to_codes(File, Bytes, [type(binary)]),
    forall(append(Front, [_|Back], Bytes),
           (   random_between(0, 255, Byte),
               catch(with_bytes(File, [Front, [Byte|Back]]), error(syntax_error(_), _), true),
               (   Front == []
               ->  true
               ;   catch(( with_bytes(File, [Front]), fail ), error(syntax_error(damaged_term), _), true)
               )
           )).

with_bytes(File, Parts) :-
    append(Parts, Bytes),
    setup_call_cleanup(open(File, write, Stream, [type(binary)]),
                       maplist(put_byte(Stream), Bytes),
                       close(Stream)),
    read_back(File, [type(binary)], _).
check(any_damage_to_a_string_is_noticed_or_harmless) :-
    Cycle = [Fraction, "é", Cycle|_],
    Fraction is -1 rdiv 3,
    fast_term_serialized(Cycle, String),
    fast_term_serialized(Copy, String),
    Copy =@= Cycle,
    forall(( sub_string(String, Before, 1, After, _), member(Code, [0, 1, 9, 10, 11, 255, 300]) ),
           (   sub_string(String, 0, Before, _, Front),
               sub_string(String, _, After, 0, Back),
               format(string(Changed), "~s~c~s", [Front, Code, Back]),
               catch(fast_term_serialized(_, Changed), error(syntax_error(damaged_term), _), true),
               catch(( fast_term_serialized(_, Front), fail ), error(syntax_error(damaged_term), _), true)
           )).
check(sha1_is_that_of_the_bytes) :-
    fast_term_serialized(f(a, _), String),
    string_codes(String, [1, 9, 8, 1, 102, 2, 5, 1, 97, 0, 0]),
    variant_sha1(f(a, _), 'fbaaac3d5c4cee2b3e46db4339ba1e6ce3f5cfbc').
