:- use_module(library(arithmetic)).
:- use_module(library(fastrw)).

round_trip(Term, Copy) :-
    fast_term_serialized(Term, String),
    string(String),
    fast_term_serialized(Copy, String).

% Writes terms with Write to the current output, and reads them all from the current input.
through_current_streams(Write, Terms) :-
    tmp_file_stream(binary, File, Out),
    current_output(Old),
    setup_call_cleanup(set_output(Out), Write, ( set_output(Old), close(Out) )),
    open(File, read, In, [type(binary)]),
    setup_call_cleanup(see(In), maplist(fast_read, Terms), seen).

ten(10).

:- arithmetic_function(ten/0).
