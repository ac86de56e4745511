% Colours and other styles of text on a terminal.
:- module(ansi_term, [ansi_format/3]).

:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [nth0/3]).

:- meta_predicate ansi_format(+, +, :).

%!  ansi_format(+Styles, +Format, :Arguments) is det.
%   As format/2, in a style or a list of styles if the current output is a terminal: `bold`,
%   `faint`, `italic`, `underline`, `blink`, `negative`, `conceal`, `crossed_out`, and fg(Colour),
%   bg(Colour), hfg(Colour) and hbg(Colour). A colour is a name, a number below 256, or for fg and
%   bg three arguments for red, green and blue.
ansi_format(Styles, Format, Module:Arguments) :-
    (   '$has_colour'(current_output)
    ->  ( is_list(Styles) -> List = Styles ; List = [Styles] ),
        convlist(parameter, List, Parameters),
        atomic_list_concat(Parameters, ;, Selection),
        format("\e[~wm~@\e[0m", [Selection, Module:format(Format, Arguments)])
    ;   Module:format(Format, Arguments)
    ).

parameter(Style, Parameter) :-
    Names = [reset, bold, faint, italic, underline, blink, -, negative, conceal, crossed_out],
    nth0(Parameter, Names, Style).
parameter(Style, Parameter) :-
    Style =.. [Layer|Colour],
    memberchk(Layer-Base, [fg-30, bg-40, hfg-90, hbg-100]),
    colour(Colour, Base, Parameter).

colour([Name], Base, Parameter) :-
    nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white, -, default], Name),
    Parameter is Base + Offset.
colour([Number], Base, Parameter) :-
    integer(Number),
    format(atom(Parameter), "~d;5;~d", [Base + 8, Number]).
colour([Red, Green, Blue], Base, Parameter) :-
    format(atom(Parameter), "~d;2;~d;~d;~d", [Base + 8, Red, Green, Blue]).
