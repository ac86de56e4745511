% Questions on standard output, and answers by lines from standard input.

:- module(diagnose_dialogue, [ask_yes_or_no/2, ask_term/2, tell_user/2, say/2]).

:- use_module(library(readutil), [read_line_to_string/2]).

%!  say(+Format, +Arguments) is det.
%   Writes a line of a report on the current output.
say(Format, Arguments) :-
    current_output(Stream),
    write_line(Stream, Format, Arguments).

%!  tell_user(+Format, +Arguments) is det.
%   Writes a line of the dialogue, which the user must see wherever the program's output goes.
tell_user(Format, Arguments) :-
    write_line(user_output, Format, Arguments).

write_line(Stream, Format, Arguments) :-
    format(Stream, "~N", []),
    format(Stream, Format, Arguments),
    nl(Stream).

%!  ask_yes_or_no(+Question, -Answer) is semidet.
%   Answer is `yes` or `no`. Fails, with a message, if the user quits or the input ends.
ask_yes_or_no(Question, Answer) :-
    string_concat(Question, " (y/n) ", Prompt),
    ask_line(Prompt, Line),
    split_string(Line, "", " \t\r.", [Word]),
    string_lower(Word, Lower),
    (   meaning(Lower, Meaning)
    ->  accept(Meaning, Answer)
    ;   tell_user("Please answer y for yes, n for no, or q to quit.", []),
        ask_yes_or_no(Question, Answer)
    ).

meaning("y", yes).
meaning("yes", yes).
meaning("n", no).
meaning("no", no).
meaning("q", quit).
meaning("quit", quit).

accept(yes, yes).
accept(no, no).
accept(quit, _) :-
    tell_user("Stopped.", []),
    fail.

%!  ask_term(+Prompt, -Term) is semidet.
%   Fails, with a message, if the input ends.
ask_term(Prompt, Term) :-
    ask_line(Prompt, Line),
    (   catch(term_string(Read, Line), error(syntax_error(_), _), fail),
        Read \== end_of_file
    ->  Term = Read
    ;   tell_user("Please type one Prolog term, such as tea, 42 or [a, b].", []),
        ask_term(Prompt, Term)
    ).

% On a terminal the line editor draws the prompt. Nothing echoes what comes from a pipe.
ask_line(Prompt, Line) :-
    format(user_output, "~N", []),
    (   stream_property(user_input, tty(true))
    ->  atom_string(Atom, Prompt),
        prompt1(Atom),
        next_line(Line)
    ;   write(user_output, Prompt),
        next_line(Line),
        format(user_output, "~w~n", [Line])
    ).

next_line(Line) :-
    flush_output(user_output),
    read_line_to_string(user_input, Line),
    (   Line == end_of_file
    ->  tell_user("Stopped: the input ended before the question was answered.", []),
        fail
    ;   true
    ).
