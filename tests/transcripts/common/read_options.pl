:- op(200, yf, done).
:- op(200, xfy, 'and so').

positions(Text, Positions) :-
    term_string(_, Text, [subterm_positions(Positions)]).

% What an option gives for each term of a text, read as a stream.
each_read(Text, Name, Values) :-
    setup_call_cleanup(open_string(Text, Stream), values(Stream, Name, Values), close(Stream)).

values(Stream, Name, [Value|Values]) :-
    Option =.. [Name, Value],
    read_term(Stream, Term, [Option]),
    ( Term == end_of_file -> Values = [] ; values(Stream, Name, Values) ).

canonical(Text) :-
    term_string(Term, Text),
    write_canonical(Term).

:- dynamic listening/0, heard/2.
:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    listening,
    assertz(heard(Kind, Message)).

messages(Goal, Messages) :-
    setup_call_cleanup(assertz(listening), once(Goal), retractall(listening)),
    findall(Kind-Message, retract(heard(Kind, Message)), Messages).
