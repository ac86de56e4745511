% Colours and other styles of text on a terminal.
:- module(ansi_term, [ansi_format/3]).

:- use_module(library(apply), [convlist/3, maplist/2, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [nth0/3]).

:- meta_predicate ansi_format(+, +, :).

:- multifile prolog:console_color/2.
:- dynamic prolog:console_color/2.

%!  ansi_format(+Styles, +Format, :Arguments) is det.
%   As format/2, in a style or a list of styles if the current output is a terminal and the flag
%   `color_term` is true. The styles are `bold`, `faint`, `italic`, `underline`, underline(double),
%   `blink`, blink(slow), blink(rapid), `negative`, `conceal`, `crossed_out`, `framed`, `encircled`,
%   `overlined`, `fraktur` and font(Number); -Style, which ends one; and the colours. Any other
%   is left out.
%
%   fg(Colour) colours the text and bg(Colour) its background, with a name such as `red`, a number
%   below 256, '#RGB' or '#RRGGBB', or three arguments for red, green and blue. hfg/1 and hbg/1 give
%   the bright form of a name. fg8/1 and bg8/1 take a number, a name or h(Name).
%
%   Styles may also be a class of text that prolog:console_color(Class, Styles) knows, or one of
%   `error`, `warning`, `comment`, `code`, `var`, truth(Boolean) and message(Kind).
ansi_format(Styles, Format, Module:Arguments) :-
    (   '$has_colour'(current_output)
    ->  style_list(Styles, List),
        maplist(must_be(ground), List),
        convlist(parameter, List, Parameters),
        atomic_list_concat(Parameters, ;, Selection),
        setup_call_cleanup(select_rendition(Selection),
                           Module:format(Format, Arguments),
                           select_rendition(0))
    ;   Module:format(Format, Arguments)
    ).

% The sequence takes no room, so it must not count towards a column stop.
select_rendition(Selection) :-
    line_position(current_output, Column),
    format("\e[~wm", [Selection]),
    set_stream(current_output, line_position(Column)).

style_list(Styles, List) :-
    must_be(nonvar, Styles),
    (   is_list(Styles)
    ->  List = Styles
    ;   ( prolog:console_color(Styles, Given) ; class(Styles, Given) )
    ->  ( is_list(Given) -> List = Given ; List = [Given] )
    ;   List = [Styles]
    ).

class(error, [bold, fg(red)]).
class(warning, fg(red)).
class(comment, fg(green)).
class(code, fg(blue)).
class(var, fg(red)).
class(truth(true), bold).
class(truth(false), [bold, fg(red)]).
class(message(Kind), Styles) :-
    ( Kind == informational -> class(comment, Styles) ; class(Kind, Styles) ).

parameter(Style, Parameter) :-
    run_of_styles(First, Styles),
    nth0(Offset, Styles, Style),
    Parameter is First + Offset.
parameter(blink, 5).
parameter(font(Number), Parameter) :-
    integer(Number),
    between(1, 9, Number),
    Parameter is 10 + Number.
parameter(-Style, 22) :-
    memberchk(Style, [bold, faint]).
parameter(Style, Parameter) :-
    Style =.. [Layer|Colour],
    memberchk(Layer-Base, [fg-30, bg-40, hfg-90, hbg-100]),
    colour(Colour, Base, Parameter).
parameter(Style, Parameter) :-
    Style =.. [Layer, Colour],
    memberchk(Layer-Base, [fg8-30, bg8-40]),
    palette_number(Colour, Number),
    colour([Number], Base, Parameter).

% The styles whose parameters in ECMA-48 follow one another, from the first.
run_of_styles(0, [ reset, bold, faint, italic, underline, blink(slow), blink(rapid), negative,
                   conceal, crossed_out, font(primary)
                 ]).
run_of_styles(20, [fraktur, underline(double), intensity(normal), -italic, -underline, -blink]).
run_of_styles(27, [-negative, -conceal, -crossed_out]).
run_of_styles(51, [framed, encircled, overlined, -framed, -overlined]).

colour([default], Base, Parameter) :-
    Parameter is Base + 9.
colour([Name], Base, Parameter) :-
    colour_number(Name, Offset),
    Parameter is Base + Offset.
colour([Number], Base, Parameter) :-
    integer(Number),
    format(atom(Parameter), "~d;5;~d", [Base + 8, Number]).
colour([Text], Base, Parameter) :-
    ( atom(Text) ; string(Text) ),
    atom_chars(Text, [#|Digits]),
    maplist(digit_weight, Digits, Weights),
    components(Weights, Components),
    colour(Components, Base, Parameter).
colour([Red, Green, Blue], Base, Parameter) :-
    format(atom(Parameter), "~d;2;~d;~d;~d", [Base + 8, Red, Green, Blue]).

colour_number(Name, Number) :-
    nth0(Number, [black, red, green, yellow, blue, magenta, cyan, white], Name).

palette_number(Colour, Number) :-
    (   integer(Colour)
    ->  Number = Colour
    ;   Colour = h(Name)
    ->  colour_number(Name, Dark),
        Number is Dark + 8
    ;   colour_number(Colour, Number)
    ).

digit_weight(Digit, Weight) :-
    char_type(Digit, xdigit(Weight)).

components([R, G, B], [17 * R, 17 * G, 17 * B]).
components([R1, R0, G1, G0, B1, B0], [16 * R1 + R0, 16 * G1 + G0, 16 * B1 + B0]).
