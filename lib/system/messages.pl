% Printing messages. lib/system/explanations.pl has their words.
:- module('$messages',
          [ print_message/2, print_message_lines/3, message_to_codes/3, message_to_string/2,
            '$report'/3
          ]).

:- use_module(library(common/passwords), [hide_passwords/2]).

:- dynamic(user:thread_message_hook/3 as multifile).

%!  print_message(+Kind, +Message) is det.
%   Prints a message on standard error, unless user:message_hook/3 takes it. Kind is `error`,
%   `warning`, `informational`, `help` or `silent`; Message is an error term, format(Format,
%   Arguments), or any term that prolog:message//1 knows.
print_message(Kind, Message) :-
    '$must_be'(nonvar, Kind),
    '$report'(Kind, Message, []).

% With a place of [], an error or a warning is about the term being loaded, if there is one.
'$report'(Kind, Message, Place) :-
    \+ \+ '$untraced'(report(Kind, Message, Place)).

report(Kind, Message, GivenPlace) :-
    message_lines(Message, Lines),
    subject(Message, Term),
    (   ( user:thread_message_hook(Term, Kind, Lines) ; user:message_hook(Term, Kind, Lines) )
    ->  true
    ;   is_hushed(Kind)
    ->  true
    ;   place_of(Kind, Term, GivenPlace, Place),
        consequence(Kind, GivenPlace, Consequence),
        ( Consequence == status, \+ '$trouble' -> assertz(system:'$trouble') ; true ),
        deliver(Kind, Lines, Place),
        ( Consequence == halt -> halt(1) ; true )
    ).

% What the flags on_error and on_warning say of a message: `print`, `status` or `halt`.
consequence(Kind, Place, Consequence) :-
    (   memberchk(Kind-Flag, [error-on_error, warning-on_warning])
    ->  current_prolog_flag(Flag, Action)
    ;   Action = print
    ),
    (   Action \== loading
    ->  Consequence = Action
    ;   ( Place \== [] ; '$loading'(_, _, _) )
    ->  Consequence = status
    ;   Consequence = print
    ).

subject(Message, Term) :-
    (   subsumes_term(uncaught(_, _), Message)
    ->  arg(1, Message, Term)
    ;   Term = Message
    ).

message_lines(Message, Lines) :-
    once(translate_message(Message, Lines, [])).

is_hushed(silent).
is_hushed(Kind) :-
    memberchk(Kind, [informational, banner]),
    current_prolog_flag(verbose, silent).

is_trouble(error).
is_trouble(warning).

place_of(Kind, Term, Given, Place) :-
    (   subsumes_term(error(_, source(_, _, _, _)), Term)
    ->  Term = error(_, Place)
    ;   Given == [],
        is_trouble(Kind),
        '$loading'(_, _, Stream)
    ->  ( '$term_place'(Stream, Place) -> true ; Place = [] )
    ;   Place = Given
    ).

deliver(Kind, Lines, Place) :-
    (   '$holding_messages',
        is_trouble(Kind)
    ->  with_output_to(string(Text), write_message(current_output, Kind, Lines, Place)),
        ( Kind == error -> assertz(system:'$held_message'(Text)) ; true )
    ;   '$start_line'(user_error),
        write_message(user_error, Kind, Lines, Place)
    ).

write_message(Stream, Kind, Lines, Place) :-
    is_trouble(Kind),
    !,
    write_place(Stream, Place),
    colour(Kind, Colour),
    '$in_colour'(Stream, Colour, "~w: ", [Kind]),
    first_line(Lines, First, Rest),
    write_lines(First, Stream, ""),
    nl(Stream),
    write_source(Stream, Place),
    ( Rest == [] -> true ; print_message_lines(Stream, "    ", Rest) ).
write_message(Stream, Kind, Lines, _) :-
    print_message_lines(Stream, kind(Kind), Lines).

first_line([], [], []).
first_line([Line|Lines], First, Rest) :-
    (   Line == nl
    ->  First-Rest = []-Lines
    ;   First = [Line|More],
        first_line(Lines, More, Rest)
    ).

write_place(Stream, Place) :-
    (   Place = source(File, Line, Column, _),
        File \== []
    ->  '$short_path'(File, Short),
        colour(place, Colour),
        '$in_colour'(Stream, Colour, "~w:~d:~d: ", [Short, Line, Column])
    ;   true
    ).

write_source(_, []).
write_source(_, source(_, _, _, "")) :-
    !.
write_source(Stream, source(_, _, Column, Line)) :-
    (   Line = Skipped-Text
    ->  true
    ;   Skipped-Text = 0-Line
    ),
    Before is Column - 1 - Skipped,
    hide_passwords(Text, Shown),
    excerpt(Shown, Before, Front, Back),
    string_codes(Front, Codes),
    findall(Blank, ( '$member'(Code, Codes), blank_for(Code, Blank) ), Blanks),
    format(Stream, "    ~s~s~n    ~s", [Front, Back, Blanks]),
    colour(caret, Colour),
    '$in_colour'(Stream, Colour, "^", []),
    nl(Stream).

blank_for(Code, Blank) :-
    ( Code == 0'\t -> Blank = Code ; Blank = 0'\s ).

% Of a long line, the part around the caret; with nothing in it that a terminal would obey.
excerpt(Text, Before, Front, Back) :-
    string_codes(Text, Codes),
    findall(Shown, ( '$member'(Code, Codes), shown_as(Code, Shown) ), Safe),
    string_length(Text, Length),
    Start is max(0, Before - 100),
    Lead is Before - Start,
    Trail is min(Length - Before, 100),
    sub_string(Safe, Start, Lead, _, Front),
    sub_string(Safe, Before, Trail, _, Back),
    !.
excerpt(_, _, "", "").

shown_as(Code, Shown) :-
    ( Code \== 0'\t, code_type(Code, cntrl) -> Shown = 0xFFFD ; Shown = Code ).

colour(error, '1;31').
colour(warning, '1;35').
colour(place, '1').
colour(caret, '1;32').

%!  print_message_lines(+Stream, +Prefix, +Lines) is det.
%   Writes the lines of a message, each after Prefix, which is a text or kind(Kind).
print_message_lines(Stream, Given, Lines) :-
    (   Given = kind(Kind)
    ->  prefix(Kind, Prefix)
    ;   Prefix = Given
    ),
    (   Lines = [at_same_line|_]
    ->  true
    ;   format(Stream, "~N~w", [Prefix])
    ),
    write_lines(Lines, Stream, Prefix),
    (   last(Lines, flush)
    ->  true
    ;   nl(Stream)
    ).

prefix(Kind, Prefix) :-
    (   is_trouble(Kind)
    ->  format(string(Prefix), "~w: ", [Kind])
    ;   memberchk(Kind, [help, banner, query])
    ->  Prefix = ""
    ;   Prefix = "% "
    ).

write_lines(Lines, Stream, Prefix) :-
    forall('$member'(Line, Lines), write_part(Line, Stream, Prefix)).

write_part(nl, Stream, Prefix) :- !, format(Stream, "~n~w", [Prefix]).
write_part(flush, Stream, _) :- !, flush_output(Stream).
write_part(at_same_line, _, _) :- !.
write_part(url(Place), Stream, _) :- !, write(Stream, Place).
write_part(ansi(_, Format, Arguments), Stream, _) :- !, write_formatted(Stream, Format, Arguments).
write_part(Format-Arguments, Stream, _) :- !, write_formatted(Stream, Format, Arguments).
write_part(Format, Stream, _) :- write_formatted(Stream, Format, []).

% A mistake in a message must not hide the message.
write_formatted(Stream, Format, Arguments) :-
    (   catch(format(string(Text), Format, Arguments), error(_, _), fail)
    ->  write(Stream, Text)
    ;   format(Stream, "~q with ~q", [Format, Arguments])
    ).

%!  message_to_string(+Message, -Text) is det.
%!  message_to_codes(+Kind, +Message, -Codes) is det.
%   The words that print_message/2 would print for Message.
message_to_string(Message, Text) :-
    with_output_to(string(Text), write_words(Message)).

message_to_codes(_, Message, Codes) :-
    message_to_string(Message, Text),
    string_codes(Text, Codes).

write_words(Message) :-
    message_lines(Message, Lines),
    subject(Message, Term),
    place_of(silent, Term, [], Place),
    write_place(current_output, Place),
    write_lines(Lines, current_output, "").
