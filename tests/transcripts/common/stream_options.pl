:- include(builtin_streams).

% What reading the whole of a file of these bytes gives.
read_as(Bytes, Options, Codes) :-
    bytes(f, Bytes),
    setup_call_cleanup(open(f, read, In, Options), read_stream_to_codes(In, Codes), close(In)).

% The bytes of a file after Text was written to it.
written_as(Options, Settings, Text, Written) :-
    setup_call_cleanup(open(f, write, Out, Options),
                       ( maplist(set_stream(Out), Settings), write(Out, Text) ),
                       close(Out)),
    bytes_of(f, Bytes),
    atom_codes(Written, Bytes).

% A property after a setting.
setting(Setting, Property) :-
    setup_call_cleanup(open(f, write, Out),
                       ( set_stream(Out, Setting), stream_property(Out, Property) ),
                       close(Out)).

permissions(List, Permissions) :-
    tmp_file(created, File),
    open(File, write, Out, [create(List)]),
    close(Out),
    format(atom(Command), "stat -c %A ~w | cut -c2-4 >listing", [File]),
    shell(Command),
    contents(listing, Permissions).
