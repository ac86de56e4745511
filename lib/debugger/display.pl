% What the tracer writes, all of it on standard error.
:- module(debugger_display,
          [ write_port/2, write_body/3, write_ancestors/1, write_variables/1, write_source/1,
            write_interruption/1, write_calls/1
          ]).

:- use_module(library(common/terms), [is_among/2]).
:- use_module(library(debugger/scopes)).
:- use_module(library(debugger/source), [clause_lines/3, goal_line/3]).

%!  write_port(+Port, +Box) is det.
%   Leaves the line open.
write_port(Port, Box) :-
    functor(Port, Name, _),
    write_heading(Name, Box),
    write_goal(Box),
    (   Port = exception(Ball),
        on_terminal
    ->  ( Ball = error(Formal, _) -> true ; Formal = Ball ),
        write(user_error, ' raised '),
        write_named(Formal, Box, [])
    ;   true
    ),
    write_place(Box).

write_body(Box, scope(_, _, _, source(Names, _, _), _), Body) :-
    write_heading(body, Box),
    write_named(Body, Box, Names),
    nl(user_error).

on_terminal :-
    stream_property(user_error, tty(true)).

style(call, 'Call', '1;32').
style(exit, 'Exit', '1;34').
style(redo, 'Redo', '1;33').
style(fail, 'Fail', '1;31').
style(exception, 'Exception', '1;35').
style(body, 'Body', '36').

write_heading(Name, Box) :-
    '$start_line'(user_error),
    style(Name, Title, Colour),
    box_number(Box, Number),
    (   on_terminal
    ->  length(Number, Depth),
        tab(user_error, 2 * min(Depth - 1, 16))
    ;   true
    ),
    '$in_colour'(user_error, Colour, "~w:", [Title]),
    number_text(Number, Text),
    format(user_error, " ~w ", [Text]).

write_place(Box) :-
    (   on_terminal,
        goal_line(Box, File, Line)
    ->  '$short_path'(File, Short),
        '$in_colour'(user_error, '2', "  ~w:~d", [Short, Line])
    ;   true
    ).

write_goal(Box) :-
    box_goal(Box, _:Goal),
    write_named(Goal, Box, []).

% Names. A variable goes by the outermost name that it has, so it keeps one name all along. Of two
% that would look alike, the later gets a suffix.

write_named(Whole, Box, Inner) :-
    without_continuations(3, Whole, Term),
    term_variables(Term, Variables),
    ( Variables == [] -> Known = [] ; names_around(Box, Inner, Known) ),
    term_singletons(Term, Singletons),
    foldl(name_variable(Known, Singletons), Variables, [], Names),
    current_prolog_flag(debugger_write_options, Options),
    write_term(user_error, Term, [variable_names(Names), numbervars(true)|Options]).

% A continuation that was taken under the debugger is made of the debugger's own frames.
without_continuations(Depth, Term, Shown) :-
    (   compound(Term),
        compound_name_arity(Term, call_continuation, 1)
    ->  Shown = call_continuation(...)
    ;   Depth > 0,
        compound(Term),
        compound_name_arity(Term, Name, Arity),
        Arity =< 16
    ->  Less is Depth - 1,
        compound_name_arguments(Term, Name, Arguments),
        maplist(without_continuations(Less), Arguments, Parts),
        compound_name_arguments(Shown, Name, Parts)
    ;   Shown = Term
    ).

names_around(none, Inner, Names) :-
    !,
    query_names(Outer),
    append(Outer, Inner, Names).
names_around(Box, Inner, Names) :-
    (   box_source(Box, source(Own, _, _), _)
    ->  append(Own, Inner, Outer)
    ;   Outer = Inner
    ),
    box_parent(Box, Parent),
    names_around(Parent, Outer, Names).

query_names(Names) :-
    ( nb_current('$variable_names', Current) -> Names = Current ; Names = [] ).

name_variable(Known, Singletons, Variable, Names, [Name = Variable|Names]) :-
    (   member(Given = Named, Known),
        Named == Variable
    ->  unused_name(Given, Names, Name)
    ;   is_among(Singletons, Variable)
    ->  Name = '_'
    ;   unused_name('_A', Names, Name)
    ).

unused_name(Given, Names, Name) :-
    (   Name = Given
    ;   between(2, inf, Suffix),
        atomic_list_concat([Given, Suffix], '_', Name)
    ),
    \+ memberchk(Name = _, Names),
    !.

% What the commands g, v and L show.

write_ancestors(Box) :-
    box_parent(Box, Parent),
    (   Parent == none
    ->  format(user_error, "    This goal has no ancestors.~n", [])
    ;   write_lineage(Parent, 30)
    ).

write_lineage(none, _) :-
    !.
write_lineage(_, 0) :-
    !,
    format(user_error, "    ...~n", []).
write_lineage(Box, Room) :-
    box_parent(Box, Parent),
    Less is Room - 1,
    write_lineage(Parent, Less),
    box_number(Box, Number),
    number_text(Number, Text),
    format(user_error, "    ~w ", [Text]),
    write_goal(Box),
    write_place(Box),
    nl(user_error).

write_variables(Box) :-
    written_box(Box, Written),
    ( box_source(Written, source(Names, _, _), _) -> true ; query_names(Names) ),
    (   Names == []
    ->  format(user_error, "    There are no named variables here.~n", [])
    ;   forall(member(Name = Value, Names), write_variable(Name, Value, Written))
    ).

write_variable(Name, Value, Box) :-
    format(user_error, "    ~w = ", [Name]),
    write_named(Value, Box, []),
    nl(user_error).

% What a library predicate calls was written where that predicate's goal was.
written_box(Box, Written) :-
    (   box_source(Box, none, _),
        box_parent(Box, Parent),
        Parent \== none
    ->  written_box(Parent, Written)
    ;   Written = Box
    ).

write_source(Box) :-
    written_box(Box, Written),
    (   goal_line(Written, File, Here),
        box_source(Written, source(_, _, Start), _),
        clause_lines(File, Start, Lines)
    ->  '$short_path'(File, Short),
        format(user_error, "    ~w:~d~n", [Short, Here]),
        foldl(write_line(Here), Lines, Start, _)
    ;   box_goal(Box, Goal),
        '$program_goal'(Goal, Module, Head)
    ->  functor(Head, Name, Arity),
        with_output_to(string(Text), listing(Module:Name/Arity)),
        write(user_error, Text)
    ;   format(user_error, "    This goal is in no file.~n", [])
    ).

write_line(Here, Text, Line, Next) :-
    ( Line == Here -> Mark = '=>' ; Mark = '' ),
    format(user_error, "    ~w~t~d~11|  ~s~n", [Mark, Line, Text]),
    Next is Line + 1.

% After Ctrl-C.

write_interruption(Calls) :-
    format(user_error, "~nInterrupted", []),
    (   Calls = [call(Indicator, _, _)|_]
    ->  format(user_error, " in ~q", [Indicator])
    ;   true
    ),
    format(user_error, ": c traces, n goes on, a aborts, h helps", []).

write_calls(Calls) :-
    reverse(Calls, Outermost),
    forall(member(call(Indicator, File, Line), Outermost),
           (   File == []
           ->  format(user_error, "    ~q~n", [Indicator])
           ;   '$short_path'(File, Short),
               format(user_error, "    ~q  ~w:~d~n", [Indicator, Short, Line])
           )).
