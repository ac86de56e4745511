% Formatted output in the style of the Edinburgh library. New programs use format/2.

:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

:- use_module(library(dcg/basics), [digit//1, digits//1]).

%!  writef(+Format) is det.
%!  writef(+Format, +Arguments) is det.
%   Writes Format with the next of Arguments for each %w (write), %q (writeq), %p or %t (print),
%   %d (display), %s (codes), %n (one code), %r (a term, then how many times) and %Nl, %Nr or %Nc
%   (left, right or centre of N columns); %f flushes, and \n, \l, \r, \t, \\, \% and \NNN (a
%   decimal code) stand for characters.
writef(Format) :-
    writef(Format, []).

writef(Format, Arguments) :-
    text_to_string(Format, String),
    string_codes(String, Codes),
    write_items(Codes, Arguments).

%!  swritef(-String, +Format) is det.
%!  swritef(-String, +Format, +Arguments) is det.
%   String is what writef/2 writes.
swritef(String, Format) :-
    swritef(String, Format, []).

swritef(String, Format, Arguments) :-
    with_output_to(string(String), writef(Format, Arguments)).

write_items([], _) :-
    !.
write_items(Codes0, Arguments0) :-
    once(item(Action, Arguments0, Arguments, Codes0, Codes)),
    call(Action),
    write_items(Codes, Arguments).

% A sequence that is unknown, or that lacks its arguments, is written as it stands.
item(Action, Arguments0, Arguments) -->
    "%", directive(Action, Arguments0, Arguments).
item(put_code(Code), Arguments, Arguments) -->
    "\\", escape(Code).
item(put_code(Code), Arguments, Arguments) -->
    [Code].

directive(write(Term), [Term|Rest], Rest) --> "w".
directive(writeq(Term), [Term|Rest], Rest) --> "q".
directive(print(Term), [Term|Rest], Rest) --> ( "p" | "t" ).
directive(write_canonical(Term), [Term|Rest], Rest) --> "d".
directive(format("~s", [Codes]), [Codes|Rest], Rest) --> "s".
directive(format("~c", [Code]), [Code|Rest], Rest) --> "n".
directive(forall(between(1, Count, _), write(Term)), [Term, Count|Rest], Rest) --> "r".
directive(flush_output, Rest, Rest) --> "f".
directive(write_aligned(Alignment, Width, Term), [Term|Rest], Rest) -->
    digit(First),
    digits(Others),
    alignment(Alignment),
    { number_codes(Width, [First|Others]) }.

alignment(left) --> "l" | "L".
alignment(right) --> "r" | "R".
alignment(centre) --> "c" | "C".

escape(0'\n) --> "n" | "l".
escape(0'\r) --> "r".
escape(0'\t) --> "t".
escape(0'\\) --> "\\".
escape(0'%) --> "%".
escape(Code) -->
    { Digits = [_, _, _] ; Digits = [_, _] ; Digits = [_] },
    digits(Digits),
    { number_codes(Code, Digits) }.

write_aligned(Alignment, Width, Term) :-
    format(string(Text), "~w", [Term]),
    string_length(Text, Length),
    Spare is Width - Length,
    padding(Alignment, Spare, Before, After),
    tab(Before),
    write(Text),
    tab(After).

% A padded side keeps one space even if the text overflows its field.
padding(left, Spare, 0, max(1, Spare)).
padding(right, Spare, max(1, Spare), 0).
padding(centre, Spare, max(1, (Spare + 1) // 2), max(1, Spare // 2)).
