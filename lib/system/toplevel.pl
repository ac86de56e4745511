% The top level: reads queries from standard input and writes their answers.
:- module('$toplevel', [prolog/0, break/0, abort/0, version/0]).

%!  prolog is det.
%!  break is det.
%   Answers queries until the end of input.
prolog :-
    repeat,
    catch(next_query(Ended), '$aborted', ( report_abort, fail )),
    Ended == true,
    !.

break :-
    prolog.

%!  abort is det.
%   Stops the running goal and returns to the top level.
abort :-
    throw('$aborted').

%!  version is det.
%   Prints the banner.
version :-
    print_message(help, banner).

interactive :-
    leniently(stream_property(user_input, tty(true))).

% The top level's own work goes beyond what the iso dialect allows.
leniently(Goal) :-
    '$with_flags'([iso-false], Goal).

report_abort :-
    (   interactive
    ->  nl(user_output)
    ;   true
    ),
    print_message(informational, aborted).

next_query(Ended) :-
    set_input(user_input),
    set_output(user_output),
    (   reporting(read_query(Query, Bindings))
    ->  (   Query == end_of_file
        ->  Ended = true,
            ( interactive -> nl ; true )
        ;   ignore(reporting(answer(Query, Bindings))),
            format("~N~n")
        )
    ;   true
    ).

% Fails after an exception. One in the standard streams would only come again, so it is the end.
reporting(Goal) :-
    catch(Goal, Ball, ( report(Ball), fail )).

report('$aborted') :-
    !.
report(Ball) :-
    '$backtrace'(Calls),
    '$report'(error, uncaught(Ball, Calls), []),
    (   Ball = error(io_error(_, Stream), _),
        '$member'(Alias, [user_input, user_output]),
        stream_property(Stream, alias(Alias))
    ->  halt(2)
    ;   true
    ).

read_query(Query, Bindings) :-
    '$source_module'(Module),
    ( '$module_file'('$debugger', _) -> '$debug_new_query'(Label) ; Label = '' ),
    (   Module == user
    ->  atom_concat(Label, '?- ', Prompt)
    ;   atomic_list_concat([Label, Module, ':  ?- '], Prompt)
    ),
    prompt1(Prompt),
    setup_call_cleanup(prompt(Old, '|    '),
                       read_after_blank_lines(Query, Bindings),
                       prompt(_, Old)).

% An empty line gets the first prompt again.
read_after_blank_lines(Query, Bindings) :-
    (   peek_char(user_input, '\n')
    ->  get_char(user_input, _),
        fail
    ;   call_cleanup(read_term(user_input, Query, [variable_names(Bindings)]),
                     leniently(skip_line_end))
    ).

% What follows on the line is left for the query to read, or is the next query.
skip_line_end :-
    (   '$input_ready'(user_input, 0),
        \+ stream_property(user_input, end_of_stream(past)),
        peek_char(user_input, Next),
        memberchk(Next, [' ', '\t', '\r', '\n'])
    ->  get_char(user_input, _),
        ( Next == '\n' -> true ; skip_line_end )
    ;   true
    ).

answer(Query, Bindings) :-
    '$source_module'(Module),
    '$untraced'(expand_goal(Query, Goal)),
    b_setval('$variable_names', Bindings),
    b_setval('$debug_scope', []),
    (   call_cleanup(Module:Goal, Last = true),
        b_setval('$debug_scope', none),
        current_prolog_flag(answer_write_options, Options),
        leniently(write_answer(Bindings, Options)),
        (   Last == true
        ->  write(user_output, '.')
        ;   leniently(satisfied(Bindings))
        )
    ->  true
    ;   format(user_output, "~Nfalse.", [])
    ).

% Fails if the user asks for another answer.
satisfied(Bindings) :-
    write(user_output, ' '),
    next_key(Key),
    (   memberchk(Key, `;nr \t`)
    ->  format(user_output, ";~n", []),
        fail
    ;   memberchk(Key, [-1, 3, 4, 0'\e|`.ca\n\r`])
    ->  write(user_output, '.')
    ;   Key == 0'w
    ->  nl(user_output),
        write_answer(Bindings, [quoted(true), portray(true), spacing(next_argument)]),
        satisfied(Bindings)
    ;   format(user_output, "~n[; for another answer, Enter to stop, w to see this one in full]", []),
        satisfied(Bindings)
    ).

% From a pipe, anything but a semicolon is the next query.
next_key(Key) :-
    (   ( interactive ; peek_char(user_input, ;) )
    ->  get_single_char(Key)
    ;   Key = -1
    ).

% Answers. Variables whose names begin with an underscore are not shown.

write_answer(Constrained, Options) :-
    format(user_output, "~N", []),
    residual_goals(Constrained, Bindings, Residue),
    shown(Bindings, Shown),
    name_cycles(Shown, Bindings, Equations, Residue),
    (   Equations == []
    ->  write(user_output, true)
    ;   variable_names(Bindings, Equations, Names),
        write_equations(Equations, [priority(699), variable_names(Names)|Options])
    ).

residual_goals(Constrained, Bindings, Residue) :-
    (   term_attvars(Constrained, [])
    ->  Bindings-Residue = Constrained-[]
    ;   copy_term(Constrained, Bindings, Goals),
        '$source_module'(Module),
        maplist(residual_goal(Module), Goals, Residue)
    ).

% A goal is shown without its module if it would reach the same predicate anyway.
residual_goal(Context, Goal, goal(Shown)) :-
    (   Goal = Module:Plain,
        '$procedure'(Module:Plain, Procedure),
        '$procedure'(Context:Plain, Procedure)
    ->  Shown = Plain
    ;   Goal =.. [Name, Trigger, Context:Plain],
        memberchk(Name, [freeze, when])
    ->  Shown =.. [Name, Trigger, Plain]
    ;   Shown = Goal
    ).

is_hidden(Name) :-
    sub_atom(Name, 0, _, _, '_').

% A variable with the same value as a later one is shown as equal to that, which then comes next.
shown([], []).
shown([Name = Value|Bindings], Equations) :-
    (   is_hidden(Name)
    ->  shown(Bindings, Equations)
    ;   select_same(Bindings, Value, Other, Others)
    ->  Equations = [same(Name, Other)|Rest],
        shown([Other = Value|Others], Rest)
    ;   var(Value)
    ->  shown(Bindings, Equations)
    ;   Equations = [Name = Value|Rest],
        shown(Bindings, Rest)
    ).

select_same([Name = Own|Bindings], Value, Other, Others) :-
    (   Own == Value,
        \+ is_hidden(Name)
    ->  Other-Others = Name-Bindings
    ;   Others = [Name = Own|Rest],
        select_same(Bindings, Value, Other, Rest)
    ).

% Where a cyclic value comes round to a variable's value, the variable's name is shown. That is
% sought as deep as an answer is usually written.
name_cycles([], _, Tail, Tail).
name_cycles([Equation|Equations], Bindings, [Named|Rest], Tail) :-
    (   Equation = (Name = Value),
        \+ acyclic_term(Value)
    ->  name_inside(10, Bindings, Value, Finite),
        Named = (Name = Finite)
    ;   Named = Equation
    ),
    name_cycles(Equations, Bindings, Rest, Tail).

name_inside(Depth, Bindings, Term, Named) :-
    compound_name_arguments(Term, Functor, Arguments),
    maplist(name_part(Depth, Bindings), Arguments, Parts),
    compound_name_arguments(Named, Functor, Parts).

name_part(Depth, Bindings, Part, Named) :-
    (   ( Depth =:= 0 ; acyclic_term(Part) )
    ->  Named = Part
    ;   '$member'(Name = Value, Bindings),
        Value == Part
    ->  Named = '$VAR'(Name)
    ;   Less is Depth - 1,
        name_inside(Less, Bindings, Part, Named)
    ).

% A variable without a name of the user's is _ if it occurs once, and otherwise _A, _B and so on.
variable_names(Bindings, Equations, Names) :-
    term_singletons(Equations, Singletons),
    term_variables(Equations, Variables),
    anonymous(Singletons, Invented, Others),
    invent(Variables, Singletons, Bindings, 0, Others),
    reverse_onto(Bindings, Invented, Names).

anonymous([], Names, Names).
anonymous([Variable|Variables], ['_' = Variable|Names], Rest) :-
    anonymous(Variables, Names, Rest).

invent([], _, _, _, []).
invent([Variable|Variables], Singletons, Bindings, Number, Names) :-
    (   Singletons = [Singleton|Others],
        Singleton == Variable
    ->  invent(Variables, Others, Bindings, Number, Names)
    ;   '$member'(_ = Named, Bindings),
        Named == Variable
    ->  invent(Variables, Singletons, Bindings, Number, Names)
    ;   between(Number, inf, Free),
        format(atom(Name), "_~w", ['$VAR'(Free)]),
        \+ memberchk(Name = _, Bindings)
    ->  Names = [Name = Variable|Rest],
        Next is Free + 1,
        invent(Variables, Singletons, Bindings, Next, Rest)
    ).

reverse_onto([], List, List).
reverse_onto([X|Xs], List, Reversed) :-
    reverse_onto(Xs, [X|List], Reversed).

write_equations([Equation|Equations], Options) :-
    write_equation(Equation, Options),
    (   Equations == []
    ->  true
    ;   write(user_output, ','),
        (   Equation = same(_, Name),
            ( Equations = [same(Name, _)|_] ; Equations = [Name = _|_] )
        ->  write(user_output, ' ')
        ;   nl(user_output)
        ),
        write_equations(Equations, Options)
    ).

write_equation(same(Name, Other), _) :-
    format(user_output, "~w = ~w", [Name, Other]).
write_equation(goal(Goal), [_|Options]) :-
    write_term(user_output, Goal, [priority(999)|Options]).
write_equation(Name = Value, Options) :-
    (   atom(Value),
        current_op(_, _, Value)
    ->  format(user_output, "~w = (~W)", [Name, Value, Options])
    ;   format(user_output, "~w = ~W", [Name, Value, Options])
    ).
