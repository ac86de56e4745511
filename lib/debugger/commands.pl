% Reading the tracer's commands: single keys from a terminal, and lines from anything else.
:- module(debugger_commands, [read_command/2, write_help/0]).

% A key, what follows it, the command and its effect.
command(c, '', creep, "creep to the next port; so does Enter").
command(s, '', skip, "skip: silent until this goal exits or fails").
command(j, 'NUMBER', jump, "jump: silent until the goal with that number").
command(p, 'NAME/ARITY', predicate, "go to predicate: silent until it is next called").
command(d, 'PATTERN, CONDITION', demon, "demon: silent until a goal matches and the condition holds").
command(l, '', leap, "leap to the next spy point").
command(r, '', retry, "retry this goal").
command(f, '', fail, "make this goal fail").
command(g, '', ancestors, "show the goals that led here").
command(v, '', variables, "show the clause's variables").
command('L', '', source, "show the source around this goal").
command(n, '', nodebug, "go on without tracing").
command(a, '', abort, "abort the query").
command(h, '', help, "show this help").

write_help :-
    forall(command(Key, Argument, _, Effect),
           format(user_error, "    ~w ~w~26|~s~n", [Key, Argument, Effect])).

%!  read_command(+Module, -Command) is det.
%   Ends the line that the port is on. What is no command gives mistake(Hint).
read_command(Module, Command) :-
    setup_call_cleanup(prompt(Old, ''), read_words(Key, Text), prompt(_, Old)),
    (   command(Key, Argument, Name, _)
    ->  (   complete(Name, Text, Module, Whole)
        ->  Command = Whole
        ;   format(string(Hint), "That command is written: ~w ~w", [Key, Argument]),
            Command = mistake(Hint)
        )
    ;   format(string(Hint), "There is no command ~q; h lists them.", [Key]),
        Command = mistake(Hint)
    ).

read_words(Key, Text) :-
    stream_property(user_input, tty(true)),
    !,
    write(user_error, ' ? '),
    get_single_char(Code),
    key_for(Code, Key),
    (   command(Key, Argument, Name, _)
    ->  true
    ;   Argument-Name = ''-''
    ),
    format(user_error, "~w~n", [Name]),
    (   Argument == ''
    ->  Text = ""
    ;   atom_concat(Argument, ': ', Prompt),
        prompt1(Prompt),
        next_line(Text)
    ).
read_words(Key, Text) :-
    nl(user_error),
    next_line(Line),
    (   Line == ""
    ->  Key-Text = c-""
    ;   split_string(Line, " \t", "", [Word|_]),
        string_concat(Word, Rest, Line),
        atom_string(Written, Word),
        ( command(Short, _, Written, _) -> Key = Short ; key_named(Written, Key) ),
        split_string(Rest, "", " \t", [Text])
    ).

key_for(Code, Key) :-
    (   memberchk(Code, [-1, 4, 0'\n, 0'\r, 0'\s])
    ->  Key = c
    ;   Code == 3
    ->  Key = a
    ;   char_code(Character, Code),
        key_named(Character, Key)
    ).

key_named(Name, Key) :-
    ( Name == ? -> Key = h ; Key = Name ).

% The end of input is an empty line.
next_line(Line) :-
    (   stream_property(user_input, end_of_stream(past))
    ->  Line = ""
    ;   read_string(user_input, "\n", " \t\r", _, Line)
    ).

complete(jump, Text, _, jump(Number)) :-
    !,
    split_string(Text, ".", "", Words),
    forall(member(Word, Words), ( number_string(Part, Word), integer(Part), Part > 0 )),
    atom_string(Number, Text).
complete(predicate, Text, Module, predicate(Name/Arity)) :-
    !,
    term_of(Text, Module, Term),
    ( atom(Term) -> Name = Term ; '$indicator_pattern'(Term, Name, Arity), atom(Name) ).
complete(demon, Text, Module, demon(Pattern, Module:Condition)) :-
    !,
    term_of(Text, Module, Term),
    ( subsumes_term((_, _), Term) -> Term = (Pattern, Condition) ; Term-true = Pattern-Condition ),
    callable(Condition).
complete(Command, "", _, Command).

term_of(Text, Module, Term) :-
    Text \== "",
    catch(term_string(Term, Text, [module(Module)]), error(_, _), fail).
