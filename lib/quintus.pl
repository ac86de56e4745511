% Predicates that programs written for Quintus Prolog expect.

:- module(quintus,
          [ abs/2, sign/2, floor/2, ceiling/2, round/2, sqrt/2, log/2, log10/2,
            sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, atan2/3, pow/3,
            otherwise/0, on_exception/3, raise_exception/1, simple/1, genarg/3, atom_char/2,
            midstring/3, midstring/4, midstring/5, midstring/6, skip_line/0, skip_line/1,
            compile/1, mode/1, no_style_check/1, prolog_flag/2, date/1, stream_position/3, unix/1
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).

:- meta_predicate
    on_exception(?, 0, 0),
    compile(:).

%!  abs(+Number, -Result) is det.
%   Result is the absolute value of Number.
abs(Number, Result) :-
    Result is abs(Number).

%!  sign(+Number, -Result) is det.
%   Result is the sign of Number.
sign(Number, Result) :-
    Result is sign(Number).

%!  floor(+Number, -Result) is det.
%   Result is the greatest integer not above Number.
floor(Number, Result) :-
    Result is floor(Number).

%!  ceiling(+Number, -Result) is det.
%   Result is the least integer not below Number.
ceiling(Number, Result) :-
    Result is ceiling(Number).

%!  round(+Number, -Result) is det.
%   Result is the integer nearest to Number.
round(Number, Result) :-
    Result is round(Number).

%!  sqrt(+Number, -Result) is det.
%   Result is the square root of Number.
sqrt(Number, Result) :-
    Result is sqrt(Number).

%!  log(+Number, -Result) is det.
%   Result is the natural logarithm of Number.
log(Number, Result) :-
    Result is log(Number).

%!  log10(+Number, -Result) is det.
%   Result is the logarithm to base ten of Number.
log10(Number, Result) :-
    Result is log10(Number).

%!  sin(+Number, -Result) is det.
%   Result is the sine of Number.
sin(Number, Result) :-
    Result is sin(Number).

%!  cos(+Number, -Result) is det.
%   Result is the cosine of Number.
cos(Number, Result) :-
    Result is cos(Number).

%!  tan(+Number, -Result) is det.
%   Result is the tangent of Number.
tan(Number, Result) :-
    Result is tan(Number).

%!  asin(+Number, -Result) is det.
%   Result is the arc sine of Number.
asin(Number, Result) :-
    Result is asin(Number).

%!  acos(+Number, -Result) is det.
%   Result is the arc cosine of Number.
acos(Number, Result) :-
    Result is acos(Number).

%!  atan(+Number, -Result) is det.
%   Result is the arc tangent of Number.
atan(Number, Result) :-
    Result is atan(Number).

%!  atan2(+Y, +X, -Angle) is det.
%   Angle is the direction of the point (X, Y) from the origin.
atan2(Y, X, Angle) :-
    Angle is atan2(Y, X).

%!  pow(+Base, +Exponent, -Power) is det.
%   Power is Base raised to Exponent.
pow(Base, Exponent, Power) :-
    Power is Base ** Exponent.

%!  otherwise is det.
%   Succeeds; it reads well as the last condition of an if-then-else.
otherwise.

%!  on_exception(?Catcher, :Goal, :Recovery) is nondet.
%   As catch/3 with Catcher first.
on_exception(Catcher, Goal, Recovery) :-
    catch(Goal, Catcher, Recovery).

%!  raise_exception(+Ball) is det.
%   The same as throw/1.
raise_exception(Ball) :-
    throw(Ball).

%!  simple(@Term) is semidet.
%   Term is a variable or atomic.
simple(Term) :-
    \+ compound(Term).

%!  genarg(?Index, +Term, ?Argument) is nondet.
%   Argument is the argument of Term at Index, which may be unbound.
genarg(Index, Term, Argument) :-
    ( var(Index) -> '$each_argument'(Index, Term, Argument) ; arg(Index, Term, Argument) ).

%!  atom_char(?Character, ?Code) is det.
%   The same as char_code/2.
atom_char(Character, Code) :-
    char_code(Character, Code).

%!  midstring(?Whole, ?Middle, ?Fringes) is nondet.
%!  midstring(?Whole, ?Middle, ?Fringes, ?Before) is nondet.
%!  midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length) is nondet.
%!  midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length, ?After) is nondet.
%   Whole is Middle, of Length characters, set into Fringes with Before characters to its left
%   and After to its right.
midstring(Whole, Middle, Fringes) :-
    midstring(Whole, Middle, Fringes, _, _, _).

midstring(Whole, Middle, Fringes, Before) :-
    midstring(Whole, Middle, Fringes, Before, _, _).

midstring(Whole, Middle, Fringes, Before, Length) :-
    midstring(Whole, Middle, Fringes, Before, Length, _).

midstring(Whole, Middle, Fringes, Before, Length, After) :-
    var(Whole),
    !,
    atom_length(Middle, Length),
    sub_atom(Fringes, 0, Before, After, Left),
    sub_atom(Fringes, Before, After, 0, Right),
    atomic_list_concat([Left, Middle, Right], Whole).
midstring(Whole, Middle, Fringes, Before, Length, After) :-
    sub_atom(Whole, Before, Length, After, Middle),
    sub_atom(Whole, 0, Before, _, Left),
    sub_atom(Whole, _, After, 0, Right),
    atom_concat(Left, Right, Fringes).

%!  skip_line is det.
%!  skip_line(+Stream) is det.
%   Reads past the next newline.
skip_line :-
    current_input(Stream),
    skip_line(Stream).

skip_line(Stream) :-
    skip(Stream, 0'\n).

%!  compile(:Files) is det.
%   The same as consult/1.
compile(Files) :-
    consult(Files).

%!  mode(+Declaration) is det.
%   Accepts a mode declaration, which has no effect.
mode(_).

%!  no_style_check(+Style) is det.
%   Turns off the warnings of Style: single_var, or any name that style_check/1 knows.
no_style_check(Style) :-
    (   Style == single_var
    ->  style_check(-singleton)
    ;   style_check(-Style)
    ).

%!  prolog_flag(?Flag, ?Value) is nondet.
%   The same as current_prolog_flag/2.
prolog_flag(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%!  date(-Date) is det.
%   Date is today, as date(Year, Month, Day).
date(date(Year, Month, Day)) :-
    get_time(Now),
    stamp_date_time(Now, date(Year, Month, Day, _, _, _, _, _, _), local).

%!  stream_position(+Stream, -Old, +New) is det.
%   Stream was at the position Old, and is moved to New, which may be Old.
stream_position(Stream, Old, New) :-
    stream_property(Stream, position(Old)),
    ( New == Old -> true ; set_stream_position(Stream, New) ).

%!  unix(+Request) is semidet.
%   Request is system(Command) or shell(Command), as for shell/1; cd(Folder), or `cd` for the home
%   folder; access(File, 0), which asks whether File can be read; args(Atoms), the flag `os_argv`;
%   or argv(Arguments), the same with numbers for the atoms that spell them.
unix(Request) :-
    must_be(callable, Request),
    ( unix_goal(Request, Goal) -> call(Goal) ; domain_error(unix_request, Request) ).

unix_goal(system(Command), shell(Command)).
unix_goal(shell(Command), shell(Command)).
unix_goal(cd(Folder), working_directory(_, Folder)).
unix_goal(cd, working_directory(_, Home)) :-
    expand_file_name(~, [Home]).
unix_goal(access(File, 0), access_file(File, read)).
unix_goal(args(Atoms), current_prolog_flag(os_argv, Atoms)).
unix_goal(argv(Arguments), maplist(number_or_atom, Atoms, Arguments)) :-
    current_prolog_flag(os_argv, Atoms).

number_or_atom(Atom, Argument) :-
    ( atom_number(Atom, Number) -> Argument = Number ; Argument = Atom ).
