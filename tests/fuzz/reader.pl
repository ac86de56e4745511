% Reads the input as terms, and as a number.
:- module(fuzz_reader, [fuzz/1]).

:- use_module(input).

fuzz(Bytes) :-
    with_input(Bytes, Stream, forall(each_term(Stream, _), true)),
    catch(ignore(number_codes(_, Bytes)), error(syntax_error(_), _), true).
