% Conveniences over streams: positions, input that is waiting, and whole terms.
:- module('$streams',
          [ stream_position_data/3, wait_for_input/3, fast_read/2, fast_write/2, read_clause/3,
            fill_buffer/1, read_pending_codes/3, read_pending_chars/3, '$close_on_abort'/0
          ]).

%!  stream_position_data(?Field, +Position, -Value) is nondet.
%   Field is `char_count`, `line_count`, `line_position` or `byte_count`.
stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Line, _, _), Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

%!  wait_for_input(+Streams, -Ready, +Timeout) is det.
%   Ready has those streams that can be read without waiting, as soon as there is one or after
%   Timeout seconds, which may be `infinite`.
wait_for_input(Streams, Ready, Timeout) :-
    '$must_be'(list, Streams),
    '$steady_time'(Start),
    repeat,
    findall(Stream, ( '$member'(Stream, Streams), '$input_ready'(Stream, 0) ), Found),
    '$steady_time'(Now),
    (   ( Found \== [] ; \+ memberchk(Timeout, [inf, infinite]), Now - Start >= Timeout )
    ->  !,
        Ready = Found
    ;   sleep(0.005),
        fail
    ).

%!  fill_buffer(+Stream) is det.
%   Waits until Stream has input or has ended.
fill_buffer(Stream) :-
    ignore(at_end_of_stream(Stream)).

%!  read_pending_codes(+Stream, -Codes, ?Tail) is det.
%!  read_pending_chars(+Stream, -Characters, ?Tail) is det.
%   Reads up to 4096 characters that need no waiting. At the end of the stream both lists are [].
read_pending_codes(Stream, Codes, Tail) :-
    read_pending(codes, Stream, Codes, Tail).

read_pending_chars(Stream, Characters, Tail) :-
    read_pending(chars, Stream, Characters, Tail).

read_pending(Form, Stream, List, Tail) :-
    (   '$input_ready'(Stream, 0),
        at_end_of_stream(Stream)
    ->  List-Tail = []-[]
    ;   '$read_pending'(Stream, 4096, Text),
        '$text_list'(Text, Form, List, Tail)
    ).

%!  read_clause(+Stream, -Term, +Options) is det.
%   As read_term/3 with syntax_errors(dec10), and with singletons(warning) unless style_check/1 has
%   turned that off. Unless the options have comments(_) or process_comment(false), any comments are
%   given to prolog:comment_hook(Comments, Position, Term), if the program defines that.
read_clause(Stream, Term, Given) :-
    '$option_list'(Given, Options),
    '$must_be'(list, Options),
    (   ( '$style_off'(singleton) ; memberchk(singletons(_), Options) )
    ->  All = [syntax_errors(dec10)|Options]
    ;   All = [syntax_errors(dec10), singletons(warning)|Options]
    ),
    ( memberchk(process_comment(Process), Options) -> true ; Process = true ),
    '$must_be'(nonvar, Process),
    ( memberchk(Process, [true, false]) -> true ; '$error'(type_error(bool, Process), read_clause/3) ),
    (   Process == true,
        \+ memberchk(comments(_), Options),
        current_predicate(prolog:comment_hook/3)
    ->  read_term(Stream, Read, [comments(Comments), term_position(Position)|All]),
        Hook = comment_hook(Comments, Position, Read),
        ignore(( Comments \== [], prolog:Hook )),
        Term = Read
    ;   read_term(Stream, Term, All)
    ).

%!  fast_write(+Stream, +Term) is det.
%!  fast_read(+Stream, -Term) is det.
%   Writes a term to a binary stream in a compact form, and reads it back or `end_of_file`. On a
%   text stream the form is that of write_canonical/1, a full stop and a newline, which fast_read/2
%   takes from a binary stream too. Attributes are not written. A blob is an error on a binary
%   stream, and a cyclic term on a text stream. Compact bytes that are cut short raise
%   syntax_error(damaged_term).
fast_write(Stream, Term) :-
    '$fast_write'(Stream, Term).

fast_read(Stream, Term) :-
    '$fast_read'(Stream, Term).

% For the top level, after an abort.
'$close_on_abort' :-
    forall(stream_property(Stream, close_on_abort(true)), close(Stream, [force(true)])).
