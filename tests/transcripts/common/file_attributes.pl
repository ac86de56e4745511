:- include('../helpers/streams').

permissions(File, Octal) :-
    with_file('', Report,
              ( format(atom(Command), "stat -c %a '~w' >'~w'", [File, Report]),
                shell(Command),
                read_file_to_string(Report, Line, [])
              )),
    split_string(Line, "", "\n", [Octal]).
