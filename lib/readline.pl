% The history of the line editor, under the names of the GNU readline binding.
:- module(readline, [rl_add_history/1, rl_read_history/1, rl_write_history/1, rl_read_init_file/1]).

:- use_module(library(common/history), [add_line/1, read_history/1, write_history/1]).

%!  rl_add_history(+Line) is det.
%   Adds a line to those that the arrow keys bring back, unless it is the same as the last. The file
%   in which the top level keeps its queries does not get it.
rl_add_history(Line) :-
    add_line(Line).

%!  rl_read_history(+File) is det.
%!  rl_write_history(+File) is det.
%   Add each line of File to the history, and write the whole history to File.
rl_read_history(File) :-
    read_history(File).

rl_write_history(File) :-
    write_history(File).

%!  rl_read_init_file(+File) is det.
%   This is a hint, and changes no result. The editor takes its keys from `~/.editrc`.
rl_read_init_file(_).
