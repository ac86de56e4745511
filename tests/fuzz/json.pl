% Reads the input as JSON values. Each must be written as strict JSON that reads back the same.
:- module(fuzz_json, [fuzz/1]).

:- use_module(library(http/json)).
:- use_module(library(lists), [member/2]).
:- use_module(input).

fuzz(Bytes) :-
    forall(( member(Options, [[], [strict(true), max_depth(20)]]),
             member(Read-Convert, [json_read-atom_json_term, json_read_dict-atom_json_dict]),
             member(Size, [3, 4096])
           ),
           with_input(Bytes, Stream,
                      ( set_stream(Stream, buffer_size(Size)),
                        forall(each_value(Read, Stream, Options, Value),
                               reads_back(Convert, Value))
                      ))).

% Reading must get to the end, and raise nothing but the errors of bad text.
each_value(Read, Stream, Options, Value) :-
    between(0, 2000, Count),
    ( Count < 2000 -> true ; throw(reading_makes_no_progress) ),
    catch(call(Read, Stream, Value, [end_of_file(@(end))|Options]),
          error(Formal, Place),
          ( bad_text(Formal, Place) -> fail ; throw(error(Formal, Place)) )),
    (   Value == @(end)
    ->  !,
        fail
    ;   true
    ).

bad_text(syntax_error(_), source(_, _, _, _)).
bad_text(duplicate_key(_), source(_, _, _, _)).

% Two halves of a surrogate pair that were not both escapes come back as one character.
reads_back(Convert, Value) :-
    call(Convert, Text, Value, [width(20)]),
    call(Convert, Text, Again, [strict(true), duplicate_keys(first)]),
    ( =@=(Again, Value) -> true ; sub_atom(Text, _, _, _, '\\ud') ).
