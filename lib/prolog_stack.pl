% The calls that are running, as a term. manual/stacks.md is the guide.
:- module(prolog_stack,
          [ get_prolog_backtrace/2, get_prolog_backtrace/3, prolog_stack_frame_property/2,
            print_prolog_backtrace/2, print_prolog_backtrace/3, backtrace/1
          ]).

:- multifile stack_guard/1.
:- dynamic stack_guard/1.

%!  get_prolog_backtrace(+MostFrames, -Backtrace) is det.
%!  get_prolog_backtrace(+MostFrames, -Backtrace, +Options) is det.
%   Backtrace has frame(Level, Where, Goal) for each running call, innermost first. The options are
%   frame(Frame), to begin further out, and goal_depth(0), for Name/Arity in place of each goal.
get_prolog_backtrace(Most, Backtrace) :-
    get_prolog_backtrace(Most, Backtrace, []).

get_prolog_backtrace(Most, Backtrace, Options) :-
    must_be(nonneg, Most),
    (   option(frame(Start), Options)
    ->  must_be(integer, Start)
    ;   prolog_current_frame(Own),
        ( prolog_frame_attribute(Own, parent, Start) -> true ; Start = none )
    ),
    option(goal_depth(Depth), Options, 2),
    '$frames'(Start, Most, Frames),
    '$frame_level'(Start, Level),
    foldl(entry(Depth), Frames, Backtrace, Level, _).

entry(Depth, Frame, frame(Level, Where, Shown), Level, Outer) :-
    Outer is Level - 1,
    Frame = frame(_, Indicator, Kept, Clause),
    ( Clause == none -> Where = pred_line(Indicator, -) ; Where = clause(Clause, 0) ),
    ( ( Depth == 0 ; Kept == [] ) -> Goal = Indicator ; '$frame_goal'(Frame, Goal) ),
    ( Goal = user:Shown -> true ; Shown = Goal ).

%!  prolog_stack_frame_property(+Frame, ?Property) is nondet.
%   Of an element of a backtrace: level(Level), predicate(Indicator), goal(Goal) or
%   location(File:Line).
prolog_stack_frame_property(frame(Level, _, _), level(Level)).
prolog_stack_frame_property(frame(_, Where, _), predicate(Indicator)) :-
    (   Where = clause(Clause, _)
    ->  clause_property(Clause, predicate(Qualified))
    ;   Where = pred_line(Qualified, _)
    ),
    ( Qualified = user:Plain -> Indicator = Plain ; Indicator = Qualified ).
prolog_stack_frame_property(frame(_, _, Goal), goal(Goal)).
prolog_stack_frame_property(frame(_, clause(Clause, _), _), location(File:Line)) :-
    clause_property(Clause, file(File)),
    clause_property(Clause, line_count(Line)).

%!  print_prolog_backtrace(+Stream, +Backtrace) is det.
%!  print_prolog_backtrace(+Stream, +Backtrace, +Options) is det.
%   Writes a line for each frame. The option show_files(basename) leaves out the folders.
print_prolog_backtrace(Stream, Backtrace) :-
    print_prolog_backtrace(Stream, Backtrace, []).

print_prolog_backtrace(Stream, Backtrace, Options) :-
    must_be(list, Backtrace),
    option(show_files(Files), Options, full),
    maplist(print_frame(Stream, Files), Backtrace).

print_frame(Stream, Files, Frame) :-
    ( Frame = frame(Level, _, Goal) -> true ; type_error(stack_frame, Frame) ),
    format(Stream, "~t[~d]~6| ~W", [Level, Goal, [quoted(true), portray(true), max_depth(10)]]),
    (   prolog_stack_frame_property(Frame, location(Path:Line))
    ->  ( Files == basename -> file_base_name(Path, File) ; File = Path ),
        format(Stream, " at ~w:~d~n", [File, Line])
    ;   nl(Stream)
    ).

%!  backtrace(+MostFrames) is det.
%   Prints the running calls on standard error.
backtrace(Most) :-
    prolog_current_frame(Own),
    (   prolog_frame_attribute(Own, parent, Start)
    ->  get_prolog_backtrace(Most, Backtrace, [frame(Start)]),
        print_prolog_backtrace(user_error, Backtrace)
    ;   true
    ).
