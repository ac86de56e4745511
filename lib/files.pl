% Old names for operations on files.
:- module(files, [can_open_file/2, chdir/1]).

%!  can_open_file(+File, +Mode) is semidet.
%   File may be opened to `read`, `write` or `append`, or for `both` reading and writing.
can_open_file(File, Mode) :-
    (   Mode == both
    ->  access_file(File, read),
        access_file(File, write)
    ;   '$must_be'(atom, Mode),
        memberchk(Mode, [read, write, append]),
        access_file(File, Mode)
    ).

%!  chdir(+Directory) is det.
%   Makes Directory the working directory.
chdir(Directory) :-
    working_directory(_, Directory).
