% Writes with the numbers of variables left out.
anonymous(Goal) :-
    with_output_to(codes(Codes), Goal),
    phrase(without_numbers(Kept), Codes),
    format("~s", [Kept]).

without_numbers([0'_|Kept]) --> "_", !, skip_digits, without_numbers(Kept).
without_numbers([Code|Kept]) --> [Code], !, without_numbers(Kept).
without_numbers([]) --> [].

skip_digits --> [Code], { code_type(Code, digit) }, !, skip_digits.
skip_digits --> [].

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

% What call(Goal, Stream) writes to a file in an encoding.
encoded(Encoding, Goal, Text) :-
    tmp_file(written, File),
    setup_call_cleanup(open(File, write, Out, [encoding(Encoding)]), call(Goal, Out), close(Out)),
    read_file_to_string(File, Text, [encoding(Encoding)]),
    delete_file(File).

shown:attr_portray_hook(Value, _) :-
    format("<~w>", [Value]).

inner:show_priority(Term, Options) :-
    atom(Term),
    findall(Priority, member(priority(Priority), Options), Priorities),
    format("~w~w", [Term, Priorities]).

show_blob(_, _) :-
    write(blob).
