% The lines that the arrow keys bring back. Without a terminal there is no editor, and they are kept
% here.
:- module(common_history,
          [has_editor/0, add_line/1, history_lines/1, clear_history/0, read_history/1, write_history/1]).

:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).

:- dynamic line/1, newest/1.

%!  has_editor is semidet.
has_editor :-
    current_predicate(user:'$editor_history'/2).

%!  add_line(+Text) is det.
%   A line is not added after one like it.
add_line(Text) :-
    text_to_string(Text, Line),
    (   has_editor
    ->  user:'$editor_history'(add, Line)
    ;   newest(Line)
    ->  true
    ;   retractall(newest(_)),
        assertz(newest(Line)),
        assertz(line(Line))
    ).

%!  history_lines(-Lines) is det.
history_lines(Lines) :-
    ( has_editor -> user:'$editor_history'(list, Lines) ; findall(Line, line(Line), Lines) ).

%!  clear_history is det.
clear_history :-
    ( has_editor -> user:'$editor_history'(clear, _) ; retractall(line(_)), retractall(newest(_)) ).

%!  read_history(+File) is det.
read_history(File) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    forall(( member(Line, Lines), Line \== "" ), add_line(Line)).

%!  write_history(+File) is det.
write_history(Specification) :-
    absolute_file_name(Specification, File, [access(write)]),
    history_lines(Lines),
    setup_call_cleanup(open(File, write, Stream),
                       forall(member(Line, Lines), format(Stream, "~w~n", [Line])),
                       close(Stream)).
