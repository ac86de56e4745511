% Each term of the input, and its text as an atom, must read back as it was after each way of writing.
:- module(fuzz_round_trip, [fuzz/1]).

:- use_module(input).

:- op(200, xf, user:done).
:- op(700, yf, user:(++)).
:- op(700, fx, user:maybe).
:- op(300, fy, user:'a b').
:- op(400, xfy, user:on).

fuzz(Bytes) :-
    atom_codes(Atom, Bytes),
    reads_back([Atom]),
    with_input(Bytes, Stream, forall(each_term(Stream, Term), reads_back(Term))).

reads_back(Term) :-
    forall('$member'(Options, [[], [ignore_ops(true)]]), reads_back(Term, [quoted(true)|Options])).

reads_back(Term, Options) :-
    with_output_to(string(Text), ( write_term(Term, Options), write(' .') )),
    setup_call_cleanup(open_string(Text, Stream),
                       catch(read_term(Stream, Back, []), Error, Back = Error),
                       close(Stream)),
    (   =@=(Back, Term)
    ->  true
    ;   throw(read_back(Text, Term, Back))
    ).
