:- use_module(library(predicate_options)).

:- predicate_options(draw/2, 2, [size(integer), area(-number), pass_to(paint/1, 1)]).
:- predicate_options(paint/1, 1, [colour(+oneof([red, blue]))]).

:- dynamic plain/1.

draw(_, _).

paint(_).
