% The text of a clause in its file.

:- module(common_source, [term_lines/3]).

:- use_module(library(lists), [append/3]).
:- use_module(library(readutil), [read_file_to_string/3]).

%!  term_lines(+File, +Start, -Lines) is semidet.
%   Lines go from the line Start to the first full stop. Fails if the file no longer has them.
term_lines(File, Start, Lines) :-
    catch(read_file_to_string(File, Text, []), error(_, _), fail),
    split_string(Text, "\n", "\r", All),
    Before is Start - 1,
    length(Earlier, Before),
    append(Earlier, Rest, All),
    atomics_to_string(Rest, "\n", Remainder),
    first_term_length(Remainder, Length),
    sub_string(Remainder, 0, Length, _, Read),
    split_string(Read, "", " \t\n", [Bare]),
    Bare \== "",
    split_string(Read, "", "\n", [Trimmed]),
    split_string(Trimmed, "\n", "", Lines).

% The reader stops at the full stop even if it lacks the operators of the file.
first_term_length(Text, Length) :-
    setup_call_cleanup(open_string(Text, Stream),
                       (   ignore(read_term(Stream, _, [syntax_errors(quiet)])),
                           character_count(Stream, Length)
                       ),
                       close(Stream)).
