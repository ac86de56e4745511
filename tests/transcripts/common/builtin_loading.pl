:- multifile message_hook/3.

% Messages differ in their words, so only their kinds are shown.
message_hook(_, Kind, _) :-
    memberchk(Kind, [error, warning]),
    format("<~w>", [Kind]).

source(Name, Text) :-
    file_name_extension(Name, pl, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

% Loads a text as a file of its own.
load(Text) :-
    flag(sources, Number, Number + 1),
    atom_concat(source, Number, Name),
    source(Name, Text),
    consult(Name).
